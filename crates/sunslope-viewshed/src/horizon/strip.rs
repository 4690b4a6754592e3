//! Which stretches of a ray the blocks of a strip have to sample.
//!
//! Each step lists its tasks for all of the blocks before it does any. Where a vector holds a row of two blocks,
//! neighbours that have the same task do it together.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16};

use super::padded::VOID;
use super::ray::{Ray, STRETCHES, StretchGroup};
use super::relief::{Relief, lifted};
use super::sample::{Row, sample};
use super::tasks::{Chosen, STRIP, Task, TaskList, in_pairs};
use super::view::{ALOFT, View};
use crate::lanes::{BLOCK_COLUMNS, load};

/// From here on the stretch before a lone hint is sampled with it. The hint may lie past the edge for some cells, and then
/// nothing of the long slope below it could be skipped.
const FAR_HINT: usize = 24;

/// From here on most groups raise nothing, so a test that needs no ceilings of their own comes first.
const FAR_GROUP: usize = 2;

/// The highest ground under one group and under each of its stretches, for each block of a strip. It is given as a
/// tangent from sea level, which spares each test a subtraction.
struct Ceilings {
    group: [f32; STRIP],
    stretches: [[f32; STRIP]; STRETCHES],
}

/// One ray, from one strip of a patch after another.
pub(super) struct StripSearch<'a, S> {
    simd: S,
    relief: &'a Relief,
    ray: &'a mut Ray,
    /// A cell whose horizon passes this tangent is searched no further, and gets one of 90°.
    enough: f32,
    /// For each lane, the hint of the block above. A ridge found early lets the slope below it be skipped.
    hints: [usize; STRIP],
    /// For each lane, the hints that its view has sampled: its own, and that of a neighbour.
    hinted: [[usize; 2]; STRIP],
    /// The tasks of single views, and those of pairs.
    alone: TaskList,
    paired: TaskList,
}

impl<'a, S: Simd> StripSearch<'a, S> {
    #[inline(always)]
    pub(super) const fn new(simd: S, relief: &'a Relief, ray: &'a mut Ray, enough: f32) -> Self {
        Self {
            simd,
            relief,
            ray,
            enough,
            hints: [0; STRIP],
            hinted: [[0; 2]; STRIP],
            alone: TaskList::EMPTY,
            paired: TaskList::EMPTY,
        }
    }

    /// `first_block` is the strip's index among the block maxima.
    #[inline(always)]
    pub(super) fn follow(&mut self, first_block: usize, views: &mut [View]) {
        let mut beside = 0;
        for (index, pair) in views.windows(2).enumerate().filter(|_| S::f32s::LEN > BLOCK_COLUMNS) {
            beside |= (Chosen::from(pair[1].lane == pair[0].lane + 1) * 0xff) << (index * STRETCHES);
        }
        self.list_first(views, beside);
        let mut lowest = self.perform(views);
        for group in 0..self.ray.groups.len() {
            if self.ray.groups[group].steepest_onward <= lowest {
                break;
            } else if self.ray.groups[group].steepest > lowest && (group < FAR_GROUP || self.could_rise(group, views)) {
                let chosen = self.choose(first_block, group, views);
                if chosen != 0 {
                    let (shared, single) = in_pairs(chosen, beside);
                    self.paired.fill(group, shared);
                    self.alone.fill(group, single);
                    lowest = self.perform(views);
                }
            }
        }
        for view in views {
            self.hints[view.lane % STRIP] = view.hint(self.simd);
        }
    }

    /// Lists each view's first stretch and its hints.
    #[inline(always)]
    fn list_first(&mut self, views: &mut [View], beside: Chosen) {
        self.ray.tabulated(self.simd, self.relief, 0);
        let mut index = 0;
        while let Some(&View { lane, .. }) = views.get(index) {
            let is_pair = beside >> (index * STRETCHES) & 1 == 1;
            let lanes = [lane % STRIP, (lane + usize::from(is_pair)) % STRIP];
            let hints = lanes.map(|lane| self.hints[lane]);
            let (far, mut near) = (hints[0].max(hints[1]), hints[0].min(hints[1]));
            if far >= FAR_HINT && near == far {
                near -= 1;
                self.ray.tabulated(self.simd, self.relief, near / STRETCHES);
            }
            (self.hinted[lanes[0]], self.hinted[lanes[1]]) = ([far, near], [far, near]);
            let tasks = if is_pair { &mut self.paired } else { &mut self.alone };
            tasks.push_if(true, index, 0);
            tasks.push_if(far > 0, index, far);
            tasks.push_if((near > 0) & (near < far), index, near);
            index += 1 + usize::from(is_pair);
        }
        views.iter_mut().for_each(|view| view.winners = [0.0; BLOCK_COLUMNS]);
    }

