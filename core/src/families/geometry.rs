//! Graphs over finite fields: Paley graphs, and the incidence graphs of planes.

use super::error::require;
use super::field::Field;
use super::sketch::{Built, Sketch, pair_count, pairs, table};
use alloc::vec::Vec;

pub(super) fn paley(q: usize) -> Built {
    let mut sketch = Sketch::new(q as u128, pair_count(q) / 2)?;
    let field = Field::new(q)?;
    require(q % 4 == 1, "Q must be 1 more than a multiple of 4")?;
    pairs(q)
        .filter(|&(a, b)| field.is_power(field.subtract(a, b), 2))
        .for_each(|(a, b)| sketch.join(a, b));
    Ok(sketch)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Plane {
    Affine,
    Projective,
    Hall,
}

/// The coordinates of the points on a line through the origin.
type Direction = Vec<(usize, usize)>;

/// A translation plane: its lines are the translates of the lines through the origin. A projective
/// one adds a point for each direction and a line through those. Points come before lines.
pub(super) fn plane(q: usize, kind: Plane) -> Built {
    let projective = kind != Plane::Affine;
    let (wide, extra) = (q as u128, u128::from(projective));
    let lines = wide * wide + wide + extra;
    let points = wide * wide + extra * (wide + 1);
    let mut sketch = Sketch::new(points + lines, lines * (wide + extra))?;
    let field = Field::new(q)?;
    let square = q >= 9 && q.isqrt().pow(2) == q;
    require(kind != Plane::Hall || square, "Q must be a square and at least 9")?;

    let (mut line, line_at_infinity) = (points as usize, (points + lines) as usize - 1);
    let directions = if kind == Plane::Hall { hall_directions(&field) } else { slopes(&field) };
    for (index, direction) in directions.iter().enumerate() {
        let mut covered = table(q * q, |_| false)?;
        while let Some(start) = covered.iter().position(|&done| !done) {
            for &(x, y) in direction {
                let point = field.add(x, start / q) * q + field.add(y, start % q);
                covered[point] = true;
                sketch.join(point, line);
            }
            if projective {
                sketch.join(q * q + index, line);
            }
            line += 1;
        }
        if projective {
            sketch.join(q * q + index, line_at_infinity);
        }
    }
    Ok(sketch)
}

fn line_of_slope(field: &Field, slope: usize) -> Direction {
    (0..field.order).map(|x| (x, field.multiply(slope, x))).collect()
}

fn slopes(field: &Field) -> Vec<Direction> {
    let vertical = (0..field.order).map(|y| (0, y)).collect();
    (0..field.order).map(|slope| line_of_slope(field, slope)).chain([vertical]).collect()
}

/// Derivation: with K the subfield of index 2, the vertical and the lines with a slope in K give
/// way to the subplanes cK × cK, which cover the same points.
fn hall_directions(field: &Field) -> Vec<Direction> {
    let root = field.order.isqrt();
    let subplane = |coset: usize| {
        let nonzero = (0..root - 1).map(|step| field.power(coset + step * (root + 1)));
        let axis: Vec<usize> = nonzero.chain([0]).collect();
        axis.iter().flat_map(|&x| axis.iter().map(move |&y| (x, y))).collect()
    };
    let kept = (0..field.order).filter(|&slope| !field.is_power(slope, root + 1));
    kept.map(|slope| line_of_slope(field, slope)).chain((0..=root).map(subplane)).collect()
}
