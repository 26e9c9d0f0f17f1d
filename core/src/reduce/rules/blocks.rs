//! Small pendant blocks become colors of the vertices that they hang from.
//!
//! A *block* is a maximal subgraph that no single vertex cuts, and it is *pendant* if it has just one
//! cut vertex. Its other vertices are a *piece*. Every automorphism permutes the pieces and their cut
//! vertices. A piece's *shape* is its canonical form, with each vertex colored by its arc to the cut
//! vertex, so pieces of one shape match label by label. An automorphism that fixes what remains permutes
//! the pieces of one shape at one vertex, which are the runs, and moves each piece within itself.

use super::kept::{induced, number_the_rest};
use super::pieces::{Piece, find_pieces};
use super::{Kit, Reduced};
use crate::draft::{Draft, arcs_by_label};
use crate::graph::none;
use crate::halt::Halt;
use crate::heapsort::{heapsort, heapsort_by_key};
use crate::reduce::palette::{BLANK, Palette};
use crate::reduce::step::{Blocks, InnerGroup, InnerGroups, Run, Step};
use crate::search::{Context, Engine, Method};
use crate::workspace::Array;
use crate::{Algorithm, Config, Generator, Graph, Index, OnFull, Status, Task};

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn apply<'w, I: Index>(
    graph: &Graph<'_, I>,
    kit: &mut Kit<'_, 'w>,
    engine: &mut Engine<I>,
) -> Reduced<'w, I> {
    let (workspace, vertices) = (kit.workspace, graph.vertex_count());
    let (mut order, mut pieces) = find_pieces(graph, kit)?;
    if !kit.thresholds.pieces.is_met(pieces.iter().map(|piece| piece.len as usize).sum(), vertices)
    {
        return Ok(None);
    }
    let mut shaper = Shaper {
        draft: Draft::new(workspace, (0, 0), graph.has_kinds())?,
        arcs: workspace.empty(),
        known: workspace.empty(),
        inner: InnerGroups::new(workspace),
    };
    let mut number = workspace.zeros::<I>(vertices)?;
    let shaped = pieces.iter_mut().try_for_each(|piece| {
        let members = &mut order[piece.start as usize..][..piece.len as usize];
        piece.shape =
            shaper.shape(graph, (piece.cut as usize, members), &mut number, (kit, engine))?;
        members.iter().for_each(|member| number[member.at()] = none());
        Ok::<_, Halt>(())
    });
    engine.release(workspace);
    shaped?;
    kit.colors.settle(pieces.iter_mut().map(|piece| &mut piece.shape), kit.meter)?;
    heapsort_by_key(&mut pieces, |piece| (piece.cut, piece.shape));
    let kept = number_the_rest((workspace, kit.meter), &mut number)?;
    let mut blocks = Blocks {
        members: workspace.with_room(vertices)?,
        starts: workspace.with_room(kept.len() + 1)?,
        runs: workspace.empty(),
    };
    let mut alike = pieces.chunk_by(|a, b| (a.cut, a.shape) == (b.cut, b.shape)).peekable();
    let reduced = induced((workspace, kit.meter), graph, (&kept, &number), |vertex| {
        let mut color = kit.colors.describe(BLANK, graph, vertex)?;
        blocks.starts.push(blocks.members.len() as u32)?;
        blocks.members.push(I::of(vertex))?;
        while let Some(alike) = alike.next_if(|alike| alike[0].cut as usize == vertex) {
            let (start, Piece { len, shape, .. }) = (blocks.members.len() as u32, alike[0]);
            let run = Run { start, len, pieces: alike.len() as u32 };
            if run.pieces > 1 {
                blocks.runs.push(run)?;
            }
            if let Ok(place) = shaper.group_of(shape) {
                shaper.inner.add(run, shaper.known[place].1)?;
            }
            for piece in alike {
                color = kit.colors.extend(color, shape)?;
                blocks
                    .members
                    .extend(order[piece.start as usize..][..len as usize].iter().copied())?;
            }
        }
        Ok(color)
    })?;
    blocks.starts.push(vertices as u32)?;
    Ok(Some(Step { inner: shaper.inner, ..Step::new(workspace, reduced, blocks) }))
}

