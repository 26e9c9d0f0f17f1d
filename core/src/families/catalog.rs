//! The name, usage and construction of every family.

use super::geometry::Plane;
use super::{Family, basic, cfi, designs, geometry, named, random, subsets};

macro_rules! families {
    ($($name:literal $parameters:tt $summary:literal => $construct:expr;)*) => {
        &[$(Family {
            name: $name,
            parameters: &$parameters,
            summary: $summary,
            construct: $construct,
        }),*]
    };
}

pub(super) static FAMILIES: &[Family] = families! {
    "empty" ["N"] "N vertices and no edges" => |[n, ..], _| basic::empty(n);
    "complete" ["N"] "N vertices, all joined" => |[n, ..], _| basic::complete(n);
    "complete-bipartite" ["A", "B"] "Each of A vertices joined to each of B others"
        => |[a, b, _], _| basic::complete_bipartite(a, b);
    "path" ["N"] "A path on N vertices" => |[n, ..], _| basic::grid(1, n);
    "cycle" ["N"] "A cycle on N vertices" => |[n, ..], _| basic::cycle(n);
    "star" ["N"] "One vertex joined to N - 1 others" => |[n, ..], _| basic::star(n);
    "grid" ["ROWS", "COLUMNS"] "A rectangular grid" => |[r, c, _], _| basic::grid(r, c);
    "torus" ["ROWS", "COLUMNS"] "A grid that wraps round both ways"
        => |[r, c, _], _| basic::torus(r, c);
    "triangles" ["COUNT"] "Disjoint triangles" => |[n, ..], _| basic::triangles(n);
    "hypercube" ["D"] "The cube of dimension D" => |[d, ..], _| basic::hypercube(d);
    "lattice" ["N"] "The moves of a rook on an N by N board" => |[n, ..], _| basic::lattice(n);
    "generalized-petersen" ["N", "K"] "An N-gon with spokes to an inner star of step K"
        => |[n, k, _], _| basic::generalized_petersen(n, k);
    "johnson" ["N", "K"] "The K-subsets of N points, joined when they differ in one point"
        => |[n, k, _], _| subsets::johnson(n, k);
    "kneser" ["N", "K"] "The K-subsets of N points, joined when they are disjoint"
        => |[n, k, _], _| subsets::kneser(n, k);
    "paley" ["Q"] "The field of order Q, joined when the difference is a square"
        => |[q, ..], _| geometry::paley(q);
    "projective-plane" ["Q"] "Points and lines of the projective plane over the field of order Q"
        => |[q, ..], _| geometry::plane(q, Plane::Projective);
    "affine-plane" ["Q"] "Points and lines of the affine plane over the field of order Q"
        => |[q, ..], _| geometry::plane(q, Plane::Affine);
    "hall-plane" ["Q"] "Points and lines of the non-Desarguesian Hall plane of order 9, 16, 25, ..."
        => |[q, ..], _| geometry::plane(q, Plane::Hall);
    "hadamard" ["N"] "Signed rows and columns of a Sylvester or Paley matrix of order N"
        => |[n, ..], _| designs::hadamard(n);
    "latin" ["N"] "Cells of the cyclic Latin square, joined by row, column and symbol"
        => |[n, ..], _| designs::latin(n, None);
    "random-latin" ["N"] "Cells of a random Latin square, joined by row, column and symbol"
        => |[n, ..], random| designs::latin(n, Some(random));
    "steiner" ["V"] "Triples of a Bose or Skolem system on V points, joined when they meet"
        => |[v, ..], _| designs::steiner(v, None);
    "random-steiner" ["V"] "Triples of a random Steiner system on V points, joined when they meet"
        => |[v, ..], random| designs::steiner(v, Some(random));
    "cfi" ["N"] "The Cai-Furer-Immerman graph over a random cubic graph on N vertices"
        => |[n, ..], random| cfi::over_random_cubic(n, false, random);
    "cfi-twisted" ["N"] "The twin of cfi for the same seed, alike under refinement"
        => |[n, ..], random| cfi::over_random_cubic(n, true, random);
    "cfi-ladder" ["RUNGS"] "The Cai-Furer-Immerman graph over a ladder, in the manner of Miyazaki"
        => |[n, ..], _| cfi::over_ladder(n, false);
    "cfi-ladder-twisted" ["RUNGS"] "The twin of cfi-ladder, alike under refinement"
        => |[n, ..], _| cfi::over_ladder(n, true);
    "random-tree" ["N"] "A uniformly random labelled tree on N vertices"
        => |[n, ..], random| random::tree(n, random);
    "random-regular" ["N", "D"] "A random graph on N vertices, each of degree D"
        => |[n, d, _], random| random::regular(n, d, random);
    "gnp" ["N", "A", "B"] "N vertices, each pair joined with probability A / B"
        => |[n, a, b], random| random::gnp(n, a, b, random);
    "petersen" [] "10 vertices, 120 automorphisms" => |_, _| basic::generalized_petersen(5, 2);
    "frucht" [] "12 vertices, cubic, no symmetry" => |_, _| named::frucht();
    "heawood" [] "14 vertices, 336 automorphisms" => |_, _| geometry::plane(2, Plane::Projective);
    "clebsch" [] "16 vertices, 1,920 automorphisms" => |_, _| named::clebsch();
    "shrikhande" [] "16 vertices, 192 automorphisms" => |_, _| named::shrikhande();
    "dodecahedron" [] "20 vertices, 120 automorphisms" => |_, _| basic::generalized_petersen(10, 2);
    "chang" ["K"] "28 vertices; 384, 360 and 96 automorphisms for K = 1, 2 and 3"
        => |[k, ..], _| named::chang(k);
    "tutte-coxeter" [] "30 vertices, 1,440 automorphisms" => |_, _| named::tutte_coxeter();
    "hoffman-singleton" [] "50 vertices, 252,000 automorphisms"
        => |_, _| named::hoffman_singleton();
    "gewirtz" [] "56 vertices, 80,640 automorphisms" => |_, _| named::gewirtz();
    "m22" [] "77 vertices, 887,040 automorphisms" => |_, _| named::m22();
    "higman-sims" [] "100 vertices, 88,704,000 automorphisms" => |_, _| named::higman_sims();
    "600-cell" [] "120 vertices, 14,400 automorphisms" => |_, _| named::cell_600();
    "120-cell" [] "600 vertices, 14,400 automorphisms" => |_, _| named::cell_120();
};
