//! What a hunt found, as Markdown.

use super::case::Member;
use super::finding::Finding;
use super::growth::Growth;
use super::referee::fastest;
use super::trial::{CLIFF_RATIO, CLIFF_SECONDS, Trial};
use crate::measure::Outcome;
use crate::publish::table;
use crate::solvers::Mode;

/// The table of the worst ratios has this many seeds.
const WORST_SEEDS: usize = 10;

pub fn markdown(findings: &[Finding], modes: &[Mode]) -> String {
    let count = |holds: &dyn Fn(&Finding) -> bool| findings.iter().filter(|it| holds(it)).count();
    let differs = |it: &Finding| it.verdicts(Member::Lookalike).iter().any(|(_, same)| !same);
    format!(
        "- Seeds with a wrong answer: **{}**\n\
         - Seeds with a cliff, a run over {CLIFF_SECONDS} s and {CLIFF_RATIO} times the best peer: \
         **{}**\n\
         - Of {} seeds grown tenfold, those whose time grows {CLIFF_RATIO} times as much as the best \
         peer's: **{}**\n\
         - Seeds whose look-alike was found not to be isomorphic: {}\n\n{}",
        count(&|finding| !finding.wrong_answers().is_empty()),
        count(&|finding| finding.trials.iter().any(Trial::is_cliff)),
        count(&|finding| finding.growth.is_some()),
        count(&Finding::has_growth_cliff),
        count(&differs),
        tasks(findings, modes)
    )
}

fn tasks(findings: &[Finding], modes: &[Mode]) -> String {
    let row = |&mode: &Mode| {
        let trials = findings.iter().flat_map(|finding| &finding.trials);
        let trials: Vec<&Trial> = trials.filter(|trial| trial.task.mode() == mode).collect();
        let questions: [fn(&Trial) -> bool; 5] = [
            |_| true,
            Trial::is_slow,
            Trial::is_cliff,
            |trial| matches!(trial.own, Outcome::CutOff(_)),
            Trial::is_unchecked,
        ];
        let counts =
            questions.map(|holds| trials.iter().filter(|it| holds(it)).count().to_string());
        std::iter::once(mode.title().to_owned()).chain(counts).collect()
    };
    let slow = format!("Over {CLIFF_SECONDS} s");
    let header = ["Task", "Runs", &slow, "Cliffs", "Cut off", "Unchecked: no peer finished"];
    table(&header, modes.iter().map(row))
}

/// Cliffs rank before the runs that are too short to be one.
fn badness(trial: &Trial) -> Option<(bool, u64)> {
    Some((trial.is_cliff(), (trial.ratio()?.value * 1e3) as u64))
}

pub fn worst_trial(finding: &Finding) -> Option<&Trial> {
    finding.trials.iter().filter(|trial| badness(trial).is_some()).max_by_key(|it| badness(it))
}

pub fn worst_seeds(findings: &[Finding]) -> String {
    let mut worst: Vec<_> = findings.iter().filter_map(|it| Some((it, worst_trial(it)?))).collect();
    worst.sort_by_key(|(_, trial)| std::cmp::Reverse(badness(trial)));
    let rows = worst.into_iter().take(WORST_SEEDS).filter_map(|(finding, trial)| {
        let (peer, run) = fastest(&trial.peers)?;
        Some(vec![
            finding.recipe.clone(),
            finding.seed.to_string(),
            finding.vertices.to_string(),
            trial.task.to_string(),
            trial.own.to_string(),
            format!("{run} ({})", peer.name()),
            trial.ratio()?.to_string(),
        ])
    });
    let header = ["Worst seeds", "Seed", "Vertices", "Task", "Vsep, ms", "Best peer, ms", "Ratio"];
    table(&header, rows)
}

/// A line for each wrong answer of a seed, one for its worst cliff, and one for steep growth.
pub fn problems(finding: &Finding) -> Vec<String> {
    let cliff = worst_trial(finding).filter(|trial| trial.is_cliff()).and_then(|trial| {
        let (peer, run) = fastest(&trial.peers)?;
        let modes = Mode::PROVEN.into_iter().filter(|&mode| {
            finding.trials.iter().any(|trial| trial.task.mode() == mode && trial.is_cliff())
        });
        let modes = modes.map(crate::measure::word).collect::<Vec<_>>().join(", ");
        let Trial { task, own, .. } = trial;
        Some(format!("a cliff in {modes}: {task} takes {own} ms, and {} {run} ms", peer.name()))
    });
    let Finding { seed, vertices, recipe, .. } = finding;
    let wrong = finding.wrong_answers().into_iter().map(|wrong| format!("a wrong answer: {wrong}"));
    let line = |problem| format!("seed {seed}: {problem}; {vertices} vertices, {recipe}");
    let growth = finding.growth.as_ref().filter(|it| it.is_cliff()).and_then(steep_growth);
    wrong.chain(cliff).chain(growth).map(line).collect()
}

fn steep_growth(growth: &Growth) -> Option<String> {
    let ([own_small, own_large], [(first, small), (second, large)]) =
        (&growth.own, growth.peers.as_ref()?);
    Some(format!(
        "a cliff in growth: Vsep takes {own_small} and {own_large} ms, and the best peer {small} ({}) \
         and {large} ms ({})",
        first.name(),
        second.name()
    ))
}
