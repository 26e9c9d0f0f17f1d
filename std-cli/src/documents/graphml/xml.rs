//! The names, attributes and entities of XML.

use super::super::{Result, excerpt, malformed};
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart};
use vsep::formats::ReadError;

pub fn name_of(tag: &BytesStart) -> String {
    tag.local_name().into_inner().to_ascii_lowercase()
}

pub fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    // Checking for repeats would take time that grows with the square of their number.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.map_err(invalid)?;
        if attribute.key.into_inner().eq_ignore_ascii_case(name) {
            return Ok(Some(
                attribute.normalized_value(XmlVersion::Implicit1_0).map_err(invalid)?.into(),
            ));
        }
    }
    Ok(None)
}

pub fn required(tag: &BytesStart, name: &str) -> Result<String> {
    attribute(tag, name)?.ok_or_else(|| malformed!("this {} has no {name}", name_of(tag)))
}

pub fn resolve(reference: &BytesRef) -> Result<char> {
    let predefined = || resolve_predefined_entity(reference)?.chars().next();
    reference.resolve_char_ref().map_err(invalid)?.or_else(predefined).ok_or_else(|| {
        malformed!("the entity {} is not one of XML's own, and is not expanded", excerpt(reference))
    })
}

pub fn invalid(error: impl std::fmt::Display) -> ReadError {
    malformed!("the XML is invalid: {:.200}", error.to_string())
}
