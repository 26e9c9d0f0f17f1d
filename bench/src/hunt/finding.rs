//! Runs the tasks of one seed, and checks their answers against each other.

use super::case::{Case, Member};
use super::growth::Growth;
use super::referee::{Referee, answers};
use super::trial::{TASKS, Task, Trial};
use crate::measure::{Job, Outcome};
use crate::solvers::{Answer, Mode, Solver};
use crate::staged::Staged;
use anyhow::Result;

/// All the trials of one seed.
pub struct Finding {
    pub seed: u64,
    pub recipe: String,
    pub vertices: usize,
    pub trials: Vec<Trial>,
    pub growth: Option<Growth>,
}

impl Finding {
    pub fn new(case: Case, modes: &[Mode], referee: &Referee) -> Result<Self> {
        let graphs = case.graphs.iter().map(|graph| Staged::new(graph.as_graph()));
        let graphs = graphs.collect::<Result<Vec<_>>>()?;
        let mut runs = run_own(modes, &graphs, referee);
        ask_peers(&mut runs, referee);
        let growth = growth(&mut runs, referee);
        for (Trial { own, peers, .. }, job) in &mut runs {
            if let Some(own) = own.answer() {
                referee.appeal(*job, own, peers);
            }
        }
        let trials = runs.into_iter().map(|(trial, _)| trial).collect();
        let vertices = graphs[0].outline.vertices;
        Ok(Self { seed: case.seed, recipe: case.recipe, vertices, trials, growth })
    }

    pub fn has_growth_cliff(&self) -> bool {
        self.growth.as_ref().is_some_and(Growth::is_cliff)
    }

    /// Everyone's word on whether `member` is isomorphic to the graph.
    pub fn verdicts(&self, member: Member) -> Vec<(String, bool)> {
        let form = |trial: &Trial| trial.own.answer()?.form;
        let mut verdicts = Vec::new();
        if member == Member::Copy {
            verdicts.push(("the construction".to_owned(), true));
        }
        for trial in self.trials.iter().filter(|trial| trial.task.compared() == Some(member)) {
            let is_reference =
                |it: &&Trial| it.task.mode() == trial.task.mode() && it.task.compared().is_none();
            let reference = self.trials.iter().find(is_reference);
            let by_key = form(trial).zip(reference.and_then(form)).map(|(one, other)| one == other);
            verdicts.extend(by_key.map(|same| ("Vsep's keys".to_owned(), same)));
            let own = trial.own.answer().map(|answer| (Solver::Vsep, answer));
            verdicts.extend(answers(&trial.peers).chain(own).filter_map(|(solver, answer)| {
                Some((format!("{} in {}", solver.name(), trial.task), answer.isomorphic?))
            }));
        }
        verdicts
    }

    pub fn wrong_answers(&self) -> Vec<String> {
        let mut wrong = Vec::new();
        for Trial { task, own, peers } in &self.trials {
            match own {
                Outcome::Failed(cause) => wrong.push(format!("{task}: Vsep failed: {cause}")),
                Outcome::Done(own) if own.unproven => wrong.push(format!("{task}: no proof")),
                Outcome::Done(own) => {
                    let proven = answers(peers).filter(|(_, answer)| !answer.unproven);
                    wrong.extend(proven.filter_map(|(peer, answer)| {
                        let what = own.conflict(answer)?;
                        Some(format!("{task}: Vsep and {} differ in the {what}", peer.name()))
                    }));
                }
                Outcome::CutOff(_) => {}
            }
        }
        let numberings = self.trials.iter().filter(|trial| trial.task.is_numbering());
        let orders: Vec<_> = numberings
            .filter_map(|it| Some(Answer { orbits: None, ..*it.own.answer()? }))
            .collect();
        if orders.iter().any(|order| order.conflict(&orders[0]).is_some()) {
            wrong.push("the order depends on the numbering".into());
        }
        for member in [Member::Copy, Member::Lookalike] {
            let verdicts = self.verdicts(member);
            if verdicts.iter().any(|(_, verdict)| *verdict != verdicts[0].1) {
                wrong.push(format!("is the {} isomorphic? {verdicts:?}", member.name()));
            }
        }
        wrong
    }
}

