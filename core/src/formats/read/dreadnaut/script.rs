//! The state that dreadnaut's commands change.

use super::super::draft::Draft;
use super::super::error::malformed;
use super::super::message::excerpt;
use super::super::{ReadOptions, Record, Result, text};
use super::scanner::Scanner;
use crate::formats::Format;
use crate::heapsort::heapsort;
use std::io::Read;
use std::vec::Vec;

#[derive(Debug, Default)]
pub(super) struct Script {
    vertices: Option<usize>,
    origin: u32,
    previous_origin: u32,
    directed: bool,
    graph: Option<Listing>,
    /// Ranges of vertices as `[first, last, cell]`. The rest form one more cell.
    partition: Vec<[u32; 3]>,
    /// The partition was given ahead of its graph, so the next one may belong to the next graph.
    partition_leads: bool,
    /// A partition that led the graph, and was replaced before the graph was run. It holds for that
    /// graph only if another graph follows at once.
    replaced_partition: Option<Vec<[u32; 3]>>,
    has_yielded: bool,
    has_quit: bool,
}

/// The edges of one `g` command.
#[derive(Debug)]
struct Listing {
    line: u64,
    origin: u32,
    directed: bool,
    edges: Vec<[u32; 2]>,
    /// It ended with a point, so a number after it starts a new graph and is not a row too many.
    closed: bool,
    progress: Progress,
}

#[derive(Debug, PartialEq)]
enum Progress {
    Unreported,
    Reported,
    /// Reported with an earlier partition. Another `x` reports it again.
    Recolored,
}

impl Script {
    /// Runs commands until a graph is complete: at `x`, or when it is about to be replaced.
    pub(super) fn next_graph(
        &mut self,
        scanner: &mut Scanner<'_, impl Read>,
        options: &ReadOptions,
        record: &mut Record,
    ) -> Result<bool> {
        loop {
            let command = if self.has_quit { None } else { scanner.peek()? };
            if self.completes_graph(command) {
                let precedes_graph = matches!(command, Some(b'g' | b'0'..=b'9'));
                let replaced = self.replaced_partition.take().filter(|_| precedes_graph);
                self.partition_leads |= replaced.is_some();
                return self.report(replaced, options, record).map(|()| true);
            }
            match command {
                Some(command) => self.run(command, scanner, options)?,
                None if self.has_yielded => return Ok(false),
                None => return Err(malformed!("the script holds no graph; is it cut short?")),
            }
        }
    }

    fn completes_graph(&self, command: Option<u8>) -> bool {
        let Some(graph) = &self.graph else { return false };
        let is_new = graph.progress == Progress::Unreported;
        match command {
            Some(b'x') => graph.progress != Progress::Reported,
            Some(b'0'..=b'9') => is_new && graph.closed,
            None | Some(b'n' | b'g') => is_new,
            Some(_) => false,
        }
    }

    fn run(
        &mut self,
        command: u8,
        scanner: &mut Scanner<'_, impl Read>,
        options: &ReadOptions,
    ) -> Result<()> {
        match (command, &self.graph) {
            (b'0'..=b'9', Some(Listing { closed: false, .. })) => {
                return Err(malformed!(
                    "the graph ended at the ';' of its last vertex, but goes on"
                ));
            }
            (b'0'..=b'9', _) | (b';' | b'.', None) => return self.read_graph(scanner, options),
            _ => scanner.advance(),
        }
        match command {
            b'g' => self.read_graph(scanner, options)?,
            b'n' => {
                scanner.eat(b'=')?;
                let size = scanner.number("the number of vertices")?;
                self.vertices = Some(options.limits.check_vertices(size)?);
                (self.graph, self.partition_leads) = (None, false);
                self.partition.clear();
            }
            b'$' if scanner.eat_adjacent(b"$") => self.origin = self.previous_origin,
            b'$' => {
                scanner.eat(b'=')?;
                let origin = u32::try_from(scanner.number("the first vertex number")?);
                self.previous_origin = self.origin;
                self.origin =
                    origin.map_err(|_| malformed!("the first vertex number is too large"))?;
            }
            b'd' => self.directed = true,
            b'-' if scanner.eat_after_blanks(b"d") => self.directed = false,
            b'-' if scanner.eat_after_blanks(b"f") => self.set_partition(Vec::new()),
            b'f' => {
                let partition = self.read_partition(scanner)?;
                self.set_partition(partition);
            }
            b'A' => {
                scanner.eat_adjacent(b"nNdDsStT");
                // Without a plus, a change of mode forgets the partition.
                let is_run = |graph: &Listing| graph.progress != Progress::Unreported;
                if !scanner.eat_adjacent(b"+") && self.graph.as_ref().is_none_or(is_run) {
                    self.partition.clear();
                }
            }
            b'q' => self.has_quit = true,
            _ => skip_action(command, scanner)?,
        }
        Ok(())
    }

    fn size(&self) -> Result<usize> {
        self.vertices.ok_or_else(|| malformed!("the number of vertices, \"n=\", must come first"))
    }

    fn read_vertex(&self, scanner: &mut Scanner<'_, impl Read>) -> Result<u32> {
        let number = scanner.number("a vertex number")?;
        Ok(text::vertex(number, self.origin.into(), self.size()?)? as u32)
    }

