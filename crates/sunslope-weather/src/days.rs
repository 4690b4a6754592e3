//! The record's days: its own, or the extremes, sums and means of its steps.

use std::f64::consts::TAU;

use sunslope_geometry::{
    Date, Irradiation, Latitude, Longitude, Precipitation, SunPosition, Temperature, UtcOffset, UtcTime,
};
use sunslope_transmittance::WeatherDay;

use crate::column::Column;
use crate::record::{Entry, Origin, Values};

const DAY: i64 = 86_400;
/// The share of a day's steps that its sums need; for radiation and sunshine, of those in daylight.
const COVER_FOR_SUMS: f64 = 0.95;
/// The share that its extremes and means need.
const COVER_FOR_EXTREMES: f64 = 0.85;
/// The share of its lit steps that must be measured for the day to be.
const MEASURED_SHARE: f64 = 0.8;
/// Temperatures that are further apart than this, in seconds, miss the extremes.
const LONGEST_STEP_FOR_EXTREMES: i64 = 3 * 3600;

/// How steps make days.
pub(crate) struct Steps {
    pub(crate) seconds: i64,
    /// From the clock of the steps to the one on which days begin.
    pub(crate) to_day_clock: i64,
    /// Given only if the steps are in UTC. It shows which missing steps lie in the night.
    pub(crate) place: Option<(Latitude, Longitude)>,
}

impl Steps {
    /// An entry for each day that has a step. A step belongs to the day that its middle is in.
    pub(crate) fn days(&self, entries: &[Entry]) -> Vec<Entry> {
        let day_of = |entry: &Entry| (entry.start + self.seconds / 2 + self.to_day_clock).div_euclid(DAY);
        let day = |steps: &[Entry]| {
            let lit = || steps.iter().filter(|step| step.values[Column::Radiation].is_some_and(|sum| sum > 0.0));
            let measured = lit().filter(|step| step.origin == Origin::Measured).count();
            let origin = if (measured as f64) < MEASURED_SHARE * lit().count() as f64 {
                Origin::Filled
            } else {
                Origin::Measured
            };
            let start = day_of(&steps[0]) * DAY;
            Entry { start, values: self.values(start, steps), origin, ..steps[0] }
        };
        let days: Vec<_> = entries.chunk_by(|one, other| day_of(one) == day_of(other)).map(day).collect();
        // The record's first and last hours often lie in days of their own.
        let has_values = |day: &Entry| day.values != Values::default();
        match (days.iter().position(has_values), days.iter().rposition(has_values)) {
            (Some(first), Some(last)) => days[first..=last].to_vec(),
            _ => days,
        }
    }

    fn values(&self, midnight: i64, steps: &[Entry]) -> Values {
        let of = |column| steps.iter().filter_map(move |step| step.values[column]);
        let whole =
            |column, cover: f64| (of(column).count() as f64 >= cover * (DAY / self.seconds) as f64).then(|| of(column));
        let extreme = |own, instant, pick: fn(f64, f64) -> f64| {
            let instants = || whole(instant, COVER_FOR_EXTREMES).filter(|_| self.seconds <= LONGEST_STEP_FOR_EXTREMES);
            whole(own, COVER_FOR_EXTREMES).or_else(instants)?.reduce(pick)
        };
        let mut values = Values::default();
        for column in Column::QUANTITIES {
            values[column] = match column {
                Column::Tmax => extreme(column, Column::Temperature, f64::max),
                Column::Tmin => extreme(column, Column::Temperature, f64::min),
                Column::MinHumidity => extreme(column, Column::Humidity, f64::min),
                Column::Precipitation => whole(column, COVER_FOR_SUMS).map(Iterator::sum),
                _ if column.is_sum() => self.sum_of_light(midnight, steps, column),
                _ => whole(column, COVER_FOR_EXTREMES).map(|values| values.sum::<f64>() / of(column).count() as f64),
            };
        }
        values
    }

