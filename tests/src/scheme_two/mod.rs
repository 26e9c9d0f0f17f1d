//! Canonical scheme 2, word for word as `docs/scheme-2.md` gives it. It is slow, and suits graphs of a
//! few hundred vertices.

mod algebra;
mod orbits;
mod rules;

use crate::Sketch;
use crate::scheme_one::{Arcs, Node, mix};
use orbits::orbits;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

type Order = Vec<usize>;

/// The steps and rules that a [`Reading`] tells apart.
pub const STEPS: [&str; 17] = [
    "early trees",
    "early paths",
    "components",
    "early cells",
    "no choice",
    "late cells",
    "late trees",
    "blocks",
    "late paths",
    "twins",
    "narrow algebra",
    "largest orbit",
    "best children",
    "hashes",
    "wide algebra",
    "first choice",
    "last resort",
];

/// Follows the page, and remembers which of its steps and rules have been used.
#[derive(Default)]
pub struct Reading {
    used: RefCell<BTreeSet<&'static str>>,
}

impl Reading {
    /// The canonical form of a graph.
    pub fn form(&self, graph: &Sketch) -> Sketch {
        let Arcs { colors, matrix, .. } = Arcs::new(graph);
        let mut order = self.order(&self::graph(colors, matrix));
        order.sort_by_key(|&vertex| graph.colors[vertex]);
        graph.relabelled(&places(&order))
    }

    /// The names of the steps and rules that have been used so far.
    pub fn used(&self) -> Vec<&'static str> {
        self.used.borrow().iter().copied().collect()
    }

    fn note<T>(&self, step: &'static str, outcome: Option<T>) -> Option<T> {
        self.used.borrow_mut().extend(outcome.as_ref().map(|_| step));
        outcome
    }

    fn order(&self, given: &Arcs) -> Order {
        let graph = &graph(ranks(&given.colors), given.matrix.clone());
        let (n, m) = (graph.colors.len(), arc_count(graph) / 2);
        if n <= 32 {
            return by_scheme_one(graph);
        }
        let paths_pay = |removed| reaches(removed, 9, n) && reaches(removed, 4, m);
        None.or_else(|| {
            self.note("early trees", self.trees(graph, |removed| reaches(removed, 3, m)))
        })
        .or_else(|| self.note("early paths", self.paths(graph, paths_pay)))
        .or_else(|| self.note("components", self.by_components(graph)))
        .or_else(|| self.by_nodes(graph))
        .or_else(|| self.note("last resort", Some(by_scheme_one(graph))))
        .unwrap()
    }

    fn by_components(&self, graph: &Arcs) -> Option<Order> {
        let components = components(graph, None);
        if components.len() == 1 {
            return None;
        }
        let ordered = components.iter().map(|members| {
            let part = induced(graph, members, |vertex| graph.colors[vertex]);
            let order = self.order(&part);
            let describe = |&vertex: &usize| {
                [vec![part.colors[vertex]], arc_list(&part, &order, vertex)].concat()
            };
            let list: Vec<u64> = order.iter().flat_map(describe).collect();
            (arc_count(&part), members.len(), list, named(&order, members))
        });
        Some(BTreeSet::from_iter(ordered).into_iter().flat_map(|part| part.3).collect())
    }

    /// Steps 4 to 13.
    fn by_nodes(&self, graph: &Arcs) -> Option<Order> {
        let (n, a) = (graph.colors.len(), arc_count(graph));
        if graph.matrix.iter().flatten().any(|&entry| entry > 32_768) {
            return None;
        }
        let mut node = Node::root(graph);
        if let Some(order) =
            self.cells(&node, |removed| node.is_leaf() || reaches(removed, 2, n + a))
        {
            return self.note("early cells", Some(order));
        }
        node.split_by_orbit_size(&orbits(&node));
        let first_choice = fix_orbits(node.clone());
        if first_choice.is_leaf() {
            return self.note("no choice", Some(first_choice.order()));
        }
        let paths_pay = |removed| reaches(removed, 1, n) && reaches(removed, 1, a / 2);
        None.or_else(|| self.note("late cells", self.cells(&node, |removed| removed > 0)))
            .or_else(|| {
                self.note("late trees", self.trees(graph, |removed| reaches(removed, 1, a / 2)))
            })
            .or_else(|| self.note("blocks", self.blocks(graph, |removed| reaches(removed, 1, n))))
            .or_else(|| self.note("late paths", self.paths(graph, paths_pay)))
            .or_else(|| self.note("twins", self.twins(graph, |members| reaches(members, 2, n))))
            .or_else(|| self.note("narrow algebra", algebra::leaf(&node, false)))
            .or_else(|| self.note("largest orbit", self.cells(&fix_largest(&node)?, |_| true)))
            .or_else(|| self.by_finer_cells(node, first_choice))
    }

    /// Steps 10 to 13.
    fn by_finer_cells<'a>(&self, mut node: Node<'a>, first_choice: Node<'a>) -> Option<Order> {
        let cells = node.cells.len();
        let target_is_orbit = first_choice.cells.len() > cells;
        let is_listed = |label| !target_is_orbit || Some(label) == large_cell(&node);
        let open = node.cells.iter().filter(|&(&label, cell)| cell.len() > 1 && is_listed(label));
        for (_, label) in BTreeSet::from_iter(open.map(|(&label, cell)| (cell.len(), label))) {
            let cell = node.cells[&label].clone();
            if cell.len() > 1 && node.cells.len() < 2 * cells {
                let words: Vec<_> =
                    cell.iter().map(|&vertex| node.child(label, vertex).words).collect();
                let least = words.iter().min().unwrap();
                if words.iter().any(|own| own != least) {
                    node.split_and_refine(|v| {
                        cell.iter().zip(&words).any(|it| it == (&v, least)).into()
                    });
                    if 2 * node.cells[&label].len() > cell.len() {
                        let words = |vertex| node.child(label, vertex).words.into_iter().take(64);
                        let hashes =
                            node.cells[&label].iter().map(|&v| (v, words(v).fold(0, mix) >> 48));
                        let hashes = self.note("hashes", Some(BTreeMap::from_iter(hashes)))?;
                        node.split_and_refine(|vertex| hashes.get(&vertex).copied().unwrap_or(0));
                    }
                }
            }
        }
        if node.cells.len() < 2 * cells
            && let Some(leaf) = algebra::leaf(&node, true)
        {
            return self.note("wide algebra", Some(leaf));
        }
        if node.cells.len() > cells {
            let leaf =
                Some(fix_orbits(node.clone())).filter(Node::is_leaf).map(|leaf| leaf.order());
            return self.note("best children", leaf.or_else(|| self.cells(&node, |_| true)));
        }
        self.note("first choice", self.cells(&first_choice, |_| target_is_orbit))
    }
}

