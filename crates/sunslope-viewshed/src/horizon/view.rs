//! What the cells of a block have seen along a ray.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16};

use super::padded::VOID;
use crate::lanes::{BLOCK_COLUMNS, Lanes};

/// The elevation and the tangent of a cell that needs no search: nothing can raise its horizon.
pub(super) const ALOFT: f32 = -VOID;

/// What the cells of a block have seen so far along one ray.
#[derive(Debug, Clone, Copy)]
pub(super) struct View {
    pub(super) origins: Lanes,
    pub(super) tangents: Lanes,
    /// The index of its first cell in the relief.
    pub(super) first_cell: usize,
    /// For each cell of the last row, the stretch that last raised its horizon.
    pub(super) winners: [f32; BLOCK_COLUMNS],
}

impl View {
    /// Forgets all that it has seen, but for a horizon at this tangent.
    #[inline(always)]
    pub(super) fn reset<S: Simd>(&mut self, simd: S, tangent: f32) {
        for (half, origins) in self.origins.halves(simd).into_iter().enumerate() {
            self.tangents.set_half(half, origins.simd_eq(ALOFT).select(origins, f32x16::splat(simd, tangent)));
        }
    }

    /// The stretch that is likely to give the block below its horizon.
    #[inline(always)]
    pub(super) fn hint<S: Simd>(&self, simd: S) -> usize {
        f32x8::load_array_ref(simd, &self.winners).reduce_max() as i32 as usize
    }
}