/// Finds the shapes of pieces, and the group of each shape.
struct Shaper<'w, I> {
    draft: Draft<'w, I>,
    /// The arcs of one vertex, by label.
    arcs: Array<'w, (I, I)>,
    /// By rising shape.
    known: Array<'w, (u32, InnerGroup)>,
    inner: InnerGroups<'w, I>,
}

impl<I: Index> Shaper<'_, I> {
    fn group_of(&self, shape: u32) -> Result<usize, usize> {
        self.known.binary_search_by_key(&shape, |known| known.0)
    }

    /// Puts the `members` of a piece in the order of their labels. `number` is scratch at those vertices.
    fn shape(
        &mut self,
        graph: &Graph<'_, I>,
        (cut, members): (usize, &mut [I]),
        number: &mut [I],
        (kit, engine): (&mut Kit<'_, '_>, &mut Engine<I>),
    ) -> Result<u32, Halt> {
        heapsort(members);
        members.iter().enumerate().for_each(|(at, member)| number[member.at()] = I::of(at));
        let inside = |vertex| if vertex == cut { none() } else { number[vertex] };
        let describe = |palette: &mut Palette<'_>, prefix, vertex| {
            let upward = graph.arcs_out(vertex).find(|&(end, _)| end == cut);
            let color = palette.describe(prefix, graph, vertex)?;
            palette.extend(color, upward.map_or(0, |(_, kind)| kind.at() as u32 + 1))
        };
        // The palette of colors is busy with shapes.
        self.draft.induce(graph, members, inside, |vertex| {
            kit.meter.spend(16 * graph.arcs(vertex).len())?;
            describe(&mut kit.kinds, BLANK, vertex)
        })?;
        kit.kinds.settle(self.draft.colors.iter_mut(), kit.meter)?;
        let config =
            &Config { algorithm: Algorithm::Exact, on_full: OnFull::Exact, ..Config::new() };
        let (context, piece) =
            (Context { workspace: kit.workspace, meter: kit.meter, config }, self.draft.graph());
        let form = engine.canonical(context, piece)?;
        let mut shape = BLANK;
        for vertex in form.vertex_of_label.iter().map(|vertex| vertex.at()) {
            arcs_by_label(&piece, vertex, form.label_of_vertex, &mut self.arcs)?;
            shape = describe(&mut kit.colors, shape, members[vertex].at())?;
            shape = kit.colors.extend(shape, self.arcs.len() as u32)?;
            for &(label, kind) in self.arcs.iter() {
                shape = kit.colors.extend(shape, label.into())?;
                shape = kit.colors.add_kind(shape, graph, kind)?;
            }
        }
        members
            .iter()
            .zip(form.label_of_vertex)
            .for_each(|(member, &label)| number[member.at()] = label);
        if kit.task == Task::Automorphisms
            && let Err(place) = self.group_of(shape)
        {
            let label = |vertex: &I| number[members[vertex.at()].at()];
            let (inner, mut room) = (&mut self.inner, Ok(()));
            let mut group = inner.begin_group();
            let found = engine.automorphisms(context, piece, &mut |generator: Generator<
                '_,
                I,
            >| {
                let moves =
                    generator.support.iter().map(|v| [label(v), label(&generator.image[v.at()])]);
                room = room.and_then(|()| inner.add_generator(&mut group, moves));
            })?;
            match found.status() {
                Status::Proven => room.and_then(|()| inner.set_order(&mut group, found.factors))?,
                Status::Stopped(limit) => return Err(limit.into()),
                Status::Heuristic { .. } => return Err(Halt::Declined),
            }
            self.known.insert(place, (shape, group))?;
        }
        heapsort_by_key(members, |member| number[member.at()]);
        Ok(shape)
    }
}
