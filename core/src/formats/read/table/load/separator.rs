//! What stands between the cells of a row.

use crate::formats::read::text::{is_digits, words};

pub const COMMA: Separator = Separator::Each(b',');

/// What stands between cells.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Separator {
    /// Any run of spaces and tabs.
    #[default]
    Blanks,
    /// Each occurrence of one character, so that cells may be empty or hold spaces.
    Each(u8),
    /// Blanks outside parentheses, as networkx writes vertices that are tuples.
    Tuples,
    /// A colon after the first cell, and then blanks or commas: `1: 2 5 6`.
    Colon,
    /// Numbers in square brackets, as Sage, NumPy and Python print a matrix.
    Brackets,
}

impl Separator {
    /// The separator that one row seems to use.
    pub fn of(line: &[u8]) -> Self {
        let is_indented = matches!(line, [b'\t', b'\t' | b'0'..=b'9', ..]);
        let line = line.trim_ascii();
        match dictionary_start(line).map(|start| &line[..start]) {
            Some([.., before, b' ']) if !b",;".contains(before) => return Self::Blanks,
            Some([.., separator]) if *separator != b' ' => return Self::Each(*separator),
            _ => {}
        }
        let (mut quoted, mut previous) = (false, b' ');
        let (mut tab, mut semicolon, mut comma, mut aligned) = (false, false, false, false);
        for (at, &byte) in line.iter().enumerate() {
            match byte {
                b'"' if quoted || b" \t,;\"".contains(&previous) => quoted = !quoted,
                _ if quoted => {}
                b'#' | b'{' if previous == b' ' && at != 0 => break,
                b'\t' if previous == b'\t' => aligned = true,
                b'\t' => tab |= !matches!(previous, b',' | b';'),
                b';' => semicolon = true,
                b',' => comma = true,
                _ => {}
            }
            previous = byte;
        }
        // In "1 2 0,5" and "1 2<tab>5" the ends are plain to see.
        let first_cell = line.split(|&byte| byte == b'\t').next().unwrap_or_default();
        let two_numbers = words(first_cell).take_while(|word| is_digits(word)).count() >= 2;
        let has_bar = || {
            words(line).any(|word| word == b"|") || words(line).count() == 1 && line.contains(&b'|')
        };
        match (tab, semicolon, comma) {
            _ if two_numbers || aligned || is_indented && tab => Self::Blanks,
            (true, ..) => Self::Each(b'\t'),
            (_, true, _) => Self::Each(b';'),
            (.., true) => COMMA,
            _ if has_bar() => Self::Each(b'|'),
            _ => Self::Blanks,
        }
    }

    pub fn is_csv(self) -> bool {
        matches!(self, Self::Each(b',' | b';'))
    }
}

/// Spreadsheets announce their separator like this.
pub fn announced(line: &[u8]) -> Option<Separator> {
    match line {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', named] => Some(Separator::Each(*named)),
        _ => None,
    }
}

/// Where the Python dictionary begins that networkx writes at the end of a row.
#[inline]
pub fn dictionary_start(line: &[u8]) -> Option<usize> {
    let line = line.trim_ascii_end();
    if !line.ends_with(b"}") {
        return None;
    }
    let opens = |three: &[u8]| {
        matches!(three, [b' ' | b'\t' | b',' | b';' | b'|', b'{', b'}' | b'\'' | b'"'])
    };
    let start = line.windows(3).position(opens)? + 1;
    let is_whole =
        line[start + 1] != b'}' && line[start..].contains(&b':') || start + 2 == line.len();
    (is_whole && !line[..start].trim_ascii().is_empty()).then_some(start)
}

/// Where the colon is in a row such as `1: 2 5 6`.
pub fn list_colon(line: &[u8]) -> Option<usize> {
    let at = memchr::memchr(b':', line)?;
    let is_name =
        words(&line[..at]).count() == 1 && !line[..at].iter().any(|b| b",;\"{".contains(b));
    // Without a blank after it, a colon may be part of a name such as `chr1:100` or `12:30`.
    let is_numeric = |part: &[u8]| part.iter().all(|byte| b"0123456789 \t,;".contains(byte));
    let is_spaced = line.get(at + 1).is_none_or(u8::is_ascii_whitespace);
    (is_name && (is_spaced || is_numeric(&line[..at]) && is_numeric(&line[at + 1..]))).then_some(at)
}
