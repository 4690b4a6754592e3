//! Sets of the stretches that the views of a strip have to sample. As bits they are made without branches, which the
//! processor could not predict.

/// The stretches of a group.
pub(super) const STRETCHES: usize = 8;
/// One vector holds the ceilings of this many blocks side by side: a strip.
pub(super) const STRIP: usize = 8;

/// A bit for each view of a strip, and a byte for each stretch of a group.
pub(super) type Chosen = u64;

/// The bits of some views, from this one on, in a stretch of any group.
#[inline(always)]
pub(super) const fn of_views(first: usize, count: usize, stretch: usize) -> Chosen {
    ((1 << count) - 1) << (stretch % STRETCHES * STRIP + first)
}

/// Takes the first task out of `chosen`, and gives its view and its stretch within the group.
#[inline(always)]
pub(super) fn take_first(chosen: &mut Chosen) -> Option<(usize, usize)> {
    let bit = std::num::NonZero::new(*chosen)?.trailing_zeros() as usize;
    *chosen &= *chosen - 1;
    Some((bit % STRIP, bit / STRIP))
}

/// Splits tasks into those that a view does with the next, and those that it does alone.
#[inline(always)]
pub(super) fn in_pairs(chosen: Chosen) -> (Chosen, Chosen) {
    const HAS_NEXT: Chosen = Chosen::from_le_bytes([u8::MAX >> 1; STRETCHES]);
    let possible = chosen & chosen >> 1 & HAS_NEXT;
    // Of each row of possible pairs, take the first and then every second.
    let mut taken = possible & !(possible << 1);
    for _ in 1..STRIP / 2 {
        taken |= taken << 2 & possible & possible << 1;
    }
    (taken, chosen & !(taken | taken << 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_task_is_done_once_and_no_two_neighbours_do_one_apart() {
        const LAST_VIEWS: Chosen = 0x8080;
        for chosen in 0..1 << (2 * STRIP) {
            let (pairs, single) = in_pairs(chosen);
            assert_eq!(pairs + (pairs << 1) + single, chosen);
            assert_eq!((pairs & LAST_VIEWS, single & single >> 1 & !LAST_VIEWS), (0, 0));
        }
    }
}
