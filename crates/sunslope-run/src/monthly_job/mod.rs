//! Harmon and Marks's mean daily radiation of each month, for a site or a grid.

mod grids;
mod ground;
mod maps;
mod site;
mod strips;

use std::path::{Path, PathBuf};

use sunslope_geometry::{Date, DayOfYear, Latitude, Month, Unit};
use sunslope_monthly::{CloudCover, Clouds, DirectTilt, HarmonMarks, MonthClimate, month_of_day, representative_day};
use sunslope_transmittance::{Suspicion, Warning, WeatherDay, WeatherSeries};
use sunslope_weather::drv;

pub use grids::MonthlyGrids;
pub use ground::{MonthlyGround, MonthlySlopes};
pub use maps::{MonthlyFormat, MonthlyMap, MonthlyOutput};

use crate::error::{Error, InFile};
use crate::monitor::Monitor;
use crate::setters::setters;
use crate::station_weather::Weather;
use crate::table::SumUnit;
use crate::warning::WarningKind;

/// Runs the monthly model under some clouds: for each month that has them, and for the year if all twelve do.
#[derive(Debug, Clone)]
pub struct MonthlyJob {
    clouds: Clouds,
    file: Option<PathBuf>,
    /// The station's weather, if the clouds come from it.
    weather: Option<Weather>,
    /// A day for each month, if they come from a climate.
    climate: Option<WeatherSeries>,
    day: Option<DayOfYear>,
    direct_tilt: Option<DirectTilt>,
    unit: Option<Unit>,
}

/// The model, and the days that it is run for.
struct Plan {
    model: HarmonMarks,
    days: Vec<(DayOfYear, CloudCover)>,
    /// Set if the days are those of all twelve months.
    year: Option<[CloudCover; 12]>,
    unit: SumUnit,
}

impl MonthlyJob {
    /// A job under these clouds.
    pub const fn new(clouds: Clouds) -> Self {
        Self { clouds, file: None, weather: None, climate: None, day: None, direct_tilt: None, unit: None }
    }

    /// A job under the clouds that the climate in a file implies.
    ///
    /// # Errors
    /// As [`drv::read_climate`].
    pub fn of_climate_file(path: impl AsRef<Path>, monitor: &Monitor<'_>) -> Result<Self, Error> {
        let file = drv::read_climate(&path)?;
        let mid_month = |&(month, climate): &(Month, MonthClimate)| {
            Some(
                WeatherDay::new(Date::new(2001, month.number(), 15).ok()?)
                    .with_tmax(climate.tmax())
                    .with_tmin(climate.tmin()),
            )
        };
        let climate = WeatherSeries::new(file.months.iter().filter_map(mid_month)).ok();
        Ok(Self { climate, ..Self::of_file(file.clouds(), file.notices, path.as_ref(), monitor) })
    }

    /// A job under the clouds in a file.
    ///
    /// # Errors
    /// As [`drv::read_clouds`].
    pub fn of_clouds_file(path: impl AsRef<Path>, monitor: &Monitor<'_>) -> Result<Self, Error> {
        let file = drv::read_clouds(&path)?;
        Ok(Self::of_file(file.clouds(), file.notices, path.as_ref(), monitor))
    }

    fn of_file(clouds: Clouds, warnings: Vec<sunslope_weather::Warning>, path: &Path, monitor: &Monitor<'_>) -> Self {
        monitor.warn_all(None, warnings);
        Self { file: Some(path.to_owned()), ..Self::new(clouds) }
    }

    /// A job under the clouds that daily weather implies, once it is averaged into a climate.
    ///
    /// # Errors
    /// If no month has 20 days with both temperatures and precipitation.
    pub fn of_weather(weather: &Weather) -> Result<Self, Error> {
        let days = weather.series().days().iter();
        let months = MonthClimate::from_days(
            days.filter_map(|day| Some((day.date(), day.tmax()?, day.tmin()?, day.precipitation()?))),
        );
        if months.is_empty() {
            let message = "no month has 20 days with both temperatures and precipitation; give a longer record";
            return Err(Error::of_input(message).in_file(weather.file()));
        }
        let job = Self::new(months.into_iter().map(|(month, climate)| (month, climate.cloud_cover())).collect());
        Ok(Self { file: weather.file().map(Path::to_owned), weather: Some(weather.clone()), ..job })
    }

    setters! {
        /// With only this day of the year, under its month's clouds. A month's own is its [`representative_day`].
        with_day(day?: DayOfYear);
        /// With this way of carrying direct radiation to slopes. The default is the published one, with a warning
        /// where it overstates a slope.
        with_direct_tilt(direct_tilt?: DirectTilt);
        /// With the unit of a day's radiation, in place of the paper's cal/cm².
        with_unit(unit?: Unit);
    }

    /// The unit of its results, as files hold it: `cal/cm2/day` unless another is chosen.
    pub fn unit_symbol(&self) -> String {
        format!("{}/day", self.unit.unwrap_or(Unit::Langley).ascii_symbol())
    }

    /// The name of each row or band: `Jan` to `Dec`, and `Year`.
    ///
    /// # Errors
    /// If there are no clouds for the chosen day.
    pub fn labels(&self) -> Result<Vec<&'static str>, Error> {
        Ok(self.plan(&Monitor::new(|_| ()))?.months().map(label).collect())
    }

    /// Warns of weather, or a climate, that does not fit the latitude.
    fn check_at(&self, latitude: Latitude, monitor: &Monitor<'_>) {
        self.weather.iter().for_each(|weather| weather.check_at(latitude, monitor));
        let of_climate = self.climate.iter().flat_map(|climate| climate.suspicions(latitude));
        monitor.warn_all(
            self.file.as_deref(),
            of_climate.filter(|&suspicion| suspicion != Suspicion::MonthlyRows).map(Warning::Suspect),
        );
    }

    fn plan(&self, monitor: &Monitor<'_>) -> Result<Plan, Error> {
        let model = HarmonMarks::default().with_direct_tilt(self.direct_tilt.unwrap_or_default());
        let (unit, file) = (SumUnit::new(self.unit.unwrap_or(Unit::Langley))?, self.file.as_deref());
        if let Some(day) = self.day {
            let cloud = self.clouds.in_month(month_of_day(day)).in_file(file)?;
            return Ok(Plan { model, days: vec![(day, cloud)], year: None, unit });
        }
        let days: Vec<_> = self.clouds.months().map(|(month, cloud)| (representative_day(month), cloud)).collect();
        match days.len() {
            0 => return Err(Error::of_input("no month has clouds; give at least one").in_file(file)),
            months @ 2..12 => monitor.warn(file, WarningKind::PartOfYear { months }),
            _ => {}
        }
        Ok(Plan { model, days, year: self.clouds.whole_year().ok(), unit })
    }

    /// Whoever chose the published tilt by name needs no warning of it.
    fn warn(&self, warnings: Vec<sunslope_monthly::Warning>, monitor: &Monitor<'_>) {
        use sunslope_monthly::Warning::{MapOverstated, SlopeOverstated};
        let is_news =
            |warning: &_| self.direct_tilt.is_none() || !matches!(warning, MapOverstated | SlopeOverstated { .. });
        monitor.warn_all(None, warnings.into_iter().filter(is_news));
    }
}

impl Plan {
    /// The months, then `None` for the year if there is one.
    fn months(&self) -> impl Iterator<Item = Option<Month>> + Clone {
        self.days.iter().map(|&(day, _)| Some(month_of_day(day))).chain(self.year.map(|_| None))
    }
}

fn label(month: Option<Month>) -> &'static str {
    month.map_or("Year", Month::abbreviation)
}
