//! The summary and the table of a comparison, as Markdown.

use super::row::{Ratio, Row, time_cell};
use crate::publish::{figure, mebibytes, table};
use crate::solvers::Solver;

const LEGEND: &str = "Times are in ms. `>`: cut off there, at its cap or for being slower than \
                      another peer. †: unproven. Memory is the peak of each process, in the order \
                      of the columns.";

/// `cap` is the time cap of nauty and bliss.
pub fn markdown(solvers: &[Solver], rows: &[Row], cap: f64) -> String {
    let mut header = vec!["Graph", "Vertices"];
    header.extend(solvers.iter().map(|solver| solver.name()));
    header.extend(["Ratio", "Memory, MiB"]);
    let table = table(&header, rows.iter().map(cells));
    let mut headline = summary(rows).unwrap_or_default();
    headline.extend(against_traces_alone(rows, cap));
    if solvers.len() > 2 {
        let peers = solvers.iter().filter(|&&solver| solver != Solver::Vsep);
        headline.extend(peers.filter_map(|&peer| against(peer, rows)));
    }
    format!("{headline}\n{table}\n{LEGEND}\n")
}

fn cells(row: &Row) -> Vec<String> {
    let outcomes = || row.outcomes.iter().map(|(_, outcome)| outcome);
    let memory =
        outcomes().map(|run| run.answer().map_or("-".into(), |it| mebibytes(it.resident_bytes)));
    let mut cells = vec![row.name.clone(), row.vertices.to_string()];
    cells.extend(outcomes().map(time_cell));
    cells.push(row.ratio().map_or("-".into(), |ratio| ratio.to_string()));
    cells.push(memory.collect::<Vec<_>>().join(" / "));
    cells
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

fn summary(rows: &[Row]) -> Option<String> {
    let mut ratios: Vec<_> =
        rows.iter().filter_map(|row| Some((&row.name, row.ratio()?))).collect();
    ratios.sort_by(|a, b| b.1.value.total_cmp(&a.1.value));
    let (worst_name, worst) = ratios.first()?;
    let mean = Ratio {
        value: geometric_mean(&ratios.iter().map(|(_, ratio)| ratio.value).collect::<Vec<_>>()),
        own_finished: ratios.iter().all(|(_, ratio)| ratio.own_finished),
        peer_finished: ratios.iter().all(|(_, ratio)| ratio.peer_finished),
    };
    // A ratio over a cap shows no loss, however large it is.
    let losses = ratios.iter().filter(|(_, ratio)| ratio.peer_finished && ratio.value > 1.0);
    let losses: Vec<&str> = losses.map(|(name, _)| name.as_str()).collect();
    let losses = if losses.is_empty() { "none".into() } else { losses.join(", ") };
    Some(format!(
        "- Vsep over the fastest peer, geometric mean of {} graphs: **{mean}**\n\
         - Worst ratio: {worst}, on {worst_name}\n\
         - Graphs where Vsep is slower, worst first: {losses}\n",
        ratios.len()
    ))
}

/// Vsep against Traces on each graph where only Traces has a cap long enough to finish.
fn against_traces_alone(rows: &[Row], cap: f64) -> Option<String> {
    let hard = rows.iter().filter(|row| row.best_peer().is_none_or(|seconds| seconds > cap));
    let entry = |row: &Row| Some(format!("**{}** on {}", row.ratio_to(Solver::Traces)?, row.name));
    let entries = hard.filter_map(entry).collect::<Vec<_>>().join(", ");
    (!entries.is_empty())
        .then(|| format!("- Vsep over Traces, where no peer finished within {cap} s: {entries}\n"))
}

/// Vsep against one peer, on the graphs that both finished.
fn against(peer: Solver, rows: &[Row]) -> Option<String> {
    let ratios = rows.iter().filter_map(|row| row.ratio_to(peer));
    let exact = ratios.filter(|ratio| ratio.own_finished && ratio.peer_finished);
    let ratios: Vec<f64> = exact.map(|ratio| ratio.value).collect();
    (!ratios.is_empty()).then(|| {
        let (name, count, mean) = (peer.name(), ratios.len(), figure(geometric_mean(&ratios)));
        format!("- Vsep over {name}, on the {count} graphs where it was not cut off: {mean}\n")
    })
}

#[test]
fn the_headline_sets_vsep_against_traces_where_the_others_ran_out_of_time() {
    use crate::measure::Outcome::{CutOff, Done};
    let done = |seconds| Done(crate::solvers::Answer { seconds, ..Default::default() });
    let solvers = [Solver::Vsep, Solver::Traces, Solver::Nauty];
    let rows = [
        ("easy", [done(4.0), done(2.0), CutOff(3.0)]),
        ("hard", [done(4.0), done(80.0), CutOff(10.0)]),
        ("harder", [done(12.0), CutOff(100.0), CutOff(10.0)]),
    ]
    .map(|(name, runs)| Row {
        outcomes: solvers.into_iter().zip(runs).collect(),
        ..Row::new(name, 0, &[])
    });
    let text = markdown(&solvers, &rows, 10.0);
    assert!(text.contains("within 10 s: **0.0500** on hard, **< 0.120** on harder\n"), "{text}");
    assert!(text.contains("slower, worst first: easy\n"), "{text}");
}
