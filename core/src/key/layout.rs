//! The rules that writing and reading share. Stored keys depend on every one of them.

use crate::Scheme;

/// The first byte of a key.
pub(super) fn scheme_byte(scheme: Scheme) -> u8 {
    match scheme {
        Scheme::One => 1,
        Scheme::Two => 2,
    }
}

pub(super) const FLAGS_AT: usize = 1;

/// In scheme 2, the flags for a table of the vertices' colors, and of the edges'.
pub(super) const TABLE_FLAGS: [u8; 2] = [32, 64];

/// The largest colors of a vertex and of an edge that need no table.
pub(super) const LARGEST_PLAIN: [u64; 2] = [u32::MAX as u64, u64::MAX];

/// The most vertices, and the most edges, that a key describes.
pub(super) const MAX_COUNT: u64 = i32::MAX as u64;

/// The edges of one color in one cell of the adjacency matrix.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub cell: u64,
    pub color: u64,
    pub multiplicity: u64,
}

/// What a key's header says, which decides the form of the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Layout {
    pub vertices: u64,
    pub directed: bool,
    pub vertex_colors: bool,
    pub edge_colors: bool,
    pub multiplicities: bool,
    /// Edges are a list of entries, and not a bit for each cell.
    pub listed: bool,
}

impl Layout {
    pub fn from_flags(vertices: u64, flags: u8) -> Self {
        let [directed, vertex_colors, edge_colors, multiplicities, listed] =
            [1, 2, 4, 8, 16].map(|bit| flags & bit != 0);
        Self { vertices, directed, vertex_colors, edge_colors, multiplicities, listed }
    }

    pub fn flags(&self) -> u8 {
        u8::from(self.directed)
            | u8::from(self.vertex_colors) << 1
            | u8::from(self.edge_colors) << 2
            | u8::from(self.multiplicities) << 3
            | u8::from(self.listed) << 4
    }

    /// Raises the flags that an edge with this color and multiplicity calls for.
    pub fn admit(&mut self, color: u64, multiplicity: u64) {
        self.edge_colors |= color != 0;
        self.multiplicities |= multiplicity != 1;
    }

    /// Chooses between a list and a matrix, once all `entries` have been admitted.
    pub fn choose_form(&mut self, entries: u64) {
        self.listed = self.edge_colors || self.multiplicities || self.cells() > 8 * entries + 64;
    }

    /// The number of cells: all of the matrix if directed, else its upper triangle and diagonal.
    pub fn cells(&self) -> u64 {
        if self.directed { self.vertices * self.vertices } else { triangle(self.vertices) }
    }

    #[inline]
    pub fn cell(&self, from: u32, to: u32) -> u64 {
        let (from, to) = (u64::from(from), u64::from(to));
        if self.directed {
            from * self.vertices + to
        } else {
            triangle(from.max(to)) + from.min(to)
        }
    }

    /// The two ends of a cell, which must be one of `cells`.
    pub fn ends(&self, cell: u64) -> (usize, usize) {
        if self.directed {
            return ((cell / self.vertices) as usize, (cell % self.vertices) as usize);
        }
        let root = (2 * cell).isqrt();
        let column = root - u64::from(triangle(root) > cell);
        ((cell - triangle(column)) as usize, column as usize)
    }
}

/// Gives the bytes of a number: seven bits at a time, lowest first.
#[inline(always)]
pub(super) fn number_bytes(mut value: u64, mut give: impl FnMut(u8)) {
    while value >= 0x80 {
        give(value as u8 | 0x80);
        value >>= 7;
    }
    give(value as u8);
}

#[inline]
fn triangle(side: u64) -> u64 {
    side * (side + 1) / 2
}
