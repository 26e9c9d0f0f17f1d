//! `vsep aut`: exchanges in place of generators that move many vertices.

use crate::report::Spool;
use crate::stream::Watch;
use vsep::{Config, Graph, Group, Order};

/// Streams of smaller graphs never pay for a second search.
const LEAST_VERTICES: usize = 64;
/// The search can take a pass over the edges for each generator. This many steps take under a second.
const MOST_STEPS: u64 = 1 << 23;

/// Whether the order is that of a group of rows and columns, and the generators come in more sizes than
/// their exchanges do. The search for those is outside the budget and the limits on work, and is not the
/// published one, so any of these rules it out.
pub fn may_pay(config: &Config, graph: Graph, group: &Group, generators: &Spool) -> bool {
    graph.vertex_count() >= LEAST_VERTICES
        && generators.count().saturating_mul(graph.edge_count() as u64) <= MOST_STEPS
        && !generators.moves().counts.contains(&0)
        && (config.memory, config.max_work, config.max_nodes) == (None, None, None)
        && !config.plain
        && group.order().and_then(two_factorials).is_some()
}

/// Two numbers of at least 3 whose factorials seem to multiply to `order`.
fn two_factorials(order: Order) -> Option<[usize; 2]> {
    let (target, log) = (order.log10(), |count: usize| (count as f64).log10());
    let (mut few, mut many, mut sum) = (3, 3, 36f64.log10());
    while sum < target {
        many += 1;
        sum += log(many);
    }
    while few <= many {
        if (sum - target).abs() < 1e-10 * target {
            return Some([few, many]);
        } else if sum > target {
            sum -= log(many);
            many -= 1;
        } else {
            few += 1;
            sum += log(few);
        }
    }
    None
}

/// Replaces the generators if sparser ones are found. After any failure they stay, and are as right.
pub fn improve(graph: Graph, group: &Group, generators: &mut Spool, watch: &mut Watch) {
    let Ok(Some(sparse)) = group.sparse_generators(graph, watch) else { return };
    let moves = sparse.iter().flat_map(|generator| generator.moves());
    if (moves.filter(|step| generators.shows(step.0)).count() as u64) < generators.moves().total {
        generators.replace_with(&sparse);
    }
}

#[test]
fn products_of_two_factorials_are_told_from_their_doubles() {
    for [few, many] in [[3, 3], [3, 40], [11, 12], [30, 30], [20, 1000]] {
        let mut factors = Vec::from_iter((1..=few).chain(1..=many));
        assert_eq!(
            two_factorials(Order::new(&factors)),
            Some([few, many].map(|n: u32| n as usize))
        );
        factors.push(2);
        assert_eq!(two_factorials(Order::new(&factors)), None);
    }
}
