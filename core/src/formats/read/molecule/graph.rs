//! A molecule as a graph: as drawn, or as a compound.
//!
//! A compound has no bond orders. Each atom has its number of hydrogens in its color instead, which
//! says as much and is the same wherever the double bonds of a ring are drawn.

use super::super::draft::Draft;
use super::super::memory::{collected, filled};
use super::super::message::joined;
use super::super::{Coloring, Molecules, ReadOptions, Record, Result};
use super::atom::{Atom, SINGLET, Unlisted};
use super::elements::{CALCIUM, HYDROGEN, NITROGEN};
use super::{ANY, AROMATIC, DATIVE, DOUBLE, HYDROGEN_BOND, Molecule, QUADRUPLE, SINGLE, TRIPLE};
use crate::formats::Format;
use crate::formats::brief::brief;
use std::vec::Vec;

/// What an atom's bonds add up to.
#[derive(Clone, Copy, Default)]
pub(super) struct Bonded {
    pub(super) count: usize,
    pub(super) orders: i64,
}

impl Molecule {
    pub(super) fn into_graph(
        mut self,
        reading: Molecules,
        options: &ReadOptions,
        coloring: &mut Coloring,
        record: &mut Record,
    ) -> Result<()> {
        let bonded = self.add_up_bonds()?;
        let atoms = self.atoms.iter().zip(&bonded);
        let mut hydrogens =
            collected(atoms.map(|(atom, bonded)| atom.hydrogens(atom.unlisted, bonded.orders)))?;
        if self.has_stereo_marks || self.has_stereo_in_coordinates(&hydrogens)? {
            record.warn(
                "ignored the stereochemistry, so mirror images count as the same, as do cis and \
                 trans",
            )?;
        }
        self.warn_of_losses(reading, &bonded, record)?;

        let is_compound = reading == Molecules::Compound;
        let mut vertices = filled(Some(0), self.atoms.len())?;
        if is_compound {
            self.separate_charges(&bonded, &hydrogens)?;
            for [listed, owner] in self.listed_hydrogens(&bonded) {
                vertices[listed] = None;
                hydrogens[owner] += 1;
            }
        }
        vertices.iter_mut().flatten().zip(0..).for_each(|(vertex, place)| *vertex = place);
        let kept = || (0..vertices.len()).filter(|&place| vertices[place].is_some());

        let mut draft = Draft::new(kept().count(), ReadOptions { directed: false, ..*options })?;
        for (vertex, place) in kept().enumerate() {
            let color = match reading {
                Molecules::Compound => self.atoms[place].compound_color(hydrogens[place], coloring),
                Molecules::Drawn => self.atoms[place].drawn_color(coloring),
            };
            draft.builder.set_color(vertex, color?)?;
        }
        for &(ends, kind) in &self.bonds {
            if let [Some(from), Some(to)] = ends.map(|end| vertices[end]) {
                let color = if is_compound { compound_bond_color(kind) } else { kind };
                draft.add_colored(from.min(to), from.max(to), color)?;
            }
        }
        name_vertices(kept().map(|place| self.atoms[place].number), record)?;
        draft.finish(record)
    }

    /// Also marks the ends of aromatic bonds as aromatic.
    fn add_up_bonds(&mut self) -> Result<Vec<Bonded>> {
        let mut bonded = filled(Bonded::default(), self.atoms.len())?;
        for &(ends, kind) in &self.bonds {
            let orders = match kind {
                DOUBLE => [2, 2],
                TRIPLE => [3, 3],
                QUADRUPLE => [4, 4],
                DATIVE => [0, 1],
                0 | ANY | HYDROGEN_BOND => [0, 0],
                _ => [1, 1],
            };
            for (end, order) in ends.into_iter().zip(orders) {
                bonded[end].count += 1;
                bonded[end].orders += order;
                self.atoms[end].is_aromatic |= kind == AROMATIC;
            }
        }
        Ok(bonded)
    }

