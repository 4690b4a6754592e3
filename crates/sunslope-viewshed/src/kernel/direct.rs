//! Direct radiation and its duration (Eq. 1 and 2), with gap fractions straight from the horizon angles.

use fearless_simd::f32x8;
use fearless_simd::prelude::*;

use super::block_horizon::BlockHorizon;
use super::sector::{End, PackedSector};
use crate::lanes::{BLOCK_ROWS, Bounds, Lanes};

/// The rows whose running values fit in the registers when sectors may be partly hidden.
const ROWS_AT_ONCE: usize = 2;

/// What some sectors bring to a block.
#[derive(Debug, Default)]
pub(super) struct Sunshine {
    /// In Wh/m².
    pub(super) direct: Lanes,
    pub(super) hours: Lanes,
}

impl BlockHorizon {
    /// Writes what `sectors` bring, unless no cell sees any of them. Says whether it did.
    #[inline(always)]
    pub(super) fn shine<S: Simd>(
        &self,
        simd: S,
        curves: &[Lanes],
        sectors: &[PackedSector],
        sums: &mut Sunshine,
    ) -> bool {
        let mut any = false;
        // Each chunk repeats the last sector of the one before, for its end.
        for first in (0..sectors.len()).step_by(u64::BITS as usize - 1) {
            let sectors = &sectors[first..sectors.len().min(first + u64::BITS as usize)];
            let (mut lit, in_full) = self.classify(sectors);
            while lit != 0 {
                if !std::mem::replace(&mut any, true) {
                    *sums = Sunshine::default();
                }
                let first = lit.trailing_zeros();
                let is_in_full = in_full >> first & 1 == 1;
                let count = (if is_in_full { lit & in_full } else { lit & !in_full } >> first).trailing_ones();
                lit &= !(u64::MAX >> (u64::BITS - count) << first);
                let run = Run { simd, curves, sectors: &sectors[first as usize - 1..(first + count) as usize] };
                if is_in_full {
                    self.add::<S, true, BLOCK_ROWS>(&run, 0, sums);
                } else {
                    for row in (0..BLOCK_ROWS).step_by(ROWS_AT_ONCE) {
                        self.add::<S, false, ROWS_AT_ONCE>(&run, row, sums);
                    }
                }
            }
        }
        any
    }

    /// A bit for each sector but the first: those that some cell may see, and those that every cell sees whole.
    #[inline(always)]
    fn classify(&self, sectors: &[PackedSector]) -> (u64, u64) {
        let (mut shines, mut hidden, mut clear) = (0u64, 0u64, 0u64);
        for PackedSector { end, shines: has_light, .. } in sectors.iter().rev() {
            let Bounds { lowest, highest } = self.between[end.direction];
            shines = 2 * shines + u64::from(*has_light);
            hidden = 2 * hidden + u64::from(end.altitude_degrees + end.reach_degrees < lowest);
            clear = 2 * clear + u64::from(end.altitude_degrees - end.reach_degrees * self.degrees_per_reach > highest);
        }
        (shines & !(hidden & hidden << 1) & !1, clear & clear << 1)
    }

    /// Adds a run to `N` rows. `IN_FULL` says that no cell's horizon or own surface hides any of it.
    #[inline(always)]
    fn add<S: Simd, const IN_FULL: bool, const N: usize>(
        &self,
        run: &Run<'_, S>,
        first_row: usize,
        sums: &mut Sunshine,
    ) {
        let (simd, normal) = (run.simd, &self.normal);
        let (zero, unoriented) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, self.unoriented));
        let (mut direct, mut hours, mut normals, mut before) =
            ([zero; N], [zero; N], [[zero; 4]; N], [Sighting { cosine: zero, clearance: zero }; N]);
        for index in 0..N {
            let (row, start) = (first_row + index, &run.sectors[0].end);
            (direct[index], hours[index]) = (sums.direct.row(simd, row), sums.hours.row(simd, row));
            normals[index] = [normal[0].row(simd, row), normal[1].row(simd, row), normal[2].row(simd, row), unoriented];
            if !IN_FULL {
                before[index] = self.sighting(simd, row, normals[index], start);
            }
        }
        for sector in &run.sectors[1..] {
            let pair = &run.curves[sector.beam.curve..sector.beam.curve + 2];
            for index in 0..N {
                let row = first_row + index;
                let (mut gap, mut mean_cosine) =
                    (f32x8::splat(simd, 1.0), cosine(normals[index], sector.beam_direction));
                if !IN_FULL {
                    let start = before[index];
                    let end = self.sighting(simd, row, normals[index], &sector.end);
                    before[index] = end;
                    let in_front = balance(start.cosine, end.cosine, sector.width_radians);
                    // Over the part that is in front, the cosine runs from 0 to its greater end.
                    mean_cosine =
                        in_front.simd_lt(1.0).select(mean_cosine.max(start.cosine.max(end.cosine) * 0.5), mean_cosine);
                    let in_view = in_front.min(balance(start.clearance, end.clearance, sector.width_degrees));
                    gap = gap.min(in_view.mul_add(0.5, 0.5)).max(0.0);
                }
                let beam = pair[0]
                    .row(simd, row)
                    .mul_add(sector.beam.of_first, pair[1].row(simd, row) * sector.beam.of_second);
                direct[index] = (beam * mean_cosine.max(0.0)).mul_add(gap, direct[index]);
                hours[index] = gap.mul_add(sector.hours, hours[index]);
            }
        }
        for index in 0..N {
            sums.direct.set_row(first_row + index, direct[index]);
            sums.hours.set_row(first_row + index, hours[index]);
        }
    }

    #[inline(always)]
    fn sighting<S: Simd>(&self, simd: S, row: usize, normal: [f32x8<S>; 4], end: &End) -> Sighting<S> {
        let around = &self.angles[end.direction..end.direction + 2];
        let rest = around[1].row(simd, row).mul_add(end.less_after, end.altitude_degrees);
        Sighting {
            cosine: cosine(normal, end.vector),
            clearance: around[0].row(simd, row).mul_add(end.less_before, rest),
        }
    }
}

/// How a row of cells sees one end of a sector.
#[derive(Clone, Copy)]
struct Sighting<S: Simd> {
    /// Of the angle of incidence.
    cosine: f32x8<S>,
    /// The degrees by which it clears the horizon.
    clearance: f32x8<S>,
}

/// Sectors that follow one another, after one that gives only their start.
struct Run<'a, S> {
    simd: S,
    curves: &'a [Lanes],
    sectors: &'a [PackedSector],
}

/// Eq. 4, for a normal's east, north and up, and what a receiver with no orientation adds.
#[inline(always)]
fn cosine<S: Simd>(normal: [f32x8<S>; 4], [east, north, up]: [f32; 3]) -> f32x8<S> {
    normal[0].mul_add(east, normal[1].mul_add(north, normal[2].mul_add(up, normal[3])))
}

/// The share above zero less the share below, before clamping to -1..1, of something that runs from `start` to `end`
/// along a sector and spreads over `width` across it.
#[inline(always)]
fn balance<S: Simd>(start: f32x8<S>, end: f32x8<S>, width: f32) -> f32x8<S> {
    (start + end) / (start - end).abs().max(width)
}
