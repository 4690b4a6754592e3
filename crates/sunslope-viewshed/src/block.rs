use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};
use sunslope_geometry::{Elevation, Surface};

use crate::air::air_at;
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Halves, Lanes};

/// Everything about 4 x 8 cells but their horizons. Cells that are not computed have NaN for their elevation, and
/// copy a computed cell otherwise, so that they never widen a bound.
#[derive(Debug, Clone, Default)]
pub(crate) struct Block {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) elevation: Lanes,
    pub(crate) latitude: Lanes,
    pub(crate) longitude: Lanes,
    /// The share of the atmosphere overhead.
    pub(crate) air: Lanes,
    /// East, north and up; all zero for a receiver with no orientation.
    pub(crate) normal: [Lanes; 3],
    pub(crate) albedo: Lanes,
    /// What the cosine of incidence has beside the normal's share: 1 with no orientation, and otherwise 0.
    pub(crate) unoriented: f32,
    /// How many of its cells are computed. This and the next spare a step from reading whole lanes.
    pub(crate) computed: usize,
    /// Whether any of them has an albedo.
    pub(crate) reflects: bool,
}

/// One cell of a [`Block`].
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Cell {
    pub(crate) elevation: f32,
    pub(crate) latitude: f32,
    pub(crate) longitude: f32,
    pub(crate) normal: [f32; 3],
    pub(crate) albedo: f32,
}

impl Cell {
    pub(crate) fn normal_of(surface: Option<Surface>) -> [f32; 3] {
        surface.map_or([0.0; 3], |surface| surface.normal().map(|part| part as f32))
    }

    pub(crate) fn bounded_elevation(&self) -> Elevation {
        Elevation::from_metres(f64::from(self.elevation).clamp(-500.0, 9000.0)).unwrap_or(Elevation::SEA_LEVEL)
    }
}

impl Block {
    /// The block around a row and a column, in which only that cell is computed.
    pub(crate) fn of_cell(row: usize, column: usize, cell: &Cell) -> Self {
        let is_the_cell = |down, across| (down, across) == (row % BLOCK_ROWS, column % BLOCK_COLUMNS);
        Self {
            row: row - row % BLOCK_ROWS,
            column: column - column % BLOCK_COLUMNS,
            elevation: Lanes::from_fn(|down, across| if is_the_cell(down, across) { cell.elevation } else { f32::NAN }),
            latitude: Lanes::splat(cell.latitude),
            longitude: Lanes::splat(cell.longitude),
            air: Lanes::splat(air_at(cell.elevation)),
            normal: cell.normal.map(Lanes::splat),
            albedo: Lanes::splat(cell.albedo),
            unoriented: f32::from(cell.normal == [0.0; 3]),
            computed: 1,
            reflects: cell.albedo > 0.0,
        }
    }

    /// The cell at a row and column of the whole grid.
    pub(crate) fn cell(&self, row: usize, column: usize) -> Cell {
        Cell {
            elevation: self.elevation.at(row, column),
            latitude: self.latitude.at(row, column),
            longitude: self.longitude.at(row, column),
            normal: self.normal.map(|part| part.at(row, column)),
            albedo: self.albedo.at(row, column),
        }
    }

    /// The row and the column of each computed cell, in the whole grid.
    pub(crate) fn computed_cells(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (top, left, elevation) = (self.row, self.column, self.elevation);
        (0..BLOCK_ROWS * BLOCK_COLUMNS)
            .filter(move |&lane| !elevation.values()[lane].is_nan())
            .map(move |lane| (top + lane / BLOCK_COLUMNS, left + lane % BLOCK_COLUMNS))
    }

    /// Makes the cells that are not computed copy one that is.
    pub(crate) fn fill_gaps(&mut self) {
        let Some((row, column)) = self.computed_cells().next() else { return };
        let others = [&mut self.latitude, &mut self.longitude, &mut self.air, &mut self.albedo];
        for lanes in others.into_iter().chain(&mut self.normal) {
            let model = lanes.at(row, column);
            *lanes = lanes.combined(&self.elevation, |own, metres| if metres.is_nan() { model } else { own });
        }
    }
}

/// The normals of a block's cells, in registers.
#[derive(Clone, Copy)]
pub(crate) struct Facing<S: Simd> {
    normal: [Halves<S>; 3],
    /// All bits for a receiver with no orientation, and otherwise none. That spares a multiplication.
    unoriented: u32x16<S>,
}

impl<S: Simd> Facing<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, [east, north, up]: &[Lanes; 3], unoriented: f32) -> Self {
        Self {
            normal: [east.halves(simd), north.halves(simd), up.halves(simd)],
            unoriented: u32x16::splat(simd, if unoriented > 0.0 { u32::MAX } else { 0 }),
        }
    }

    /// For a direction of length `scale`, that many times the cosine of incidence on half of the cells (Eq. 4).
    #[inline(always)]
    pub(crate) fn along(&self, half: usize, [east, north, up]: [f32; 3], scale: f32) -> f32x16<S> {
        let upward = self.normal[2][half].mul_add(up, f32x16::from_bits(self.unoriented & scale.to_bits()));
        self.normal[0][half].mul_add(east, self.normal[1][half].mul_add(north, upward))
    }

    #[inline(always)]
    pub(crate) fn cosines(&self, direction: [f32; 3]) -> Halves<S> {
        [self.along(0, direction, 1.0), self.along(1, direction, 1.0)]
    }
}
