use std::fmt;
use std::path::PathBuf;

use sunslope_geometry::Setting;
use sunslope_raster::zones::Zones;
use sunslope_viewshed::Region;

use super::means::ZoneMeans;
use crate::error::Error;
use crate::lighting::Lighting;
use crate::maps::Output;
use crate::monitor::Monitor;
use crate::setters::setters;
use crate::table_writer::TableWriter;
use crate::terrain::{Extent, TerrainSource};

/// Writes a row for each zone and interval, with the zone's mean of each [`Output`]. No map is kept, and only the cells
/// of the zones are computed.
#[derive(Debug, Clone)]
pub struct ZoneJob {
    file: PathBuf,
    column: Option<String>,
    outputs: Vec<Output>,
}

/// What a [`ZoneJob`] found in its file. It displays as a phrase.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct ZoneSummary {
    /// How many zones there are.
    pub zones: usize,
    /// The column that names them, if one does.
    pub column: Option<String>,
}

impl fmt::Display for ZoneSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} zone{}", self.zones, if self.zones == 1 { "" } else { "s" })?;
        self.column.iter().try_for_each(|column| write!(f, ", named by the column {column:?}"))
    }
}

impl ZoneJob {
    /// A job for the zones in this file, which [`Zones::open`] must be able to read.
    pub fn new(file: impl Into<PathBuf>) -> Self {
        Self { file: file.into(), column: None, outputs: Vec::new() }
    }

    setters! {
        /// With the column that names the polygons.
        with_column(column?: String);
        /// With these quantities in place of the [usual](Output::usual) ones, unless there are none.
        with_outputs(outputs: Vec<Output>);
    }

    /// Computes the means.
    ///
    /// # Errors
    /// If a file cannot be read, no zone holds a cell, the means do not fit the memory budget, the table cannot be written,
    /// or as [`MapJob::run`](crate::MapJob::run).
    pub fn run(
        &self,
        terrain: &TerrainSource,
        lighting: &Lighting,
        table: &mut TableWriter,
        monitor: &Monitor<'_>,
    ) -> Result<ZoneSummary, Error> {
        let outputs = Output::settle(&self.outputs, terrain, lighting)?;
        if outputs.contains(&Output::Histogram) || outputs == [Output::Picture] {
            return Err(Error::of_setting("a table of zones has no picture or histogram; choose a quantity"));
        }
        let (path, zones) =
            (self.file.as_path(), Zones::open(&self.file, terrain.dem().georeference(), self.column.as_deref())?);
        monitor.warn_all(path, zones.warnings().to_vec());
        zones.raster().inspect(|raster| monitor.warn_all(path, raster.warnings().to_vec()));
        let held = ZoneMeans::bytes(&zones, lighting, &outputs)
            + zones.raster().map_or(0, |raster| raster.held_bytes() as u64);
        let cure = format!("take fewer intervals or {}", Setting::Outputs);
        terrain.check_room(held, &format!("the means of {} zones", zones.names().len()), &cure)?;

        let means = ZoneMeans::new(&zones, terrain.grid(), lighting, &outputs);
        let cells = |region: &Region| Ok(zones.mask(region.rows(), region.columns())?);
        let extent = Extent { held, only: Some((path, &cells)), ..Extent::default() };
        terrain
            .stream_within(extent, Some(lighting.insolation()), &means.quantities(), monitor, |tile| means.add(tile))?;
        means.tables(monitor).try_for_each(|rows| table.append(&rows))?;
        Ok(ZoneSummary { zones: zones.names().len(), column: zones.column().map(str::to_owned) })
    }
}
