//! GraphML, DOT and JSON.

mod dot;
mod graphml;
mod json;
mod memory;

use std::fmt::{self, Display};
use std::io::BufRead;
use vsep::formats::{Document, DocumentParser, Format, ReadError};

type Result<T> = std::result::Result<T, ReadError>;

/// The parser of GraphML, DOT and JSON. Each file needs one of its own.
#[derive(Debug, Default)]
pub struct Documents {
    graphml: graphml::Parser,
    has_yielded: bool,
}

impl DocumentParser for Documents {
    fn read(
        &mut self,
        format: Format,
        input: &mut dyn BufRead,
        document: &mut Document,
    ) -> Result<bool> {
        let found = match format {
            Format::GraphMl => self.graphml.read(input, document),
            Format::Dot => dot::read(input, document),
            _ => json::read(input, document),
        }?;
        self.has_yielded |= found;
        if self.has_yielded {
            Ok(found)
        } else {
            Err(malformed!("there is no graph; is the file cut short?"))
        }
    }
}

macro_rules! malformed {
    ($($cause:tt)*) => { vsep::formats::ReadError::malformed(format_args!($($cause)*)) };
}
use malformed;

/// A piece of the input for a message.
fn excerpt(text: &str) -> impl Display {
    struct Quoted<'a>(&'a str);

    impl Display for Quoted<'_> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "{:?}", self.0)
        }
    }

    Quoted(text.char_indices().nth(40).map_or(text, |(end, _)| &text[..end]))
}
