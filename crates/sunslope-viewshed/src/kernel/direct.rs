//! Direct radiation and its duration (Eq. 1 and 2), with gap fractions straight from the horizon angles.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16};

use super::block_horizon::BlockHorizon;
use super::curves::CurveValues;
use super::ends::{EndGroup, Margins, Seen};
use super::packed::{Chain, PackedSunmap};
use super::sector::{End, PackedSector};
use crate::block::Facing;
use crate::lanes::{HALVES, Halves, Lanes, load};

/// What some sectors bring to a block.
#[derive(Debug, Default)]
pub(super) struct Sunshine {
    /// In Wh/m².
    pub(super) direct: Lanes,
    pub(super) hours: Lanes,
}

impl BlockHorizon {
    /// Writes what a chain's sectors bring, unless no cell sees any of them. Says whether it did.
    #[inline(always)]
    pub(super) fn shine<S: Simd>(
        &self,
        simd: S,
        curves: &CurveValues,
        sunmap: &PackedSunmap,
        chain: &Chain,
        sums: &mut Sunshine,
    ) -> bool {
        let (mut any, mut seen) = (false, Seen::default());
        let mut margins = [Margins(f32x8::splat(simd, 0.0)); 2];
        let (mut sectors, mut groups) = (&sunmap.sectors[chain.sectors.clone()], &sunmap.ends[chain.ends.clone()]);
        while !groups.is_empty() {
            while let Some(group) = groups.first().filter(|_| seen.has_room()) {
                seen.append(self.classify(simd, group, &mut margins));
                groups = &groups[1..];
            }
            let Seen { mut lit, in_full, .. } = seen;
            while lit != 0 {
                if !std::mem::replace(&mut any, true) {
                    *sums = Sunshine::default();
                }
                let first = lit.trailing_zeros();
                let is_in_full = in_full >> first & 1 == 1;
                let count = (if is_in_full { in_full } else { lit & !in_full } >> first).trailing_ones();
                lit &= !(u64::MAX >> (u64::BITS - count) << first);
                let facing = Facing::new(simd, &self.normal, self.unoriented);
                let run = Run { simd, facing, curves, sectors: &sectors[first as usize - 1..(first + count) as usize] };
                if is_in_full { self.add_in_full(&run, sums) } else { self.add_in_part(&run, sums) }
            }
            (sectors, seen) = (&sectors[seen.count as usize - 1..], Seen::START);
        }
        any
    }

    /// `hidden` and `clear` hold the margins of the group before.
    #[inline(always)]
    fn classify<S: Simd>(&self, simd: S, ends: &EndGroup, [hidden, clear]: &mut [Margins<S>; 2]) -> Seen {
        let (altitude, widths) = (load(simd, &ends.altitude_degrees, 0), load(simd, &ends.width_degrees, 0));
        let (less_before, less_after) = (load(simd, &ends.less_before, 0), load(simd, &ends.less_after, 0));
        let mut clearances = [altitude; 2];
        for (clearance, horizon) in clearances.iter_mut().zip([&self.lowest, &self.highest]) {
            *clearance = ends.look_up(simd, &horizon[1..]).mul_add(less_after, *clearance);
            *clearance = ends.look_up(simd, horizon).mul_add(less_before, *clearance);
        }
        let in_front = (altitude - ends.look_up(simd, &self.surfaces)).min(30.0) * self.incidence_per_degree;
        let lit = u64::from(ends.shines) & !hidden.advance(-clearances[0], widths);
        Seen { lit, in_full: lit & clear.advance(clearances[1].min(in_front), widths), count: ends.count.into() }
    }

    /// Adds a run of which no cell's horizon or own surface hides anything.
    #[inline(always)]
    fn add_in_full<S: Simd>(&self, run: &Run<'_, S>, sums: &mut Sunshine) {
        let simd = run.simd;
        let (mut direct, mut hours) = (sums.direct.halves(simd), sums.hours.halves(simd));
        for sector in &run.sectors[1..] {
            let beam = run.beam(sector);
            for half in 0..HALVES {
                direct[half] = beam[half].mul_add(run.scaled_cosine(half, sector), direct[half]);
                hours[half] += sector.hours;
            }
        }
        for half in 0..HALVES {
            sums.direct.set_half(half, direct[half]);
            sums.hours.set_half(half, hours[half]);
        }
    }