    fn read_graph(
        &mut self,
        scanner: &mut Scanner<'_, impl Read>,
        options: &ReadOptions,
    ) -> Result<()> {
        let (vertices, line) = (self.size()?, scanner.source.line);
        let (mut edges, mut current) = (Vec::new(), 0);
        let closed = loop {
            match scanner.peek()? {
                None => {
                    return Err(malformed!("the graph has no final '.'; is the file cut short?"));
                }
                Some(b'-') => return Err(malformed!("deleting an edge with '-' is not supported")),
                Some(end @ (b'.' | b';')) => {
                    scanner.advance();
                    current += 1;
                    if end == b'.' || current as usize >= vertices {
                        break end == b'.';
                    }
                }
                Some(_) => match self.read_vertex(scanner)? {
                    vertex if scanner.eat_after_blanks(b":") => current = vertex,
                    vertex => {
                        options.limits.check_edges(edges.len() as u64 + 1)?;
                        edges.try_reserve(1)?;
                        edges.push([current, vertex]);
                    }
                },
            }
        };
        let (origin, directed) = (self.origin, self.directed || options.directed);
        let progress = Progress::Unreported;
        self.graph = Some(Listing { line, origin, directed, edges, closed, progress });
        Ok(())
    }

    fn read_partition(&self, scanner: &mut Scanner<'_, impl Read>) -> Result<Vec<[u32; 3]>> {
        let mut ranges: Vec<[u32; 3]> = Vec::new();
        scanner.eat(b'=')?;
        let is_list = scanner.eat(b'[')?;
        let mut cell = 0;
        while if is_list { !scanner.eat(b']')? } else { ranges.is_empty() } {
            if scanner.eat(b'|')? {
                // An empty cell takes no number.
                cell = ranges.last().map_or(0, |&[.., last_cell]| last_cell + 1);
                continue;
            }
            let first = self.read_vertex(scanner)?;
            let last =
                if is_list && scanner.eat(b':')? { self.read_vertex(scanner)? } else { first };
            if last < first {
                return Err(malformed!("a range in the partition runs backwards"));
            }
            ranges.try_reserve(1)?;
            ranges.push([first, last, cell]);
        }
        heapsort(&mut ranges[..]);
        if let Some(pair) = ranges.windows(2).find(|pair| pair[1][0] <= pair[0][1]) {
            let vertex = u64::from(pair[1][0]) + u64::from(self.origin);
            return Err(malformed!("vertex {vertex} is in the partition twice"));
        }
        Ok(ranges)
    }

    fn set_partition(&mut self, partition: Vec<[u32; 3]>) {
        let previous = std::mem::replace(&mut self.partition, partition);
        let previous_leads = std::mem::replace(&mut self.partition_leads, true);
        match &mut self.graph {
            Some(Listing { progress: Progress::Unreported, .. }) => {
                self.partition_leads = false;
                if previous_leads {
                    self.replaced_partition = Some(previous);
                }
            }
            Some(graph) => graph.progress = Progress::Recolored,
            None => {}
        }
    }

    fn report(
        &mut self,
        partition: Option<Vec<[u32; 3]>>,
        options: &ReadOptions,
        record: &mut Record,
    ) -> Result<()> {
        let partition = partition.as_ref().unwrap_or(&self.partition);
        let vertices = self.size()?;
        let Some(graph) = &mut self.graph else { return Ok(()) };
        (graph.progress, self.has_yielded) = (Progress::Reported, true);
        record.start(Format::Dreadnaut, graph.line, graph.origin);
        let mut draft = Draft::new(vertices, ReadOptions { directed: graph.directed, ..*options })?;
        for &[from, to] in &graph.edges {
            draft.add(from as usize, to as usize)?;
        }
        if let Some(last_cell) = partition.iter().map(|&[.., cell]| cell).max() {
            (0..vertices).try_for_each(|vertex| draft.builder.set_color(vertex, last_cell + 1))?;
        }
        for &[first, last, cell] in partition {
            (first..=last).try_for_each(|vertex| draft.builder.set_color(vertex as usize, cell))?;
        }
        draft.finish(record)
    }
}

/// Skips a command that leaves the graph and its partition alone, and refuses any other.
fn skip_action(command: u8, scanner: &mut Scanner<'_, impl Read>) -> Result<()> {
    match command {
        b'"' => scanner.skip_quoted()?,
        b'-' if scanner.eat_after_blanks(b">") => scanner.skip_while(|next| next == b'>'),
        b'>' => {
            scanner.skip_while(|next| matches!(next, b'>' | b' '));
            scanner.skip_while(|next| !next.is_ascii_whitespace());
        }
        b'l' | b'w' | b'y' | b'u' | b'k' | b'K' | b'*' | b'G' | b'M' | b'V' | b'S' => {
            scanner.skip_while(|next| matches!(next, b'=' | b' '));
            scanner.eat_adjacent(b"-");
            scanner.skip_while(|next| matches!(next, b'0'..=b'9' | b' ' | b'/'));
        }
        b'P' if !scanner.eat_adjacent(b"P") => {}
        _ if b"+-.;xacmpbzotTv&?@#hHB".contains(&command) => {}
        _ if b"erRjs_%<iIOFP".contains(&command) => {
            let command = char::from(command);
            return Err(malformed!(
                "the command '{command}' changes the graph, and is not supported"
            ));
        }
        _ => return Err(malformed!("{} is not a dreadnaut command", excerpt(&[command]))),
    }
    Ok(())
}
