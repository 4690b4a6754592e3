#![doc = include_str!("../README.md")]

mod differences;
mod error;
mod estimator;
mod factors;
mod hillslope;
mod table;
mod toposhade;
mod toposhade_fit;

pub use sunslope_geometry as geometry;

pub use differences::Differences;
pub use error::Error;
pub use estimator::{Estimator, Observation};
pub use factors::{FactorDay, Factors};
pub use hillslope::{DayPart, Hillslope, Potential, SlopeDay, Spell};
pub use table::FactorTable;
pub use toposhade::Toposhade;
