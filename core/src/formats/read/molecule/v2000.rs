//! The V2000 connection table, whose fields have fixed columns.

use super::super::error::malformed;
use super::super::memory::push;
use super::super::message::{Excerpt, excerpt};
use super::super::source::Source;
use super::super::text::{self, is_digits, is_one_of, number, uppercase, words};
use super::super::{Limits, Result};
use super::atom::{Atom, DOUBLET, Unlisted};
use super::sdf::{CUT_SHORT, is_end};
use super::{Molecule, is_nonzero, signed};
use std::io::Read;
use std::mem;

/// Where an atom's symbol starts, from 0.
const SYMBOL_COLUMN: usize = 31;
/// The value of the valence field that stands for 0, since 0 stands for the usual valence.
const NO_VALENCE: i64 = 15;

/// Properties that leave the molecule as it is: a registry number, labels and positions on the
/// screen, and the details of Sgroups, whose types in `STY` say whether they matter.
const HARMLESS: &[&str] = &[
    "REG", "ZZC", "PXA", "CRS", "SAL", "SAP", "SBL", "SBT", "SBV", "SCD", "SCL", "SCN", "SDD",
    "SDI", "SDS", "SDT", "SED", "SLB", "SMT", "SNC", "SPA", "SPL", "SST",
];

pub(super) fn read(
    counts: &[u8],
    has_version: bool,
    source: &mut Source<impl Read>,
    limits: &Limits,
) -> Result<Molecule> {
    let [atoms, bonds, _, _, chiral] = fields(counts, 2);
    let atoms = limits.check_vertices(number(atoms, "the number of atoms")?)?;
    let bonds = limits.check_edges(number(bonds, "the number of bonds")?)?;
    let mut molecule = Molecule { has_stereo_marks: chiral == Some(b"1"), ..Molecule::default() };
    for _ in 0..atoms {
        read_atom(next(source)?, &mut molecule)?;
    }
    for _ in 0..bonds {
        let [from, to, kind, stereo, _, topology] = fields(next(source)?, 3);
        let end = |word| text::vertex(number(word, "an atom number")?, 1, atoms);
        push(&mut molecule.bonds, ([end(from)?, end(to)?], number(kind, "a bond type")?))?;
        molecule.has_stereo_marks |= stereo.is_some_and(is_nonzero);
        if topology.is_some_and(is_nonzero) {
            molecule.ignore("the query whether a bond is in a ring")?;
        }
    }
    read_properties(source, has_version, &mut molecule)?;
    Ok(molecule)
}

/// The next line that is not blank, which is not consumed.
fn peek(source: &mut Source<impl Read>) -> Result<Option<&[u8]>> {
    while source.peek_line(&mut 0)?.is_some_and(|line| line.trim_ascii().is_empty()) {
        source.next_line()?;
    }
    source.peek_line(&mut 0)
}

fn next(source: &mut Source<impl Read>) -> Result<&[u8]> {
    peek(source)?;
    source.next_words()?.ok_or_else(|| malformed!("{CUT_SHORT}"))
}

/// The first fields of a line, with `None` for a blank one. They are three columns wide and may
/// touch, as in `  1100`, unless someone has changed the blanks. The `required` first ones show that.
fn fields<const N: usize>(line: &[u8], required: usize) -> [Option<&[u8]>; N] {
    let is_aligned = |field: &[u8]| field.len() == 3 && is_digits(field.trim_ascii_start());
    if line.chunks(3).take(required).all(is_aligned) && !line.contains(&b'\t') {
        let mut columns = line.chunks(3).map(<[u8]>::trim_ascii);
        return std::array::from_fn(|_| columns.next().filter(|field| !field.is_empty()));
    }
    loose_fields(line)
}

fn loose_fields<const N: usize>(line: &[u8]) -> [Option<&[u8]>; N] {
    let mut words = words(line);
    std::array::from_fn(|_| words.next())
}

pub(super) fn starts_with_counts(line: &[u8]) -> bool {
    fields::<2>(line, 2).iter().all(|count| count.is_some_and(is_digits))
}

/// Whether a line is three coordinates with decimal points, and then a symbol.
pub(super) fn is_atom(line: &[u8]) -> bool {
    let [coordinates, symbol, _] = split_atom(line);
    coordinates.iter().filter(|&&byte| byte == b'.').count() == 3
        && matches!(symbol, [b'A'..=b'Z' | b'*'] | [b'A'..=b'Z', _] | [b'A'..=b'Z', _, _])
}

/// The coordinates, the symbol and the rest. Coordinates may touch each other, so the symbol is the
/// first word that does not begin like a number.
fn split_atom(line: &[u8]) -> [&[u8]; 3] {
    let starts_symbol = |&at: &usize| {
        (at == 0 || line[at - 1].is_ascii_whitespace()) && !b"0123456789-+. \t".contains(&line[at])
    };
    let (coordinates, rest) =
        line.split_at((0..line.len()).find(starts_symbol).unwrap_or(line.len()));
    let length = rest.iter().take_while(|byte| !byte.is_ascii_whitespace()).count();
    [coordinates, &rest[..length], &rest[length..]]
}

