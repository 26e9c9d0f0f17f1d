//! The definition of scheme 2: a graph gets the first of these moves that applies. No choice here may
//! depend on the numbering, the budget, the build or the tuning table.

use super::node::Node;
use super::orbits::KnownGroup;
use super::subject::Subject;
use crate::halt::Halt;
use crate::parts::{Components, Part};
use crate::reduce::rules::{Cells, Kit, MOST_KINDS_FOR_A_FORM, Rule};
use crate::reduce::{Sixteenths, Step, THRESHOLDS, Thresholds};
use crate::search::{Context, Engine, Method};
use crate::workspace::Array;
use crate::{Graph, Index, Task};

/// Scheme 1 has no cliffs on graphs this small, and costs them less than the other moves.
pub(super) const MOST_SMALL_VERTICES: usize = 32;

/// The rules that may make a graph far smaller, and cost little to rule out. Each has to pay for its copy.
const EARLY_RULES: (&[Rule], Thresholds) = (
    &[Rule::Trees, Rule::Paths],
    Thresholds {
        leaves: Sixteenths(3),
        path_vertices: Sixteenths(9),
        path_edges: Sixteenths(4),
        ..THRESHOLDS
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
        ..THRESHOLDS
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
    /// It is that of the same graph with more colors.
    Recolor(Array<'w, u32>),
}

#[inline(never)]
pub(super) fn first_move<'w, I: Index>(
    subject: &mut Subject<'_, 'w, I>,
    method: &mut impl Method<I>,
    context @ Context { workspace, meter, .. }: Context<'w, '_>,
) -> Result<Move<'w, I>, Halt> {
    subject.rank_colors(meter)?;
    let mut group = subject.group.take();
    let graph = subject.graph();
    if graph.vertex_count() <= MOST_SMALL_VERTICES {
        return by_scheme_one(graph, method.engine(), context);
    }
    if let Some(step) = first_step(&EARLY_RULES, &graph, method.engine(), context)? {
        return Ok(Move::Reduce(step));
    }
    let mut parts = workspace.empty();
    let components = Components::new((graph, 0), &mut parts, meter)?;
    if parts.len() > 1 {
        return Ok(Move::Split(components, parts));
    }
    drop(components);
    let chosen = Node::at_root(graph, context, |root| at_root(root, &mut group, method))?;
    let Some(chosen) = chosen else { return by_scheme_one(graph, method.engine(), context) };
    subject.group = group;
    Ok(chosen)
}

/// The moves that go by the cells of a connected graph. `group` is that of the graph before the move, if it
/// is known, and then that of the graph after it.
fn at_root<'w, I: Index>(
    root: &mut Node<'_, 'w, '_, I>,
    group: &mut Option<KnownGroup<'w, I>>,
    method: &mut impl Method<I>,
) -> Result<Option<Move<'w, I>>, Halt> {
    let (graph, context) = (root.graph(), root.context);
    if root.partition().is_discrete() {
        return Ok(Some(Move::Finish(root.order()?)));
    }
    if let Some(step) = step_of_cells(root, EARLY_GAIN_OF_CELLS)? {
        return Ok(Some(Move::Reduce(step)));
    }
    let known = match group.take() {
        Some(known) => group.insert(known),
        None => group.insert(root.group(method)?),
    };
    root.split(|vertex| known.orbit_size(vertex))?;
    let targets = root.path_from_an_orbit(known)?;
    if root.has_no_choice(&targets, known) {
        return Ok(Some(Move::Finish(root.order()?)));
    }
    root.back_to_root();
    if let Some(step) = step_of_cells(root, Sixteenths(0))? {
        return Ok(Some(Move::Reduce(step)));
    }
    if let Some(step) = first_step(&LATE_RULES, &graph, method.engine(), context)? {
        return Ok(Some(Move::Reduce(step)));
    }
    if let Some(leaf) = root.by_algebra(false)? {
        return Ok(Some(Move::Finish(leaf)));
    }
    if root.fix_in_largest_orbit(known)? {
        *group = None;
        return Ok(Some(Move::Recolor(root.colors()?)));
    }
    let cells = root.partition().cells();
    if targets.is_empty() {
        root.split_by_best_children(known)?;
    }
    if root.partition().cells() / 2 < cells
        && let Some(leaf) = root.by_algebra(true)?
    {
        return Ok(Some(Move::Finish(leaf)));
    }
    if !targets.is_empty() {
        *known = root.go_to_first_choice(&targets, known, method)?;
    }
    Ok(if root.partition().cells() > cells { Some(Move::Recolor(root.colors()?)) } else { None })
}

/// The rule for cells, if it takes away at least this share of the vertices and arcs.
#[inline(never)]
fn step_of_cells<'w, I: Index>(
    node: &Node<'_, 'w, '_, I>,
    gain: Sixteenths,
) -> Result<Option<Step<'w, I>>, Halt> {
    let (graph, Context { workspace, meter, .. }) = (node.graph(), node.context);
    if graph.arc_kinds.iter().any(|&kind| kind.into() >= MOST_KINDS_FOR_A_FORM) {
        return Ok(None);
    }
    let (mut cells, size) =
        (Cells::new(node.partition(), workspace)?, graph.vertex_count() + graph.arc_count());
    let pays = gain.is_met(size - cells.size_left(&graph, meter)?, size);
    pays.then(|| cells.into_step(&graph, meter)).transpose()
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
