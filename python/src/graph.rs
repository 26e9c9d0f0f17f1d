//! A graph on numbered vertices, with numbered colors.

use crate::errors::OrRaise;
use crate::{colors, convert};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use vsep::{CanonicalKey, Edge, GraphBuf, GraphBuilder, formats};

/// An immutable graph.
#[pyclass(frozen, eq, module = "vsep._native")]
#[derive(PartialEq)]
pub struct Graph(pub GraphBuf);

#[pymethods]
impl Graph {
    /// Each list of colors has one for each vertex or edge, or is empty.
    #[new]
    fn new(
        vertex_count: usize,
        edges: &Bound<'_, PyAny>,
        colors: &Bound<'_, PyList>,
        edge_colors: &Bound<'_, PyList>,
        directed: bool,
        multi: bool,
    ) -> PyResult<Self> {
        let mut builder = GraphBuilder::new(vertex_count).directed(directed).multi(multi);
        for (vertex, color) in colors.iter().enumerate() {
            builder.set_color(vertex, color.extract()?).or_raise()?;
        }
        let mut edge_colors = edge_colors.iter();
        convert::for_each(edges, |edge| {
            let [from, to] = ends(&edge, vertex_count)?;
            let color = edge_colors.next().map_or(Ok(0), |color| color.extract())?;
            builder.add_colored_edge(from, to, color).or_raise()
        })?;
        Ok(Self(edges.py().detach(|| builder.build()).or_raise()?))
    }

    #[getter]
    fn vertex_count<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        convert::int(py, self.0.as_graph().vertex_count() as u64)
    }

    #[getter]
    fn edge_count<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        convert::int(py, self.0.as_graph().edge_count() as u64)
    }

    #[getter]
    fn directed(&self) -> bool {
        self.0.as_graph().is_directed()
    }

    fn colors<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let graph = self.0.as_graph();
        convert::int_list(py, (0..graph.vertex_count()).map(|vertex| graph.color(vertex)))
    }

    /// The two ends, the color and the multiplicity of each edge.
    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let edges = || self.0.as_graph().edges();
        let fields =
            |edge: Edge| [edge.from as u64, edge.to as u64, edge.color, edge.multiplicity.into()];
        let mut fields = convert::ints(py, edges().flat_map(fields))?;
        convert::list(py, edges().map(|_| convert::tuple(py, fields.by_ref().take(4))))
    }

    /// For each of `edges`, the position of the first edge of its orbit.
    fn edge_orbits<'py>(&self, generators: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        let (py, generators) = (generators.py(), convert::permutations(generators)?);
        let firsts = py.detach(|| self.0.as_graph().edge_orbits(&generators)).or_raise()?;
        convert::int_list(py, firsts.into_iter().map(|first| first as u64))
    }
}

/// The two ends of an edge. The builder checks that they are below `vertex_count`.
fn ends(edge: &Bound<'_, PyAny>, vertex_count: usize) -> PyResult<[usize; 2]> {
    let ends = match edge.cast::<PyTuple>() {
        Ok(pair) => pair.extract().map(|(from, to)| [from, to]),
        Err(_) => edge.extract(),
    };
    ends.map_err(|cause| {
        let error = PyValueError::new_err(format!(
            "the edge {edge:?} is not a pair of vertex numbers in range({vertex_count})"
        ));
        error.set_cause(edge.py(), Some(cause));
        error
    })
}

/// Raises an error unless the bytes are a well-formed key.
#[pyfunction]
pub fn check_key(key: &[u8]) -> PyResult<()> {
    CanonicalKey::from_bytes(key).map(drop).or_raise()
}

/// A key's graph, and the parts of each color in its tables for the vertices and for the edges.
#[pyfunction]
pub fn decode_key<'py>(py: Python<'py>, key: &[u8]) -> PyResult<Bound<'py, PyTuple>> {
    let colored = py.detach(|| CanonicalKey::from_bytes(key)?.to_colored_graph()).or_raise()?;
    let [of_vertices, of_edges] = [colored.vertex_table(), colored.edge_table()].map(|table| {
        convert::list(py, table.iter().map(|color| colors::parts(py, color))).map(Bound::into_any)
    });
    let graph = Bound::new(py, Graph(colored.graph().to_buf().or_raise()?)).map(Bound::into_any);
    convert::tuple(py, [graph, of_vertices, of_edges])
}

/// The color that the command line gives to an edge with this value.
#[pyfunction]
pub fn edge_color_from_text<'py>(
    py: Python<'py>,
    value: &str,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    formats::edge_color_from_text(value).map(|color| convert::int(py, color)).transpose()
}

/// The value that has this color, if there is one.
#[pyfunction]
pub fn edge_color_to_text(py: Python<'_>, color: u64) -> PyResult<Option<Bound<'_, PyAny>>> {
    formats::edge_color_to_text(color).map(|text| convert::string(py, &text)).transpose()
}

/// The color that the command line gives to a vertex with this value.
#[pyfunction]
pub fn vertex_color_from_text<'py>(
    py: Python<'py>,
    value: &str,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    formats::vertex_color_from_text(value).map(|color| convert::int(py, color.into())).transpose()
}
