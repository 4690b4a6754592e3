//! Times single steps on a DEM's prepared terrain, for `benches/stepping.py`. Each line is a name and seconds a step.

use std::time::Instant;

use sunslope::geometry::{Date, Irradiation, Length, Month, Span, Unit};
use sunslope::landscape::hourly::Reading;
use sunslope::landscape::{Landscape, Station};
use sunslope::ndarray::{Array2, Array3};
use sunslope::raster::{Dem, DemOptions};
use sunslope::viewshed::{Grid, Outputs, Terrain};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let dem = Dem::open(std::env::args_os().nth(1).ok_or("give a DEM")?, DemOptions::default())?;
    let (metres, shape) = (dem.read()?, dem.grid().shape());
    let terrain = Terrain::new(&Grid::new(shape, dem.georeference().clone())?, metres.view())?;
    let station = Station::new(terrain.viewshed(shape.0 / 2, shape.1 / 2, Length::ZERO)?)?;
    let landscape = Landscape::new(terrain, station.clone())?;
    let (sum, mut global) = (Irradiation::from_mj_per_m2(8.0), Array2::ones(shape));

    let mut by_month = Vec::new();
    for month in Month::ALL {
        let (start, days) = (Instant::now(), month.days(2026));
        for day in 1..=days {
            landscape.fill_day(Date::new(2026, month.number(), day)?, sum, global.view_mut())?;
        }
        by_month.push((start.elapsed().as_secs_f64(), f64::from(days)));
    }
    let per_day = by_month.iter().map(|(seconds, days)| seconds / days);
    println!("`fill_day`, mean of a year\t{}", by_month.iter().map(|(seconds, _)| seconds).sum::<f64>() / 365.0);
    println!("`fill_day`, the slowest month\t{}", per_day.fold(0.0, f64::max));

    let day = Reading::of_sums(station.day(Date::new(2026, 3, 20)?)?, Some(sum), None, None);
    let (albedo, mut all) = (Array2::from_elem(shape, 0.6), Array3::ones((4, shape.0, shape.1)));
    let start = Instant::now();
    for hour in 0..24 {
        let mut arrays = all.outer_iter_mut();
        let outputs = Outputs::in_unit(Unit::WPerM2).global(arrays.next()).direct(arrays.next());
        let span = Span::hour(day.span().start().plus_seconds(3600 * hour)?)?;
        landscape.fill_during(span, &day, albedo.view(), outputs.diffuse(arrays.next()).reflected(arrays.next()))?;
    }
    println!("an hour into four arrays, with an albedo map\t{}", start.elapsed().as_secs_f64() / 24.0);
    Ok(())
}
