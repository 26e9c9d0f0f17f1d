//! Collections on their way in and out. pyo3's own conversions abort or panic if an allocator
//! refuses, even those of one number or string.

use crate::errors::OrRaise;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyIterator, PyList, PyMemoryView, PyString, PyTuple};
use vsep::Permutation;

/// The items between two checks for Ctrl-C.
const SIGNAL_INTERVAL: usize = 1 << 16;

/// Visits each item of an iterable, which may be endless.
pub fn for_each<'py>(
    items: &Bound<'py, PyAny>,
    mut visit: impl FnMut(Bound<'py, PyAny>) -> PyResult<()>,
) -> PyResult<()> {
    for (count, item) in items.try_iter()?.enumerate() {
        visit(item?)?;
        if (count + 1) % SIGNAL_INTERVAL == 0 {
            items.py().check_signals()?;
        }
    }
    Ok(())
}

pub fn collect<'py, T>(
    items: &Bound<'py, PyAny>,
    mut convert: impl FnMut(Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let mut converted = Vec::new();
    for_each(items, |item| {
        converted.try_reserve(1).or_raise()?;
        converted.push(convert(item)?);
        Ok(())
    })?;
    Ok(converted)
}

pub fn append<T: Copy>(list: &mut Vec<T>, items: &[T]) -> PyResult<()> {
    list.try_reserve(items.len()).or_raise()?;
    list.extend_from_slice(items);
    Ok(())
}

pub fn numbers(items: &Bound<'_, PyAny>) -> PyResult<Vec<u32>> {
    collect(items, |item| item.extract())
}

/// Reads permutations that are each a list of cycles.
pub fn permutations(items: &Bound<'_, PyAny>) -> PyResult<Vec<Permutation>> {
    collect(items, |cycles| {
        Permutation::from_cycles(collect(&cycles, |cycle| numbers(&cycle))?).or_raise()
    })
}

pub fn list<'py, T>(
    py: Python<'py>,
    items: impl IntoIterator<Item = PyResult<Bound<'py, T>>>,
) -> PyResult<Bound<'py, PyList>> {
    let list = py.get_type::<PyList>().call0()?.cast_into::<PyList>()?;
    items.into_iter().try_for_each(|item| list.append(item?.into_any()))?;
    Ok(list)
}

pub fn tuple<'py>(
    py: Python<'py>,
    items: impl IntoIterator<Item = PyResult<Bound<'py, PyAny>>>,
) -> PyResult<Bound<'py, PyTuple>> {
    list(py, items)?.as_sequence().to_tuple()
}

pub fn string<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    PyString::from_bytes(py, text.as_bytes()).map(Bound::into_any)
}

/// Python makes the integers itself, from a view of their bytes, and so can raise `MemoryError`.
pub fn ints(
    py: Python<'_>,
    numbers: impl IntoIterator<Item = u64>,
) -> PyResult<Bound<'_, PyIterator>> {
    let mut words = Vec::new();
    for number in numbers {
        words.try_reserve(1).or_raise()?;
        words.push(number.to_ne_bytes());
    }
    let view = PyMemoryView::from(bytes(py, words.as_flattened())?.as_any())?;
    view.getattr(PyString::from_bytes(py, b"cast")?)?
        .call1(tuple(py, [string(py, "Q")])?)?
        .try_iter()
}

pub fn int(py: Python<'_>, number: u64) -> PyResult<Bound<'_, PyAny>> {
    // Python keeps these ready.
    if number <= 256 {
        return Ok(PyInt::new(py, number).into_any());
    }
    int_list(py, [number])?.get_item(0)
}

pub fn int_list(
    py: Python<'_>,
    numbers: impl IntoIterator<Item: Into<u64>>,
) -> PyResult<Bound<'_, PyList>> {
    list(py, ints(py, numbers.into_iter().map(Into::into))?)
}

pub fn vertex_list<'py>(py: Python<'py>, vertices: &[u32]) -> PyResult<Bound<'py, PyList>> {
    int_list(py, vertices.iter().copied())
}

/// Writes each permutation as a list of cycles.
pub fn cycle_lists<'a, 'py>(
    py: Python<'py>,
    permutations: impl IntoIterator<Item = &'a Permutation>,
) -> PyResult<Bound<'py, PyList>> {
    let cycles = |one: &Permutation| {
        let mut moved = ints(py, one.cycles().flatten().map(u64::from))?;
        list(py, one.cycles().map(|cycle| list(py, moved.by_ref().take(cycle.len()))))
    };
    list(py, permutations.into_iter().map(cycles))
}

pub fn bytes<'py>(py: Python<'py>, content: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, content.len(), |room| {
        room.copy_from_slice(content);
        Ok(())
    })
}
