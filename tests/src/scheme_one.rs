//! Canonical scheme 1, word for word as `docs/canonical-form.md` gives it. It builds the whole
//! tree, so it suits only small graphs with small groups.

use crate::{Sketch, brute};
use std::collections::{BTreeMap, BTreeSet};

fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

fn pair(hash: u64, high: u64, low: u64) -> u64 {
    mix(hash, high << 32 | low)
}

fn scramble(hash: u64) -> u64 {
    let mixed = mix(hash, hash >> 32);
    mixed ^ mixed >> 32
}

/// What the scheme sees of a graph's edges.
struct Arcs {
    /// For each ordered pair, 0 for no arc and 1 + the kind for an arc.
    matrix: Vec<Vec<u64>>,
    has_kinds: bool,
    tiny: bool,
}

impl Arcs {
    fn new(graph: &Sketch) -> Self {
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
        Self { matrix, has_kinds, tiny: n <= 15 && !has_kinds }
    }

    /// Each neighbor of a vertex, with the kind of the arc to it.
    fn leaving(&self, vertex: usize) -> impl Iterator<Item = (usize, u64)> {
        let entries = self.matrix[vertex].iter().enumerate();
        entries.filter_map(|(neighbor, entry)| Some((neighbor, entry.checked_sub(1)?)))
    }
}

/// A node of the tree.
#[derive(Clone)]
struct Node<'a> {
    arcs: &'a Arcs,
    /// The vertices of each cell, by its label.
    cells: BTreeMap<u64, Vec<usize>>,
    /// The labels of the cells, oldest first.
    births: Vec<u64>,
    trace: u64,
    /// The words of the path to this node.
    words: Vec<u64>,
}

impl<'a> Node<'a> {
    fn root(graph: &Sketch, arcs: &'a Arcs) -> Self {
        let cells = BTreeMap::from([(0, (0..graph.vertex_count()).collect())]);
        let mut root = Self { arcs, cells, births: vec![0], trace: 0, words: Vec::new() };
        if arcs.tiny {
            root.tiny_step();
        } else if arcs.has_kinds {
            let terms = |vertex| arcs.leaving(vertex).map(|(_, kind)| scramble(mix(1, kind)));
            root.split(|vertex| terms(vertex).fold(0, u64::wrapping_add) >> 48);
        } else {
            root.split(|vertex| arcs.leaving(vertex).count() as u64);
        }
        root.split(|vertex| u64::from(graph.colors[vertex] >> 16));
        root.split(|vertex| u64::from(graph.colors[vertex] & 0xFFFF));
        root.split(|vertex| arcs.matrix[vertex][vertex]);
        root.refine(if arcs.has_kinds { 0 } else { 1 });

        let (orbits, older) = (brute::group(graph).1, root.births.len());
        root.split(|vertex| orbits.iter().filter(|&&orbit| orbit == orbits[vertex]).count() as u64);
        root.refine(older);
        root.words.clear();
        root
    }

    /// For each vertex, the label of its cell.
    fn labels(&self) -> Vec<u64> {
        let mut labels = vec![0; self.arcs.matrix.len()];
        for (&label, cell) in &self.cells {
            cell.iter().for_each(|&vertex| labels[vertex] = label);
        }
        labels
    }

    fn is_leaf(&self) -> bool {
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
            if self.arcs.tiny {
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

    fn target(&self) -> Option<u64> {
        let youngest = *self.births.iter().rfind(|label| self.cells[label].len() > 1)?;
        self.joined(youngest).into_iter().chain([youngest]).min_by_key(|&label| {
            (std::cmp::Reverse(self.joined(label).len()), self.cells[&label].len(), label)
        })
    }

    fn child(&self, target: u64, vertex: usize) -> Self {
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

    /// The words, renumbered matrix and labels of the least leaf at or below this node.
    fn least_leaf(self) -> (Vec<u64>, Vec<u64>, Vec<u64>) {
        if let Some(target) = self.target() {
            let children = self.cells[&target].iter().map(|&vertex| self.child(target, vertex));
            return children.map(Self::least_leaf).min().unwrap();
        }
        let order = || self.cells.values().flatten();
        let row = |&from: &usize| order().map(move |&to| self.arcs.matrix[from][to]);
        (self.words.clone(), order().flat_map(row).collect(), self.labels())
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
    let (_, _, labels) = Node::root(graph, &arcs).least_leaf();
    graph.relabelled(&labels.into_iter().map(|label| label as usize).collect::<Vec<_>>())
}
