//! A graph for Graphviz, with each orbit in its own color.

use super::lists::Orbits;
use super::names::{Syntax, write_text};
use super::{Detail, Report, text};
use std::io::{self, Write};
use vsep::formats::edge_color_to_text;
use vsep::{Edge, Graph};

pub fn write(
    out: &mut impl Write,
    report: &Report,
    detail: Detail,
    graph: Graph,
) -> io::Result<()> {
    let orbits = Orbits::new(detail.orbits)?;
    out.write_all(b"// ")?;
    text::write_headline(out, report, None)?;
    let (keyword, link) = if graph.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    writeln!(out, "{keyword} {{\n  node [style=filled, fontname=Helvetica];")?;
    for (orbit, first) in (0..).zip(orbits.firsts()) {
        let fill = color(orbit);
        for vertex in orbits.members(first) {
            // The name is only a label: as an identifier it could be a keyword or a port.
            write!(out, "  {vertex} [label=")?;
            report.names.write(out, vertex, Syntax::Dot)?;
            match graph.color(vertex as usize) {
                0 => writeln!(out, ", fillcolor=\"{fill}\"];")?,
                color => writeln!(out, ", fillcolor=\"{fill}\", xlabel=\"color {color}\"];")?,
            }
        }
    }
    for edge in graph.edges() {
        (0..edge.multiplicity).try_for_each(|_| write_edge(out, edge, link))?;
    }
    out.write_all(b"}\n")
}

fn write_edge(out: &mut impl Write, edge: Edge, link: &str) -> io::Result<()> {
    write!(out, "  {} {link} {}", edge.from, edge.to)?;
    if edge.color != 0 {
        let value = edge_color_to_text(edge.color).unwrap_or_else(|| edge.color.to_string());
        out.write_all(b" [label=")?;
        write_text(out, &value, Syntax::Dot)?;
        out.write_all(b"]")?;
    }
    out.write_all(b";\n")
}

/// A light color as hue, saturation and value. Steps of the golden angle never meet again, and
/// keep the first few hues far apart.
fn color(orbit: u32) -> String {
    let hue = (0.58 + f64::from(orbit) * 0.618_033_988_749_895).fract();
    let saturation = [0.45, 0.6, 0.3][(orbit / 5 % 3) as usize];
    format!("{hue:.6} {saturation} 0.98")
}
