//! Elevations with a void border, and the maxima that bound them.

use std::cell::LazyCell;
use std::ops::Range;

use fearless_simd::f32x8;
use fearless_simd::prelude::*;
use ndarray::{ArrayView2, ShapeBuilder};
use num_traits::AsPrimitive;
use sunslope_geometry::{ElevationScreen, GroundFrame};

use super::padded::{PaddedGrid, VOID};
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Lanes, load};
use crate::surroundings::SQUARE;
use crate::{Error, Layer, Region, Surroundings};

/// The side of the squares whose maxima bound whole patches.
const SUMMIT_SIDE: usize = 32;
/// A stretch is sampled only if it touches terrain, so it ends within this many cells of it.
const BORDER: usize = 64;
/// The same for the block maxima that a row of blocks reads along a group.
const BLOCK_BORDER: usize = 256;

/// Surroundings are laid on the DEM's own cells this far beyond its edge, since near terrain differs for each cell.
pub(super) const APRON: usize = 64;

#[derive(Debug, Clone)]
pub(crate) struct Relief {
    pub(crate) region: Region,
    /// How many cells of terrain lie around the region.
    pub(super) apron: usize,
    pub(super) cells: PaddedGrid,
    /// The highest cell of the 2 x 2 blocks that start at each block, [`lifted`].
    pub(super) block_maxima: PaddedGrid,
    summits: PaddedGrid,
    pub(crate) screen: ElevationScreen,
}

impl Relief {
    pub(crate) fn new<T: AsPrimitive<f32>>(
        dem: ArrayView2<'_, T>,
        region: &Region,
        metres_per_unit: f32,
    ) -> Result<Self, Error> {
        let mut cells = PaddedGrid::void(region, BORDER, [1, 1])?;
        let mut screen = ElevationScreen::default();
        for (row, source) in region.rows().zip(dem.rows()) {
            let start = cells.index(row, region.start().1);
            let target = &mut cells.values[start..start + source.len()];
            ndarray::Zip::from(&mut *target).and(source).for_each(|cell, value| *cell = value.as_() * metres_per_unit);
            if target.iter().fold(false, |any, &metres| any | is_beyond_land(metres)) {
                let doubtful =
                    region.columns().zip(source).zip(&mut *target).filter(|(_, cell)| is_beyond_land(**cell));
                for ((column, value), cell) in doubtful {
                    // No program writes infinity for no data, so that is a fault.
                    if cell.is_finite() {
                        *cell = screen.check(value.as_(), *cell);
                    }
                    if !cell.is_nan() {
                        Layer::Elevation.check_cell(row, column, *cell)?;
                    }
                }
            }
            target.iter_mut().for_each(|cell| *cell = if cell.is_nan() { VOID } else { *cell });
        }
        Self::with_maxima(region, 0, cells, screen)
    }

    /// The same terrain, with its surroundings in its voids and in an apron around the whole grid.
    pub(crate) fn surrounded(&self, surroundings: &Surroundings) -> Result<Self, Error> {
        let mut cells = PaddedGrid::void(&self.region, APRON + BORDER, [1, 1])?;
        let (top, left, (rows, columns)) = (self.region.start().0, self.region.start().1, self.region.shape());
        for row in top..top + rows {
            let (from, to) = (self.cells.index(row, left), cells.index(row, left));
            cells.values[to..to + columns].copy_from_slice(&self.cells.values[from..from + columns]);
        }
        // What this puts in the rest of the grid, around a window, lies beyond the reach of its rays.
        let [rows, columns] = widened(&self.region, APRON);
        let squares = |span: &Range<isize>| {
            let (start, end) = (span.start, span.end);
            (start.div_euclid(SQUARE) * SQUARE..end)
                .step_by(SQUARE as usize)
                .map(move |first| first.max(start)..end.min(first + SQUARE))
        };
        for (rows, columns) in
            squares(&rows).flat_map(|rows| squares(&columns).map(move |columns| (rows.clone(), columns)))
        {
            let affine = LazyCell::new(|| surroundings.placement.around(rows.start, columns.start));
            for row in rows.clone() {
                let start = cells.signed_index(row, columns.start);
                for (column, cell) in columns.clone().zip(&mut cells.values[start..]).filter(|(_, cell)| **cell == VOID)
                {
                    let metres =
                        affine.map(|affine| surroundings.heights.at(affine.place([row as f64, column as f64])));
                    *cell = metres.filter(|metres| !metres.is_nan()).unwrap_or(VOID);
                }
            }
        }
        Self::with_maxima(&self.region, APRON, cells, self.screen)
    }

    fn with_maxima(region: &Region, apron: usize, cells: PaddedGrid, screen: ElevationScreen) -> Result<Self, Error> {
        let mut block_maxima = PaddedGrid::void(region, apron + BLOCK_BORDER, [BLOCK_ROWS, BLOCK_COLUMNS])?;
        let mut summits = PaddedGrid::void(region, apron, [SUMMIT_SIDE; 2])?;
        let [rows, columns] = widened(region, apron);
        let (height, width, side) = (BLOCK_ROWS as isize, BLOCK_COLUMNS as isize, SUMMIT_SIDE as isize);
        for row in (rows.start.div_euclid(height) * height..rows.end).step_by(BLOCK_ROWS) {
            for column in (columns.start.div_euclid(width) * width..columns.end).step_by(BLOCK_COLUMNS) {
                let highest = cells.lanes(cells.signed_index(row, column)).bounds().highest;
                block_maxima.raise(row.div_euclid(height), column.div_euclid(width), lifted(highest));
                summits.raise(row.div_euclid(side), column.div_euclid(side), highest);
            }
        }
        block_maxima.spread(1);
        block_maxima.spread(block_maxima.stride);
        Ok(Self { region: region.clone(), apron, cells, block_maxima, summits, screen })
    }

