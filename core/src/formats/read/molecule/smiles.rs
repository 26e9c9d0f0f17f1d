//! SMILES: one molecule a line, and then perhaps its name.
//!
//! The grammar is that of OpenSMILES, with RDKit's `->`, `<-`, `~` and `%(123)`. The crates for it
//! recurse at each branch, so a long line could overflow the stack.

use super::super::error::malformed;
use super::super::memory::{attempt, filled, push};
use super::super::message::excerpt;
use super::super::source::Source;
use super::super::text::{cells, has_part};
use super::super::{Limits, ReadError, Result};
use super::atom::{Atom, Unlisted};
use super::{ANY, AROMATIC, DATIVE, DOUBLE, Molecule, QUADRUPLE, SINGLE, TRIPLE, elements, signed};
use std::collections::HashMap;
use std::io::Read;
use std::vec::Vec;

const LINES_TRIED: usize = 8;
const BYTES_TRIED: usize = 1 << 20;

#[derive(Debug, Default)]
pub(super) struct Parser {
    has_started: bool,
}

/// Whether one of the first lines holds SMILES, so that a faulty line before it gets its own error.
pub(super) fn is_ahead(source: &mut Source<impl Read>) -> Result<bool> {
    let (mut cursor, mut lines) = (0, 0);
    while lines < LINES_TRIED
        && cursor < BYTES_TRIED
        && let Some(line) = source.peek_line(&mut cursor)?
    {
        if matches!(line.trim_ascii(), [] | [b'#', ..]) {
            continue;
        } else if has_smiles(cells(line))? {
            return Ok(true);
        }
        lines += 1;
    }
    Ok(false)
}

