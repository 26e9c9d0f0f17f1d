//! An atom, its hydrogens and its color.
//!
//! Canonical keys hold these colors, so the mapping must never change. From the lowest bit up, a
//! color is the element in 8 bits, the charge in 6 as two's complement, the radical in 2, the mass
//! number in 10, and the hydrogens in 5. A drawn atom has no hydrogens there, and an atom of a
//! compound no radical. So a plain drawn atom has its atomic number as its color.

use super::super::error::malformed;
use super::super::memory::{owned, written};
use super::super::message::{excerpt, lossy};
use super::super::{Coloring, Result};
use super::elements::{self, HYDROGEN};
use std::string::String;

pub(super) const SINGLET: i64 = 1;
pub(super) const DOUBLET: i64 = 2;

#[derive(Debug, Default)]
pub(super) struct Atom {
    /// What the file calls it.
    pub(super) number: u64,
    /// The atomic number, or 0 for a placeholder such as `R#` or `*`.
    pub(super) element: u32,
    placeholder: String,
    pub(super) charge: i64,
    pub(super) radical: i64,
    /// 0 for the natural mixture.
    pub(super) mass: i64,
    /// The old way to state an isotope, which a mass overrides.
    pub(super) mass_difference: i64,
    /// The number of an R group.
    pub(super) group: i64,
    /// The number that maps it through a reaction, which SMILES calls its class.
    pub(super) class: i64,
    pub(super) unlisted: Unlisted,
    /// It takes part in an aromatic ring, with one more bond than its neighbors account for.
    pub(super) is_aromatic: bool,
}

/// How many hydrogens an atom has besides those that are atoms of the file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Unlisted {
    /// As many as fill its usual valence.
    #[default]
    Usual,
    /// As many as fill this valence.
    UpTo(i64),
    Exactly(i64),
}

impl Atom {
    pub(super) fn new(symbol: &[u8]) -> Result<Self> {
        Ok(match (symbol, elements::by_symbol(symbol)) {
            (_, Some(element)) => Self { element, ..Self::default() },
            (b"D" | b"d", _) => Self { element: HYDROGEN, mass: 2, ..Self::default() },
            (b"T" | b"t", _) => Self { element: HYDROGEN, mass: 3, ..Self::default() },
            (
                b"L"
                | b"NOT"
                | b"\"NOT"
                | [b'[', ..]
                | [b'"', b'[', ..]
                | [b'N', b'O', b'T', b'[', ..],
                _,
            ) => {
                return Err(malformed!(
                    "an atom list makes this a query for several molecules, which is not \
                     supported; give the atom one element, or a label such as R1"
                ));
            }
            ([b'A'..=b'Z' | b'a'..=b'z' | b'*', ..], _) => {
                let placeholder = written(lossy(symbol))?;
                Self { placeholder, ..Self::default() }
            }
            _ => return Err(malformed!("expected an element, found {}", excerpt(symbol))),
        })
    }

    /// Whether it is a hydrogen atom with nothing to tell it from an unlisted one.
    pub(super) fn is_plain_hydrogen(&self) -> bool {
        self.element == HYDROGEN && (self.charge, self.mass, self.mass_difference) == (0, 0, 0)
    }

    /// The number of its unlisted hydrogens under `rule`, if its bonds have orders that add up to
    /// `bonded`. An aromatic bond counts as single.
    pub(super) fn hydrogens(&self, rule: Unlisted, bonded: i64) -> i64 {
        let free = match rule {
            Unlisted::Exactly(count) => return count,
            Unlisted::UpTo(valence) => valence - bonded,
            Unlisted::Usual => {
                let unpaired = if self.radical == DOUBLET { 1 } else { 2 * self.radical.signum() };
                let used = bonded + unpaired;
                elements::valence(self.element, self.charge, used).map_or(0, |all| all - used)
            }
        };
        (free - i64::from(self.is_aromatic)).max(0)
    }

    pub(super) fn drawn_color(&self, coloring: &mut Coloring) -> Result<u32> {
        let Self { element, charge, radical, group, .. } = *self;
        let mass = self.mass_number()?;
        if element != 0 {
            return self.packed(radical, mass, 0);
        }
        coloring.vertex_color(&match (charge, radical, mass, group) {
            (0, 0, 0, 0) => owned(&self.placeholder)?,
            (0, 0, 0, _) => written(format_args!("R{group}"))?,
            _ => written(format_args!("{} {charge} {radical} {mass} {group}", self.placeholder))?,
        })
    }

    pub(super) fn compound_color(&self, hydrogens: i64, coloring: &mut Coloring) -> Result<u32> {
        match self.open_site() {
            Some(number) => self.packed(0, number, hydrogens),
            None if self.element == 0 => self.drawn_color(coloring),
            None => self.packed(0, self.mass_number()?, hydrogens),
        }
    }

    /// For a placeholder that stands for any group, its number or 0. Programs write the same site
    /// as `R1`, as `R#` of group 1, as `[1*]` and as `[*:1]`.
    pub(super) fn open_site(&self) -> Option<i64> {
        let in_symbol = match self.placeholder.as_str() {
            "*" | "R" | "R#" => 0,
            symbol => symbol.strip_prefix('R')?.parse::<u8>().ok()?.into(),
        };
        let numbers = [self.group, in_symbol, self.mass, self.class];
        Some(numbers.into_iter().find(|&number| number != 0).unwrap_or(0))
    }

    fn packed(&self, radical: i64, mass: i64, hydrogens: i64) -> Result<u32> {
        if !(-32..32).contains(&self.charge)
            || !(0..4).contains(&radical)
            || !(0..1024).contains(&mass)
            || !(0..32).contains(&hydrogens)
        {
            return Err(malformed!(
                "the charge, radical, mass or number of hydrogens of atom {} is out of range",
                self.number
            ));
        }
        let fields = (self.charge & 63) << 8 | radical << 14 | mass << 16 | hydrogens << 26;
        Ok(self.element | fields as u32)
    }

    pub(super) fn mass_number(&self) -> Result<i64> {
        if self.mass != 0 || self.mass_difference == 0 {
            return Ok(self.mass);
        }
        let natural = elements::rounded_weight(self.element).ok_or_else(|| {
            malformed!(
                "an isotope is given only as a mass difference; state it in an \"M  ISO\" line"
            )
        })?;
        Ok(natural + self.mass_difference)
    }
}
