use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use sunslope_geometry::{Date, Latitude, Longitude, Span, UtcOffset};
use sunslope_hourly::{Horizon, Site};
use sunslope_raster::profile;

use crate::error::Error;
use crate::monitor::Monitor;
use crate::table::Table;
use crate::warning::WarningKind;

/// A horizon file that states a place further away than this, in degrees, is of another site.
const PLACE_SLACK: f64 = 0.02;

/// A [`Horizon`], with what its file says of it. The default is level.
#[derive(Debug, Clone, Default)]
pub struct Skyline {
    horizon: Horizon,
    file: Option<PathBuf>,
    place: Option<(Latitude, Longitude)>,
}

impl From<Horizon> for Skyline {
    fn from(horizon: Horizon) -> Self {
        Self { horizon, ..Self::default() }
    }
}

impl Skyline {
    /// Reads a surveyed profile or PVGIS's file.
    ///
    /// # Errors
    /// As [`profile::read`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let profile = profile::read(&path)?;
        Ok(Self { horizon: profile.horizon, file: Some(path.as_ref().to_owned()), place: profile.place })
    }

    /// The angles.
    pub const fn horizon(&self) -> &Horizon {
        &self.horizon
    }

    pub(super) fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// The angles, with a warning if they are of another place.
    pub(super) fn at(&self, site: Site, monitor: &Monitor<'_>) -> &Horizon {
        if let Some((latitude, longitude)) = self.place {
            let north = latitude.degrees() - site.latitude().degrees();
            let east = (longitude.degrees() - site.longitude().degrees()) * latitude.radians().cos();
            if north.hypot(east) > PLACE_SLACK {
                monitor.warn(self.file(), WarningKind::HorizonElsewhere { latitude, longitude });
            }
        }
        &self.horizon
    }
}

/// When the sun's centre clears the skyline and leaves it: `date`, `sunrise`, `sunset` and `hours`.
///
/// A day has a row for each spell of sun, or one with no times if it has none. Days begin on `clock`, or else at the whole
/// hour nearest to solar midnight.
pub fn sun_times(
    site: Site,
    skyline: &Skyline,
    dates: RangeInclusive<Date>,
    clock: Option<UtcOffset>,
    monitor: &Monitor<'_>,
) -> Table {
    let clock = clock.unwrap_or(UtcOffset::nearest_to(site.longitude()));
    spells_table(site, skyline.at(site, monitor), dates.start().through(*dates.end()), clock)
}

pub(super) fn spells_table(
    site: Site,
    horizon: &Horizon,
    dates: impl Iterator<Item = Date>,
    clock: UtcOffset,
) -> Table {
    let mut rows: Vec<(Date, Option<Span>)> = Vec::new();
    for (date, day) in dates.filter_map(|date| Some((date, Span::day(date, clock).ok()?))) {
        let mut spells = horizon.sunny_spells(site, day);
        rows.push((date, spells.next()));
        rows.extend(spells.map(|spell| (date, Some(spell))));
    }
    let mut table = Table::default();
    table.add_dates("date", rows.iter().map(|(date, _)| *date));
    table.add_times("sunrise", rows.iter().map(|(_, spell)| spell.map(Span::start)));
    table.add_times("sunset", rows.iter().map(|(_, spell)| spell.map(Span::end)));
    table.add_numbers("hours", 3, rows.iter().map(|(_, spell)| spell.map_or(0.0, Span::hours)));
    table
}
