//! A dot plot in SVG: a line for each series, and a dot for each graph's ratio on a logarithmic axis.

use super::row::Row;
use super::summary::{by_series, mean, worst_first};
use crate::ratio::Ratio;

const LEFT: f64 = 250.0;
const TOP: f64 = 76.0;
const LINE: f64 = 34.0;
const DECADE: f64 = 110.0;
/// The powers of ten at the two ends of the axis.
const LEAST_POWER: i32 = -3;
const MOST_POWER: i32 = 2;
const RIGHT: f64 = LEFT + DECADE * (MOST_POWER - LEAST_POWER) as f64;

const WIN: &str = "#0072b2";
const LOSS: &str = "#d55e00";
const LEGEND: &str = "Vsep's time over the fastest peer's. Each dot is a graph, and the bar is \
                      their geometric mean. Hollow: a solver was cut off.";

pub fn svg(rows: &[Row]) -> String {
    let bottom = TOP + LINE * (by_series(rows).count() as f64 - 0.5);
    let (width, height) = (RIGHT + 40.0, bottom + 10.0);
    let mut parts = vec![
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
             font-family='sans-serif' font-size='11'>"
        ),
        format!("<rect width='{width}' height='{height}' fill='white'/>"),
        text(width / 2.0, 14.0, "middle", LEGEND),
    ];
    for power in LEAST_POWER..=MOST_POWER {
        let tick = 10f64.powi(power);
        let (x, color) = (place(tick), if power == 0 { "#000" } else { "#ccc" });
        parts.push(format!("<path d='M{x:.1} {}V{bottom}' stroke='{color}'/>", TOP - 22.0));
        parts.push(text(x, TOP - 32.0, "middle", &tick.to_string()));
    }
    for (index, (series, rows)) in by_series(rows).enumerate() {
        let y = TOP + LINE * index as f64;
        parts.push(text(LEFT - 12.0, y, "end", &series.to_string()));
        parts.extend(line(y, &worst_first(rows)));
    }
    parts.join("\n") + "\n</svg>\n"
}

fn place(ratio: f64) -> f64 {
    (LEFT + DECADE * (ratio.log10() - f64::from(LEAST_POWER))).clamp(LEFT, RIGHT)
}

fn line(y: f64, ratios: &[(&str, Ratio)]) -> Vec<String> {
    // Neighbors on the axis take different heights, so that they do not hide each other.
    let dots = (0..).zip(ratios).map(|(rank, &(_, it))| dot(y + f64::from(rank % 3 - 1) * 6.0, it));
    let mut parts: Vec<String> = dots.collect();
    if let Some(mean) = mean(ratios) {
        let (x, top) = (place(mean.value), y - 13.0);
        parts.push(format!("<path d='M{x:.1} {top}v26' stroke='#000' stroke-width='3'/>"));
    }
    if let Some((name, worst)) = ratios.first().filter(|(_, ratio)| ratio.is_loss()) {
        parts.push(text(place(worst.value) + 8.0, y - 6.0, "start", name));
    }
    parts
}

fn dot(y: f64, ratio: Ratio) -> String {
    let (x, color) = (place(ratio.value), if ratio.is_loss() { LOSS } else { WIN });
    let fill = if ratio.own_finished && ratio.peer_finished { color } else { "none" };
    format!("<circle cx='{x:.1}' cy='{y}' r='3' stroke='{color}' fill='{fill}'/>")
}

fn text(x: f64, y: f64, anchor: &str, words: &str) -> String {
    let escaped = words.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x:.1}' y='{}' text-anchor='{anchor}'>{escaped}</text>", y + 4.0)
}
