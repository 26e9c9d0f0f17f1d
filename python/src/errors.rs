//! The library's errors as Python exceptions.

use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::{PyErr, PyResult, import_exception};
use std::collections::TryReserveError;
use vsep::{Error, GraphError, KeyError, Limit, Status, SymmetryError};

import_exception!(vsep._errors, BudgetError);
import_exception!(vsep._errors, LimitError);
import_exception!(vsep._errors, SetNotKept);

/// The name of a limit in `Group.status` and `LimitError.limit`.
pub fn limit_name(limit: Limit) -> &'static str {
    match limit {
        Limit::Nodes => "max_nodes",
        Limit::Work => "max_work",
        // The other cause of a cancel is a signal, whose own exception takes precedence.
        Limit::Cancelled => "timeout",
        Limit::StoreFull => "store_full",
        _ => "stopped",
    }
}

pub trait Exception {
    fn into_exception(self) -> PyErr;
}

pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Exception> OrRaise<T> for Result<T, E> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(E::into_exception)
    }
}

impl Exception for PyErr {
    fn into_exception(self) -> PyErr {
        self
    }
}

impl Exception for Error {
    fn into_exception(self) -> PyErr {
        match self {
            Self::BudgetTooSmall { given, minimum, .. } => BudgetError::new_err((given, minimum)),
            Self::Stopped(limit) => LimitError::new_err((limit_name(limit),)),
            _ => PyMemoryError::new_err(self.to_string()),
        }
    }
}

impl Exception for GraphError {
    fn into_exception(self) -> PyErr {
        match self {
            Self::OutOfMemory => PyMemoryError::new_err(self.to_string()),
            Self::Stopped(limit) => Error::Stopped(limit).into_exception(),
            _ => PyValueError::new_err(self.to_string()),
        }
    }
}

impl Exception for SymmetryError {
    fn into_exception(self) -> PyErr {
        match self {
            Self::Solver(error) => error.into_exception(),
            Self::Graph(error) => error.into_exception(),
            Self::SetNotKept { inside, outside, .. } => SetNotKept::new_err((inside, outside)),
            Self::Unproven(Status::Stopped(limit)) => Error::Stopped(limit).into_exception(),
            Self::Unproven(_) => LimitError::new_err(("heuristic",)),
            _ => PyValueError::new_err(self.to_string()),
        }
    }
}

impl Exception for KeyError {
    fn into_exception(self) -> PyErr {
        match self {
            Self::Graph(error) => error.into_exception(),
            Self::OutOfMemory => PyMemoryError::new_err(self.to_string()),
            _ => PyValueError::new_err(self.to_string()),
        }
    }
}

impl Exception for TryReserveError {
    fn into_exception(self) -> PyErr {
        PyMemoryError::new_err(self.to_string())
    }
}
