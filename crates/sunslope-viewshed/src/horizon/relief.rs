//! Elevations with a void border, and the maxima that bound them.

use ndarray::{ArrayView2, ShapeBuilder};
use num_traits::AsPrimitive;
use sunslope_geometry::ElevationScreen;

use crate::error::try_filled;
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS};
use crate::{Error, Layer, Region};

/// Stands for no data: so deep that any sample it has a share in loses, with no test in the inner loop.
pub(crate) const VOID: f32 = -1e20;
/// The side of the squares whose maxima bound whole patches.
const SUMMIT_SIDE: usize = 32;
/// A stretch is sampled only if it touches terrain, so it ends within this many cells of it.
const BORDER: usize = 64;
/// The same for the block maxima that a row of blocks reads along a group.
const BLOCK_BORDER: usize = 256;

/// A rectangle of values whose first one stands at a signed row and column.
#[derive(Debug, Clone)]
pub(super) struct PaddedGrid {
    pub(super) values: Vec<f32>,
    pub(super) stride: usize,
    first: [isize; 2],
    rows: usize,
}

impl PaddedGrid {
    /// Void entries of `size` cells each, over `region` and a border.
    fn void(region: &Region, border: usize, size: [usize; 2]) -> Result<Self, Error> {
        let extent = [region.rows(), region.columns()];
        let first = [0, 1].map(|axis| (extent[axis].start as isize - border as isize).div_euclid(size[axis] as isize));
        let [rows, columns] =
            [0, 1].map(|axis| ((extent[axis].end + border).div_ceil(size[axis]) as isize - first[axis]) as usize);
        // An odd number of cache lines, so that a column spreads over all cache sets.
        let stride = (columns.div_ceil(16) | 1) * 16;
        Ok(Self { values: try_filled(VOID, &[rows, stride])?, stride, first, rows })
    }

    #[inline(always)]
    pub(super) fn index(&self, row: usize, column: usize) -> usize {
        (row as isize - self.first[0]) as usize * self.stride + (column as isize - self.first[1]) as usize
    }

    /// Each entry takes in the one that comes `distance` after it.
    fn spread(&mut self, distance: usize) {
        for index in distance..self.values.len() {
            self.values[index - distance] = self.values[index - distance].max(self.values[index]);
        }
    }

    fn raise(&mut self, row: usize, column: usize, value: f32) {
        let index = self.index(row, column);
        self.values[index] = self.values[index].max(value);
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Relief {
    pub(crate) region: Region,
    pub(super) cells: PaddedGrid,
    /// The highest cell of the 2 x 2 blocks that start at each block.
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
        Self::with_maxima(region, cells, screen)
    }

    fn with_maxima(region: &Region, cells: PaddedGrid, screen: ElevationScreen) -> Result<Self, Error> {
        let mut block_maxima = PaddedGrid::void(region, BLOCK_BORDER, [BLOCK_ROWS, BLOCK_COLUMNS])?;
        let mut summits = PaddedGrid::void(region, 0, [SUMMIT_SIDE; 2])?;
        for block in region.cover(BLOCK_ROWS, BLOCK_COLUMNS) {
            let (row, column) = block.start();
            let mut by_column = [VOID; BLOCK_COLUMNS];
            for row in block.rows() {
                for (most, &value) in by_column.iter_mut().zip(&cells.values[cells.index(row, column)..]) {
                    *most = most.max(value);
                }
            }
            let highest = by_column.into_iter().fold(VOID, f32::max);
            block_maxima.raise(row / BLOCK_ROWS, column / BLOCK_COLUMNS, highest);
            summits.raise(row / SUMMIT_SIDE, column / SUMMIT_SIDE, highest);
        }
        block_maxima.spread(1);
        block_maxima.spread(block_maxima.stride);
        Ok(Self { region: region.clone(), cells, block_maxima, summits, screen })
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

    /// A cell with its eight neighbours.
    #[inline]
    pub(crate) fn neighbourhood(&self, row: usize, column: usize) -> [[f32; 3]; 3] {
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

/// Only such cells are screened: 32767 in a DEM of millimetres is a height like any other.
#[inline]
fn is_beyond_land(metres: f32) -> bool {
    (metres < *ElevationScreen::LAND_METRES.start()) | (metres > *ElevationScreen::LAND_METRES.end())
}

#[inline]
fn nan_if_void(value: f32) -> f32 {
    if value == VOID { f32::NAN } else { value }
}
