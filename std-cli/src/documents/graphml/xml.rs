//! The names, attributes and entities of XML.

use super::super::memory::{TokenLength, lowercase, out_of_memory, owned, written};
use super::super::{Result, excerpt, malformed};
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart};
use std::io::{self, BufRead, Read};
use vsep::formats::ReadError;

/// The bytes that quick-xml gets, in pieces so short that the length of an event stays known.
pub struct Input<'a> {
    bytes: &'a mut dyn BufRead,
    event: TokenLength,
}

impl<'a> Input<'a> {
    const PIECE_BYTES: usize = 512;

    pub fn new(bytes: &'a mut dyn BufRead) -> Self {
        Self { bytes, event: TokenLength::new() }
    }

    /// `open_names` bounds the bytes that quick-xml keeps for the elements that are open.
    pub fn start_event(&mut self, open_names: usize) {
        self.event = TokenLength::new();
        self.event.grow(open_names);
    }
}

impl BufRead for Input<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.event.check()?;
        self.bytes.fill_buf().map(|bytes| &bytes[..bytes.len().min(Self::PIECE_BYTES)])
    }

    fn consume(&mut self, count: usize) {
        self.event.grow(count);
        self.bytes.consume(count);
    }
}

impl Read for Input<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

pub fn name_of(tag: &BytesStart) -> Result<String> {
    lowercase(tag.local_name().into_inner())
}

pub fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    // Checking for repeats would take time that grows with the square of their number.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(invalid)?;
        if attribute.key.into_inner().eq_ignore_ascii_case(name) {
            let mut length = TokenLength::new();
            length.grow(attribute.value.len());
            length.check()?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(invalid)?;
            return owned(&value).map(Some);
        }
    }
    Ok(None)
}

pub fn required(tag: &BytesStart, name: &str) -> Result<String> {
    match attribute(tag, name)? {
        Some(value) => Ok(value),
        None => Err(malformed!("this {} has no {name}", name_of(tag)?)),
    }
}

pub fn resolve(reference: &BytesRef) -> Result<char> {
    let predefined = || resolve_predefined_entity(reference)?.chars().next();
    reference.resolve_char_ref().map_err(invalid)?.or_else(predefined).ok_or_else(|| {
        malformed!("the entity {} is not one of XML's own, and is not expanded", excerpt(reference))
    })
}

pub fn invalid(error: impl std::fmt::Display) -> ReadError {
    written(error).map_or_else(|lack| lack, |cause| malformed!("the XML is invalid: {cause:.200}"))
}

pub fn unreadable(error: quick_xml::Error) -> ReadError {
    match error {
        quick_xml::Error::Io(error) if error.kind() == io::ErrorKind::OutOfMemory => {
            out_of_memory()
        }
        error => invalid(error),
    }
}
