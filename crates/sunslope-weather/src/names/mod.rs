//! The names that people give to columns.

mod label;
mod usual;
pub(crate) mod words;

pub(crate) use label::{Label, SUBJECTS, split_brackets};
pub(crate) use usual::{Usual, usual};
