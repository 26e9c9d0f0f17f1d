//! The command line's readers.

use crate::errors::OrRaise;
use crate::graph::Graph;
use crate::{colors, convert};
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use pyo3::types::{PyInt, PyRange, PyTuple};
use std::collections::HashSet;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use vsep::formats::{
    self, Coloring, Encoding, Format, Molecules, Name, ReadError, ReadErrorKind, ReadOptions,
    Record, VertexTable,
};
use vsep::{Color, KeyError};
use vsep_cli::unpack::{self, Bytes};

/// A graph, the names of its vertices, the reader's warnings, the name of the format, and for the
/// vertices and the edges the colors that stand for another value, each with the parts of that value.
type Parts<'py> = Bound<'py, PyTuple>;

/// An iterator over the graphs of a file.
#[pyclass(frozen, module = "vsep._native")]
pub struct Reader {
    path: PathBuf,
    records: Mutex<formats::Reader<Bytes>>,
}

#[pymethods]
impl Reader {
    #[new]
    #[pyo3(signature = (
        path, *, format=None, encoding=None, molecules=None, directed=false, undirected=false,
        multi=false, edge_colors=false, edge_color=None, vertex_color=None, vertex_table=None,
        max_vertices=None, max_edges=None, max_line=None, max_unpacked=None,
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn new(
        py: Python<'_>,
        path: PathBuf,
        format: Option<&str>,
        encoding: Option<&str>,
        molecules: Option<&str>,
        directed: bool,
        undirected: bool,
        multi: bool,
        edge_colors: bool,
        edge_color: Option<String>,
        vertex_color: Option<String>,
        vertex_table: Option<PathBuf>,
        max_vertices: Option<usize>,
        max_edges: Option<usize>,
        max_line: Option<usize>,
        max_unpacked: Option<u64>,
    ) -> PyResult<Self> {
        let mut options = ReadOptions::default();
        let formats = Format::ALL.iter().map(|format| format.name()).collect::<Vec<_>>().join(", ");
        options.format = named(format, Format::from_name, &format!("format is one of {formats}"))?;
        options.encoding =
            named(encoding, Encoding::from_name, "encoding is a name such as windows-1252")?;
        options.molecules = named(molecules, molecules_named, "molecules is compound or drawn")?;
        (options.directed, options.undirected) = (directed, undirected);
        (options.multi, options.edge_colors, options.peek_past_title) = (multi, edge_colors, true);
        let limits = &mut options.limits;
        limits.vertices = max_vertices.unwrap_or(limits.vertices);
        limits.edges = max_edges.unwrap_or(limits.edges);
        limits.line_bytes = max_line.unwrap_or(limits.line_bytes);
        limits.graph_bytes = max_unpacked.unwrap_or(limits.graph_bytes);

        let opened = py.detach(|| vsep_cli::open(&path, options));
        let mut reader = opened.map_err(|error| unreadable(&path, error))?;
        let coloring = reader.coloring_mut();
        (coloring.vertex_attribute, coloring.edge_attribute) = (vertex_color, edge_color);
        coloring.any_text = true;
        if let Some(table) = vertex_table {
            let read = py.detach(|| {
                let bytes = unpack::open(&table, options.limits.graph_bytes)?.bytes;
                VertexTable::read_with(bytes, &options)
            });
            coloring.vertex_table = Some(read.map_err(|error| unreadable(&table, error))?);
        }
        Ok(Self { path, records: Mutex::new(reader) })
    }

    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Parts<'py>>> {
        let mut guard = self.records.lock_py_attached(py).unwrap_or_else(PoisonError::into_inner);
        let records = &mut *guard;
        let record = py.detach(|| records.next()).transpose();
        let Some(record) = record.map_err(|error| unreadable(&self.path, error))? else {
            return Ok(None);
        };
        let line = record.line().map(|line| format!(", line {line}")).unwrap_or_default();
        parts(py, record, records.coloring_mut(), &format!("{}{line}: ", self.path.display()))
            .map(Some)
    }
}

