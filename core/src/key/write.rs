//! Writes a labelled graph as a key, one row of its adjacency matrix at a time.

use super::layout::{Layout, number_bytes, scheme_byte};
use crate::graph::bundles::color_of;
use crate::heapsort::heapsort;
use crate::meter::Meter;
use crate::{Canonical, Index, Limit};

/// The bits of a row that one entry of scratch holds, whatever the index width.
const WORD_BITS: usize = 16;
/// Scratch for a row of a list has at least this many entries, or as many as a row can have.
const LEAST_ROW: usize = 512;

/// A labelled graph, and the layout that it calls for.
pub(super) struct Encoder<'c, I: Index> {
    canonical: &'c Canonical<'c, I>,
    layout: Layout,
    entries: usize,
    first_outgoing: usize,
    meter: &'c Meter<'c>,
}

/// Gathers bytes, so that the sink is not called for each.
struct Output<'s> {
    bytes: [u8; 32],
    len: usize,
    sink: &'s mut dyn FnMut(&[u8]),
}

impl<'c, I: Index> Encoder<'c, I> {
    pub(super) fn new(canonical: &'c Canonical<'c, I>, meter: &'c Meter<'c>) -> Self {
        let graph = &canonical.graph;
        let mut layout = Layout::from_flags(graph.vertex_count() as u64, 0);
        (layout.directed, layout.vertex_colors) = (graph.is_directed(), graph.has_colors());
        for &strand in graph.bundles.strands() {
            layout.admit(color_of(strand), strand[2].into());
        }
        let mut entries = graph.edge_count();
        if layout.multiplicities {
            entries = 0;
            for from in 0..graph.vertex_count() {
                meter.count(graph.arcs(from).len());
                for (arc, to) in graph.arcs(from).zip(graph.adjacent(from)) {
                    entries +=
                        usize::from(layout.directed || from <= to.at()) * graph.outgoing(arc).len();
                }
            }
        }
        layout.choose_form(entries as u64);
        Self { canonical, layout, entries, first_outgoing: graph.bundles.first_outgoing(), meter }
    }

    /// The entries of scratch that are worth having. They take fewer bytes than the key and 2 KiB.
    /// One more than there are vertices will always do.
    pub(super) fn scratch_len(&self) -> usize {
        let vertices = self.layout.vertices as usize;
        match self.layout.listed {
            true => (LEAST_ROW + self.entries / 4).min(vertices + 1),
            false => vertices.div_ceil(WORD_BITS) + 1,
        }
    }

    /// The length of the key.
    pub(super) fn len(&self, scratch: &mut [I]) -> Result<usize, Limit> {
        let mut len = 0;
        let mut count = |bytes: &[u8]| len += bytes.len();
        if self.layout.listed {
            return self.write(scratch, &mut count).map(|()| len);
        }
        let mut output = Output::new(&mut count);
        self.head(&mut output)?;
        output.flush();
        Ok(len + self.layout.cells().div_ceil(8) as usize)
    }

    pub(super) fn write(
        &self,
        scratch: &mut [I],
        sink: &mut dyn FnMut(&[u8]),
    ) -> Result<(), Limit> {
        let output = &mut Output::new(sink);
        self.head(output)?;
        if self.layout.listed { self.list(scratch, output) } else { self.matrix(scratch, output) }?;
        output.flush();
        Ok(())
    }

    /// All that comes before the edges.
    fn head(&self, output: &mut Output<'_>) -> Result<(), Limit> {
        output.byte(scheme_byte(self.canonical.scheme));
        output.byte(self.layout.flags());
        output.number(self.layout.vertices);
        if self.layout.vertex_colors {
            let color = |vertex: &I| self.canonical.graph.color(vertex.at());
            for run in
                self.canonical.vertex_of_label.chunk_by(|one, next| color(one) == color(next))
            {
                self.meter.spend(run.len() + 1)?;
                output.number(color(&run[0]).into());
                output.number(run.len() as u64);
            }
        }
        Ok(())
    }

