//! The table that all cells of a patch share for one direction.
//!
//! A ray is sampled at each row or column of its major axis. Samples come in stretches, and stretches in groups; each
//! has a ceiling, and is skipped when terrain that high could raise no horizon.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;
use sunslope_geometry::GroundFrame;

use super::padded::VOID;
use super::relief::Relief;
use super::tasks::{Chosen, STRETCHES};
use crate::lanes::{BLOCK_COLUMNS, BLOCK_ROWS};
use crate::{Region, Surroundings};

pub(super) const STRETCH: usize = 8;
const GROUP: usize = STRETCH * STRETCHES;
/// A ray this close to a cell's centre takes that cell alone, so rounding never lets a void neighbour in.
const SNAP: f64 = 1e-6;
/// Positions along a ray are in fixed point, with this many bits after it. The longest ray needs 22 before it.
const FRACTION_BITS: u32 = 40;
const ONE_CELL: f64 = (1u64 << FRACTION_BITS) as f64;
/// Widens the bounds by more than a sample's rounding error, so that skipping changes no bit.
const SLACK: f32 = 1e-5;

/// The parameters of the search.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Search {
    pub(crate) directions: usize,
    pub(crate) max_metres: f64,
    pub(crate) curvature: f64,
}

/// The cells of one patch that rays start from, and the terrain that they cross.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SearchArea<'a> {
    pub(crate) relief: &'a Relief,
    pub(crate) search: &'a Search,
    pub(crate) frame: &'a GroundFrame,
    /// The whole patch, of which `cells` may be a part.
    pub(crate) patch: &'a Region,
    pub(crate) cells: &'a Region,
    pub(crate) surroundings: Option<&'a Surroundings>,
}

/// Which way a ray runs, and where it is sampled.
#[derive(Debug, Clone, Copy)]
pub(super) struct Aim {
    /// In radians.
    pub(super) azimuth: f64,
    /// Whether it is sampled at the rows or columns of its minor axis, and not at those of its major one. That finds
    /// the corners that it cuts between the others.
    pub(super) minor_crossings: bool,
}

/// The least and the greatest row and column that some samples read, counted from the origin.
#[derive(Debug, Clone, Copy)]
struct Reach {
    near: [isize; 2],
    far: [isize; 2],
}

/// Where a ray passes between two cells.
#[derive(Debug, Clone, Copy, Default)]
struct Crossing {
    /// The row and column of the first, from the origin.
    cell: [isize; 2],
    /// The share of the second.
    weight: f32,
    /// The distance in steps along the major axis, or 0 if there is no crossing.
    steps: f32,
}

