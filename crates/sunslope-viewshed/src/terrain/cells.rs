//! What is known about each cell, apart from its horizon.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f64x8};
use sunslope_geometry::{Angle, Slope, Surface};

use super::model::{Orientation, Terrain};
use super::survey::Detail;
use crate::air::air_above;
use crate::block::{Block, Cell};
use crate::grid::{Ground, Patch, Place};
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Lanes, narrowed, widened};
use crate::{Error, Region};

impl Terrain {
    #[inline]
    pub(super) fn computes(&self, row: usize, column: usize) -> bool {
        self.layers.mask.as_ref().is_none_or(|mask| mask[self.in_layers(row, column)])
            && !self.relief.elevation(row, column).is_nan()
    }

    #[inline]
    pub(super) fn in_layers(&self, row: usize, column: usize) -> [usize; 2] {
        [row - self.region.start().0, column - self.region.start().1]
    }

    /// Appends those blocks that hold a computed one of a patch's `cells`.
    pub(super) fn add_blocks(
        &self,
        patch: &Patch,
        cells: &Region,
        detail: Detail,
        blocks: &mut Vec<Block>,
    ) -> Result<(), Error> {
        dispatch!(self.level, simd => {
            for square in cells.cover(BLOCK_ROWS, BLOCK_COLUMNS) {
                let ((row, column), elevation) = (square.start(), self.computed_elevations(simd, &square, cells));
                let computed = elevation.values().iter().map(|metres| u32::from(!metres.is_nan())).sum::<u32>() as usize;
                if computed > 0 {
                    let block = blocks.push_mut(Block { row, column, elevation, computed, ..Block::default() });
                    let ground = patch.ground_under(block)?;
                    if detail != Detail::Elevations {
                        self.describe(simd, ground, block);
                    }
                }
            }
            Ok(())
        })
    }

    /// One cell that has an elevation, whether or not the mask holds it.
    pub(super) fn cell(&self, patch: &Patch, row: usize, column: usize) -> Result<Cell, Error> {
        let mut block =
            Block::of_cell(row, column, &Cell { elevation: self.relief.elevation(row, column), ..Cell::default() });
        let ground = patch.ground_under(&block)?;
        dispatch!(self.level, simd => self.describe(simd, ground, &mut block));
        Ok(block.cell(row, column))
    }

    /// The elevations of a block's `square`, with NaN for those that are not computed or not among `cells`.
    #[inline(always)]
    fn computed_elevations<S: Simd>(&self, simd: S, square: &Region, cells: &Region) -> Lanes {
        let (top, left) = square.start();
        let all = self.relief.block(simd, top, left);
        if self.layers.mask.is_none() && square.intersection(cells) == *square {
            return all;
        }
        let is_computed = |row, column| cells.contains(row, column) && self.computes(row, column);
        Lanes::from_fn(|row, column| if is_computed(top + row, left + column) { all.0[row][column] } else { f32::NAN })
    }

    /// Fills in all that a block knows beside its elevations.
    #[inline(always)]
    fn describe<S: Simd>(&self, simd: S, ground: &Ground, block: &mut Block) {
        let layers = &self.layers;
        for row in 0..BLOCK_ROWS {
            let places = ground.places_from(simd, block.row + row, block.column);
            block.latitude.set_row(row, narrowed(places.latitude));
            block.longitude.set_row(row, narrowed(places.longitude));
            if layers.orientation == Orientation::Dem {
                let [east, north] = self.gradients(simd, &places, block.row + row, block.column);
                let up = f64x8::splat(simd, 1.0) / east.mul_add(east, north.mul_add(north, 1.0)).sqrt();
                block.normal[0].set_row(row, narrowed(-east * up));
                block.normal[1].set_row(row, narrowed(-north * up));
                block.normal[2].set_row(row, narrowed(up));
            }
        }
        match layers.orientation {
            Orientation::Dem => {}
            Orientation::None => block.normal = Cell::normal_of(None).map(Lanes::splat),
            Orientation::Flat => block.normal = [0.0, 0.0, 1.0].map(Lanes::splat),
            Orientation::Constant(surface) => block.normal = Cell::normal_of(Some(surface)).map(Lanes::splat),
        }
        block.air = air_above(simd, &block.elevation);
        block.unoriented = f32::from(layers.orientation == Orientation::None);
        block.albedo = Lanes::splat(layers.albedo);
        if layers.surfaces.is_some() || layers.albedo_grid.is_some() {
            self.apply_grids(ground, block);
        }
        if block.computed < BLOCK_ROWS * BLOCK_COLUMNS {
            block.fill_gaps();
        }
        block.reflects = !block.albedo.is_zero();
    }

    /// Gives each cell the surface and the albedo that its grids have for it.
    fn apply_grids(&self, ground: &Ground, block: &mut Block) {
        let layers = &self.layers;
        let north = if layers.aspects_from_map_north { ground.middle.map_north() } else { Angle::default() };
        let surfaces = layers.surfaces.as_ref().filter(|_| layers.orientation != Orientation::None);
        for (row, column) in block.computed_cells() {
            let index = self.in_layers(row, column);
            if let Some(surface) = surfaces.and_then(|grids| surface_of(grids.slope[index], grids.aspect[index], north))
            {
                for (lanes, part) in block.normal.iter_mut().zip(Cell::normal_of(Some(surface))) {
                    lanes.set(row, column, part);
                }
            }
            if let Some(albedo) = layers.albedo_grid.as_ref().map(|grid| grid[index]).filter(|albedo| !albedo.is_nan())
            {
                block.albedo.set(row, column, albedo);
            }
        }
    }

    /// The metres that eight cells rise in a metre east, and in a metre north. They are in double precision because
    /// the last bit of a normal that points along a direction decides whether its horizon has a kink.
    #[inline(always)]
    pub(super) fn gradients<S: Simd>(
        &self,
        simd: S,
        places: &Place<f64x8<S>>,
        row: usize,
        column: usize,
    ) -> [f64x8<S>; 2] {
        let ([per_row, per_column], cells) = (self.relief.rises_from(simd, row, column), places.cells_per_metre);
        let (per_row, per_column) = (widened(per_row), widened(per_column));
        [cells[0] * per_row + cells[1] * per_column, cells[2] * per_row + cells[3] * per_column]
    }
}

/// `north` is the true direction that the aspect counts from.
fn surface_of(slope: f32, aspect: f32, north: Angle) -> Option<Surface> {
    if slope == 0.0 || aspect < 0.0 {
        return Some(Surface::LEVEL);
    }
    let slope = Slope::from_degrees(slope.into()).ok()?;
    (!aspect.is_nan()).then(|| Surface::new(slope, Angle::from_degrees(f64::from(aspect) + north.degrees()).compass()))
}
