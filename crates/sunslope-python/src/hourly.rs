//! The light on one plane for each hour, and the times of its sun.

use std::path::PathBuf;

use pyo3::prelude::*;
use sunslope::geometry::{Angle, Azimuth, Elevation, Longitude, Unit, UtcOffset};
use sunslope::hourly::{Horizon, Site};
use sunslope::run::{self, HourlyJob, Skyline};

use crate::daily::estimator;
use crate::error::{Result, invalid};
use crate::keywords::{Keywords, date};
use crate::table::Table;
use crate::watch::{Warned, briefly, interruptible};
use crate::weather::{Days, weather};

/// A skyline as the package hands it over, in degrees.
#[derive(FromPyObject)]
enum GivenSkyline {
    File(PathBuf),
    Points(Vec<(f64, f64)>),
    EvenlySpaced(Vec<f64>),
}

fn skyline(keywords: &Keywords<'_>, name: &str) -> Result<Option<Skyline>> {
    let Some(given) = keywords.get(name, "a file, a table of azimuth and horizon, or a list of angles")? else {
        return Ok(None);
    };
    let horizon = match given {
        GivenSkyline::File(path) => return Ok(Some(Skyline::read(path)?)),
        GivenSkyline::EvenlySpaced(angles) => Horizon::evenly_spaced(angles.into_iter().map(Angle::from_degrees)),
        GivenSkyline::Points(points) => {
            let point = |(azimuth, angle)| Ok((Azimuth::from_degrees(azimuth)?, Angle::from_degrees(angle)));
            Horizon::new(points.into_iter().map(point).collect::<Result<Vec<_>>>()?)
        }
    };
    Ok(Some(horizon.map_err(|error| invalid(format_args!("`{name}`: {error}")))?.into()))
}

#[derive(IntoPyObject)]
pub(crate) struct Hourly {
    table: Table,
    unit: &'static str,
    latitude: f64,
    longitude: f64,
    elevation: f64,
}

#[pyfunction]
pub(crate) fn hourly(py: Python<'_>, days: Days<'_>, keywords: Keywords<'_>) -> Result<Warned<Hourly>> {
    let job = HourlyJob::new(estimator(&keywords)?)
        .with_latitude(keywords.latitude()?)
        .with_longitude(keywords.quantity("longitude", Longitude::from_degrees)?)
        .with_elevation(keywords.elevation()?)
        .with_utc_offset(keywords.quantity("utc_offset", UtcOffset::from_hours)?)
        .with_surface(keywords.surface()?)
        .with_albedo(keywords.number("albedo")?)
        .with_horizon(skyline(&keywords, "horizon")?)
        .with_station_horizon(skyline(&keywords, "station_horizon")?)
        .with_split(keywords.parsed("split")?.unwrap_or_default())
        .with_uniform_sky(keywords.choice("sky", &[("perez", false), ("uniform", true)])?.unwrap_or(false))
        .with_step_seconds(keywords.count("step", 1..=1440)?.map(|minutes| 60 * minutes as u32))
        .with_max_missing(keywords.number("max_missing")?)
        .with_unit(keywords.one_of("unit", Unit::ALL, Unit::name)?);
    let weather = weather(&days)?;
    interruptible(py, Some(1), |monitor| {
        let result = job.run(&weather, monitor)?;
        Ok(Hourly {
            table: Table(result.table()),
            unit: result.unit().ascii_symbol(),
            latitude: result.site().latitude().degrees(),
            longitude: result.site().longitude().degrees(),
            elevation: result.site().elevation().metres(),
        })
    })
}

#[pyfunction]
pub(crate) fn sun_times(py: Python<'_>, keywords: Keywords<'_>) -> Result<Warned<Table>> {
    let place = keywords.latitude()?.zip(keywords.quantity("longitude", Longitude::from_degrees)?);
    let (latitude, longitude) = place.ok_or_else(|| invalid("pass `latitude` and `longitude`, in degrees"))?;
    let dates =
        keywords.ends("dates", date, "a date, or the first and the last")?.filter(|[first, last]| first <= last);
    let [first, last] = dates.ok_or_else(|| invalid("`dates` must be a date, or the first and then the last"))?;
    let (site, skyline) = (Site::new(latitude, longitude, Elevation::SEA_LEVEL), skyline(&keywords, "horizon")?);
    let clock = keywords.quantity("utc_offset", UtcOffset::from_hours)?;
    py.detach(|| {
        briefly(|monitor| Ok(Table(run::sun_times(site, &skyline.unwrap_or_default(), first..=last, clock, monitor))))
    })
}
