#![doc = include_str!("../README.md")]

pub mod archive;
#[doc(hidden)]
pub mod binary;
mod error;
#[doc(hidden)]
pub mod json;
pub mod output;
pub mod text;

pub use error::{Error, ErrorKind};
pub use sunslope_geometry::Setting;
