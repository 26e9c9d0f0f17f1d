//! What GraphML, GML, DOT, Pajek and JSON share: vertices with identifiers, and attributes.

mod arrows;
mod attributes;
mod outside;

pub use outside::DocumentParser;
pub(super) use outside::Outside;

use super::draft::{Draft, warn_of_mixed_directions};
use super::error::malformed;
use super::interner::Interner;
use super::memory::{collected, push};
use super::message::{Excerpt, excerpt};
use super::text::{has_part, is_one_of};
use super::{Coloring, ReadError, ReadOptions, Record, Result};
use crate::formats::brief::brief;
use crate::formats::{Format, Names};
use crate::heapsort::heapsort;
use arrows::Arrows;
use attributes::{Attributes, Kind};
use std::collections::HashMap;
use std::vec::Vec;

/// One graph as a [`DocumentParser`] finds it. It enforces the limits, and keeps only the
/// attributes that become names or colors.
#[derive(Debug)]
pub struct Document {
    options: ReadOptions,
    identifiers: Interner,
    /// For each identifier, whether the file lists it as a vertex and not only as an end.
    is_declared: Vec<bool>,
    /// The vertices of a format that has a count instead of identifiers.
    numbered: usize,
    /// The first vertex of the second side, if the file states two sides.
    second_side: Option<usize>,
    edges: Vec<ListedEdge>,
    /// The edge between each pair of ends, if the file allows only one.
    only_edges: Option<HashMap<[u32; 2], usize>>,
    directed: Option<bool>,
    vertex_attributes: Attributes,
    edge_attributes: Attributes,
    arrows: Arrows,
    /// The kinds of thing that were skipped, each with an example.
    skipped: Vec<(&'static str, Excerpt)>,
    /// There was no memory to note something that was skipped.
    has_lost_skipped: bool,
}

#[derive(Debug)]
struct ListedEdge {
    ends: [u32; 2],
    directed: Option<bool>,
}

/// What an attribute belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Element {
    /// The vertex with this index.
    Vertex(usize),
    /// The edge with this index.
    Edge(usize),
    /// Every vertex that has no value of its own.
    AnyVertex,
    /// Every edge that has no value of its own.
    AnyEdge,
}

impl Document {
    /// How deep elements, lists and subgraphs may be nested.
    pub const MAX_DEPTH: usize = 100;

    pub(super) fn new(options: &ReadOptions, coloring: &Coloring) -> Result<Self> {
        Ok(Self {
            options: *options,
            identifiers: Interner::default(),
            is_declared: Vec::new(),
            numbered: 0,
            second_side: None,
            edges: Vec::new(),
            only_edges: None,
            directed: None,
            vertex_attributes: Attributes::of_vertices(coloring)?,
            edge_attributes: Attributes::of_edges(options, coloring)?,
            arrows: Arrows::default(),
            skipped: Vec::new(),
            has_lost_skipped: false,
        })
    }

    /// Refuses a nesting deeper than [`Document::MAX_DEPTH`].
    pub fn check_depth(depth: usize) -> Result<()> {
        if depth > Self::MAX_DEPTH {
            return Err(malformed!("the nesting is deeper than the limit of {}", Self::MAX_DEPTH));
        }
        Ok(())
    }

    /// States the direction of the edges that do not state their own.
    pub fn set_directed(&mut self, directed: bool) {
        self.directed = Some(directed);
    }

    /// States that repeated edges count.
    pub fn set_multi(&mut self) {
        self.options.multi = true;
    }

    /// States that an edge which is listed again is the same edge. Call it before adding any.
    pub fn set_strict(&mut self) {
        self.only_edges = Some(HashMap::new());
    }

    /// The index of the vertex with this identifier. It must be declared before the graph ends.
    pub fn mention_vertex(&mut self, identifier: &str) -> Result<usize> {
        let vertex = self.identifiers.number(identifier)? as usize;
        if vertex == self.is_declared.len() {
            self.options.limits.check_vertices(vertex as u64 + 1)?;
            push(&mut self.is_declared, false)?;
        }
        Ok(vertex)
    }

    /// Lists a vertex, and returns its index and whether it was listed before.
    pub fn add_vertex(&mut self, identifier: &str) -> Result<(usize, bool)> {
        let vertex = self.mention_vertex(identifier)?;
        Ok((vertex, std::mem::replace(&mut self.is_declared[vertex], true)))
    }