    /// Whether the patch's ceiling over a group could raise any horizon.
    #[inline(always)]
    fn could_rise(&self, group: usize, views: &[View]) -> bool {
        let StretchGroup { ceiling, bound, .. } = self.ray.groups[group];
        let (tangent, mut any) = (lifted(ceiling) * bound.per_metre + bound.level, false);
        for view in views {
            any |= view.in_registers(self.simd).could_rise(tangent, bound.per_metre);
        }
        any
    }

    /// Those stretches of a group that could raise a horizon and have not been sampled.
    #[inline(always)]
    fn choose(&mut self, first_block: usize, group: usize, views: &[View]) -> Chosen {
        let ceilings = self.ceilings(first_block, group);
        let (simd, stretches) = (self.simd, &self.ray.stretches[group]);
        let mut open = 0u32;
        for (index, view) in views.iter().enumerate() {
            let ceiling = ceilings.group[view.lane % STRIP];
            open |= u32::from(group == 0 || view.in_registers(simd).could_rise(ceiling, stretches[0].bound.per_metre))
                << index;
        }
        let mut chosen = 0;
        while open != 0 {
            let index = open.trailing_zeros() as usize;
            open &= open - 1;
            let (outlook, lane, mut own) = (views[index].in_registers(simd), views[index].lane % STRIP, 0u64);
            for (stretch, ceilings) in stretches.iter().zip(&ceilings.stretches).rev() {
                own = 2 * own + u64::from(outlook.could_rise(ceilings[lane], stretch.bound.per_metre));
            }
            let mut sampled = u64::from(group == 0);
            for hint in self.hinted[lane] {
                sampled |= u64::from(group == hint / STRETCHES) << (hint % STRETCHES);
            }
            chosen |= (own & !sampled) << (index * STRETCHES);
        }
        chosen
    }

    /// Returns the lowest tangent that any cell then has.
    #[inline(always)]
    fn perform(&mut self, views: &mut [View]) -> f32 {
        let simd = self.simd;
        do_tasks::<S, f32x16<S>>(simd, self.relief, self.ray, self.paired.take(), views);
        do_tasks::<S, f32x8<S>>(simd, self.relief, self.ray, self.alone.take(), views);
        let (aloft, mut lowest) = (f32x16::splat(simd, ALOFT), f32x16::splat(simd, ALOFT));
        for view in views {
            for (half, mut tangents) in view.tangents.halves(simd).into_iter().enumerate() {
                if self.enough < ALOFT {
                    tangents = tangents.simd_gt(self.enough).select(aloft, tangents);
                    view.tangents.set_half(half, tangents);
                }
                lowest = lowest.min(tangents);
            }
        }
        lowest.reduce_min()
    }

    #[inline(always)]
    fn ceilings(&mut self, first_block: usize, group: usize) -> Ceilings {
        let (stretches, maxima) =
            (self.ray.tabulated(self.simd, self.relief, group), self.relief.block_maxima.values.as_slice());
        let mut ceilings = Ceilings { group: [VOID; STRIP], stretches: [[VOID; STRIP]; STRETCHES] };
        let mut whole_group = f32x8::splat(self.simd, VOID);
        let last_start = maxima.len().checked_sub(STRIP).expect("the border is wider than a strip");
        for (stretch, ceiling) in stretches.iter().zip(&mut ceilings.stretches) {
            let mut highest = f32x8::splat(self.simd, VOID);
            for offset in stretch.footprint {
                highest = highest.max(load(self.simd, maxima, first_block.wrapping_add_signed(offset).min(last_start)));
            }
            highest.mul_add(stretch.bound.per_metre, stretch.bound.level).store_array(ceiling);
            whole_group = whole_group.max(highest);
        }
        whole_group.mul_add(stretches[0].bound.per_metre, stretches[0].bound.level).store_array(&mut ceilings.group);
        ceilings
    }
}

#[inline(always)]
fn do_tasks<S: Simd, R: Row<S>>(simd: S, relief: &Relief, ray: &Ray, tasks: &[Task], views: &mut [View]) {
    match ray.pairs_rows() {
        _ if tasks.is_empty() => {}
        true => sample::<S, R, true>(simd, &relief.cells, ray.stretches.as_flattened(), tasks, views),
        false => sample::<S, R, false>(simd, &relief.cells, ray.stretches.as_flattened(), tasks, views),
    }
}
