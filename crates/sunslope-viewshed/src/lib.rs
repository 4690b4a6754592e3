#![doc = include_str!("../README.md")]

mod error;
mod horizon;
mod insolation;
mod job;
mod lanes;
mod layer;
pub mod limits;
mod measure;
mod period;
mod sky;
mod terrain;
mod viewshed;
mod warning;
mod workers;

pub use {ndarray, num_traits, sunslope_geometry as geometry};

pub use error::{BoxedError, Error};
pub use horizon::HorizonSource;
pub use insolation::{DaySky, Insolation, Totals};
pub use job::{Job, Maps, Quantity, Tile};
pub use layer::Layer;
pub use period::{Interval, Period};
pub use sky::{Atmosphere, DiffuseModel, HalfYear, Sky, SkyImage, SkySector, Skymap, SunSector, Sunmap};
pub use terrain::{Grid, Orientation, Preset, Region, Terrain, TerrainBuilder, Window};
pub use viewshed::Viewshed;
pub use warning::Warning;
