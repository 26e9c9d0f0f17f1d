//! One table for many series, and the graphs on which Vsep loses.

use super::row::{Row, Series};
use crate::measure::Outcome;
use crate::publish::{milliseconds, table};
use crate::ratio::Ratio;
use crate::solvers::Solver;
use std::collections::BTreeMap;

/// The rows of each series, which must stand together.
pub fn by_series(rows: &[Row]) -> impl Iterator<Item = (&Series, &[Row])> {
    rows.chunk_by(|a, b| a.series == b.series).map(|rows| (&rows[0].series, rows))
}

/// The rows of each graph of a series: one for each numbering.
fn by_graph(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|a, b| a.name == b.name)
}

/// The geometric mean over one graph's numberings, of the ratio to the fastest peer in each.
fn graph_ratio(rows: &[Row]) -> Option<Ratio> {
    Ratio::mean(rows.iter().map(Row::ratio).collect::<Option<Vec<_>>>()?)
}

fn worst(ratios: impl Iterator<Item = Ratio>) -> Option<Ratio> {
    ratios.max_by(|a, b| a.value.total_cmp(&b.value))
}

/// Each graph's ratio. Losses come first, and the largest of them leads.
pub fn worst_first(rows: &[Row]) -> Vec<(&str, Ratio)> {
    let mut ratios: Vec<_> =
        by_graph(rows).filter_map(|rows| Some((&*rows[0].name, graph_ratio(rows)?))).collect();
    ratios
        .sort_by(|(_, a), (_, b)| b.is_loss().cmp(&a.is_loss()).then(b.value.total_cmp(&a.value)));
    ratios
}

/// The geometric mean over the graphs that Vsep finished. With the others it would be a bound in
/// neither direction, so they are listed instead.
pub fn mean(ratios: &[(&str, Ratio)]) -> Option<Ratio> {
    Ratio::mean(ratios.iter().map(|&(_, ratio)| ratio).filter(|ratio| ratio.own_finished))
}

pub fn markdown(rows: &[Row]) -> String {
    let header = ["Task and set", "Numberings", "Finished", "Peers", "Ratio", "Worst", "Losses"];
    let mut text = table(&header, by_series(rows).map(|(series, rows)| cells(series, rows)));
    text += &list("The graphs on which a peer is faster, with their ratios", rows, losses);
    text += &list("The others on which a peer is faster in some numbering", rows, unlucky);
    text + &list("The graphs that Vsep did not finish, with times in ms", rows, unfinished)
}

/// This checkout's time over the baseline's, on the graphs that either finished.
pub fn over_the_baseline(rows: &[Row]) -> String {
    list("This checkout's time over the baseline's", rows, |rows| {
        let ratios =
            rows.iter().filter_map(|row| Some((&row.name, row.ratio_to(Solver::Baseline)?)));
        let ratios = ratios.filter(|(_, ratio)| ratio.own_finished || ratio.peer_finished);
        let mean = Ratio::mean(ratios.clone().map(|(_, ratio)| ratio));
        let worst = ratios.max_by(|(_, a), (_, b)| a.value.total_cmp(&b.value));
        let text = |(mean, (name, worst))| format!("mean **{mean}**, worst {worst} on {name}");
        mean.zip(worst).map(text).into_iter().collect()
    })
}

/// A title, and a line for each series that has `items`. Without any, nothing.
fn list(title: &str, rows: &[Row], items: impl Fn(&[Row]) -> Vec<String>) -> String {
    let lines: String = by_series(rows)
        .map(|(series, rows)| (series, items(rows)))
        .filter(|(_, items)| !items.is_empty())
        .map(|(series, items)| format!("- {series}: {}.\n", items.join(", ")))
        .collect();
    if lines.is_empty() { lines } else { format!("\n{title}:\n\n{lines}") }
}

