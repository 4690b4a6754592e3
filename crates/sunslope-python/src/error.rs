//! The libraries' errors as Python's exceptions.

use std::any::Any;
use std::fmt::Display;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use sunslope::{files, run};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// An `OSError` for what the system refused, and a `ValueError` for all else.
#[derive(Debug)]
pub(crate) struct Failure(PyErr);

impl<E: std::error::Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        let any: &dyn Any = &error;
        if let Some(raised) = any.downcast_ref::<PyErr>() {
            return Self(Python::attach(|py| raised.clone_ref(py)));
        }
        let of_file = any.downcast_ref::<files::Error>().map(|error| run::Error::from(error.clone()).kind());
        match of_file.or(any.downcast_ref().map(run::Error::kind)) {
            Some(run::ErrorKind::System(kind)) => Self(std::io::Error::new(kind, error.to_string()).into()),
            _ => invalid(error),
        }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

/// The libraries spell a setting as its keyword, in backticks, so their messages need no change.
pub(crate) fn invalid(message: impl Display) -> Failure {
    Failure(PyValueError::new_err(message.to_string()))
}
