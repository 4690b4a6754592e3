//! A model that steps on a landscape: hourly snowmelt, in which the snow cover sets the albedo of the next hour.
//!
//! The station has only daily temperature and rain. Give a file name for a picture of the day that each cell thaws.

use std::f32::consts::TAU;

use sunslope::files::output::{Existing, commit_all};
use sunslope::geometry::{Date, Latitude, Length, Longitude, Precipitation, Span, Temperature, Unit};
use sunslope::landscape::hourly::Reading;
use sunslope::landscape::{Landscape, Station};
use sunslope::ndarray::{Array2, Zip};
use sunslope::plot::picture::MapPicture;
use sunslope::transmittance::{Estimator, WeatherDay};
use sunslope::viewshed::{Grid, Outputs, Terrain};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

const SIDE: usize = 96;
const STATION: (usize, usize) = (48, 48);
const LAPSE_CELSIUS_PER_METRE: f32 = 0.0065;
const MELT_MM_PER_DEGREE_HOUR: f32 = 0.05;
/// 334 kJ melt a kilogram of snow.
const MELT_MM_PER_WATT_HOUR: f32 = 3.6 / 334.0;
const SNOW_ALBEDO: f32 = 0.7;
const GROUND_ALBEDO: f32 = 0.15;

/// A winding valley that runs east and west, with spurs on both sides.
fn valley() -> Array2<f32> {
    Array2::from_shape_fn((SIDE, SIDE), |(row, column)| {
        let from_floor = (row as f32 - 48.0 - 9.0 * (TAU * column as f32 / 96.0).sin()).hypot(4.0);
        1500.0 + from_floor * (15.0 + 4.0 * (TAU * column as f32 / 40.0).cos())
    })
}

/// A made-up spring: it warms by 1 °C a week, and every fifth day is wet. In °C at the station.
fn mean_and_half_range(day: u16) -> (f32, f32) {
    (-3.0 + f32::from(day) / 7.0, if day.is_multiple_of(5) { 2.0 } else { 6.5 })
}

fn weather(date: Date, day: u16) -> Result<WeatherDay> {
    let (mean, half_range) = mean_and_half_range(day);
    Ok(WeatherDay::new(date)
        .with_tmax(Temperature::from_celsius((mean + half_range).into())?)
        .with_tmin(Temperature::from_celsius((mean - half_range).into())?)
        .with_precipitation(Precipitation::from_millimetres(if day.is_multiple_of(5) { 8.0 } else { 0.0 })?))
}

fn main() -> Result<()> {
    let dem = valley();
    let grid = Grid::north_up(dem.dim(), Length::from_metres(30.0)?, Latitude::from_degrees(46.8)?)?;
    let terrain = Terrain::new(&grid.with_longitude(Longitude::from_degrees(9.8)?), dem.view())?;
    terrain.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    let station = Station::new(terrain.viewshed(STATION.0, STATION.1, Length::from_metres(2.0)?)?)?;
    let mut daily_model = Estimator::default().stepper(station.site())?;
    let landscape = Landscape::new(terrain, station.clone())?;

    let (mut light, mut albedo) = (Array2::zeros(dem.dim()), Array2::from_elem(dem.dim(), SNOW_ALBEDO));
    let (mut snow_mm, mut days_of_snow) = (Array2::from_elem(dem.dim(), 500.0f32), Array2::zeros(dem.dim()));
    println!("date        snow in mm: facing south, on the floor, facing north");
    for (day, date) in (0..).zip(Date::new(2026, 3, 1)?.through(Date::new(2026, 5, 31)?)) {
        let sum = daily_model.step(weather(date, day)?)?.estimate;
        let (today, (mean, half_range)) =
            (Reading::of_sums(station.day(date)?, sum, None, None), mean_and_half_range(day));
        for hour in 0..24u8 {
            let span = Span::hour(today.span().start().plus_seconds(3600 * i64::from(hour))?)?;
            landscape.fill_during(
                span,
                &today,
                albedo.view(),
                Outputs::in_unit(Unit::WPerM2).global(light.view_mut()),
            )?;

            let at_station = mean + half_range * (TAU * (f32::from(hour) - 14.0) / 24.0).cos();
            Zip::from(&mut snow_mm).and(&mut albedo).and(&dem).and(&light).for_each(|snow, albedo, &metres, &watts| {
                let celsius = at_station - LAPSE_CELSIUS_PER_METRE * (metres - dem[STATION]);
                if celsius > 0.0 {
                    let melt = MELT_MM_PER_DEGREE_HOUR * celsius + MELT_MM_PER_WATT_HOUR * (1.0 - *albedo) * watts;
                    *snow = (*snow - melt).max(0.0);
                }
                // The ground shows through the last 50 mm.
                *albedo = GROUND_ALBEDO + (SNOW_ALBEDO - GROUND_ALBEDO) * (*snow / 50.0).min(1.0);
            });
        }
        days_of_snow.zip_mut_with(&snow_mm, |days, &snow| *days += f32::from(snow > 0.0));
        if day.is_multiple_of(7) {
            println!("{date}  {:24.0} {:13.0} {:13.0}", snow_mm[[24, 48]], snow_mm[STATION], snow_mm[[72, 48]]);
        }
    }
    landscape.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));

    if let Some(path) = std::env::args_os().nth(1) {
        let picture = MapPicture::new(&sunslope::raster::Grid::new(dem.dim())?);
        picture.add_tile(0, 0, days_of_snow.view());
        commit_all(vec![picture.write(
            path,
            Existing::Overwrite,
            "Snow cover after 1 March (north is up)",
            "days",
        )?])?;
    }
    Ok(())
}
