//! `vsep aut`: exchanges in place of generators that move many vertices.

use crate::report::Spool;
use crate::stream::Watch;
use vsep::{Config, Graph, Group, Status};

/// Streams of smaller graphs never pay for a second search.
const LEAST_VERTICES: u64 = 64;
/// Exchanges of neighboring rows move each vertex at most twice, and need no improving.
const MOVES_OF_A_VERTEX: u64 = 3;

/// Whether the generators look like exchanges mixed with their products: some are sparse, but they come in
/// more sizes than rows and columns would give. The search for others is outside the budget and the limits
/// on work, and is not the published one, so any of those rules it out.
pub fn may_pay(config: &Config, group: &Group, generators: &Spool) -> bool {
    let shown = generators.shown().unwrap_or(group.orbits().len()) as u64;
    let moves = generators.moves();
    shown >= LEAST_VERTICES
        && moves.total > MOVES_OF_A_VERTEX * shown
        && moves.least <= Some(shown / 2)
        && !moves.counts.contains(&0)
        && (config.memory, config.max_work, config.max_nodes, config.plain)
            == (None, None, None, false)
        && group.status() == Status::Proven
}

/// Replaces the generators if sparser ones are found. After any failure they stay, and are as right.
pub fn improve(graph: Graph, group: &Group, generators: &mut Spool, watch: &mut Watch) {
    let Ok(Some(sparse)) = group.sparse_generators(graph, watch) else { return };
    let moves = sparse.iter().flat_map(|generator| generator.moves());
    if (moves.filter(|step| generators.shows(step.0)).count() as u64) < generators.moves().total {
        generators.replace_with(&sparse);
    }
}
