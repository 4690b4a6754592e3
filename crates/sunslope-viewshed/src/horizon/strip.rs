//! Which stretches of a ray the blocks of a strip have to sample.
//!
//! Each step chooses the tasks of all of the blocks before it does any. Where a vector holds a row of two blocks,
//! neighbours that have the same task do it together.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16};

use super::lookout::Lookouts;
use super::padded::VOID;
use super::ray::{Ray, StretchGroup};
use super::relief::{Relief, lifted};
use super::sample::{Row, sample};
use super::tasks::{Chosen, STRETCHES, STRIP, in_pairs, of_views};
use super::view::{ALOFT, View};
use crate::lanes::{BLOCK_COLUMNS, load};

/// From here on the stretch before a lone hint is sampled with it. The hint may lie past the edge for some cells, and
/// then nothing of the long slope below it could be skipped.
const FAR_HINT: usize = 24;

/// One ray, from one strip of a patch after another.
pub(super) struct StripSearch<'a, S> {
    simd: S,
    relief: &'a Relief,
    ray: &'a mut Ray,
    /// A cell whose horizon passes this tangent is searched no further, and gets one of 90°.
    enough: f32,
    /// For each lane, the hint of the block above. A ridge found early lets the slope below it be skipped.
    hints: [usize; STRIP],
}

impl<'a, S: Simd> StripSearch<'a, S> {
    /// How many blocks side by side a vector holds a row of.
    const ABREAST: usize = if S::f32s::LEN > BLOCK_COLUMNS { 2 } else { 1 };

    #[inline(always)]
    pub(super) const fn new(simd: S, relief: &'a Relief, ray: &'a mut Ray, enough: f32) -> Self {
        Self { simd, relief, ray, enough, hints: [0; STRIP] }
    }

    /// Takes blocks that lie side by side. The first has this index among the block maxima, and this lane.
    #[inline(always)]
    pub(super) fn follow(&mut self, first_block: usize, first_lane: usize, views: &mut [View]) {
        let hinted_groups = self.foresee(first_lane, views.len());
        views.iter_mut().for_each(|view| view.winners = [0.0; BLOCK_COLUMNS]);
        for group in 0..hinted_groups {
            self.perform(group, self.ray.groups[group].foreseen, views);
        }
        let mut group = 0;
        while let Some((found, chosen)) = self.next_tasks(first_block, group, views) {
            self.perform(found, chosen, views);
            group = found + 1;
        }
        self.ray.groups[..hinted_groups].iter_mut().for_each(|group| group.foreseen = 0);
        for (hint, view) in self.hints[first_lane..].iter_mut().zip(views) {
            *hint = view.hint(self.simd);
        }
    }

    /// Marks each view's first stretch and its hints, and returns the number of groups up to the last that has any.
    #[inline(always)]
    fn foresee(&mut self, first_lane: usize, views: usize) -> usize {
        self.ray.groups[0].foreseen = of_views(0, views, 0);
        let mut farthest = 0;
        for (index, hints) in self.hints[first_lane..first_lane + views].chunks(Self::ABREAST).enumerate() {
            let (one, other) = (hints[0], hints[hints.len() - 1]);
            for hint in [one, other - usize::from((one == other) & (one >= FAR_HINT))] {
                self.ray.groups[hint / STRETCHES].foreseen |= of_views(index * Self::ABREAST, hints.len(), hint);
                farthest = farthest.max(hint);
            }
        }
        farthest / STRETCHES + 1
    }

    /// The first group from this one on that has stretches which could raise a horizon, and those stretches.
    #[inline(always)]
    fn next_tasks(&mut self, first_block: usize, first_group: usize, views: &mut [View]) -> Option<(usize, Chosen)> {
        self.retire(views);
        let lookouts = Lookouts::new(self.simd, views, self.ray.groups.get(first_group)?.bound);
        let lowest = lookouts.lowest_tangent();
        for group in first_group..self.ray.groups.len() {
            let StretchGroup { ceiling, bound, steepest, steepest_onward, foreseen, .. } = self.ray.groups[group];
            if steepest_onward <= lowest {
                break;
            } else if (steepest > lowest) & (lookouts.could_rise(f32x8::splat(self.simd, lifted(ceiling)), bound) != 0)
            {
                let chosen = self.choose(first_block, group, lookouts) & !foreseen;
                if chosen != 0 {
                    return Some((group, chosen));
                }
            }
        }
        None
    }

    /// Those stretches of a group whose ceilings could raise a horizon.
    #[inline(always)]
    fn choose(&mut self, first_block: usize, group: usize, lookouts: Lookouts<S>) -> Chosen {
        let (simd, maxima) = (self.simd, self.relief.block_maxima.values.as_slice());
        let last_start = maxima.len().checked_sub(STRIP).expect("the border is wider than a strip");
        let mut chosen = 0;
        for (index, stretch) in self.ray.tabulated(simd, self.relief, group).iter().enumerate() {
            let mut highest = f32x8::splat(simd, VOID);
            for offset in stretch.footprint {
                let start = first_block.wrapping_add_signed(offset);
                // Only void lies beyond the ends.
                if start <= last_start {
                    highest = highest.max(load(simd, maxima, start));
                }
            }
            chosen |= lookouts.could_rise(highest, stretch.bound) << (index * STRIP);
        }
        chosen
    }

    #[inline(always)]
    fn perform(&mut self, group: usize, chosen: Chosen, views: &mut [View]) {
        let (shared, single) = if Self::ABREAST == 2 { in_pairs(chosen) } else { (0, chosen) };
        self.do_tasks::<f32x16<S>>(group, shared, views);
        self.do_tasks::<f32x8<S>>(group, single, views);
    }

    #[inline(always)]
    fn do_tasks<R: Row<S>>(&mut self, group: usize, tasks: Chosen, views: &mut [View]) {
        if tasks == 0 {
            return;
        }
        let (pairs_rows, cells) = (self.ray.pairs_rows(), &self.relief.cells);
        let stretches = self.ray.tabulated(self.simd, self.relief, group);
        if pairs_rows {
            sample::<S, R, true>(self.simd, cells, group, stretches, tasks, views);
        } else {
            sample::<S, R, false>(self.simd, cells, group, stretches, tasks, views);
        }
    }

    /// Takes the cells that have seen enough out of the search.
    #[inline(always)]
    fn retire(&self, views: &mut [View]) {
        let aloft = f32x16::splat(self.simd, ALOFT);
        for view in views.iter_mut().filter(|_| self.enough < ALOFT) {
            for (half, tangents) in view.tangents.halves(self.simd).into_iter().enumerate() {
                view.tangents.set_half(half, tangents.simd_gt(self.enough).select(aloft, tangents));
            }
        }
    }
}
