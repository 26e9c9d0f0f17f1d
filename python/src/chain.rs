//! Stabilizer chains, and iterators over their elements.

use crate::convert;
use crate::errors::OrRaise;
use crate::settings::Settings;
use crate::watch::watched;
use pyo3::prelude::*;
use pyo3::types::PyList;
use std::borrow::Borrow;
use std::sync::Arc;
use vsep::{Order, StabilizerChain};

/// A base and strong generators.
#[pyclass(frozen, module = "vsep._native")]
pub struct Chain {
    chain: Arc<StabilizerChain>,
    vertex_count: usize,
}

#[pymethods]
impl Chain {
    /// `factors` are those of the group's order, if it is proven.
    #[new]
    fn new(
        vertex_count: usize,
        generators: &Bound<'_, PyAny>,
        factors: Option<&Bound<'_, PyAny>>,
        settings: &Settings,
    ) -> PyResult<Self> {
        let (py, generators) = (generators.py(), convert::permutations(generators)?);
        let factors = factors.map(convert::numbers).transpose()?;
        let chain = watched(py, settings.timeout, |watch| {
            StabilizerChain::new(
                vertex_count,
                &generators,
                factors.as_deref().map(Order::new),
                watch,
            )
        })?;
        Ok(Self { chain: Arc::new(chain), vertex_count })
    }

    fn base<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        convert::vertex_list(py, self.chain.base())
    }

    fn orbit_sizes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        convert::int_list(py, self.chain.order().factors())
    }

    fn strong_generators<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        convert::cycle_lists(py, self.chain.strong_generators())
    }

    fn contains(&self, images: &Bound<'_, PyAny>) -> PyResult<bool> {
        let (py, images) = (images.py(), convert::numbers(images)?);
        py.detach(|| self.chain.contains(&images)).or_raise()
    }

    /// The element that one choice below each of `orbit_sizes` stands for.
    fn element<'py>(&self, choices: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        let (py, mut choices) = (choices.py(), convert::numbers(choices)?.into_iter());
        let choose = |_| choices.next().unwrap_or(0) as usize;
        convert::int_list(py, py.detach(|| self.chain.random_element(choose)).or_raise()?)
    }

    fn elements(&self) -> PyResult<Elements> {
        let mut identity = Vec::new();
        identity.try_reserve_exact(self.vertex_count).or_raise()?;
        identity.extend((0..).take(self.vertex_count));
        Ok(Elements::new(vsep::Elements::after(&identity, self.chain.clone()).or_raise()?))
    }
}

/// Hides who owns the chain.
trait Advance: Send + Sync {
    fn advance(&mut self) -> Option<&[u32]>;
}

impl<C: Borrow<StabilizerChain> + Send + Sync> Advance for vsep::Elements<C> {
    fn advance(&mut self) -> Option<&[u32]> {
        vsep::Elements::advance(self)
    }
}

/// An iterator of maps, each as the list of images.
#[pyclass(module = "vsep._native")]
pub struct Elements(Box<dyn Advance>);

impl Elements {
    pub fn new(
        elements: vsep::Elements<impl Borrow<StabilizerChain> + Send + Sync + 'static>,
    ) -> Self {
        Self(Box::new(elements))
    }
}

#[pymethods]
impl Elements {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyList>>> {
        self.0.advance().map(|images| convert::vertex_list(py, images)).transpose()
    }
}