    /// The labels that have an entry in the row of `label`, in no order.
    #[inline(always)]
    fn for_each_column(&self, label: usize, mut visit: impl FnMut(usize)) -> Result<(), Limit> {
        let Canonical { graph, label_of_vertex, vertex_of_label, .. } = self.canonical;
        let vertex = vertex_of_label[label].at();
        self.meter.spend(2 * graph.arcs(vertex).len() + 2)?;
        for (neighbor, kind) in graph.arcs_and_loop(vertex) {
            let column = label_of_vertex[neighbor].at();
            if if self.layout.directed { kind.at() >= self.first_outgoing } else { column <= label }
            {
                visit(column);
            }
        }
        Ok(())
    }

    fn matrix(&self, scratch: &mut [I], output: &mut Output<'_>) -> Result<(), Limit> {
        let vertices = self.layout.vertices as usize;
        let words = &mut scratch[..vertices.div_ceil(WORD_BITS) + 1];
        words.fill(I::default());
        // The first word keeps the bits that the rows before have left over.
        let mut left_over = 0;
        for label in 0..vertices {
            self.for_each_column(label, |column| {
                let (word, bit) =
                    ((left_over + column) / WORD_BITS, (left_over + column) % WORD_BITS);
                words[word] = I::of(words[word].at() | 1 << bit);
            })?;
            let bits = left_over + if self.layout.directed { vertices } else { label + 1 };
            for word in &mut words[..bits / WORD_BITS] {
                let full = core::mem::take(word).at();
                output.byte(full as u8);
                output.byte((full >> 8) as u8);
            }
            words.swap(0, bits / WORD_BITS);
            left_over = bits % WORD_BITS;
        }
        (0..left_over.div_ceil(8))
            .for_each(|byte| output.byte((words[0].at() >> (8 * byte)) as u8));
        Ok(())
    }

    fn list(&self, scratch: &mut [I], output: &mut Output<'_>) -> Result<(), Limit> {
        let Canonical { graph, vertex_of_label, .. } = self.canonical;
        let (layout, mut previous) = (self.layout, 0);
        output.number(self.entries as u64);
        for (label, vertex) in vertex_of_label.iter().map(|vertex| vertex.at()).enumerate() {
            let mut from = Some(0);
            while let Some(first) = from {
                let columns;
                (columns, from) = self.least_columns(label, first, scratch)?;
                for &column in columns {
                    self.meter.pulse(4);
                    let cell = layout.cell(label as u32, column.into());
                    let neighbor = vertex_of_label[column.at()];
                    let place =
                        || graph.adjacent(vertex).partition_point(|&other| other < neighbor);
                    let arc =
                        if graph.has_kinds() { graph.arcs(vertex).start + place() } else { 0 };
                    for &strand in graph.outgoing(arc) {
                        output.number(cell - core::mem::replace(&mut previous, cell));
                        if layout.edge_colors {
                            output.number(color_of(strand));
                        }
                        if layout.multiplicities {
                            output.number(strand[2].into());
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// A row's columns from `first` on, ascending. If they do not fit `scratch`, it gives the least of
    /// them, and the column at which to go on.
    fn least_columns<'s>(
        &self,
        label: usize,
        first: usize,
        scratch: &'s mut [I],
    ) -> Result<(&'s [I], Option<usize>), Limit> {
        let (mut len, mut rest) = (0, None);
        self.for_each_column(label, |column| {
            if column >= first && rest.is_none_or(|rest| column < rest) {
                scratch[len] = I::of(column);
                len += 1;
                if len == scratch.len() {
                    heapsort(scratch);
                    len /= 2;
                    rest = Some(scratch[len].at());
                }
            }
        })?;
        heapsort(&mut scratch[..len]);
        Ok((&scratch[..len], rest))
    }
}

impl<'s> Output<'s> {
    fn new(sink: &'s mut dyn FnMut(&[u8])) -> Self {
        Self { bytes: [0; 32], len: 0, sink }
    }

    #[inline]
    fn byte(&mut self, byte: u8) {
        if self.len == self.bytes.len() {
            self.flush();
        }
        self.bytes[self.len] = byte;
        self.len += 1;
    }

    #[inline]
    fn number(&mut self, value: u64) {
        number_bytes(value, |byte| self.byte(byte));
    }

    fn flush(&mut self) {
        (self.sink)(&self.bytes[..core::mem::take(&mut self.len)]);
    }
}
