//! A DEM and the rasters that go with it, read whole or window by window.

mod budget;
mod files;
mod open;
mod source;
mod stream;
mod viewsheds;

pub use files::{Albedo, TerrainFiles};
pub use source::TerrainSource;
pub(crate) use {budget::DEFAULT_MEMORY, viewsheds::Standpoint};
