//! Swift and Knoerr's factors for one slope, and its radiation from a station's.

mod columns;
mod estimator;
mod result;

use sunslope_geometry::{Date, DayOfYear, Declination, Irradiation, Latitude, Setting, Surface, Unit};
use sunslope_plot::chart::LineChart;
use sunslope_slope_factor::{DayPart, FactorTable, Factors, Hillslope, Observation, Toposhade};
use sunslope_transmittance::WeatherDay;

pub use estimator::SlopeEstimator;
pub use result::SlopeResult;

use crate::error::{Error, InFile};
use crate::monitor::Monitor;
use crate::setters::setters;
use crate::station_weather::{Weather, required_latitude};
use crate::table::{SumUnit, Table};

/// The days that [`SlopeJob::factors`] gives.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[non_exhaustive]
pub enum SlopeDays {
    /// The 365 days of a year.
    #[default]
    Year,
    /// The 24 days of the paper's table.
    PaperTable,
    /// One day.
    Day(DayOfYear),
    /// One day with this declination, at the sun's mean distance.
    Declination(Declination),
}

/// Gives a slope's factors, and carries a level station's radiation to it.
#[derive(Debug, Clone)]
pub struct SlopeJob {
    surface: Surface,
    latitude: Option<Latitude>,
    interpolation: bool,
    estimator: Option<SlopeEstimator>,
    toposhade: Option<Toposhade>,
    unit: Option<Unit>,
}

impl SlopeJob {
    /// A job for a slope that lies this way.
    pub const fn new(surface: Surface) -> Self {
        Self { surface, latitude: None, interpolation: false, estimator: None, toposhade: None, unit: None }
    }

    setters! {
        /// With the slope's latitude, in place of the weather's.
        with_latitude(latitude?: Latitude);
        /// Whether factors are interpolated in the 24-day table, as the paper did.
        with_interpolation(interpolation: bool);
        /// With the way in which radiation is carried. The default is the slope factor, with any toposhade terms.
        with_estimator(estimator?: SlopeEstimator);
        /// With the terms for the shade of surrounding terrain.
        with_toposhade(toposhade?: Toposhade);
        /// With the unit of the tables, in place of MJ/m².
        with_unit(unit?: Unit);
    }

    /// A row of factors for each day.
    ///
    /// # Errors
    /// If no latitude is given, or the unit is not one of a sum.
    pub fn factors(&self, days: SlopeDays) -> Result<Table, Error> {
        let factors = self.prepare(None)?;
        let days = match days {
            SlopeDays::Year => DayOfYear::all().take(365).map(|day| factors.on_day(day)).collect(),
            SlopeDays::PaperTable => {
                let table = FactorTable::new(factors.hillslope(), DayPart::Whole);
                table.rows().iter().map(|row| factors.on_day(row.0)).collect()
            }
            SlopeDays::Day(day) => vec![factors.on_day(day)],
            SlopeDays::Declination(declination) => vec![factors.at_declination(declination)],
        };
        Ok(columns::of_factors(&days, self.unit()?))
    }

