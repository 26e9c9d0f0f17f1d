//! The calls that make a key: as a value, or piece by piece into a sink.

use super::CanonicalKey;
use super::write::Encoder;
use crate::meter::Meter;
use crate::search::{Context, Labelling};
use crate::workspace::Workspace;
use crate::{Canonical, Error, Graph, Group, Index, Observer, Solver};
use alloc::vec::Vec;

impl<I: Index> Canonical<'_, I> {
    /// The key of the graph. Making it takes at most twice its length and 2 KiB of heap, outside the
    /// solver's budget and limits. [`Solver::write_key`] takes none, and obeys them.
    pub fn key(&self) -> Result<CanonicalKey, Error> {
        let (meter, workspace) = (Meter::unlimited(&()), Workspace::on_heap(usize::MAX));
        let encoder = Encoder::new(self, &meter);
        let scratch = &mut workspace.zeros(encoder.scratch_len())?;
        let (len, mut bytes) = (encoder.len(scratch)?, Vec::new());
        bytes.try_reserve_exact(len).map_err(|_| Error::OutOfMemory { bytes: len })?;
        encoder.write(scratch, &mut |piece| bytes.extend_from_slice(piece))?;
        Ok(CanonicalKey { bytes })
    }
}

impl<I: Index> Solver<I> {
    /// Finds the canonical labelling, and passes the bytes of its [key](CanonicalKey) to `sink` in short
    /// pieces. The key takes no memory, and its work counts toward the limits. After an error, drop
    /// whatever the sink has had.
    ///
    /// ```
    /// use std::hash::{DefaultHasher, Hasher};
    /// use vsep::{Config, Graph, Solver};
    ///
    /// let mut solver = Solver::new(Config::new());
    /// let mut hash_of = |graph| {
    ///     let mut hasher = DefaultHasher::new();
    ///     solver.write_key(graph, &mut |bytes| hasher.write(bytes), &mut ()).map(|_| hasher.finish())
    /// };
    /// let path = Graph::<u16>::new(&[0, 1, 3, 4], &[1, 0, 2, 1])?;
    /// let star = Graph::<u16>::new(&[0, 2, 3, 4], &[1, 2, 0, 0])?;
    /// assert_eq!(hash_of(path)?, hash_of(star)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg_attr(feature = "std", inline(never))]
    pub fn write_key<'a>(
        &'a mut self,
        graph: Graph<'a, I>,
        sink: &mut dyn FnMut(&[u8]),
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        self.run_for_form(&graph, observer, |labeller, context, _| {
            write(labeller.label(context, graph)?, &graph, &context, sink)
        })
    }

    /// Like [`write_key`](Self::write_key), and the same search also gives the automorphism group.
    /// `observer` gets the generators. Then `on_group` is lent the group, which is always proven.
    ///
    /// ```
    /// let path = vsep::Graph::<u16>::new(&[0, 1, 3, 4], &[1, 0, 2, 1])?;
    /// let mut solver = vsep::Solver::new(vsep::Config::new());
    /// let (mut key, mut orbits) = (Vec::new(), Vec::new());
    /// let canonical = solver.write_key_and_group(
    ///     path,
    ///     &mut |bytes| key.extend_from_slice(bytes),
    ///     &mut |group| orbits.extend_from_slice(group.orbits()),
    ///     &mut (),
    /// )?;
    /// assert_eq!((canonical.label_of_vertex()[1], orbits), (2, vec![0, 1, 0]));
    /// assert_eq!(key, canonical.key()?.as_bytes());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[cfg_attr(feature = "std", inline(never))]
    pub fn write_key_and_group<'a>(
        &'a mut self,
        graph: Graph<'a, I>,
        sink: &mut dyn FnMut(&[u8]),
        on_group: &mut dyn FnMut(Group<'_, I>),
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        self.run_for_form(&graph, observer, |labeller, context, on_generator| {
            let labelling = labeller.label_with_group(context, graph, on_generator, on_group)?;
            write(labelling, &graph, &context, sink)
        })
    }

    /// The same key with the least code, for firmware that is short of flash. It finds groups as
    /// [`lean_automorphisms`](Self::lean_automorphisms) does, and is slower where that is.
    pub fn lean_write_key<'a>(
        &'a mut self,
        graph: Graph<'a, I>,
        sink: &mut dyn FnMut(&[u8]),
        observer: &mut dyn Observer<I>,
    ) -> Result<Canonical<'a, I>, Error> {
        self.run_for_form(&graph, observer, |labeller, context, _| {
            write(labeller.label_leanly(context, graph)?, &graph, &context, sink)
        })
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn write<'a, I: Index>(
    labelling: Labelling<'a, I>,
    graph: &Graph<'a, I>,
    context: &Context<'_, '_>,
    sink: &mut dyn FnMut(&[u8]),
) -> Result<Canonical<'a, I>, Error> {
    let mut canonical = labelling.of(graph, context)?;
    Encoder::new(&canonical, context.meter).write(labelling.scratch, sink)?;
    canonical.stats = context.stats();
    Ok(canonical)
}
