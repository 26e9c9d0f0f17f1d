//! Canonical scheme 1, word for word as `docs/canonical-form.md` gives it. It builds the whole
//! tree, so it suits only small graphs with small groups.

use crate::{Sketch, brute};
use std::collections::{BTreeMap, BTreeSet};

pub(crate) fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

fn pair(hash: u64, high: u64, low: u64) -> u64 {
    mix(hash, high << 32 | low)
}

fn scramble(hash: u64) -> u64 {
    let mixed = mix(hash, hash >> 32);
    mixed ^ mixed >> 32
}

/// What the scheme sees of a graph.
pub(crate) struct Arcs {
    pub(crate) colors: Vec<u64>,
    /// For each ordered pair, 0 for no arc and 1 + the kind for an arc.
    pub(crate) matrix: Vec<Vec<u64>>,
    pub(crate) has_kinds: bool,
}

impl Arcs {
    pub(crate) fn new(graph: &Sketch) -> Self {
        let n = graph.vertex_count();
        let mut lists = vec![vec![BTreeMap::<u64, u32>::new(); n]; n];
        for (from, to, color) in graph.arcs() {
            *lists[from][to].entry(color).or_default() += 1;
        }
        let bundle = |u: usize, v: usize| {
            let (there, back) = (&lists[u][v], &lists[v][u]);
            (there.len() + back.len() > 0).then_some((there, back))
        };
        let distinct: BTreeSet<_> = (0..n * n).filter_map(|at| bundle(at / n, at % n)).collect();
        let entry = |u, v| bundle(u, v).map_or(0, |own| distinct.range(..=own).count() as u64);
        let matrix = (0..n).map(|u| (0..n).map(|v| entry(u, v)).collect()).collect();
        let has_kinds = lists.iter().flatten().flatten().any(|s| graph.directed || s != (&0, &1));
        Self { colors: graph.colors.iter().map(|&color| color.into()).collect(), matrix, has_kinds }
    }

    fn is_tiny(&self) -> bool {
        self.colors.len() <= 15 && !self.has_kinds
    }

    /// Each neighbor of a vertex, with the kind of the arc to it.
    pub(crate) fn leaving(&self, vertex: usize) -> impl Iterator<Item = (usize, u64)> {
        let entries = self.matrix[vertex].iter().enumerate();
        entries.filter_map(|(neighbor, entry)| Some((neighbor, entry.checked_sub(1)?)))
    }
}

/// A node of the tree.
#[derive(Clone)]
pub(crate) struct Node<'a> {
    pub(crate) arcs: &'a Arcs,
    /// The vertices of each cell, by its label.
    pub(crate) cells: BTreeMap<u64, Vec<usize>>,
    /// The labels of the cells, oldest first.
    pub(crate) births: Vec<u64>,
    trace: u64,
    /// The words of the path to this node.
    pub(crate) words: Vec<u64>,
}

impl<'a> Node<'a> {
    /// The root after its steps 1 to 4.
    pub(crate) fn root(arcs: &'a Arcs) -> Self {
        let cells = BTreeMap::from([(0, (0..arcs.colors.len()).collect())]);
        let mut root = Self { arcs, cells, births: vec![0], trace: 0, words: Vec::new() };
        if arcs.is_tiny() {
            root.tiny_step();
        } else if arcs.has_kinds {
            let terms = |vertex| arcs.leaving(vertex).map(|(_, kind)| scramble(mix(1, kind)));
            root.split(|vertex| terms(vertex).fold(0, u64::wrapping_add) >> 48);
        } else {
            root.split(|vertex| arcs.leaving(vertex).count() as u64);
        }
        root.split(|vertex| arcs.colors[vertex] >> 16);
        root.split(|vertex| arcs.colors[vertex] & 0xFFFF);
        root.split(|vertex| arcs.matrix[vertex][vertex]);
        root.refine(if arcs.has_kinds { 0 } else { 1 });
        root.words.clear();
        root
    }

    /// The root's step 5. `orbits` has a name for each vertex's orbit.
    pub(crate) fn split_by_orbit_size(&mut self, orbits: &[usize]) {
        self.split_and_refine(|vertex| {
            orbits.iter().filter(|&&orbit| orbit == orbits[vertex]).count() as u64
        });
    }

    pub(crate) fn split_and_refine(&mut self, count: impl Fn(usize) -> u64) {
        let older = self.births.len();
        self.split(count);
        self.refine(older);
        self.words.clear();
    }

    /// For each vertex, the label of its cell.
    pub(crate) fn labels(&self) -> Vec<u64> {
        let mut labels = vec![0; self.arcs.matrix.len()];
        for (&label, cell) in &self.cells {
            cell.iter().for_each(|&vertex| labels[vertex] = label);
        }
        labels
    }

    pub(crate) fn is_leaf(&self) -> bool {
        self.cells.values().all(|cell| cell.len() <= 1)
    }

    /// Puts groups in the place of a cell. Returns the label and key of each but the first.
    fn replace(&mut self, mut label: u64, groups: Vec<(u64, Vec<usize>)>) -> Vec<(u64, u64)> {
        let mut placed = Vec::new();
        for (key, group) in groups {
            placed.push((label, key));
            let size = group.len() as u64;
            self.cells.insert(label, group);
            label += size;
        }
        placed.into_iter().skip(1).collect()
    }

    fn split(&mut self, count: impl Fn(usize) -> u64) {
        for (label, cell) in self.cells.clone().into_iter().filter(|(_, cell)| cell.len() > 1) {
            let mut groups = grouped(&cell, &count);
            let most = groups.iter().map(|(_, group)| group.len()).max().unwrap();
            let first_largest = groups.iter().position(|(_, group)| group.len() == most).unwrap();
            groups[..=first_largest].reverse();
            for (label, count) in self.replace(label, groups).into_iter().rev() {
                self.births.push(label);
                self.trace = pair(self.trace, label, count);
            }
        }
    }

