//! Direction, edge colors and multiplicities, folded into one small number for each arc.
//!
//! The *bundle* of the arc from `u` to `v` is a pair of lists: the edges that go from `u` to `v`,
//! then the edges that go from `v` to `u`. Each list holds one `(color, multiplicity)` pair for
//! each color that occurs, by ascending color. For an undirected edge and for a loop the two lists
//! are the same.
//!
//! Pairs compare by color, then by multiplicity, as unsigned integers. Lists compare
//! lexicographically, and a list comes before any longer list that it begins. Bundles compare by
//! their outgoing list, then by their incoming list. The *kind* of an arc is the number of distinct
//! bundles in the graph that are smaller than its own.
//!
//! So a kind depends on neither the numbering of the vertices nor the index width. Canonical forms
//! are built on this order, and it must never change.

/// The parallel edges of one color: the high and low halves of that color, and their number. So strands
/// compare as their pairs do.
pub(crate) type Strand = [u32; 3];

/// The outgoing strands of an arc, then its incoming ones.
pub(crate) type Bundle<'a> = [&'a [Strand]; 2];

pub(crate) const PLAIN_STRAND: Strand = [0, 0, 1];

pub(crate) fn color_of([high, low, _]: Strand) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

/// The first word of a table. Firmware stores tables, so another layout needs another number.
const FORMAT: u32 = 1;
/// The format, whether the graph is directed, its number of edges, and the number of bundles.
const HEADER: usize = 4;
const EDGE_COUNT: usize = 2;

/// A graph's distinct bundles in ascending order, as one table of words that can sit in flash. After
/// the header come the places where each list starts and the last one ends, and then the strands.
/// A simple undirected graph has an empty table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Bundles<'a>(pub(crate) &'a [u32]);

impl<'a> Bundles<'a> {
    /// The length of a table.
    pub(crate) const fn words(bundles: usize, strands: usize) -> usize {
        bundles
            .saturating_mul(2)
            .saturating_add(strands.saturating_mul(3))
            .saturating_add(HEADER + 1)
    }

    /// `words` as a table, if each bundle lies inside it and is well formed and in order.
    pub(crate) fn checked(words: &'a [u32]) -> Option<Self> {
        let (&[FORMAT, 0 | 1, _, count], rest) = words.split_first_chunk()? else {
            return None;
        };
        let (bounds, strands) =
            rest.split_at_checked((count as usize).checked_mul(2)?.checked_add(1)?)?;
        let is_whole = bounds[0] == 0
            && bounds.is_sorted()
            && (bounds[bounds.len() - 1] as usize).checked_mul(3) == Some(strands.len());
        let table = Self(words);
        let is_list = |list: &[Strand]| {
            list.is_sorted_by(|a, b| color_of(*a) < color_of(*b))
                && list.iter().all(|strand| strand[2] != 0)
        };
        let is_in_place = |kind: usize| {
            let before = if kind == 0 { [&[][..]; 2] } else { table.get(kind - 1) };
            before < table.get(kind) && table.get(kind).into_iter().all(is_list)
        };
        (is_whole && (0..table.len()).all(is_in_place)).then_some(table)
    }

    #[inline]
    pub(crate) fn is_directed(self) -> bool {
        self.0.get(1) == Some(&1)
    }

    /// `None` for a simple undirected graph.
    #[inline]
    pub(crate) fn edge_count(self) -> Option<usize> {
        self.0.get(EDGE_COUNT).map(|&count| count as usize)
    }

    #[inline]
    pub(crate) fn len(self) -> usize {
        self.0.get(HEADER - 1).map_or(0, |&count| count as usize)
    }

    /// The strands of all bundles.
    #[inline]
    pub(crate) fn strands(self) -> &'a [Strand] {
        self.0.get(HEADER + 2 * self.len() + 1..).unwrap_or_default().as_chunks().0
    }

    #[inline]
    pub(crate) fn get(self, kind: usize) -> Bundle<'a> {
        let bound = |list: usize| self.0[HEADER + 2 * kind + list] as usize;
        [&self.strands()[bound(0)..bound(1)], &self.strands()[bound(1)..bound(2)]]
    }

    /// The least kind with an outgoing edge. The kinds without one come first, since an empty list does.
    #[inline]
    pub(crate) fn first_outgoing(self) -> usize {
        let lists = self.0.get(HEADER..HEADER + 2 * self.len()).unwrap_or_default();
        lists.as_chunks().0.iter().take_while(|[start, end]| start == end).count()
    }

    /// Whether the graph is undirected and every edge has color 0 and multiplicity 1.
    pub(crate) fn is_simple(self) -> bool {
        !self.is_directed() && self.strands().iter().all(|&strand| strand == PLAIN_STRAND)
    }
}

/// Fills a table, one list after another.
pub(crate) struct TableWriter<'t> {
    /// The places of the lists that are still to come.
    bounds: core::slice::IterMut<'t, u32>,
    strands: &'t mut [Strand],
    written: usize,
}

impl<'t> TableWriter<'t> {
    /// `words` has the length that [`Bundles::words`] gives.
    pub(crate) fn new(words: &'t mut [u32], directed: bool, edges: usize, bundles: usize) -> Self {
        let (header, rest) = words.split_at_mut(HEADER + 1);
        header.copy_from_slice(&[FORMAT, directed.into(), edges as u32, bundles as u32, 0]);
        let (bounds, strands) = rest.split_at_mut(2 * bundles);
        Self { bounds: bounds.iter_mut(), strands: strands.as_chunks_mut().0, written: 0 }
    }

    /// `None` if the table is full.
    pub(crate) fn add_list(&mut self, strands: impl Iterator<Item = Strand>) -> Option<()> {
        for strand in strands {
            *self.strands.get_mut(self.written)? = strand;
            self.written += 1;
        }
        *self.bounds.next()? = self.written as u32;
        Some(())
    }

    /// For a table whose graph had to be checked before its edges could be counted.
    #[cfg(feature = "postcard")]
    pub(crate) fn set_edge_count(words: &mut [u32], edges: usize) {
        words[EDGE_COUNT] = edges as u32;
    }
}
