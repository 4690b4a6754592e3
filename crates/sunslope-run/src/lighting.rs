use std::fmt;
use std::path::Path;

use sunslope_geometry::{Month, Setting, Unit};
use sunslope_viewshed::{Atmosphere, Insolation, Interval, Period, Sky};

use crate::canopy::read_sky_image;
use crate::error::Error;
use crate::monitor::Monitor;
use crate::provenance::{Parameters, file_name, or_none, variant_name};
use crate::warning::WarningKind;

/// Light that is ready to fall on terrain, with its unit and a record of where it came from.
#[derive(Debug, Clone)]
pub struct Lighting {
    pub(crate) insolation: Insolation,
    pub(crate) origin: Origin,
    pub(crate) parameters: Parameters,
}

#[derive(Debug, Clone)]
pub(crate) enum Origin {
    Sky { period: Period, sky: Box<Sky> },
    Weather { days: DayCounts, par: bool },
}

/// Where the radiation of a record's days came from. It displays as a phrase.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct DayCounts {
    /// The days with a measurement.
    pub measured: usize,
    /// The days with only a daily model's estimate.
    pub estimated: usize,
}

impl fmt::Display for DayCounts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} days measured, {} estimated", self.measured, self.estimated)
    }
}

impl Lighting {
    /// The Solar Analyst's light of a period under a sky, in Wh/m² or, for an instant, in W/m².
    ///
    /// # Errors
    /// As [`Insolation::new`].
    pub fn of_sky(period: &Period, sky: &Sky, monitor: &Monitor<'_>) -> Result<Self, Error> {
        let insolation = Insolation::new(period, sky).map_err(Error::of_setting)?;
        if hours_were_meant(period, insolation.intervals()) {
            monitor.warn(None, WarningKind::HoursNotSplit { days: period.day_interval() });
        }
        let parameters = [time_parameters(period), sky_parameters(sky)].concat();
        Ok(Self { insolation, origin: Origin::Sky { period: *period, sky: Box::new(sky.clone()) }, parameters })
    }

    /// The same, under the cloud map in a hemispherical PNG or JPEG.
    ///
    /// # Errors
    /// As [`read_sky_image`] and [`of_sky`](Self::of_sky).
    pub fn of_clouded_sky(period: &Period, sky: &Sky, cloud_map: &Path, monitor: &Monitor<'_>) -> Result<Self, Error> {
        let mut lighting = Self::of_sky(period, &sky.clone().with_clouds(read_sky_image(cloud_map)?), monitor)?;
        lighting.parameters.push(("cloud_map", file_name(Some(cloud_map))));
        Ok(lighting)
    }

    /// The same light in another unit or, with `None`, in its own. Moles count the photons of PAR.
    #[must_use]
    pub fn in_unit(self, unit: impl Into<Option<Unit>>, monitor: &Monitor<'_>) -> Self {
        let Some(unit) = unit.into() else { return self };
        let insolation = self.insolation.mapped_in(unit);
        // Watts stand for watt-hours as a matter of course, and micromoles for moles.
        if ![insolation.unit(), Unit::WhPerM2, Unit::MolPerM2].contains(&unit) {
            monitor.warn(None, WarningKind::InstantAsRate { unit: insolation.unit() });
        }
        Self { insolation, ..self }
    }

    /// The light as the engine takes it.
    pub const fn insolation(&self) -> &Insolation {
        &self.insolation
    }

    /// How many of its days were measured, if it comes from weather.
    pub const fn days(&self) -> Option<DayCounts> {
        match self.origin {
            Origin::Weather { days, .. } => Some(days),
            Origin::Sky { .. } => None,
        }
    }

    /// Whether it is photosynthetically active radiation, and not all of shortwave.
    pub const fn is_par(&self) -> bool {
        matches!(self.origin, Origin::Weather { par: true, .. }) || self.insolation.unit().counts_photons()
    }

    /// Whether it has no length, so that its duration is the share of the solar disc in view.
    pub fn is_instant(&self) -> bool {
        matches!(&self.origin, Origin::Sky { period, .. } if period.is_instant())
    }

    /// Whether its intervals make up one period, whose total a picture can show.
    pub(crate) fn adds_up(&self) -> bool {
        let follows = |pair: &[Interval]| matches!(pair[1].first().days_since(pair[0].last()), 0 | 1);
        self.days().is_none()
            && !self.insolation.unit().is_rate()
            && self.insolation.intervals().windows(2).all(follows)
    }

    pub(crate) fn parameters(&self) -> Parameters {
        let spectrum = ("spectrum", if self.is_par() { "PAR" } else { "shortwave" }.to_owned());
        self.parameters.iter().cloned().chain([spectrum]).collect()
    }
}

/// The atmosphere of each month, from one value of each setting or twelve from January. With none, it has its default.
///
/// # Errors
/// If either has another number of values, or as [`Atmosphere::new`].
pub fn atmospheres(transmittivity: &[f64], diffuse_proportion: &[f64]) -> Result<[Atmosphere; 12], Error> {
    let by_month = |setting: Setting, values: &[f64], usual: f64| match *values {
        [] => Ok([usual; 12]),
        [all] => Ok([all; 12]),
        _ => values.try_into().map_err(|_| {
            let count = values.len();
            Error::of_setting(format!(
                "{setting} takes one value or twelve, with a point for decimals, but has {count}"
            ))
        }),
    };
    let mut months = [Atmosphere::default(); 12];
    let transmittivity = by_month(Setting::Transmittivity, transmittivity, months[0].transmittivity())?;
    let diffuse_proportion = by_month(Setting::DiffuseProportion, diffuse_proportion, months[0].diffuse_proportion())?;
    for (index, month) in months.iter_mut().enumerate() {
        *month = Atmosphere::new(transmittivity[index], diffuse_proportion[index]).map_err(Error::of_setting)?;
    }
    Ok(months)
}

/// Whether each interval was asked of a run of days, and either the hour interval was set or nothing was split.
fn hours_were_meant(period: &Period, intervals: &[Interval]) -> bool {
    let several_days =
        intervals.first().zip(intervals.last()).is_some_and(|(first, last)| first.first() != last.last());
    let usual = Period::day(intervals[0].first()).hour_interval();
    period.is_by_interval() && several_days && (intervals.len() == 1 || period.hour_interval() > usual)
}

fn time_parameters(period: &Period) -> Parameters {
    vec![
        ("time", period.utc_offset().map_or("solar".to_owned(), |offset| format!("UTC{:+}", offset.hours()))),
        ("day_interval", period.day_interval().to_string()),
        ("hour_interval", period.hour_interval().to_string()),
    ]
}

fn sky_parameters(sky: &Sky) -> Parameters {
    let by_month = |value: fn(Atmosphere) -> f64| {
        let values = Month::ALL.map(|month| value(sky.atmosphere(month)).to_string());
        if values.iter().all(|value| *value == values[0]) { values[0].clone() } else { values.join(",") }
    };
    let [rings, wedges] = sky.skymap().divisions();
    vec![
        ("transmittivity", by_month(Atmosphere::transmittivity)),
        ("diffuse_proportion", by_month(Atmosphere::diffuse_proportion)),
        ("sky", variant_name(sky.skymap().model())),
        ("sky_divisions", format!("{rings} x {wedges}")),
        ("cloud_map", or_none(sky.clouds().map(|_| "given"))),
    ]
}
