//! Reads the postcard graph file.

use super::error::malformed;
use super::source::Source;
use super::{ReadError, ReadErrorKind, ReadOptions, Record, Result};
use crate::GraphBuilder;
use crate::formats::Format;
use crate::formats::postcard_file::{Header, MAGIC, StoredEdge, VERSION};
use serde::de::DeserializeOwned;
use std::io::Read;
use std::vec::Vec;

pub(super) fn read(
    source: &mut Source<impl Read>,
    options: &ReadOptions,
    record: &mut Record,
) -> Result<bool> {
    match source.at_least(MAGIC.len())? {
        [] => return Ok(false),
        start if start.starts_with(MAGIC) => source.consume(MAGIC.len())?,
        _ => return Err(malformed!("expected the start of a postcard graph")),
    }
    let version: u8 = take(source)?;
    if version != VERSION {
        return Err(malformed!("the file has version {version}, and only {VERSION} is known"));
    }
    let header: Header = take(source)?;
    let vertices = options.limits.check_vertices(header.vertices.into())?;
    options.limits.check_edges(header.edges.into())?;

    record.start(Format::Postcard, 0, header.first_number.unwrap_or(0));
    options.limits.check_budget(vertices)?;
    // Without their directions, two opposite arcs are one edge, as in any other format.
    let drops_directions = header.directed && options.undirected;
    let mut builder = GraphBuilder::new(vertices)
        .directed(header.directed && !drops_directions)
        .multi(options.multi || !drops_directions);
    if header.colored {
        // The builder would allocate for every vertex before the file has shown that it is as long.
        let mut colors = Vec::new();
        for _ in 0..vertices {
            colors.try_reserve(1)?;
            colors.push(take(source)?);
        }
        (0..vertices).try_for_each(|vertex| builder.set_color(vertex, colors[vertex]))?;
    }
    if header.first_number.is_none() {
        for _ in 0..vertices {
            take_name(source, options.limits.line_bytes, record)?;
        }
    }
    for _ in 0..header.edges {
        let (from, to, color): StoredEdge = take(source)?;
        builder.add_colored_edge(from as usize, to as usize, color)?;
    }
    record.graph = builder.build()?;
    Ok(true)
}

const CUT_SHORT: &str = "the postcard file is cut short";

/// Decodes an item of bounded size.
fn take<T: DeserializeOwned>(source: &mut Source<impl Read>) -> Result<T> {
    let mut wanted = 1;
    loop {
        let bytes = source.at_least(wanted)?;
        match postcard::take_from_bytes(bytes) {
            Ok((item, rest)) => {
                let used = bytes.len() - rest.len();
                source.consume(used)?;
                return Ok(item);
            }
            Err(postcard::Error::DeserializeUnexpectedEnd) if bytes.len() >= wanted => {
                wanted = bytes.len() + 1;
            }
            Err(postcard::Error::DeserializeUnexpectedEnd) => {
                return Err(malformed!("{CUT_SHORT}"));
            }
            Err(error) => return Err(malformed!("the postcard file is damaged: {error}")),
        }
    }
}

fn take_name(source: &mut Source<impl Read>, limit: usize, record: &mut Record) -> Result<()> {
    let length: usize = take(source)?;
    if length > limit {
        let cause = format_args!("a vertex name is longer than the limit of {limit} bytes");
        return Err(ReadError::new(ReadErrorKind::LineTooLong, cause));
    }
    let name = source.at_least(length)?.get(..length).ok_or_else(|| malformed!("{CUT_SHORT}"))?;
    let name = str::from_utf8(name).map_err(|_| malformed!("a vertex name is not UTF-8"))?;
    record.names.push(name)?;
    source.consume(length)
}