/// Terrain that is `rise` above the origin stands at a tangent of `rise * per_metre + level`.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Sight {
    pub(super) per_metre: f32,
    /// Below 0, since the Earth curves away.
    pub(super) level: f32,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Stretch {
    /// For each sample: from the origin to the first of the two cells that it lies between,
    pub(super) offsets: [isize; STRETCH],
    /// the share of the second, negated,
    pub(super) less_weights: [f32; STRETCH],
    /// and the two parts of its [`Sight`].
    pub(super) per_metre: [f32; STRETCH],
    pub(super) level: [f32; STRETCH],
    /// The most favourable sight of any sample.
    pub(super) bound: Sight,
    /// The block maxima that cover a block's samples, from that block's own entry: the four corners of a rectangle
    /// that is at most four blocks a side.
    pub(super) footprint: [isize; 4],
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct StretchGroup {
    /// The highest ground that any ray of the patch crosses on this group, and the most favourable sight of it.
    pub(super) ceiling: f32,
    pub(super) bound: Sight,
    /// No cell of the patch sees a greater tangent on this group...
    pub(super) steepest: f32,
    /// ...or on this and all later ones.
    pub(super) steepest_onward: f32,
    /// What the strip at hand samples before it tests anything.
    pub(super) foreseen: Chosen,
    tabulated: bool,
}

#[derive(Debug, Default)]
pub(super) struct Ray {
    /// Whether it moves one column at each sample, and not one row.
    along_rows: bool,
    minor_crossings: bool,
    /// Rows and columns for each sample.
    pace: [i64; 2],
    metres_per_sample: f64,
    curvature: f64,
    samples: usize,
    pub(super) groups: Vec<StretchGroup>,
    pub(super) stretches: Vec<[Stretch; STRETCHES]>,
}

impl Ray {
    /// Points the ray, for origins that are no lower than `lowest`.
    pub(super) fn aim(&mut self, area: SearchArea<'_>, aim: Aim, lowest: f32) {
        self.minor_crossings = aim.minor_crossings;
        let SearchArea { relief, search, frame, cells, .. } = area;
        let per_metre = frame.cells_crossed([aim.azimuth.sin(), aim.azimuth.cos()]);
        self.along_rows = per_metre[1].abs() >= per_metre[0].abs();
        let major = per_metre[usize::from(self.along_rows)].abs();
        let pace = per_metre.map(|cells| cells / major);
        self.pace = pace.map(|cells| (cells * ONE_CELL).round() as i64);
        self.metres_per_sample = 1.0 / major;
        self.curvature = search.curvature;

        let (origins, terrain) = ([cells.rows(), cells.columns()], [relief.region.rows(), relief.region.columns()]);
        let to_edge = |axis: usize| {
            let ahead = terrain[axis].end - origins[axis].start;
            let behind = origins[axis].end - terrain[axis].start;
            (relief.apron + if pace[axis] > 0.0 { ahead } else { behind }) as f64 / pace[axis].abs()
        };
        self.samples = (search.max_metres * major + SNAP).min(to_edge(0)).min(to_edge(1)) as usize;

        self.groups.clear();
        for first in (1..=self.samples).step_by(GROUP) {
            let Reach { near, far } = self.reach(first, first + GROUP - 1);
            let first_cell = [0, 1].map(|axis| origins[axis].start as isize + near[axis]);
            let last_cell = [0, 1].map(|axis| origins[axis].end as isize - 1 + far[axis]);
            // The very first stretch is always sampled, and needs no bound.
            let (ceiling, bound) = (relief.ceiling(first_cell, last_cell), self.bound(first.max(1 + STRETCH)));
            let steepest = (ceiling - lowest) * bound.per_metre + bound.level;
            self.groups.push(StretchGroup {
                ceiling,
                bound,
                steepest,
                steepest_onward: steepest,
                ..Default::default()
            });
        }
        let mut onward = VOID;
        for group in self.groups.iter_mut().rev() {
            onward = onward.max(group.steepest);
            group.steepest_onward = onward;
        }
        if self.stretches.len() < self.groups.len() {
            self.stretches.resize(self.groups.len(), Default::default());
        }
    }

    /// A group's stretches, which are filled in when they are first asked for. Most far groups never are.
    #[inline(always)]
    pub(super) fn tabulated<S: Simd>(&mut self, simd: S, relief: &Relief, group: usize) -> &[Stretch; STRETCHES] {
        if !std::mem::replace(&mut self.groups[group].tabulated, true) {
            self.tabulate(simd, relief, group);
        }
        &self.stretches[group]
    }

    #[inline(never)]
    fn tabulate<S: Simd>(&mut self, simd: S, relief: &Relief, group: usize) {
        simd.vectorize(
            #[inline(always)]
            || {
                for index in 0..STRETCHES {
                    self.stretches[group][index] = self.stretch(simd, relief, 1 + group * GROUP + index * STRETCH);
                }
            },
        );
    }

    /// The stretch that starts with this sample.
    #[inline(always)]
    fn stretch<S: Simd>(&self, simd: S, relief: &Relief, first: usize) -> Stretch {
        let (stride, mut stretch, mut steps) = (relief.cells.stride as isize, Stretch::default(), [0.0; STRETCH]);
        for (step, distance) in steps.iter_mut().enumerate() {
            // Past the end the last sample repeats, so that every stretch is whole.
            let number = (first + step).min(self.samples) as i64;
            let crossing = if self.minor_crossings { self.minor_crossing(number) } else { self.crossing(number) };
            stretch.offsets[step] = crossing.cell[0] * stride + crossing.cell[1];
            stretch.less_weights[step] = if crossing.weight < SNAP as f32 { 0.0 } else { -crossing.weight };
            *distance = crossing.steps;
        }
        let metres = f32x8::load_array(simd, steps) * self.metres_per_sample as f32;
        let zero = f32x8::splat(simd, 0.0);
        metres.simd_gt(0.0).select(f32x8::splat(simd, 1.0) / metres, zero).store_array(&mut stretch.per_metre);
        (metres * -self.curvature as f32).store_array(&mut stretch.level);

        let Reach { near, far } = self.reach(first.min(self.samples), first + STRETCH - 1);
        let [top, bottom] = pairs_of_blocks(near[0], far[0], BLOCK_ROWS);
        let [left, right] = pairs_of_blocks(near[1], far[1], BLOCK_COLUMNS);
        let stride = relief.block_maxima.stride as isize;
        stretch.footprint =
            [top * stride + left, top * stride + right, bottom * stride + left, bottom * stride + right];
        if first <= self.samples {
            stretch.bound = self.bound(first);
        }
        stretch
    }

    /// Whether the two cells of each sample lie one above the other, and not side by side.
    pub(super) const fn pairs_rows(&self) -> bool {
        self.along_rows != self.minor_crossings
    }

    #[inline(always)]
    fn crossing(&self, number: i64) -> Crossing {
        let minor = number * if self.along_rows { self.pace[0] } else { self.pace[1] } + (SNAP * ONE_CELL) as i64;
        Crossing { cell: self.cell(number as usize), weight: weight_at(minor), steps: number as i32 as f32 }
    }

    /// The crossing of the minor axis since the sample before, or else one that raises no horizon.
    #[inline(always)]
    fn minor_crossing(&self, number: i64) -> Crossing {
        let minor_pace = self.pace[usize::from(!self.along_rows)].abs();
        let crossed = (number * minor_pace) >> FRACTION_BITS;
        if crossed <= ((number - 1) * minor_pace) >> FRACTION_BITS {
            return Crossing::default();
        }
        let steps = (crossed << FRACTION_BITS) as f64 / minor_pace as f64;
        let [row, column] = self.pace.map(|pace| (pace as f64 * steps) as i64 + (SNAP * ONE_CELL) as i64);
        Crossing {
            cell: [(row >> FRACTION_BITS) as isize, (column >> FRACTION_BITS) as isize],
            weight: weight_at(if self.along_rows { column } else { row }),
            steps: steps as f32,
        }
    }

    /// No sample from this one on lies nearer than that many steps along the major axis.
    #[inline(always)]
    fn nearest(&self, number: usize) -> usize {
        number - usize::from(self.minor_crossings)
    }

    /// The row and column, from the origin, of the first of a sample's two cells.
    #[inline(always)]
    fn cell(&self, number: usize) -> [isize; 2] {
        let whole = |pace: i64| ((number as i64 * pace + (SNAP * ONE_CELL) as i64) >> FRACTION_BITS) as isize;
        [whole(self.pace[0]), whole(self.pace[1])]
    }

    #[inline(always)]
    fn reach(&self, first: usize, last: usize) -> Reach {
        let (a, b) = (self.cell(self.nearest(first)), self.cell(last.min(self.samples)));
        let second_cell = [isize::from(self.along_rows), isize::from(!self.along_rows)];
        Reach {
            near: [a[0].min(b[0]), a[1].min(b[1])],
            far: [a[0].max(b[0]) + second_cell[0], a[1].max(b[1]) + second_cell[1]],
        }
    }

    #[inline(always)]
    fn bound(&self, first: usize) -> Sight {
        let metres = self.nearest(first).max(1) as f32 * self.metres_per_sample as f32;
        Sight { per_metre: (1.0 + SLACK) / metres, level: -self.curvature as f32 * metres * (1.0 - SLACK) }
    }
}

/// The share of the later cell at a position in fixed point, to which [`SNAP`] has been added.
#[inline(always)]
fn weight_at(position: i64) -> f32 {
    const BITS: u32 = 30;
    let fraction = (position >> (FRACTION_BITS - BITS)) as i32 & ((1 << BITS) - 1);
    fraction as f32 / (1 << BITS) as f32 - SNAP as f32
}

/// Where the first and the last pair of blocks start, which hold a block's samples from `near` to `far` along one axis.
#[inline(always)]
fn pairs_of_blocks(near: isize, far: isize, size: usize) -> [isize; 2] {
    let start = near.div_euclid(size as isize);
    [start, start.max((far - 1).div_euclid(size as isize))]
}
