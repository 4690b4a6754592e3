//! The terrain of the monthly model, a strip of rows at a time. The model casts no shade, so a strip needs no halo
//! beyond the row on each side that gives its slopes.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use ndarray::{Array2, Axis};
use sunslope_geometry::{Georeference, Latitude, Setting};
use sunslope_monthly::{SlopeUnit, Terrain};
use sunslope_raster::{Dem, Raster, TILE_SIZE};
use sunslope_viewshed::{Layer, Warning};

use super::ground::{MonthlyGround, MonthlySlopes};
use crate::error::{Error, InFile};
use crate::monitor::Monitor;
use crate::terrain::AspectNorth;

/// Three grids, the model's terrain, a month's maps in two units, and the year's.
const BYTES_PER_CELL: u64 = 12 + 16 + 24 + 12;
const PROGRAM_BYTES: u64 = 20_000_000;
/// Smaller strips would spend their time on the sun, which is worked out for each.
const FEWEST_CELLS: usize = 100_000;

pub(super) enum Cells {
    Dem(Box<Dem>),
    Raster { raster: Box<Raster>, factor: f32 },
    Loaded(Array2<f32>),
    Constant { shape: (usize, usize), value: f32 },
}

pub(super) enum Slopes {
    Derived(Arc<dyn Georeference>),
    Grids { slope: Cells, unit: SlopeUnit, aspect: Cells, north: AspectNorth },
}

pub(super) struct Strips {
    /// The files, for an error.
    pub(super) name: PathBuf,
    pub(super) elevation: Cells,
    pub(super) latitude: Latitude,
    slopes: Slopes,
    rows: usize,
}

/// Some rows of the grid, and the terrain that holds them.
pub(super) struct Strip {
    pub(super) rows: Range<usize>,
    /// The rows that the terrain has before them.
    pub(super) margin: usize,
    /// `None` if no cell has data.
    pub(super) terrain: Option<Terrain>,
}

impl Cells {
    pub(super) fn dem(&self) -> Option<&Dem> {
        if let Self::Dem(dem) = self { Some(dem) } else { None }
    }

    pub(super) fn shape(&self) -> (usize, usize) {
        match self {
            Self::Dem(dem) => dem.grid().shape(),
            Self::Raster { raster, .. } => raster.grid().shape(),
            Self::Loaded(values) => values.dim(),
            Self::Constant { shape, .. } => *shape,
        }
    }

    fn read(&self, rows: Range<usize>) -> Result<Array2<f32>, Error> {
        let columns = self.shape().1;
        Ok(match self {
            Self::Dem(dem) => dem.read_window(rows, 0..columns)?,
            Self::Raster { raster, factor } => raster.read_window(0, rows, 0..columns)? * *factor,
            Self::Loaded(values) => values.slice_axis(Axis(0), rows.into()).to_owned(),
            Self::Constant { value, .. } => Array2::from_elem((rows.len(), columns), *value),
        })
    }

    fn loaded_bytes(&self) -> u64 {
        let held = self.raster().map_or(0, Raster::held_bytes);
        (if let Self::Loaded(values) = self { size_of::<f32>() * values.len() } else { held }) as u64
    }

    fn raster(&self) -> Option<&Raster> {
        if let Self::Raster { raster, .. } = self { Some(raster) } else { self.dem().map(Dem::raster) }
    }
}

impl Strips {
    pub(super) fn new(
        name: PathBuf,
        elevation: Cells,
        slopes: Slopes,
        latitude: Latitude,
        memory: u64,
    ) -> Result<Self, Error> {
        let (all_rows, columns) = elevation.shape();
        let rows = FEWEST_CELLS.div_ceil(columns).next_multiple_of(TILE_SIZE);
        let loaded = match &slopes {
            Slopes::Grids { slope, aspect, .. } => slope.loaded_bytes() + aspect.loaded_bytes(),
            Slopes::Derived(_) => 0,
        };
        let needed =
            PROGRAM_BYTES + elevation.loaded_bytes() + loaded + BYTES_PER_CELL * (rows.min(all_rows) * columns) as u64;
        if needed > memory {
            let (megabytes, setting) = (needed.div_ceil(1_000_000), Setting::Memory);
            let message =
                format!("needs {megabytes} MB, which is more than {setting} allows; raise {setting}, or crop the grid");
            return Err(Error::of_input(message).in_file(name.as_path()));
        }
        Ok(Self { name, elevation, latitude, slopes, rows })
    }

    /// From the first row to the last, each starting on a tile of the GeoTIFFs that are written.
    pub(super) fn iter(&self, monitor: &Monitor<'_>) -> impl Iterator<Item = Result<Strip, Error>> {
        let all_rows = self.elevation.shape().0;
        (0..all_rows).step_by(self.rows).map(move |first| {
            let strip = self.read(first..all_rows.min(first + self.rows), monitor);
            self.elevation.dem().into_iter().for_each(|dem| monitor.warn_all(dem.raster().path(), dem.warnings()));
            strip
        })
    }

    fn read(&self, rows: Range<usize>, monitor: &Monitor<'_>) -> Result<Strip, Error> {
        let all_rows = self.elevation.shape().0;
        let read = rows.start.saturating_sub(1)..all_rows.min(rows.end + 1);
        let metres = self.elevation.read(read.clone())?;
        let ground =
            |georeference| MonthlyGround { metres: metres.view(), georeference, first_row: read.start, all_rows };
        let mut terrain = match &self.slopes {
            Slopes::Derived(georeference) => ground(&**georeference).terrain(None),
            &Slopes::Grids { ref slope, unit, ref aspect, north } => {
                let (slope, aspect) = (slope.read(read.clone())?, aspect.read(read.clone())?);
                match self.elevation.dem() {
                    Some(dem) => ground(dem.georeference()).terrain(Some(MonthlySlopes::new(
                        slope.view(),
                        unit,
                        aspect.view(),
                        north,
                    ))),
                    // With no size to its cells, a grid has no slopes of its own to compare with.
                    None => Terrain::from_grids(self.latitude, metres.view(), slope.view(), unit, aspect.view())
                        .map(|terrain| (terrain, Vec::new())),
                }
            }
        };
        if let Err(sunslope_monthly::Error::Cell { row, .. }) = &mut terrain {
            *row += read.start;
        }
        let terrain = match terrain {
            Err(sunslope_monthly::Error::NoData) => None,
            outcome => {
                let (terrain, doubts) = outcome.in_file(self.name.as_path())?;
                for doubt in doubts {
                    self.file_of(doubt.layer())
                        .into_iter()
                        .for_each(|file| monitor.warn(file, Warning::Terrain(doubt)));
                }
                Some(terrain)
            }
        };
        Ok(Strip { margin: rows.start - read.start, rows, terrain })
    }

    /// `None` for a slope or an aspect that is one number.
    fn file_of(&self, layer: Layer) -> Option<&Path> {
        let cells = match (layer, &self.slopes) {
            (Layer::Slope, Slopes::Grids { slope, .. }) => slope,
            (Layer::Aspect, Slopes::Grids { aspect, .. }) => aspect,
            _ => &self.elevation,
        };
        (!matches!(cells, Cells::Constant { .. })).then(|| cells.raster().map_or(self.name.as_path(), Raster::path))
    }
}