fn has_smiles<'a>(cells: impl Iterator<Item = &'a [u8]>) -> Result<bool> {
    for cell in cells {
        if is_title(cell) || attempt(Line::new(cell).read(&Limits::default()))?.is_some() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether a cell is the title of a column of SMILES.
fn is_title(cell: &[u8]) -> bool {
    has_part(cell, "smiles")
}

impl Parser {
    pub(super) fn read(
        &mut self,
        source: &mut Source<impl Read>,
        limits: &Limits,
    ) -> Result<Option<Molecule>> {
        loop {
            let number = source.line + 1;
            let Some(line) = source.next_words()? else { return Ok(None) };
            let mut cells = cells(line);
            let Some(text) = cells.next().filter(|text| !text.starts_with(b"#")) else { continue };
            let is_first = !std::mem::replace(&mut self.has_started, true);
            if is_first && is_title(text) {
                continue;
            }
            let mut molecule = match Line::new(text).read(limits) {
                Err(error) if has_smiles(cells.clone())? => {
                    return Err(error.and("the SMILES must be the first column, before any name"));
                }
                outcome => outcome?,
            };
            molecule.line = number;
            if let Some(extension) = cells.next().filter(|cell| cell.starts_with(b"|")) {
                molecule.ignore(format_args!("the CXSMILES extension {}", excerpt(extension)))?;
            }
            return Ok(Some(molecule));
        }
    }
}

/// A bond as it is written after an atom.
#[derive(Clone, Copy, PartialEq)]
struct Bond {
    kind: u64,
    /// It is `<-`, so the atom before it is the acceptor.
    points_back: bool,
}

/// One molecule's text, and how far it has been read.
struct Line<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    molecule: Molecule,
    /// For each ring number that is open, the atom that opened it and the bond written there.
    rings: HashMap<i64, (usize, Option<Bond>)>,
}

impl<'a> Line<'a> {
    fn new(text: &'a [u8]) -> Self {
        Self { text, rest: text, molecule: Molecule::default(), rings: HashMap::new() }
    }

    fn read(mut self, limits: &Limits) -> Result<Molecule> {
        // The atom that the next one is bonded to, and those to return to after the open branches.
        let (mut last, mut branches) = (None, Vec::new());
        let mut needs_atom = true;
        while needs_atom || !self.rest.is_empty() {
            let bond = last.and_then(|_| self.bond());
            match (self.rest, last.filter(|_| !needs_atom)) {
                ([b'0'..=b'9' | b'%', ..], Some(atom)) => self.ring(atom, bond)?,
                ([b'(', ..], Some(atom)) if bond.is_none() => {
                    push(&mut branches, atom)?;
                    needs_atom = self.take(b"(");
                }
                ([b')', ..], Some(_)) if bond.is_none() && !branches.is_empty() => {
                    self.take(b")");
                    last = branches.pop();
                }
                ([b'.', ..], _) if bond.is_none() && last.is_some() => {
                    (last, needs_atom) = (None, self.take(b"."));
                }
                _ => {
                    let place = self.molecule.atoms.len();
                    let mut atom = self.atom()?;
                    atom.number = limits.check_vertices(place as u64 + 1)? as u64;
                    push(&mut self.molecule.atoms, atom)?;
                    last.map_or(Ok(()), |last| self.join([last, place], bond))?;
                    (last, needs_atom) = (Some(place), false);
                }
            }
            limits.check_edges(self.molecule.bonds.len() as u64)?;
        }
        if !branches.is_empty() {
            return Err(self.expected("\")\""));
        } else if let Some(ring) = self.rings.keys().min() {
            return Err(malformed!("ring {ring} of {} is never closed", excerpt(self.text)));
        }
        let mut degrees = filled(0, self.molecule.atoms.len())?;
        self.molecule.bonds.iter().flat_map(|bond| bond.0).for_each(|end| degrees[end] += 1usize);
        if self
            .molecule
            .atoms
            .iter()
            .zip(degrees)
            .any(|(atom, bonds)| atom.is_aromatic && bonds < 2)
        {
            let text = excerpt(self.text);
            return Err(malformed!("an atom of {text} is in lower case, but in no aromatic ring"));
        }
        Ok(self.molecule)
    }

    fn bond(&mut self) -> Option<Bond> {
        let points_back = self.take(b"<-");
        if points_back || self.take(b"->") {
            return Some(Bond { kind: DATIVE, points_back });
        }
        let (symbol, rest) = self.rest.split_first()?;
        let kind = match symbol {
            b'-' | b'/' | b'\\' => SINGLE,
            b'=' => DOUBLE,
            b'#' => TRIPLE,
            b'$' => QUADRUPLE,
            b':' => AROMATIC,
            b'~' => ANY,
            _ => return None,
        };
        self.molecule.has_stereo_marks |= matches!(symbol, b'/' | b'\\');
        self.rest = rest;
        Some(Bond { kind, points_back })
    }

    fn join(&mut self, [from, to]: [usize; 2], bond: Option<Bond>) -> Result<()> {
        let is_aromatic = [from, to].iter().all(|&end| self.molecule.atoms[end].is_aromatic);
        let bond = match bond {
            Some(Bond { kind, points_back: true }) => ([to, from], kind),
            Some(Bond { kind, .. }) => ([from, to], kind),
            None => ([from, to], if is_aromatic { AROMATIC } else { SINGLE }),
        };
        push(&mut self.molecule.bonds, bond)
    }

    /// Opens or closes a ring at `atom`.
    fn ring(&mut self, atom: usize, bond: Option<Bond>) -> Result<()> {
        let number = if self.take(b"%(") {
            self.number(9)?.filter(|_| self.take(b")"))
        } else if self.take(b"%") {
            let before = self.rest.len();
            self.number(2)?.filter(|_| before - self.rest.len() == 2)
        } else {
            self.number(1)?
        };
        let number =
            number.ok_or_else(|| self.expected("a ring number such as 1, %10 or %(100)"))?;
        let Some((opener, opening)) = self.rings.remove(&number) else {
            self.rings.try_reserve(1)?;
            self.rings.insert(number, (atom, bond));
            return Ok(());
        };
        match (opening, bond) {
            _ if opener == atom => Err(malformed!("ring {number} joins an atom to itself")),
            (Some(one), Some(other)) if one.kind != other.kind => {
                Err(malformed!("the two ends of ring {number} state different bonds"))
            }
            (Some(_), _) => self.join([opener, atom], opening),
            (None, _) => self.join([atom, opener], bond),
        }
    }

    fn atom(&mut self) -> Result<Atom> {
        if self.take(b"[") {
            return self.bracket_atom();
        }
        let length = match self.rest {
            [b'C', b'l', ..] | [b'B', b'r', ..] => 2,
            [letter, ..] if b"BCNOPSFIbcnops*".contains(letter) => 1,
            [b'>', ..] => {
                return Err(malformed!("a reaction is not supported; list its molecules"));
            }
            _ => return Err(self.expected("an atom")),
        };
        let is_halogen = length == 2 || matches!(self.rest[0], b'F' | b'I');
        let mut atom = self.symbol(length)?;
        // Unlike CTfiles, OpenSMILES gives the halogens no higher valences.
        if is_halogen {
            atom.unlisted = Unlisted::UpTo(1);
        }
        Ok(atom)
    }

    fn symbol(&mut self, length: usize) -> Result<Atom> {
        let (symbol, rest) = self.rest.split_at(length);
        let mut atom = Atom::new(symbol)?;
        (atom.is_aromatic, self.rest) = (symbol[0].is_ascii_lowercase(), rest);
        Ok(atom)
    }

    /// Reads what follows a `[`: mass, symbol, chirality, hydrogens, charge and class.
    fn bracket_atom(&mut self) -> Result<Atom> {
        let mass = self.number(4)?;
        let is_element = |length| elements::by_symbol(&self.rest[..length]).is_some();
        let mut atom = match self.rest {
            [_, b'a'..=b'z', ..] if is_element(2) => self.symbol(2)?,
            [first, ..] if *first == b'*' || is_element(1) => self.symbol(1)?,
            _ => return Err(self.expected("an element")),
        };
        atom.mass = mass.unwrap_or(0);
        if self.take(b"@") {
            self.molecule.has_stereo_marks = true;
            if ["@", "TH", "AL", "SP", "TB", "OH"].iter().any(|shape| self.take(shape.as_bytes())) {
                self.number(2)?;
            }
        }
        let hydrogens = if self.take(b"H") { self.number(2)?.unwrap_or(1) } else { 0 };
        atom.unlisted = Unlisted::Exactly(hydrogens);
        if let [sign @ (b'+' | b'-'), ..] = *self.rest {
            let repeats = std::iter::from_fn(|| self.take(&[sign]).then_some(())).count() as i64;
            let size = if repeats == 1 { self.number(2)?.unwrap_or(1) } else { repeats };
            atom.charge = if sign == b'+' { size } else { -size };
        }
        if self.take(b":") {
            atom.class = self.number(9)?.ok_or_else(|| self.expected("the number of a class"))?;
        }
        if self.take(b"]") { Ok(atom) } else { Err(self.expected("\"]\"")) }
    }

    /// Consumes `text` if it is next.
    fn take(&mut self, text: &[u8]) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn number(&mut self, most_digits: usize) -> Result<Option<i64>> {
        let length = self.rest.iter().take(most_digits).take_while(|b| b.is_ascii_digit()).count();
        let digits;
        (digits, self.rest) = self.rest.split_at(length);
        (length != 0).then(|| signed(digits, "a number")).transpose()
    }

    fn expected(&self, what: &str) -> ReadError {
        let (text, place) = (excerpt(self.text), self.text.len() - self.rest.len() + 1);
        match self.rest {
            [] => malformed!("expected {what} at the end of the SMILES {text}"),
            _ => malformed!("expected {what} at character {place} of the SMILES {text}"),
        }
    }
}
