//! A DEM with its place on the Earth and the options of the search.

mod builder;
mod cells;
mod model;
mod queries;
mod survey;
mod surveying;
mod warnings;

pub use builder::TerrainBuilder;
pub use model::{Orientation, Terrain};
pub(crate) use survey::{Detail, Survey};
