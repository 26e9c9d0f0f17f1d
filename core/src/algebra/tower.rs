//! The group of the constraints so far, cut down by one more at a time.
//!
//! The group is kept as a polycyclic sequence of rows: the rows from any one on generate a group in
//! which those after it generate a normal subgroup, whose index is that row's prime.

use super::motion::{Columns, Motion};
use super::row::{Row, series};
use super::survey::Dimensions;
use super::system::System;
use super::{Declined, MOST_IMAGES, Spend};
use crate::Index;
use crate::hash::mix;
use crate::heapsort::heapsort;
use crate::workspace::{Array, NoRoom, Workspace};

const MEMO_SLOTS: usize = 32;
/// Each pivot at least doubles an orbit, so this is also the most pivots.
const IMAGE_BITS: u32 = MOST_IMAGES.ilog2();
/// The bytes of the memo and the list of pivots.
pub(super) const FIXED_BYTES: usize = 8 * (MEMO_SLOTS + IMAGE_BITS as usize);

/// The place of the row that is no generator. It takes the canonical points to the node's own.
/// Under its inverse, each constraint so far is the least that the earlier ones allowed.
pub(super) const LABELLING: usize = 0;

pub(super) struct Tower<'w> {
    pub(super) rows: Array<'w, Row<'w>>,
    /// The rows before this one belong to finished components, and fix all later constraints.
    first_live: usize,
    /// The images of the current constraint, each as sorted tuples, and then scratch.
    orbit: Array<'w, u64>,
    /// The number of tuples in an image.
    size: usize,
    /// The rows that have enlarged the orbit, each with the number of images before it did.
    pivots: Array<'w, (u32, u32)>,
    /// Codes, each above the number of the image that they give. Many rows have the same codes.
    memo: Array<'w, u64>,
    work: u64,
}

impl<'w> Tower<'w> {
    #[inline(never)]
    pub(super) fn new(workspace: &'w Workspace, dimensions: &Dimensions) -> Result<Self, NoRoom> {
        let labelling = Row::identity(0, dimensions.variables().div_ceil(64), workspace)?;
        Ok(Self {
            rows: workspace.collected([labelling].into_iter())?,
            first_live: 1,
            orbit: workspace.empty(),
            size: 0,
            pivots: workspace.with_room(IMAGE_BITS as usize)?,
            memo: workspace.zeros(MEMO_SLOTS)?,
            work: 0,
        })
    }

    /// No later constraint will speak of a variable that has been added.
    pub(super) fn start_component(&mut self) {
        self.first_live = self.rows.len();
    }

    /// Multiplies the group by the symmetric group of a variable in a new last column.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn add_variable(&mut self, column: u32, size: usize) -> Result<(), Declined> {
        for &entry in series(size) {
            self.rows.push(Row::single(column, entry, self.rows.workspace())?)?;
            self.work += 32;
        }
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
        self.memo.fill(0);
        self.work += (self.rows.len() - self.first_live) as u64 * scope.columns().len() as u64;
        for index in (self.first_live..self.rows.len()).rev() {
            let codes = self.rows[index].codes(scope);
            if codes == 0 {
                continue;
            }
            let slot = (mix(0, codes) >> (u64::BITS - MEMO_SLOTS.ilog2())) as usize;
            if self.memo[slot] >> IMAGE_BITS != codes {
                let Some(image) = self.find_or_extend(index, codes)? else { continue };
                self.memo[slot] = codes << IMAGE_BITS | image as u64;
            }
            self.carry_back(index, self.memo[slot] as usize % MOST_IMAGES)?;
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
            let least = self.least_image(self.rows[LABELLING].codes(scope))?;
            self.carry_back(LABELLING, least)?;
        }
        for &(pivot, _) in self.pivots.iter() {
            self.rows.remove(pivot as usize);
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
    fn find_or_extend(&mut self, index: usize, codes: u64) -> Result<Option<usize>, Declined> {
        let (motion, end) = (Motion::new(codes, false), self.orbit.len());
        self.push_moved(0, &motion)?;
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
            return Err(Declined::LargeOrbit);
        }
        self.pivots.push((index as u32, images as u32))?;
        self.orbit.grow_to(self.size.saturating_mul(enlarged + 2))?;
        for image in 1..enlarged - images {
            self.push_moved(image, &motion)?;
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
                rows[index].divide(divisor)?;
                self.work += 4 + 3 * divisor.blocks.len() as u64;
            }
        }
        debug_assert_eq!(image, 0, "the pivots do not reach every image");
        Ok(())
    }

    /// The number of the image that is least in canonical points, given the labelling's codes.
    #[inline(never)]
    fn least_image(&mut self, codes: u64) -> Result<usize, NoRoom> {
        let (motion, end) = (Motion::new(codes, true), self.orbit.len());
        let mut least = 0;
        self.push_moved(0, &motion)?;
        for image in 1..end / self.size {
            self.push_moved(image, &motion)?;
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
    ) -> Result<(), Declined> {
        for cell in system.cells.iter() {
            let members = system.members(cell);
            let motion = Motion::new(self.rows[LABELLING].codes(&system.scope(cell)), true);
            self.load(members.len(), &|at| members[at].tuple)?;
            self.push_moved(0, &motion)?;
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
