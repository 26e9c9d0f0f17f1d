//! The steps of a recipe, each of which makes a graph from the one before.

use super::{draft, parse};
use crate::draft::Draft;
use anyhow::{Result, bail, ensure};
use fastrand::Rng;

pub const USAGES: [(&str, &str); 6] = [
    ("hang FAMILY ARGUMENTS", "Each vertex becomes the first vertex of a copy of that graph"),
    ("subdivide INNER", "Each edge becomes a path with that many inner vertices"),
    ("copies COUNT", "Disjoint copies"),
    ("union COUNT", "Disjoint parts, each from a seed of its own"),
    ("switch", "Two random edges exchange an end, which keeps all degrees"),
    ("uncolor", "Each colored edge becomes a path through a colored vertex"),
];

/// The graph that `step` makes of the recipe `base`.
pub fn apply(step: &str, base: &str, seed: u64) -> Result<Draft> {
    let (mut graph, mut random) = (draft(base, seed)?, Rng::with_seed(!seed).fork());
    if let Some(block) = step.strip_prefix("hang ") {
        let block = draft(block, random.u64(..))?;
        ensure!(block.len() > 0, "{step}: the block has no vertex");
        (0..graph.len()).for_each(|vertex| graph.hang(&block, vertex));
        return Ok(graph);
    }
    let (name, arguments) = parse::<usize>(step)?;
    match (name, &arguments[..]) {
        ("subdivide", &[inner]) => {
            for edge in std::mem::take(&mut graph.edges) {
                graph.add_paths(edge, 1, inner);
            }
        }
        ("copies", &[count]) if count > 0 => {
            let part = graph.clone();
            (1..count).for_each(|_| _ = graph.append(&part));
        }
        ("union", &[count]) if count > 0 => {
            for _ in 1..count {
                graph.append(&draft(base, random.u64(..))?);
            }
        }
        ("switch", []) => switch(&mut graph, &mut random)?,
        ("uncolor", []) => uncolor(&mut graph),
        _ => bail!("`{step}` is none of {:?}", USAGES.map(|(usage, _)| usage)),
    }
    Ok(graph)
}

fn switch(graph: &mut Draft, random: &mut Rng) -> Result<()> {
    const ATTEMPTS: usize = 1000;
    ensure!(!graph.edges.is_empty(), "there is no edge to switch");
    for _ in 0..ATTEMPTS {
        let places = [(); 2].map(|()| random.usize(..graph.edges.len()));
        let [one, other] = places.map(|place| graph.edges[place]);
        let is_new = |from, to| {
            let mut ends = graph.edges.iter().map(|edge| (edge.from, edge.to));
            from != to && ends.all(|ends| ends != (from, to) && ends != (to, from))
        };
        if is_new(one.from, other.to) && is_new(other.from, one.to) {
            (graph.edges[places[0]].to, graph.edges[places[1]].to) = (other.to, one.to);
            return Ok(());
        }
    }
    bail!("no two edges were found that can exchange an end")
}

fn uncolor(graph: &mut Draft) {
    let last_color = graph.colors.iter().copied().max().unwrap_or(0);
    for mut edge in std::mem::take(&mut graph.edges) {
        let color = std::mem::take(&mut edge.color) as u32;
        graph.add_paths(edge, 1, usize::from(color != 0));
        if color != 0 {
            let middle = graph.len() - 1;
            graph.colors[middle] = last_color + color;
        }
    }
}
