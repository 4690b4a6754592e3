use super::kinds::Suspicion;
use crate::WeatherDay;

/// Fewer wet days than this say too little of their unit.
const ENOUGH_WET_DAYS: usize = 15;
/// Only the driest deserts go so many days with none.
const LONGEST_DROUGHT: usize = 330;
const FILLERS: [f64; 6] = [88.8, 99.0, 99.9, 99.99, 888.8, 999.0];

fn wet(days: &[WeatherDay]) -> impl Iterator<Item = f64> + Clone {
    days.iter().filter_map(WeatherDay::millimetres).filter(|&depth| depth > 0.0)
}

/// Wet days bring 1 to 30 mm on average. A model's drizzle brings less, but has its downpours too.
pub(super) fn wrong_unit(days: &[WeatherDay]) -> Option<Suspicion> {
    let count = Some(wet(days).count()).filter(|&count| count >= ENOUGH_WET_DAYS)?;
    let (mean, most) = (wet(days).sum::<f64>() / count as f64, wet(days).fold(0.0, f64::max));
    let are_whole = wet(days).all(|depth| depth.fract() == 0.0);
    if mean < 0.7 && (most < 5.0 || mean > most / 60.0) || (mean < 1.1 && most < 8.0 && count > 60) {
        Some(Suspicion::RainTooLight { mean })
    } else {
        (mean > if are_whole { 28.0 } else { 60.0 }).then_some(Suspicion::RainTooHeavy { mean })
    }
}

/// After a wet day, the next is drier more often than not.
pub(super) fn running_total(days: &[WeatherDay]) -> Option<Suspicion> {
    let pairs = days.windows(2).filter_map(|pair| pair[0].millimetres().zip(pair[1].millimetres()));
    let changes: Vec<_> = pairs.filter(|&(depth, _)| depth > 0.0).map(|(depth, next)| next - depth).collect();
    let [rises, falls] = [1.0, -1.0].map(|sign| changes.iter().filter(|&&change| sign * change > 0.0).count());
    (changes.len() >= 20 && rises >= 3 && rises > 2 * falls && 6 * falls < changes.len())
        .then_some(Suspicion::RunningTotal)
}

/// A run of one digit that comes more often than all wetter days together.
pub(super) fn filler(days: &[WeatherDay]) -> Option<Suspicion> {
    FILLERS.into_iter().find_map(|value| {
        let count = wet(days).filter(|&depth| depth == value).count();
        (count >= 2 && count > wet(days).filter(|&depth| depth > value).count())
            .then_some(Suspicion::RainFiller { value, days: count })
    })
}

pub(super) fn dead(days: &[WeatherDay]) -> Option<Suspicion> {
    let dry_spells = days.split(|day| day.millimetres() != Some(0.0));
    let longest = dry_spells.max_by_key(|spell| spell.len()).filter(|spell| spell.len() >= LONGEST_DROUGHT)?;
    // In a desert, the rest of the record is dry too.
    let others = days.iter().filter(|day| day.millimetres().is_some()).count() - longest.len();
    (others == 0 || 10 * wet(days).count() > others)
        .then(|| Suspicion::DeadGauge { days: longest.len(), first: longest[0].date() })
}