    /// Lists a vertex that must not be listed twice, and returns its index.
    pub fn declare_vertex(&mut self, identifier: &str) -> Result<usize> {
        match self.add_vertex(identifier)? {
            (vertex, false) => Ok(vertex),
            _ => Err(malformed!("two nodes have the id {}", excerpt(identifier.as_bytes()))),
        }
    }

    pub(super) fn is_declared(&self, vertex: usize) -> bool {
        self.is_declared[vertex]
    }

    /// Gives the graph vertices that are numbered from 1, of which some may form a second side.
    pub(super) fn number_vertices(&mut self, count: usize, second_side: Option<usize>) {
        (self.numbered, self.second_side) = (count, second_side);
    }

    /// Adds an edge, which may state its own direction, and returns its index.
    pub fn add_edge(&mut self, from: usize, to: usize, directed: Option<bool>) -> Result<usize> {
        if from.max(to) >= self.vertex_count() {
            return Err(malformed!("an edge ends at a vertex that was never mentioned"));
        }
        let (ends, edge) = ([from as u32, to as u32], self.edges.len());
        if let Some(only_edges) = &mut self.only_edges {
            let is_directed = directed.or(self.directed) == Some(true);
            only_edges.try_reserve(1)?;
            let only =
                *only_edges.entry(if is_directed { ends } else { sorted(ends) }).or_insert(edge);
            if only != edge {
                return Ok(only);
            }
        }
        self.options.limits.check_edges(edge as u64 + 1)?;
        push(&mut self.edges, ListedEdge { ends, directed })?;
        Ok(edge)
    }

    /// States the direction of one edge after it was added.
    pub fn set_edge_directed(&mut self, edge: usize, directed: bool) {
        if let Some(edge) = self.edges.get_mut(edge) {
            edge.directed = Some(directed);
        }
    }

    /// Sets an attribute. A later value replaces an earlier one.
    pub fn set_attribute(&mut self, element: Element, name: &str, value: &str) -> Result<()> {
        self.set(element, name, value, Kind::Any)
    }

    /// Sets an attribute that the file states to be text, so that `1` and `1.0` are two colors.
    pub fn set_text_attribute(&mut self, element: Element, name: &str, value: &str) -> Result<()> {
        self.set(element, name, value, Kind::Text)
    }

    fn set(&mut self, element: Element, name: &str, value: &str, kind: Kind) -> Result<()> {
        let edge = match element {
            Element::Vertex(at) => return self.vertex_attributes.set(Some(at), name, value, kind),
            Element::AnyVertex => return self.vertex_attributes.set(None, name, value, kind),
            Element::Edge(edge) => Some(edge),
            Element::AnyEdge => None,
        };
        self.arrows.note(name, value);
        self.edge_attributes.set(edge, name, value, kind)
    }

    /// Notes something that was skipped and may change the graph. Each kind of `things`, such as
    /// "the ports of edges", gets one warning, with its first example.
    pub fn skip(&mut self, things: &'static str, example: &str) {
        if self.skipped.iter().all(|(other, _)| *other != things) {
            let noted = push(&mut self.skipped, (things, excerpt(example.as_bytes())));
            self.has_lost_skipped |= noted.is_err();
        }
    }

    /// Notes a key of the whole graph that the parser does not know. It gets a warning if its name
    /// speaks of directions, repeats or further edges.
    pub fn skip_key(&mut self, key: &str) {
        if ["directed", "digraph", "multi", "hyperedge"]
            .iter()
            .any(|word| has_part(key.as_bytes(), word))
            || is_one_of(key.as_bytes(), &["arc", "arcs"])
        {
            self.skip("unknown keys that may change the graph", key);
        }
    }

    fn vertex_count(&self) -> usize {
        self.numbered.max(self.identifiers.len())
    }

