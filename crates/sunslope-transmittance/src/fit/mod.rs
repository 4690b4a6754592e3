//! Fitting a model to a site, and scoring the fit on days that it did not see.

mod least_squares;

use std::ops::RangeInclusive;

use sunslope_geometry::{Irradiation, Month};

use self::least_squares::{Parameter, minimize};
use crate::best::Adjustment;
use crate::calibration::Fitted;
use crate::vp_rad::VpRadCoefficients;
use crate::{
    Best, BristowCampbell, BristowCampbellCoefficients, Calibration, DailyModel, DayInSeries, Error, Estimator,
    FitStatistics, Model, Site, VpRad, Warning, WeatherSeries,
};

const MIN_DAYS: usize = 30;
const FOLDS: usize = 5;
/// Days are left out in runs, because neighbouring days share their weather and their errors.
const RUN_DAYS: usize = 15;

/// A calibration, and what it gains.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct CalibrationReport {
    /// The fit to all of the usable days.
    pub calibration: Calibration,
    /// The model's score on those days before calibration.
    pub uncalibrated: FitStatistics,
    /// The score on the same days, each estimated by a fit that left it out: the error to expect.
    pub left_out: FitStatistics,
    /// What weakens the estimates or the fit.
    pub warnings: Vec<Warning>,
}

/// A day to fit to, and its measurement.
type Case<'a> = (DayInSeries<'a>, Irradiation);

