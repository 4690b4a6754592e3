//! Gathers what the kernels need to know about the cells of one tile.

use std::sync::OnceLock;

use sunslope_geometry::{Azimuth, GroundFrame, Slope, Surface};

use super::patch::{Ground, Patch, Place};
use super::{Block, Cell, Orientation, Region, Terrain};
use crate::horizon::Tracer;
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Lanes};
use crate::{Error, HorizonSource, Layer};

/// The blocks of a tile that have a cell to compute.
#[derive(Debug, Clone, Default)]
pub(crate) struct Survey {
    pub(crate) blocks: Vec<Block>,
    /// In degrees: every direction of the first block, then of the next. May be longer than it need be.
    pub(crate) horizons: Vec<Lanes>,
    /// The diffuse light of each block under a uniform sky and under an overcast one, once asked for.
    pub(crate) sky_shares: [OnceLock<Vec<Lanes>>; 2],
}

/// How much of a [`Survey`] is wanted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    Horizons,
    Everything,
}

impl Terrain {
    pub(crate) fn survey(
        &self,
        tile: &Region,
        detail: Detail,
        tracer: &mut Tracer,
        survey: &mut Survey,
    ) -> Result<(), Error> {
        survey.blocks.clear();
        survey.sky_shares = Default::default();
        if !tile.rows().any(|row| tile.columns().any(|column| self.computes(row, column))) {
            return Ok(());
        }
        let directions = self.search.directions;
        for patch in Patch::covering(&self.grid, tile) {
            let (cells, first) = (patch.region.intersection(tile), survey.blocks.len());
            for block in cells.cover(BLOCK_ROWS, BLOCK_COLUMNS) {
                survey.blocks.extend(self.block(&patch, &block, &block.intersection(&cells), detail)?);
            }
            survey.horizons.resize(survey.horizons.len().max(survey.blocks.len() * directions), Lanes::default());
            if let (Some(ground), None, blocks @ [_, ..]) = (&patch.ground, &self.saved, &survey.blocks[first..]) {
                let horizons = &mut survey.horizons[first * directions..];
                tracer.trace(self.level, (&self.relief, &self.search), (&ground.middle, &cells), blocks, horizons);
            }
        }
        self.saved.as_deref().map_or(Ok(()), |source| read_horizons(source, tile, directions, survey))
    }

    /// One cell and its horizons, seen from `height` metres above it.
    pub(super) fn survey_cell(&self, row: usize, column: usize, height: f32) -> Result<(Cell, Vec<f32>), Error> {
        let cells = Region::new(row..row + 1, column..column + 1);
        let patch = Patch::covering(&self.grid, &cells).pop().ok_or(Error::Outside { row, column })?;
        let ground = ground_of(&patch, row, column)?;
        let mut cell = self.cell(&row_ends(&patch, ground, row), &patch, row, column);
        cell.elevation += height;

        let mut block = Block::like(row - row % BLOCK_ROWS, column - column % BLOCK_COLUMNS, &cell);
        block.set(row, column, &cell);
        let horizons = vec![Lanes::default(); self.search.directions];
        let mut survey = Survey { blocks: vec![block], horizons, ..Survey::default() };
        match self.saved.as_deref().filter(|_| height == 0.0) {
            Some(source) => read_horizons(source, &cells, self.search.directions, &mut survey)?,
            None => {
                let terrain = (&self.relief, &self.search);
                Tracer::default().trace(
                    self.level,
                    terrain,
                    (&ground.middle, &cells),
                    &survey.blocks,
                    &mut survey.horizons,
                );
            }
        }
        Ok((cell, survey.horizons.iter().map(|lanes| lanes.0[row % BLOCK_ROWS][column % BLOCK_COLUMNS]).collect()))
    }

