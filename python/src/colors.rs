//! Colors by value, for keys of scheme 2. They cross as flat lists of parts, each a tuple that begins with
//! the name of its kind, so that neither side recurses. `package/vsep/_parts.py` is the other side.

use crate::convert;
use crate::errors::OrRaise;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use vsep::{Canonical, CanonicalKey, Color, ColorPart, ColoredGraph, KeyError};

/// The values that the numbers on a graph's vertices, and on its edges, stand for.
#[pyclass(frozen, module = "vsep._native")]
pub struct Values([Vec<(u64, Color)>; 2]);

#[pymethods]
impl Values {
    /// Each list has pairs of a number and the parts of its value. Any other number stands for itself.
    #[new]
    fn new(of_vertices: &Bound<'_, PyAny>, of_edges: &Bound<'_, PyAny>) -> PyResult<Self> {
        let table = |pairs| {
            let mut table = convert::collect(pairs, |pair| {
                let (number, parts): (u64, Bound<'_, PyAny>) = pair.extract()?;
                Ok((number, color(&parts)?))
            })?;
            table.sort_unstable_by_key(|&(number, _)| number);
            PyResult::Ok(table)
        };
        Ok(Self([table(of_vertices)?, table(of_edges)?]))
    }
}

/// A graph as the solver must see it, for a key that holds the values of its colors.
pub enum Keyed<'a> {
    Plain(vsep::Graph<'a>),
    Colored(ColoredGraph),
}

impl<'a> Keyed<'a> {
    pub fn new(graph: vsep::Graph<'a>, values: Option<&Values>) -> Result<Self, KeyError> {
        let Some(Values([of_vertices, of_edges])) = values else { return Ok(Self::Plain(graph)) };
        let value = |table: &[(u64, Color)], number: u64| match table
            .binary_search_by_key(&number, |&(number, _)| number)
        {
            Ok(place) => Color::from_parts(table[place].1.parts()),
            Err(_) => Color::whole(number.into()),
        };
        let vertex_color = |number: u32| value(of_vertices, number.into());
        ColoredGraph::new(graph, vertex_color, |number| value(of_edges, number)).map(Self::Colored)
    }

    pub fn graph(&self) -> vsep::Graph<'_> {
        match self {
            Self::Plain(graph) => *graph,
            Self::Colored(colored) => colored.graph(),
        }
    }

    pub fn key(&self, canonical: &Canonical<'_>) -> PyResult<CanonicalKey> {
        match self {
            Self::Plain(_) => canonical.key().or_raise(),
            Self::Colored(colored) => colored.key(canonical).or_raise(),
        }
    }
}

fn color(parts: &Bound<'_, PyAny>) -> PyResult<Color> {
    let tuples = convert::collect(parts, |part| Ok(part.cast_into::<PyTuple>()?))?;
    let mut parts = Vec::new();
    parts.try_reserve_exact(tuples.len()).or_raise()?;
    for tuple in &tuples {
        parts.push(part(tuple)?);
    }
    Color::from_parts(parts).or_raise()
}

fn part<'a>(tuple: &'a Bound<'_, PyTuple>) -> PyResult<ColorPart<'a>> {
    let item = |place| tuple.get_borrowed_item(place);
    Ok(match item(0)?.extract()? {
        "missing" => ColorPart::Missing,
        "whole" => {
            ColorPart::Whole { negative: item(1)?.extract()?, magnitude: item(2)?.extract()? }
        }
        "fraction" => {
            ColorPart::Fraction { numerator: item(1)?.extract()?, denominator: item(2)?.extract()? }
        }
        "complex" => {
            ColorPart::Complex { real: item(1)?.extract()?, imaginary: item(2)?.extract()? }
        }
        "text" => ColorPart::Text(item(1)?.extract()?),
        "bytes" => ColorPart::Bytes(item(1)?.extract()?),
        "open" => ColorPart::Open,
        "close" => ColorPart::Close,
        _ => return Err(unknown_kind()),
    })
}

/// The parts of a color. Other numbers than whole ones are text, which Python reads without a panic
/// if memory is short.
pub fn parts<'py>(py: Python<'py>, color: &Color) -> PyResult<Bound<'py, PyList>> {
    let text = |text: &str| convert::string(py, text);
    let bytes = |bytes| convert::bytes(py, bytes).map(Bound::into_any);
    let tuple = |part| {
        let (kind, content) = match part {
            ColorPart::Missing => ("missing", text("")),
            ColorPart::Whole { negative: false, magnitude } => ("whole", bytes(magnitude)),
            ColorPart::Whole { negative: true, magnitude } => ("negative", bytes(magnitude)),
            ColorPart::Float(number) => ("float", text(&format!("{number:?}"))),
            ColorPart::Fraction { numerator, denominator } => {
                ("fraction", text(&format!("{numerator}/{denominator}")))
            }
            ColorPart::Complex { real, imaginary } => {
                ("complex", text(&format!("{real:?} {imaginary:?}")))
            }
            ColorPart::Text(content) => ("text", text(content)),
            ColorPart::Bytes(content) => ("bytes", bytes(content)),
            ColorPart::Open => ("open", text("")),
            ColorPart::Close => ("close", text("")),
            _ => return Err(unknown_kind()),
        };
        convert::tuple(py, [text(kind), content])
    };
    convert::list(py, color.parts().map(tuple))
}

fn unknown_kind() -> PyErr {
    PyValueError::new_err("a color is of an unknown kind")
}
