#![doc = include_str!("../README.md")]

mod error;
mod reading;
mod series;

pub use sunslope_geometry as geometry;

pub use error::Error;
pub use reading::{Reading, Shade};
pub use series::RadiationSeries;
