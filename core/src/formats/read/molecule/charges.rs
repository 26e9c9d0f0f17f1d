//! Groups that are written both with and without charges, such as the nitro group: `N(=O)=O` or
//! `[N+](=O)[O-]`. RDKit turns the first into the second as it reads, so a compound must do the same
//! to have one key. Like the colors, these rules must never change.

use super::super::Result;
use super::super::memory::{collected, filled};
use super::elements::{HEAVY_HALOGENS, NITROGEN, OXYGEN};
use super::graph::Bonded;
use super::{DOUBLE, Molecule, TRIPLE};

impl Molecule {
    /// Moves a charge to one `=O` or `#N` of each nitrogen with five bonds, and to every `=O` of a
    /// halogen that has only oxygens. `hydrogens` are the unlisted ones, and do not change.
    pub(super) fn separate_charges(&mut self, bonded: &[Bonded], hydrogens: &[i64]) -> Result<()> {
        let atoms = &mut self.atoms;
        let arcs = self.bonds.iter().flat_map(|&([a, b], kind)| [(a, b, kind), (b, a, kind)]);
        let mut has_only_oxygens = filled(true, atoms.len())?;
        for (center, end, _) in arcs.clone() {
            has_only_oxygens[center] &= atoms[end].element == OXYGEN;
        }
        let mut moves = collected(arcs.filter(|&(center, end, kind)| {
            let atom = &atoms[center];
            let valence = bonded[center].orders + hydrogens[center] + i64::from(atom.is_aromatic);
            let gives = (atom.element, valence) == (NITROGEN, 5)
                || HEAVY_HALOGENS.contains(&atom.element) && has_only_oxygens[center];
            let takes = matches!((atoms[end].element, kind), (OXYGEN, DOUBLE) | (NITROGEN, TRIPLE));
            gives && takes && (atom.charge, atoms[end].charge, bonded[end].count) == (0, 0, 1)
        }))?;
        // The choice between two ends must not depend on the order of the file.
        moves.sort_unstable_by_key(|&(_, end, kind)| {
            (kind, atoms[end].mass_number().unwrap_or(0), hydrogens[end], end)
        });
        for (center, end, _) in moves {
            if atoms[center].element != NITROGEN || atoms[center].charge == 0 {
                atoms[center].charge += 1;
                atoms[end].charge = -1;
            }
        }
        Ok(())
    }
}
