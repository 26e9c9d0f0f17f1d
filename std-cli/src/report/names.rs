//! Vertices as the input names them, and text made safe for each kind of output.

use std::borrow::Cow;
use std::io::{self, Write};
use vsep::formats::{self, Name};

/// What the input calls its vertices.
#[derive(Clone, Copy)]
pub enum Names<'a> {
    Numbers {
        first: u32,
    },
    Text(&'a dyn NameList),
    /// A formula, whose first `count` vertices are literals and are written as signed numbers.
    Literals {
        count: u32,
        all: &'a dyn NameList,
    },
}

/// A name in text for each vertex.
pub trait NameList {
    fn name(&self, vertex: usize) -> &str;
}

impl NameList for Vec<Cow<'_, str>> {
    fn name(&self, vertex: usize) -> &str {
        &self[vertex]
    }
}

impl NameList for formats::Names {
    fn name(&self, vertex: usize) -> &str {
        if let Name::Text(text) = self.get(vertex) { text } else { "" }
    }
}

impl<'a> From<&'a formats::Names> for Names<'a> {
    fn from(names: &'a formats::Names) -> Self {
        names.first_number().map_or(Self::Text(names), |first| Self::Numbers { first })
    }
}

/// The languages that a name can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Syntax {
    Terminal,
    Gap,
    Dot,
}

impl Names<'_> {
    #[inline]
    pub fn write(self, out: &mut impl Write, vertex: u32, syntax: Syntax) -> io::Result<()> {
        match self {
            Self::Numbers { first } => write_number(out, u64::from(first) + u64::from(vertex)),
            Self::Literals { count, all } if vertex < count => {
                out.write_all(all.name(vertex as usize).as_bytes())
            }
            Self::Text(names) | Self::Literals { all: names, .. } => {
                write_text(out, names.name(vertex as usize), syntax)
            }
        }
    }
}

#[inline]
pub fn write_number(out: &mut impl Write, number: u64) -> io::Result<()> {
    // Lengths known in advance spare the small graphs of a stream a call to copy bytes.
    match number as u8 {
        digit if number < 10 => out.write_all(&[b'0' + digit]),
        pair if number < 100 => out.write_all(&[b'0' + pair / 10, b'0' + pair % 10]),
        _ => out.write_all(itoa::Buffer::new().format(number).as_bytes()),
    }
}

/// Writes a string literal. The terminal gets a simple word without quotes.
pub fn write_text(out: &mut impl Write, text: &str, syntax: Syntax) -> io::Result<()> {
    let simple = |character: char| character.is_alphanumeric() || "_-+./@".contains(character);
    if syntax == Syntax::Terminal {
        let bare = !text.is_empty() && text.chars().all(simple);
        return if bare { out.write_all(text.as_bytes()) } else { write!(out, "{text:?}") };
    }
    out.write_all(b"\"")?;
    for character in text.chars() {
        let mut buffer = [0; 4];
        let bytes = character.encode_utf8(&mut buffer).as_bytes();
        match (character, syntax) {
            ('"' | '\\', _) => write!(out, "\\{character}")?,
            ('\n', _) => out.write_all(b"\\n")?,
            // Graphviz expands HTML entities in labels.
            ('&', Syntax::Dot) => out.write_all(b"&amp;")?,
            _ if !character.is_control() => out.write_all(bytes)?,
            (_, Syntax::Gap) => bytes.iter().try_for_each(|byte| write!(out, "\\{byte:03o}"))?,
            // A picture cannot hold a control character, so it shows the code.
            _ => write!(out, "\\\\x{:02x}", u32::from(character))?,
        }
    }
    out.write_all(b"\"")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(text: &str, syntax: Syntax) -> String {
        let mut bytes = Vec::new();
        write_text(&mut bytes, text, syntax).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn a_name_cannot_leave_its_quotes() {
        let name = "é\"\\N&lt;\u{1b}";
        assert_eq!(written(name, Syntax::Terminal), r#""é\"\\N&lt;\u{1b}""#);
        assert_eq!(written(name, Syntax::Gap), r#""é\"\\N&lt;\033""#);
        assert_eq!(written(name, Syntax::Dot), r#""é\"\\N&amp;lt;\\x1b""#);
    }

    #[test]
    fn the_terminal_quotes_only_what_could_be_misread() {
        assert_eq!(written("Zoë_1", Syntax::Terminal), "Zoë_1");
        assert_eq!(written("New York", Syntax::Terminal), "\"New York\"");
        assert_eq!(written("", Syntax::Terminal), "\"\"");
    }
}