    pub(super) fn finish(
        mut self,
        format: Format,
        line: u64,
        coloring: &mut Coloring,
        record: &mut Record,
    ) -> Result<()> {
        if let Some(vertex) = self.is_declared.iter().position(|is_declared| !is_declared) {
            let identifier = excerpt(self.identifiers.text(vertex as u32).as_bytes());
            return Err(malformed!("an edge ends at {identifier}, but no node has that id"));
        }
        record.start(format, line, 1);
        let by_default = self.directed.unwrap_or(self.options.directed);
        let is_arc = |edge: &ListedEdge| edge.directed.unwrap_or(by_default);
        let directed = self.edges.iter().any(is_arc) || self.edges.is_empty() && by_default;
        let mut draft = Draft::new(self.vertex_count(), ReadOptions { directed, ..self.options })?;
        self.warn_of_ignored(directed, record)?;
        let edge_color = |value: &str, kind| match kind {
            Kind::Any => coloring.edge_color(value),
            Kind::Text => coloring.edge_color_as_spelled(value),
        };
        let edge_colors = self.edge_attributes.colors(self.edges.len(), record, edge_color)?;
        let mut doubled = 0;
        for (index, edge) in self.edges.iter().enumerate() {
            // Sorted ends let the builder see that 1-2 repeats 2-1.
            let [from, to] = if is_arc(edge) { edge.ends } else { sorted(edge.ends) };
            let color = edge_colors.get(index).copied().unwrap_or(0);
            draft.add_colored(from as usize, to as usize, color)?;
            if directed && !self.options.undirected && !is_arc(edge) && from != to {
                draft.add_colored(to as usize, from as usize, color)?;
                doubled += 1;
            }
        }
        if doubled != 0 {
            warn_of_mixed_directions(doubled, record)?;
        }
        self.color_vertices(&mut draft, coloring, record)?;
        match self.labels(format)? {
            Some(labels) => record.names = labels,
            None if self.identifiers.len() == 0 => {}
            None => record.names = std::mem::take(&mut self.identifiers).into_names(),
        }
        draft.finish(record)
    }

    fn warn_of_ignored(&mut self, directed: bool, record: &mut Record) -> Result<()> {
        if self.has_lost_skipped {
            return Err(ReadError::OUT_OF_MEMORY);
        }
        for (things, example) in &self.skipped {
            record.warn(format_args!("ignored {things}, such as {example}"))?;
        }
        if let Some((title, value, reading)) = self.arrows.doubt(directed, self.directed.is_some())
            && !self.options.undirected
        {
            self.edge_attributes.explained = Some(title.clone());
            record
                .warn(format_args!("ignored {title}={value}, and read the edges as {reading}"))?;
        }
        Ok(())
    }

    fn color_vertices(
        &self,
        draft: &mut Draft,
        coloring: &mut Coloring,
        record: &mut Record,
    ) -> Result<()> {
        let count = self.vertex_count();
        let colors = self.vertex_attributes.colors(count, record, |value, kind| match kind {
            Kind::Any => coloring.vertex_color(value),
            Kind::Text => coloring.vertex_color_as_spelled(value),
        })?;
        for (vertex, &color) in colors.iter().enumerate() {
            draft.builder.set_color(vertex, color)?;
        }
        let Some(start) = self.second_side else { return Ok(()) };
        if colors.is_empty() {
            return draft.color_second_side(start..count);
        }
        let mut first_side = collected(colors[..start].iter().copied())?;
        heapsort(&mut first_side[..]);
        if colors[start..].iter().any(|color| first_side.binary_search(color).is_ok()) {
            return Err(malformed!(
                "the two sides share a vertex color, so they could be exchanged; give them \
                 different values"
            ));
        }
        Ok(())
    }

    /// The names in an attribute, where the identifiers are only serial numbers and that attribute
    /// tells all vertices apart.
    fn labels(&self, format: Format) -> Result<Option<Names>> {
        let count = self.vertex_count();
        let is_serial =
            |vertex: u32| self.identifiers.text(vertex) == brief(format_args!("n{vertex}"));
        let titles: &[&str] = match format {
            Format::Gml | Format::Pajek => &["label", "name"],
            Format::GraphMl if (0..count as u32).all(is_serial) => &["name"],
            _ => &[],
        };
        for title in titles {
            let Some(values) = self.vertex_attributes.values(title, count)? else { continue };
            let mut labels = Interner::default();
            for value in values.iter().filter(|value| !value.is_empty()) {
                labels.number(value)?;
            }
            if labels.len() == count {
                return Ok(Some(labels.into_names()));
            }
        }
        Ok(None)
    }
}

fn sorted([from, to]: [u32; 2]) -> [u32; 2] {
    [from.min(to), from.max(to)]
}
