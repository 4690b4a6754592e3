//! Scores on stations that were left out of the fit.

use std::array::from_fn;

use sunslope_transmittance::unstable::{Form, Network};
use sunslope_transmittance::{Best, DailyModel, WeatherDay, WeatherSeries};

use crate::examples::{Examples, pieces};
use crate::random::Random;
use crate::stations::{Station, logged_late, score};
use crate::train::fit;

pub(crate) const FOLDS: usize = 10;

/// The four networks, fitted to the stations whose index passes `chosen`.
pub(crate) fn fit_forms(examples: &[[Examples; 4]], chosen: impl Fn(usize) -> bool) -> [Network; 4] {
    let stations = || examples.iter().enumerate().filter(|(index, _)| chosen(*index));
    from_fn(|form| fit(&stations().map(|(_, forms)| &forms[form]).collect::<Vec<_>>()))
}

pub(crate) fn examples(stations: &[Station]) -> Vec<[Examples; 4]> {
    stations.iter().map(|station| Form::ALL.map(|form| Examples::of(station, form))).collect()
}

/// For each station, the model fitted without its fold. Folds are dealt by region and climate.
pub(crate) fn left_out_models(stations: &[Station], examples: &[[Examples; 4]]) -> Vec<Best> {
    let key = |station: &Station| (crate::is_in_us(station), station.climate.clone(), station.id.clone());
    let rank = |station| stations.iter().filter(|other| key(other) < key(station)).count();
    let folds: Vec<_> = stations.iter().map(|station| rank(station) % FOLDS).collect();
    let networks = (0..FOLDS).map(|fold| fit_forms(examples, |index| folds[index] != fold)).collect::<Vec<_>>().leak();
    stations.iter().zip(folds).map(|(station, fold)| Best::new(station.site).with_networks(&networks[fold])).collect()
}

/// A way of giving the model less than a whole, clean series.
pub(crate) struct Handicap {
    pub(crate) name: &'static str,
    past_only: bool,
    spoil: fn(&WeatherSeries) -> Vec<WeatherSeries>,
}

fn edited(series: &WeatherSeries, edit: impl FnMut(&WeatherDay) -> WeatherDay) -> WeatherSeries {
    WeatherSeries::new(series.days().iter().map(edit)).expect("the dates are unchanged")
}

fn whole(series: &WeatherSeries) -> Vec<WeatherSeries> {
    vec![series.clone()]
}

fn without_precipitation(series: &WeatherSeries) -> Vec<WeatherSeries> {
    vec![edited(series, |day| day.with_precipitation(None))]
}

fn with_gaps(series: &WeatherSeries) -> Vec<WeatherSeries> {
    let mut random = Random(2);
    vec![edited(series, |day| if random.fraction() < 0.2 { WeatherDay::new(day.date()) } else { *day })]
}

pub(crate) const HANDICAPS: [Handicap; 10] = [
    Handicap { name: "whole series", past_only: false, spoil: whole },
    Handicap { name: "no later days", past_only: true, spoil: whole },
    Handicap { name: "no precipitation", past_only: false, spoil: without_precipitation },
    Handicap { name: "neither", past_only: true, spoil: without_precipitation },
    Handicap { name: "a fifth of the days missing", past_only: false, spoil: with_gaps },
    Handicap { name: "series of 30 days", past_only: false, spoil: |series| pieces(series, 30).collect() },
    Handicap { name: "series of 10 days", past_only: false, spoil: |series| pieces(series, 10).collect() },
    Handicap { name: "single days", past_only: false, spoil: |series| pieces(series, 1).collect() },
    Handicap { name: "morning observer", past_only: false, spoil: |series| vec![logged_late(series)] },
    Handicap {
        name: "morning observer, corrected",
        past_only: false,
        spoil: |series| vec![logged_late(series).corrected_for_morning_observer()],
    },
];

/// One station's result.
#[derive(Clone, Copy)]
pub(crate) struct Outcome {
    pub(crate) rmse: f64,
    pub(crate) bias: f64,
    /// The share of days inside the 80% interval.
    pub(crate) coverage: f64,
}

impl Handicap {
    pub(crate) fn outcome(&self, model: &Best, station: &Station) -> Outcome {
        let model = model.clone().with_past_only(self.past_only);
        let (mut days, mut squares, mut errors, mut covered) = (0.0, 0.0, 0.0, 0.0);
        for series in (self.spoil)(&station.series) {
            let Some(fit) = score(&model, &series) else { continue };
            let inside = |day| Some(f64::from(model.interval(day)?.contains(&day.weather().measured()?)));
            days += fit.days as f64;
            squares += fit.days as f64 * fit.rmse.mj_per_m2().powi(2);
            errors += fit.days as f64 * fit.bias.mj_per_m2();
            covered += series.iter().filter_map(inside).sum::<f64>();
        }
        Outcome { rmse: (squares / days).sqrt(), bias: errors / days, coverage: covered / days }
    }
}
