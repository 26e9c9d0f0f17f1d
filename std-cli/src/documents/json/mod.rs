//! Graphs in JSON, as networkx, rustworkx, D3, Gephi and Cytoscape write them. This file finds the
//! nodes and edges, and hands them over one by one, so the whole is never in memory as a tree.

mod graph;
mod input;
mod value;

use super::memory::{lowercase, out_of_memory, written};
use super::{Result, malformed};
use graph::Graph;
use input::Input;
use serde::de::{self, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use std::io::{BufRead, ErrorKind};
use std::{fmt, mem};
use value::{NO_MEMORY, Value, or_no_memory};
use vsep::formats::{Document, ReadError};

const EXPECTED: &str = "a node-link graph (an object with \"nodes\", and \"links\" or \"edges\", as \
    networkx's node_link_data makes it) or Cytoscape's \"elements\"";

pub fn read(input: &mut dyn BufRead, document: &mut Document) -> Result<bool> {
    loop {
        match input.fill_buf()?.first() {
            None => return Ok(false),
            Some(byte) if byte.is_ascii_whitespace() => input.consume(1),
            Some(b'{' | b'[') => break,
            Some(_) => return Err(malformed!("expected {EXPECTED}")),
        }
    }
    let (has_nodes, has_edges, has_elements, failure) = Default::default();
    let mut file =
        File { graph: Graph::new(document), has_nodes, has_edges, has_elements, failure };
    let mut input = Input::new(input);
    let parsed = serde_json::Deserializer::from_reader(&mut input).deserialize_any(&mut file);
    Document::check_depth(input.depth)?;
    file.failure.map_or(Ok(()), Err)?;
    if let Err(error) = parsed {
        // The parser counts lines from the start of this graph, and the reader knows the true one.
        let cause = written(&error)?;
        let cause = cause.rsplit_once(" at line ").map_or(&*cause, |(cause, _)| cause);
        if cause == NO_MEMORY || error.io_error_kind() == Some(ErrorKind::OutOfMemory) {
            return Err(out_of_memory());
        }
        let cut = if error.is_eof() { "; is the file cut short?" } else { "" };
        let column = error.column();
        return Err(malformed!("the JSON is invalid in column {column}: {cause:.200}{cut}"));
    }
    if !(file.has_nodes && file.has_edges || file.has_elements) {
        return Err(malformed!("this JSON is not {EXPECTED}"));
    }
    file.graph.finish().map(|()| true)
}

struct File<'a> {
    graph: Graph<'a>,
    has_nodes: bool,
    has_edges: bool,
    /// Whether some of Cytoscape's elements were found. It leaves out a list that is empty.
    has_elements: bool,
    /// Our own error, which serde can carry only as text.
    failure: Option<ReadError>,
}

impl File<'_> {
    fn add_element(&mut self, element: Value) -> Result<()> {
        if element["data"].as_object().is_none() {
            return Err(malformed!("this JSON is not {EXPECTED}"));
        }
        self.has_elements = true;
        self.graph.add_element(element)
    }

    /// Reads the lists of nodes and edges, and hands every other key to `other`.
    fn read_object<'de, A: MapAccess<'de>>(
        &mut self,
        mut map: A,
        other: impl Fn(&mut Self, &str, &mut A) -> std::result::Result<(), A::Error>,
    ) -> std::result::Result<(), A::Error> {
        while let Some(Value::String(key)) = map.next_key()? {
            match &*or_no_memory(lowercase(&key))? {
                "nodes" if !mem::replace(&mut self.has_nodes, true) => {
                    map.next_value_seed(List(self, |file, node| file.graph.add_node(node)))?;
                }
                "links" | "edges" if !mem::replace(&mut self.has_edges, true) => {
                    map.next_value_seed(List(self, |file, edge| file.graph.add_edge(edge)))?;
                }
                "nodes" | "links" | "edges" => {
                    return Err(de::Error::custom(format_args!("a second list of {key}")));
                }
                key => other(self, key, &mut map)?,
            }
        }
        Ok(())
    }
}

impl<'de> Visitor<'de> for &mut File<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(EXPECTED)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<(), A::Error> {
        self.read_object(map, |file, key, map| {
            match key {
                "directed" => file.graph.set_directed(map.next_value()?),
                "multigraph" => file.graph.set_multigraph(map.next_value()?),
                "options" => file.graph.set_options(&map.next_value()?),
                "type" => file.graph.describe("type", &map.next_value()?),
                "graph" => file.graph.describe("graph", &map.next_value()?),
                "elements" if !file.has_nodes && !file.has_edges => {
                    map.next_value_seed(Elements(file))?;
                }
                _ => {
                    file.graph.document.skip_key(key);
                    map.next_value::<IgnoredAny>()?;
                }
            }
            Ok(())
        })
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> std::result::Result<(), A::Error> {
        List(self, File::add_element).visit_seq(list)
    }
}

/// Cytoscape's `elements`: one list, or an object with a list of nodes and a list of edges.
struct Elements<'a, 'b>(&'a mut File<'b>);

impl<'de> DeserializeSeed<'de> for Elements<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, value: D) -> std::result::Result<(), D::Error> {
        value.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Elements<'_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Cytoscape's elements")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> std::result::Result<(), A::Error> {
        self.0.read_object(map, |file, key, map| {
            file.graph.document.skip("elements that are neither nodes nor edges", key);
            map.next_value::<IgnoredAny>().map(drop)
        })?;
        self.0.has_elements |= self.0.has_nodes;
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> std::result::Result<(), A::Error> {
        self.0.visit_seq(list)
    }
}

/// Hands each member of a list to a function.
struct List<'a, 'b>(&'a mut File<'b>, fn(&mut File<'b>, Value) -> Result<()>);

impl<'de> DeserializeSeed<'de> for List<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, list: D) -> std::result::Result<(), D::Error> {
        list.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for List<'_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a list of nodes or edges")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<(), A::Error> {
        let Self(file, add) = self;
        while let Some(member) = list.next_element()? {
            if let Err(failure) = add(file, member) {
                file.failure = Some(failure);
                return Err(de::Error::custom("see the failure"));
            }
        }
        Ok(())
    }
}
