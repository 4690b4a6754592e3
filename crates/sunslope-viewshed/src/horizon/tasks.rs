//! Lists of the stretches that the views of a strip have to sample. They are made without branching, which the
//! processor could not predict.

use super::ray::STRETCHES;

/// One vector holds the ceilings of this many blocks side by side: a strip.
pub(super) const STRIP: usize = 8;

/// A bit for each stretch of a group, and a byte for each view of a strip.
pub(super) type Chosen = u64;

/// One stretch that a view has to sample, alone or with the next view.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Task {
    pub(super) view: u8,
    pub(super) stretch: u32,
}

#[derive(Debug)]
pub(super) struct TaskList {
    tasks: [Task; STRIP * STRETCHES],
    count: usize,
}

impl TaskList {
    pub(super) const EMPTY: Self = Self { tasks: [Task { view: 0, stretch: 0 }; STRIP * STRETCHES], count: 0 };

    #[inline(always)]
    pub(super) fn push_if(&mut self, is_wanted: bool, view: usize, stretch: usize) {
        self.tasks[self.count % (STRIP * STRETCHES)] = Task { view: view as u8, stretch: stretch as u32 };
        self.count += usize::from(is_wanted);
    }

    #[inline(always)]
    pub(super) fn fill(&mut self, group: usize, mut chosen: Chosen) {
        self.count = chosen.count_ones() as usize;
        for task in &mut self.tasks[..self.count] {
            let bit = chosen.trailing_zeros() as usize;
            chosen &= chosen - 1;
            *task = Task { view: (bit / STRETCHES) as u8, stretch: (group * STRETCHES + bit % STRETCHES) as u32 };
        }
    }

    /// Its tasks, which it then forgets.
    #[inline(always)]
    pub(super) fn take(&mut self) -> &[Task] {
        &self.tasks[..std::mem::take(&mut self.count)]
    }
}

/// Splits tasks into those that a view does with the next, and those that it does alone. `beside` has all bits of the
/// views that lie beside the next.
#[inline(always)]
pub(super) fn in_pairs(chosen: Chosen, beside: Chosen) -> (Chosen, Chosen) {
    let possible = chosen & chosen >> STRETCHES & beside;
    // Of each row of possible pairs, take the first and then every second.
    let mut taken = possible & !(possible << STRETCHES);
    for _ in 1..STRIP / 2 {
        taken |= taken << (2 * STRETCHES) & possible & possible << STRETCHES;
    }
    (taken, chosen & !(taken | taken << STRETCHES))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_task_is_done_once_and_no_two_neighbours_do_one_apart() {
        let spread = |bits: u64| (0..STRIP).fold(0, |bytes, view| bytes | (bits >> view & 1) << (view * STRETCHES));
        for (chosen, beside) in (0..1 << (2 * STRIP - 1)).map(|bits| (spread(bits), spread(bits >> STRIP))) {
            let (pairs, single) = in_pairs(chosen, beside);
            assert_eq!(pairs + (pairs << STRETCHES) + single, chosen);
            assert_eq!((pairs & !beside, single & single >> STRETCHES & beside), (0, 0));
        }
    }
}
