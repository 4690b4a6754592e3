#![doc = include_str!("../README.md")]

pub mod chart;
pub mod image;
pub mod picture;

pub use sunslope_files::{Error, ErrorKind, output};
pub use {ndarray, sunslope_geometry as geometry, sunslope_raster as raster};
