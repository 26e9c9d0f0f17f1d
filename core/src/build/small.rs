//! Builds a small graph without parallel edges from its adjacency matrix, with no sorting or hashing.

use super::merge::Merged;
use super::{Rules, Space};
use crate::graph::bundles::{Bundles, TableWriter};
use crate::{GraphError, Index};

/// A row's neighbors are the bits of one word.
const MOST_VERTICES: usize = u32::BITS as usize;
/// One more than a color's rank fits half a byte.
const MOST_COLORS: usize = 15;

/// The distinct colors of the edges, ascending.
struct Palette {
    colors: [u64; MOST_COLORS],
    len: usize,
}

struct Matrix {
    /// The *code* of each arc: a half for the edge that leaves, above a half for the one that arrives. A
    /// half is one more than the rank of the edge's color, or zero. So codes compare as bundles do.
    codes: [[u8; MOST_VERTICES]; MOST_VERTICES],
    rows: [u32; MOST_VERTICES],
}

/// The arrays that `merge` would give. `None` if the graph is too large, or has parallel edges. An
/// undirected edge that is listed from both ends, to be merged, is none.
pub(super) fn build<S: Space, I: Index>(
    space: &mut S,
    vertices: usize,
    (edges, colors): (&[[I; 2]], &[u64]),
    rules: Rules,
) -> Result<Option<Merged<S, I>>, GraphError> {
    if vertices > MOST_VERTICES || edges.len() > vertices * vertices {
        return Ok(None);
    }
    let Some(palette) = Palette::of(colors) else { return Ok(None) };
    let mut matrix = Matrix { codes: Default::default(), rows: Default::default() };
    if matrix.fill((edges, colors), &palette, rules).is_none() {
        return Ok(None);
    }
    let rows = &matrix.rows[..vertices];
    let arcs = rows.iter().map(|row| row.count_ones() as usize).sum();
    let is_simple = !rules.directed && palette.colors[..palette.len] == [0];
    let mut graph = Merged::<S, I> {
        offsets: space.zeros(vertices + 1)?,
        neighbors: space.zeros(arcs)?,
        arc_kinds: space.zeros(if is_simple { 0 } else { arcs })?,
        table: Default::default(),
        loops: 0,
        repeats: 0,
    };
    let (neighbors, arc_kinds) = (&mut *graph.neighbors, &mut *graph.arc_kinds);
    let (mut is_met, mut arc) = ([false; 256], 0);
    for (owner, (mut row, codes)) in rows.iter().copied().zip(&matrix.codes).enumerate() {
        graph.loops += (row >> owner & 1) as usize;
        while row != 0 {
            let end = row.trailing_zeros() as usize;
            neighbors[arc] = I::of(end);
            if let Some(kind) = arc_kinds.get_mut(arc) {
                (*kind, is_met[usize::from(codes[end])]) = (I::of(codes[end].into()), true);
            }
            (row, arc) = (row & (row - 1), arc + 1);
        }
        graph.offsets[owner + 1] = arc as u32;
    }
    if !is_simple {
        let edge_count = if rules.directed { edges.len() } else { (arcs + graph.loops) / 2 };
        graph.table = palette.rank(space, &is_met, (rules, edge_count), arc_kinds)?;
    }
    Ok(Some(graph))
}

impl Matrix {
    fn fill<I: Index>(
        &mut self,
        (edges, colors): (&[[I; 2]], &[u64]),
        palette: &Palette,
        rules: Rules,
    ) -> Option<()> {
        let mut listed = [0u32; MOST_VERTICES];
        for (edge, ends) in edges.iter().enumerate() {
            let [from, to] = ends.map(|end| end.at() % MOST_VERTICES);
            let half = 1 + colors.get(edge).map_or(0, |&color| palette.rank_of(color)) as u8;
            let known = self.codes[from][to] >> 4;
            let is_mirror = || known == half && !rules.multi && listed[from] >> to & 1 == 0;
            if known != 0 && !is_mirror() {
                return None;
            }
            listed[from] |= 1 << to;
            let back = if rules.directed { 0 } else { half };
            self.codes[from][to] |= half << 4 | back;
            self.codes[to][from] |= back << 4 | half;
            self.rows[from] |= 1 << to;
            self.rows[to] |= 1 << from;
        }
        Some(())
    }
}

impl Palette {
    fn of(edge_colors: &[u64]) -> Option<Self> {
        let mut palette = Self { colors: [0; MOST_COLORS], len: edge_colors.is_empty().into() };
        for &color in edge_colors {
            let rank = palette.rank_of(color);
            if palette.colors[..palette.len].get(rank) != Some(&color) {
                *palette.colors.get_mut(palette.len)? = color;
                palette.len += 1;
                palette.colors[rank..palette.len].rotate_right(1);
            }
        }
        Some(palette)
    }

    #[inline]
    fn rank_of(&self, color: u64) -> usize {
        self.colors[..self.len].iter().filter(|&&other| other < color).count()
    }

    /// Turns each code in `arc_kinds` into a rank, and returns the table of the bundles.
    fn rank<S: Space, I: Index>(
        &self,
        space: &mut S,
        is_met: &[bool; 256],
        (rules, edge_count): (Rules, usize),
        arc_kinds: &mut [I],
    ) -> Result<S::Array<u32>, GraphError> {
        let (mut ascending, mut rank_of, mut bundles, mut strands) = ([0u8; 256], [0u8; 256], 0, 0);
        for leaving in 0..self.len + 1 {
            for code in (leaving << 4..).take(self.len + 1).filter(|&code| is_met[code]) {
                (ascending[bundles], rank_of[code]) = (code as u8, bundles as u8);
                bundles += 1;
                strands += usize::from(leaving != 0) + usize::from(code & 15 != 0);
            }
        }
        let mut table = space.zeros(Bundles::words(bundles, strands))?;
        let mut writer = TableWriter::new(&mut table, rules.directed, edge_count, bundles);
        for code in &ascending[..bundles] {
            for half in [code >> 4, code & 15] {
                let color = half.checked_sub(1).map(|rank| self.colors[usize::from(rank)]);
                writer.add_list(
                    color.map(|color| [(color >> 32) as u32, color as u32, 1]).into_iter(),
                );
            }
        }
        arc_kinds.iter_mut().for_each(|kind| *kind = I::of(rank_of[kind.at() % 256].into()));
        Ok(table)
    }
}
