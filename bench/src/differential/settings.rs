//! Seeded solver settings.

use fastrand::Rng;
use vsep::{Algorithm, Config, OnFull, Selector};

/// The published search and the fixed selectors are exponential on some of these graphs. They are
/// stopped here and counted; the rest must finish.
const SHORT_SEARCH: u64 = 20_000;
const LONG_SEARCH: u64 = 1_000_000;

pub fn draw(random: &mut Rng, minimum: usize) -> Config {
    use Selector::{DegreeVector, MostJoinsLargest, MostJoinsSmallest, MostSplits, WidestChannel};
    let mut config = Config::new();
    config.seed = random.u64(..);
    let spare = [None, None, Some(0), Some(random.usize(..2048)), Some(random.usize(..65_536))];
    config.memory = pick(random, &spare).map(|spare| minimum + spare);
    config.on_full = pick(random, &[OnFull::Exact, OnFull::Exact, OnFull::Heuristic]);
    config.store_capacity = pick(random, &[None, None, None, Some(1), Some(4)]);
    config.plain = random.u8(0..6) == 0;
    if random.u8(0..4) == 0 {
        let fixed = [MostJoinsSmallest, MostJoinsLargest, DegreeVector, WidestChannel, MostSplits];
        config.selector = pick(random, &fixed);
    }
    if random.u8(0..5) == 0 {
        config.algorithm = pick(random, &[Algorithm::Orb, Algorithm::Sch, Algorithm::Auto]);
    }
    if random.u8(0..4) == 0 {
        config.threads = pick(random, &[2, 3, 8]);
    }
    let may_be_slow = config.plain || config.selector != Selector::Auto;
    config.max_nodes = Some(if may_be_slow { SHORT_SEARCH } else { LONG_SEARCH });
    config
}

/// Several threads, and a budget that has room for anything from none of them to all.
pub fn draw_threaded(random: &mut Rng, minimum: usize) -> Config {
    let (usual, mut config) = (draw(random, minimum), Config::new());
    (config.seed, config.algorithm, config.on_full) = (usual.seed, usual.algorithm, usual.on_full);
    let most_spare = 1 << random.u8(18..25);
    config.memory = Some(minimum + random.usize(..most_spare));
    config.threads = pick(random, &[2, 3, 8]);
    config
}

pub fn may_stop(config: &Config) -> bool {
    config.max_nodes == Some(SHORT_SEARCH)
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}
