//! The construction of Cai, Fürer and Immerman, whose twins refinement cannot tell apart.

use super::error::require;
use super::random::{Random, regular_edges};
use super::sketch::{Built, Sketch, table};

/// A gadget has a pair of vertices for each of three ports, then four inner vertices.
const GADGET: usize = 10;
/// The inner vertices: each even set of ports, as a bit mask.
const EVEN_SETS: [usize; 4] = [0b000, 0b011, 0b101, 0b110];

pub(super) fn over_random_cubic(n: usize, twisted: bool, random: &mut Random) -> Built {
    require(n >= 4 && n.is_multiple_of(2), "N must be even and at least 4")?;
    let sketch = gadgets(n as u128)?;
    wire(sketch, n, regular_edges(n, 3, random)?, twisted)
}

/// The first and last rungs are doubled, which makes the ladder cubic.
pub(super) fn over_ladder(rungs: usize, twisted: bool) -> Built {
    require(rungs >= 2, "RUNGS must be at least 2")?;
    let sketch = gadgets(2 * rungs as u128)?;
    let across = (0..rungs).chain([0, rungs - 1]).map(|rung| (2 * rung, 2 * rung + 1));
    let along = (2..2 * rungs).map(|vertex| (vertex - 2, vertex));
    wire(sketch, 2 * rungs, across.chain(along), twisted)
}

fn gadgets(count: u128) -> Built {
    let mut sketch = Sketch::new(GADGET as u128 * count, 15 * count)?;
    for first in (0..count as usize).map(|gadget| gadget * GADGET) {
        for (inner, set) in (first + 6..).zip(EVEN_SETS) {
            (0..3).for_each(|port| sketch.join(inner, first + 2 * port + (set >> port & 1)));
        }
    }
    Ok(sketch)
}

/// Joins a free port at each end of each edge of a cubic graph. A twist crosses the first.
fn wire(
    mut sketch: Sketch,
    count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
    twisted: bool,
) -> Built {
    let mut free_port = table(count, |gadget| gadget * GADGET)?;
    for (index, (a, b)) in edges.into_iter().enumerate() {
        let cross = usize::from(twisted && index == 0);
        (0..2).for_each(|side| sketch.join(free_port[a] + side, free_port[b] + (side ^ cross)));
        free_port[a] += 2;
        free_port[b] += 2;
    }
    Ok(sketch)
}
