//! The inner loop of the search: a running maximum of tangents for one block, or for two side by side.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16, i32x8, i32x16};

use super::padded::PaddedGrid;
use super::ray::{STRETCH, Stretch};
use super::tasks::{Chosen, STRETCHES, take_first};
use super::view::View;
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS};

/// A vector that holds the same row of one view or of two.
pub(super) trait Row<S: Simd>: SimdFloat<S, Element = f32> {
    const VIEWS: usize;

    fn join(first: f32x8<S>, last: f32x8<S>) -> Self;

    fn of_view(self, view: usize) -> f32x8<S>;

    /// The greater, if `self` is not negative. Such floats are in the order of their bits, and integers are compared
    /// sooner.
    fn raised_to(self, other: Self) -> Self;
}

impl<S: Simd> Row<S> for f32x8<S> {
    const VIEWS: usize = 1;

    #[inline(always)]
    fn join(first: Self, _: Self) -> Self {
        first
    }

    #[inline(always)]
    fn of_view(self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn raised_to(self, other: Self) -> Self {
        self.bitcast::<i32x8<S>>().max(other.bitcast::<i32x8<S>>()).bitcast()
    }
}

impl<S: Simd> Row<S> for f32x16<S> {
    const VIEWS: usize = 2;

    #[inline(always)]
    fn join(first: f32x8<S>, last: f32x8<S>) -> Self {
        first.combine(last)
    }

    #[inline(always)]
    fn of_view(self, view: usize) -> f32x8<S> {
        <[_; 2]>::from(self.split())[view]
    }

    #[inline(always)]
    fn raised_to(self, other: Self) -> Self {
        self.bitcast::<i32x16<S>>().max(other.bitcast::<i32x16<S>>()).bitcast()
    }
}

/// Samples the stretch of each task. `PAIRS_ROWS` says that the two cells of a sample lie one above the other.
///
/// Inlined into the search around it, this loop loses its registers.
#[inline(never)]
pub(super) fn sample<S: Simd, R: Row<S>, const PAIRS_ROWS: bool>(
    simd: S,
    cells: &PaddedGrid,
    group: usize,
    stretches: &[Stretch; STRETCHES],
    mut tasks: Chosen,
    views: &mut [View],
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            // The grid from each of a block's rows on, and from the row below. Being as long, they share a bounds check.
            let (length, width) = (cells.values.len() - BLOCK_ROWS * cells.stride, R::VIEWS * BLOCK_COLUMNS);
            let from = |row: usize| &cells.values[row * cells.stride..][..length];
            let from_row = [from(0), from(1), from(2), from(3), from(4)];
            let last_start = length.checked_sub(width + 1).expect("the border is wider than two blocks");
            while let Some((view, stretch_index)) = take_first(&mut tasks) {
                let views = &mut views[view..][..R::VIEWS];
                let (first, last, stretch) = (&views[0], &views[R::VIEWS - 1], &stretches[stretch_index]);
                let (mut origins, mut before) = ([R::splat(simd, 0.0); BLOCK_ROWS], [R::splat(simd, 0.0); BLOCK_ROWS]);
                for row in 0..BLOCK_ROWS {
                    origins[row] = R::join(first.origins.row(simd, row), last.origins.row(simd, row));
                    before[row] = R::join(first.tangents.row(simd, row), last.tangents.row(simd, row));
                }
                let mut tangents = before;
                for step in 0..STRETCH {
                    let start = first.first_cell.wrapping_add_signed(stretch.offsets[step]);
                    // Only void lies beyond the ends.
                    if start > last_start {
                        continue;
                    }
                    for row in 0..BLOCK_ROWS {
                        let cells = &from_row[row][start..start + width + 1];
                        let below = &from_row[row + 1][start..start + width + 1];
                        let one = R::from_slice(simd, &cells[..width]);
                        let other = R::from_slice(simd, if PAIRS_ROWS { &below[..width] } else { &cells[1..] });
                        let rise = (one - other).mul_add(stretch.less_weights[step], one - origins[row]);
                        tangents[row] =
                            tangents[row].raised_to(rise.mul_add(stretch.per_metre[step], stretch.level[step]));
                    }
                }
                let winners = tangents[BLOCK_ROWS - 1].simd_gt(before[BLOCK_ROWS - 1]).select(
                    R::splat(simd, (group * STRETCHES + stretch_index) as i32 as f32),
                    R::join(f32x8::load_array_ref(simd, &first.winners), f32x8::load_array_ref(simd, &last.winners)),
                );
                for (index, view) in views.iter_mut().enumerate() {
                    for (row, tangents) in tangents.iter().enumerate() {
                        view.tangents.set_row(row, tangents.of_view(index));
                    }
                    winners.of_view(index).store_array(&mut view.winners);
                }
            }
        },
    );
}
