//! Groups and isomorphism by plain backtracking, with no refinement, for up to 128 vertices.

use crate::Sketch;
use crate::schreier_sims::{self, Permutation};
use num_bigint::BigUint;
use std::collections::HashMap;

/// For each vertex, the set of images that it can still take, one bit each.
type Choices = Vec<u128>;

/// A search for maps from one graph onto another.
struct Matcher {
    /// For each ordered pair of the first graph, a number for the edges between them.
    relation: Vec<Vec<usize>>,
    /// For each vertex of the second graph and each such number, the vertices so related to it.
    related: Vec<Vec<u128>>,
    start: Choices,
}

impl Matcher {
    fn new(first: &Sketch, second: &Sketch) -> Self {
        let n = first.vertex_count();
        assert!(n <= 128);
        let mut numbers = HashMap::new();
        let [relation, target] = [first, second].map(|graph| {
            let mut bundles = vec![vec![Vec::new(); n]; n];
            for (from, to, color) in graph.arcs() {
                bundles[from][to].push(color);
            }
            let mut number = |u: usize, v: usize| {
                let own_color = (u == v).then(|| graph.colors[u]);
                let next = numbers.len();
                let key = (own_color, bundles[u][v].clone(), bundles[v][u].clone());
                *numbers.entry(key).or_insert(next)
            };
            (0..n).map(|u| (0..n).map(|v| number(u, v)).collect()).collect::<Vec<Vec<_>>>()
        });
        let mut related = vec![vec![0; numbers.len()]; n];
        for (row, sets) in target.iter().zip(&mut related) {
            for (other, &number) in row.iter().enumerate() {
                sets[number] |= 1 << other;
            }
        }
        let sorted = |row: &Vec<usize>| {
            let mut row = row.clone();
            row.sort_unstable();
            row
        };
        let degrees: Vec<_> = target.iter().map(sorted).collect();
        let alike = |row: Vec<usize>| (0..n).filter(|&v| degrees[v] == row).map(|v| 1 << v).sum();
        let start = relation.iter().map(sorted).map(alike).collect();
        Self { relation, related, start }
    }

    /// The choices that remain once `vertex` goes to `image`.
    fn assign(&self, choices: &Choices, vertex: usize, image: usize) -> Choices {
        let allowed = |&number: &usize| self.related[image][number];
        choices.iter().zip(&self.relation[vertex]).map(|(set, to)| set & allowed(to)).collect()
    }

    /// Any whole map within `choices`. The vertices in `placed` have been assigned.
    fn complete(&self, choices: &Choices, placed: u128) -> Option<Permutation> {
        let open = (0..choices.len()).filter(|&vertex| placed >> vertex & 1 == 0);
        let Some(vertex) = open.min_by_key(|&vertex| choices[vertex].count_ones()) else {
            return Some(choices.iter().map(|set| set.trailing_zeros() as usize).collect());
        };
        members(choices[vertex]).find_map(|image| {
            self.complete(&self.assign(choices, vertex, image), placed | 1 << vertex)
        })
    }
}

fn members(set: u128) -> impl Iterator<Item = usize> {
    (0..128 - set.leading_zeros() as usize).filter(move |member| set >> member & 1 == 1)
}

/// Whether two graphs are isomorphic.
pub fn isomorphic(first: &Sketch, second: &Sketch) -> bool {
    (first.directed, first.vertex_count()) == (second.directed, second.vertex_count()) && {
        let matcher = Matcher::new(first, second);
        matcher.complete(&matcher.start, 0).is_some()
    }
}

/// The order of the automorphism group, and for each vertex the least vertex of its orbit.
///
/// The order is the product, over the vertices, of the images that each can take while all
/// earlier vertices stay fixed.
pub fn group(graph: &Sketch) -> (BigUint, Vec<usize>) {
    let matcher = Matcher::new(graph, graph);
    let mut choices = matcher.start.clone();
    let mut order = BigUint::from(1u8);
    let mut found = Vec::new();
    for vertex in 0..graph.vertex_count() {
        let placed = u128::MAX >> (127 - vertex);
        let before = found.len();
        found.extend(members(choices[vertex]).filter_map(|image| {
            matcher.complete(&matcher.assign(&choices, vertex, image), placed)
        }));
        order *= found.len() - before;
        choices = matcher.assign(&choices, vertex, vertex);
    }
    (order, schreier_sims::orbits(graph.vertex_count(), &found))
}

#[test]
fn backtracking_finds_classical_groups() {
    use crate::graphs::{cycle, petersen, rook, shrikhande};
    assert_eq!(group(&cycle(9)).0, 18u32.into());
    assert_eq!(group(&petersen()), (120u32.into(), vec![0; 10]));
    assert_eq!(group(&shrikhande()).0, 192u32.into());
    assert!(isomorphic(&shrikhande(), &shrikhande().shuffled(1)));
    assert!(!isomorphic(&shrikhande(), &rook(4, 4)));
}
