//! Harmon and Marks's model for a site and for a grid.

use std::path::PathBuf;

use numpy::{IntoPyArray, PyArray3, PyReadonlyArray2};
use pyo3::prelude::*;
use sunslope::geometry::{Month, Precipitation, Surface, Temperature};
use sunslope::monthly::{CloudCover, Clouds, DirectTilt, MonthClimate, Site, SlopeUnit, representative_day};
use sunslope::ndarray::{Array3, Axis};
use sunslope::run::{Monitor, MonthlyGround, MonthlyJob, MonthlyMap, MonthlySlopes};
use sunslope::weather::drv;

use crate::error::{Result, invalid};
use crate::grid::Grid;
use crate::keywords::Keywords;
use crate::table::Table;
use crate::watch::{Warned, briefly, interruptible};
use crate::weather::{Days, weather};

fn job(keywords: &Keywords<'_>, monitor: &Monitor<'_>) -> Result<MonthlyJob> {
    keywords.at_most_one(&["month", "day"])?;
    let month = keywords.count("month", 1..=12)?.map(|number| representative_day(Month::ALL[number - 1]));
    let tilts = [("published", DirectTilt::Published), ("energy-conserving", DirectTilt::EnergyConserving)];
    Ok(under_clouds(keywords, monitor)?
        .with_day(keywords.day_of_year()?.or(month))
        .with_direct_tilt(keywords.choice("direct_tilt", &tilts)?)
        .with_unit(keywords.unit()?))
}

/// The package has left one source of clouds among the keywords.
fn under_clouds(keywords: &Keywords<'_>, monitor: &Monitor<'_>) -> Result<MonthlyJob> {
    Ok(if let Some(path) = keywords.get::<PathBuf>("climate_file", "a path")? {
        MonthlyJob::of_climate_file(path, monitor)?
    } else if let Some(path) = keywords.get::<PathBuf>("clouds_file", "a path")? {
        MonthlyJob::of_clouds_file(path, monitor)?
    } else if let Some(days) = keywords.get::<Days<'_>>("weather", "daily weather")? {
        MonthlyJob::of_weather(&weather(&days)?)?
    } else if let Some(rows) = keywords.get::<Vec<(u8, [f64; 4])>>("climate", "monthly means")? {
        MonthlyJob::new(rows.into_iter().map(month_of_climate).collect::<Result<Clouds>>()?)
    } else {
        let covers = Month::ALL.into_iter().zip(keywords.numbers("clouds")?.unwrap_or_default());
        let known = covers.filter(|(_, cover)| !cover.is_nan());
        MonthlyJob::new(
            known.map(|(month, cover)| Ok((month, CloudCover::from_fraction(cover)?))).collect::<Result<Clouds>>()?,
        )
    })
}

fn month_of_climate((month, [tmax, tmin, precipitation, tmean]): (u8, [f64; 4])) -> Result<(Month, CloudCover)> {
    let (month, celsius) = (Month::new(month)?, Temperature::from_celsius);
    let climate = || -> std::result::Result<_, Box<dyn std::error::Error>> {
        let climate =
            MonthClimate::new(celsius(tmax)?, celsius(tmin)?, Precipitation::from_millimetres(precipitation)?)?;
        Ok(if tmean.is_nan() { climate } else { climate.with_tmean(celsius(tmean)?)? })
    };
    let climate = climate().map_err(|cause| invalid(format_args!("`climate` in {}: {cause}", month.name())))?;
    Ok((month, climate.cloud_cover()))
}

#[pyfunction]
pub(crate) fn monthly_site(keywords: Keywords<'_>) -> Result<Warned<Table>> {
    briefly(|monitor| {
        let job = job(&keywords, monitor)?;
        Ok(Table(job.table(&site(&job, &keywords, monitor)?, monitor)?))
    })
}

fn site(job: &MonthlyJob, keywords: &Keywords<'_>, monitor: &Monitor<'_>) -> Result<Site> {
    let name = keywords.text("site")?;
    if let Some(path) = keywords.get::<PathBuf>("locat", "a path")? {
        for own in ["latitude", "elevation", "slope", "slope_percent", "aspect"] {
            keywords.at_most_one(&["locat", own])?;
        }
        return Ok(drv::read_site(path, name.as_deref())?);
    }
    if name.is_some() {
        return Err(invalid("`site` names a site of a Locat.drv; pass that file as `locat`"));
    }
    let surface = keywords.surface()?.unwrap_or(Surface::LEVEL);
    Ok(job.site(keywords.latitude()?, keywords.elevation()?, surface, monitor)?)
}

#[derive(IntoPyObject)]
pub(crate) struct MonthlyMaps<'py> {
    labels: Vec<&'static str>,
    maps: Vec<(&'static str, Bound<'py, PyArray3<f32>>)>,
    unit: String,
    latitude: f64,
}

#[pyfunction]
pub(crate) fn monthly_maps<'py>(
    py: Python<'py>,
    grid: &Grid,
    metres: PyReadonlyArray2<'py, f32>,
    slope_and_aspect: Option<[PyReadonlyArray2<'py, f32>; 2]>,
    keywords: Keywords<'py>,
) -> Result<Warned<MonthlyMaps<'py>>> {
    let (job, of_clouds) = briefly(|monitor| job(&keywords, monitor))?;
    let units = [("percent", SlopeUnit::Percent), ("degrees", SlopeUnit::Degrees)];
    let unit = keywords.choice("slope_unit", &units)?.unwrap_or_default();
    let (metres, labels, latitude) = (metres.as_array(), job.labels()?, grid.georeference.centre().latitude());
    let north = keywords.aspect_north()?;
    let slopes = slope_and_aspect
        .as_ref()
        .map(|[slope, aspect]| MonthlySlopes::new(slope.as_array(), unit, aspect.as_array(), north));
    let ((stacks, doubts), of_maps) = interruptible(py, Some(1), |monitor| {
        let (terrain, doubts) = MonthlyGround::new(metres, &grid.georeference).terrain(slopes)?;
        let empty = |&map: &MonthlyMap| (map, Array3::zeros((labels.len(), metres.nrows(), metres.ncols())));
        let mut stacks: Vec<_> = MonthlyMap::ALL.iter().map(empty).collect();
        job.map(&terrain, monitor, |band, maps| {
            stacks.iter_mut().for_each(|(map, stack)| stack.index_axis_mut(Axis(0), band).assign(&map.of(maps)));
        })?;
        Ok((stacks, doubts.iter().map(ToString::to_string).collect()))
    })?;
    let maps = stacks.into_iter().map(|(map, stack)| (map.name(), stack.into_pyarray(py))).collect();
    Ok((
        MonthlyMaps { labels, maps, unit: job.unit_symbol(), latitude: latitude.degrees() },
        [of_clouds, doubts, of_maps].concat(),
    ))
}
