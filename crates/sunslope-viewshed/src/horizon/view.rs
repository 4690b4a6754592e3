//! What the cells of a block have seen along a ray, and whether they could see more.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::padded::VOID;
use super::ray::Sight;
use crate::lanes::{Halves, Lanes};

/// The elevation and the tangent of a cell that needs no search: nothing can raise its horizon.
pub(super) const ALOFT: f32 = -VOID;

/// What the cells of a block have seen so far along one ray.
#[derive(Debug, Clone, Copy)]
pub(super) struct View {
    pub(super) origins: Lanes,
    pub(super) tangents: Lanes,
    /// The index of its first cell in the relief.
    pub(super) first_cell: usize,
    /// Its place in its strip.
    pub(super) lane: usize,
    /// The farthest stretch that has raised a horizon.
    pub(super) winner: usize,
}

impl View {
    /// Forgets all that it has seen, but for a horizon at this tangent.
    #[inline(always)]
    pub(super) fn reset<S: Simd>(&mut self, simd: S, tangent: f32) {
        for (half, origins) in self.origins.halves(simd).into_iter().enumerate() {
            self.tangents.set_half(half, origins.simd_eq(ALOFT).select(origins, f32x16::splat(simd, tangent)));
        }
    }

    #[inline(always)]
    pub(super) fn in_registers<S: Simd>(&self, simd: S) -> Outlook<S> {
        Outlook { simd, origins: self.origins.halves(simd), tangents: self.tangents.halves(simd) }
    }
}

/// A [`View`] in registers.
#[derive(Clone, Copy)]
pub(super) struct Outlook<S: Simd> {
    simd: S,
    origins: Halves<S>,
    tangents: Halves<S>,
}

impl<S: Simd> Outlook<S> {
    /// Whether terrain as high as `ceiling` could raise any horizon.
    #[inline(always)]
    pub(super) fn could_rise(&self, ceiling: f32, bound: Sight) -> bool {
        let (ceiling, mut margins) = (f32x16::splat(self.simd, ceiling), self.tangents);
        for (margin, origin) in margins.iter_mut().zip(self.origins) {
            *margin = (origin - ceiling).mul_add(bound.per_metre, *margin);
        }
        margins[0].min(margins[1]).simd_lt(bound.level).any_true()
    }
}
