//! The pair of graphs of one seed, with nauty's answers.

use super::oracle::{self, Known};
use super::recipe::Recipe;
use crate::{draft::Draft, families};
use anyhow::Result;
use fastrand::Rng;
use std::fmt;
use vsep::{GraphBuf, Index, families::shuffled};

/// Threads start only on a hard graph, so one seed in this many makes one.
const SEEDS_PER_HARD_CASE: u64 = 20_000;

pub struct Case {
    pub is_hard: bool,
    /// The same two graphs at both index widths.
    pub narrow: [GraphBuf<u16>; 2],
    pub wide: [GraphBuf<u32>; 2],
    /// Seeds the shuffles and the settings.
    pub seed: u64,
    pub known: Known,
}

impl Case {
    pub fn new(seed: u64, is_large: bool) -> Result<Self> {
        let mut random = Rng::with_seed(seed).fork();
        let is_hard = (seed + 1).is_multiple_of(SEEDS_PER_HARD_CASE);
        let (directed, rich_edges) = (random.u8(0..5) == 0 && !is_hard, random.u8(0..6) == 0);
        let multi = rich_edges && random.bool();
        let (shape, detail) = (random.fork(), random.fork());
        let other = if random.u8(0..3) == 0 { detail.clone() } else { random.fork() };
        let draft = |detail| {
            if is_hard {
                return plane(shape.clone(), detail);
            }
            let mut recipe = Recipe { shape: shape.clone(), detail, directed, rich_edges };
            if is_large { recipe.large_draft() } else { recipe.draft() }
        };
        let drafts = [draft(detail)?, draft(other)?];
        let seed = random.u64(..);
        let narrow = graphs(&drafts, directed, multi, seed)?;
        let wide = graphs(&drafts, directed, multi, seed)?;
        let known = oracle::ask(wide[0].as_graph(), wide[1].as_graph())?;
        Ok(Self { is_hard, narrow, wide, seed, known })
    }
}

/// The Hall plane of order 25, often with one point or line marked.
fn plane(mut shape: Rng, mut detail: Rng) -> Result<Draft> {
    let mut draft = families::draft("hall-plane 25", 0)?;
    let marked = detail.usize(..draft.len());
    draft.colors[marked] = u32::from(shape.u8(0..3) == 0);
    Ok(draft)
}

fn graphs<I: Index>(
    drafts: &[Draft; 2],
    directed: bool,
    multi: bool,
    seed: u64,
) -> Result<[GraphBuf<I>; 2]> {
    let build =
        |draft: &Draft, seed| anyhow::Ok(shuffled(draft.build(directed, multi)?.as_graph(), seed)?);
    Ok([build(&drafts[0], seed)?, build(&drafts[1], !seed)?])
}

/// Both graphs, with vertices from 0. An edge is `from-to`, then any `:color` and `*repeats`.
impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for graph in self.wide.iter().map(GraphBuf::as_graph) {
            let colors: Vec<_> =
                (0..graph.vertex_count()).map(|vertex| graph.color(vertex)).collect();
            write!(f, "{} vertices, colors {colors:?}, edges", colors.len())?;
            let link = if graph.is_directed() { "->" } else { "-" };
            for edge in graph.edges() {
                write!(f, " {}{link}{}", edge.from, edge.to)?;
                if (edge.color, edge.multiplicity) != (0, 1) {
                    write!(f, ":{}*{}", edge.color, edge.multiplicity)?;
                }
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
