//! How a command ends, and the exit code of each ending.

use std::fmt::Display;
use std::io;

/// The ending of a command that printed its results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Answered = 0,
    NotIsomorphic = 1,
    /// A limit stopped a search, and what was known has been printed.
    Partial = 3,
}

/// Why a command could not go on.
#[derive(Debug)]
pub enum Failure {
    /// Bad input or usage, or a file that cannot be read or written.
    Input(String),
    /// The budget, the time, the work or the nodes ran out.
    Limit(String),
    /// Standard output did not take the results.
    Output(io::Error),
}

impl Failure {
    pub fn input(message: impl Display) -> Self {
        Self::Input(message.to_string())
    }

    pub fn limit(message: impl Display) -> Self {
        Self::Limit(message.to_string())
    }

    pub fn binary_on_terminal() -> Self {
        Self::input("postcard is binary: send it to a file with >")
    }

    /// Tells the user, and returns the exit code.
    pub fn report(&self) -> u8 {
        let (message, code) = match self {
            Self::Input(message) => (message.clone(), 2),
            Self::Limit(message) => (message.clone(), 3),
            // The reader has all that it wants, as in `vsep aut | head`.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Self::Output(error) => (format!("cannot write the output: {error}"), 2),
        };
        tell(&format!("error: {message}"));
        code
    }
}

/// Errors in reading are named where they happen, so a bare I/O error is one of writing.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Prints one line on standard error. Unlike `eprintln!`, it survives a closed stream.
pub fn tell(message: &str) {
    use io::Write;
    let mut line = String::from("vsep: ");
    // Messages quote file names and input, which must not steer the terminal.
    for character in message.chars() {
        if character.is_control() {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line.push('\n');
    let _ = io::stderr().write_all(line.as_bytes());
}
