//! Where the bouquet is kept. An unfinished bouquet would refute what it has not yet seen, so only
//! finishing an [`Unfinished`] gives the [`Finished`] view that a probe needs.
//!
//! Rule: a bouquet that does not fit is *thinned*. The store keeps only the keys below a threshold,
//! and a filter keeps one bit for each key of some range. A key is absent only if one of the two
//! would have kept it. Any other key says nothing, and the probe goes on.

use super::{Scope, reached};
use crate::bouquet::{Filter, Full, Record, Store};
use crate::meter::Meter;
use crate::search::proof::Proof;
use crate::search::stop::Stop;
use crate::{Index, Limit};

/// What happens when the leaves do not fit the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    /// Collecting stops with `Limit::StoreFull`.
    Whole,
    Thinned,
    /// The store is thinned, and a filter covers one key in 2 to the power of this. Collecting stops
    /// with `Limit::StoreFull` once the filter is too full to be of use.
    Filtered(u8),
}

/// Whose bouquet is finished, and how its keys were made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Extent {
    /// The depth of the first path's node whose leaves these are.
    pub(super) depth: usize,
    /// The floor at which paths ended. `None` if they ran to full leaves, as they would at any level.
    pub(super) floor: Option<usize>,
    /// The steps that make a key.
    pub(super) cut_off: usize,
}

pub(crate) struct Shelf<'a, I> {
    store: Store<'a, I>,
    /// Room for a filter that every budget has. A large store lends more.
    spare_words: &'a mut [I],
    filter: Option<Filter>,
    fit: Fit,
    /// The depth from which stored paths start.
    base_depth: usize,
    finished: Option<Extent>,
    /// In a published search, the number of refuted siblings whose leaves are all here.
    pub(super) published: Option<Published>,
}

#[derive(Clone, Copy)]
pub(super) struct Published {
    pub(super) siblings: usize,
    /// The key of the first leaf, which is kept outside the store.
    pub(super) first_key: u32,
    /// Whether no climb has begun since it did.
    pub(super) is_new: bool,
}

/// What a bouquet knows of a key.
pub(super) enum Presence {
    Stored(Record),
    Absent,
    Unknown,
}

impl<'a, I: Index> Shelf<'a, I> {
    #[inline]
    pub(crate) fn new(store: Store<'a, I>, spare_words: &'a mut [I]) -> Self {
        Self {
            store,
            spare_words,
            filter: None,
            fit: Fit::Whole,
            base_depth: 0,
            finished: None,
            published: None,
        }
    }

    #[inline]
    pub(crate) fn forget_bouquet(&mut self) {
        (self.finished, self.published, self.filter) = (None, None, None);
    }

    /// A new climb has a new first path. A published bouquet is begun for it just before, and stays.
    #[inline]
    pub(crate) fn forget_finished(&mut self) {
        self.finished = None;
        self.published = self
            .published
            .filter(|bouquet| bouquet.is_new)
            .map(|bouquet| Published { is_new: false, ..bouquet });
    }

