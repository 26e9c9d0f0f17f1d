//! Pajek networks: a section of vertices, and then sections of edges in three layouts.

mod columns;

use super::error::malformed;
use super::memory::push;
use super::message::excerpt;
use super::source::Source;
use super::text::{self, as_str, is_one_of, lowercase, number};
use super::{Coloring, Document, Element, ReadOptions, Record, Result};
use crate::formats::Format;
use crate::formats::brief::Brief;
use columns::Columns;
use std::io::Read;
use std::vec::Vec;

const SHAPES: &[&str] =
    &["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

#[derive(Clone, Copy)]
enum Section {
    Start,
    Vertices,
    /// One edge a row.
    Pairs {
        directed: bool,
    },
    /// A vertex and its neighbors in each row.
    Lists {
        directed: bool,
    },
    /// The number of rows read.
    Matrix(usize),
    /// A partition or a vector.
    Column,
    /// A part of a project that says nothing about edges or colors.
    Skipped,
}

struct Network {
    document: Document,
    vertices: usize,
    /// The size of the first side of a two-mode network.
    first_side: Option<usize>,
    section: Section,
    /// The number after the colon of a section's header, in a network of several relations.
    relation: Brief,
    has_vertex_section: bool,
    has_edge_section: bool,
    columns: Columns,
}

pub(super) fn read(
    source: &mut Source<impl Read>,
    options: &ReadOptions,
    coloring: &mut Coloring,
    record: &mut Record,
) -> Result<()> {
    let first_line = source.line + 1;
    let mut network = Network {
        document: Document::new(options, coloring)?,
        vertices: 0,
        first_side: None,
        section: Section::Start,
        relation: Brief::new(),
        has_vertex_section: false,
        has_edge_section: false,
        columns: Columns::default(),
    };
    while let Some(line) = source.next_line()? {
        match line.trim_ascii() {
            [] | [b'%' | b'#', ..] => {}
            [b'*', header @ ..] => network.start_section(header, options)?,
            row => network.add_row(&split(row)?)?,
        }
    }
    network.end_section()?;
    if !network.has_vertex_section {
        return Err(malformed!(
            "there is no \"*Vertices\" line of a network; is the file cut short?"
        ));
    }
    network.columns.apply(network.vertices, &mut network.document)?;
    network.document.finish(Format::Pajek, first_line, coloring, record)?;
    if !network.has_edge_section && network.vertices != 0 {
        record.warn("no section of edges follows the vertices; is the file cut short?")?;
    }
    Ok(())
}

/// The words of a line. Quotes keep blanks in a word.
fn split(mut line: &[u8]) -> Result<Vec<&[u8]>> {
    let mut words = Vec::new();
    loop {
        line = line.trim_ascii_start();
        let (word, rest) = match line {
            [] => return Ok(words),
            [b'"', quoted @ ..] => {
                // Writers do not escape a quote inside a label, so only one before a blank ends it.
                let ends = |&at: &usize| {
                    quoted[at] == b'"' && quoted.get(at + 1).is_none_or(u8::is_ascii_whitespace)
                };
                let end = (0..quoted.len()).find(ends);
                let end = end.ok_or_else(|| malformed!("a quote is not closed on its line"))?;
                (&quoted[..end], &quoted[end + 1..])
            }
            _ => line.split_at(line.iter().take_while(|b| !b.is_ascii_whitespace()).count()),
        };
        push(&mut words, word)?;
        line = rest;
    }
}

fn as_float(word: &[u8]) -> Option<f64> {
    str::from_utf8(word).ok()?.parse().ok()
}

impl Network {
    fn start_section(&mut self, header: &[u8], options: &ReadOptions) -> Result<()> {
        let header = header.trim_ascii_start();
        let (name, title) = header.split_at(text::words(header).next().map_or(0, <[u8]>::len));
        let (kind, title) = (lowercase(name), title.trim_ascii());
        match (self.section, &kind[..]) {
            (Section::Column, b"vertices") if self.columns.awaits_size() => {
                return self.columns.set_size(text::words(title).next());
            }
            (Section::Skipped, b"vertices") if self.has_vertex_section => return Ok(()),
            _ => self.end_section()?,
        }
        self.section = match &kind[..] {
            b"network" | b"vertices" if self.has_vertex_section => {
                return Err(malformed!("a second network starts here; give each its own file"));
            }
            b"network" => Section::Start,
            b"vertices" => self.set_size(&split(title)?, options)?,
            b"partition" | b"vector" => {
                let unquoted = title.strip_prefix(b"\"").and_then(|rest| rest.strip_suffix(b"\""));
                self.columns.start(if title.is_empty() {
                    &kind
                } else {
                    unquoted.unwrap_or(title)
                })?;
                Section::Column
            }
            b"permutation" | b"cluster" | b"hierarchy" if self.has_vertex_section => {
                self.document.skip("the other parts of the project", as_str(header)?);
                Section::Skipped
            }
            _ => self.start_edges(name, &split(title)?)?,
        };
        Ok(())
    }

    fn start_edges(&mut self, name: &[u8], arguments: &[&[u8]]) -> Result<Section> {
        let section = match &lowercase(name)[..] {
            b"arcs" => Section::Pairs { directed: true },
            b"edges" => Section::Pairs { directed: false },
            b"arcslist" => Section::Lists { directed: true },
            b"edgeslist" => Section::Lists { directed: false },
            b"matrix" => Section::Matrix(0),
            _ => {
                return Err(malformed!(
                    "the Pajek section {} is not supported; save the network alone, as .net",
                    excerpt(name)
                ));
            }
        };
        if !self.has_vertex_section {
            return Err(malformed!("the \"*Vertices\" line must come before the edges"));
        }
        // This settles only a network without edges: it is directed if all its sections are.
        let is_directed = name[0].eq_ignore_ascii_case(&b'a');
        if !is_directed || !self.has_edge_section {
            self.document.set_directed(is_directed);
        }
        self.has_edge_section = true;
        let relation = arguments.first().and_then(|word| word.strip_prefix(b":"));
        self.relation = as_str(relation.unwrap_or_default())?.chars().take(20).collect();
        Ok(section)
    }

    fn set_size(&mut self, arguments: &[&[u8]], options: &ReadOptions) -> Result<Section> {
        let count = number(arguments.first().copied(), "the number of vertices")?;
        self.vertices = options.limits.check_vertices(count)?;
        if let Some(&word) = arguments.get(1) {
            let side = number(Some(word), "the size of the first side")?;
            if side > count {
                return Err(malformed!("a side of {side} vertices cannot be among {count}"));
            }
            self.first_side = Some(side as usize);
        }
        self.document.number_vertices(self.vertices, self.first_side);
        self.has_vertex_section = true;
        Ok(Section::Vertices)
    }

    fn end_section(&self) -> Result<()> {
        match self.section {
            Section::Matrix(rows) if rows != self.first_side.unwrap_or(self.vertices) => {
                Err(malformed!("the matrix ends after {rows} rows; is the file cut short?"))
            }
            Section::Column => self.columns.end(),
            _ => Ok(()),
        }
    }

    fn vertex(&self, word: Option<&&[u8]>) -> Result<usize> {
        text::vertex(number(word.copied(), "a vertex number")?, 1, self.vertices)
    }

    fn add_row(&mut self, words: &[&[u8]]) -> Result<()> {
        match self.section {
            Section::Start => Err(malformed!(
                "expected \"*Vertices\", found {}; if this is a title, start it with '%'",
                excerpt(words[0])
            )),
            Section::Vertices => self.describe_vertex(words),
            Section::Pairs { directed } => {
                let (from, to) = (self.vertex(words.first())?, self.vertex(words.get(1))?);
                let weight = words.get(2).filter(|word| as_float(word).is_some());
                let edge = self.add_edge([from, to], directed, weight.copied())?;
                self.set_pairs(edge, &words[2 + usize::from(weight.is_some())..])
            }
            Section::Lists { directed } => {
                let from = self.vertex(words.first())?;
                words[1..].iter().try_for_each(|word| {
                    self.add_edge([from, self.vertex(Some(word))?], directed, None).map(drop)
                })
            }
            Section::Matrix(row) => self.add_matrix_row(row, words),
            Section::Column => self.columns.add_row(words),
            Section::Skipped => Ok(()),
        }
    }

    /// The row is a number, a label, coordinates, a shape, and pairs of a key and a value.
    fn describe_vertex(&mut self, words: &[&[u8]]) -> Result<()> {
        let vertex = Element::Vertex(self.vertex(words.first())?);
        let Some((label, rest)) = words[1..].split_first() else { return Ok(()) };
        self.set(vertex, b"label", label)?;
        let coordinates = rest.iter().take_while(|word| as_float(word).is_some()).count();
        if coordinates == 1 {
            // One number is no place. Some programs put a weight or a class there.
            self.set(vertex, b"value", rest[0])?;
        }
        let mut rest = &rest[coordinates..];
        if let [shape, after @ ..] = rest
            && (is_one_of(shape, SHAPES) || rest.len() % 2 == 1)
        {
            self.set(vertex, b"shape", shape)?;
            rest = after;
        }
        self.set_pairs(vertex, rest)
    }

    fn add_matrix_row(&mut self, row: usize, words: &[&[u8]]) -> Result<()> {
        let first_column = self.first_side.unwrap_or(0);
        let columns = self.vertices - first_column;
        if row == self.first_side.unwrap_or(self.vertices) || words.len() != columns {
            return Err(malformed!("this row does not fit a matrix of {columns} columns"));
        }
        self.section = Section::Matrix(row + 1);
        for (column, &word) in (first_column..).zip(words) {
            let value = as_float(word);
            if value.ok_or_else(|| malformed!("expected a number, found {}", excerpt(word)))? != 0.0
            {
                self.add_edge([row, column], self.first_side.is_none(), Some(word))?;
            }
        }
        Ok(())
    }

    fn add_edge(
        &mut self,
        ends: [usize; 2],
        directed: bool,
        weight: Option<&[u8]>,
    ) -> Result<Element> {
        let edge = Element::Edge(self.document.add_edge(ends[0], ends[1], Some(directed))?);
        if let Some(weight) = weight {
            // Pajek takes an edge without a weight to have the weight 1.
            self.set(Element::AnyEdge, b"weight", b"1")?;
            self.set(edge, b"weight", if as_float(weight) == Some(1.0) { b"1" } else { weight })?;
        }
        if !self.relation.is_empty() {
            self.document.set_attribute(edge, "relation", &self.relation)?;
        }
        Ok(edge)
    }

    fn set_pairs(&mut self, element: Element, words: &[&[u8]]) -> Result<()> {
        let (pairs, rest) = words.as_chunks();
        for &[key, value] in pairs {
            if as_float(key).is_some() {
                return Err(malformed!(
                    "expected the name of an attribute, found {}",
                    excerpt(key)
                ));
            }
            // These are Pajek's own names for the color of a vertex and of an edge.
            self.set(element, if matches!(key, b"ic" | b"c") { b"color" } else { key }, value)?;
        }
        match rest {
            [word] => Err(malformed!("unexpected {} at the end of the line", excerpt(word))),
            _ => Ok(()),
        }
    }

    fn set(&mut self, element: Element, key: &[u8], value: &[u8]) -> Result<()> {
        self.document.set_attribute(element, as_str(key)?, as_str(value)?)
    }
}
