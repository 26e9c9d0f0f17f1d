//! The host's side of the protocol.

use super::answer::{Answer, UNEXPECTED};
use super::channel::Channel;
use super::{Board, CHUNK, ClientError, Outcome, Request, Response, Shape, Usage};
use crate::{Comparison, Config, Graph, Group, Index, Observer, Stats};
use alloc::vec::Vec;
use core::time::Duration;
use std::io::{Read, Write};

/// Solves graphs on a board, as a [`Solver`](crate::Solver) does locally.
///
/// Each generator and mapping is checked against the graph before the caller sees it.
/// Reads from the link `L` must time out, after a tenth of a second or so.
///
/// ```
/// use std::io::{Read, Write};
/// use std::time::Duration;
/// use vsep::wire::{Client, ClientError};
/// use vsep::{Config, Graph};
///
/// fn count_orbits(port: impl Read + Write, graph: Graph<'_>) -> Result<usize, ClientError> {
///     let mut client = Client::new(port, Duration::from_secs(20));
///     client.greet()?;
///     let (group, _usage) = client.automorphisms(graph, Config::new(), &mut ())?;
///     Ok(group.orbit_count())
/// }
///
/// let (closed_port, point) = (std::io::empty(), Graph::new(&[0, 0], &[])?);
/// assert!(matches!(count_orbits(closed_port, point), Err(ClientError::Io(_))));
/// # Ok::<(), vsep::GraphError>(())
/// ```
pub struct Client<L, I: Index = u32> {
    channel: Channel<L>,
    answer: Answer<I>,
    usage: Usage,
}

impl<L: Read + Write, I: Index> Client<L, I> {
    /// A client that gives up when the board sends no response for the length of `patience`.
    pub fn new(link: L, patience: Duration) -> Self {
        let channel = Channel::new(link, patience);
        Self { channel, answer: Answer::default(), usage: Usage::default() }
    }

    /// Passes the board's stream of defmt logs to `on_log`. Otherwise it is dropped.
    pub fn on_log(&mut self, on_log: impl FnMut(&[u8]) + Send + 'static) {
        self.channel.on_log = alloc::boxed::Box::new(on_log);
    }

    /// Brings the board to rest, whatever it was doing. Call this first, and again after an error.
    pub fn greet(&mut self) -> Result<Board, ClientError> {
        self.channel.greet()
    }

    /// Finds the automorphism group. Of the progress, the observer gets only the count of nodes.
    pub fn automorphisms(
        &mut self,
        graph: Graph<'_, I>,
        config: Config,
        observer: &mut dyn Observer<I>,
    ) -> Result<(Group<'_, I>, Usage), ClientError> {
        let ending = self.run(graph, None, config, observer)?;
        Ok((self.answer.group(ending, graph)?, self.usage))
    }

    /// Tests whether two graphs are isomorphic.
    pub fn isomorphism(
        &mut self,
        first: Graph<'_, I>,
        second: Graph<'_, I>,
        config: Config,
        observer: &mut dyn Observer<I>,
    ) -> Result<(Comparison<'_, I>, Usage), ClientError> {
        if !first.kinds_match(&second) {
            return Err(ClientError::Unsupported);
        }
        let ending = self.run(first, Some(second), config, observer)?;
        Ok((self.answer.comparison(ending, [first, second])?, self.usage))
    }

    fn run(
        &mut self,
        first: Graph<'_, I>,
        second: Option<Graph<'_, I>>,
        config: Config,
        observer: &mut dyn Observer<I>,
    ) -> Result<(Outcome, Stats), ClientError> {
        self.upload(first, second, config)?;
        self.answer = Answer::default();
        self.channel.send(&Request::Solve)?;
        let mut progress = Stats::default();
        let mut cancelled = false;
        loop {
            let ending = self.channel.receive(|response| {
                match response {
                    Response::Working { nodes } => progress.nodes = nodes,
                    Response::Part { list, last, bytes } => {
                        self.answer.extend((list, last, bytes), first, observer)?;
                    }
                    Response::Solved { outcome, stats, usage } => {
                        self.usage = usage;
                        return Ok(Some((outcome, stats)));
                    }
                    _ => return Err(UNEXPECTED),
                }
                Ok(None)
            })?;
            if let Some(ending) = ending {
                return Ok(ending);
            }
            if !cancelled && observer.progress(&progress).is_break() {
                cancelled = true;
                self.channel.interrupt()?;
            }
        }
    }

    fn upload(
        &mut self,
        first: Graph<'_, I>,
        second: Option<Graph<'_, I>>,
        config: Config,
    ) -> Result<(), ClientError> {
        let shapes = (shape(first)?, second.map(shape).transpose()?);
        self.channel.deliver(&Request::Begin { first: shapes.0, second: shapes.1, config })?;
        let mut data = Vec::new();
        for graph in core::iter::once(first).chain(second) {
            lay_out(graph, &mut data);
        }
        for (offset, bytes) in (0..).step_by(CHUNK).zip(data.chunks(CHUNK)) {
            self.channel.deliver(&Request::Data { offset, bytes })?;
        }
        Ok(())
    }
}

fn shape<I: Index>(graph: Graph<'_, I>) -> Result<Shape, ClientError> {
    if graph.has_kinds() {
        return Err(ClientError::Unsupported);
    }
    let (vertices, arcs) = (graph.vertex_count() as u32, graph.arc_count() as u32);
    Ok(Shape { vertices, arcs, colored: graph.has_colors() })
}

/// Appends a graph that a board has accepted, and whose vertices therefore fit in 16 bits.
fn lay_out<I: Index>(graph: Graph<'_, I>, data: &mut Vec<u8>) {
    let vertices = || 0..graph.vertex_count();
    let offsets = core::iter::once(0).chain(vertices().map(|vertex| graph.arcs(vertex).end as u32));
    let colors = vertices().filter(|_| graph.has_colors()).map(|vertex| graph.color(vertex));
    data.extend(offsets.chain(colors).flat_map(u32::to_le_bytes));
    let neighbors = vertices().flat_map(|vertex| graph.adjacent(vertex));
    data.extend(neighbors.flat_map(|neighbor| (neighbor.at() as u16).to_le_bytes()));
    data.resize(data.len().next_multiple_of(4), 0);
}
