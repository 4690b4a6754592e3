//! The days that a network is fitted to.

use sunslope_transmittance::unstable::{Form, Sample};
use sunslope_transmittance::{Best, ThorntonRunning, WeatherSeries};

use crate::random::Random;
use crate::stations::{Station, score};

/// Stations outside the United States are few, and stand for most of the world.
const WEIGHT_ELSEWHERE: f64 = 2.0;
/// In MJ/m², so that a short or dark record cannot outweigh the rest.
const MIN_BASELINE_RMSE: f64 = 1.0;
/// The share of the examples drawn from a copy of the series that is cut into short pieces.
const SHORT_SHARE: f64 = 0.1;

/// A day, and its measured MJ/m².
pub(crate) type Example = (Sample, f64);

pub(crate) struct Examples {
    pub(crate) whole: Vec<Example>,
    short: Vec<Example>,
    pub(crate) weight: f64,
}

impl Examples {
    pub(crate) fn draw(&self, random: &mut Random) -> &Example {
        let short = random.fraction() < SHORT_SHARE && !self.short.is_empty();
        random.pick(if short { &self.short } else { &self.whole })
    }

    pub(crate) fn of(station: &Station, form: Form) -> Self {
        let model = Best::new(station.site);
        let examples = |series: &WeatherSeries| -> Vec<Example> {
            let example = |day| Some((model.sample(day, form)?, day.weather().measured()?.mj_per_m2()));
            series.iter().filter_map(example).filter(|(sample, _)| sample.ceiling.mj_per_m2() > 0.5).collect()
        };
        Self {
            whole: examples(&station.series),
            short: [1, 7]
                .into_iter()
                .flat_map(|days| pieces(&station.series, days))
                .flat_map(|piece| examples(&piece))
                .collect(),
            weight: weight(station),
        }
    }
}

/// Errors count relative to Thornton-Running's. Otherwise deserts, where all errors are small, would be neglected.
fn weight(station: &Station) -> f64 {
    let baseline = ThorntonRunning::for_series(station.site, &station.series);
    let Some(fit) = score(&baseline, &station.series) else { return 0.0 };
    let region = if is_in_us(station) { 1.0 } else { WEIGHT_ELSEWHERE };
    region / fit.rmse.mj_per_m2().max(MIN_BASELINE_RMSE).powi(2)
}

/// The series as separate series of this many days.
pub(crate) fn pieces(series: &WeatherSeries, days: usize) -> impl Iterator<Item = WeatherSeries> {
    series.days().chunks(days).flat_map(|days| WeatherSeries::new(days.iter().copied()))
}

pub(crate) fn is_in_us(station: &Station) -> bool {
    station.id.starts_with("us_")
}