    /// Gives up the bouquet, so that its memory can serve something else.
    #[inline]
    pub(crate) fn vacate(&mut self) -> &mut Store<'a, I> {
        self.forget_bouquet();
        &mut self.store
    }

    pub(crate) fn store(&self) -> &Store<'a, I> {
        &self.store
    }

    /// The bits that a filter would have.
    pub(crate) fn filter_bits(&self) -> usize {
        self.filter_words().saturating_mul(8 * size_of::<I>())
    }

    fn filter_words(&self) -> usize {
        self.spare_words.len().max(self.store.most_loan())
    }

    /// The depth of the node whose finished bouquet could serve `scope`.
    pub(crate) fn depth_for(&self, scope: &Scope) -> Option<usize> {
        self.extent_for(scope).map(|extent| extent.depth)
    }

    fn extent_for(&self, scope: &Scope) -> Option<Extent> {
        let extent = self.finished?;
        // Paths that ended early for a lower level would go on further in a probe from this one.
        if extent.floor.is_some_and(|floor| floor != scope.floor) {
            reached("a bouquet whose paths end too soon");
            return None;
        }
        if self.base_depth > scope.depth {
            reached("a bouquet whose paths start too low");
            return None;
        }
        Some(extent)
    }

    /// The bouquet, if it is finished and can serve the proof's scope.
    pub(crate) fn finished(&mut self, proof: &Proof<'_, '_, I>) -> Option<Finished<'_, 'a, I>> {
        let Extent { depth, cut_off, .. } = self.extent_for(proof.scope())?;
        Some(Finished { shelf: Access::Own(self), depth, cut_off })
    }

    /// The same for one of several threads.
    #[cfg(feature = "std")]
    pub(crate) fn shared(&self, proof: &Proof<'_, '_, I>) -> Option<Finished<'_, 'a, I>> {
        let Extent { depth, cut_off, .. } = self.extent_for(proof.scope())?;
        Some(Finished { shelf: Access::Shared(self), depth, cut_off })
    }

    /// Starts an empty bouquet.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn begin(&mut self, base_depth: usize, fit: Fit) -> Unfinished<'_, 'a, I> {
        self.vacate().clear();
        (self.base_depth, self.fit) = (base_depth, fit);
        if let Fit::Filtered(shift) = fit {
            if self.filter_words() > self.spare_words.len() {
                self.store.lend(usize::MAX);
            }
            self.filter = Some(Filter::new(self.filter_memory(), shift));
        }
        Unfinished { shelf: self }
    }

    /// The depth of the finished bouquet's node, if that is at or under the node at `depth` and the
    /// bouquet was made alike, so that its leaves need not be collected again.
    pub(super) fn reusable(
        &self,
        scope: &Scope,
        depth: usize,
        cut_off: usize,
        fit: Fit,
    ) -> Option<usize> {
        let extent = self.extent_for(scope)?;
        let is_alike = extent.floor.is_none() && extent.cut_off == cut_off && self.fit == fit;
        (is_alike && extent.depth >= depth).then_some(extent.depth)
    }

    pub(super) fn base_depth(&self) -> usize {
        self.base_depth
    }

    pub(super) fn reopen(&mut self) -> Unfinished<'_, 'a, I> {
        self.finished = None;
        Unfinished { shelf: self }
    }

    fn filter_memory(&mut self) -> &mut [I] {
        let loan = self.store.loan();
        if loan.len() > self.spare_words.len() { loan } else { self.spare_words }
    }

    pub(super) fn presence(&self, key: u32) -> Presence {
        if let Some(record) = self.store.find(key, None) {
            return Presence::Stored(record);
        }
        let loan = self.store.lent_words();
        let words = if loan.len() > self.spare_words.len() { loan } else { &*self.spare_words };
        if self.store.covers(key) {
            Presence::Absent
        } else if self.filter.is_some_and(|filter| filter.excludes(words, key)) {
            reached("missing from the filter");
            Presence::Absent
        } else {
            reached("a key that was thinned out");
            Presence::Unknown
        }
    }

    /// A stored path, from `depth` on.
    pub(super) fn path(&self, record: Record, depth: usize) -> &[I] {
        &self.store.base(record)[depth - self.base_depth..]
    }
}

/// A bouquet that is being collected.
pub(super) struct Unfinished<'s, 'a, I> {
    pub(super) shelf: &'s mut Shelf<'a, I>,
}

impl<I: Index> Unfinished<'_, '_, I> {
    /// Adds a leaf whose path, from the base depth on, is `base`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn keep(&mut self, meter: &Meter<'_>, key: u32, base: &[I]) -> Result<(), Stop> {
        let (shelf, full) = (&mut *self.shelf, Err(Stop::Limit(Limit::StoreFull)));
        meter.stats.borrow_mut().bouquet += 1;
        if let Some(mut filter) = shelf.filter {
            let is_useful = filter.insert(shelf.filter_memory(), key);
            shelf.filter = Some(filter);
            if !is_useful {
                return full;
            }
        }
        while shelf.store.covers(key) && matches!(shelf.store.insert(key, base, meter), Err(Full)) {
            if shelf.fit == Fit::Whole {
                return full;
            }
            shelf.store.thin(meter);
            let thinnings = &mut meter.stats.borrow_mut().thinnings;
            *thinnings = thinnings.saturating_add(1);
        }
        Ok(())
    }

    pub(super) fn mark_misleading(&mut self, record: Record) {
        self.shelf.store.mark_misleading(record);
    }

    /// Says that every leaf under the extent's node has been kept, or is equivalent to one that has.
    pub(super) fn finish(self, extent: Extent) {
        self.shelf.finished = Some(extent);
    }
}

/// A finished bouquet, with the way in which its keys were made.
pub(crate) struct Finished<'s, 'a, I> {
    shelf: Access<'s, 'a, I>,
    depth: usize,
    cut_off: usize,
}

enum Access<'s, 'a, I> {
    Own(&'s mut Shelf<'a, I>),
    #[cfg(feature = "std")]
    Shared(&'s Shelf<'a, I>),
}

impl<'a, I: Index> Finished<'_, 'a, I> {
    fn shelf(&self) -> &Shelf<'a, I> {
        match &self.shelf {
            Access::Own(shelf) => shelf,
            #[cfg(feature = "std")]
            Access::Shared(shelf) => shelf,
        }
    }

    pub(super) fn depth(&self) -> usize {
        self.depth
    }

    pub(super) fn cut_off(&self) -> usize {
        self.cut_off
    }

    pub(super) fn store(&self) -> &Store<'a, I> {
        &self.shelf().store
    }

    pub(super) fn presence(&self, key: u32) -> Presence {
        self.shelf().presence(key)
    }

    pub(super) fn path(&self, record: Record, depth: usize) -> &[I] {
        self.shelf().path(record, depth)
    }

    /// The mark only saves time, so threads that share the bouquet do without it.
    pub(super) fn mark_misleading(&mut self, record: Record) {
        match &mut self.shelf {
            Access::Own(shelf) => shelf.store.mark_misleading(record),
            #[cfg(feature = "std")]
            Access::Shared(_) => {}
        }
    }
}
