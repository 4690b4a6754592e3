//! Runs the kernels over a terrain, tile by tile.

mod pass;
mod results;
mod run;

pub use results::{Maps, Quantity, Tile};
pub use run::Job;