    pub(crate) fn is_all_void(&self) -> bool {
        self.summits.values.iter().all(|&summit| summit == VOID)
    }

    /// The elevation of a cell in or beside the region, or NaN.
    #[inline]
    pub(crate) fn elevation(&self, row: usize, column: usize) -> f32 {
        nan_if_void(self.cells.values[self.cells.index(row, column)])
    }

    /// The elevations of a part of the region, with [`VOID`] for no data.
    pub(crate) fn view(&self, part: &Region) -> Option<ArrayView2<'_, f32>> {
        let (top, left) = part.start();
        ArrayView2::from_shape(
            part.shape().strides((self.cells.stride, 1)),
            &self.cells.values[self.cells.index(top, left)..],
        )
        .ok()
    }

    /// The elevations of the block that starts at a row and a column, with NaN for no data.
    #[inline(always)]
    pub(crate) fn block<S: Simd>(&self, simd: S, row: usize, column: usize) -> Lanes {
        let mut lanes = self.cells.lanes(self.cells.index(row, column));
        for row in 0..BLOCK_ROWS {
            let metres = lanes.row(simd, row);
            lanes.set_row(row, metres.simd_eq(VOID).select(f32x8::splat(simd, f32::NAN), metres));
        }
        lanes
    }

    /// [`GroundFrame::rise_per_cell`] for the eight cells that start at a row and a column.
    #[inline(always)]
    pub(crate) fn rises_from<S: Simd>(&self, simd: S, row: usize, column: usize) -> [f32x8<S>; 2] {
        let (stride, mut lowest) = (self.cells.stride, f32x8::splat(simd, 0.0));
        let (corner, mut around) = (self.cells.index(row, column) - stride - 1, [[lowest; 3]; 3]);
        for (down, line) in around.iter_mut().enumerate() {
            let values = &self.cells.values[corner + down * stride..][..BLOCK_COLUMNS + 2];
            *line = [load(simd, values, 0), load(simd, values, 1), load(simd, values, 2)];
            lowest = lowest.min(line[0]).min(line[2]);
        }
        if lowest.simd_eq(VOID).any_true() {
            let [per_row, per_column] = self.rises_beside_voids(row, column);
            return [f32x8::load_array(simd, per_row), f32x8::load_array(simd, per_column)];
        }
        let [[north_west, north, north_east], [west, _, east], [south_west, south, south_east]] = around;
        [
            ((south_west - north_west) + (south_east - north_east) + (south - north) * 2.0) * 0.125,
            ((north_east - north_west) + (south_east - south_west) + (east - west) * 2.0) * 0.125,
        ]
    }

    fn rises_beside_voids(&self, row: usize, first: usize) -> [[f32; BLOCK_COLUMNS]; 2] {
        let rises: [_; BLOCK_COLUMNS] =
            std::array::from_fn(|across| GroundFrame::rise_per_cell(self.neighbourhood(row, first + across)));
        [0, 1].map(|axis| rises.map(|rise| rise[axis] as f32))
    }

    /// A cell with its eight neighbours.
    fn neighbourhood(&self, row: usize, column: usize) -> [[f32; 3]; 3] {
        let corner = self.cells.index(row, column) - self.cells.stride - 1;
        let line = |row: usize| {
            let values = &self.cells.values[corner + row * self.cells.stride..][..3];
            [nan_if_void(values[0]), nan_if_void(values[1]), nan_if_void(values[2])]
        };
        [line(0), line(1), line(2)]
    }

    /// No cell from `first` to `last`, each a row and a column, is higher than this.
    pub(super) fn ceiling(&self, first: [isize; 2], last: [isize; 2]) -> f32 {
        let summits = &self.summits;
        let span = |axis: usize, length: usize| {
            let entry = |cell: isize| cell.div_euclid(SUMMIT_SIDE as isize) - summits.first[axis];
            entry(first[axis]).clamp(0, length as isize) as usize
                ..(entry(last[axis]) + 1).clamp(0, length as isize) as usize
        };
        let columns = span(1, summits.stride);
        let mut highest = VOID;
        for row in span(0, summits.rows) {
            for &summit in &summits.values[row * summits.stride..][columns.clone()] {
                highest = if summit > highest { summit } else { highest };
            }
        }
        highest
    }
}

/// A ceiling, raised by more than the rounding error of a tangent that is taken from sea level.
#[inline(always)]
pub(super) fn lifted(metres: f32) -> f32 {
    metres + 4.0 * f32::EPSILON * metres.abs()
}

/// A region's rows and columns, with this many more on each side.
fn widened(region: &Region, by: usize) -> [Range<isize>; 2] {
    [region.rows(), region.columns()].map(|span| span.start as isize - by as isize..(span.end + by) as isize)
}

/// Only such cells are screened: 32767 in a DEM of millimetres is a height like any other.
#[inline]
fn is_beyond_land(metres: f32) -> bool {
    (metres < *ElevationScreen::LAND_METRES.start()) | (metres > *ElevationScreen::LAND_METRES.end())
}

#[inline]
fn nan_if_void(value: f32) -> f32 {
    if value == VOID { f32::NAN } else { value }
}
