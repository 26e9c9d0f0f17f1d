//! A variable's group as a *series*: codes with a prime each, such that the group of the codes from any
//! one on has the group of those after it as a normal subgroup, of that index.

use super::Declined;
use super::block::{Code, wide_inverse, wide_product};
use crate::meter::Meter;
use crate::workspace::{Array, Workspace};

/// A larger group is given up. This is the order of the largest solvable one on nine points.
pub(super) const MOST_ELEMENTS: usize = 1296;

/// The series of a narrow variable's symmetric group.
pub(super) fn of_narrow(size: usize) -> &'static [(Code, u64)] {
    // A transposition, a 3-cycle and two double transpositions.
    const SERIES: [(Code, u64); 4] = [(0b00_11_11, 2), (0b00_01_11, 3), (1 << 5, 2), (1 << 4, 2)];
    match size {
        2 => &SERIES[3..],
        3 => &SERIES[..2],
        _ => &SERIES,
    }
}

/// Appends a series of the group that these codes of a wide variable generate, if it is solvable.
///
/// Each term of the derived series has an abelian quotient by the next, so every group between the two
/// is normal in the larger. Those are filled in from the bottom, one prime at a time.
pub(super) fn of_wide<'w>(
    generators: impl Iterator<Item = Code>,
    series: &mut Array<'w, (Code, u64)>,
    meter: &Meter<'_>,
) -> Result<(), Declined> {
    let (workspace, start) = (series.workspace(), series.len());
    let (mut group, mut derived) = (Listed::trivial(workspace, meter)?, workspace.empty());
    generators.into_iter().try_for_each(|code| group.add(code))?;
    while group.elements.len() > 1 {
        derived.extend(group.generators.iter().copied())?;
        let mut commutators = Listed::trivial(workspace, meter)?;
        for &a in group.elements.iter() {
            for &b in group.generators.iter() {
                commutators
                    .add(wide_product(wide_inverse(wide_product(b, a)), wide_product(a, b)))?;
            }
        }
        if commutators.elements.len() == group.elements.len() {
            return Err(Declined::TooLarge);
        }
        group = commutators;
    }
    for &code in derived.iter().rev() {
        let powers =
            || core::iter::successors(Some(code), |&power| Some(wide_product(power, code)));
        while let order @ 2.. = 1 + powers().take_while(|power| !group.has(power)).count() {
            let prime = (2..order).find(|factor| order % factor == 0).unwrap_or(order);
            let step = powers().nth(order / prime - 1).unwrap_or(code);
            group.add(step)?;
            series.insert(start, (step, prime as u64))?;
        }
    }
    Ok(())
}

/// A group with all its elements, in rising order.
struct Listed<'w, 'm> {
    elements: Array<'w, Code>,
    generators: Array<'w, Code>,
    meter: &'m Meter<'m>,
}

impl<'w, 'm> Listed<'w, 'm> {
    fn trivial(workspace: &'w Workspace, meter: &'m Meter<'m>) -> Result<Self, Declined> {
        Ok(Self { elements: workspace.zeros(1)?, generators: workspace.empty(), meter })
    }

    fn has(&self, code: &Code) -> bool {
        self.meter.count(12);
        self.elements.binary_search(code).is_ok()
    }

    fn add(&mut self, generator: Code) -> Result<(), Declined> {
        if self.has(&generator) {
            return Ok(());
        }
        self.generators.push(generator)?;
        let mut fresh = self.elements.workspace().collected(self.elements.iter().copied())?;
        while let Some(element) = fresh.pop() {
            for product in self.generators.iter().map(|&code| wide_product(element, code)) {
                self.meter.count(8);
                if let Err(place) = self.elements.binary_search(&product) {
                    self.elements.insert(place, product)?;
                    fresh.push(product)?;
                }
            }
            if self.elements.len() > MOST_ELEMENTS {
                return Err(Declined::TooLarge);
            }
        }
        Ok(())
    }
}
