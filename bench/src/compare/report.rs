//! The summary and the table of a comparison, as Markdown.

use super::row::{FLOOR_SECONDS, Ratio, Row, time_cell};
use crate::publish::{figure, mebibytes, table};
use crate::solvers::Solver;

const LEGEND: &str = "Times are in ms. `>`: cut off there, at its cap or for being slower than \
                      another peer. †: unproven. Memory is the peak of each process, in the order \
                      of the columns.";

pub fn markdown(solvers: &[Solver], rows: &[Row]) -> String {
    let mut header = vec!["Graph", "Vertices"];
    header.extend(solvers.iter().map(|solver| solver.name()));
    header.extend(["Ratio", "Memory, MiB"]);
    let table = table(&header, rows.iter().map(cells));
    let against_each: String = solvers.iter().filter_map(|&peer| against(peer, rows)).collect();
    format!("{}{against_each}\n{table}\n{LEGEND}\n", summary(rows).unwrap_or_default())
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
    let losses = ratios.iter().filter(|(_, ratio)| ratio.value > 1.0);
    let losses: Vec<&str> = losses.map(|(name, _)| name.as_str()).collect();
    let losses = if losses.is_empty() { "none".into() } else { losses.join(", ") };
    Some(format!(
        "- Vsep over the fastest peer, geometric mean of {} graphs: **{mean}**\n\
         - Worst ratio: {worst}, on {worst_name}\n\
         - Graphs where Vsep is slower, worst first: {losses}\n",
        ratios.len()
    ))
}

/// Vsep against one of several peers, on the graphs that both finished.
fn against(peer: Solver, rows: &[Row]) -> Option<String> {
    let seconds =
        |row: &Row, solver| Some(row.outcome(solver)?.answer()?.seconds.max(FLOOR_SECONDS));
    let ratio = |row: &Row| Some(seconds(row, Solver::Vsep)? / seconds(row, peer)?);
    let ratios: Vec<f64> = rows.iter().filter_map(ratio).collect();
    (peer != Solver::Vsep && !ratios.is_empty() && rows[0].outcomes.len() > 2).then(|| {
        let (name, count, mean) = (peer.name(), ratios.len(), figure(geometric_mean(&ratios)));
        format!("- Vsep over {name}, on the {count} graphs where it was not cut off: {mean}\n")
    })
}
