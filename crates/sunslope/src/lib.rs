#![doc = include_str!("../README.md")]

pub use sunslope_geometry as geometry;

#[cfg(any(feature = "monthly", feature = "viewshed"))]
pub use ndarray;
#[cfg(feature = "files")]
pub use sunslope_files as files;
#[cfg(feature = "hourly")]
pub use sunslope_hourly as hourly;
#[cfg(feature = "io")]
pub use sunslope_io as io;
#[cfg(feature = "landscape")]
pub use sunslope_landscape as landscape;
#[cfg(feature = "monthly")]
pub use sunslope_monthly as monthly;
#[cfg(feature = "plot")]
pub use sunslope_plot as plot;
#[cfg(feature = "raster")]
pub use sunslope_raster as raster;
#[cfg(feature = "run")]
pub use sunslope_run as run;
#[cfg(feature = "slope-factor")]
pub use sunslope_slope_factor as slope_factor;
#[cfg(feature = "transmittance")]
pub use sunslope_transmittance as transmittance;
#[cfg(feature = "viewshed")]
pub use sunslope_viewshed as viewshed;
#[cfg(feature = "weather")]
pub use sunslope_weather as weather;

#[cfg(doctest)]
mod doctests;
