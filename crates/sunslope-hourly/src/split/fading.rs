//! Means that forget. They let a step know its surroundings in a few numbers, whichever way time runs.

/// A weighted mean in which a value's weight falls by a factor of e with each `HOURS` of distance in time.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct FadingMean<const HOURS: u16> {
    sum: f64,
    weight: f64,
    /// The hour since 1970 at which the sums hold.
    time: f64,
}

impl<const HOURS: u16> FadingMean<HOURS> {
    pub(super) fn add(&mut self, time: f64, value: f64, weight: f64) {
        let old = self.at(time);
        *self = Self { sum: old.sum + weight * value, weight: old.weight + weight, time };
    }

    /// The mean at `time` of its own values and the other's, with `usual` counted at the weight `doubt`.
    pub(super) fn with(self, other: Self, time: f64, usual: f64, doubt: f64) -> f64 {
        let (own, other) = (self.at(time), other.at(time));
        (own.sum + other.sum + usual * doubt) / (own.weight + other.weight + doubt)
    }

    fn at(self, time: f64) -> Self {
        let left = (-(time - self.time).abs() / f64::from(HOURS)).exp();
        Self { sum: self.sum * left, weight: self.weight * left, time }
    }
}

/// Each item, with a memory of the items before it and a memory of those after it.
pub(super) fn both_ways<T, M: Default + Copy>(
    items: Vec<T>,
    remember: impl Fn(&mut M, &T),
) -> impl Iterator<Item = (T, M, M)> {
    let recall = move |memory: &mut M, item: &T| {
        let so_far = *memory;
        remember(memory, item);
        so_far
    };
    let (mut before, mut after) = (M::default(), M::default());
    let afters: Vec<_> = items.iter().rev().map(|item| recall(&mut after, item)).collect();
    items.into_iter().zip(afters.into_iter().rev()).map(move |(item, after)| {
        let before = recall(&mut before, &item);
        (item, before, after)
    })
}
