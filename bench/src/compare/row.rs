//! What all the solvers did on one graph in one numbering.

use super::numbering::Numbering;
use crate::measure::Outcome;
use crate::ratio::Ratio;
use crate::solvers::{Answer, Mode, Solver};
use std::fmt;

/// The rows that make one line of the summary.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Series {
    pub mode: Mode,
    pub set: String,
    pub coverage: Coverage,
}

/// The numberings of each graph in a series.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Coverage {
    /// Version 1 of the data file has a series for the given numbering,
    OnlyGiven,
    /// and another for one shuffle, whose seed it does not record.
    OnlyShuffled,
    /// Any number of them, each of which its row names.
    Several,
}

impl fmt::Display for Series {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shuffled = if self.coverage == Coverage::OnlyShuffled { ", shuffled" } else { "" };
        write!(f, "{}, {}{shuffled}", self.mode.title(), self.set)
    }
}

#[derive(Clone)]
pub struct Row {
    pub series: Series,
    pub name: String,
    pub vertices: usize,
    /// Only a series of [`Coverage::Several`] names them.
    pub numbering: Option<Numbering>,
    pub outcomes: Vec<(Solver, Outcome)>,
    /// Untimed answers that the others must agree with, and their sources.
    pub references: Vec<(&'static str, Answer)>,
    /// Checks that could not be made.
    pub notes: Vec<String>,
}

impl Row {
    pub fn new(series: Series, name: &str, vertices: usize, solvers: &[Solver]) -> Self {
        let outcomes = solvers.iter().map(|&solver| (solver, Outcome::CutOff(0.0))).collect();
        Self {
            series,
            name: name.into(),
            vertices,
            numbering: None,
            outcomes,
            references: Vec::new(),
            notes: Vec::new(),
        }
    }

    /// The numbering, as the data file spells it.
    pub fn numbering_word(&self) -> String {
        match self.numbering {
            Some(numbering) => numbering.to_string(),
            None if self.series.coverage == Coverage::OnlyShuffled => "shuffled".into(),
            None => Numbering::Given.to_string(),
        }
    }

    pub fn outcome(&self, wanted: Solver) -> Option<&Outcome> {
        self.outcomes.iter().find(|(solver, _)| *solver == wanted).map(|(_, outcome)| outcome)
    }

    pub fn own(&self) -> Option<&Outcome> {
        self.outcome(Solver::Vsep)
    }

    fn peers(&self) -> impl Iterator<Item = &Outcome> {
        self.outcomes.iter().filter(|(solver, _)| solver.is_peer()).map(|(_, peer)| peer)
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
    pub fn problems(&self) -> Vec<String> {
        let mut problems = self.notes.clone();
        match self.own() {
            Some(Outcome::Failed(cause)) => problems.push(format!("Vsep failed: {cause}")),
            Some(Outcome::CutOff(cap)) => problems.push(format!("Vsep took over {cap} s")),
            Some(Outcome::Done(answer)) if answer.unproven && self.series.mode != Mode::Auto => {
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
        let line =
            |problem| format!("{}, numbering {}: {problem}", self.name, self.numbering_word());
        problems.into_iter().map(line).collect()
    }
}

/// A line of progress.
impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:28} {:5}", self.name, self.numbering_word())?;
        for (solver, outcome) in &self.outcomes {
            match outcome {
                Outcome::Failed(cause) => write!(f, "  {} failed ({cause})", solver.name())?,
                _ => write!(f, "  {} {outcome:>8} ms", solver.name())?,
            }
        }
        self.ratio().map_or(Ok(()), |ratio| write!(f, "  ratio {ratio}"))
    }
}

#[cfg(test)]
impl Row {
    /// A row with the times of Vsep, Traces, nauty and the baseline.
    pub fn timed(name: &str, times: [&str; 4]) -> Self {
        let solvers = [Solver::Vsep, Solver::Traces, Solver::Nauty, Solver::Baseline];
        let outcomes = solvers.into_iter().zip(times.map(|time| time.parse().unwrap())).collect();
        let series = Series { mode: Mode::Group, set: "set".into(), coverage: Coverage::Several };
        Self { outcomes, ..Self::new(series, name, 0, &[]) }
    }
}

#[test]
fn a_ratio_floors_short_times_and_says_when_it_is_a_bound() {
    let ratio = |own, traces, nauty| Row::timed("", [own, traces, nauty, "1"]).ratio().unwrap();
    assert_eq!(ratio("0.1", "4", "2").to_string(), "0.500");
    assert_eq!(ratio("2000", "> 30000", "> 10000").to_string(), "< 0.200");
    assert_eq!(ratio("> 30000", "15000", "> 10000").to_string(), "> 2.00");
}