/// The one graph in a text that this package wrote. A molecule is read as a compound.
#[pyfunction]
pub fn parse<'py>(py: Python<'py>, text: &str, format: &str) -> PyResult<Parts<'py>> {
    let mut options = ReadOptions::default();
    (options.format, options.molecules) = (Format::from_name(format), Some(Molecules::Compound));
    let (mut reader, mut record) =
        (formats::Reader::new(text.as_bytes(), options), Record::default());
    reader.coloring_mut().any_text = true;
    let outcome = reader.read_into(&mut record);
    outcome.map_err(|error| exception(&error, error.cause().into()))?;
    parts(py, record, reader.coloring_mut(), "")
}

fn parts<'py>(
    py: Python<'py>,
    record: Record,
    coloring: &Coloring,
    place: &str,
) -> PyResult<Parts<'py>> {
    let warnings = record.warnings().iter().map(|it| convert::string(py, &format!("{place}{it}")));
    let warnings = convert::list(py, warnings).map(Bound::into_any);
    let (names, format) = (names(py, &record), convert::string(py, record.format().name()));
    let graph = record.graph();
    let codes = (0..graph.vertex_count()).map(|vertex| graph.color(vertex).into());
    let of_vertices = values(py, codes, |code| coloring.vertex_value(&record, code as u32));
    let codes = graph.edges().map(|edge| edge.color);
    let of_edges = values(py, codes, |code| coloring.edge_value(&record, code));
    let graph = Bound::new(py, Graph(record.into_graph())).map(Bound::into_any);
    convert::tuple(py, [graph, names, warnings, format, of_vertices, of_edges])
}

fn values<'py>(
    py: Python<'py>,
    codes: impl Iterator<Item = u64>,
    value_of: impl Fn(u64) -> Result<Color, KeyError>,
) -> PyResult<Bound<'py, PyAny>> {
    let (mut seen, pairs) = (HashSet::new(), convert::list::<PyAny>(py, [])?);
    for code in codes.filter(|&code| code != 0) {
        seen.try_reserve(1).or_raise()?;
        if seen.insert(code)
            && let value = value_of(code).or_raise()?
            && value != Color::whole(code.into()).or_raise()?
        {
            let parts = colors::parts(py, &value).map(Bound::into_any);
            pairs.append(convert::tuple(py, [convert::int(py, code), parts])?)?;
        }
    }
    Ok(pairs.into_any())
}

fn names<'py>(py: Python<'py>, record: &Record) -> PyResult<Bound<'py, PyAny>> {
    let count = record.graph().vertex_count();
    if let Some(first) = record.names().first_number() {
        let ends = [0, count as u64].map(|offset| convert::int(py, u64::from(first) + offset));
        return py.get_type::<PyRange>().call1(convert::tuple(py, ends)?);
    }
    // Atoms and literals are numbers, which the reader spells out because they are not consecutive.
    let numbered = match record.format() {
        Format::Sdf | Format::Smiles => count,
        _ => record.literal_count().unwrap_or(0),
    };
    let name = |vertex| match record.names().get(vertex) {
        Name::Text(text) if vertex < numbered && text.parse::<i64>().is_ok() => {
            py.get_type::<PyInt>().call1(convert::tuple(py, [convert::string(py, text)])?)
        }
        Name::Text(text) => convert::string(py, text),
        Name::Number(number) => convert::int(py, number),
    };
    Ok(convert::list(py, (0..count).map(name))?.into_any())
}

fn molecules_named(name: &str) -> Option<Molecules> {
    match name {
        "compound" => Some(Molecules::Compound),
        "drawn" => Some(Molecules::Drawn),
        _ => None,
    }
}

fn named<T>(name: Option<&str>, find: fn(&str) -> Option<T>, rule: &str) -> PyResult<Option<T>> {
    let unknown = |name| PyValueError::new_err(format!("{rule}, not {name:?}"));
    name.map(|name| find(name).ok_or_else(|| unknown(name))).transpose()
}

fn unreadable(path: &Path, error: ReadError) -> PyErr {
    let separator = if error.line().is_some() { "," } else { ":" };
    exception(&error, format!("{}{separator} {error}", path.display()))
}

fn exception(error: &ReadError, message: String) -> PyErr {
    match error.kind() {
        ReadErrorKind::Io(kind) => io::Error::new(kind, message).into(),
        ReadErrorKind::OutOfMemory => PyMemoryError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}
