//! The bytes that serde_json gets.

use super::super::memory::TokenLength;
use std::io::{self, BufRead, Read};
use vsep::formats::Document;

/// What Python writes for the floats that JSON lacks, and what it calls them in other formats.
const NOT_FINITE: [(&[u8], &[u8]); 3] =
    [(b"NaN", b"\"nan\""), (b"Infinity", b"\"inf\""), (b"-Infinity", b"\"-inf\"")];

/// The input, which fails where it is nested too deeply: serde_json does not limit what it skips.
pub struct Input<'a> {
    bytes: &'a mut dyn BufRead,
    pub depth: usize,
    in_string: bool,
    is_escaped: bool,
    /// The rest of a string that stands for a float.
    replacement: &'static [u8],
    token: TokenLength,
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a mut dyn BufRead) -> Self {
        Self {
            bytes,
            depth: 0,
            in_string: false,
            is_escaped: false,
            replacement: &[],
            token: TokenLength::new(),
        }
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.replacement.is_empty() {
            return self.replacement.read(buffer);
        }
        let rest = self.bytes.fill_buf()?;
        let (Some(&byte), Some(slot)) = (rest.first(), buffer.first_mut()) else { return Ok(0) };
        match byte {
            _ if std::mem::take(&mut self.is_escaped) => {}
            b'"' => self.in_string = !self.in_string,
            _ if self.in_string => self.is_escaped = byte == b'\\',
            b',' | b':' => self.token = TokenLength::new(),
            b'[' | b'{' => self.depth += 1,
            b']' | b'}' => self.depth = self.depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                if let Some((word, string)) = NOT_FINITE.iter().find(|it| rest.starts_with(it.0)) {
                    self.bytes.consume(word.len());
                    self.replacement = string;
                    return self.replacement.read(buffer);
                }
            }
            _ => {}
        }
        self.bytes.consume(1);
        *slot = byte;
        self.token.grow(usize::from(self.in_string || byte > b' '));
        self.token.check()?;
        if self.depth > Document::MAX_DEPTH {
            Err(io::ErrorKind::InvalidData.into())
        } else {
            Ok(1)
        }
    }
}
