//! The search itself: a running maximum of tangents for a block of cells, held in registers.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

use super::ray::{Aim, Ray, STRETCHES, SearchArea, Sight, Stretch};
use super::relief::{Relief, VOID};
use crate::block::Block;
use crate::compass::azimuth_of;
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS, Lanes, Rows, arctangent, least};

/// The elevation and the tangent of a cell that is not computed: nothing can raise its horizon.
const ALOFT: f32 = -VOID;
/// One vector holds the ceilings of this many blocks side by side: a strip.
const STRIP: usize = 8;

/// The ceilings of one group, for each block of a strip.
#[derive(Debug, Clone, Copy, Default)]
struct Ceilings {
    /// The visit to a strip that they were computed for.
    visit: u64,
    group: [f32; STRIP],
    stretches: [[f32; STRIP]; STRETCHES],
}

/// Reusable working memory for the search.
#[derive(Debug, Default)]
pub(crate) struct Tracer {
    ray: Ray,
    ceilings: Vec<Ceilings>,
    visit: u64,
    origins: Vec<Lanes>,
}

impl Tracer {
    /// Writes the horizons in degrees of one patch's blocks: every direction of the first block, then the next.
    pub(crate) fn trace(&mut self, level: Level, area: SearchArea<'_>, blocks: &[Block], horizons: &mut [Lanes]) {
        let count = area.search.directions;
        let aim = |direction| Aim { azimuth: azimuth_of(direction, count), minor_crossings: false };
        self.trace_toward(level, area, (0..count).map(aim), blocks, horizons);
    }

    /// The same for any rays.
    pub(crate) fn trace_toward(
        &mut self,
        level: Level,
        area: SearchArea<'_>,
        aims: impl ExactSizeIterator<Item = Aim>,
        blocks: &[Block],
        horizons: &mut [Lanes],
    ) {
        let (relief, count) = (area.relief, aims.len());
        self.origins.clear();
        self.origins.extend(
            blocks.iter().map(|block| block.elevation.map(|metres| if metres.is_nan() { ALOFT } else { metres })),
        );
        let lowest = self.origins.iter().flat_map(Lanes::values).copied().fold(ALOFT, f32::min);
        for (direction, aim) in aims.enumerate() {
            self.ray.aim(area, aim, lowest);
            self.ceilings.resize(self.ceilings.len().max(self.ray.groups.len()), Ceilings::default());
            let horizons = horizons[direction..].iter_mut().step_by(count);
            if self.ray.pairs_rows() {
                dispatch!(level, simd => self.trace_direction::<_, true>(simd, relief, blocks, horizons));
            } else {
                dispatch!(level, simd => self.trace_direction::<_, false>(simd, relief, blocks, horizons));
            }
        }
    }

    #[inline(always)]
    fn trace_direction<'a, S: Simd, const PAIRS_ROWS: bool>(
        &mut self,
        simd: S,
        relief: &Relief,
        blocks: &[Block],
        horizons: impl Iterator<Item = &'a mut Lanes>,
    ) {
        let (mut last_strip, mut winner) = (usize::MAX, 0);
        for ((index, block), horizon) in blocks.iter().enumerate().zip(horizons) {
            let block_column = block.column / BLOCK_COLUMNS;
            let strip = relief.block_maxima.index(block.row / BLOCK_ROWS, block_column / STRIP * STRIP);
            if strip != last_strip {
                (last_strip, self.visit) = (strip, self.visit + 1);
            }
            let mut view = View::new(simd, &self.origins[index], relief.cells.index(block.row, block.column));
            winner = self.follow::<S, PAIRS_ROWS>(relief, &mut view, strip, block_column % STRIP, winner);
            for row in 0..BLOCK_ROWS {
                horizon.set_row(row, arctangent(simd, view.tangents[row]) * 1f32.to_degrees());
            }
        }
    }

    /// Follows the ray for the block at `lane` of a strip, and returns the farthest stretch that raised a horizon.
    ///
    /// That stretch of the previous block, `hint`, comes first: a ridge found early lets the slope below it be skipped.
    #[inline(always)]
    fn follow<S: Simd, const PAIRS_ROWS: bool>(
        &mut self,
        relief: &Relief,
        view: &mut View<S>,
        strip: usize,
        lane: usize,
        hint: usize,
    ) -> usize {
        let mut winner = 0;
        if self.ray.groups.is_empty() {
            return winner;
        }
        self.ray.tabulate(relief, 0);
        view.raise::<PAIRS_ROWS>(relief, &self.ray.stretches[0][0]);
        if hint > 0 {
            let (group, index) = (hint / STRETCHES, hint % STRETCHES);
            self.find_ceilings(view.simd, relief, strip, group);
            let stretch = &self.ray.stretches[group][index];
            if view.could_rise(self.ceilings[group].stretches[index][lane], stretch.bound)
                && view.raise::<PAIRS_ROWS>(relief, stretch)
            {
                winner = hint;
            }
        }
        let mut lowest = least(view.tangents);
        for group in 0..self.ray.groups.len() {
            if self.ray.groups[group].steepest <= lowest {
                if self.ray.groups[group].steepest_onward <= lowest {
                    break;
                }
                continue;
            }
            self.find_ceilings(view.simd, relief, strip, group);
            let (stretches, ceilings) = (&self.ray.stretches[group], &self.ceilings[group]);
            if !view.could_rise(ceilings.group[lane], stretches[0].bound) {
                continue;
            }
            // Testing the whole group first costs a few needless stretches, and saves more in mispredicted branches.
            let mut candidates = 0u32;
            for (index, stretch) in stretches.iter().enumerate() {
                candidates |= u32::from(view.could_rise(ceilings.stretches[index][lane], stretch.bound)) << index;
            }
            candidates &= !(u32::from(group == 0) | u32::from(group == hint / STRETCHES) << (hint % STRETCHES));
            while candidates != 0 {
                let index = candidates.trailing_zeros() as usize;
                candidates &= candidates - 1;
                let raised = view.raise::<PAIRS_ROWS>(relief, &stretches[index]);
                winner = winner.max(usize::from(raised) * (group * STRETCHES + index));
            }
            lowest = least(view.tangents);
        }
        winner
    }

    /// Finds a group's ceilings for all blocks of a strip at once, from the block maxima under each stretch.
    #[inline(always)]
    fn find_ceilings<S: Simd>(&mut self, simd: S, relief: &Relief, strip: usize, group: usize) {
        let ceilings = &mut self.ceilings[group];
        if std::mem::replace(&mut ceilings.visit, self.visit) == self.visit {
            return;
        }
        self.ray.tabulate(relief, group);
        let maxima = &relief.block_maxima;
        let mut whole_group = f32x8::splat(simd, VOID);
        for (stretch, ceiling) in self.ray.stretches[group].iter().zip(&mut ceilings.stretches) {
            let mut highest = f32x8::splat(simd, VOID);
            for offset in stretch.footprint {
                highest = highest.max(load(simd, &maxima.values, strip.wrapping_add_signed(offset)));
            }
            highest.store_array(ceiling);
            whole_group = whole_group.max(highest);
        }
        whole_group.store_array(&mut ceilings.group);
    }
}

