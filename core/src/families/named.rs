//! Single graphs with names of their own.

use super::basic::cycle;
use super::error::require;
use super::sketch::{Built, Sketch, pairs};
use alloc::vec::Vec;
use core::array::from_fn;

fn on_numbers(count: usize, adjacent: impl Fn(usize, usize) -> bool) -> Built {
    Sketch::from_relation(&(0..count).collect::<Vec<_>>(), |&low, &high| adjacent(low, high))
}

/// LCF notation: a cycle with a chord from each vertex, whose lengths repeat `jumps`.
fn cycle_with_chords(count: usize, jumps: &[isize]) -> Built {
    let mut sketch = cycle(count)?;
    for (vertex, &jump) in (0..count).zip(jumps.iter().cycle()) {
        let other = (vertex + count).wrapping_add_signed(jump) % count;
        if vertex < other {
            sketch.join(vertex, other);
        }
    }
    Ok(sketch)
}

pub(super) fn frucht() -> Built {
    cycle_with_chords(12, &[-5, -2, -4, 2, 5, -2, 2, 5, -2, -5, 4, 2])
}

pub(super) fn tutte_coxeter() -> Built {
    cycle_with_chords(30, &[-13, -9, 7, -7, 9, 13])
}

/// The 4-cube with its long diagonals.
pub(super) fn clebsch() -> Built {
    on_numbers(16, |a, b| matches!((a ^ b).count_ones(), 1 | 4))
}

/// The 4 by 4 torus with one diagonal in each square.
pub(super) fn shrikhande() -> Built {
    on_numbers(16, |a, b| {
        let step = ((b / 4 - a / 4) % 4, (b - a) % 4);
        matches!(step, (0, 1 | 3) | (1 | 3, 0) | (1, 1) | (3, 3))
    })
}

/// The line graph of K8, switched at the edges of a perfect matching, a triangle and a pentagon,
/// or an octagon. Each is given by the successor of every point.
pub(super) fn chang(which: usize) -> Built {
    require((1..=3).contains(&which), "K must be 1, 2 or 3")?;
    let next =
        [[1, 0, 3, 2, 5, 4, 7, 6], [1, 2, 0, 4, 5, 6, 7, 3], [1, 2, 3, 4, 5, 6, 7, 0]][which - 1];
    let switched = |a: usize, b: usize| next[a] == b || next[b] == a;
    Sketch::from_relation(&pairs(8).collect::<Vec<_>>(), |&(a, b), &(c, d)| {
        (a == c || a == d || b == c || b == d) ^ switched(a, b) ^ switched(c, d)
    })
}

/// Robertson's five pentagons and five pentagrams.
pub(super) fn hoffman_singleton() -> Built {
    let mut sketch = Sketch::new(50, 175)?;
    for (figure, corner) in (0..25).map(|vertex| (vertex / 5, vertex % 5)) {
        let (pentagon, pentagram) = (5 * figure, 25 + 5 * figure);
        sketch.join(pentagon + corner, pentagon + (corner + 1) % 5);
        sketch.join(pentagram + corner, pentagram + (corner + 2) % 5);
        for other in 0..5 {
            sketch.join(pentagon + corner, 25 + 5 * other + (figure * other + corner) % 5);
        }
    }
    Ok(sketch)
}

/// The 77 blocks of the Steiner system S(3, 6, 22), as bit masks. They are the words of weight 7 in
/// the binary Golay code that hold its first point, without that point.
fn hexads() -> Vec<u32> {
    const GOLAY_POLYNOMIAL: u32 = 0b1100_0111_0101;
    let encode = |message: u32| {
        (0..12).fold(0, |word, bit| word ^ (GOLAY_POLYNOMIAL * (message & 1 << bit)))
    };
    let words = (0..1 << 12).map(encode);
    words.filter(|word| word.count_ones() == 7 && word & 1 == 1).map(|word| word >> 1).collect()
}

pub(super) fn m22() -> Built {
    Sketch::from_relation(&hexads(), |a, b| a & b == 0)
}

pub(super) fn gewirtz() -> Built {
    let avoiding_a_point: Vec<u32> = hexads().into_iter().filter(|hexad| hexad & 1 == 0).collect();
    Sketch::from_relation(&avoiding_a_point, |a, b| a & b == 0)
}

/// The 77 hexads, then the 22 points, then a vertex that is joined to the points.
pub(super) fn higman_sims() -> Built {
    let hexads = hexads();
    on_numbers(100, |low, high| match (low, high) {
        (_, ..77) => hexads[low] & hexads[high] == 0,
        (..77, ..99) => hexads[low] >> (high - 77) & 1 == 1,
        _ => low >= 77 && high == 99,
    })
}

/// The vertices of the 600-cell of radius 2: three points under all signs and even permutations.
fn icosians() -> Vec<[f64; 4]> {
    let golden = (1.0 + libm::sqrt(5.0)) / 2.0;
    let is_even_permutation = |map: &[usize; 4]| {
        pairs(4).all(|(a, b)| map[a] != map[b])
            && pairs(4).filter(|&(a, b)| map[a] > map[b]).count() % 2 == 0
    };
    let mut points = Vec::new();
    for start in [[2.0, 0.0, 0.0, 0.0], [1.0; 4], [golden, 1.0, golden - 1.0, 0.0]] {
        let maps = (0..256).map(|code| from_fn(|axis| code >> (2 * axis) & 3));
        for map in maps.filter(is_even_permutation) {
            for signs in 0..16 {
                let point = from_fn(|axis| start[map[axis]] * [1.0, -1.0][signs >> axis & 1]);
                if !points.contains(&point) {
                    points.push(point);
                }
            }
        }
    }
    points
}

/// The inner product of neighbors is 3.24, and that of any other pair at most 2.
fn are_neighbors(a: &[f64; 4], b: &[f64; 4]) -> bool {
    a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>() > 3.0
}

pub(super) fn cell_600() -> Built {
    Sketch::from_relation(&icosians(), are_neighbors)
}

/// The dual of the 600-cell: its tetrahedra, joined when they share a face.
pub(super) fn cell_120() -> Built {
    let points = &icosians();
    let extend = |clique: Vec<usize>| {
        let joins = |&new: &usize| {
            clique.iter().all(|&old| old < new && are_neighbors(&points[old], &points[new]))
        };
        let larger = (0..points.len()).filter(joins).map(|new| [&clique[..], &[new]].concat());
        larger.collect::<Vec<_>>()
    };
    let tetrahedra: Vec<_> =
        extend(Vec::new()).into_iter().flat_map(extend).flat_map(extend).flat_map(extend).collect();
    Sketch::from_relation(&tetrahedra, |a, b| a.iter().filter(|x| b.contains(x)).count() == 3)
}