    /// A few missing steps of daylight count as the mean of the others.
    fn sum_of_light(&self, midnight: i64, steps: &[Entry], column: Column) -> Option<f64> {
        let known: Vec<_> = steps.iter().filter_map(|step| Some((step.start, step.values[column]?.max(0.0)))).collect();
        let first = known.first()?.0;
        let first = first - (first + self.seconds / 2 + self.to_day_clock - midnight) / self.seconds * self.seconds;
        let starts = (0..DAY / self.seconds).map(|step| first + step * self.seconds);
        let is_missing = |start: &i64| known.binary_search_by_key(start, |step| step.0).is_err();
        let missing = starts.filter(is_missing).filter(|&start| !self.is_night(start, &known)).count() as f64;
        let (sum, lit) =
            (known.iter().map(|step| step.1).sum::<f64>(), known.iter().filter(|step| step.1 > 0.0).count() as f64);
        (missing <= (1.0 - COVER_FOR_SUMS) * (lit + missing))
            .then(|| if lit > 0.0 { sum * (lit + missing) / lit } else { 0.0 })
    }

    /// By the sun; or with no place, by darkness on both sides of a short gap.
    fn is_night(&self, start: i64, known: &[(i64, f64)]) -> bool {
        let Some((latitude, longitude)) = self.place else {
            let after = known.partition_point(|step| step.0 < start);
            let is_dark = |step: &(i64, f64)| step.1 == 0.0 && (step.0 - start).abs() <= LONGEST_STEP_FOR_EXTREMES;
            return after.checked_sub(1).into_iter().chain([after]).filter_map(|index| known.get(index)).all(is_dark);
        };
        // The first degrees of sun bring next to nothing.
        let is_down = |time: UtcTime| {
            SunPosition::at(time.on_clock(UtcOffset::UTC), latitude, longitude).altitude().degrees() < 3.0
        };
        [0, self.seconds / 2, self.seconds]
            .into_iter()
            .all(|into| UtcTime::from_unix_seconds(start + into).is_ok_and(is_down))
    }
}

/// The longitude at which the light of steps in UTC is centred on noon.
pub(crate) fn longitude_of_light(entries: &[Entry], step_seconds: i64) -> Option<Longitude> {
    let light = entries
        .iter()
        .filter_map(|entry| Some((entry.start + step_seconds / 2, entry.values[Column::Radiation]?.max(0.0))));
    let (sine, cosine) = light.fold((0.0, 0.0), |(sine, cosine), (middle, sum)| {
        let from_noon = TAU * (middle.rem_euclid(DAY) - DAY / 2) as f64 / DAY as f64;
        (sine + sum * from_noon.sin(), cosine + sum * from_noon.cos())
    });
    Longitude::from_degrees(-f64::atan2(sine, cosine).to_degrees()).ok().filter(|_| sine != 0.0)
}

/// A day of these values. Radiation that was filled in is left out, since only measurements are scored and fitted to.
pub(crate) fn weather_day(date: Date, entry: &Entry) -> WeatherDay {
    let values = &entry.values;
    let celsius = |column| Temperature::from_celsius(values[column]?).ok();
    let sum =
        |column: Column| values[column].filter(|_| entry.origin != Origin::Filled).map(Irradiation::from_mj_per_m2);
    let percent = |column: Column| values[column].map(|share: f64| (1e9 * share).round() / 1e7);
    let day = WeatherDay::new(date)
        .with_tmax(celsius(Column::Tmax))
        .with_tmin(celsius(Column::Tmin))
        .with_dew_point(celsius(Column::DewPoint))
        .with_precipitation(
            values[Column::Precipitation].and_then(|depth| Precipitation::from_millimetres(depth).ok()),
        );
    let day = day.with_measured(sum(Column::Radiation)).unwrap_or(day);
    let day = day.with_measured_diffuse(sum(Column::Diffuse)).unwrap_or(day);
    let day = day.with_measured_direct(sum(Column::Direct)).unwrap_or(day);
    let day = day.with_sunshine_hours(values[Column::Sunshine]).unwrap_or(day);
    let day = day.with_cloud_fraction(values[Column::CloudCover]).unwrap_or(day);
    let day = day.with_min_humidity_percent(percent(Column::MinHumidity)).unwrap_or(day);
    let day = day.with_mean_humidity_percent(percent(Column::Humidity)).unwrap_or(day);
    let day = day.with_vapour_pressure_kpa(values[Column::VapourPressure]).unwrap_or(day);
    day.with_vapour_pressure_deficit_kpa(values[Column::VapourPressureDeficit]).unwrap_or(day)
}
