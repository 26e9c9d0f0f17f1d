//! Comments in DIMACS that say which value a number stands for: `c vsep-vertex-color 0 "dark red"`.
//!
//! Text is quoted. A quote, a backslash and any character that a reader might change are written as
//! in `\u{22}`.

use super::value::Spelling;
use std::fmt::{self, Display, Write};

/// The first word of a comment, for vertices and for edges.
pub(super) const KEYWORDS: [&str; 2] = ["vsep-vertex-color", "vsep-edge-color"];

impl Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Number(number) => return f.write_str(number),
            Self::Text(text) => text,
        };
        f.write_char('"')?;
        for character in text.chars() {
            if character != ' ' && !is_plain(character) || "\"\\".contains(character) {
                write!(f, "{}", character.escape_unicode())?;
            } else {
                f.write_char(character)?;
            }
        }
        f.write_char('"')
    }
}

/// Whether a character is read as itself within a word.
pub(super) fn is_plain(character: char) -> bool {
    !character.is_control()
        && !character.is_whitespace()
        && !matches!(character, '\u{200b}' | '\u{feff}')
}

/// The characters between the quotes, with `None` for an escape that is damaged.
pub(super) fn unescaped(mut text: &str) -> impl Iterator<Item = Option<char>> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        text = &text[first.len_utf8()..];
        if first != '\\' {
            return Some(Some(first));
        }
        let escape = text.strip_prefix("u{").and_then(|rest| rest.split_once('}'));
        Some(escape.and_then(|(code, rest)| {
            text = rest;
            char::from_u32(u32::from_str_radix(code, 16).ok()?)
        }))
    })
}
