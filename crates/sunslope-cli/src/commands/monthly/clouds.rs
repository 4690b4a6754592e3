//! Where the clouds come from.

use std::path::PathBuf;

use anyhow::Result;
use sunslope::geometry::Latitude;
use sunslope::monthly::{CloudCover, Clouds};
use sunslope::run::{Monitor, MonthlyJob};

use crate::args::weather::WeatherArgs;
use crate::flags;
use crate::report::Report;

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Clouds (give one)")]
#[group(required = true, multiple = false)]
pub(super) struct CloudArgs {
    /// A Climate.drv, or a CSV of month,tmin_c,tmax_c,prcp_mm and perhaps tmean_c
    #[arg(long, value_name = "FILE")]
    climate: Option<PathBuf>,
    /// A Clouds.drv, or a CSV of month,cloud
    #[arg(long, value_name = "FILE")]
    clouds: Option<PathBuf>,
    /// One station's weather files, averaged into a climate
    #[arg(long = "weather", value_name = "FILE", num_args = 1..)]
    weather_file: Vec<PathBuf>,
    /// One cover for every month, from 0 (clear) to 1
    #[arg(long, value_name = "FRACTION", value_parser = |text: &str| flags::number(text, CloudCover::from_fraction))]
    cloud_cover: Option<CloudCover>,
}

impl CloudArgs {
    pub(super) fn job(
        &self,
        weather: &WeatherArgs,
        latitude: Option<Latitude>,
        report: &Report,
        monitor: &Monitor<'_>,
    ) -> Result<MonthlyJob> {
        Ok(match (&self.climate, &self.clouds, &self.weather_file[..]) {
            (Some(path), ..) => MonthlyJob::of_climate_file(path, monitor)?,
            (_, Some(path), _) => MonthlyJob::of_clouds_file(path, monitor)?,
            (.., paths @ [_, ..]) => MonthlyJob::of_weather(&weather.read(paths, latitude, None, report, monitor)?)?,
            _ => MonthlyJob::new(self.cloud_cover.map(|cover| Clouds::from([cover; 12])).unwrap_or_default()),
        })
    }
}
