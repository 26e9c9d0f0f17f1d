//! The group of the constraints so far, cut down by one more at a time.
//!
//! The group is kept as a polycyclic sequence of rows: the rows from any one on generate a group in
//! which those after it generate a normal subgroup, whose index is that row's prime. A constraint
//! concerns only the rows that move its variables, and a list for each block of columns finds those.

use super::block::{Code, Column};
use super::motion::{Columns, Motion};
use super::row::{Codes, Entry, Row};
use super::survey::Dimensions;
use super::system::System;
use super::{Declined, MOST_IMAGES, Spend};
use crate::Index;
use crate::heapsort::heapsort;
use crate::workspace::{Array, NoRoom, Widening, Workspace};

const MEMO_SLOTS: usize = 16;
/// Each pivot at least doubles an orbit, so this is also the most pivots.
const IMAGE_BITS: u32 = MOST_IMAGES.ilog2();
/// The bytes of the memo and the list of pivots.
pub(super) const FIXED_BYTES: usize =
    MEMO_SLOTS * size_of::<(Codes, u64)>() + 8 * IMAGE_BITS as usize;

/// The place of the row that is no generator. It takes the canonical points to the node's own.
/// Under its inverse, each constraint so far is the least that the earlier ones allowed.
pub(super) const LABELLING: usize = 0;

/// What is known of one block of columns.
pub(super) struct Strip<'w> {
    /// A bit for each slot whose variable has a constraint still to come.
    unfinished: u64,
    /// All the rows that move such a variable, and some that did.
    rows: Array<'w, u32>,
    _widening: Widening<4>,
}

impl Strip<'_> {
    #[inline(always)]
    fn list(&mut self, row: usize, entry: &mut Entry) -> Result<(), NoRoom> {
        if !entry.is_listed && row != LABELLING && entry.moved() & self.unfinished != 0 {
            entry.is_listed = true;
            self.rows.push(row as u32)?;
        }
        Ok(())
    }
}

pub(super) struct Tower<'w> {
    /// A row that has been a pivot stays in its place, as the identity.
    pub(super) rows: Array<'w, Row<'w>>,
    strips: Array<'w, Strip<'w>>,
    /// The rows that move the current constraint's variables.
    movers: Array<'w, u32>,
    /// The images of the current constraint, each as sorted tuples, and then scratch.
    orbit: Array<'w, u64>,
    /// The number of tuples in an image.
    size: usize,
    /// The rows that have enlarged the orbit, each with the number of images before it did.
    pivots: Array<'w, (u32, u32)>,
    /// Codes, each with the number of the image that they give. Many rows have the same codes.
    memo: Array<'w, (Codes, u64)>,
    work: u64,
}

impl<'w> Tower<'w> {
    #[inline(never)]
    pub(super) fn new(workspace: &'w Workspace, dimensions: &Dimensions) -> Result<Self, NoRoom> {
        let mut rows = workspace.with_room(dimensions.rows + 1)?;
        rows.push(Row::identity(workspace, 1))?;
        let strip =
            |_| Strip { unfinished: 0, rows: workspace.empty(), _widening: Widening::default() };
        Ok(Self {
            rows,
            strips: workspace.collected((0..dimensions.blocks()).map(strip))?,
            movers: workspace.empty(),
            orbit: workspace.empty(),
            size: 0,
            pivots: workspace.with_room(IMAGE_BITS as usize)?,
            memo: workspace.with_room(MEMO_SLOTS)?,
            work: 0,
        })
    }

