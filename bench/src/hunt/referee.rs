//! Runs the solvers for a hunt, each for no longer than its question needs.

use crate::measure::{Job, Outcome, Timing};
use crate::ratio::FLOOR_SECONDS;
use crate::solvers::{Answer, Mode, Solver, dejavu};

/// Appeals are rare, so they may take long.
const APPEAL_SECONDS: f64 = 10.0;

/// A peer, and what came of its run.
pub type PeerRun = (Solver, Outcome);

pub struct Referee {
    /// The seconds after which Vsep is stopped.
    pub cap: f64,
    /// The seconds that a peer gets to confirm an answer.
    check_cap: f64,
    /// Those that most often finish come first.
    pub peers: Vec<Solver>,
}

impl Referee {
    pub fn new(cap: f64, check_cap: f64) -> Self {
        let dejavu = dejavu::version().map(|_| Solver::Dejavu);
        let peers = dejavu.into_iter().chain([Solver::Traces, Solver::Bliss, Solver::Nauty]);
        Self { cap, check_cap, peers: peers.collect() }
    }

    pub fn own(&self, job: Job) -> Outcome {
        run(Solver::Vsep, job, self.cap)
    }

    /// The better of `first` and a second run, since one slow run may be the machine's fault.
    pub fn own_again(&self, job: Job, first: &Outcome) -> Outcome {
        match first.answer().map(|answer| run(Solver::Vsep, job, answer.seconds)) {
            None | Some(Outcome::CutOff(_)) => first.clone(),
            Some(again) => again,
        }
    }

    /// Every peer that takes the job, each cut off at `cap` or as soon as it is behind another.
    pub fn race(&self, job: Job, mut cap: f64) -> Vec<PeerRun> {
        let run_within_cap = |peer| {
            let outcome = run(peer, job, cap);
            cap = outcome.answer().map_or(cap, |answer| answer.seconds.min(cap));
            (peer, outcome)
        };
        self.peers_for(job).map(run_within_cap).collect()
    }

    /// The first answer that an exact peer gives in a short time.
    pub fn check(&self, job: Job) -> Option<PeerRun> {
        let exact = self.peers_for(job).filter(|&peer| peer != Solver::Dejavu);
        exact.map(|peer| (peer, run(peer, job, self.check_cap))).find(|it| it.1.answer().is_some())
    }

    /// Traces can merge the orbits of pendant vertices. So where it differs from Vsep, nauty answers
    /// in its place, if nauty finishes.
    pub fn appeal(&self, job: Job, own: &Answer, runs: &mut [PeerRun]) {
        for (peer, outcome) in runs.iter_mut().filter(|(peer, _)| *peer == Solver::Traces) {
            if outcome.answer().is_some_and(|answer| answer.conflict(own).is_some())
                && let second @ Outcome::Done(_) = run(Solver::Nauty, job, APPEAL_SECONDS)
            {
                (*peer, *outcome) = (Solver::Nauty, second);
            }
        }
    }

    fn peers_for(&self, job: Job) -> impl Iterator<Item = Solver> {
        let outline = job.graph.outline;
        self.peers.iter().copied().filter(move |peer| match peer {
            Solver::Dejavu => outline.is_simple() && job.mode == Mode::Group,
            Solver::Traces => !outline.directed,
            _ => true,
        })
    }
}

fn run(solver: Solver, job: Job, cap: f64) -> Outcome {
    Timing::processor().once(solver, job, cap.max(FLOOR_SECONDS))
}

/// The peers that finished.
pub fn answers(runs: &[PeerRun]) -> impl Iterator<Item = (Solver, &Answer)> {
    runs.iter().filter_map(|(peer, run)| Some((*peer, run.answer()?)))
}

pub fn fastest(runs: &[PeerRun]) -> Option<&PeerRun> {
    let finished = runs.iter().filter_map(|run| Some((run, run.1.answer()?.seconds)));
    finished.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(run, _)| run)
}
