//! Integer programs as graphs: a vertex for each variable and constraint, and an edge for each term.
//!
//! A vertex's color stands for its kind, and so for its bounds, cost or right-hand side. An edge's
//! color stands for the coefficient.

use crate::draft::{Draft, Edge};
use anyhow::{Result, ensure};
use fastrand::Rng;

/// The edge colors of the coefficients 1 and -1.
const PLUS: u64 = 0;
const MINUS: u64 = 1;

/// Each item is in one bin, and the items of a bin weigh at most its capacity if it is used, and
/// else nothing. Each item gets one of `weights` weights at random.
pub fn bin_packing(items: usize, bins: usize, weights: usize, random: &mut Rng) -> Result<Draft> {
    ensure!(weights > 0, "there must be a weight");
    let [is_in, is_used, packed_once, fits] = [0, 1, 2, 3];
    let mut model = Draft::default();
    let places = variables(&mut model, is_in, items, bins);
    let item_weights = Vec::from_iter((0..items).map(|_| MINUS + random.u64(1..=weights as u64)));
    places.iter().for_each(|item| add_sum(&mut model, packed_once, item.iter().copied()));
    for bin in 0..bins {
        let load = places.iter().zip(&item_weights).map(|(item, &weight)| (item[bin], weight));
        let capacity = (model.add_vertex(is_used), MINUS);
        add_constraint(&mut model, fits, load.chain([capacity]));
    }
    Ok(model)
}

/// Each two teams meet in one round, and each team plays once in each round.
pub fn round_robin(teams: usize) -> Result<Draft> {
    ensure!(teams > 0 && teams.is_multiple_of(2), "the number of teams must be even, and not 0");
    let [meet_in, exactly_one] = [0, 1];
    let (mut model, pairs) = (Draft::default(), pairs(teams));
    let games = variables(&mut model, meet_in, pairs.len(), teams - 1);
    games.iter().for_each(|game| add_sum(&mut model, exactly_one, game.iter().copied()));
    for team in 0..teams {
        for round in 0..teams - 1 {
            let own = games.iter().zip(&pairs).filter(|(_, pair)| pair.contains(&team));
            add_sum(&mut model, exactly_one, own.map(|(game, _)| game[round]));
        }
    }
    Ok(model)
}

/// All blocks have one size, and all points, and all pairs of points, lie in equally many blocks.
/// Three inequalities make a pair's variable the product of those of its points.
pub fn block_design(points: usize, blocks: usize) -> Draft {
    let [has_point, has_pair, point_count, pair_count, block_size, at_most_0, at_most_1] =
        [0, 1, 2, 3, 4, 5, 6];
    let (mut model, pairs) = (Draft::default(), pairs(points));
    let singles = variables(&mut model, has_point, points, blocks);
    let products = variables(&mut model, has_pair, pairs.len(), blocks);
    singles.iter().for_each(|point| add_sum(&mut model, point_count, point.iter().copied()));
    products.iter().for_each(|pair| add_sum(&mut model, pair_count, pair.iter().copied()));
    for block in 0..blocks {
        add_sum(&mut model, block_size, singles.iter().map(|point| point[block]));
        for (pair, product) in pairs.iter().zip(&products) {
            let ([one, other], both) = (pair.map(|point| singles[point][block]), product[block]);
            add_constraint(&mut model, at_most_0, [(both, PLUS), (one, MINUS)]);
            add_constraint(&mut model, at_most_0, [(both, PLUS), (other, MINUS)]);
            add_constraint(&mut model, at_most_1, [(one, PLUS), (other, PLUS), (both, MINUS)]);
        }
    }
    model
}

fn pairs(count: usize) -> Vec<[usize; 2]> {
    (0..count).flat_map(|high| (0..high).map(move |low| [low, high])).collect()
}

fn variables(model: &mut Draft, kind: u32, rows: usize, columns: usize) -> Vec<Vec<usize>> {
    (0..rows).map(|_| (0..columns).map(|_| model.add_vertex(kind)).collect()).collect()
}

fn add_sum(model: &mut Draft, kind: u32, variables: impl Iterator<Item = usize>) {
    add_constraint(model, kind, variables.map(|variable| (variable, PLUS)));
}

fn add_constraint(model: &mut Draft, kind: u32, terms: impl IntoIterator<Item = (usize, u64)>) {
    let to = model.add_vertex(kind);
    model.edges.extend(terms.into_iter().map(|(from, color)| Edge {
        from,
        to,
        color,
        one_way: false,
    }));
}