    /// Adds any run. A sector in full view gets the same bits as from [`add_in_full`](Self::add_in_full).
    #[inline(always)]
    fn add_in_part<S: Simd>(&self, run: &Run<'_, S>, sums: &mut Sunshine) {
        let simd = run.simd;
        let angles = self.angles.as_slice();
        let (mut cosines, mut clearances) =
            (run.facing.cosines(run.sectors[0].end.vector), clearances_of(simd, angles, &run.sectors[0].end));
        // One thing at a time for both halves, so that few of a sector's numbers are in the registers at once.
        for sector in &run.sectors[1..] {
            let starts = std::mem::replace(&mut clearances, clearances_of(simd, angles, &sector.end));
            let mut gaps = starts;
            for half in 0..HALVES {
                gaps[half] = balance(starts[half], clearances[half], sector.width_degrees).min(1.0);
            }
            let starts = std::mem::replace(&mut cosines, run.facing.cosines(sector.end.vector));
            let mut least_cosines = starts;
            for half in 0..HALVES {
                let in_front = balance(starts[half], cosines[half], sector.width_radians);
                gaps[half] = gaps[half].min(in_front).mul_add(0.5, 0.5).max(0.0);
                // Over the part that is in front, the cosine runs from 0 to its greater end.
                let mean = (starts[half].max(cosines[half]) * sector.beam.half_scale).max(0.0);
                least_cosines[half] = in_front.simd_lt(1.0).select(mean, f32x16::splat(simd, 0.0));
                sums.hours.set_half(half, gaps[half].mul_add(sector.hours, sums.hours.half(simd, half)));
            }
            let beam = run.beam(sector);
            for half in 0..HALVES {
                let cosine = run.scaled_cosine(half, sector).max(least_cosines[half]);
                sums.direct.set_half(half, (beam[half] * gaps[half]).mul_add(cosine, sums.direct.half(simd, half)));
            }
        }
    }
}

/// The degrees by which one end of a sector clears each cell's horizon.
#[inline(always)]
fn clearances_of<S: Simd>(simd: S, angles: &[Lanes], end: &End) -> Halves<S> {
    let around = &angles[end.direction..][..2];
    let mut clearances = around[0].halves(simd);
    for (half, clearance) in clearances.iter_mut().enumerate() {
        let rest = around[1].half(simd, half).mul_add(end.less_after, end.altitude_degrees);
        *clearance = clearance.mul_add(end.less_before, rest);
    }
    clearances
}

/// Sectors that follow one another, after one that gives only their start.
struct Run<'a, S: Simd> {
    simd: S,
    facing: Facing<S>,
    curves: &'a CurveValues,
    sectors: &'a [PackedSector],
}

impl<S: Simd> Run<'_, S> {
    /// The cosine of a sector's beam on half of the cells, times its scale.
    #[inline(always)]
    fn scaled_cosine(&self, half: usize, PackedSector { beam, .. }: &PackedSector) -> f32x16<S> {
        self.facing.along(half, beam.scaled_direction, beam.scale)
    }

    /// A sector's normal beam at each cell's elevation, over its scale.
    #[inline(always)]
    fn beam(&self, PackedSector { beam, .. }: &PackedSector) -> Halves<S> {
        let (main, other) = (&self.curves[usize::from(beam.main_curve)], &self.curves[usize::from(beam.other_curve)]);
        let mut sums = main.halves(self.simd);
        for (half, sum) in sums.iter_mut().enumerate() {
            *sum = other.half(self.simd, half).mul_add(beam.of_other, *sum);
        }
        sums
    }
}

/// The share above zero less the share below, before clamping to -1..1, of something that runs from `start` to `end`
/// along a sector and spreads over `width` across it.
#[inline(always)]
fn balance<S: Simd>(start: f32x16<S>, end: f32x16<S>, width: f32) -> f32x16<S> {
    (start + end) / (start - end).abs().max(width)
}
