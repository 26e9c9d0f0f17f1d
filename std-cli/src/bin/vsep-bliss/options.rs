//! The arguments of the `bliss` command, whose long flags have a single dash.

use std::ffi::OsString;
use std::path::PathBuf;
use vsep::Scheme;

pub const USAGE: &str = "\
Usage: vsep-bliss [FLAG...] [FILE]
Stands in for the bliss command. FILE is in DIMACS format; without one, standard input is read.

  -directed    The edges have directions
  -can         Also print a canonical labeling. It is Vsep's, and differs from that of bliss.
  -ocan=FILE   The same, and write the canonical form to FILE
  -scheme=1|2  The definition of the canonical form; by default 1
  -v=N         With 0, print no statistics
  -sh=RULE, -fr=y|n, -cr=y|n
               Accepted and ignored, since they tune the search of bliss
  -version     Print the version
  -help        Print this text";

pub enum Request {
    Solve(Options),
    Help,
    Version,
}

#[derive(Default)]
pub struct Options {
    pub input: Option<PathBuf>,
    pub directed: bool,
    pub canonical: bool,
    pub form_file: Option<PathBuf>,
    pub scheme: Option<Scheme>,
    pub quiet: bool,
}

pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Request, String> {
    let mut options = Options::default();
    for argument in arguments {
        if !argument.as_encoded_bytes().starts_with(b"-") {
            if options.input.replace(argument.into()).is_some() {
                return Err("there is more than one input file".into());
            }
            continue;
        }
        let flag = argument.to_str().ok_or_else(|| format!("{argument:?} is not Unicode"))?;
        match flag.split_once('=').map_or((flag, None), |(name, value)| (name, Some(value))) {
            ("-help" | "--help" | "-h", None) => return Ok(Request::Help),
            ("-version" | "--version", None) => return Ok(Request::Version),
            ("-directed", None) => options.directed = true,
            ("-can", None) => options.canonical = true,
            ("-ocan", Some(file)) if !file.is_empty() => {
                (options.canonical, options.form_file) = (true, Some(file.into()));
            }
            ("-scheme", Some("1")) => options.scheme = Some(Scheme::One),
            ("-scheme", Some("2")) => options.scheme = Some(Scheme::Two),
            ("-scheme", _) => return Err(format!("{flag:?} is neither -scheme=1 nor -scheme=2")),
            ("-v", Some(level)) => {
                let level: u32 = level.parse().map_err(|_| format!("{flag:?} needs a number"))?;
                options.quiet = level == 0;
            }
            ("-sh", Some("f" | "fl" | "fs" | "fm" | "flm" | "fsm")) => {}
            ("-fr" | "-cr", Some("y" | "n")) => {}
            _ => return Err(format!("{flag:?} is not a flag of bliss; -help lists them")),
        }
    }
    Ok(Request::Solve(options))
}
