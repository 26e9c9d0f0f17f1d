//! The searches for a group and for its structure.

use crate::convert;
use crate::errors::{OrRaise, limit_name};
use crate::graph::Graph;
use crate::settings::Settings;
use crate::watch::{Watch, watched};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use vsep::{Factor, GraphError, Order, Solver, Status, Symmetry, SymmetryError};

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

/// Which subgroup is wanted, and on which vertices.
#[pyclass(frozen, module = "vsep._native")]
#[derive(Default)]
pub struct Sets {
    fixed: Vec<u32>,
    kept: Vec<Vec<u32>>,
    shown: Option<Vec<u32>>,
}

#[pymethods]
impl Sets {
    /// Each `fixed` vertex stays in place, each `kept` set is mapped to itself, and the group is
    /// restricted to any `shown` set.
    #[new]
    fn new(
        fixed: &Bound<'_, PyAny>,
        kept: &Bound<'_, PyAny>,
        shown: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        Ok(Self {
            fixed: convert::numbers(fixed)?,
            kept: convert::collect(kept, |set| convert::numbers(&set))?,
            shown: shown.map(convert::numbers).transpose()?,
        })
    }
}

/// Runs `search` on the graph under colors that leave only the subgroup, and with the shown set.
fn on_subgroup<T: Send>(
    py: Python<'_>,
    (graph, sets): (&Graph, Option<&Sets>),
    settings: &Settings,
    search: impl FnOnce(
        &mut Solver<u32>,
        vsep::Graph<'_>,
        Option<&[u32]>,
        &mut Watch,
    ) -> Result<T, SymmetryError>
    + Send,
) -> PyResult<T> {
    watched(py, settings.timeout, |watch| {
        let (whole, plain) = (Sets::default(), graph.0.as_graph());
        let Sets { fixed, kept, shown } = sets.unwrap_or(&whole);
        let mut colors = (!fixed.is_empty()).then(|| plain.colors_fixing(fixed)).transpose()?;
        for set in kept {
            colors = Some(recolored(plain, &colors)?.colors_keeping(set)?);
        }
        let graph = recolored(plain, &colors)?;
        search(&mut Solver::new(settings.config), graph, shown.as_deref(), watch)
    })
}

fn recolored<'a>(
    graph: vsep::Graph<'a>,
    colors: &'a Option<Vec<u32>>,
) -> Result<vsep::Graph<'a>, GraphError> {
    colors.as_ref().map_or(Ok(graph), |colors| graph.with_colors(colors))
}

/// The status, the order's factors, the nodes, the peak bytes, the work and the rest.
#[pyfunction]
pub fn automorphisms<'py>(
    py: Python<'py>,
    graph: &Graph,
    sets: Option<&Sets>,
    settings: &Settings,
) -> PyResult<Bound<'py, PyTuple>> {
    let symmetry =
        on_subgroup(py, (graph, sets), settings, |solver, graph, shown, watch| match shown {
            Some(set) => solver.symmetry_on(graph, set, watch),
            None => Ok(solver.symmetry_with(graph, watch)?),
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

/// The proven group's factors and its sparse generators. A factor is its kind, the factors of its order,
/// its vertices and its rows.
#[pyfunction]
pub fn structure<'py>(
    py: Python<'py>,
    graph: &Graph,
    sets: Option<&Sets>,
    settings: &Settings,
) -> PyResult<Bound<'py, PyTuple>> {
    let structure = on_subgroup(py, (graph, sets), settings, |solver, graph, shown, watch| {
        let structure = solver.structure_with(graph, shown, watch)?;
        match structure.symmetry().status() {
            Status::Proven => Ok(structure),
            status => Err(SymmetryError::Unproven(status)),
        }
    })?;
    let fields = |factor: &Factor| {
        let rows = factor.matrix().into_iter().flatten().map(|row| convert::vertex_list(py, row));
        let lists = [
            convert::int_list(py, factor.order().factors()),
            convert::vertex_list(py, factor.vertices()),
            convert::list(py, rows),
        ];
        let kind = convert::string(py, factor.kind().name());
        convert::tuple(py, [kind].into_iter().chain(lists.map(|list| list.map(Bound::into_any))))
    };
    let factors = convert::list(py, structure.factors().iter().map(fields));
    let generators = convert::cycle_lists(py, structure.symmetry().generators());
    convert::tuple(py, [factors, generators].map(|list| list.map(Bound::into_any)))
}

/// The primes of a product, ascending, each followed by its exponent.
#[pyfunction]
pub fn prime_factors<'py>(factors: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
    let primes = Order::new(&convert::numbers(factors)?).prime_factors().or_raise()?;
    convert::int_list(
        factors.py(),
        primes.into_iter().flat_map(|(prime, exponent)| [prime.into(), exponent]),
    )
}
