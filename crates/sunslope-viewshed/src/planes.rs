use ndarray::{ArrayView1, ArrayView2, s};

use crate::block::Block;
use crate::grid::{Region, TILE_SIDE};
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Lanes};

const CELLS: usize = TILE_SIDE * TILE_SIDE;
/// The values in a cache line.
const LINE: usize = 16;
/// Five cache lines between planes, or a block's rows in all planes would fall in the same cache sets.
const STRIDE: usize = CELLS + 5 * LINE;

/// Tiles in row order, filled block by block.
#[derive(Debug, Default)]
pub(crate) struct Planes(Vec<f32>);

impl Planes {
    pub(crate) fn with_room(count: usize) -> Self {
        Self(Vec::with_capacity(count * STRIDE + LINE))
    }

    /// Makes room for `count` planes, with NaN wherever `blocks` blocks will not cover `region`.
    pub(crate) fn start(&mut self, region: &Region, blocks: usize, count: usize) {
        if blocks < region.cover(BLOCK_ROWS, BLOCK_COLUMNS).count() {
            self.0.clear();
        }
        self.0.resize(count * STRIDE + LINE, f32::NAN);
    }

    /// The first plane starts on a cache line, so that no row of a block lies in two.
    fn first(&self) -> usize {
        self.0.as_ptr().align_offset(LINE * size_of::<f32>()) % LINE
    }

    /// Writes a block's values into the first planes, one each.
    #[inline]
    pub(crate) fn put<'a>(&mut self, block: &Block, values: impl IntoIterator<Item = &'a Lanes>) {
        let corner = block.row % TILE_SIDE * TILE_SIDE + block.column % TILE_SIDE;
        let (has_voids, first) = (block.computed < BLOCK_ROWS * BLOCK_COLUMNS, self.first());
        for (plane, lanes) in self.0[first..].chunks_exact_mut(STRIDE).zip(values) {
            let cells = &mut plane[corner..corner + (BLOCK_ROWS - 1) * TILE_SIDE + BLOCK_COLUMNS];
            for row in 0..BLOCK_ROWS {
                let cells = &mut cells[row * TILE_SIDE..][..BLOCK_COLUMNS];
                cells.copy_from_slice(&lanes.0[row]);
                if has_voids {
                    for (cell, metres) in cells.iter_mut().zip(block.elevation.0[row]) {
                        *cell = if metres.is_nan() { f32::NAN } else { *cell };
                    }
                }
            }
        }
    }

    pub(crate) fn view(&self, plane: usize, region: &Region) -> ArrayView2<'_, f32> {
        let (top, left, (rows, columns)) = (region.start().0 % TILE_SIDE, region.start().1 % TILE_SIDE, region.shape());
        ArrayView1::from(&self.0[self.first() + plane * STRIDE..][..CELLS])
            .into_shape_with_order((TILE_SIDE, TILE_SIDE))
            .expect("a plane holds one tile")
            .slice_move(s![top..top + rows, left..left + columns])
    }
}
