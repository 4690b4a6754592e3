//! A DEM and the rasters that go with it, read whole or window by window.

mod aspect_north;
mod budget;
mod extent;
mod files;
mod open;
mod reading;
mod source;
mod stream;
mod surroundings;
mod viewsheds;

pub use aspect_north::AspectNorth;
pub use files::{Albedo, TerrainFiles};
pub use source::TerrainSource;
pub(crate) use {
    budget::{DEFAULT_MEMORY, PROGRAM_BYTES, on_threads},
    extent::Extent,
    viewsheds::Standpoint,
};
