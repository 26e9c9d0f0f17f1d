//! The definition of scheme 2: a graph gets the first of these moves that applies. No choice here may
//! depend on the numbering, the budget, the build or the tuning table.

use super::node::Node;
use super::orbits::KnownGroup;
use super::subject::Subject;
use crate::budget::MOST_SMALL_VERTICES;
use crate::halt::Halt;
use crate::parts::{Components, Part};
use crate::reduce::rules::{Cells, Kit, MOST_KINDS_FOR_A_FORM, Rule};
use crate::reduce::{Sixteenths, Step, Thresholds};
use crate::road::Road;
use crate::search::{Context, Engine, Method};
use crate::workspace::Array;
use crate::{Graph, Index, Task};

/// The rules that may make a graph far smaller, and cost little to rule out. Each has to pay for its copy.
const EARLY_RULES: (&[Rule], Thresholds) = (
    &[Rule::Trees, Rule::Paths],
    Thresholds {
        leaves: Sixteenths(3),
        path_vertices: Sixteenths(9),
        path_edges: Sixteenths(4),
        ..LATE_RULES.1
    },
);

const EARLY_GAIN_OF_CELLS: Sixteenths = Sixteenths(2);

/// The rules for a graph that leaves a choice. There a small gain can bring parts or small cells to light.
const LATE_RULES: (&[Rule], Thresholds) = (
    &[Rule::Trees, Rule::Blocks, Rule::Paths, Rule::Twins],
    Thresholds {
        leaves: Sixteenths(1),
        pieces: Sixteenths(1),
        largest_piece: 64,
        path_vertices: Sixteenths(1),
        path_edges: Sixteenths(1),
        twins: Sixteenths(2),
        // These rules read none of the rest, which is spelled out so that the tuning table cannot reach a key.
        least_vertices: 0,
        most_steps: 0,
        gain: Sixteenths(0),
        clique_arcs: Sixteenths(0),
        least_clique: 0,
        vertices_per_sample: 0,
        walks: 0,
        classes_before_forms: 0,
    },
);

#[expect(clippy::large_enum_variant, reason = "there is one at a time, and a box could be refused")]
pub(super) enum Move<'w, I: Index> {
    /// The graph's order.
    Finish(Array<'w, I>),
    /// It is that of a smaller graph, lifted.
    Reduce(Step<'w, I>),
    /// It is made of the orders of its components.
    Split(Components<'w, I>, Array<'w, Part>),
}

#[inline(never)]
pub(super) fn first_move<'w, I: Index>(
    subject: &mut Subject<'_, 'w, I>,
    road: &mut Road<I, impl Method<I>>,
    context @ Context { workspace, meter, .. }: Context<'w, '_>,
) -> Result<Move<'w, I>, Halt> {
    subject.rank_colors(meter)?;
    let mut group = subject.group.take();
    let graph = subject.graph();
    if graph.vertex_count() <= MOST_SMALL_VERTICES {
        return by_scheme_one(graph, road.engine(), context);
    }
    if let Some(step) = first_step(&EARLY_RULES, &graph, road.engine(), context)? {
        return Ok(Move::Reduce(step));
    }
    let mut parts = workspace.empty();
    let components = Components::new((graph, 0), &mut parts, meter)?;
    if parts.len() > 1 {
        return Ok(Move::Split(components, parts));
    }
    drop(components);
    let chosen = Node::at_root(graph, context, |root| at_root(root, &mut group, road))?;
    let Some(chosen) = chosen else { return by_scheme_one(graph, road.engine(), context) };
    subject.group = group;
    Ok(chosen)
}

/// The moves that go by the cells of a connected graph. `group` is that of the graph before the move, if it
/// is known, and then that of the graph after it.
fn at_root<'w, I: Index>(
    node: &mut Node<'_, 'w, '_, I>,
    group: &mut Option<KnownGroup<'w, I>>,
    road: &mut Road<I, impl Method<I>>,
) -> Result<Option<Move<'w, I>>, Halt> {
    let (graph, context) = (node.graph(), node.context);
    if graph.arc_kinds.iter().any(|&kind| kind.into() >= MOST_KINDS_FOR_A_FORM) {
        return Ok(None);
    } else if let chosen @ Some(_) = by_cells(node, Some(EARLY_GAIN_OF_CELLS))? {
        return Ok(chosen);
    }
    let known = match group.take() {
        Some(known) => group.insert(known),
        None => group.insert(node.group(road)?),
    };
    node.split_by_orbit_size(known)?;
    if let Some(leaf) = node.only_leaf(known)? {
        return Ok(Some(Move::Finish(leaf)));
    } else if let chosen @ Some(_) = by_cells(node, Some(Sixteenths(0)))? {
        return Ok(chosen);
    } else if let Some(step) = first_step(&LATE_RULES, &graph, road.engine(), context)? {
        return Ok(Some(Move::Reduce(step)));
    } else if let Some(leaf) = node.by_algebra(false)? {
        return Ok(Some(Move::Finish(leaf)));
    } else if node.fix_in_largest_orbit(known)? {
        *group = None;
        return by_cells(node, None);
    }
    let (cells, has_choice) = (node.partition().cells(), !node.target_is_orbit(known));
    node.split_by_children(known, has_choice)?;
    if node.partition().cells() / 2 < cells
        && let Some(leaf) = node.by_algebra(true)?
    {
        return Ok(Some(Move::Finish(leaf)));
    }
    if node.partition().cells() > cells {
        if let Some(leaf) = node.only_leaf(known)? {
            return Ok(Some(Move::Finish(leaf)));
        }
    } else if has_choice {
        return Ok(None);
    } else {
        *known = node.go_to_first_choice(known, road)?;
    }
    by_cells(node, None)
}

/// The rule for cells, unless it would take away less than a `gain` of the vertices and arcs.
#[inline(never)]
fn by_cells<'w, I: Index>(
    node: &Node<'_, 'w, '_, I>,
    gain: Option<Sixteenths>,
) -> Result<Option<Move<'w, I>>, Halt> {
    let (graph, partition, Context { workspace, meter, .. }) =
        (node.graph(), node.partition(), node.context);
    if partition.is_discrete() {
        return Ok(Some(Move::Finish(workspace.collected(partition.order.iter().copied())?)));
    }
    let (mut cells, size) =
        (Cells::new(partition, workspace)?, graph.vertex_count() + graph.arc_count());
    if let Some(gain) = gain
        && !gain.is_met(size - cells.size_left(&graph, meter)?, size)
    {
        return Ok(None);
    }
    Ok(Some(Move::Reduce(cells.into_step(&graph, meter)?)))
}

#[inline(never)]
fn first_step<'w, I: Index>(
    (rules, thresholds): &(&[Rule], Thresholds),
    graph: &Graph<'_, I>,
    engine: &mut Engine<I>,
    Context { workspace, meter, .. }: Context<'w, '_>,
) -> Result<Option<Step<'w, I>>, Halt> {
    for rule in rules.iter().filter(|rule| rule.has_enough_vertices(graph, thresholds)) {
        let kit = &mut Kit::new((workspace, meter), thresholds, Task::Canonical);
        if let step @ Some(_) = rule.apply(graph, kit, engine)? {
            return Ok(step);
        }
    }
    Ok(None)
}

fn by_scheme_one<'w, I: Index>(
    graph: Graph<'_, I>,
    engine: &mut Engine<I>,
    context: Context<'w, '_>,
) -> Result<Move<'w, I>, Halt> {
    let form = engine.canonical(context, graph)?;
    Ok(Move::Finish(context.workspace.collected(form.vertex_of_label.iter().copied())?))
}
