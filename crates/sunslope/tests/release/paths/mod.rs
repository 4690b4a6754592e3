use super::root;

mod geometry;
mod io_files;
mod io_plot;
mod io_raster;
mod io_weather;
mod landscape;
mod monthly;
mod slope_factor;
mod traits;
mod transmittance;
mod viewshed;
