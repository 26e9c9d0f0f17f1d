//! The tasks that each seed sets, and what Vsep and the peers made of one.

use super::case::Member;
use super::referee::{PeerRun, Referee, answers, fastest};
use crate::measure::{Job, Outcome};
use crate::ratio::Ratio;
use crate::solvers::Mode;
use crate::staged::Staged;
use std::fmt;
use vsep::Scheme;

/// A cliff is a run that takes both longer than this and more than this many times the best peer.
pub const CLIFF_SECONDS: f64 = 0.1;
pub const CLIFF_RATIO: f64 = 5.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Task {
    Group(Member),
    Canonical(Scheme, Member),
    Isomorphism(Member, Member),
}

pub const TASKS: [Task; 15] = [
    Task::Group(Member::Graph),
    Task::Group(Member::Copy),
    Task::Group(Member::Third),
    Task::Group(Member::Built),
    Task::Group(Member::Grown),
    Task::Canonical(Scheme::One, Member::Graph),
    Task::Canonical(Scheme::One, Member::Copy),
    Task::Canonical(Scheme::One, Member::Lookalike),
    Task::Canonical(Scheme::Two, Member::Graph),
    Task::Canonical(Scheme::Two, Member::Copy),
    Task::Canonical(Scheme::Two, Member::Lookalike),
    Task::Isomorphism(Member::Graph, Member::Copy),
    Task::Isomorphism(Member::Copy, Member::Graph),
    Task::Isomorphism(Member::Graph, Member::Lookalike),
    Task::Isomorphism(Member::Lookalike, Member::Graph),
];

impl Task {
    pub fn mode(self) -> Mode {
        match self {
            Self::Group(_) => Mode::Group,
            Self::Canonical(Scheme::One, _) => Mode::Canonical,
            Self::Canonical(..) => Mode::SchemeTwo,
            Self::Isomorphism(..) => Mode::Isomorphism,
        }
    }

    /// The job on a case's graphs, if it has the ones that are needed.
    pub fn job(self, graphs: &[Staged]) -> Option<Job<'_>> {
        let (first, second) = match self {
            Self::Group(member) | Self::Canonical(_, member) => (member, None),
            Self::Isomorphism(first, second) => (first, Some(graphs.get(second as usize)?)),
        };
        Some(Job { second, ..Job::new(self.mode(), graphs.get(first as usize)?) })
    }

    /// Whether it asks for the group of the seed's own graph, in some numbering.
    pub fn is_numbering(self) -> bool {
        matches!(self, Self::Group(member) if member != Member::Grown)
    }

    /// Whether the two differ at most in the numbering of a graph or in the order of a pair.
    pub fn is_like(self, other: Self) -> bool {
        match (self, other) {
            (Self::Isomorphism(..), Self::Isomorphism(..)) => self.compared() == other.compared(),
            _ => self == other || (self.is_numbering() && other.is_numbering()),
        }
    }

    /// The member that this task's answer compares with the graph.
    pub fn compared(self) -> Option<Member> {
        match self {
            Self::Group(_) | Self::Canonical(_, Member::Graph) => None,
            Self::Canonical(_, other) | Self::Isomorphism(Member::Graph, other) => Some(other),
            Self::Isomorphism(other, _) => Some(other),
        }
    }
}

/// The arguments of the `vsep` command that repeats the task on the files of `--write`.
impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Group(member) => write!(f, "aut {}", member.name()),
            Self::Canonical(Scheme::One, member) => write!(f, "canon {}", member.name()),
            Self::Canonical(_, member) => write!(f, "canon --scheme 2 {}", member.name()),
            Self::Isomorphism(first, second) => write!(f, "iso {} {}", first.name(), second.name()),
        }
    }
}

pub struct Trial {
    pub task: Task,
    pub own: Outcome,
    /// Only those that were raced, or that confirmed the answer.
    pub peers: Vec<PeerRun>,
}

impl Trial {
    pub fn is_slow(&self) -> bool {
        self.own.seconds().is_some_and(|seconds| seconds > CLIFF_SECONDS)
    }

    /// Gives the peers the time within which one of them would make this run a cliff.
    pub fn race(&mut self, referee: &Referee, job: Job) {
        self.peers = referee.race(job, self.own.seconds().unwrap_or(referee.cap) / CLIFF_RATIO);
        if self.is_cliff() {
            self.own = referee.own_again(job, &self.own);
        }
    }

    pub fn ratio(&self) -> Option<Ratio> {
        Ratio::new(&self.own, &fastest(&self.peers)?.1)
    }

    pub fn is_cliff(&self) -> bool {
        self.is_slow() && self.ratio().is_some_and(|ratio| ratio.value > CLIFF_RATIO)
    }

    /// Whether only a peer can confirm Vsep's answer, and none has. The other numberings must agree
    /// with the first, and a mapping is checked directly.
    pub fn is_unchecked(&self) -> bool {
        let needs_a_peer = self.own.answer().is_some_and(|own| match self.task {
            Task::Group(Member::Graph | Member::Grown) => true,
            Task::Isomorphism(Member::Graph, Member::Lookalike) => own.isomorphic == Some(false),
            _ => false,
        });
        needs_a_peer && answers(&self.peers).all(|(_, answer)| answer.unproven)
    }
}

#[test]
fn a_cliff_is_both_slow_and_far_behind_a_peer_that_finished() {
    let is_cliff = |[own, peer]: [&str; 2]| {
        let peers = vec![(crate::solvers::Solver::Bliss, peer.parse().unwrap())];
        Trial { task: Task::Group(Member::Graph), own: own.parse().unwrap(), peers }.is_cliff()
    };
    let times = [["200", "30"], ["200", "50"], ["90", "1"], ["200", "> 30"]];
    assert_eq!(times.map(is_cliff), [true, false, false, false]);
}
