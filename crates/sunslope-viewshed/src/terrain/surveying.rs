//! Fills the survey of a tile or of one cell.

use sunslope_geometry::GroundFrame;

use super::model::Terrain;
use super::survey::{Detail, KeptShares, PatchBlocks, Survey};
use crate::block::{Block, Cell};
use crate::grid::Patch;
use crate::horizon::{SearchArea, Sunward, Tracer};
use crate::lanes::Lanes;
use crate::{Error, HorizonSource, Layer, Region};

impl Terrain {
    pub(crate) fn survey(
        &self,
        tile: &Region,
        detail: Detail,
        tracer: &mut Tracer,
        survey: &mut Survey,
    ) -> Result<(), Error> {
        let directions = if detail == Detail::Everything { self.search.directions } else { 1 };
        survey.blocks.clear();
        survey.patches.clear();
        (survey.directions, survey.sky_shares) = (directions, KeptShares::default());
        if !tile.rows().any(|row| tile.columns().any(|column| self.computes(row, column))) {
            return Ok(());
        }
        for patch in Patch::covering(&self.grid, tile) {
            let (cells, first) = (patch.region.intersection(tile), survey.blocks.len());
            self.add_blocks(&patch, &cells, detail, &mut survey.blocks)?;
            if let Some(ground) = patch.ground.filter(|_| survey.blocks.len() > first) {
                survey.patches.push(PatchBlocks {
                    frame: ground.middle,
                    whole: patch.region,
                    cells,
                    blocks: first..survey.blocks.len(),
                });
            }
        }
        survey.horizons.resize(survey.horizons.len().max(survey.blocks.len() * directions), Lanes::default());
        if detail != Detail::Everything {
            return Ok(());
        }
        self.find_horizons(self.saved.as_deref(), tile, tracer, survey)
    }

    /// Hands `visit` a tile's blocks with their horizons in one direction after another. So few stay in the cache.
    pub(crate) fn survey_each_direction(
        &self,
        tile: &Region,
        tracer: &mut Tracer,
        survey: &mut Survey,
        mut visit: impl FnMut(usize, &[Block], &[Lanes]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.survey(tile, Detail::Elevations, tracer, survey)?;
        let Survey { blocks, patches, horizons, .. } = survey;
        tracer.clear();
        let outsets: Vec<_> =
            patches.iter().map(|patch| tracer.stand_on(self.area(patch), &blocks[patch.blocks.clone()])).collect();
        for direction in (0..self.search.directions).filter(|_| !blocks.is_empty()) {
            if let Some(source) = &self.saved {
                read_horizon(&**source, direction, tile, blocks.iter().zip(&mut *horizons))?;
            } else {
                for (patch, outset) in patches.iter().zip(&outsets) {
                    tracer.trace(self.level, outset, direction, &mut horizons[patch.blocks.start..], 1);
                }
            }
            visit(direction, blocks, horizons)?;
        }
        Ok(())
    }

    /// One cell and its horizons, seen from `height` metres above it.
    pub(super) fn survey_cell(&self, row: usize, column: usize, height: f32) -> Result<(Cell, Vec<f32>), Error> {
        let mut cell = self.cell(&self.patch_at(row, column)?, row, column)?;
        cell.elevation += height;
        let (mut survey, saved) = (self.survey_of_cell(row, column, &cell)?, self.saved.as_deref());
        let cells = survey.patches[0].cells.clone();
        self.find_horizons(saved.filter(|_| height == 0.0), &cells, &mut Tracer::default(), &mut survey)?;
        Ok((cell, survey.horizons.iter().map(|lanes| lanes.at(row, column)).collect()))
    }

    /// The survey of one cell, before its horizons are found.
    pub(crate) fn survey_of_cell(&self, row: usize, column: usize, cell: &Cell) -> Result<Survey, Error> {
        let block = Block::of_cell(row, column, cell);
        let patch = self.patch_at(row, column)?;
        let (frame, whole) = (patch.ground_under(&block)?.middle, patch.region);
        let mut survey = Survey::of_block(block, vec![Lanes::default(); self.search.directions]);
        survey.patches.push(PatchBlocks {
            frame,
            whole,
            cells: Region::new(row..row + 1, column..column + 1),
            blocks: 0..1,
        });
        Ok(survey)
    }

    /// The horizon of each block toward the sun of its patch, or 0 where that has none.
    pub(crate) fn horizons_toward(
        &self,
        survey: &Survey,
        tracer: &mut Tracer,
        sun_at: impl Fn(&GroundFrame) -> Result<Option<Sunward>, Error>,
    ) -> Result<Vec<Lanes>, Error> {
        let mut horizons = vec![Lanes::ZERO; survey.blocks.len()];
        for patch in &survey.patches {
            if let Some(sunward) = sun_at(&patch.frame)? {
                tracer.clear();
                let outset = tracer.stand_on(self.area(patch), &survey.blocks[patch.blocks.clone()]);
                tracer.trace_sunward(self.level, &outset, sunward, &mut horizons[patch.blocks.clone()]);
            }
        }
        Ok(horizons)
    }

    fn find_horizons(
        &self,
        saved: Option<&dyn HorizonSource>,
        tile: &Region,
        tracer: &mut Tracer,
        survey: &mut Survey,
    ) -> Result<(), Error> {
        let Survey { ref blocks, ref patches, directions, ref mut horizons, .. } = *survey;
        if let Some(source) = saved {
            return (0..directions).try_for_each(|direction| {
                read_horizon(
                    source,
                    direction,
                    tile,
                    blocks.iter().zip(horizons[direction..].iter_mut().step_by(directions)),
                )
            });
        }
        for patch in patches {
            tracer.clear();
            let outset = tracer.stand_on(self.area(patch), &blocks[patch.blocks.clone()]);
            for direction in 0..directions {
                let horizons = &mut horizons[patch.blocks.start * directions + direction..];
                tracer.trace(self.level, &outset, direction, horizons, directions);
            }
        }
        Ok(())
    }

    fn patch_at(&self, row: usize, column: usize) -> Result<Patch, Error> {
        let cell = self.region.contains(row, column).then(|| Region::new(row..row + 1, column..column + 1));
        cell.and_then(|cell| Patch::covering(&self.grid, &cell).pop()).ok_or(Error::Outside { row, column })
    }

    fn area<'a>(&'a self, patch: &'a PatchBlocks) -> SearchArea<'a> {
        SearchArea {
            relief: self.beyond.as_ref().map_or(&self.relief, |beyond| &beyond.relief),
            search: &self.search,
            frame: &patch.frame,
            patch: &patch.whole,
            cells: &patch.cells,
            surroundings: self.beyond.as_ref().map(|beyond| &beyond.surroundings),
        }
    }
}

fn read_horizon<'a>(
    source: &dyn HorizonSource,
    direction: usize,
    tile: &Region,
    blocks: impl Iterator<Item = (&'a Block, &'a mut Lanes)>,
) -> Result<(), Error> {
    let angles = source.read(direction, tile).map_err(Error::External)?;
    Layer::SavedHorizons.check_shape(angles.dim(), tile.shape())?;
    for (block, horizon) in blocks {
        *horizon = Lanes::splat(90.0);
        for (row, column) in block.computed_cells() {
            let angle = angles[[row - tile.start().0, column - tile.start().1]];
            if angle.is_nan() {
                return Err(Error::NoSavedHorizon { row, column });
            }
            Layer::SavedHorizons.check_cell(row, column, angle)?;
            horizon.set(row, column, angle);
        }
    }
    Ok(())
}
