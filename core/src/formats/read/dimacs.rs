//! DIMACS, with its coloring, shortest-path and PACE dialects.

use super::draft::Draft;
use super::error::malformed;
use super::legend::{Legend, look_up};
use super::message::excerpt;
use super::source::Source;
use super::text::{self, cells, is_digits, is_one_of, mentions, number, words};
use super::{Coloring, ReadError, ReadOptions, Record, Result};
use crate::formats::Format;
use crate::heapsort::heapsort_by_key;
use std::io::Read;
use std::vec::Vec;

const UNDIRECTED_PROBLEMS: &[&str] =
    &["edge", "edges", "col", "clq", "graph", "tw", "td", "tdp", "tww", "ds", "cep", "vc"];
const DIRECTED_PROBLEMS: &[&str] = &["sp", "arc"];

/// A `p` line, and the options in force for its graph.
#[derive(Debug)]
struct Header {
    line: u64,
    vertices: usize,
    edges: u64,
    options: ReadOptions,
    /// Whether a comment above it calls the graph directed.
    is_called_directed: bool,
    legend: Legend,
}

/// An `n` line.
struct ColorLine {
    vertex: u64,
    color: u32,
    line: u64,
}

/// A graph ends where the next begins, so the next one's header is kept.
#[derive(Debug, Default)]
pub(super) struct Parser {
    next_header: Option<Header>,
    started: bool,
}

impl Parser {
    pub(super) fn read(
        &mut self,
        source: &mut Source<impl Read>,
        options: &ReadOptions,
        coloring: &mut Coloring,
        record: &mut Record,
    ) -> Result<bool> {
        let mut color_lines = Vec::new();
        if !std::mem::replace(&mut self.started, true) {
            let too_early = |_: &[u8]| Err(malformed!("an edge comes before the \"p edge\" line"));
            self.next_header = scan(source, options, &mut color_lines, too_early)?;
            if self.next_header.is_none() {
                return Err(malformed!("there is no \"p edge\" line; is the file cut short?"));
            }
        }
        let Some(header) = self.next_header.take() else { return Ok(false) };
        record.start(Format::Dimacs, header.line, 1);
        let mut draft = Draft::new(header.vertices, header.options)?;
        let at_header = |error: ReadError| error.at(header.line);
        let vertex_colors = header.legend.vertex_colors(coloring).map_err(at_header)?;
        let edge_colors = header.legend.edge_colors(coloring).map_err(at_header)?;
        let mut arc_lines = 0;
        let add = |line: &[u8]| {
            arc_lines += u64::from(matches!(line[0], b'a' | b'A'));
            add_edge(line, &header, &edge_colors, &mut draft, coloring)
        };
        self.next_header = scan(source, options, &mut color_lines, add)?;

        check_edge_count(&header, draft.listed, record)?;
        check_direction(&header, (1..draft.listed).contains(&arc_lines), record)?;
        record.has_plain_colors =
            vertex_colors.is_empty() && color_lines.iter().any(|entry| entry.color != 0);
        set_colors(color_lines, &vertex_colors, header.vertices, &mut draft)?;
        draft.finish(record).map_err(at_header)?;
        Ok(true)
    }
}

/// Reads up to the next header, and hands each edge line to `edge`.
fn scan(
    source: &mut Source<impl Read>,
    options: &ReadOptions,
    color_lines: &mut Vec<ColorLine>,
    mut edge: impl FnMut(&[u8]) -> Result<()>,
) -> Result<Option<Header>> {
    let (mut next_options, mut is_called_directed) = (*options, false);
    let mut legend = Legend::default();
    loop {
        let line = source.line + 1;
        let Some(text) = source.next_words()? else { return Ok(None) };
        match text.trim_ascii_start() {
            [] => {}
            [b'c', comment @ ..] if legend.note(comment)? => {}
            [b'c' | b'C' | b'#' | b'%', comment @ ..] => {
                next_options.obey_comment(comment);
                is_called_directed |= mentions(comment, "directed") || mentions(comment, "digraph");
            }
            [b'p' | b'P', rest @ ..] => {
                return Ok(Some(Header {
                    is_called_directed,
                    legend,
                    ..header(rest, line, next_options)?
                }));
            }
            [b'n' | b'N', rest @ ..] => {
                color_lines.try_reserve(1)?;
                color_lines.push(color_line(rest, line)?);
            }
            text @ [b'e' | b'E' | b'a' | b'A' | b'0'..=b'9', ..] => edge(text)?,
            text => return Err(malformed!("{} is not a DIMACS line", excerpt(text))),
        }
    }
}

fn header(text: &[u8], line: u64, mut options: ReadOptions) -> Result<Header> {
    if matches!(text, [b',' | b';', ..]) {
        return Err(malformed!("DIMACS has blanks between its words; replace the separators"));
    }
    let mut words = words(text);
    let problem = words.next().unwrap_or_default();
    if is_one_of(problem, DIRECTED_PROBLEMS) {
        options.directed = true;
    } else if is_one_of(problem, &["cnf"]) {
        return Err(malformed!("this is a formula; give it a file of its own, as --format cnf"));
    } else if is_one_of(problem, &["max", "min", "asn"]) {
        return Err(malformed!(
            "this is a flow problem, which does not say whether its source, sink and directions \
             count; write the graph as GraphML, GML or an edge list"
        ));
    } else if !is_one_of(problem, UNDIRECTED_PROBLEMS) {
        return Err(malformed!(
            "the problem is {}, not a graph as in \"p edge\"",
            excerpt(problem)
        ));
    }
    let vertices =
        options.limits.check_vertices(number(words.next(), "the number of vertices")?)?;
    let edges = number(words.next(), "the number of edges")?;
    options.limits.check_edges(edges)?;
    expect_end(words)?;
    Ok(Header {
        line,
        vertices,
        edges,
        options,
        is_called_directed: false,
        legend: Legend::default(),
    })
}

