use std::path::PathBuf;

use sunslope_files::output::{Existing, PendingFile, commit_all};
use sunslope_raster::Layout;
use sunslope_viewshed::{Interval, Quantity};

use super::figures::Figures;
use super::netcdf::Description;
use super::output::Output;
use super::raster_file::{RasterFile, RasterOptions};
use super::summary::{MapSummary, Tally};
use crate::error::Error;
use crate::lighting::Lighting;
use crate::monitor::Monitor;
use crate::setters::setters;
use crate::terrain::TerrainSource;
use crate::warning::WarningKind;

/// Writes a folder of maps: a raster for each [`Output`], with a band for each interval.
#[derive(Debug, Clone)]
pub struct MapJob {
    folder: PathBuf,
    outputs: Vec<Output>,
    rasters: RasterOptions,
}

impl MapJob {
    /// A job that writes the [usual](Output::usual) maps into this folder, as GeoTIFF.
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into(), outputs: Vec::new(), rasters: RasterOptions::default() }
    }

    setters! {
        /// With these maps, unless there are none.
        with_outputs(outputs: Vec<Output>);
        /// With this way of writing rasters.
        with_rasters(rasters: RasterOptions);
    }

    /// Maps the light over the terrain.
    ///
    /// # Errors
    /// If a name is taken, a file cannot be read or written, the smallest window does not fit the memory budget,
    /// reflected light is asked of a terrain with no albedo, or the monitor cancels.
    pub fn run(
        &self,
        terrain: &TerrainSource,
        lighting: &Lighting,
        monitor: &Monitor<'_>,
    ) -> Result<MapSummary, Error> {
        let (tally, outputs, existing) =
            (Tally::start(), Output::settle(&self.outputs, terrain, lighting)?, self.rasters.existing);
        let (grid, insolation) = (terrain.dem().grid(), lighting.insolation());
        let band_names = |output| match output {
            Output::Skyview => vec!["sky view"],
            _ => insolation.intervals().iter().map(Interval::label).collect(),
        };
        let create = |&output: &Output| {
            let layout = Layout::new(grid, band_names(output)).with_unit(unit_of(output, lighting));
            let description = Description::of_map(output, lighting);
            Ok((
                output,
                RasterFile::create(&output.path_in(&self.folder), layout, description, self.rasters, terrain, monitor)?,
            ))
        };
        let files =
            outputs.iter().filter(|output| output.is_raster()).map(create).collect::<Result<Vec<_>, Error>>()?;
        // A taken name is refused before the work.
        for figure in outputs.iter().filter(|output| !output.is_raster()) {
            PendingFile::create(figure.path_in(&self.folder), existing)?;
        }
        let figures = Figures::new(&outputs, grid, lighting);
        self.warn_of_leftovers(&outputs, monitor);

        let summarised = files.first().map_or(Output::Global, |(output, _)| *output);
        let quantities: Vec<_> = outputs.iter().map(|output| output.quantity()).collect();
        let windows = terrain.stream(Some(insolation), &quantities, monitor, |tile| {
            if tile.quantity == summarised.quantity() {
                tally.add(tile.values);
            }
            if tile.quantity == Quantity::Global {
                figures.add(tile);
            }
            files
                .iter()
                .filter(|(output, _)| output.quantity() == tile.quantity)
                .try_for_each(|(_, file)| file.write(tile))
        })?;

        let parameters = [terrain.parameters(), lighting.parameters(), terrain.surface_parameters()].concat();
        let mut finished = Vec::new();
        for (_, file) in files {
            finished.extend(file.finish(parameters.clone())?);
        }
        finished.extend(terrain.on_its_threads(monitor, || figures.write(&self.folder, existing))?);
        commit_all(finished)?;
        let is_radiation = Quantity::RADIATION.contains(&summarised.quantity());
        let unit = if is_radiation { insolation.unit().to_string() } else { unit_of(summarised, lighting).to_owned() };
        let (rows, columns) = grid.shape();
        let (path, quantity, bands) = (self.folder.clone(), summarised.name(), band_names(summarised).len());
        Ok(MapSummary { path, rows, columns, bands, windows, quantity, unit, ..tally.finish() })
    }

    /// A run that replaces another leaves those of its maps that it does not write itself.
    fn warn_of_leftovers(&self, outputs: &[Output], monitor: &Monitor<'_>) {
        let others = Output::ALL.iter().filter(|output| !outputs.contains(output));
        let mut left = others.map(|output| output.path_in(&self.folder)).filter(|path| path.exists());
        if let Some(first) = left.next().filter(|_| self.rasters.existing == Existing::Overwrite) {
            monitor.warn(first.as_path(), WarningKind::Leftovers { others: left.count() });
        }
    }
}

/// In ASCII, since not every program that reads a raster knows UTF-8.
fn unit_of(output: Output, lighting: &Lighting) -> &'static str {
    match output {
        Output::Duration if !lighting.is_instant() => "h",
        Output::Duration | Output::Skyview => "fraction",
        _ => lighting.insolation().unit().ascii_symbol(),
    }
}
