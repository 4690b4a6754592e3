//! What a terrain can be asked about itself.

use std::ops::ControlFlow;
use std::sync::OnceLock;

use fearless_simd::dispatch;
use ndarray::Array2;
use sunslope_geometry::{Length, OutOfRange, Surface};

use super::model::Terrain;
use super::survey::{Detail, Survey};
use crate::grid::{Patch, TILE_SIDE};
use crate::horizon::Tracer;
use crate::lanes::{BLOCK_ROWS, Lanes, narrowed};
use crate::limits::HEIGHT;
use crate::workers::{Progress, for_each};
use crate::{Error, Viewshed};

impl Terrain {
    /// The DEM's slope and its aspect, in degrees. Level cells face north; cells that are not computed are NaN.
    ///
    /// # Errors
    /// If a cell is not on the Earth.
    pub fn slope_and_aspect(&self) -> Result<(Array2<f32>, Array2<f32>), Error> {
        let mut slope = Array2::from_elem(self.region.shape(), f32::NAN);
        let mut aspect = slope.clone();
        for patch in Patch::covering(&self.grid, &self.region) {
            let mut blocks = Vec::new();
            self.add_blocks(&patch, &patch.region.intersection(&self.region), Detail::Elevations, &mut blocks)?;
            for block in &blocks {
                let (ground, mut east, mut north) = (patch.ground_under(block)?, Lanes::ZERO, Lanes::ZERO);
                dispatch!(self.level, simd => for down in 0..BLOCK_ROWS {
                    let places = ground.places_from(simd, block.row + down, block.column);
                    let [to_east, to_north] = self.gradients(simd, &places, block.row + down, block.column);
                    east.set_row(down, narrowed(to_east));
                    north.set_row(down, narrowed(to_north));
                });
                for (row, column) in block.computed_cells() {
                    let gradient = [&east, &north].map(|lanes| lanes.at(row, column).into());
                    let surface = Surface::from_gradient(gradient).unwrap_or(Surface::LEVEL);
                    slope[self.in_layers(row, column)] = surface.slope().degrees() as f32;
                    aspect[self.in_layers(row, column)] = surface.aspect().degrees() as f32;
                }
            }
        }
        Ok((slope, aspect))
    }

    /// The sky seen from `height` above the centre of a cell, whether or not the mask holds it.
    ///
    /// # Errors
    /// If the cell is outside [`region`](Self::region) or has no elevation, or the height is above 10,000 m.
    pub fn viewshed(&self, row: usize, column: usize, height: Length) -> Result<Viewshed, Error> {
        let height = OutOfRange::check("height", height.metres(), HEIGHT, " m")?;
        if !self.region.contains(row, column) {
            return Err(Error::Outside { row, column });
        }
        if self.relief.elevation(row, column).is_nan() {
            return Err(Error::VoidCell { row, column });
        }
        let (cell, horizon) = self.survey_cell(row, column, height as f32)?;
        Ok(Viewshed {
            cell,
            horizon,
            conventions: self.conventions,
            row_and_column: Some((row, column)),
            placed: None,
            sun_rays: Vec::new(),
        })
    }

    /// Traces all horizons now and keeps them, so that later jobs skip the search. That takes 4 bytes for each
    /// computed cell and direction, and 37 more for each cell.
    ///
    /// `progress` is as in [`Job::progress`](crate::Job::progress).
    ///
    /// # Errors
    /// If `progress` cancels, a cell is not on the Earth, or saved horizons cannot be read.
    pub fn prepare(&mut self, progress: impl Fn(f64) -> ControlFlow<()> + Sync) -> Result<(), Error> {
        if !self.prepared.is_empty() {
            return Ok(());
        }
        let tiles = self.region.split(TILE_SIDE);
        let surveys = vec![OnceLock::new(); tiles.len()];
        let progress = Progress::new(&progress, tiles.len() as u64);
        for_each(tiles.len(), Tracer::default, |index, tracer| {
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
