//! The ends of a chain's sectors, eight to a vector, for telling which of them a block sees.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, u8x32};

use super::sector::PackedSector;
use crate::lanes::load;

/// The most ends in a group, and the most horizon directions that they lie after.
pub(super) const GROUP: usize = 8;

/// Ends that follow one another.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct EndGroup {
    /// The least direction that any of them lies after.
    first_direction: usize,
    /// For each end, the bytes of its direction's entry among [`GROUP`] floats from that one on.
    picks: [u8; 4 * GROUP],
    pub(super) less_before: [f32; GROUP],
    pub(super) less_after: [f32; GROUP],
    pub(super) altitude_degrees: [f32; GROUP],
    pub(super) reach_degrees: [f32; GROUP],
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
        let mut group = Self { first_direction: least, count: count as u8, ..Self::default() };
        for (lane, PackedSector { end, shines, .. }) in sectors.split_off(..count)?.iter().enumerate() {
            group.picks.as_chunks_mut::<4>().0[lane] =
                [0, 1, 2, 3].map(|byte| 4 * (end.direction - least) as u8 + byte);
            (group.less_before[lane], group.less_after[lane]) = (end.less_before, end.less_after);
            (group.altitude_degrees[lane], group.reach_degrees[lane]) = (end.altitude_degrees, end.reach_degrees);
            group.shines |= u8::from(*shines) << lane;
        }
        (count > 0).then_some(group)
    }

    /// Each end's entry in a list by direction, which goes on for [`GROUP`] entries past the last.
    #[inline(always)]
    pub(super) fn look_up<S: Simd>(&self, simd: S, by_direction: &[f32]) -> f32x8<S> {
        let entries = load(simd, by_direction, self.first_direction).bitcast::<u8x32<S>>();
        entries.swizzle_dyn(u8x32::load_array_ref(simd, &self.picks)).bitcast()
    }
}

/// What a block sees of up to 64 ends, with a bit for each.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Seen {
    pub(super) shines: u64,
    /// Whether all of the sun's track there is hidden from every cell, and whether none of it is from any.
    pub(super) hidden: u64,
    pub(super) clear: u64,
    pub(super) count: u32,
}

impl Seen {
    #[inline(always)]
    pub(super) const fn has_room(&self) -> bool {
        self.count + GROUP as u32 <= u64::BITS
    }

    #[inline(always)]
    pub(super) const fn append(&mut self, next: Self) {
        let real = (1 << next.count) - 1;
        self.shines |= next.shines << self.count;
        self.hidden |= (next.hidden & real) << self.count;
        self.clear |= (next.clear & real) << self.count;
        self.count += next.count;
    }

    /// The last end alone, at which the next sector starts.
    #[inline(always)]
    pub(super) const fn last(&self) -> Self {
        let shift = self.count - 1;
        Self { shines: 0, hidden: self.hidden >> shift, clear: self.clear >> shift, count: 1 }
    }

    /// The sectors that some cell may see, each under the bit of its end.
    #[inline(always)]
    pub(super) const fn lit(&self) -> u64 {
        self.shines & !(self.hidden & self.hidden << 1) & !1
    }

    /// Those that every cell sees whole.
    #[inline(always)]
    pub(super) const fn in_full(&self) -> u64 {
        self.clear & self.clear << 1
    }
}
