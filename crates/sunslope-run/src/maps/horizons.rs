use std::path::PathBuf;

use ndarray::Array2;
use sunslope_files::output::commit_all;
use sunslope_raster::horizons;
use sunslope_viewshed::Quantity;

use super::netcdf::Description;
use super::raster_file::{RasterFile, RasterFormat, RasterOptions};
use super::summary::{MapSummary, Tally};
use crate::error::Error;
use crate::monitor::Monitor;
use crate::setters::setters;
use crate::terrain::{Extent, TerrainSource};

/// Writes each cell's horizon angles in degrees, with a band for each direction clockwise from north.
///
/// As a GeoTIFF, the file can replace the search in later jobs, by
/// [`TerrainFiles::with_horizons`](crate::TerrainFiles::with_horizons).
#[derive(Debug, Clone)]
pub struct HorizonJob {
    path: PathBuf,
    rasters: RasterOptions,
}

impl HorizonJob {
    /// A job that writes this file. A name that ends in `.asc` chooses ESRI ASCII grids, and one in `.nc` NetCDF.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), rasters: RasterOptions::default() }
    }

    setters! {
        /// With this way of writing rasters.
        with_rasters(rasters: RasterOptions);
    }

    /// Traces the terrain's horizons.
    ///
    /// # Errors
    /// As [`MapJob::run`](crate::MapJob::run).
    pub fn run(&self, terrain: &TerrainSource, monitor: &Monitor<'_>) -> Result<MapSummary, Error> {
        let (tally, dem, search) = (Tally::start(), terrain.dem(), terrain.search);
        let options = match self.path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("asc") => self.rasters.with_format(RasterFormat::EsriAscii),
            Some("nc") => self.rasters.with_format(RasterFormat::Netcdf),
            _ => self.rasters,
        };
        let written =
            if options.format == RasterFormat::Netcdf { self.path.with_extension("nc") } else { self.path.clone() };
        let layout = horizons::layout(dem.grid(), search.directions);
        let file = RasterFile::create(&self.path, layout, Description::of_horizons(), options, terrain, monitor)?;
        let (windows, identity) = std::thread::scope(|scope| {
            // The DEM's fingerprint is taken beside the search, once the first window has been read.
            let (has_started, start) = std::sync::mpsc::sync_channel::<Option<Array2<f32>>>(1);
            let identity = scope.spawn(move || match start.recv() {
                Ok(Some(whole)) => Ok(horizons::metadata_of(whole.view(), search.preset, search.max_distance)),
                Ok(None) => horizons::metadata(dem, search.preset, search.max_distance),
                Err(_) => Ok(Vec::new()),
            });
            let hand_on = |whole| drop(has_started.try_send(Some(whole)));
            let extent = Extent { whole_dem: Some(&hand_on), ..Extent::default() };
            let windows = terrain.stream_within(extent, None, &[Quantity::Horizon], monitor, |tile| {
                has_started.try_send(None).ok();
                tally.add(tile.values);
                file.write(tile)
            });
            drop(has_started);
            (windows, identity.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        let windows = windows?;
        commit_all(file.finish([terrain.parameters(), identity?].concat())?)?;
        let ((rows, columns), path, unit) = (dem.grid().shape(), written, "degrees".to_owned());
        Ok(MapSummary {
            path,
            rows,
            columns,
            bands: search.directions,
            windows,
            quantity: "horizon",
            unit,
            ..tally.finish()
        })
    }
}
