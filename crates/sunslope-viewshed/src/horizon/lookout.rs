//! One imaginary cell that stands in for all cells of a block, so that one vector can test a whole strip.
//!
//! Ground at a distance of `1 / per_metre` raises a cell's horizon only if its tangent from sea level is above
//! `origin * per_metre + tangent`, which is a line in `per_metre`. The lowest of a block's lines is concave, so from any
//! distance onward it lies above its chord. That chord is the line of the imaginary cell.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16};

use super::ray::Sight;
use super::tasks::{Chosen, STRIP};
use super::view::{ALOFT, View};

/// For each block of a strip, a cell whose horizon is raised by whatever raises that of one of its own.
#[derive(Clone, Copy)]
pub(super) struct Lookouts<S: Simd> {
    origins: f32x8<S>,
    tangents: f32x8<S>,
}

impl<S: Simd> Lookouts<S> {
    /// For ground that is no nearer than `nearest`.
    #[inline(always)]
    pub(super) fn new(simd: S, views: &[View], nearest: Sight) -> Self {
        let mut lowest = [f32x16::splat(simd, ALOFT); 2 * STRIP];
        for index in 0..STRIP {
            if let Some(view) = views.get(index) {
                let ([upper, lower], tangents) = (view.origins.halves(simd), view.tangents.halves(simd));
                lowest[index] =
                    upper.mul_add(nearest.per_metre, tangents[0]).min(lower.mul_add(nearest.per_metre, tangents[1]));
                lowest[STRIP + index] = tangents[0].min(tangents[1]);
            }
        }
        // Each round halves the lanes that a block has, until one is left for each end of its chord.
        for count in [8, 4, 2, 1] {
            for index in 0..count {
                let (even, odd) = lowest[2 * index].deinterleave(lowest[2 * index + 1]);
                lowest[index] = even.min(odd);
            }
        }
        let (at_nearest, tangents) = lowest[0].split();
        Self { origins: (at_nearest - tangents) * nearest.per_metre.recip(), tangents }
    }

    /// The lowest tangent that any cell of the strip has.
    #[inline(always)]
    pub(super) fn lowest_tangent(&self) -> f32 {
        self.tangents.reduce_min()
    }

    /// The blocks whose horizons could be raised by ground that is this high for each.
    #[inline(always)]
    pub(super) fn could_rise(&self, heights: f32x8<S>, sight: Sight) -> Chosen {
        (heights - self.origins).mul_add(sight.per_metre, sight.level).simd_gt(self.tangents).to_bitmask()
    }
}
