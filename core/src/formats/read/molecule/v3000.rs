//! The V3000 connection table, whose lines are words and `KEY=value` pairs.

use super::super::error::malformed;
use super::super::memory::{append, collected, push};
use super::super::message::excerpt;
use super::super::source::Source;
use super::super::text::{is_one_of, number, uppercase, words};
use super::super::{Limits, Result};
use super::atom::{Atom, Unlisted};
use super::sdf::{CUT_SHORT, is_end};
use super::{Molecule, is_nonzero, signed};
use std::collections::HashMap;
use std::io::Read;
use std::vec::Vec;

#[derive(Clone, Copy)]
enum Block {
    Atoms,
    Bonds,
    Groups,
    Collections,
    Other,
}

pub(super) fn read(source: &mut Source<impl Read>, limits: &Limits) -> Result<Molecule> {
    let (mut molecule, mut place_of_number) = (Molecule::default(), HashMap::new());
    let (mut line, mut block, mut counts) = (Vec::new(), Block::Other, None);
    while next_statement(source, &mut line)? {
        let mut words = words(&line);
        let Some(first) = words.next() else { continue };
        match block {
            _ if is_one_of(first, &["END"]) => block = Block::Other,
            _ if is_one_of(first, &["BEGIN"]) => {
                block = begin(words.next().unwrap_or_default(), &mut molecule)?;
            }
            _ if is_one_of(first, &["COUNTS"]) => {
                let atoms = limits.check_vertices(number(words.next(), "the number of atoms")?)?;
                let bonds = limits.check_edges(number(words.next(), "the number of bonds")?)?;
                if counts.replace((atoms, bonds)).is_some() {
                    return Err(malformed!("a molecule with several tables is not supported"));
                }
                molecule.has_stereo_marks |= words.nth(2) == Some(b"1");
            }
            Block::Atoms => {
                let (number, place) =
                    (number(Some(first), "an atom number")?, molecule.atoms.len());
                limits.check_vertices(place as u64 + 1)?;
                place_of_number.try_reserve(1)?;
                if place_of_number.insert(number, place).is_some() {
                    return Err(malformed!("two atoms have the number {number}"));
                }
                read_atom(number, words, &mut molecule)?;
            }
            Block::Bonds => {
                let kind = number(words.next(), "a bond type")?;
                let mut end = || {
                    let number = number(words.next(), "an atom number")?;
                    let place = place_of_number.get(&number).copied();
                    place.ok_or_else(|| malformed!("there is no atom {number}"))
                };
                limits.check_edges(molecule.bonds.len() as u64 + 1)?;
                push(&mut molecule.bonds, ([end()?, end()?], kind))?;
                for (key, value) in words.filter_map(property) {
                    note_property(key, value, &mut molecule)?;
                }
            }
            Block::Groups if is_one_of(first, &["DEFAULT"]) => {}
            Block::Groups => molecule.ignore_group(words.next().unwrap_or_default())?,
            Block::Collections if first.starts_with(b"MDLV30/STE") => {
                molecule.has_stereo_marks = true;
            }
            Block::Collections if first == b"MDLV30/HILITE" => {}
            _ => molecule.ignore(format_args!("the line {}", excerpt(&line)))?,
        }
    }
    let listed = (molecule.atoms.len(), molecule.bonds.len());
    if counts != Some(listed) {
        let (atoms, bonds) = listed;
        return Err(malformed!("{atoms} atoms and {bonds} bonds are not what COUNTS declares"));
    }
    sort_by_number(&mut molecule)?;
    Ok(molecule)
}

fn begin(name: &[u8], molecule: &mut Molecule) -> Result<Block> {
    Ok(match &uppercase(name)[..] {
        b"ATOM" => Block::Atoms,
        b"BOND" => Block::Bonds,
        b"SGROUP" => Block::Groups,
        b"COLLECTION" => Block::Collections,
        b"CTAB" => Block::Other,
        _ => {
            molecule.ignore(format_args!("the block {}", excerpt(name)))?;
            Block::Other
        }
    })
}

