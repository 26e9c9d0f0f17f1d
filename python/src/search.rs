//! The searches. Each has a solver of its own, so calls share nothing and leave nothing behind.

use crate::chain::Elements;
use crate::convert;
use crate::errors::{OrRaise, limit_name};
use crate::graph::Graph;
use crate::settings::Settings;
use crate::watch::watched;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyTuple};
use vsep::{Error, Solver, Status, Symmetry, Verdict};

/// The parts of a group that become Python lists only when they are wanted.
#[pyclass(frozen, module = "vsep._native")]
pub struct Found(Symmetry);

#[pymethods]
impl Found {
    /// For each vertex, the least vertex of its orbit.
    fn orbits<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        convert::vertex_list(py, self.0.orbits())
    }

    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        convert::cycle_lists(py, self.0.generators())
    }
}

/// The group of the automorphisms that fix the `fixed` vertices: the status, the order's factors,
/// the nodes, the peak bytes, the work and the rest.
#[pyfunction]
pub fn automorphisms<'py>(
    graph: &Graph,
    fixed: &Bound<'py, PyAny>,
    settings: &Settings,
) -> PyResult<Bound<'py, PyTuple>> {
    let (py, fixed) = (fixed.py(), convert::numbers(fixed)?);
    let symmetry = watched(py, settings.timeout, |watch| {
        let (mut solver, graph) = (Solver::new(settings.config), graph.0.as_graph());
        if fixed.is_empty() {
            Ok(solver.symmetry_with(graph, watch)?)
        } else {
            solver.stabilizer_with(graph, &fixed, watch)
        }
    })?;
    let status = match symmetry.status() {
        Status::Proven => "proven",
        Status::Stopped(limit) => limit_name(limit),
        _ => "heuristic",
    };
    let stats = *symmetry.as_group().stats();
    convert::tuple(
        py,
        [
            convert::string(py, status),
            convert::int_list(py, symmetry.order_at_least().factors()).map(Bound::into_any),
            convert::int(py, stats.nodes),
            convert::int(py, stats.peak_bytes as u64),
            convert::int(py, stats.work),
            Bound::new(py, Found(symmetry)).map(Bound::into_any),
        ],
    )
}

/// For each vertex of `first` its image in `second`, or `None`.
#[pyfunction]
pub fn isomorphism<'py>(
    py: Python<'py>,
    first: &Graph,
    second: &Graph,
    settings: &Settings,
) -> PyResult<Option<Bound<'py, PyList>>> {
    let solver = &mut Solver::new(settings.config);
    let (first, second) = (first.0.as_graph(), second.0.as_graph());
    let found =
        watched(py, settings.timeout, |watch| solver.isomorphism_with(first, second, watch));
    match found?.verdict {
        Verdict::Isomorphic { first_to_second } => {
            convert::vertex_list(py, first_to_second).map(Some)
        }
        Verdict::NotIsomorphic => Ok(None),
        Verdict::Unknown(limit) => Err(Error::Stopped(limit)).or_raise(),
    }
}

/// Every isomorphism, or `None`.
#[pyfunction]
pub fn isomorphisms(
    py: Python<'_>,
    first: &Graph,
    second: &Graph,
    settings: &Settings,
) -> PyResult<Option<Elements>> {
    let (first, second) = (first.0.as_graph(), second.0.as_graph());
    let found = watched(py, settings.timeout, |watch| {
        Solver::new(settings.config).isomorphisms_with(first, second, watch)
    })?;
    Ok(found.map(Elements::new))
}

/// The bytes of the canonical key.
#[pyfunction]
pub fn canonical_key<'py>(
    py: Python<'py>,
    graph: &Graph,
    settings: &Settings,
) -> PyResult<Bound<'py, PyBytes>> {
    let key = watched(py, settings.timeout, |watch| {
        Solver::new(settings.config).canonical_with(graph.0.as_graph(), watch)?.key()
    })?;
    convert::bytes(py, key.as_bytes())
}

/// The bytes of the canonical key, and the canonical label of each vertex.
#[pyfunction]
pub fn canonical_labels<'py>(
    py: Python<'py>,
    graph: &Graph,
    settings: &Settings,
) -> PyResult<Bound<'py, PyTuple>> {
    let solver = &mut Solver::new(settings.config);
    let canonical =
        watched(py, settings.timeout, |watch| solver.canonical_with(graph.0.as_graph(), watch))?;
    let key = py.detach(|| canonical.key()).or_raise()?;
    let labels = convert::vertex_list(py, canonical.label_of_vertex())?;
    convert::tuple(py, [Ok(convert::bytes(py, key.as_bytes())?.into_any()), Ok(labels.into_any())])
}
