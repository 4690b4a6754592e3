#![doc = include_str!("../README.md")]

pub use sunslope_files::{Error, ErrorKind, output, text};
pub use sunslope_plot::{chart, image, picture};
pub use sunslope_raster::{self as raster, crs, horizons, points, solarimg};
pub use sunslope_weather::{self as weather, calibration, drv};