/// Vsep's run on each task, unless it was cut off on a like one, which is then the slowest anyway.
fn run_own<'a>(modes: &[Mode], graphs: &'a [Staged], referee: &Referee) -> Vec<(Trial, Job<'a>)> {
    let (mut runs, mut cut_off) = (Vec::new(), Vec::new());
    for task in TASKS.into_iter().filter(|task| modes.contains(&task.mode())) {
        let smaller =
            if task == Task::Group(Member::Grown) { Task::Group(Member::Graph) } else { task };
        if let Some(job) =
            task.job(graphs).filter(|_| !cut_off.iter().any(|&it| smaller.is_like(it)))
        {
            let own = referee.own(job);
            cut_off.extend(matches!(own, Outcome::CutOff(_)).then_some(task));
            runs.push((Trial { task, own, peers: Vec::new() }, job));
        }
    }
    runs
}

/// Races the slowest of like runs, if it is slow enough to be a cliff, and has answers confirmed.
fn ask_peers(runs: &mut [(Trial, Job)], referee: &Referee) {
    let times = Vec::from_iter(runs.iter().map(|(trial, _)| (trial.task, trial.own.seconds())));
    for (trial, job) in runs {
        let mut like = times.iter().filter(|(task, _)| task.is_like(trial.task));
        if trial.is_slow() && like.all(|&(_, seconds)| seconds <= trial.own.seconds()) {
            trial.race(referee, *job);
        }
        if trial.is_unchecked() {
            trial.peers.extend(referee.check(*job));
        }
    }
}

fn growth(runs: &mut [(Trial, Job)], referee: &Referee) -> Option<Growth> {
    let place = |member| runs.iter().position(|(trial, _)| trial.task == Task::Group(member));
    let places = [place(Member::Graph)?, place(Member::Grown)?];
    let [(small, small_job), (large, large_job)] = runs.get_disjoint_mut(places).ok()?;
    Some(Growth::measure(referee, [*small_job, *large_job], small, large))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn trial(task: Task, own: Answer, peer: Answer) -> Trial {
        Trial { task, own: Outcome::Done(own), peers: vec![(Solver::Bliss, Outcome::Done(peer))] }
    }

    fn wrong_answers(trials: impl Into<Vec<Trial>>) -> usize {
        let trials = trials.into();
        Finding { seed: 0, recipe: String::new(), vertices: 1, trials, growth: None }
            .wrong_answers()
            .len()
    }

    fn group(member: Member, own: &str, peer: &str) -> Trial {
        let [own, peer] = [own, peer].map(|digits| Answer::with_digits(digits).unwrap());
        trial(Task::Group(member), own, peer)
    }

    #[test]
    fn a_different_order_is_a_wrong_answer() {
        assert_eq!(wrong_answers([group(Member::Graph, "6", "6")]), 0);
        assert_eq!(wrong_answers([group(Member::Graph, "3", "6")]), 1);
    }

    #[test]
    fn every_numbering_must_give_one_order_and_the_grown_graph_need_not() {
        let beside =
            |member| wrong_answers([group(Member::Graph, "6", "6"), group(member, "3", "3")]);
        assert_eq!([Member::Built, Member::Grown].map(beside), [1, 0]);
    }

    #[test]
    fn keys_must_be_equal_exactly_for_isomorphic_graphs() {
        let key = |member, form| {
            let own = Answer { form: Some(form), ..Answer::default() };
            trial(Task::Canonical(vsep::Scheme::Two, member), own, Answer::default())
        };
        let verdict = |isomorphic| {
            let answer = Answer { isomorphic: Some(isomorphic), ..Answer::default() };
            trial(Task::Isomorphism(Member::Lookalike, Member::Graph), answer.clone(), answer)
        };
        assert_eq!(wrong_answers([key(Member::Graph, 1), key(Member::Copy, 2)]), 1);
        for isomorphic in [false, true] {
            let trials = [key(Member::Graph, 1), key(Member::Lookalike, 2), verdict(isomorphic)];
            assert_eq!(wrong_answers(trials), usize::from(isomorphic));
        }
    }
}
