//! What the bonds of a molecule imply and no mark states. Only warnings depend on it.

use super::super::Result;
use super::super::memory::{collected, filled, push};
use super::elements::{CARBON, HYDROGEN, NEON, NITROGEN};
use super::{DOUBLE, Molecule, SINGLE};
use std::vec::Vec;

/// A double bond in a ring of up to this many atoms has only one geometry.
const RIGID_RING: usize = 7;
/// An atom with more neighbors is not looked into, which keeps the work linear.
const MOST_NEIGHBORS: usize = 6;

/// Each bond from both ends, as its atom, the neighbor and its type, sorted.
struct Neighbors(Vec<(usize, usize, u64)>);

impl Neighbors {
    fn new(molecule: &Molecule) -> Result<Self> {
        let both_ways =
            |&([from, to], kind): &([usize; 2], u64)| [(from, to, kind), (to, from, kind)];
        let mut arcs = collected(molecule.bonds.iter().flat_map(both_ways))?;
        arcs.sort_unstable();
        Ok(Self(arcs))
    }

    fn of(&self, atom: usize) -> impl ExactSizeIterator<Item = (usize, u64)> + Clone {
        let start = |atom| self.0.partition_point(|arc| arc.0 < atom);
        self.0[start(atom)..start(atom + 1)].iter().map(|&(_, neighbor, kind)| (neighbor, kind))
    }

    fn is_in_rigid_ring(&self, [from, to]: [usize; 2]) -> Result<bool> {
        // Each atom reached from `from` without the bond, and the atoms on the path to it.
        let (mut reached, mut next) = (collected([(from, 1)])?, 0);
        while let Some(&(atom, length)) = reached.get(next).filter(|path| path.1 < RIGID_RING) {
            next += 1;
            for (neighbor, _) in self.of(atom).take(MOST_NEIGHBORS) {
                if neighbor == to && atom != from {
                    return Ok(true);
                } else if neighbor != to && reached.iter().all(|path| path.0 != neighbor) {
                    push(&mut reached, (neighbor, length + 1))?;
                }
            }
            if reached.len() > MOST_NEIGHBORS * RIGID_RING * 2 {
                break;
            }
        }
        Ok(false)
    }
}

impl Molecule {
    /// Whether a walk can take single and double bonds in turn for ever.
    pub(super) fn has_alternating_ring(&self) -> Result<bool> {
        let neighbors = Neighbors::new(self)?;
        // For each atom, its single and its double bonds by which such a walk may still leave.
        let mut exits = filled([0usize; 2], self.atoms.len())?;
        for &(atom, _, kind) in neighbors.0.iter().filter(|arc| matches!(arc.2, SINGLE | DOUBLE)) {
            exits[atom][usize::from(kind == DOUBLE)] += 1;
        }
        let states = (0..exits.len()).flat_map(|atom| [(atom, 0), (atom, 1)]);
        let mut dead_ends = collected(states.filter(|&(atom, kind)| exits[atom][kind] == 0))?;
        while let Some((atom, kind)) = dead_ends.pop() {
            // A bond of the other type leads into this dead end, so it is no exit.
            let other = 1 - kind;
            for (neighbor, _) in neighbors.of(atom).filter(|bond| bond.1 == [SINGLE, DOUBLE][other])
            {
                exits[neighbor][other] -= 1;
                if exits[neighbor][other] == 0 {
                    push(&mut dead_ends, (neighbor, other))?;
                }
            }
        }
        Ok(exits.iter().any(|&left| left != [0, 0]))
    }

    /// Whether the coordinates may tell stereoisomers apart: cis from trans in any drawing, and
    /// mirror images in space. It errs towards yes. `hydrogens` are the unlisted ones of each atom.
    pub(super) fn has_stereo_in_coordinates(&self, hydrogens: &[i64]) -> Result<bool> {
        if self.dimensions == 0 {
            return Ok(false);
        }
        let neighbors = Neighbors::new(self)?;
        let has_twins = |atom| self.has_twins(atom, hydrogens[atom], &neighbors);
        let has_two_sides = |&atom: &usize| {
            let bonds = neighbors.of(atom);
            matches!(self.atoms[atom].element, CARBON | NITROGEN)
                && matches!(bonds.len(), 2 | 3)
                && bonds.filter(|bond| bond.1 != SINGLE).count() == 1
                && !has_twins(atom)
        };
        for &(ends, kind) in &self.bonds {
            if kind == DOUBLE
                && ends.iter().all(has_two_sides)
                && !neighbors.is_in_rigid_ring(ends)?
            {
                return Ok(true);
            }
        }
        let is_center = |atom: usize| match neighbors.of(atom).len() as i64 + hydrogens[atom] {
            ..3 => false,
            // A lone pair holds its place on phosphorus or sulfur, but not on nitrogen.
            3 => self.atoms[atom].element > NEON && !has_twins(atom),
            4 => !has_twins(atom),
            // A metal complex has isomers even with equal ligands.
            _ => true,
        };
        Ok(self.dimensions == 3 && (0..self.atoms.len()).any(is_center))
    }

    /// Whether two of the few groups on an atom are plainly equal, as two methyl groups are.
    fn has_twins(&self, atom: usize, hydrogens: i64, neighbors: &Neighbors) -> bool {
        let ends_there = |&(end, kind): &(usize, u64)| {
            let mut beyond = neighbors.of(end);
            (kind == SINGLE || self.atoms[end].element != CARBON)
                && beyond.len() <= MOST_NEIGHBORS
                && beyond.all(|(next, _)| next == atom || self.atoms[next].is_plain_hydrogen())
        };
        let listed = neighbors.of(atom).filter(ends_there).map(|(end, _)| &self.atoms[end]);
        let groups = listed
            .filter(|end| end.element != 0)
            .map(|end| (end.element, end.mass, end.mass_difference))
            .chain((0..hydrogens.min(2)).map(|_| (HYDROGEN, 0, 0)));
        groups
            .clone()
            .enumerate()
            .any(|(at, one)| groups.clone().take(at).any(|other| other == one))
    }
}
