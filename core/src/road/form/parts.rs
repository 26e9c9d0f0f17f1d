//! The order of a graph in several components: each gets its own, and they are sorted by their forms.

use super::small;
use super::subject::Subject;
use crate::budget::MOST_SMALL_VERTICES;
use crate::draft::{Draft, arcs_by_label};
use crate::halt::Halt;
use crate::heapsort::heapsort_by_key;
use crate::meter::Meter;
use crate::parts::{Components, Part};
use crate::reduce::Ranking;
use crate::refine::sort_by_key;
use crate::search::{Context, Method};
use crate::workspace::Array;
use crate::{Graph, Index};

pub(super) struct Parts<'g, 'w, I: Index> {
    whole: Subject<'g, 'w, I>,
    components: Components<'w, I>,
    /// By rising size.
    list: Array<'w, Part>,
    begun: usize,
    /// The largest, if no other has its size. It needs no comparing, so nothing waits for it.
    last: Option<Part>,
}

fn size(part: &Part) -> (u32, u32) {
    (part.arcs, part.vertices)
}

impl<'g, 'w, I: Index> Parts<'g, 'w, I> {
    pub(super) fn new(
        mut whole: Subject<'g, 'w, I>,
        components: Components<'w, I>,
        mut list: Array<'w, Part>,
    ) -> Self {
        whole.group = None;
        heapsort_by_key(&mut list, size);
        let is_alone = matches!(&list[..], [.., other, last] if size(other) < size(last));
        let last = if is_alone { list.pop() } else { None };
        Self { whole, components, list, begun: 0, last }
    }

    /// Appends the orders of small parts, and gives the next part that needs more than that one move.
    pub(super) fn next(
        &mut self,
        order: &mut Array<'w, I>,
        method: &mut impl Method<I>,
        context @ Context { workspace, meter, .. }: Context<'w, '_>,
    ) -> Result<Option<Subject<'g, 'w, I>>, Halt> {
        let whole = self.whole.graph();
        let mut draft = Draft::new(workspace, (0, 0), whole.has_kinds())?;
        while let Some(part) = self.list.get(self.begun) {
            self.begun += 1;
            let members = self.components.members(part);
            if members.len() > MOST_SMALL_VERTICES {
                return self.subject(part, |vertex| vertex, meter).map(Some);
            } else if let &[only] = members {
                order.push(only)?;
                continue;
            }
            let graph = self.components.extract((whole, part), &mut draft, meter)?;
            let name = |vertex: I| members[vertex.at()];
            small::append_order(graph, (order, name), method.engine(), context)?;
        }
        Ok(None)
    }

    /// Sorts the parts in `order` and gives their vertices their names. Returns the one that is to follow.
    pub(super) fn finish(
        self,
        order: &mut [I],
        meter: &Meter<'_>,
    ) -> Result<Option<Subject<'g, 'w, I>>, Halt> {
        let (graph, workspace) = (self.whole.graph(), self.list.workspace());
        let (mut labels, mut rest) = (workspace.zeros(graph.vertex_count())?, order);
        let name = |vertex: I| self.whole.names[vertex.at()];
        for alike in self.list.chunk_by(|a, b| size(a) == size(b)) {
            let len = alike[0].vertices as usize;
            let own = rest.split_off_mut(..alike.len() * len).unwrap_or_default();
            if alike.len() > 1 {
                sort_by_forms(&graph, (own, len), &mut labels, meter)?;
            }
            own.iter_mut().for_each(|vertex| *vertex = name(*vertex));
        }
        self.last.map(|part| self.subject(&part, name, meter)).transpose()
    }

    fn subject(
        &self,
        part: &Part,
        name: impl Fn(I) -> I,
        meter: &Meter<'_>,
    ) -> Result<Subject<'g, 'w, I>, Halt> {
        let (whole, workspace) = (self.whole.graph(), self.list.workspace());
        let sizes = (part.vertices as usize, part.arcs as usize);
        let mut draft = Draft::new(workspace, sizes, whole.has_kinds())?;
        self.components.extract((whole, part), &mut draft, meter)?;
        let names = self.components.members(part).iter().map(|&vertex| name(vertex));
        Ok(Subject::made(draft, workspace.collected(names)?))
    }
}

/// Sorts the orders of parts with `len` vertices each. `labels` is scratch, by vertex.
fn sort_by_forms<I: Index>(
    graph: &Graph<'_, I>,
    (orders, len): (&mut [I], usize),
    labels: &mut Array<'_, I>,
    meter: &Meter<'_>,
) -> Result<(), Halt> {
    let workspace = labels.workspace();
    let (mut forms, mut arcs) = (Ranking::new(workspace), workspace.empty());
    for order in orders.chunks(len) {
        order.iter().enumerate().for_each(|(label, vertex)| labels[vertex.at()] = I::of(label));
        forms.begin()?;
        for vertex in order.iter().map(|vertex| vertex.at()) {
            meter.spend(4 * graph.arcs(vertex).len() + 2)?;
            arcs_by_label(graph, vertex, labels, &mut arcs)?;
            forms.push(graph.color(vertex))?;
            forms.push(arcs.len() as u32)?;
            for &(label, kind) in arcs.iter() {
                forms.push(label.into())?;
                forms.push(kind.into())?;
            }
        }
    }
    let ranks = forms.finish(meter)?.by_sequence;
    let mut sorted = workspace.collected((0..ranks.len()).map(I::of))?;
    sort_by_key(&mut sorted, labels, ranks.len(), |part| ranks[part.at()] as usize);
    labels[..orders.len()].copy_from_slice(orders);
    for (order, part) in orders.chunks_mut(len).zip(sorted.iter()) {
        order.copy_from_slice(&labels[part.at() * len..][..len]);
    }
    Ok(())
}
