//! The graphs of one seed.

use super::compose::Composer;
use super::specimen::Specimen;
use crate::staged::{layered, write_dimacs};
use anyhow::Result;
use fastrand::Rng;
use std::path::Path;
use vsep::{GraphBuf, families::shuffled};

/// A composition is made to fit about one of these numbers of vertices.
const SIZES: [usize; 5] = [100, 300, 400, 600, 1000];
/// A composition with more edges is slow for its size alone, and another is drawn.
const MOST_EDGES: usize = 100_000;
/// Not every detail changes the graph, so several are tried.
const ALTERATIONS: usize = 8;

/// One specimen in this many is also grown.
const SPECIMENS_PER_GROWN: u8 = 5;
pub const GROWTH_FACTOR: usize = 10;

/// The graphs of a seed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Member {
    Graph,
    /// Another shuffle of the graph.
    Copy,
    /// A third shuffle.
    Third,
    /// The graph as it was built, with vertices that belong together numbered together.
    Built,
    /// The same recipe with one detail changed. It may be isomorphic too.
    Lookalike,
    /// The same recipe at ten times the size, which only some seeds have.
    Grown,
}

impl Member {
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }
}

const NAMES: [&str; 6] = ["graph", "copy", "third", "built", "lookalike", "grown"];

pub struct Case {
    pub seed: u64,
    pub recipe: String,
    /// In the order of [`Member`].
    pub graphs: Vec<GraphBuf>,
}

impl Case {
    /// An even seed gives a specimen of a family, and an odd one a composition.
    pub fn new(seed: u64) -> Result<Self> {
        let mut random = Rng::with_seed(seed).fork();
        if !seed.is_multiple_of(2) {
            let (recipe, graphs) = composition(&mut random)?;
            return Self::in_all_numberings(seed, recipe, graphs, &mut random);
        }
        let choices = random.fork();
        let specimen = Specimen::draw(choices.clone(), 1);
        let graphs = [specimen.graph()?, specimen.lookalike()?];
        let mut case = Self::in_all_numberings(seed, specimen.recipe, graphs, &mut random)?;
        if random.u8(..SPECIMENS_PER_GROWN) == 0 {
            let grown = Specimen::draw(choices, GROWTH_FACTOR).graph()?;
            case.graphs.push(shuffled(grown.as_graph(), random.u64(..))?);
        }
        Ok(case)
    }

    fn in_all_numberings(
        seed: u64,
        recipe: String,
        [built, lookalike]: [GraphBuf; 2],
        random: &mut Rng,
    ) -> Result<Self> {
        let [graph, copy, lookalike, third] =
            [&built, &built, &lookalike, &built].map(|it| shuffled(it.as_graph(), random.u64(..)));
        Ok(Self { seed, recipe, graphs: vec![graph?, copy?, third?, built, lookalike?] })
    }

    /// Writes each graph as DIMACS and, if it has edge colors, also as the peers get it.
    pub fn write(&self, folder: &Path) -> Result<()> {
        std::fs::create_dir_all(folder)?;
        println!("seed {}: {}", self.seed, self.recipe);
        for (member, graph) in NAMES.into_iter().zip(&self.graphs) {
            let write = |graph: &GraphBuf, suffix: &str| {
                let path = folder.join(format!("{}-{member}{suffix}.dimacs", self.seed));
                println!("  {}", path.display());
                write_dimacs(graph.as_graph(), &path)
            };
            write(graph, "")?;
            if graph.as_graph().edges().any(|edge| edge.color != 0) {
                write(&layered(graph.as_graph())?, "-layered")?;
            }
        }
        Ok(())
    }
}

/// A recipe in words, with its graph and a look-alike.
fn composition(random: &mut Rng) -> Result<(String, [GraphBuf; 2])> {
    loop {
        let start = Composer::new(random);
        let (room, depth) = (SIZES[random.usize(..SIZES.len())], random.u8(1..=3));
        let mut composer = start.clone();
        let part = composer.compose(room, depth)?;
        if part.draft.edges.len() > MOST_EDGES || part.draft.len() > 2 * room {
            continue;
        }
        let graph = part.draft.build(start.directed, false)?;
        let mut lookalike = graph.clone();
        for _ in 0..ALTERATIONS {
            if lookalike == graph {
                let mut altered = start.clone();
                altered.altered_detail = Some(random.usize(..composer.details_drawn));
                lookalike = altered.compose(room, depth)?.draft.build(start.directed, false)?;
            }
        }
        let recipe = format!("{}{}", if start.directed { "directed " } else { "" }, part.name);
        return Ok((recipe, [graph, lookalike]));
    }
}

#[test]
fn seeds_repeat_and_cover_every_operation() {
    let cases: Vec<Case> = (0..60).map(|half| Case::new(2 * half + 1).unwrap()).collect();
    assert_eq!(cases[7].graphs, Case::new(15).unwrap().graphs);
    assert_eq!(Case::new(2).unwrap().graphs, Case::new(2).unwrap().graphs);
    for word in ["directed", "hung", "substituted", "union", "join", "tensor", "lifted", "colored"]
    {
        assert!(cases.iter().any(|case| case.recipe.contains(word)), "no recipe is {word}");
    }
    assert!(cases.iter().any(|case| case.graphs[0].as_graph().edges().any(|edge| edge.color != 0)));
}