/// What the cells of a block have seen so far.
struct View<S: Simd> {
    simd: S,
    first_cell: usize,
    origins: Rows<S>,
    tangents: Rows<S>,
}

impl<S: Simd> View<S> {
    #[inline(always)]
    fn new(simd: S, origins: &Lanes, first_cell: usize) -> Self {
        let origins = origins.rows(simd);
        let mut tangents = origins;
        for tangent in &mut tangents {
            *tangent = tangent.simd_eq(ALOFT).select(*tangent, f32x8::splat(simd, 0.0));
        }
        Self { simd, first_cell, origins, tangents }
    }

    #[inline(always)]
    fn could_rise(&self, ceiling: f32, bound: Sight) -> bool {
        let ceiling = f32x8::splat(self.simd, ceiling);
        let mut gain = self.tangents;
        for (gain, origin) in gain.iter_mut().zip(self.origins) {
            *gain = (ceiling - origin).mul_sub(bound.per_metre, *gain);
        }
        gain[0].max(gain[1]).max(gain[2].max(gain[3])).simd_gt(bound.dip).any_true()
    }

    /// Takes in a stretch's samples, and says whether any horizon rose.
    #[inline(always)]
    fn raise<const PAIRS_ROWS: bool>(&mut self, relief: &Relief, stretch: &Stretch) -> bool {
        let (simd, stride, before) = (self.simd, relief.cells.stride, self.tangents);
        let to_second = if PAIRS_ROWS { stride } else { 1 };
        let span = (BLOCK_ROWS - 1) * stride + to_second + BLOCK_COLUMNS;
        // Floats that are not negative are in the order of their bits, and more ports can compare integers.
        let (values, mut highest) = (relief.cells.values.as_slice(), [i32x8::splat(simd, 0); BLOCK_ROWS]);
        let last_start = values.len().checked_sub(span).expect("the border is wider than a block");
        for row in 0..BLOCK_ROWS {
            highest[row] = before[row].bitcast();
        }
        for sample in &stretch.samples {
            // This never takes effect, and spares the loads their bounds checks.
            let start = self.first_cell.wrapping_add_signed(sample.offset).min(last_start);
            let cells = &values[start..start + span];
            for (row, highest) in highest.iter_mut().enumerate() {
                let (first, second) = (load(simd, cells, row * stride), load(simd, cells, row * stride + to_second));
                let rise = (first - second).mul_add(-sample.weight, first - self.origins[row]);
                let tangent: i32x8<S> = rise.mul_sub(sample.sight.per_metre, sample.sight.dip).bitcast();
                *highest = highest.max(tangent);
            }
        }
        for (tangent, bits) in self.tangents.iter_mut().zip(highest) {
            *tangent = bits.bitcast();
        }
        let after = self.tangents;
        (after[0].simd_gt(before[0])
            | after[1].simd_gt(before[1])
            | after[2].simd_gt(before[2])
            | after[3].simd_gt(before[3]))
        .any_true()
    }
}

#[inline(always)]
fn load<S: Simd>(simd: S, values: &[f32], start: usize) -> f32x8<S> {
    f32x8::from_slice(simd, &values[start..start + 8])
}
