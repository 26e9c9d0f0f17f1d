//! The host's side of the protocol.

use super::answer::{Answer, UNEXPECTED};
use super::channel::Channel;
use super::upload::{lay_out, opening, outline};
use super::{Board, CHUNK, ClientError, Fault, FrameError, Outcome, Question};
use super::{Request, Response, Usage};
use crate::{Canonical, Comparison, Config, Graph, Group, Index, Observer, Scheme, Stats};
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
    longest_silence: Option<u32>,
    /// Whether the caller wants the count, and the board has not refused it.
    counts_work: bool,
}

impl<L: Read + Write, I: Index> Client<L, I> {
    /// A client that gives up when the board sends no response for the length of `patience`.
    pub fn new(link: L, patience: Duration) -> Self {
        let channel = Channel::new(link, patience);
        let (answer, usage) = Default::default();
        Self { channel, answer, usage, longest_silence: None, counts_work: false }
    }

    /// Passes the board's stream of defmt logs to `on_log`. Otherwise it is dropped.
    pub fn on_log(&mut self, on_log: impl FnMut(&[u8]) + Send + 'static) {
        self.channel.on_log = alloc::boxed::Box::new(on_log);
    }

    /// Brings the board to rest, whatever it was doing. Call this first, and again after an error.
    pub fn greet(&mut self) -> Result<Board, ClientError> {
        self.channel.greet()
    }

    /// Asks for [`Stats::work`] with each later job, as a limit on work also does. Otherwise, and from
    /// firmware that is too old, it is zero.
    pub fn count_work(&mut self) {
        self.counts_work = true;
    }

    /// If the last job's work was counted: the most ticks that its solver took between two reports of
    /// progress, which a watchdog has to allow.
    pub fn longest_silence(&self) -> Option<u32> {
        self.longest_silence
    }

    /// Finds the automorphism group. Of the progress, the observer gets only the count of nodes.
    pub fn automorphisms(
        &mut self,
        graph: Graph<'_, I>,
        config: Config,
        observer: &mut dyn Observer<I>,
    ) -> Result<(Group<'_, I>, Usage), ClientError> {
        self.upload(Question::Group(outline(graph)), &[graph], config)?;
        let ending = self.solve(graph, observer)?;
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
        let question = Question::Isomorphism(outline(first), outline(second));
        self.upload(question, &[first, second], config)?;
        let ending = self.solve(first, observer)?;
        Ok((self.answer.comparison(ending, [first, second])?, self.usage))
    }

    /// Finds the canonical labelling, whose [`key`](Canonical::key) is the one that a host finds.
    ///
    /// The labels are checked to be a permutation, so the key is always that of an isomorphic
    /// graph. Only another search could check that they are canonical.
    pub fn canonical<'a>(
        &'a mut self,
        graph: Graph<'a, I>,
        config: Config,
        observer: &mut dyn Observer<I>,
    ) -> Result<(Canonical<'a, I>, Usage), ClientError> {
        let question = match config.scheme {
            Scheme::One => Question::Canonical(outline(graph)),
            Scheme::Two => Question::CanonicalTwo(outline(graph)),
        };
        self.upload(question, &[graph], config)?;
        let ending = self.solve(graph, observer)?;
        Ok((self.answer.canonical(ending, graph, config.scheme)?, self.usage))
    }

    fn solve(
        &mut self,
        first: Graph<'_, I>,
        observer: &mut dyn Observer<I>,
    ) -> Result<(Outcome, Stats), ClientError> {
        (self.answer, self.longest_silence) = Default::default();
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
                    Response::Worked { work, longest_silence } => {
                        (progress.work, self.longest_silence) = (work, Some(longest_silence));
                    }
                    Response::Solved { outcome, stats, usage } => {
                        self.usage = usage;
                        return Ok(Some((outcome, Stats { work: progress.work, ..stats })));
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
        question: Question,
        graphs: &[Graph<'_, I>],
        config: Config,
    ) -> Result<(), ClientError> {
        let request = opening(question, config);
        self.channel.deliver(&request).map_err(|error| explain(error, &request))?;
        if self.counts_work || config.max_work.is_some() {
            match self.channel.deliver(&Request::CountWork { max_work: config.max_work }) {
                Err(ClientError::Refused(_)) if config.max_work.is_some() => {
                    return Err(ClientError::Refused(Fault::NoCountOfWork));
                }
                // The refusal has dropped the job.
                Err(ClientError::Refused(_)) => {
                    self.counts_work = false;
                    self.channel.deliver(&request)?;
                }
                delivered => delivered?,
            }
        }
        let mut data = Vec::new();
        graphs.iter().for_each(|&graph| lay_out(graph, &mut data));
        for (offset, bytes) in (0..).step_by(CHUNK).zip(data.chunks(CHUNK)) {
            self.channel.deliver(&Request::Data { offset, bytes })?;
        }
        Ok(())
    }
}

/// Firmware can only call a newer request unknown. This names what such firmware lacks.
fn explain(error: ClientError, request: &Request<'_>) -> ClientError {
    const UNKNOWN: Fault = Fault::Frame(FrameError::Malformed);
    match (error, request) {
        (ClientError::Refused(UNKNOWN), Request::Ask { question: Question::Canonical(_), .. }) => {
            ClientError::Refused(Fault::NoCanonicalForms)
        }
        (ClientError::Refused(UNKNOWN), Request::Ask { question, .. })
            if question.scheme() == Scheme::Two =>
        {
            ClientError::NoSchemeTwo
        }
        (ClientError::Refused(UNKNOWN | Fault::NoEdgeKinds), Request::Ask { .. }) => {
            ClientError::Unsupported
        }
        (error, _) => error,
    }
}
