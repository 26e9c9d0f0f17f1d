//! How yEd draws a node or an edge, as the attributes that the same drawing has in GML.

use super::super::Result;
use super::super::memory::owned;
use super::xml::attribute;
use quick_xml::events::BytesStart;
use vsep::formats::{Document, Element};

/// Reads one XML element of a drawing, whose `name` is in lower case.
pub fn read_shape(
    name: &str,
    tag: &BytesStart,
    element: Element,
    document: &mut Document,
) -> Result<()> {
    let (title, value) = match name {
        "fill" | "linestyle" => ("graphics.fill", attribute(tag, "color")?),
        "shape" => ("graphics.type", attribute(tag, "type")?),
        "arrows" => {
            let has_arrow = |end| attribute(tag, end).map(|it| it.is_some_and(|it| it != "none"));
            let arrows = match (has_arrow("source")?, has_arrow("target")?) {
                (false, false) => "none",
                (false, true) => "last",
                (true, false) => "first",
                (true, true) => "both",
            };
            ("graphics.arrow", Some(owned(arrows)?))
        }
        _ => return Ok(()),
    };
    value.map_or(Ok(()), |value| document.set_attribute(element, title, &value))
}