fn read_atom(line: &[u8], molecule: &mut Molecule) -> Result<()> {
    let [coordinates, symbol, rest] = split_atom(line);
    if symbol.is_empty() || line.starts_with(b"M  ") {
        return Err(malformed!("expected an atom, found {}", excerpt(line)));
    }
    molecule.place_atom(
        words(coordinates).flat_map(|word| {
            word.split(|&byte| byte == b'-').filter(|number| number.contains(&b'.'))
        }),
    );
    // Only columns can show that a field is blank.
    let is_aligned = |field: &[u8]| matches!(field, b"   " | [b' ', _, b'0'..=b'9']);
    let columns = line.trim_ascii_end().get(SYMBOL_COLUMN + 2..).filter(|columns| {
        coordinates.len() == SYMBOL_COLUMN && symbol.len() <= 2 && columns.chunks(3).all(is_aligned)
    });
    let [difference, charge, parity, hydrogens, care, valence, no_hydrogens, _, _, class] =
        columns.map_or_else(|| loose_fields(rest), |columns| fields(columns, 0));
    let value = |field: Option<&[u8]>, what| field.map_or(Ok(0), |word| signed(word, what));

    let mut atom = Atom::new(symbol)?;
    atom.number = molecule.atoms.len() as u64 + 1;
    atom.mass_difference = value(difference, "a mass difference")?;
    match value(charge, "a charge code")? {
        0 => {}
        4 => atom.radical = DOUBLET,
        code @ 1..=7 => atom.charge = 4 - code,
        code => return Err(malformed!("{code} is not a charge code")),
    }
    match (value(valence, "a valence"), value(class, "a mapping")) {
        (Ok(valence), Ok(class)) => {
            atom.class = class;
            atom.unlisted = match valence {
                0 => Unlisted::Usual,
                NO_VALENCE => Unlisted::Exactly(0),
                _ => Unlisted::UpTo(valence),
            };
        }
        _ => molecule.ignore("text among the fields of an atom")?,
    }
    molecule.has_stereo_marks |= [parity, care].into_iter().flatten().any(is_nonzero);
    if [hydrogens, no_hydrogens].into_iter().flatten().any(is_nonzero) {
        molecule.ignore("the query for an atom's hydrogen count")?;
    }
    push(&mut molecule.atoms, atom)
}

/// Reads the lines after the bonds.
fn read_properties(
    source: &mut Source<impl Read>,
    has_version: bool,
    molecule: &mut Molecule,
) -> Result<()> {
    let mut stated = Stated::default();
    // Files from before the versions need no "M  END".
    while has_version || !matches!(peek(source)?, None | Some([b'$' | b'>', ..])) {
        let line = next(source)?;
        let [tag, name] = loose_fields(line);
        match (tag, name) {
            _ if is_end(line) => break,
            (Some(b"M" | b"m"), Some(name)) => {
                stated.read(&uppercase(name), words(line).skip(2), molecule)?;
            }
            (Some(b"A"), _) => {
                let alias = excerpt(source.next_line()?.unwrap_or_default().trim_ascii());
                molecule.ignore(format_args!("the atom alias {alias}"))?;
            }
            // The next line is an abbreviation for atoms that are all listed.
            (Some(b"G"), _) => _ = source.next_line()?,
            (Some(b"V" | b"S"), _) => {
                molecule.ignore(format_args!("the line {}", excerpt(line)))?
            }
            (Some(b"$$$$" | b">"), _) => return Err(malformed!("{CUT_SHORT}")),
            _ => return Err(malformed!("{} is more than the counts declare", excerpt(line))),
        }
    }
    Ok(())
}

/// What the `M` lines have stated so far. The first that states a charge or a radical cancels all
/// those of the atom lines, and the first that states an isotope cancels their mass differences.
#[derive(Default)]
struct Stated {
    charges: bool,
    masses: bool,
}

impl Stated {
    fn read<'a>(
        &mut self,
        name: &[u8],
        mut words: impl Iterator<Item = &'a [u8]>,
        molecule: &mut Molecule,
    ) -> Result<()> {
        let set: fn(&mut Atom, i64) = match name {
            b"CHG" => |atom, charge| atom.charge = charge,
            b"RAD" => |atom, radical| atom.radical = radical,
            b"ISO" => |atom, mass| atom.mass = mass,
            b"RGP" => |atom, group| atom.group = group,
            b"STY" => {
                let mut kinds = words.filter(|word| !is_digits(word));
                return kinds.try_for_each(|kind| molecule.ignore_group(kind));
            }
            _ if is_one_of(name, HARMLESS) => return Ok(()),
            _ => {
                let property: Excerpt = b"M  ".iter().chain(name).copied().collect();
                return molecule.ignore(format_args!("the property {property}"));
            }
        };
        let atoms = &mut molecule.atoms;
        if matches!(name, b"CHG" | b"RAD") && !mem::replace(&mut self.charges, true) {
            atoms.iter_mut().for_each(|atom| (atom.charge, atom.radical) = (0, 0));
        } else if name == b"ISO" && !mem::replace(&mut self.masses, true) {
            atoms.iter_mut().for_each(|atom| atom.mass_difference = 0);
        }
        for _ in 0..number(words.next(), "the number of entries")? {
            let atom = text::vertex(number(words.next(), "an atom number")?, 1, atoms.len())?;
            set(&mut atoms[atom], signed(words.next().unwrap_or_default(), "a value")?);
        }
        Ok(())
    }
}