impl Estimator {
    /// Fits the model to the series' measured radiation by least squares, on the sunlit days that have an estimate
    /// and a possible measurement. The error is found by five-fold cross-validation on runs of 15 days.
    ///
    /// # Errors
    /// As [`run`](Self::run); if the model is not `best`, VP-RAD or Bristow-Campbell; or with fewer than 30 such days.
    pub fn calibrate(&self, site: Site, series: &WeatherSeries) -> Result<CalibrationReport, Error> {
        let fit = |cases: &[Case<'_>]| {
            let fitted = match self.model() {
                Model::Best => fit_best(&self.best(site), cases),
                Model::VpRad => fit_vp_rad(&self.clone().with_past_only(false).vp_rad(site, series)?, cases),
                Model::BristowCampbell => fit_bristow_campbell(&self.bristow_campbell(site), cases)?,
                model => return Err(Error::NotCalibratable { model }),
            };
            Ok(Calibration { site, fitted })
        };
        let before = self.run(site, series)?;
        let (cases, uncalibrated): (Vec<Case<'_>>, Vec<_>) = (series.iter().zip(before.days()))
            .filter(|(_, day)| day.extraterrestrial > Irradiation::ZERO && !day.measured_is_impossible())
            .filter_map(|(weather, day)| Some(((weather, day.measured?), (day.estimate?, day.measured?))))
            .unzip();
        let too_few = Error::TooFewMeasurements { found: cases.len(), needed: MIN_DAYS };
        if cases.len() < MIN_DAYS {
            return Err(too_few);
        }

        let run_days = RUN_DAYS.min(cases.len() / (2 * FOLDS));
        let mut left_out = Vec::new();
        for fold in 0..FOLDS {
            let part = |inside: bool| {
                let runs = cases.chunks(run_days).enumerate().filter(move |(run, _)| (run % FOLDS == fold) == inside);
                runs.flat_map(|(_, cases)| cases.iter().copied())
            };
            let calibration = fit(&part(false).collect::<Vec<_>>())?;
            let model = Self::default().with_calibration(calibration).build(site, series)?;
            left_out.extend(part(true).filter_map(|(day, measured)| Some((model.estimate(day)?, measured))));
        }
        let scores = FitStatistics::from_pairs(uncalibrated).zip(FitStatistics::from_pairs(left_out));
        let (uncalibrated, left_out) = scores.ok_or(too_few)?;
        let mut warnings = before.warnings;
        warnings.extend((left_out.rmse >= uncalibrated.rmse).then_some(Warning::CalibrationNoBetter));
        Ok(CalibrationReport { calibration: fit(&cases)?, uncalibrated, left_out, warnings })
    }
}

fn parameter(start: f64, range: RangeInclusive<f64>, stiffness: f64) -> Parameter {
    Parameter { start, range, stiffness }
}

fn residuals(model: &impl DailyModel, cases: &[Case<'_>]) -> Vec<f64> {
    cases.iter().filter_map(|&(day, measured)| Some((model.estimate(day)? - measured).mj_per_m2())).collect()
}

fn fit_vp_rad(model: &VpRad, cases: &[Case<'_>]) -> Fitted {
    let parameters = [parameter(1.0, 0.0..=5.0, 0.2), parameter(0.9, 0.2..=1.3, 0.2), parameter(0.13, 0.0..=0.7, 0.2)];
    let named = |values: &[f64]| VpRadCoefficients {
        beta: values[0],
        aerosol_transmittance: values[1],
        wet_day_loss: values[2],
    };
    let values = minimize(&parameters, &|values| residuals(&model.clone().with_coefficients(named(values)), cases));
    let &VpRad { climate, water_vapour, humidity, .. } = model;
    Fitted::VpRad { climate, water_vapour, humidity, coefficients: named(&values) }
}

fn fit_bristow_campbell(model: &BristowCampbell, cases: &[Case<'_>]) -> Result<Fitted, Error> {
    // B spans orders of magnitude, so its logarithm is searched.
    let parameters =
        [parameter(0.7, 0.1..=1.0, 0.2), parameter(-3.5, -14.0..=2.0, 0.02), parameter(1.7, 0.1..=6.0, 0.02)];
    let named = |values: &[f64]| BristowCampbellCoefficients::new(values[0], values[1].exp(), values[2]);
    let values = minimize(&parameters, &|values| {
        named(values).map(|tried| residuals(&model.clone().with_coefficients(tried), cases)).unwrap_or_default()
    });
    let (two_day_range, rain_correction) = (model.takes_two_days(), model.rain_correction);
    Ok(Fitted::BristowCampbell { two_day_range, rain_correction, coefficients: named(&values)? })
}

fn fit_best(model: &Best, cases: &[Case<'_>]) -> Fitted {
    let predictions: Vec<_> =
        cases.iter().filter_map(|&(day, measured)| Some((model.predict(day)?, measured))).collect();
    let has = |month: &&Month| cases.iter().any(|(day, _)| day.weather().date().month() == **month);
    // An annual wave fitted to part of a year would run wild in the rest.
    let wave = if Month::ALL.iter().filter(has).count() >= 10 { 2.0 } else { 0.0 };
    let parameters = [
        parameter(1.0, 0.3..=1.5, 15.0),
        parameter(1.0, 0.1..=3.0, 15.0),
        parameter(0.0, -4.0..=4.0, 6.0),
        parameter(0.0, -wave..=wave, 20.0),
        parameter(0.0, -wave..=wave, 20.0),
    ];
    let named = |values: &[f64]| Adjustment {
        scale: values[0],
        gain: values[1],
        offset: values[2],
        season_cos: values[3],
        season_sin: values[4],
        spread: 1.0,
    };
    let fitted = named(&minimize(&parameters, &|values| {
        predictions.iter().map(|(day, measured)| (day.estimate(named(values)) - *measured).mj_per_m2()).collect()
    }));

    let covers = |adjustment: &Adjustment| {
        let covered = predictions.iter().filter(|(day, measured)| day.interval(*adjustment).contains(measured));
        covered.count() as f64 >= 0.8 * predictions.len() as f64
    };
    let widened = |percent: u16| Adjustment { spread: f64::from(percent) / 100.0, ..fitted };
    let adjustment = (30..300).step_by(2).map(widened).find(covers).unwrap_or(widened(300));
    Fitted::Best { past_only: model.past_only, adjustment }
}
