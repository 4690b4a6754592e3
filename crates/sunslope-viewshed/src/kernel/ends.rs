//! The ends of a chain's sectors, eight to a vector, for telling which of them a block sees.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u8x32};

use super::sector::PackedSector;
use crate::lanes::load;

/// The most ends in a group, and the most horizon directions that they lie after.
pub(super) const GROUP: usize = 8;

/// Ends that follow one another. The last fills the lanes that are left.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct EndGroup {
    /// The least direction that any of them lies after.
    first_direction: usize,
    /// For each end, the bytes of its direction's entry among [`GROUP`] floats from that one on.
    picks: [u8; 4 * GROUP],
    pub(super) less_before: [f32; GROUP],
    pub(super) less_after: [f32; GROUP],
    pub(super) altitude_degrees: [f32; GROUP],
    /// Of the sector that each ends.
    pub(super) width_degrees: [f32; GROUP],
    /// A bit for each that ends a sector with light.
    pub(super) shines: u8,
    pub(super) count: u8,
}

impl EndGroup {
    /// Takes as many ends as fit from the front of `sectors`.
    pub(super) fn take(sectors: &mut &[PackedSector]) -> Option<Self> {
        let (mut least, mut greatest, mut count) = (usize::MAX, 0, 0);
        for PackedSector { end, .. } in sectors.iter().take(GROUP) {
            if greatest.max(end.direction) - least.min(end.direction) >= GROUP {
                break;
            }
            (least, greatest, count) = (least.min(end.direction), greatest.max(end.direction), count + 1);
        }
        let taken = sectors.split_off(..count)?;
        let (last, mut group) = (taken.last()?, Self { first_direction: least, count: count as u8, ..Self::default() });
        for lane in 0..GROUP {
            let PackedSector { end, shines, width_degrees, .. } = taken.get(lane).unwrap_or(last);
            group.picks.as_chunks_mut::<4>().0[lane] =
                [0, 1, 2, 3].map(|byte| 4 * (end.direction - least) as u8 + byte);
            (group.less_before[lane], group.less_after[lane]) = (end.less_before, end.less_after);
            (group.altitude_degrees[lane], group.width_degrees[lane]) = (end.altitude_degrees, *width_degrees);
            group.shines |= u8::from(*shines && lane < count) << lane;
        }
        Some(group)
    }

    /// Each end's entry in a list by direction, which goes on for [`GROUP`] entries past the last.
    #[inline(always)]
    pub(super) fn look_up<S: Simd>(&self, simd: S, by_direction: &[f32]) -> f32x8<S> {
        let entries = load(simd, by_direction, self.first_direction).bitcast::<u8x32<S>>();
        entries.swizzle_dyn(u8x32::load_array_ref(simd, &self.picks)).bitcast()
    }
}

/// What a block sees of up to 64 sectors, each under the bit of its end.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Seen {
    /// Those that some cell may see, and those of them that every cell sees whole.
    pub(super) lit: u64,
    pub(super) in_full: u64,
    pub(super) count: u32,
}

impl Seen {
    /// One end alone, at which the next sector starts.
    pub(super) const START: Self = Self { lit: 0, in_full: 0, count: 1 };

    #[inline(always)]
    pub(super) const fn has_room(&self) -> bool {
        self.count + GROUP as u32 <= u64::BITS
    }

    #[inline(always)]
    pub(super) const fn append(&mut self, next: Self) {
        self.lit |= next.lit << self.count;
        self.in_full |= next.in_full << self.count;
        self.count += next.count;
    }
}

/// The degrees by which a group's ends are on one side of the skyline for every cell, or else less than 0.
#[derive(Clone, Copy)]
pub(super) struct Margins<S: Simd>(pub(super) f32x8<S>);

impl<S: Simd> Margins<S> {
    /// Goes on to the next group, and gives those of its sectors that lie wholly on that side.
    #[inline(always)]
    pub(super) fn advance(&mut self, ends: f32x8<S>, widths: f32x8<S>) -> u64 {
        let starts = std::mem::replace(&mut self.0, ends).slide::<{ GROUP - 1 }>(ends);
        (starts.min(ends).simd_gt(0.0) & (starts + ends).simd_gt(widths)).to_bitmask()
    }
}
