//! A group as GAP input.

use super::lists::{Notation, Punctuation, write_generators, write_list};
use super::names::Syntax;
use super::{Detail, Names, Report, text};
use std::io::{self, Write};

const NOTATION: Notation = Notation {
    syntax: Syntax::Gap,
    between_generators: ",\n",
    generator: Punctuation("  ", "", ""),
    cycle: Punctuation("(", ",", ")"),
};

pub fn write(out: &mut impl Write, report: &Report, detail: Detail) -> io::Result<()> {
    out.write_all(b"# ")?;
    text::write_headline(out, report, None)?;
    // GAP permutes the positive integers, whatever the input calls its vertices.
    match report.names {
        Names::Numbers { first: 1 } => {}
        Names::Numbers { first } => writeln!(out, "# Point 1 is vertex {first}, and so on.")?,
        names => {
            let list = Punctuation("vertexNames := [", ", ", "];\n");
            write_list(out, 0..detail.orbits.len() as u32, list, |out, vertex| {
                names.write(out, vertex, Syntax::Gap)
            })?;
        }
    }
    if detail.generators.count() == 0 {
        return out.write_all(b"aut := Group(());\n");
    }
    out.write_all(b"aut := Group(\n")?;
    write_generators(out, detail.generators, Names::Numbers { first: 1 }, &NOTATION)?;
    out.write_all(b"\n);\n")
}
