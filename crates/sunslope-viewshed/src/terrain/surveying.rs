//! Fills the survey of a tile or of one cell.

use sunslope_geometry::GroundFrame;

use super::model::Terrain;
use super::survey::{Detail, KeptShares, PatchBlocks, Survey};
use crate::block::{Block, Cell};
use crate::grid::Patch;
use crate::horizon::{Aim, SearchArea, Tracer};
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Lanes};
use crate::{Error, HorizonSource, Layer, Region};

impl Terrain {
    pub(crate) fn survey(
        &self,
        tile: &Region,
        detail: Detail,
        tracer: &mut Tracer,
        survey: &mut Survey,
    ) -> Result<(), Error> {
        let directions = self.search.directions;
        survey.blocks.clear();
        survey.patches.clear();
        (survey.directions, survey.sky_shares) = (directions, KeptShares::default());
        if !tile.rows().any(|row| tile.columns().any(|column| self.computes(row, column))) {
            return Ok(());
        }
        for patch in Patch::covering(&self.grid, tile) {
            let (cells, first) = (patch.region.intersection(tile), survey.blocks.len());
            for block in cells.cover(BLOCK_ROWS, BLOCK_COLUMNS) {
                survey.blocks.extend(self.block(&patch, &block.intersection(&cells), detail)?);
            }
            if let Some(ground) = patch.ground.filter(|_| survey.blocks.len() > first) {
                survey.patches.push(PatchBlocks { frame: ground.middle, cells, blocks: first..survey.blocks.len() });
            }
        }
        survey.horizons.resize(survey.horizons.len().max(survey.blocks.len() * directions), Lanes::default());
        self.find_horizons(self.saved.as_deref(), tile, tracer, survey)
    }

    /// One cell and its horizons, seen from `height` metres above it.
    pub(super) fn survey_cell(&self, row: usize, column: usize, height: f32) -> Result<(Cell, Vec<f32>), Error> {
        let mut cell = self.cell(&self.patch_at(row, column)?.row_of(row, column)?, column);
        cell.elevation += height;
        let (mut survey, saved) = (self.survey_of_cell(row, column, &cell)?, self.saved.as_deref());
        let cells = survey.patches[0].cells.clone();
        self.find_horizons(saved.filter(|_| height == 0.0), &cells, &mut Tracer::default(), &mut survey)?;
        Ok((cell, survey.horizons.iter().map(|lanes| lanes.at(row, column)).collect()))
    }

    /// The survey of one cell, before its horizons are found.
    pub(crate) fn survey_of_cell(&self, row: usize, column: usize, cell: &Cell) -> Result<Survey, Error> {
        let frame = self.patch_at(row, column)?.row_of(row, column)?.ground.middle;
        let mut block = Block::like(row, column, cell);
        block.set(row, column, cell);
        let mut survey = Survey::of_block(block, vec![Lanes::default(); self.search.directions]);
        survey.patches.push(PatchBlocks { frame, cells: Region::new(row..row + 1, column..column + 1), blocks: 0..1 });
        Ok(survey)
    }

    /// The horizon of each block toward one azimuth for its patch, in radians, if that has one. The ray is sampled
    /// wherever it crosses a row or a column.
    pub(crate) fn horizons_toward(
        &self,
        survey: &Survey,
        tracer: &mut Tracer,
        azimuth_at: impl Fn(&GroundFrame) -> Result<Option<f64>, Error>,
    ) -> Result<Vec<Option<Lanes>>, Error> {
        let mut all = vec![None; survey.blocks.len()];
        for patch in &survey.patches {
            let Some(azimuth) = azimuth_at(&patch.frame)? else { continue };
            let (blocks, mut horizons) =
                (&survey.blocks[patch.blocks.clone()], vec![Lanes::ZERO; 2 * patch.blocks.len()]);
            let aims = [false, true].map(|minor_crossings| Aim { azimuth, minor_crossings });
            tracer.trace_toward(self.level, self.area(patch), aims.into_iter(), blocks, &mut horizons);
            all.splice(patch.blocks.clone(), horizons.chunks(2).map(|both| Some(both[0].combined(&both[1], f32::max))));
        }
        Ok(all)
    }

    fn find_horizons(
        &self,
        saved: Option<&dyn HorizonSource>,
        tile: &Region,
        tracer: &mut Tracer,
        survey: &mut Survey,
    ) -> Result<(), Error> {
        if let Some(source) = saved {
            return read_horizons(source, tile, survey);
        }
        for patch in &survey.patches {
            let horizons = &mut survey.horizons[patch.blocks.start * survey.directions..];
            tracer.trace(self.level, self.area(patch), &survey.blocks[patch.blocks.clone()], horizons);
        }
        Ok(())
    }

    fn patch_at(&self, row: usize, column: usize) -> Result<Patch, Error> {
        let cell = self.region.contains(row, column).then(|| Region::new(row..row + 1, column..column + 1));
        cell.and_then(|cell| Patch::covering(&self.grid, &cell).pop()).ok_or(Error::Outside { row, column })
    }

    fn area<'a>(&'a self, patch: &'a PatchBlocks) -> SearchArea<'a> {
        SearchArea { relief: &self.relief, search: &self.search, frame: &patch.frame, cells: &patch.cells }
    }
}

fn read_horizons(source: &dyn HorizonSource, tile: &Region, survey: &mut Survey) -> Result<(), Error> {
    let directions = survey.directions;
    for direction in 0..directions {
        let angles = source.read(direction, tile).map_err(Error::External)?;
        Layer::SavedHorizons.check_shape(angles.dim(), tile.shape())?;
        for (block, horizon) in survey.blocks.iter().zip(survey.horizons[direction..].iter_mut().step_by(directions)) {
            *horizon = Lanes::splat(90.0);
            for (lane, _) in block.elevation.values().iter().enumerate().filter(|(_, metres)| !metres.is_nan()) {
                let (row, column) = (block.row + lane / BLOCK_COLUMNS, block.column + lane % BLOCK_COLUMNS);
                let angle = angles[[row - tile.start().0, column - tile.start().1]];
                if angle.is_nan() {
                    return Err(Error::NoSavedHorizon { row, column });
                }
                Layer::SavedHorizons.check_cell(row, column, angle)?;
                horizon.values_mut()[lane] = angle;
            }
        }
    }
    Ok(())
}