fn is_orbit(node: &Node, label: u64) -> bool {
    let (orbits, cell) = (orbits(node), &node.cells[&label]);
    cell.iter().all(|&vertex| orbits[vertex] == orbits[cell[0]])
}

/// Fixes the target for as long as it is an orbit.
fn fix_orbits(mut node: Node) -> Node {
    while let Some(target) = node.target().filter(|&target| is_orbit(&node, target)) {
        node = node.child(target, node.cells[&target][0]);
    }
    node
}

fn large_cell(node: &Node) -> Option<u64> {
    let (&label, cell) = node.cells.iter().rev().max_by_key(|(_, cell)| cell.len())?;
    (8 * cell.len() >= node.arcs.colors.len()).then_some(label)
}

/// Step 9.
fn fix_largest<'a>(node: &Node<'a>) -> Option<Node<'a>> {
    let label = large_cell(node)?;
    let (cell, child) = (&node.cells[&label], node.child(label, node.cells[&label][0]));
    let mut fragments = child.cells.values().filter(|fragment| cell.contains(&fragment[0]));
    let is_split = fragments.all(|fragment| 4 * fragment.len() <= 3 * cell.len());
    (is_split && is_orbit(node, label)).then_some(child)
}

/// Children in one orbit have the same leaves but for the numbering, so one of each is enough.
fn by_scheme_one(graph: &Arcs) -> Order {
    let mut root = Node::root(graph);
    let at_root = orbits(&root);
    root.split_by_orbit_size(&at_root);
    let children = |node: &Node, target| {
        let orbits = if at_root.iter().copied().eq(0..at_root.len()) {
            at_root.clone()
        } else {
            orbits(node)
        };
        node.cells[&target].iter().copied().filter(|&vertex| orbits[vertex] == vertex).collect()
    };
    root.least_leaf(&children).order()
}

fn graph(colors: Vec<u64>, matrix: Vec<Vec<u64>>) -> Arcs {
    Arcs { has_kinds: matrix.iter().flatten().any(|&entry| entry > 1), colors, matrix }
}

/// The graph on `members` with these colors and entries, both by the old numbers.
fn graph_on(
    members: &[usize],
    color: impl Fn(usize) -> u64,
    entry: impl Fn(usize, usize) -> u64,
) -> Arcs {
    let row = |&from: &usize| members.iter().map(|&to| entry(from, to)).collect();
    graph(members.iter().map(|&vertex| color(vertex)).collect(), members.iter().map(row).collect())
}

fn induced(graph: &Arcs, members: &[usize], color: impl Fn(usize) -> u64) -> Arcs {
    graph_on(members, color, |from, to| graph.matrix[from][to])
}

fn arc_count(graph: &Arcs) -> usize {
    graph.matrix.iter().flatten().filter(|&&entry| entry != 0).count()
}

fn reaches(count: usize, sixteenths: usize, whole: usize) -> bool {
    count != 0 && 16 * count >= sixteenths * whole
}

fn ranks<T: Ord>(values: &[T]) -> Vec<u64> {
    let distinct = Vec::from_iter(BTreeSet::from_iter(values));
    values.iter().map(|value| distinct.binary_search(&value).unwrap() as u64).collect()
}

/// For each vertex, its place in `order`.
fn places(order: &[usize]) -> Vec<usize> {
    let mut places = Vec::from_iter(0..order.len());
    places.sort_by_key(|&place| order[place]);
    places
}

/// An order of the graph on `members`, in the old numbers.
fn named(order: &[usize], members: &[usize]) -> Order {
    order.iter().map(|&vertex| members[vertex]).collect()
}

fn arc_list(graph: &Arcs, order: &[usize], vertex: usize) -> Vec<u64> {
    let entries = (0..).zip(order).map(|(place, &to)| (place, graph.matrix[vertex][to]));
    let arcs =
        entries.filter(|&(_, entry)| entry != 0).flat_map(|(place, entry)| [place, entry - 1]);
    [graph.leaving(vertex).count() as u64].into_iter().chain(arcs).collect()
}

/// The components of the graph, or of what is left of it `without` one vertex.
fn components(graph: &Arcs, without: Option<usize>) -> Vec<Vec<usize>> {
    let mut unseen = BTreeSet::from_iter((0..graph.colors.len()).filter(|&v| Some(v) != without));
    let mut components = Vec::new();
    while let Some(first) = unseen.pop_first() {
        let (mut members, mut next) = (vec![first], 0);
        while let Some(&vertex) = members.get(next) {
            members.extend(graph.leaving(vertex).map(|(to, _)| to).filter(|to| unseen.remove(to)));
            next += 1;
        }
        components.push(members);
    }
    components
}
