//! What all the solvers did on one graph.

use super::Mode;
use crate::measure::Outcome;
use crate::publish::{figure, milliseconds};
use crate::solvers::{Answer, Solver};
use std::fmt;

/// Shorter times count as this in a ratio.
const FLOOR_SECONDS: f64 = 0.001;

pub struct Row {
    pub name: String,
    pub vertices: usize,
    pub outcomes: Vec<(Solver, Outcome)>,
    /// Untimed answers that the others must agree with, and their sources.
    pub references: Vec<(&'static str, Answer)>,
    /// Checks that could not be made.
    pub notes: Vec<String>,
}

/// Vsep's time over a peer's. A solver that was cut off counts with its cap.
#[derive(Clone, Copy)]
pub struct Ratio {
    pub value: f64,
    pub own_finished: bool,
    pub peer_finished: bool,
}

impl Ratio {
    fn new(own: &Outcome, peer: &Outcome) -> Option<Self> {
        Some(Self {
            value: seconds(own)?.max(FLOOR_SECONDS) / seconds(peer)?.max(FLOOR_SECONDS),
            own_finished: own.answer().is_some(),
            peer_finished: peer.answer().is_some(),
        })
    }
}

impl Row {
    pub fn new(name: &str, vertices: usize, solvers: &[Solver]) -> Self {
        let outcomes = solvers.iter().map(|&solver| (solver, Outcome::CutOff(0.0))).collect();
        Self { name: name.into(), vertices, outcomes, references: Vec::new(), notes: Vec::new() }
    }

    fn outcome(&self, wanted: Solver) -> Option<&Outcome> {
        self.outcomes.iter().find(|(solver, _)| *solver == wanted).map(|(_, outcome)| outcome)
    }

    pub fn own(&self) -> Option<&Outcome> {
        self.outcome(Solver::Vsep)
    }

    fn peers(&self) -> impl Iterator<Item = &Outcome> {
        self.outcomes.iter().filter(|(solver, _)| *solver != Solver::Vsep).map(|(_, peer)| peer)
    }

    /// The seconds of the fastest peer that finished.
    pub fn best_peer(&self) -> Option<f64> {
        self.peers().filter_map(Outcome::answer).map(|answer| answer.seconds).reduce(f64::min)
    }

    /// Vsep over the fastest peer that finished or, if none did, over the least cap.
    pub fn ratio(&self) -> Option<Ratio> {
        let (own, any_finished) = (self.own()?, self.best_peer().is_some());
        let ratios = self.peers().filter_map(|peer| Ratio::new(own, peer));
        let ratios = ratios.filter(|ratio| ratio.peer_finished == any_finished);
        ratios.max_by(|a, b| a.value.total_cmp(&b.value))
    }

    pub fn ratio_to(&self, peer: Solver) -> Option<Ratio> {
        Ratio::new(self.own()?, self.outcome(peer)?)
    }

    /// Every disagreement, and every way in which Vsep gave less than the mode promises.
    pub fn problems(&self, mode: Mode) -> Vec<String> {
        let mut problems = self.notes.clone();
        match self.own() {
            Some(Outcome::Failed(cause)) => problems.push(format!("Vsep failed: {cause}")),
            Some(Outcome::CutOff(cap)) => problems.push(format!("Vsep took over {cap} s")),
            Some(Outcome::Done(answer)) if answer.unproven && mode != Mode::Auto => {
                problems.push("Vsep gave no proof".into());
            }
            _ => {}
        }
        let timed = self.outcomes.iter().filter_map(|(by, run)| Some((by.name(), run.answer()?)));
        let answers: Vec<_> =
            timed.chain(self.references.iter().map(|(by, it)| (*by, it))).collect();
        for (index, (first, answer)) in answers.iter().enumerate() {
            problems.extend(answers[index + 1..].iter().filter_map(|(second, other)| {
                Some(format!("{first} and {second} differ in the {}", answer.conflict(other)?))
            }));
        }
        problems.into_iter().map(|problem| format!("{}: {problem}", self.name)).collect()
    }
}

/// The time that a run took, or was given.
pub fn seconds(outcome: &Outcome) -> Option<f64> {
    match outcome {
        Outcome::Done(answer) => Some(answer.seconds),
        Outcome::CutOff(cap) => Some(*cap),
        Outcome::Failed(_) => None,
    }
}

pub fn time_cell(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Done(answer) if answer.unproven => format!("{}†", milliseconds(answer.seconds)),
        Outcome::Done(answer) => milliseconds(answer.seconds),
        Outcome::CutOff(cap) => format!("> {}", milliseconds(*cap)),
        Outcome::Failed(_) => "failed".into(),
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = match (self.own_finished, self.peer_finished) {
            (true, true) => "",
            (true, false) => "< ",
            (false, true) => "> ",
            (false, false) => "unknown, by the caps ",
        };
        write!(f, "{bound}{}", figure(self.value))
    }
}

/// A line of progress.
impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:28}", self.name)?;
        for (solver, outcome) in &self.outcomes {
            write!(f, "  {} {:>8} ms", solver.name(), time_cell(outcome))?;
            if let Outcome::Failed(cause) = outcome {
                write!(f, " ({cause})")?;
            }
        }
        self.ratio().map_or(Ok(()), |ratio| write!(f, "  ratio {ratio}"))
    }
}

#[test]
fn a_ratio_floors_short_times_and_says_when_it_is_a_bound() {
    let done = |seconds| Outcome::Done(Answer { seconds, ..Answer::default() });
    let ratio = |own, traces, nauty| {
        let outcomes = vec![(Solver::Vsep, own), (Solver::Traces, traces), (Solver::Nauty, nauty)];
        Row { outcomes, ..Row::new("", 0, &[]) }.ratio().unwrap().to_string()
    };
    assert_eq!(ratio(done(0.0001), done(0.004), done(0.002)), "0.500");
    assert_eq!(ratio(done(2.0), Outcome::CutOff(30.0), Outcome::CutOff(10.0)), "< 0.200");
    assert_eq!(ratio(Outcome::CutOff(30.0), done(15.0), Outcome::CutOff(10.0)), "> 2.00");
}
