//! A crop model's daily loop: each day's weather comes in, and its radiation drives growth.
//!
//! `cargo run -p sunslope --example daily_radiation`

use sunslope::geometry::{Date, Elevation, Latitude, Precipitation, Temperature};
use sunslope::transmittance::{Estimator, Site, WeatherDay};

/// Tmax and Tmin in °C, and precipitation in mm, for an invented week in June.
const WEEK: [[f64; 3]; 7] = [
    [24.1, 9.8, 0.0],
    [27.5, 11.2, 0.0],
    [22.0, 15.1, 3.4],
    [16.3, 12.9, 18.0],
    [19.4, 10.5, 0.6],
    [23.8, 7.7, 0.0],
    [26.9, 9.4, 0.0],
];
/// Dry matter for each MJ of photosynthetically active radiation.
const GRAMS_PER_MJ: f64 = 2.5;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let site = Site::new(Latitude::from_degrees(48.7)?, Elevation::from_metres(475.0)?);
    let (mut stepper, mut grams) = (Estimator::default().stepper(site)?, 0.0);

    println!("date        MJ/m²  80% interval  growth, g/m²");
    for (day, [tmax, tmin, rain]) in (10..).zip(WEEK) {
        let date = Date::new(2024, 6, day)?;
        let today = stepper.step(
            WeatherDay::new(date)
                .with_tmax(Temperature::from_celsius(tmax)?)
                .with_tmin(Temperature::from_celsius(tmin)?)
                .with_precipitation(Precipitation::from_millimetres(rain)?),
        )?;
        let Some((radiation, interval)) = today.estimate.zip(today.interval) else { continue };
        grams += GRAMS_PER_MJ * radiation.par().mj_per_m2();
        let [radiation, low, high] = [radiation, *interval.start(), *interval.end()].map(|sum| sum.mj_per_m2());
        println!("{date}  {radiation:5.1}  {low:4.1} to {high:4.1}  {grams:12.0}");
    }
    Ok(())
}
