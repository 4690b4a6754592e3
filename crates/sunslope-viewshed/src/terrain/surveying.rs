//! Fills the survey of a tile or of one cell.

use super::model::Terrain;
use super::survey::{Detail, KeptShares, Survey};
use crate::block::{Block, Cell};
use crate::grid::Patch;
use crate::horizon::{SearchArea, Tracer};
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
        (survey.directions, survey.sky_shares) = (directions, KeptShares::default());
        if !tile.rows().any(|row| tile.columns().any(|column| self.computes(row, column))) {
            return Ok(());
        }
        for patch in Patch::covering(&self.grid, tile) {
            let (cells, first) = (patch.region.intersection(tile), survey.blocks.len());
            for block in cells.cover(BLOCK_ROWS, BLOCK_COLUMNS) {
                survey.blocks.extend(self.block(&patch, &block.intersection(&cells), detail)?);
            }
            survey.horizons.resize(survey.horizons.len().max(survey.blocks.len() * directions), Lanes::default());
            if let (Some(ground), None, blocks @ [_, ..]) = (&patch.ground, &self.saved, &survey.blocks[first..]) {
                let area =
                    SearchArea { relief: &self.relief, search: &self.search, frame: &ground.middle, cells: &cells };
                tracer.trace(self.level, area, blocks, &mut survey.horizons[first * directions..]);
            }
        }
        self.saved.as_deref().map_or(Ok(()), |source| read_horizons(source, tile, survey))
    }

    /// One cell and its horizons, seen from `height` metres above it.
    pub(super) fn survey_cell(&self, row: usize, column: usize, height: f32) -> Result<(Cell, Vec<f32>), Error> {
        let cells = Region::new(row..row + 1, column..column + 1);
        let patch = Patch::covering(&self.grid, &cells).pop().ok_or(Error::Outside { row, column })?;
        let ends = patch.row_of(row, column)?;
        let mut cell = self.cell(&ends, column);
        cell.elevation += height;

        let mut block = Block::like(row, column, &cell);
        block.set(row, column, &cell);
        let mut survey = Survey::of_block(block, vec![Lanes::default(); self.search.directions]);
        match self.saved.as_deref().filter(|_| height == 0.0) {
            Some(source) => read_horizons(source, &cells, &mut survey)?,
            None => {
                let area = SearchArea {
                    relief: &self.relief,
                    search: &self.search,
                    frame: &ends.ground.middle,
                    cells: &cells,
                };
                Tracer::default().trace(self.level, area, &survey.blocks, &mut survey.horizons);
            }
        }
        Ok((cell, survey.horizons.iter().map(|lanes| lanes.0[row % BLOCK_ROWS][column % BLOCK_COLUMNS]).collect()))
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
