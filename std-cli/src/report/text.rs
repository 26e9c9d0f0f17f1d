//! Results for reading.

use super::lists::{Notation, Orbits, Punctuation, write_generators, write_list};
use super::names::{Syntax, write_number, write_text};
use super::{Detail, Factors, Names, Reading, Report, Standing, Work, algorithm_name};
use std::io::{self, Write};
use vsep::Order;
use vsep::formats::Format;

const NOTATION: Notation = Notation {
    syntax: Syntax::Terminal,
    between_generators: "",
    generator: Punctuation("  ", "", "\n"),
    cycle: Punctuation("(", " ", ")"),
};

pub(super) fn write(
    out: &mut impl Write,
    report: &Report,
    detail: Option<Detail>,
    digits: Option<&str>,
    factors: Option<Factors>,
    with_work: bool,
) -> io::Result<()> {
    let orbits = detail.map(|detail| Orbits::new(detail.orbits)).transpose()?;
    if detail.is_some() && report.number > 1 {
        out.write_all(b"\n")?;
    }
    write_headline(out, report, digits)?;
    if let Some((detail, orbits)) = detail.zip(orbits) {
        if let Some(reading) = report.reading.filter(|&reading| is_news(reading)) {
            let direction = if reading.directed { "directed" } else { "undirected" };
            writeln!(out, "read as {}, {direction}", reading.format)?;
        }
        write_orbits(out, &orbits, report.names)?;
        let none = detail.generators.count() == 0;
        out.write_all(if none { b"generators: none\n" } else { b"generators:\n" })?;
        write_generators(out, detail.generators, report.names, &NOTATION)?;
    }
    if let Some(edge_orbits) = report.edge_orbits {
        edge_orbits.write_text(out, report.names)?;
    }
    if let Some(factors) = factors {
        factors.write_text(out, report.names)?;
    }
    if with_work { write_work(out, &report.work) } else { Ok(()) }
}

/// Whether text should say how the file was read. It goes without saying for the formats that
/// `vsep convert` writes, unless an edge list was directed.
fn is_news(reading: Reading) -> bool {
    !reading.format.is_writable()
        || reading.directed && matches!(reading.format, Format::EdgeList | Format::Csv)
}

/// Writes the graph's place, which opens the first line about it.
fn write_place(out: &mut impl Write, file: Option<&str>, number: u64) -> io::Result<()> {
    if let Some(file) = file {
        write_text(out, file, Syntax::Terminal)?;
        out.write_all(b" ")?;
    }
    out.write_all(b"graph ")?;
    write_number(out, number)?;
    out.write_all(b": ")
}

/// Writes the one line of a summary. A huge order is rounded unless its `digits` are given.
pub fn write_headline(
    out: &mut impl Write,
    report: &Report,
    digits: Option<&str>,
) -> io::Result<()> {
    write_place(out, report.file, report.number)?;
    write_count(out, report.vertices, " vertex, ", " vertices, ")?;
    write_count(out, report.edges, " edge, order ", " edges, order ")?;
    let proven = report.standing == Standing::Proven;
    if !proven {
        out.write_all(b"at least ")?;
    }
    write_order(out, report.order, digits)?;
    out.write_all(if proven { b", " } else { b", at most " })?;
    write_count(out, report.orbit_count, " orbit, ", " orbits, ")?;
    match report.standing {
        Standing::Proven => out.write_all(b"proven")?,
        Standing::Stopped(stop) => write!(out, "not proven: {}", stop.reason())?,
        Standing::Heuristic { error_bits: None } => out.write_all(b"not proven: heuristic")?,
        Standing::Heuristic { error_bits: Some(bits) } => {
            write!(out, "not proven: heuristic, error at most 2^-{bits}")?;
        }
    }
    if let Some(heuristic) = report.fallback {
        write!(out, " (fell back to {})", algorithm_name(heuristic))?;
    }
    out.write_all(b"\n")
}

/// Writes `vertex -> image` for each vertex.
pub fn write_mapping(
    out: &mut impl Write,
    images: &[u32],
    [from, to]: [Names; 2],
) -> io::Result<()> {
    (0..).zip(images).try_for_each(|(vertex, &image)| {
        let pair = [(from, vertex), (to, image)];
        write_list(out, pair, Punctuation("  ", " -> ", "\n"), |out, (names, vertex)| {
            names.write(out, vertex, Syntax::Terminal)
        })
    })
}

pub fn write_work(out: &mut impl Write, work: &Work) -> io::Result<()> {
    let (seconds, stats) = (work.time.as_secs_f64(), work.stats);
    write!(out, "stats: seconds {seconds:.6}, nodes {}", stats.nodes)?;
    write!(out, ", bouquet {}, peak bytes {}", stats.bouquet, stats.peak_bytes)?;
    for (name, figure) in work.occasional_figures() {
        write!(out, ", {} {figure}", name.replace('_', " "))?;
    }
    out.write_all(b"\n")
}

fn write_orbits(out: &mut impl Write, orbits: &Orbits, names: Names) -> io::Result<()> {
    let name = |out: &mut _, vertex| names.write(out, vertex, Syntax::Terminal);
    out.write_all(b"orbits:\n")?;
    for first in orbits.firsts().filter(|&first| !orbits.is_fixed(first)) {
        write_list(out, orbits.members(first), Punctuation("  {", " ", "}\n"), name)?;
    }
    let mut fixed = orbits.firsts().filter(|&first| orbits.is_fixed(first)).peekable();
    if fixed.peek().is_some() {
        write_list(out, fixed, Punctuation("  {", "} {", "}\n"), name)?;
    }
    Ok(())
}

#[inline(always)]
fn write_count(out: &mut impl Write, count: usize, one: &str, many: &str) -> io::Result<()> {
    write_number(out, count as u64)?;
    if count == 1 { out.write_all(one.as_bytes()) } else { out.write_all(many.as_bytes()) }
}

#[inline]
pub(super) fn write_order(
    out: &mut impl Write,
    order: Order,
    digits: Option<&str>,
) -> io::Result<()> {
    match (order.to_u128(), digits) {
        (Some(small), _) => write_small(out, small),
        (None, Some(digits)) => {
            digits.as_bytes().chunks(1 << 16).try_for_each(|part| out.write_all(part))
        }
        (None, None) => write!(out, "~{}", scientific(order)),
    }
}

fn write_small(out: &mut impl Write, order: u128) -> io::Result<()> {
    match u64::try_from(order) {
        Ok(order) => write_number(out, order),
        Err(_) => write!(out, "{order}"),
    }
}

/// The order to six digits. A sum of a million logarithms would get the last of them wrong.
fn scientific(order: Order) -> String {
    let (mut mantissa, mut exponent) = (1f64, 0u64);
    for factor in order.factors() {
        mantissa *= f64::from(factor);
        if mantissa >= 1e22 {
            mantissa /= 1e22;
            exponent += 22;
        }
    }
    let rounded = format!("{mantissa:.5e}");
    let (digits, rest) = rounded.split_once('e').unwrap_or((&rounded, "0"));
    format!("{digits}e{}", exponent + rest.parse().unwrap_or(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn huge_orders_have_six_right_digits() {
        let factorial = |n: u32| scientific(Order::new(&(1..=n).collect::<Vec<_>>()));
        assert_eq!(factorial(100), "9.33262e157");
        assert_eq!(factorial(1_000_000), "8.26393e5565708");
        assert_eq!(scientific(Order::new(&[10u32; 66])), "1.00000e66");
    }
}
