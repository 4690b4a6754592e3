use std::path::{Path, PathBuf};

use sunslope_geometry::{Elevation, Latitude, Setting};
use sunslope_transmittance::{Estimates, Estimator, Site, WeatherDay, WeatherSeries};
use sunslope_weather::{Format, WeatherReader};

use crate::error::{Error, InFile};
use crate::monitor::Monitor;
use crate::setters::setters;
use crate::table::Table;
use crate::warning::WarningKind;

/// One station's weather, with what is known of its place.
#[derive(Debug, Clone)]
pub struct Weather {
    series: WeatherSeries,
    latitude: Option<Latitude>,
    elevation: Option<Elevation>,
    file: Option<PathBuf>,
    format: Option<Format>,
}

impl Weather {
    /// Weather that is already in memory.
    pub const fn new(series: WeatherSeries) -> Self {
        Self { series, latitude: None, elevation: None, file: None, format: None }
    }

    /// Reads a file, and passes its warnings on.
    ///
    /// # Errors
    /// As [`WeatherReader::read`].
    pub fn read(path: impl AsRef<Path>, reader: &WeatherReader, monitor: &Monitor<'_>) -> Result<Self, Error> {
        let file = reader.read(&path)?;
        monitor.warn_all(None, file.warnings.into_iter().map(WarningKind::WeatherFile));
        Ok(Self {
            series: file.series,
            latitude: file.latitude,
            elevation: file.elevation,
            file: Some(path.as_ref().to_owned()),
            format: Some(file.format),
        })
    }

    setters! {
        /// With the latitude that the station states for itself.
        with_latitude(latitude?: Latitude);
        /// With the elevation that the station states for itself.
        with_elevation(elevation?: Elevation);
    }

    /// The days.
    pub const fn series(&self) -> &WeatherSeries {
        &self.series
    }

    /// The latitude that it states.
    pub const fn latitude(&self) -> Option<Latitude> {
        self.latitude
    }

    /// The elevation that it states.
    pub const fn elevation(&self) -> Option<Elevation> {
        self.elevation
    }

    /// The format of its file, if it was read from one.
    pub const fn format(&self) -> Option<Format> {
        self.format
    }

    /// A row for each day, with what was read in our own columns and units.
    pub fn table(&self) -> Table {
        let (days, mut table) = (self.series.days().iter(), Table::default());
        table.add_dates("date", days.clone().map(WeatherDay::date));
        let mut add = |name, value: fn(&WeatherDay) -> Option<f64>| table.add_numbers(name, 3, days.clone().map(value));
        add("tmax_c", |day| Some(day.tmax()?.celsius()));
        add("tmin_c", |day| Some(day.tmin()?.celsius()));
        add("prcp_mm", |day| Some(day.precipitation()?.millimetres()));
        add("rs_mj", |day| Some(day.measured()?.mj_per_m2()));
        add("tdew_c", |day| Some(day.dew_point()?.celsius()));
        add("rh_min", |day| day.min_humidity_percent());
        table
    }

    pub(crate) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub(crate) fn has_measurements(&self) -> bool {
        self.series.days().iter().any(|day| day.measured().is_some())
    }

    /// Runs a daily model on it, and passes the model's warnings on.
    pub(crate) fn estimate(
        &self,
        estimator: &Estimator,
        site: Site,
        monitor: &Monitor<'_>,
    ) -> Result<Estimates, Error> {
        estimator.check().map_err(Error::of_setting)?;
        let estimates = estimator.run(site, &self.series).in_file(self.file())?;
        monitor.warn_all(self.file(), estimates.warnings().iter().copied());
        Ok(estimates)
    }

    /// The cure for a lack of measured radiation.
    pub(crate) fn how_to_give_radiation(&self) -> String {
        match self.file {
            Some(_) => format!("name its column with {}", Setting::RadiationColumn),
            None => "give the column rs_mj".to_owned(),
        }
    }
}

/// A latitude that is needed, from whichever source has one. `file` is the one that could have stated it.
pub(crate) fn required_latitude(latitude: Option<Latitude>, file: Option<&Path>) -> Result<Latitude, Error> {
    latitude.ok_or_else(|| Error::of_setting(format!("no latitude is given; pass {}", Setting::Latitude)).in_file(file))
}

pub(crate) fn or_sea_level(elevation: Option<Elevation>, file: Option<&Path>, monitor: &Monitor<'_>) -> Elevation {
    elevation.unwrap_or_else(|| {
        monitor.warn(file, WarningKind::SeaLevelAssumed);
        Elevation::SEA_LEVEL
    })
}
