//! An object that is written field by field.

use super::super::names::write_number;
use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::Formatter;
use std::io::{self, Write};
use std::mem;

/// A derived `Serialize` searches every key for characters to escape, which on a stream of tiny
/// graphs costs a fifth of the time. This hands our own keys straight to serde_json's formatter.
pub struct Object<'a, W> {
    out: &'a mut W,
    is_empty: bool,
}

impl<'a, W: Write> Object<'a, W> {
    #[inline]
    pub fn open(out: &'a mut W) -> io::Result<Self> {
        Style.begin_object(out).map(|()| Self { out, is_empty: true })
    }

    #[inline(always)]
    fn key(&mut self, key: &'static str) -> io::Result<()> {
        Style.begin_object_key(self.out, mem::take(&mut self.is_empty))?;
        Style.begin_string(self.out)?;
        Style.write_raw_fragment(self.out, key)?;
        Style.end_string(self.out)?;
        Style.begin_object_value(self.out)
    }

    #[inline(always)]
    fn value(&mut self, value: impl Serialize) -> io::Result<()> {
        Ok(value.serialize(&mut Serializer::with_formatter(&mut *self.out, Style))?)
    }

    #[inline(always)]
    pub fn field(&mut self, key: &'static str, value: impl Serialize) -> io::Result<()> {
        self.key(key)?;
        self.value(value)
    }

    /// A field whose key may come from a file.
    pub fn entry(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        Style.begin_object_key(self.out, mem::take(&mut self.is_empty))?;
        self.value(key)?;
        Style.begin_object_value(self.out)?;
        self.value(value)
    }

    /// Opens an object as the value of a field.
    #[inline]
    pub fn inner(&mut self, key: &'static str) -> io::Result<Object<'_, W>> {
        self.key(key)?;
        Object::open(self.out)
    }

    #[inline]
    pub fn close(self) -> io::Result<()> {
        Style.end_object(self.out)
    }

    /// Closes the outermost object, and ends its line.
    #[inline]
    pub fn end_line(self) -> io::Result<()> {
        Style.end_object(self.out)?;
        self.out.write_all(b"\n")
    }
}

/// Compact JSON in which no name can steer a terminal.
struct Style;

impl Formatter for Style {
    #[inline(always)]
    fn write_u64<W: Write + ?Sized>(&mut self, mut out: &mut W, number: u64) -> io::Result<()> {
        write_number(&mut out, number)
    }

    #[inline]
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if text.bytes().all(|byte| byte < 0x7f) {
            // The output's buffer should never hold all the digits of a huge order.
            return text.as_bytes().chunks(1 << 16).try_for_each(|part| out.write_all(part));
        }
        // serde_json leaves the control characters from U+007F to U+009F as they are.
        text.chars().try_for_each(|character| match character {
            _ if character.is_control() => write!(out, "\\u{:04x}", u32::from(character)),
            _ => write!(out, "{character}"),
        })
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_cannot_leave_its_quotes_or_steer_a_terminal() {
        let mut line = Vec::new();
        let mut object = super::Object::open(&mut line).unwrap();
        object.field("name", "é\"\\N\u{1b}\u{7f}\u{9b}").unwrap();
        object.entry("\"", 1).unwrap();
        object.close().unwrap();
        assert_eq!(line, r#"{"name":"é\"\\N\u001b\u007f\u009b","\"":1}"#.as_bytes());
    }
}