    /// Each listed hydrogen that could as well be unlisted, and the atom that has it.
    fn listed_hydrogens(&self, bonded: &[Bonded]) -> impl Iterator<Item = [usize; 2]> {
        let single = self.bonds.iter().filter(|&&(_, kind)| kind == SINGLE);
        single.flat_map(|&([one, other], _)| [[one, other], [other, one]]).filter(
            move |&[listed, owner]| {
                self.atoms[listed].is_plain_hydrogen()
                    && bonded[listed].count == 1
                    && self.atoms[owner].element > HYDROGEN
            },
        )
    }

    /// Names all that the graph leaves out or has to assume, apart from stereochemistry.
    fn warn_of_losses(
        &mut self,
        reading: Molecules,
        bonded: &[Bonded],
        record: &mut Record,
    ) -> Result<()> {
        let is_compound = reading == Molecules::Compound;
        if self
            .atoms
            .iter()
            .any(|atom| atom.class != 0 && !(is_compound && atom.open_site() == Some(atom.class)))
        {
            self.ignore("the numbers of an atom mapping")?;
        }
        if is_compound && self.atoms.iter().any(|atom| atom.radical == SINGLET) {
            self.ignore("that a radical is a singlet")?;
        }
        if !self.ignored.is_empty() {
            let ignored = joined(&self.ignored, "; ");
            record.warn(format_args!("ignored what may change the molecule: {ignored}"))?;
        }
        if self.bonds.iter().any(|&(_, kind)| kind == DATIVE) {
            record.warn("ignored the direction of dative bonds")?;
        }

        let find = |is_it: fn(&Atom, i64) -> bool| {
            let mut atoms = self.atoms.iter().zip(bonded);
            atoms.find(|(atom, bonded)| is_it(atom, bonded.orders)).map(|(atom, _)| atom.number)
        };
        if let Some(number) =
            find(|atom, _| atom.element > CALCIUM && atom.mass == 0 && atom.mass_difference != 0)
        {
            record.warn(format_args!(
                "counted the mass difference of atom {number} from the rounded atomic weight, \
                 though some programs count from the commonest isotope; \"M  ISO\" states a mass"
            ))?;
        }
        if !is_compound && let Some(number) = find(has_unusual_hydrogens) {
            record.warn(format_args!(
                "ignored the valence or hydrogens stated for atom {number}; --molecules compound \
                 counts them"
            ))?;
        }
        // In SMILES, the lack of a hydrogen there is a statement.
        if is_compound
            && record.format == Format::Sdf
            && let Some(number) = find(may_be_pyrrole)
        {
            record.warn(format_args!(
                "aromatic bonds do not say whether a nitrogen such as atom {number} has a \
                 hydrogen, so it got none; list the hydrogen, or draw single and double bonds"
            ))?;
        }
        Ok(())
    }
}

fn has_unusual_hydrogens(atom: &Atom, bonded: i64) -> bool {
    atom.hydrogens(atom.unlisted, bonded) != atom.hydrogens(Unlisted::Usual, bonded)
}

fn may_be_pyrrole(atom: &Atom, bonded: i64) -> bool {
    atom.is_aromatic && (atom.element, atom.charge, bonded) == (NITROGEN, 0, 2)
}

/// Chemical bonds of all orders are alike. Queries and hydrogen bonds keep their types.
fn compound_bond_color(kind: u64) -> u64 {
    match kind {
        SINGLE..=AROMATIC | DATIVE | QUADRUPLE => 0,
        0 => ANY,
        _ => kind,
    }
}

/// Names the vertices by these rising numbers, which must be text if they have gaps.
fn name_vertices(
    mut numbers: impl Iterator<Item = u64> + Clone,
    record: &mut Record,
) -> Result<()> {
    if let Ok(first) = u32::try_from(numbers.clone().next().unwrap_or(1))
        && numbers.clone().zip(u64::from(first)..).all(|(number, next)| number == next)
    {
        record.names.renumber_from(first);
        return Ok(());
    }
    Ok(numbers.try_for_each(|number| record.names.push(&brief(number)))?)
}