    fn tiny_step(&mut self) {
        let (arcs, labels) = (self.arcs, self.labels());
        let signature = |vertex| arcs.leaving(vertex).map(|(to, _)| 1 << (4 * labels[to])).sum();
        for (label, cell) in self.cells.clone() {
            for (label, signature) in self.replace(label, grouped(&cell, signature)) {
                self.births.push(label);
                self.trace = mix(self.trace, signature << 4 | label);
            }
        }
    }

    fn splitter_step(&mut self, splitter: u64) {
        let (matrix, sources) = (&self.arcs.matrix, self.cells[&splitter].clone());
        if let [source] = sources[..] {
            return self.split(|vertex| matrix[source][vertex]);
        }
        let entries = sources.iter().flat_map(|&source| &matrix[source]);
        for &entry in entries.filter(|&&entry| entry != 0).collect::<BTreeSet<_>>() {
            self.split(|to| sources.iter().filter(|&&from| matrix[from][to] == entry).count() as _);
        }
    }

    /// Refines, with all but the `older` oldest cells counting as born during the refinement.
    fn refine(&mut self, mut older: usize) {
        self.trace = 0;
        let mut stacks = [Vec::new(), Vec::new()];
        while !self.is_leaf() {
            for &label in &self.births[older..] {
                stacks[usize::from(self.cells[&label].len() > 1)].push(label);
            }
            older = self.births.len();
            if self.arcs.is_tiny() {
                self.tiny_step();
                if self.births.len() == older {
                    return;
                }
                self.end_step(0, older);
            } else {
                let Some(splitter) = stacks.iter_mut().find_map(Vec::pop) else { return };
                self.splitter_step(splitter);
                if self.births.len() > older {
                    self.end_step(splitter, older);
                }
            }
        }
    }

    fn end_step(&mut self, splitter: u64, older: usize) {
        self.trace = mix(self.trace, splitter);
        let born = (self.births.len() - older).min(63) as u64;
        self.words.push((63 - born) << 10 | self.trace >> 54);
    }

    /// The labels of the cells that a cell is joined to.
    fn joined(&self, label: u64) -> Vec<u64> {
        let vertex = self.cells[&label][0];
        let is_partial = |cell: &[usize]| {
            let others = cell.iter().filter(|&&other| other != vertex);
            let adjacent: Vec<_> = others.map(|&to| self.arcs.matrix[vertex][to] != 0).collect();
            adjacent.contains(&true) && adjacent.contains(&false)
        };
        self.cells.iter().filter(|(_, cell)| is_partial(cell)).map(|(&label, _)| label).collect()
    }

    pub(crate) fn target(&self) -> Option<u64> {
        let youngest = *self.births.iter().rfind(|label| self.cells[label].len() > 1)?;
        self.joined(youngest).into_iter().chain([youngest]).min_by_key(|&label| {
            (std::cmp::Reverse(self.joined(label).len()), self.cells[&label].len(), label)
        })
    }

    pub(crate) fn child(&self, target: u64, vertex: usize) -> Self {
        let (mut child, older) = (self.clone(), self.births.len());
        let groups = grouped(&self.cells[&target], |other| u64::from(other == vertex));
        let (label, _) = child.replace(target, groups)[0];
        child.births.push(label);
        child.refine(older);

        let labels = &child.labels();
        let terms = child.births[older..].iter().flat_map(|&label| {
            let arcs = self.arcs.leaving(child.cells[&label][0]);
            arcs.map(move |(neighbor, kind)| scramble(pair(mix(1, label), kind, labels[neighbor])))
        });
        let quotient = terms.fold(0, u64::wrapping_add);
        let inner = u64::from(!child.is_leaf());
        child.words.push(63 << 10 | inner << 9 | scramble(mix(child.trace, quotient)) >> 55);
        child
    }

    /// The vertices by rising label.
    pub(crate) fn order(&self) -> Vec<usize> {
        self.cells.values().flatten().copied().collect()
    }

    /// The entries of a leaf's renumbered graph, row by row.
    pub(crate) fn renumbered(&self) -> Vec<u64> {
        let order = &self.order();
        order
            .iter()
            .flat_map(|&from| order.iter().map(move |&to| self.arcs.matrix[from][to]))
            .collect()
    }

    /// The least leaf at or below this node, where `children` lists those of a target.
    pub(crate) fn least_leaf(self, children: &impl Fn(&Self, u64) -> Vec<usize>) -> Self {
        let Some(target) = self.target() else { return self };
        let leaves = children(&self, target)
            .into_iter()
            .map(|vertex| self.child(target, vertex).least_leaf(children));
        leaves.min_by_key(|leaf| (leaf.words.clone(), leaf.renumbered())).unwrap()
    }
}

/// The vertices of a cell, grouped by rising key.
fn grouped(cell: &[usize], key: impl Fn(usize) -> u64) -> Vec<(u64, Vec<usize>)> {
    let mut groups = BTreeMap::<u64, Vec<usize>>::new();
    for &vertex in cell {
        groups.entry(key(vertex)).or_default().push(vertex);
    }
    groups.into_iter().collect()
}

/// The canonical form of a graph.
pub fn form(graph: &Sketch) -> Sketch {
    let arcs = Arcs::new(graph);
    let mut root = Node::root(&arcs);
    root.split_by_orbit_size(&brute::group(graph).1);
    let labels = root.least_leaf(&|node, target| node.cells[&target].clone()).labels();
    graph.relabelled(&labels.into_iter().map(|label| label as usize).collect::<Vec<_>>())
}