/// Puts the atoms in the order of their numbers, and lets the bonds follow them.
fn sort_by_number(Molecule { atoms, bonds, .. }: &mut Molecule) -> Result<()> {
    let numbers = collected(atoms.iter().map(|atom| atom.number))?;
    atoms.sort_unstable_by_key(|atom| atom.number);
    for end in bonds.iter_mut().flat_map(|(ends, _)| ends) {
        *end = atoms.partition_point(|atom| atom.number < numbers[*end]);
    }
    Ok(())
}

/// Reads the text after `M  V30`, and joins lines that end with a hyphen. Returns `false` at the
/// end of the molecule.
fn next_statement(source: &mut Source<impl Read>, statement: &mut Vec<u8>) -> Result<bool> {
    statement.clear();
    loop {
        let line = source.next_words()?.ok_or_else(|| malformed!("{CUT_SHORT}"))?.trim_ascii();
        let tagged = line.get(1..).unwrap_or_default().trim_ascii_start();
        match tagged.split_at_checked(3) {
            _ if line.is_empty() => {}
            _ if is_end(line) => return Ok(false),
            Some((b"V30" | b"v30", text)) => {
                let text = text.get(1..).unwrap_or_default();
                append(statement, text.strip_suffix(b"-").unwrap_or(text))?;
                if !text.ends_with(b"-") {
                    return Ok(true);
                }
            }
            _ => return Err(malformed!("expected an \"M  V30\" line, found {}", excerpt(line))),
        }
    }
}

fn read_atom<'a>(
    number: u64,
    mut words: impl Iterator<Item = &'a [u8]> + Clone,
    molecule: &mut Molecule,
) -> Result<()> {
    let mut atom = Atom::new(words.next().unwrap_or_default())?;
    atom.number = number;
    let mut numbers = words.clone().take_while(|word| property(word).is_none());
    molecule.place_atom(numbers.by_ref().take(3));
    atom.class = numbers.next().map_or(Ok(0), |word| signed(word, "an atom mapping"))?;
    while let Some(word) = words.next() {
        let Some((key, value)) = property(word) else { continue };
        match &uppercase(key)[..] {
            b"CHG" => atom.charge = signed(value, "a charge")?,
            b"RAD" => atom.radical = signed(value, "a radical")?,
            b"MASS" => atom.mass = signed(value, "a mass")?,
            b"VAL" => {
                // No valence at all is written as -1.
                let valence = signed(value, "a valence")?;
                atom.unlisted =
                    if valence == 0 { Unlisted::Usual } else { Unlisted::UpTo(valence) };
            }
            // The list is its length and then the groups, as in `(1 2)`.
            b"RGROUPS" => {
                let group = words.next().and_then(|word| word.strip_suffix(b")"));
                atom.group = signed(group.unwrap_or(value), "one R group")?;
            }
            _ => note_property(key, value, molecule)?,
        }
    }
    push(&mut molecule.atoms, atom)
}

fn property(word: &[u8]) -> Option<(&[u8], &[u8])> {
    let at = word.iter().position(|&byte| byte == b'=')?;
    Some((&word[..at], &word[at + 1..]))
}

/// Deals with a property of an atom or a bond that is not part of its color.
fn note_property(key: &[u8], value: &[u8], molecule: &mut Molecule) -> Result<()> {
    match &uppercase(key)[..] {
        b"ENDPTS" => return Err(malformed!("a bond to several atoms is not supported")),
        b"CFG" | b"STBOX" => molecule.has_stereo_marks |= is_nonzero(value),
        // How a bond is displayed, and what a reaction does to it.
        b"DISP" | b"RXCTR" => {}
        _ if value == b"0" => {}
        _ => molecule.ignore(format_args!("the property {}", excerpt(key)))?,
    }
    Ok(())
}
