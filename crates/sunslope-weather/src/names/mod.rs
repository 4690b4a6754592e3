//! The names that people give to columns.

mod label;
mod usual;
pub(crate) mod words;

pub(crate) use label::{Label, split_brackets};
pub(crate) use usual::{Usual, usual};
pub(crate) use words::SUBJECTS;
