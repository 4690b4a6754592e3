use std::path::PathBuf;

use sunslope_files::output::commit_all;
use sunslope_raster::horizons;
use sunslope_viewshed::Quantity;

use super::raster_file::{RasterFile, RasterFormat, RasterOptions};
use super::summary::{MapSummary, Tally};
use crate::error::Error;
use crate::monitor::Monitor;
use crate::setters::setters;
use crate::terrain::TerrainSource;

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
    /// A job that writes this file. A name that ends in `.asc` chooses ESRI ASCII grids.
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
        let is_ascii = self.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("asc"));
        let options = if is_ascii { self.rasters.with_format(RasterFormat::EsriAscii) } else { self.rasters };
        let layout = horizons::layout(dem.grid(), search.directions);
        let file = RasterFile::create(&self.path, layout, options, terrain, monitor)?;
        let (windows, identity) = std::thread::scope(|scope| {
            // The DEM's fingerprint is taken while the first window is being read.
            let identity = scope.spawn(|| horizons::metadata(dem, search.preset, search.max_distance));
            let windows = terrain.stream(None, &[Quantity::Horizon], monitor, |tile| {
                tally.add(tile.values);
                file.write(tile)
            });
            (windows, identity.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        });
        let windows = windows?;
        commit_all(file.finish([terrain.parameters(), identity?].concat())?)?;
        let ((rows, columns), path, unit) = (dem.grid().shape(), self.path.clone(), "degrees".to_owned());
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