fn cells(series: &Series, rows: &[Row]) -> Vec<String> {
    let ratios = worst_first(rows);
    let known = rows.iter().filter_map(Row::ratio).filter(|it| it.own_finished || it.peer_finished);
    let peers = rows[0].outcomes.iter().filter(|(solver, _)| solver.is_peer());
    let is_finished = |row: &Row| row.own().and_then(Outcome::answer).is_some();
    let finished = by_graph(rows).filter(|rows| rows.iter().all(is_finished)).count();
    let numberings: BTreeMap<_, _> =
        rows.iter().map(|it| (it.numbering, it.numbering_word())).collect();
    let shown = |ratio: Option<Ratio>| ratio.map_or("-".into(), |ratio| ratio.to_string());
    vec![
        series.to_string(),
        Vec::from_iter(numberings.into_values()).join(", "),
        format!("{finished}/{}", by_graph(rows).count()),
        peers.map(|(peer, _)| peer.name()).collect::<Vec<_>>().join(", "),
        format!("**{}**", shown(mean(&ratios))),
        shown(worst(known)),
        ratios.iter().filter(|(_, ratio)| ratio.is_loss()).count().to_string(),
    ]
}

fn losses(rows: &[Row]) -> Vec<String> {
    let losses = worst_first(rows).into_iter().filter(|(_, ratio)| ratio.is_loss());
    losses.map(|(name, ratio)| format!("{name} ({ratio})")).collect()
}

/// The graphs that are no loss in the mean, each with its worst loss in a single numbering.
fn unlucky(rows: &[Row]) -> Vec<String> {
    let describe = |rows: &[Row]| {
        let loss = worst(rows.iter().filter_map(Row::ratio).filter(|ratio| ratio.is_loss()))?;
        Some(format!("{} ({loss})", rows[0].name))
    };
    let others = by_graph(rows).filter(|rows| !graph_ratio(rows).is_some_and(Ratio::is_loss));
    others.filter_map(describe).collect()
}

fn unfinished(rows: &[Row]) -> Vec<String> {
    let describe = |row: &Row| {
        let own = row.own().filter(|own| !matches!(own, Outcome::Done(_)))?;
        let peer = row.best_peer().map_or("no peer finished".into(), |seconds| {
            format!("best peer {}", milliseconds(seconds))
        });
        Some(format!("{} ({own}; {peer})", row.name))
    };
    by_graph(rows).filter_map(|rows| rows.iter().find_map(describe)).collect()
}

#[test]
fn a_loss_needs_a_peer_that_finished_and_the_baseline_is_no_peer() {
    let rows = [
        Row::timed("easy", ["4", "2", "> 3", "1"]),
        Row::timed("hard", ["4", "64", "> 10", "1"]),
        Row::timed("harder", ["80", "> 100", "> 10", "10"]),
    ];
    let text = markdown(&rows);
    assert!(text.contains("| 3/3 | Traces, nauty | **< 1.00** | < 8.00 | 1\n"), "{text}");
    assert!(text.ends_with(": easy (2.00).\n"), "{text}");
    let text = over_the_baseline(&rows);
    assert!(text.ends_with(": mean **5.04**, worst 8.00 on harder.\n"), "{text}");
}

#[test]
fn a_graph_that_vsep_did_not_finish_is_named_and_stays_out_of_the_mean() {
    let rows = [
        Row::timed("won", ["4", "8", "> 12", "4"]),
        Row::timed("lost", ["> 100", "20", "> 30", "> 100"]),
        Row::timed("open", ["> 100", "> 10", "> 10", "> 100"]),
    ];
    let text = markdown(&rows);
    assert!(text.contains("| 1/3 | Traces, nauty | **0.500** | > 5.00 | 1\n"), "{text}");
    assert!(text.contains(": lost (> 5.00).\n"), "{text}");
    let unfinished = ": lost (> 100; best peer 20.0), open (> 100; no peer finished).\n";
    assert!(text.ends_with(unfinished), "{text}");
    assert!(over_the_baseline(&rows).contains("mean **1.00**"));
}
