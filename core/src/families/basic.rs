//! Graphs whose edges follow from arithmetic on the vertex numbers.

use super::error::require;
use super::sketch::{Built, Sketch, pair_count};

pub(super) fn empty(n: usize) -> Built {
    Sketch::new(n as u128, 0)
}

pub(super) fn complete(n: usize) -> Built {
    let mut sketch = Sketch::new(n as u128, pair_count(n))?;
    sketch.join_all(n, |vertex| vertex);
    Ok(sketch)
}

pub(super) fn complete_bipartite(left: usize, right: usize) -> Built {
    let mut sketch = Sketch::new(left as u128 + right as u128, left as u128 * right as u128)?;
    (0..left * right).for_each(|edge| sketch.join(edge / right, left + edge % right));
    Ok(sketch)
}

pub(super) fn star(n: usize) -> Built {
    complete_bipartite(n.min(1), n.saturating_sub(1))
}

pub(super) fn cycle(n: usize) -> Built {
    require(n >= 3, "N must be at least 3")?;
    let mut sketch = Sketch::new(n as u128, n as u128)?;
    (0..n).for_each(|vertex| sketch.join(vertex, (vertex + 1) % n));
    Ok(sketch)
}

pub(super) fn grid(rows: usize, columns: usize) -> Built {
    let cells = rows as u128 * columns as u128;
    let mut sketch = Sketch::new(cells, 2 * cells)?;
    for cell in 0..rows * columns {
        if cell % columns != 0 {
            sketch.join(cell - 1, cell);
        }
        if cell >= columns {
            sketch.join(cell - columns, cell);
        }
    }
    Ok(sketch)
}

pub(super) fn torus(rows: usize, columns: usize) -> Built {
    require(rows >= 3 && columns >= 3, "ROWS and COLUMNS must be at least 3")?;
    let mut sketch = grid(rows, columns)?;
    (0..rows).for_each(|row| sketch.join(row * columns, (row + 1) * columns - 1));
    (0..columns).for_each(|column| sketch.join(column, (rows - 1) * columns + column));
    Ok(sketch)
}

pub(super) fn triangles(count: usize) -> Built {
    let mut sketch = Sketch::new(3 * count as u128, 3 * count as u128)?;
    (0..count).for_each(|triangle| sketch.join_all(3, |corner| 3 * triangle + corner));
    Ok(sketch)
}

pub(super) fn hypercube(dimension: usize) -> Built {
    let corners = 2u128.saturating_pow(dimension as u32);
    let mut sketch = Sketch::new(corners, (corners / 2).saturating_mul(dimension as u128))?;
    for corner in 0..1usize << dimension {
        for axis in (0..dimension).filter(|axis| corner >> axis & 1 == 0) {
            sketch.join(corner, corner | 1 << axis);
        }
    }
    Ok(sketch)
}

pub(super) fn lattice(n: usize) -> Built {
    let mut sketch = Sketch::new((n as u128).pow(2), 2 * n as u128 * pair_count(n))?;
    join_rows_and_columns(&mut sketch, n);
    Ok(sketch)
}

/// Makes a clique of each row and each column of an `n` by `n` board.
pub(super) fn join_rows_and_columns(sketch: &mut Sketch, n: usize) {
    for line in 0..n {
        sketch.join_all(n, |column| line * n + column);
        sketch.join_all(n, |row| row * n + line);
    }
}

pub(super) fn generalized_petersen(n: usize, step: usize) -> Built {
    require(step >= 1 && step < n.div_ceil(2), "K must be at least 1 and less than half of N")?;
    let mut sketch = Sketch::new(2 * n as u128, 3 * n as u128)?;
    for outer in 0..n {
        sketch.join(outer, (outer + 1) % n);
        sketch.join(outer, n + outer);
        sketch.join(n + outer, n + (outer + step) % n);
    }
    Ok(sketch)
}
