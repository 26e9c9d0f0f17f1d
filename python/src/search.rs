//! The searches for isomorphisms and forms. Each has a solver of its own, so calls share nothing and leave nothing behind.

use crate::chain::Elements;
use crate::colors::{Keyed, Values};
use crate::convert;
use crate::errors::OrRaise;
use crate::graph::Graph;
use crate::settings::{Settings, scheme_numbered};
use crate::watch::watched;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyTuple};
use vsep::{CanonicalKey, Error, Solver, Verdict};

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

/// The bytes of the canonical key. Scheme 2 takes the `values` that the graph's colors stand for.
#[pyfunction]
#[pyo3(signature = (graph, settings, scheme=1, values=None))]
pub fn canonical_key<'py>(
    py: Python<'py>,
    graph: &Graph,
    settings: &Settings,
    scheme: u8,
    values: Option<&Values>,
) -> PyResult<Bound<'py, PyBytes>> {
    let (key, ()) = canonical(py, graph, settings, (scheme, values), |_| Ok(()))?;
    convert::bytes(py, key.as_bytes())
}

/// The bytes of the canonical key, and the canonical label of each vertex.
#[pyfunction]
#[pyo3(signature = (graph, settings, scheme=1, values=None))]
pub fn canonical_labels<'py>(
    py: Python<'py>,
    graph: &Graph,
    settings: &Settings,
    scheme: u8,
    values: Option<&Values>,
) -> PyResult<Bound<'py, PyTuple>> {
    let (key, labels) = canonical(py, graph, settings, (scheme, values), |labels| {
        let mut copy = Vec::new();
        convert::append(&mut copy, labels).map(|()| copy)
    })?;
    let labels = convert::vertex_list(py, &labels)?;
    convert::tuple(py, [Ok(convert::bytes(py, key.as_bytes())?.into_any()), Ok(labels.into_any())])
}

/// The key, and what `keep` makes of the labels.
fn canonical<T: Send>(
    py: Python<'_>,
    graph: &Graph,
    settings: &Settings,
    (scheme, values): (u8, Option<&Values>),
    keep: impl FnOnce(&[u32]) -> PyResult<T> + Send,
) -> PyResult<(CanonicalKey, T)> {
    let mut config = settings.config;
    config.scheme = scheme_numbered(scheme)?;
    watched(py, settings.timeout, |watch| {
        let (keyed, mut solver) =
            (Keyed::new(graph.0.as_graph(), values).or_raise()?, Solver::new(config));
        let canonical = solver.canonical_with(keyed.graph(), watch).or_raise()?;
        PyResult::Ok((keyed.key(&canonical)?, keep(canonical.label_of_vertex())?))
    })
}
