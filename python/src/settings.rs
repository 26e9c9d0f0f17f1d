//! The settings of one call.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::time::Duration;
use vsep::{Algorithm, Config, OnFull, Scheme};

const ALGORITHMS: [(&str, Algorithm); 4] = [
    ("exact", Algorithm::Exact),
    ("orb", Algorithm::Orb),
    ("sch", Algorithm::Sch),
    ("auto", Algorithm::Auto),
];
const POLICIES: [(&str, OnFull); 3] =
    [("heuristic", OnFull::Heuristic), ("exact", OnFull::Exact), ("fail", OnFull::Fail)];

/// A solver's config and a timeout. `None` is the library's default.
#[pyclass(frozen, module = "vsep._native")]
pub struct Settings {
    pub config: Config,
    pub timeout: Option<Duration>,
}

#[pymethods]
impl Settings {
    #[new]
    #[pyo3(signature = (
        *, memory=None, timeout=None, max_nodes=None, max_work=None, threads=None, algorithm=None,
        on_full=None, seed=None, error_bits=None
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn new(
        memory: Option<usize>,
        timeout: Option<f64>,
        max_nodes: Option<u64>,
        max_work: Option<u64>,
        threads: Option<u16>,
        algorithm: Option<&str>,
        on_full: Option<&str>,
        seed: Option<u64>,
        error_bits: Option<u8>,
    ) -> PyResult<Self> {
        let mut config = Config::new();
        config.memory = memory;
        (config.max_nodes, config.max_work) = (max_nodes, max_work);
        config.threads = match threads {
            Some(0) => cores(),
            threads => threads.unwrap_or(config.threads),
        };
        config.algorithm = choose("algorithm", algorithm, &ALGORITHMS, config.algorithm)?;
        config.on_full = choose("on_full", on_full, &POLICIES, config.on_full)?;
        config.seed = seed.unwrap_or(config.seed);
        config.error_bits = error_bits.unwrap_or(config.error_bits);
        // A time too long to represent is no limit.
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Ok(Self { config, timeout })
    }
}

pub fn scheme_numbered(number: u8) -> PyResult<Scheme> {
    match number {
        1 => Ok(Scheme::One),
        2 => Ok(Scheme::Two),
        _ => Err(PyValueError::new_err("an unknown scheme")),
    }
}

fn cores() -> u16 {
    let count = std::thread::available_parallelism().map_or(1, usize::from);
    u16::try_from(count).unwrap_or(u16::MAX)
}

fn choose<T: Copy>(
    setting: &str,
    given: Option<&str>,
    choices: &[(&str, T)],
    default: T,
) -> PyResult<T> {
    let Some(given) = given else { return Ok(default) };
    choices.iter().find(|choice| choice.0 == given).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        PyValueError::new_err(format!("{setting} must be one of {names:?}, not {given:?}"))
    })
}
