//! A DEM with its place on the Earth and the options of the search.

mod almanac;
mod block;
mod builder;
mod grid;
mod patch;
mod preset;
mod survey;

use std::ops::ControlFlow;
use std::sync::{Arc, OnceLock};

use fearless_simd::Level;
use ndarray::{Array2, ArrayView2};
use num_traits::AsPrimitive;
use sunslope_geometry::{Length, Surface};

pub(crate) use almanac::Almanac;
pub(crate) use block::{Block, Cell};
pub use builder::TerrainBuilder;
pub use grid::{Grid, Region, Window};
pub use preset::Preset;
pub(crate) use survey::{Detail, Survey};

use crate::horizon::{Relief, Search, Tracer};
use crate::workers::{Progress, for_each};
use crate::{Error, HorizonSource, Job, Tile, Viewshed, Warning};

/// Which way the receiving surfaces face.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Orientation {
    /// The ground's own slope and aspect, by Horn's method.
    #[default]
    Dem,
    /// Level, like a pyranometer.
    Flat,
    /// No correction for the angle of incidence, as for a tracker or leaves that face every way.
    None,
    /// One slope and aspect everywhere.
    Constant(Surface),
}

/// What is known about each computed cell beside its elevation.
#[derive(Debug, Clone, Default)]
struct Layers {
    mask: Option<Array2<bool>>,
    orientation: Orientation,
    surfaces: Option<[Array2<f32>; 2]>,
    albedo: f32,
    albedo_grid: Option<Array2<f32>>,
}

/// A DEM that is ready to be asked for horizons, viewsheds and insolation.
#[derive(Clone)]
pub struct Terrain {
    grid: Grid,
    region: Region,
    relief: Relief,
    search: Search,
    layers: Layers,
    saved: Option<Arc<dyn HorizonSource>>,
    pub(crate) almanac: Almanac,
    /// One survey for each tile, or none.
    pub(crate) prepared: Vec<Survey>,
    pub(crate) level: Level,
}

impl Terrain {
    /// Fu and Rich's number of horizon directions.
    pub const DEFAULT_DIRECTIONS: usize = 32;

    /// Terrain with the default options, from elevations in metres. NaN is no data, and so is a filler such as
    /// -9999, with a [warning](Self::warnings).
    ///
    /// # Errors
    /// As [`TerrainBuilder::build`].
    pub fn new<T: AsPrimitive<f32>>(grid: &Grid, dem: ArrayView2<'_, T>) -> Result<Self, Error> {
        Self::builder(grid, dem).build()
    }

    /// Terrain with options.
    pub fn builder<'a, T: AsPrimitive<f32>>(grid: &Grid, dem: ArrayView2<'a, T>) -> TerrainBuilder<'a, T> {
        TerrainBuilder::new(grid, dem)
    }

    /// The cells that get results.
    pub const fn region(&self) -> &Region {
        &self.region
    }

    /// The number of horizon directions.
    pub const fn directions(&self) -> usize {
        self.search.directions
    }

    /// What to tell the user before mapping it: doubtful elevations, and whether it is too large for an unoptimised
    /// build.
    pub fn warnings(&self) -> Vec<Warning> {
        self.warnings_for(0)
    }

    pub(crate) fn warnings_for(&self, intervals: usize) -> Vec<Warning> {
        let slow = Warning::of_effort(self.region.shape(), self.directions() + intervals);
        self.relief.screen.doubts().map(Warning::Elevation).chain(slow).collect()
    }

    /// The job that maps [`Quantity::Horizon`](crate::Quantity::Horizon).
    pub fn horizons(&self) -> Job<'_> {
        Job::new(self, None)
    }

    /// The DEM's slope and its aspect, in degrees. Level cells face north; cells that are not computed are NaN.
    ///
    /// # Errors
    /// If a cell is not on the Earth.
    pub fn slope_and_aspect(&self) -> Result<(Array2<f32>, Array2<f32>), Error> {
        let mut slope = Array2::from_elem(self.region.shape(), f32::NAN);
        let mut aspect = slope.clone();
        self.for_each_surface(&self.region, |row, column, surface| {
            let index = [row - self.region.start().0, column - self.region.start().1];
            slope[index] = surface.slope().degrees() as f32;
            aspect[index] = surface.aspect().degrees() as f32;
        })?;
        Ok((slope, aspect))
    }

    /// The sky seen from `height` above the centre of a cell, whether or not the mask holds it.
    ///
    /// # Errors
    /// If the cell is outside [`region`](Self::region) or has no elevation, or the height is above 10,000 m.
    pub fn viewshed(&self, row: usize, column: usize, height: Length) -> Result<Viewshed, Error> {
        let height = sunslope_geometry::OutOfRange::check("height", height.metres(), crate::limits::HEIGHT, " m")?;
        if !self.region.contains(row, column) {
            return Err(Error::Outside { row, column });
        }
        if self.relief.elevation(row, column).is_nan() {
            return Err(Error::VoidCell { row, column });
        }
        let (cell, horizon) = self.survey_cell(row, column, height as f32)?;
        Ok(Viewshed { cell, horizon, almanac: self.almanac })
    }

    /// Traces all horizons now and keeps them, so that later jobs skip the search. That takes 4 bytes for each
    /// computed cell and direction, and 36 more for each cell.
    ///
    /// `progress` is as in [`Job::progress`].
    ///
    /// # Errors
    /// If `progress` cancels, a cell is not on the Earth, or saved horizons cannot be read.
    pub fn prepare(&mut self, progress: impl Fn(f64) -> ControlFlow<()> + Sync) -> Result<(), Error> {
        if !self.prepared.is_empty() {
            return Ok(());
        }
        let tiles = self.region.split(Tile::SIDE);
        let surveys = vec![OnceLock::new(); tiles.len()];
        let progress = Progress::new(&progress, tiles.len() as u64);
        for_each(tiles.len(), |index, tracer: &mut Tracer| {
            let mut survey = Survey::default();
            self.survey(&tiles[index], Detail::Everything, tracer, &mut survey)?;
            survey.horizons.shrink_to_fit();
            surveys[index].get_or_init(|| survey);
            progress.advance(1)
        })?;
        self.prepared = surveys.into_iter().filter_map(OnceLock::into_inner).collect();
        Ok(())
    }
}

impl std::fmt::Debug for Terrain {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Terrain").field("region", &self.region).field("search", &self.search).finish_non_exhaustive()
    }
}
