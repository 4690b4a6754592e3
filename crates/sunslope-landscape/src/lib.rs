#![doc = include_str!("../README.md")]

mod error;
mod landscape;
mod record;
mod split;
mod station;
mod warning;

pub use {
    ndarray, sunslope_geometry as geometry, sunslope_transmittance as transmittance, sunslope_viewshed as viewshed,
};

pub use error::Error;
pub use landscape::Landscape;
pub use record::{OpenDay, Record, Step};
pub use station::Station;
pub use warning::Warning;