fn color_line(text: &[u8], line: u64) -> Result<ColorLine> {
    let mut words = words(text);
    let vertex = number(words.next(), "a vertex number")?;
    let color = number(words.next(), "a color")?;
    let color =
        u32::try_from(color).map_err(|_| malformed!("color {color} is above {}", u32::MAX))?;
    expect_end(words)?;
    Ok(ColorLine { vertex, color, line })
}

#[inline]
fn add_edge(
    line: &[u8],
    header: &Header,
    legend: &[u64],
    draft: &mut Draft,
    coloring: &mut Coloring,
) -> Result<()> {
    if matches!(line[0], b'a' | b'A') && !header.options.directed && !header.options.undirected {
        return Err(malformed!("an \"a\" line is an arc; read the file with --directed"));
    }
    let mut words = words(&line[usize::from(!line[0].is_ascii_digit())..]);
    let from = text::vertex(number(words.next(), "a vertex number")?, 1, header.vertices)?;
    let to = text::vertex(number(words.next(), "a vertex number")?, 1, header.vertices)?;
    let value = words.next().filter(|word| !starts_comment(word));
    if value.is_some() {
        expect_end(words)?;
    }
    if !legend.is_empty() {
        return draft.add_colored(from, to, look_up(legend, number(value, "a color")?)?);
    }
    draft.add_valued([from, to], value, coloring)
}

fn starts_comment(word: &[u8]) -> bool {
    matches!(word, [b'#' | b'%', ..])
}

fn expect_end<'a>(mut words: impl Iterator<Item = &'a [u8]>) -> Result<()> {
    match words.next() {
        Some(word) if !starts_comment(word) => {
            Err(malformed!("unexpected {} at the end of the line", excerpt(word)))
        }
        _ => Ok(()),
    }
}

fn check_edge_count(header: &Header, listed: u64, record: &mut Record) -> Result<()> {
    let declared = header.edges;
    let counts = format_args!("the header declares {declared} edges and {listed} are listed");
    if listed > declared {
        record.warn(format_args!("{counts}; read them all"))?;
    } else if listed != 0 && listed * 2 == declared {
        record.warn(format_args!("{counts}; assumed that it counts both ends of each"))?;
    } else if listed < declared {
        return Err(malformed!("{counts}; is the file cut short?").at(header.line));
    }
    Ok(())
}

fn check_direction(header: &Header, has_arcs_and_edges: bool, record: &mut Record) -> Result<()> {
    let ReadOptions { directed, undirected, .. } = header.options;
    if header.is_called_directed && !directed && !undirected {
        record.warn(
            "a comment speaks of a directed graph, but it was read as undirected; --directed or \
             --undirected decides",
        )?;
    } else if has_arcs_and_edges && !undirected {
        record.warn(
            "read the other edges as arcs, like the \"a\" lines; --undirected drops all directions",
        )?;
    }
    Ok(())
}

fn set_colors(
    mut color_lines: Vec<ColorLine>,
    legend: &[u32],
    vertices: usize,
    draft: &mut Draft,
) -> Result<()> {
    if let Some(&unlisted) = legend.first() {
        (0..vertices).try_for_each(|vertex| draft.builder.set_color(vertex, unlisted))?;
    }
    heapsort_by_key(&mut color_lines[..], |entry| (entry.vertex, entry.line));
    let mut previous = None;
    for ColorLine { vertex, color, line } in color_lines {
        if let Some((_, other)) = previous.filter(|&(v, other)| v == vertex && other != color) {
            return Err(malformed!("vertex {vertex} has two colors, {other} and {color}").at(line));
        }
        previous = Some((vertex, color));
        let index = text::vertex(vertex, 1, vertices).map_err(|error| error.at(line))?;
        let color = if legend.is_empty() { Ok(color) } else { look_up(legend, color.into()) };
        draft.builder.set_color(index, color.map_err(|error| error.at(line))?)?;
    }
    Ok(())
}

/// Whether a line is a `p` line, though perhaps of a problem that is no graph.
pub(super) fn is_header(line: &[u8]) -> bool {
    let mut words = cells(line);
    let (Some(b"p" | b"P"), Some(problem)) = (words.next(), words.next()) else { return false };
    is_one_of(problem, &["edge", "col", "tw"])
        || !is_digits(problem) && words.take_while(|word| is_digits(word)).count() >= 2
}

/// Whether a line has the shape of an `e` or `n` line.
pub(super) fn is_entry(line: &[u8]) -> bool {
    let mut words = words(line);
    words.next().is_some_and(|tag| is_one_of(tag, &["e", "n"]))
        && words.take_while(|word| is_digits(word)).count() >= 2
}