    /// The slope and aspect of the DEM at each cell of `tile` that has an elevation.
    pub(super) fn for_each_surface(
        &self,
        tile: &Region,
        mut visit: impl FnMut(usize, usize, Surface),
    ) -> Result<(), Error> {
        for patch in Patch::covering(&self.grid, tile) {
            let cells = patch.region.intersection(tile);
            for row in cells.rows() {
                for column in cells.columns().filter(|&column| self.computes(row, column)) {
                    let place = place_in(&row_ends(&patch, ground_of(&patch, row, column)?, row), &patch, column);
                    visit(
                        row,
                        column,
                        Surface::from_gradient(self.gradient(&place, row, column)).unwrap_or(Surface::LEVEL),
                    );
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn computes(&self, row: usize, column: usize) -> bool {
        self.layers.mask.as_ref().is_none_or(|mask| mask[self.in_layers(row, column)])
            && !self.relief.elevation(row, column).is_nan()
    }

    #[inline]
    fn in_layers(&self, row: usize, column: usize) -> [usize; 2] {
        [row - self.region.start().0, column - self.region.start().1]
    }

    fn block(&self, patch: &Patch, whole: &Region, cells: &Region, detail: Detail) -> Result<Option<Block>, Error> {
        let first =
            cells.rows().find_map(|row| Some((row, cells.columns().find(|&column| self.computes(row, column))?)));
        let Some((first_row, first_column)) = first else { return Ok(None) };
        let ground = ground_of(patch, first_row, first_column)?;
        let model = self.cell(&row_ends(patch, ground, first_row), patch, first_row, first_column);
        let mut block = Block::like(whole.start().0, whole.start().1, &model);
        for row in cells.rows() {
            let ends = row_ends(patch, ground, row);
            for column in cells.columns().filter(|&column| self.computes(row, column)) {
                match detail {
                    Detail::Horizons => {
                        block.elevation.0[row % BLOCK_ROWS][column % BLOCK_COLUMNS] = self.relief.elevation(row, column)
                    }
                    Detail::Everything => block.set(row, column, &self.cell(&ends, patch, row, column)),
                }
            }
        }
        Ok(Some(block))
    }

    #[inline]
    fn cell(&self, row_ends: &[Place; 2], patch: &Patch, row: usize, column: usize) -> Cell {
        let (layers, index) = (&self.layers, self.in_layers(row, column));
        let place = place_in(row_ends, patch, column);
        let surveyed = layers.surfaces.as_ref().and_then(|[slope, aspect]| surface_of(slope[index], aspect[index]));
        let normal = match (layers.orientation, surveyed) {
            (Orientation::None, _) => Cell::normal_of(None),
            (_, Some(surface)) | (Orientation::Constant(surface), None) => Cell::normal_of(Some(surface)),
            (Orientation::Flat, None) => [0.0, 0.0, 1.0],
            (Orientation::Dem, None) => {
                let [east, north] = self.gradient(&place, row, column);
                let up = 1.0 / (1.0 + east * east + north * north).sqrt();
                [(-east * up) as f32, (-north * up) as f32, up as f32]
            }
        };
        Cell {
            elevation: self.relief.elevation(row, column),
            latitude: place.latitude as f32,
            longitude: place.longitude as f32,
            normal,
            albedo: layers
                .albedo_grid
                .as_ref()
                .map(|grid| grid[index])
                .filter(|albedo| !albedo.is_nan())
                .unwrap_or(layers.albedo),
        }
    }

    #[inline]
    fn gradient(&self, place: &Place, row: usize, column: usize) -> [f64; 2] {
        let [per_row, per_column] = GroundFrame::rise_per_cell(self.relief.neighbourhood(row, column));
        let cells = place.cells_per_metre;
        [cells[0] * per_row + cells[1] * per_column, cells[2] * per_row + cells[3] * per_column]
    }
}

fn ground_of(patch: &Patch, row: usize, column: usize) -> Result<&Ground, Error> {
    patch.ground.as_ref().ok_or(Error::OffTheEarth { row, column })
}

#[inline]
fn share_along(range: std::ops::Range<usize>, index: usize) -> f64 {
    (index - range.start) as f64 / (range.len() - 1).max(1) as f64
}

fn row_ends(patch: &Patch, ground: &Ground, row: usize) -> [Place; 2] {
    ground.row_ends(share_along(patch.region.rows(), row))
}

#[inline]
fn place_in(row_ends: &[Place; 2], patch: &Patch, column: usize) -> Place {
    row_ends[0].toward(&row_ends[1], share_along(patch.region.columns(), column))
}

fn surface_of(slope: f32, aspect: f32) -> Option<Surface> {
    if slope == 0.0 || aspect < 0.0 {
        return Some(Surface::LEVEL);
    }
    Some(Surface::new(Slope::from_degrees(slope.into()).ok()?, Azimuth::from_degrees(aspect.into()).ok()?))
}

fn read_horizons(
    source: &dyn HorizonSource,
    tile: &Region,
    directions: usize,
    survey: &mut Survey,
) -> Result<(), Error> {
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
