//! The two ways to build a graph, against each other and against the definition of a kind.

use super::lists::Lists;
use super::merge::merge;
use super::{Heap, Rules, small};
use crate::hash::Random;
use crate::meter::Meter;
use std::collections::{BTreeMap, BTreeSet};
use std::vec::Vec;

#[test]
fn the_matrix_and_the_lists_give_each_arc_the_rank_of_its_bundle() {
    let (mut random, meter, mut small_graphs) = (Random::new(1), &Meter::unlimited(&()), 0);
    for round in 0..3000 {
        let rules = Rules { directed: round & 1 != 0, multi: round & 2 != 0 };
        let (vertices, palette) = (1 + random.below(34), [0, 0, 1, 2, 15, 16, 80][round % 7]);
        let mut edges = Vec::from_iter(
            (0..random.below(4 * vertices)).map(|_| [0; 2].map(|_| random.below(vertices) as u16)),
        );
        if round % 3 != 0 {
            let mut listed = BTreeSet::new();
            edges.retain(|&[a, b]| {
                listed.insert(if rules.directed { [a, b] } else { [a.min(b), a.max(b)] })
            });
        }
        let color = |_| (random.below(palette) as u64).wrapping_mul(u64::MAX / 3 - 1);
        let mut colors = Vec::from_iter((0..edges.len()).filter(|_| palette != 0).map(color));
        if round % 5 == 0 {
            edges.extend(edges.clone().iter().map(|&[from, to]| [to, from]));
            colors.extend_from_within(..);
        }

        let lists = Lists::by_source(&mut Heap, vertices, (&edges, &colors), meter).unwrap();
        let merged = merge(&mut Heap, lists, rules, meter).unwrap();
        let (repeats, general) = (merged.repeats, merged.into_buf());
        if let Some(small) = small::build(&mut Heap, vertices, (&edges, &colors), rules).unwrap() {
            assert_eq!((small.repeats, &small.into_buf()), (repeats, &general));
            small_graphs += 1;
        }

        let mut bundles = BTreeMap::<[u16; 2], [BTreeMap<u64, u32>; 2]>::new();
        for (edge, &[from, to]) in edges.iter().enumerate() {
            let ways = if rules.directed || from == to { 1 } else { 2 };
            for [from, to] in [[from, to], [to, from]].into_iter().take(ways) {
                for (arc, list) in [([from, to], 0), ([to, from], 1)] {
                    let color = colors.get(edge).copied().unwrap_or(0);
                    let count = bundles.entry(arc).or_default()[list].entry(color).or_default();
                    *count = if rules.multi { *count + 1 } else { 1 };
                }
            }
        }
        let ascending = Vec::from_iter(BTreeSet::from_iter(bundles.values()));
        let expected = bundles
            .iter()
            .map(|(arc, bundle)| (arc[1].into(), ascending.binary_search(&bundle).unwrap() as u16));
        assert!((0..vertices).flat_map(|from| general.as_graph().arcs_and_loop(from)).eq(expected));
    }
    assert!(small_graphs > 1000, "{small_graphs}");
}
