//! The order and orbits of a permutation group, by the deterministic Schreier-Sims method with
//! full tables of coset representatives.

use num_bigint::BigUint;

/// For each point, its image.
pub type Permutation = Vec<usize>;

/// The permutation that applies `first` and then `second`.
fn compose(first: &[usize], second: &[usize]) -> Permutation {
    first.iter().map(|&point| second[point]).collect()
}

/// The permutation that undoes this one.
pub fn inverse(permutation: &[usize]) -> Permutation {
    let mut inverse = vec![0; permutation.len()];
    for (point, &image) in permutation.iter().enumerate() {
        inverse[image] = point;
    }
    inverse
}

/// The subgroup that fixes the bases of all earlier levels.
struct Level {
    base: usize,
    generators: Vec<Permutation>,
    /// For each point of the base's orbit, an element that takes it to the base.
    to_base: Vec<Option<Permutation>>,
}

fn first_moved(permutation: &[usize]) -> Option<usize> {
    (0..permutation.len()).find(|&point| permutation[point] != point)
}

fn contains(levels: &[Level], element: &[usize]) -> bool {
    levels
        .iter()
        .try_fold(element.to_vec(), |rest, level| {
            let back = level.to_base[rest[level.base]].as_ref()?;
            Some(if rest[level.base] == level.base { rest } else { compose(&rest, back) })
        })
        .is_some_and(|rest| first_moved(&rest).is_none())
}

/// Adds an element at `depth`, and every Schreier generator that it brings to the level below.
fn add(levels: &mut Vec<Level>, depth: usize, element: Permutation) {
    if contains(&levels[depth..], &element) {
        return;
    }
    if depth == levels.len() {
        let base = first_moved(&element).expect("the identity is in every group");
        let mut to_base = vec![None; element.len()];
        to_base[base] = Some((0..element.len()).collect());
        levels.push(Level { base, generators: Vec::new(), to_base });
    }
    let known = levels[depth].to_base.iter().flatten();
    let mut pending: Vec<_> = known.map(|back| compose(&inverse(back), &element)).collect();
    levels[depth].generators.push(element);
    while let Some(product) = pending.pop() {
        let level = &mut levels[depth];
        let point = product[level.base];
        if let Some(back) = &level.to_base[point] {
            let stabilizing = compose(&product, back);
            add(levels, depth + 1, stabilizing);
        } else {
            level.to_base[point] = Some(inverse(&product));
            pending.extend(level.generators.iter().map(|next| compose(&product, next)));
        }
    }
}

/// The order of the group that `generators` generate.
pub fn order(generators: &[Permutation]) -> BigUint {
    let mut levels = Vec::new();
    for generator in generators {
        add(&mut levels, 0, generator.clone());
    }
    levels.iter().map(|level| level.to_base.iter().flatten().count()).product()
}

/// For each of `points` points, the least point of its orbit.
pub fn orbits(points: usize, generators: &[Permutation]) -> Vec<usize> {
    let mut least = vec![usize::MAX; points];
    for start in 0..points {
        let mut pending = vec![start];
        while let Some(point) = pending.pop() {
            if least[point] == usize::MAX {
                least[point] = start;
                pending.extend(generators.iter().map(|generator| generator[point]));
            }
        }
    }
    least
}

/// The number of orbits, given the least point of each point's orbit.
pub fn orbit_count(least: &[usize]) -> usize {
    (0..least.len()).filter(|&point| least[point] == point).count()
}

#[test]
fn classical_groups_have_their_orders() {
    let shift = |n: usize| (1..=n).map(|point| point % n).collect::<Permutation>();
    assert_eq!(order(&[]), 1u32.into());
    assert_eq!(order(&[shift(7), vec![1, 0, 2, 3, 4, 5, 6]]), 5040u32.into());
    assert_eq!(order(&[shift(7), vec![1, 2, 0, 3, 4, 5, 6]]), 2520u32.into());
    assert_eq!(order(&[shift(7), (0..7).map(|point| point * 2 % 7).collect()]), 21u32.into());
    // The Mathieu group M11.
    assert_eq!(order(&[shift(11), vec![0, 1, 6, 9, 5, 3, 10, 2, 8, 4, 7]]), 7920u32.into());
}
