//! A dot plot in SVG: a line for each graph, and a dot for each solver on a logarithmic axis.

use super::row::{Row, seconds};
use crate::solvers::Solver;

const LEFT: f64 = 190.0;
const TOP: f64 = 64.0;
const LINE: f64 = 17.0;
const DECADE: f64 = 95.0;
const TICKS: [&str; 7] = ["0.1 ms", "1 ms", "10 ms", "100 ms", "1 s", "10 s", "100 s"];
const FIRST_TICK_SECONDS: f64 = 1e-4;
const RIGHT: f64 = LEFT + DECADE * (TICKS.len() - 1) as f64;

pub fn svg(solvers: &[Solver], rows: &[Row]) -> String {
    let bottom = TOP + LINE * rows.len() as f64;
    let (width, height) = (RIGHT + 40.0, bottom + 10.0);
    let mut parts = vec![
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
             font-family='sans-serif' font-size='11'>"
        ),
        format!("<rect width='{width}' height='{height}' fill='white'/>"),
        text(RIGHT, 16.0, "end", "hollow: cut off there"),
    ];
    for (index, &solver) in solvers.iter().enumerate() {
        let x = LEFT + 80.0 * index as f64;
        parts.extend([dot(x, 16.0, solver, true), text(x + 10.0, 16.0, "start", solver.name())]);
    }
    for (index, tick) in TICKS.iter().enumerate() {
        let x = LEFT + DECADE * index as f64;
        parts.push(format!("<path d='M{x} {}V{bottom}' stroke='#ccc'/>", TOP - 12.0));
        parts.push(text(x, TOP - 22.0, "middle", tick));
    }
    for (index, row) in rows.iter().enumerate() {
        parts.extend(line(TOP + LINE * index as f64, row));
    }
    parts.join("\n") + "\n</svg>\n"
}

fn line(y: f64, row: &Row) -> impl Iterator<Item = String> {
    // In reverse, so that Vsep is drawn on top.
    let dots = row.outcomes.iter().rev().filter_map(move |(solver, outcome)| {
        let x = LEFT + DECADE * (seconds(outcome)? / FIRST_TICK_SECONDS).log10();
        Some(dot(x.clamp(LEFT, RIGHT + 30.0), y, *solver, outcome.answer().is_some()))
    });
    let rule = format!("<path d='M{LEFT} {y}H{RIGHT}' stroke='#eee'/>");
    [rule, text(LEFT - 12.0, y, "end", &row.name)].into_iter().chain(dots)
}

fn dot(x: f64, y: f64, solver: Solver, finished: bool) -> String {
    let color = ["#000000", "#0072b2", "#e69f00", "#009e73", "#cc79a7"][solver as usize];
    let fill = if finished { color } else { "none" };
    format!("<circle cx='{x:.1}' cy='{y}' r='4' stroke='{color}' fill='{fill}'/>")
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    let escaped = words.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x}' y='{}' text-anchor='{anchor}'>{escaped}</text>", y + 4.0)
}
