//! Writes the formats that keep names: edge lists and CSV.

use super::text::{Needs, listed_edges};
use super::{Values, capacity::is_number};
use crate::Graph;
use crate::formats::{COLOR_COLUMN, COPY_COLUMN, Name, Names, formula_guard};
use std::fmt;
use std::io::{self, Write};

/// Programs that read plain edge lists skip comments, so the header and the options go there.
pub(super) fn edge_list(
    out: &mut (impl Write + ?Sized),
    graph: Graph<'_>,
    values: Values<'_>,
    names: &Names,
) -> io::Result<()> {
    let needs = Needs::of(graph, values);
    needs.write_comment(out, '#')?;
    writeln!(out, "# source\ttarget{}", if needs.edge_colors { "\tcolor" } else { "" })?;
    listed_edges(graph).try_for_each(|edge| {
        let [from, to] =
            [edge.from, edge.to].map(|end| Cell { name: names.get(end), guard: false });
        write!(out, "{from}\t{to}")?;
        match needs.value(edge) {
            Some(value) => writeln!(out, "\t{}", Cell { name: Name::Text(&value), guard: false }),
            None => writeln!(out),
        }
    })
}

/// CSV has no comments, so columns carry the direction, the colors and the repeats.
pub(super) fn csv(
    out: &mut (impl Write + ?Sized),
    graph: Graph<'_>,
    values: Values<'_>,
    names: &Names,
) -> io::Result<()> {
    let needs = Needs::of(graph, values);
    // A third title shows that the first row is a header, even if a vertex has the name "source".
    let is_title = |vertex| matches!(names.get(vertex), Name::Text("source" | "target"));
    let has_type = needs.directed || (0..graph.vertex_count()).any(is_title);
    write!(out, "source,target")?;
    let columns =
        [("type", has_type), (COLOR_COLUMN, needs.edge_colors), (COPY_COLUMN, needs.multi)];
    for (title, _) in columns.iter().filter(|(_, is_needed)| *is_needed) {
        write!(out, ",{title}")?;
    }
    writeln!(out)?;
    for edge in graph.edges() {
        for copy in 1..=edge.multiplicity {
            let [from, to] =
                [edge.from, edge.to].map(|end| Cell { name: names.get(end), guard: true });
            write!(out, "{from},{to}")?;
            if has_type {
                write!(out, ",{}", if needs.directed { "Directed" } else { "Undirected" })?;
            }
            if let Some(value) = needs.value(edge) {
                write!(out, ",{}", Cell { name: Name::Text(&value), guard: !is_number(&value) })?;
            }
            if needs.multi {
                write!(out, ",{copy}")?;
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

/// A cell of a table, in quotes unless it is plainly safe without them.
pub struct Cell<'a> {
    pub name: Name<'a>,
    /// Whether text that a spreadsheet would run gets an apostrophe.
    pub guard: bool,
}

impl fmt::Display for Cell<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Name::Text(text) = self.name else { return self.name.fmt(f) };
        let is_safe = |c: char| c.is_alphanumeric() || "_-.:/@+".contains(c);
        // Without quotes, the reader would take "1.0" and "1" for one vertex.
        let is_whole_float = text.contains(['.', 'e', 'E'])
            && text.parse::<f64>().is_ok_and(|number| number.fract() == 0.0);
        if self.guard && formula_guard::is_needed(text) {
            write!(f, "\"'{}\"", text.replace('"', "\"\""))
        } else if is_whole_float || !text.chars().all(is_safe) {
            write!(f, "\"{}\"", text.replace('"', "\"\""))
        } else {
            f.write_str(text)
        }
    }
}