    /// Carries the radiation measured on `level` ground to the slope. Radiation measured `on_slope` scores each
    /// estimator, and fits the toposhade terms if none are given.
    ///
    /// # Errors
    /// If either weather has no radiation, the two share no day, no latitude is known, or the settings do not go
    /// together.
    pub fn carry(
        &self,
        level: &Weather,
        on_slope: Option<&Weather>,
        monitor: &Monitor<'_>,
    ) -> Result<SlopeResult, Error> {
        [Some(level), on_slope].into_iter().flatten().try_for_each(require_measurements)?;
        let (factors, unit, days) = (self.prepare(Some(level))?, self.unit()?, level.series().days());
        level.check_at(factors.hillslope().latitude(), monitor);
        let potential = |date: Date| factors.on_date(date).potential(DayPart::Whole);
        let measured = |date: Date| on_slope?.series().on(date)?.weather().measured();

        let (mut toposhade, mut scores) = (self.toposhade, Vec::new());
        if let Some(on_slope) = on_slope {
            let observe = |day: &WeatherDay| {
                Some(Observation::new(potential(day.date()), day.measured()?, measured(day.date())?))
            };
            let observations: Vec<_> =
                days.iter().filter_map(observe).collect::<Result<_, _>>().in_file(on_slope.file())?;
            let terms = toposhade.map_or_else(|| Toposhade::fit(&observations), Ok).in_file(on_slope.file())?;
            toposhade = Some(terms);
            for &name in SlopeEstimator::ALL {
                scores.push((name, name.with_terms(toposhade)?.score(&observations).in_file(on_slope.file())?));
            }
        }
        let estimator = self.chosen_estimator()?.with_terms(toposhade)?;
        let estimate = |day: &WeatherDay| day.measured().map(|sum| estimator.estimate(potential(day.date()), sum));
        let estimates = days.iter().map(|day| estimate(day).transpose());
        let estimates: Vec<Option<Irradiation>> = estimates.collect::<Result<_, _>>().in_file(level.file())?;

        let dates = days.iter().map(WeatherDay::date);
        let mut table = columns::of_factors(&dates.clone().map(|date| factors.on_date(date)).collect::<Vec<_>>(), unit);
        table.add_dates("date", dates.clone());
        table.add_radiation("rs", unit, days.iter().map(WeatherDay::measured));
        table.add_radiation("slope", unit, estimates);
        if on_slope.is_some() {
            table.add_radiation("measured_slope", unit, dates.map(measured));
        }
        Ok(SlopeResult { table, scores, toposhade, is_fitted: self.toposhade.is_none(), unit })
    }

    /// The year's factors, as an SVG chart. `weather` may give the latitude.
    ///
    /// # Errors
    /// If no latitude is known.
    pub fn chart(&self, weather: Option<&Weather>) -> Result<String, Error> {
        let factors = self.prepare(weather)?;
        let (slope, aspect) = (self.surface.slope().degrees(), self.surface.aspect().degrees());
        let title =
            format!("Slope {slope:.1}°, aspect {aspect}°, latitude {}°", factors.hillslope().latitude().degrees());
        let mut chart = LineChart::<DayOfYear>::new(&title, "Slope factor (level ground = 1)");
        let parts = [("whole day", DayPart::Whole), ("morning", DayPart::Morning), ("afternoon", DayPart::Afternoon)];
        // A slope that faces north or south has the same factor in both halves of the day.
        for (name, part) in parts.into_iter().take(if aspect % 180.0 == 0.0 { 1 } else { 3 }) {
            let days = DayOfYear::all().take(365);
            chart = chart.series(name, days.map(|day| (day, factors.on_day(day).potential(part).factor())));
        }
        Ok(chart.to_svg())
    }

    fn prepare(&self, weather: Option<&Weather>) -> Result<Factors, Error> {
        let latitude = self.latitude.or(weather.and_then(Weather::latitude));
        let hillslope = Hillslope::new(required_latitude(latitude, weather.and_then(Weather::file))?, self.surface);
        Ok(Factors::new(hillslope).with_interpolation(self.interpolation))
    }

    fn unit(&self) -> Result<SumUnit, Error> {
        self.unit.map_or(Ok(SumUnit::MJ), SumUnit::new)
    }

    fn chosen_estimator(&self) -> Result<SlopeEstimator, Error> {
        match (self.estimator, self.toposhade) {
            (None | Some(SlopeEstimator::Toposhade), Some(_)) => Ok(SlopeEstimator::Toposhade),
            (Some(_), Some(_)) => Err(Error::of_setting(format!(
                "{} goes only with {} toposhade",
                Setting::Toposhade,
                Setting::Estimator
            ))),
            (chosen, None) => Ok(chosen.unwrap_or(SlopeEstimator::SlopeFactor)),
        }
    }
}

fn require_measurements(weather: &Weather) -> Result<(), Error> {
    if weather.has_measurements() {
        return Ok(());
    }
    let cure = weather.how_to_give_radiation();
    let message =
        format!("there is no measured radiation; {cure}, or estimate it with sunslope daily and give that table");
    Err(Error::of_input(message).in_file(weather.file()))
}
