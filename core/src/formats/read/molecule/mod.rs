//! Molecules. The parsers of MOL, SDF and SMILES fill one [`Molecule`], and `graph` reads it as a
//! compound or as drawn.

mod atom;
mod charges;
mod elements;
mod graph;
mod sdf;
mod shape;
mod smiles;
mod v2000;
mod v3000;

pub(super) use sdf::{is_ahead, is_counts};

use super::error::malformed;
use super::memory::{owned, push, written};
use super::message::excerpt;
use super::source::Source;
use super::text::uppercase;
use super::{Coloring, Molecules, ReadOptions, Record, Result, six};
use crate::formats::Format;
use atom::Atom;
use std::fmt::Display;
use std::io::Read;
use std::string::String;
use std::vec::Vec;

// The types of bonds, as MOL files number them. Those from 5 to 8 are queries.
const SINGLE: u64 = 1;
const DOUBLE: u64 = 2;
const TRIPLE: u64 = 3;
const AROMATIC: u64 = 4;
const ANY: u64 = 8;
/// From a donor to an acceptor. No other bond has a direction.
const DATIVE: u64 = 9;
const HYDROGEN_BOND: u64 = 10;
/// Only SMILES has it.
const QUADRUPLE: u64 = 11;

/// How many ignored things a warning names.
const MOST_NAMED: usize = 8;

#[derive(Debug)]
pub(super) struct Parser {
    syntax: Syntax,
    /// Most records of a file have a ring with alternating bonds, and one warning is enough.
    has_warned_of_rings: bool,
}

#[derive(Debug)]
enum Syntax {
    Sdf(sdf::Parser),
    Smiles(smiles::Parser),
}

#[derive(Default)]
struct Molecule {
    /// The line where it starts.
    line: u64,
    /// In the order of their numbers.
    atoms: Vec<Atom>,
    /// The places of the two atoms of each bond, and its type.
    bonds: Vec<([usize; 2], u64)>,
    has_stereo_marks: bool,
    /// 2 for a drawing, 3 for a model in space, and 0 without coordinates.
    dimensions: u8,
    /// What else the record states, which may change the molecule.
    ignored: Vec<String>,
}

/// The format of the molecules ahead, if they only look like the `detected` format. The title of a
/// MOL file is free text, and the SMILES `CO` is also graph6.
pub(super) fn instead_of(
    detected: Format,
    source: &mut Source<impl Read>,
    options: &ReadOptions,
) -> Result<Option<Format>> {
    let is_sdf = match detected {
        _ if options.format.is_some() => return Ok(None),
        #[cfg(feature = "postcard")]
        Format::Postcard => return Ok(None),
        // A table is read whole, and a word that is not quite graph6 would only get an error.
        Format::EdgeList | Format::Csv => sdf::is_ahead(source)?,
        Format::Graph6 if !starts_with_graph6(source)? => sdf::is_ahead(source)?,
        // The others may come from a program that sends no more until it has an answer.
        _ => options.peek_past_title && sdf::has_arrived(source)?,
    };
    if is_sdf {
        return Ok(Some(Format::Sdf));
    }
    let is_smiles = options.hint == Some(Format::Smiles) && smiles::is_ahead(source)?;
    Ok(is_smiles.then_some(Format::Smiles))
}

fn starts_with_graph6(source: &mut Source<impl Read>) -> Result<bool> {
    Ok(source.peek_line(&mut 0)?.is_some_and(|line| six::is_certain(line.trim_ascii())))
}

impl Parser {
    pub(super) fn new(format: Format) -> Self {
        let syntax = match format {
            Format::Smiles => Syntax::Smiles(Default::default()),
            _ => Syntax::Sdf(Default::default()),
        };
        Self { syntax, has_warned_of_rings: false }
    }

    pub(super) fn read(
        &mut self,
        source: &mut Source<impl Read>,
        options: &ReadOptions,
        coloring: &mut Coloring,
        record: &mut Record,
    ) -> Result<bool> {
        let limits = &options.limits;
        let (molecule, format, default) = match &mut self.syntax {
            Syntax::Sdf(sdf) => (sdf.read(source, limits)?, Format::Sdf, Molecules::Drawn),
            Syntax::Smiles(smiles) => {
                (smiles.read(source, limits)?, Format::Smiles, Molecules::Compound)
            }
        };
        let Some(molecule) = molecule else { return Ok(false) };
        let (line, reading) = (molecule.line, options.molecules.unwrap_or(default));
        record.start(format, line, 1);
        let is_drawn_by_default = options.molecules.is_none() && reading == Molecules::Drawn;
        if is_drawn_by_default && !self.has_warned_of_rings && molecule.has_alternating_ring()? {
            self.has_warned_of_rings = true;
            record.warn(
                "a ring has alternating bonds, so it has less symmetry than an aromatic ring, and \
                 two drawings of it may differ; --molecules compound ignores where double bonds \
                 are drawn, and --molecules drawn keeps this reading",
            )?;
        }
        molecule.into_graph(reading, options, coloring, record).map_err(|error| error.at(line))?;
        Ok(true)
    }
}

impl Molecule {
    fn ignore(&mut self, what: impl Display) -> Result<()> {
        let what = if self.ignored.len() < MOST_NAMED { written(what) } else { owned("more") }?;
        if self.ignored.contains(&what) { Ok(()) } else { push(&mut self.ignored, what) }
    }

    /// Notes a Sgroup, which is a set of atoms with a meaning.
    fn ignore_group(&mut self, kind: &[u8]) -> Result<()> {
        match &uppercase(kind)[..] {
            // These only abbreviate, on the screen, atoms that are all listed.
            b"SUP" | b"MUL" => Ok(()),
            b"DAT" => self.ignore("the data that a Sgroup attaches to atoms"),
            _ => self.ignore(format_args!(
                "the brackets of a polymer or mixture (Sgroup {})",
                excerpt(kind)
            )),
        }
    }

    /// Notes the coordinates of an atom.
    fn place_atom<'a>(&mut self, coordinates: impl Iterator<Item = &'a [u8]>) {
        for (axis, _) in coordinates.enumerate().filter(|(_, value)| is_nonzero(value)) {
            self.dimensions = self.dimensions.max(if axis < 2 { 2 } else { 3 });
        }
    }
}

fn is_nonzero(number: &[u8]) -> bool {
    number.iter().any(|byte| matches!(byte, b'1'..=b'9'))
}

fn signed(word: &[u8], what: &str) -> Result<i64> {
    let number = str::from_utf8(word.trim_ascii()).ok().and_then(|word| word.parse::<i32>().ok());
    number.map(i64::from).ok_or_else(|| malformed!("expected {what}, found {}", excerpt(word)))
}
