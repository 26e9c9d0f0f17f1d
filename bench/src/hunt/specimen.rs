//! Seeded members of the families, at a size that the caller scales.

use crate::families::generate;
use anyhow::Result;
use fastrand::Rng;
use vsep::GraphBuf;

/// What a multipede gets, to hide its cells from algebra.
const DECORATIONS: [&str; 10] = [
    "",
    "",
    " + hang cycle 3",
    " + hang cycle 5",
    " + hang cycle 4",
    " + hang complete 4",
    " + hang complete-bipartite 2 3",
    " + subdivide 1",
    " + copies 2",
    " + hang cycle 3 + copies 2",
];

const PARTS: [&str; 6] = [
    "cycle 7",
    "petersen",
    "random-regular 12 3",
    "random-regular 30 3",
    "random-latin 5",
    "multipede 2 6 7",
];

/// A recipe, and the seed of its random choices.
pub struct Specimen {
    pub recipe: String,
    seed: u64,
}

impl Specimen {
    /// The same `random` gives the same kind of graph at each `scale`, which multiplies its vertices
    /// as nearly as the family allows.
    pub fn draw(mut random: Rng, scale: usize) -> Self {
        let (seed, times) = (random.u64(..), scale as f64);
        // For a graph whose size is this power of its argument.
        let scaled = |argument: usize, power: f64| {
            (argument as f64 * times.powf(power.recip())).round() as usize
        };
        let recipe = match random.u8(0..20) {
            0..=3 => code(&mut random, times),
            4..=9 => multipede(&mut random, scale),
            10 => {
                let [rows, columns] = [(); 2].map(|()| scaled(random.usize(4..=16), 2.0));
                format!("memory-array {rows} {columns}")
            }
            11 => format!("butterfly {}", random.u32(4..=8) + scale.ilog2()),
            12..=14 => {
                let model = match random.u8(0..3) {
                    0 => {
                        let [items, bins] =
                            [20..=60, 8..=30].map(|it| scaled(random.usize(it), 2.0));
                        format!("bin-packing {items} {bins} {}", random.u8(1..=8))
                    }
                    1 => format!("round-robin {}", 2 * scaled(random.usize(3..=7), 3.0)),
                    _ => {
                        let [points, blocks] =
                            [5..=9, 7..=14].map(|it| scaled(random.usize(it), 3.0));
                        format!("block-design {points} {blocks}")
                    }
                };
                model + if random.bool() { " + uncolor" } else { "" }
            }
            15 => format!("random-regular {} 3", 2 * scale * random.usize(200..=3000)),
            16 | 17 => format!("cfi {}", 2 * scale * random.usize(10..=150)),
            _ => {
                let part = PARTS[random.usize(..PARTS.len())];
                format!("{part} + union {}", scale * random.usize(10..=100))
            }
        };
        Self { recipe, seed }
    }

    pub fn graph(&self) -> Result<GraphBuf> {
        generate(&self.recipe, self.seed)
    }

    /// The twisted twin, another code of the same shape, or else the graph with two edges switched.
    pub fn lookalike(&self) -> Result<GraphBuf> {
        match self.recipe.split_once(' ') {
            Some((family @ ("multipede" | "cfi"), rest)) => {
                generate(&format!("{family}-twisted {rest}"), self.seed)
            }
            Some(("code" | "even-code", _)) => generate(&self.recipe, !self.seed),
            _ => generate(&format!("{} + switch", self.recipe), self.seed),
        }
    }
}

fn code(random: &mut Rng, times: f64) -> String {
    let (prime, dimensions) = match random.u8(0..6) {
        0..=3 => (2, 6..=11),
        4 => (3, 4..=6),
        _ => (5, 3..=4),
    };
    let dimension = random.usize(dimensions);
    let length = dimension + random.usize(6..=14);
    let more = times.log(f64::from(prime)).round() as usize;
    let family =
        if prime == 2 && random.bool() { "even-code".into() } else { format!("code {prime}") };
    format!("{family} {} {}", length + more, dimension + more)
}

fn multipede(random: &mut Rng, scale: usize) -> String {
    let modulus = [2, 2, 2, 3, 5, 7][random.usize(..6)];
    // Near one equation for each variable, the system is hardest: few solutions, and hidden well.
    let equations_in_twenty = [16, 19, 20, 22, 26, 40][random.usize(..6)];
    let per_twenty = 20 * modulus + equations_in_twenty * modulus * modulus;
    let variables = scale * (20 * random.usize(300..=2500) / per_twenty).max(6);
    let decoration = DECORATIONS[random.usize(..DECORATIONS.len())];
    format!("multipede {modulus} {variables} {}{decoration}", variables * equations_in_twenty / 20)
}

#[test]
fn a_grown_specimen_is_of_the_same_family_and_about_ten_times_as_large() {
    let mut families = std::collections::BTreeSet::new();
    for seed in 0..120 {
        let [small, large] = [1, 10].map(|scale| Specimen::draw(Rng::with_seed(seed), scale));
        let [family, grown] = [&small, &large].map(|it| it.recipe.split(' ').next().unwrap());
        assert_eq!(family, grown);
        if families.insert(family.to_owned()) {
            let [before, other, after] = [small.graph(), small.lookalike(), large.graph()]
                .map(|graph| graph.unwrap().as_graph().vertex_count());
            assert_eq!(before, other, "{}", small.recipe);
            assert!((4 * before..=16 * before).contains(&after), "{}", small.recipe);
        }
    }
    for family in ["code", "multipede", "memory-array", "butterfly", "bin-packing", "cfi"] {
        assert!(families.contains(family), "no {family}");
    }
}