    /// Multiplies the group by that of a new variable, which comes with a numbering of its points.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn add_variable(
        &mut self,
        column: Column,
        (series, numbering): (&[(Code, u64)], Code),
    ) -> Result<(), NoRoom> {
        let strip = &mut self.strips[column.block() as usize];
        strip.unfinished |= 1 << column.slot();
        self.rows[LABELLING].set(column, numbering)?;
        for &(code, prime) in series {
            let mut row = Row::identity(self.rows.workspace(), prime);
            strip.list(self.rows.len(), row.set(column, code)?)?;
            self.rows.push(row)?;
            self.work += 32;
        }
        Ok(())
    }

    /// No later constraint will speak of this variable.
    pub(super) fn finish_variable(&mut self, column: Column) {
        self.strips[column.block() as usize].unfinished &= !(1 << column.slot());
    }

    /// Lists the rows that move any variable of `scope`, in rising order, some more than once.
    fn find_movers(&mut self, scope: &Columns) -> Result<(), NoRoom> {
        self.movers.clear();
        for (index, (column, _)) in scope.variables().iter().enumerate() {
            let number = column.block();
            let in_block = |(other, _): &&(Column, u32)| other.block() == number;
            if scope.variables()[..index].iter().any(|other| in_block(&other)) {
                continue;
            }
            let slots = scope
                .variables()
                .iter()
                .filter(in_block)
                .fold(0, |slots, (own, _)| slots | 1 << own.slot());
            let Strip { unfinished, rows, .. } = &mut self.strips[number as usize];
            debug_assert_eq!(
                *unfinished & slots,
                slots,
                "a finished variable has another constraint"
            );
            self.movers.reserve(rows.len())?;
            self.work += 2 * rows.len() as u64;
            rows.retain(|&row| {
                self.rows[row as usize].entry(number).is_some_and(|entry| {
                    if entry.moved() & slots != 0 {
                        _ = self.movers.push(row);
                    }
                    entry.is_listed = entry.moved() & *unfinished != 0;
                    entry.is_listed
                })
            });
        }
        heapsort(&mut self.movers);
        self.work += 8 * self.movers.len() as u64;
        Ok(())
    }

    /// Replaces the group by the stabilizer of `size` tuples on `scope`, given in rising order.
    ///
    /// Going from the last row to the first, the orbit so far is that of a normal subgroup of prime
    /// index. So a row either takes the constraint into that orbit, and fixes it once carried back,
    /// or makes the orbit larger by just that prime and adds nothing to the stabilizer.
    #[inline(never)]
    pub(super) fn impose(
        &mut self,
        scope: &Columns,
        size: usize,
        tuple: &dyn Fn(usize) -> u64,
        spend: &mut Spend<'_>,
    ) -> Result<(), Declined> {
        self.load(size, tuple)?;
        self.memo.clear();
        self.find_movers(scope)?;
        while let Some(index) = self.movers.pop() {
            if self.movers.last() == Some(&index) {
                continue;
            }
            let codes = self.rows[index as usize].codes(scope);
            let is_known = |known: &&(Codes, u64)| known.0.iter().zip(&codes).all(|(a, b)| a == b);
            let image = match self.memo.iter().find(is_known) {
                Some(&(_, image)) => image as usize,
                None => {
                    let motion = Motion::new(scope, &codes, false);
                    let Some(image) = self.find_or_extend(index as usize, &motion, spend)? else {
                        continue;
                    };
                    self.memo.truncate(MEMO_SLOTS - 1);
                    self.memo.push((codes, image as u64))?;
                    image
                }
            };
            self.carry_back(index as usize, image)?;
            spend(core::mem::take(&mut self.work))?;
        }
        debug_assert_eq!(
            self.pivots
                .iter()
                .map(|pivot| self.rows[pivot.0 as usize].prime as usize)
                .product::<usize>(),
            self.orbit.len() / size,
            "the order must fall by just the size of the orbit"
        );
        if !self.pivots.is_empty() {
            let least = self.least_image(&self.to_canonical(scope), spend)?;
            self.carry_back(LABELLING, least)?;
        }
        for &(pivot, _) in self.pivots.iter() {
            self.rows[pivot as usize].clear();
        }
        spend(core::mem::take(&mut self.work))
    }

    /// Starts an orbit of one image. There is always room for two more.
    fn load(&mut self, size: usize, tuple: &dyn Fn(usize) -> u64) -> Result<(), Declined> {
        self.size = size;
        self.pivots.clear();
        self.orbit.clear();
        self.orbit.grow_to(size.saturating_mul(3))?;
        self.orbit.extend((0..size).map(tuple))?;
        debug_assert!(self.orbit.is_sorted(), "an image must be sorted to be compared");
        Ok(())
    }

    /// Appends the result of moving one image.
    fn push_moved(&mut self, image: usize, motion: &Motion) -> Result<(), NoRoom> {
        let end = self.orbit.len();
        for index in image * self.size..(image + 1) * self.size {
            self.orbit.push(motion.apply(self.orbit[index]))?;
        }
        heapsort(&mut self.orbit[end..]);
        self.work += self.size as u64 * u64::from(4 + 2 * self.size.ilog2());
        Ok(())
    }

    /// The number of the constraint's image under a row. If that is new, the row becomes a pivot.
    #[inline(never)]
    fn find_or_extend(
        &mut self,
        index: usize,
        motion: &Motion,
        spend: &mut Spend<'_>,
    ) -> Result<Option<usize>, Declined> {
        let end = self.orbit.len();
        self.push_moved(0, motion)?;
        let (known, moved) = self.orbit.split_at(end);
        let images = end / self.size;
        self.work += images as u64;
        if let Some(image) = known.chunks_exact(self.size).position(|image| image.iter().eq(moved))
        {
            self.orbit.truncate(end);
            return Ok(Some(image));
        }
        let enlarged = images * self.rows[index].prime as usize;
        if enlarged > MOST_IMAGES {
            return Err(Declined::TooLarge);
        }
        self.pivots.push((index as u32, images as u32))?;
        self.orbit.grow_to(self.size.saturating_mul(enlarged + 2))?;
        for image in 1..enlarged - images {
            self.push_moved(image, motion)?;
            spend(core::mem::take(&mut self.work))?;
        }
        Ok(None)
    }

    /// Divides a row by the product of pivots that takes the constraint to `image`.
    #[inline(always)]
    fn carry_back(&mut self, index: usize, mut image: usize) -> Result<(), Declined> {
        let (rows, later) = self.rows.split_at_mut(index + 1);
        for &(pivot, images_before) in self.pivots.iter().rev() {
            let divisor = &later[pivot as usize - index - 1];
            while let Some(earlier) = image.checked_sub(images_before as usize) {
                image = earlier;
                let relist =
                    |entry: &mut Entry| self.strips[entry.number as usize].list(index, entry);
                self.work += rows[index].divide(divisor, relist)?;
            }
        }
        debug_assert_eq!(image, 0, "the pivots do not reach every image");
        Ok(())
    }

    fn to_canonical(&self, scope: &Columns) -> Motion {
        Motion::new(scope, &self.rows[LABELLING].codes(scope), true)
    }

    /// The number of the image that is least after `motion`.
    #[inline(never)]
    fn least_image(&mut self, motion: &Motion, spend: &mut Spend<'_>) -> Result<usize, Declined> {
        let (end, mut least) = (self.orbit.len(), 0);
        self.push_moved(0, motion)?;
        for image in 1..end / self.size {
            self.push_moved(image, motion)?;
            spend(core::mem::take(&mut self.work))?;
            let (best, moved) = self.orbit[end..].split_at_mut(self.size);
            if moved < best {
                best.copy_from_slice(moved);
                least = image;
            }
            self.orbit.truncate(end + self.size);
        }
        Ok(least)
    }

    /// Orders each open cell of `leaf` by its members' tuples in canonical points.
    #[inline(never)]
    pub(super) fn write_leaf<I: Index>(
        &mut self,
        system: &System<'_>,
        leaf: &mut [I],
        spend: &mut Spend<'_>,
    ) -> Result<(), Declined> {
        for cell in system.cells.iter() {
            let members = system.members(cell);
            let motion = self.to_canonical(&system.scope(cell));
            self.load(members.len(), &|at| members[at].tuple)?;
            self.push_moved(0, &motion)?;
            spend(core::mem::take(&mut self.work) + 16)?;
            let sorted = &self.orbit[members.len()..];
            for member in members {
                let tuple = motion.apply(member.tuple);
                let offset = sorted.partition_point(|&other| other < tuple);
                leaf[(cell.label + member.twins_before) as usize + offset] =
                    I::of(member.vertex as usize);
            }
        }
        Ok(())
    }
}
