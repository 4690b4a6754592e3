use std::path::PathBuf;

use anyhow::Result;
use sunslope::geometry::{Date, Elevation, Length, Unit};
use sunslope::landscape::{DiffuseSky, Station, Step};
use sunslope::run::{MapJob, Output, PointJob, StationLight, StationPlace, TableWriter};

use crate::args::dem::DemArgs;
use crate::args::model::ModelArgs;
use crate::args::rasters::RasterArgs;
use crate::args::surface::SurfaceArgs;
use crate::args::weather::WeatherArgs;
use crate::flags::{self, height, location, pair, range, usage};
use crate::report::Report;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    terrain: DemArgs,

    /// The station's weather, daily or at any shorter step; measured radiation is used where it has some
    #[arg(help_heading = None::<&str>, required = true)]
    weather: Vec<PathBuf>,

    #[command(flatten)]
    station: StationArgs,
    #[command(flatten)]
    result: ResultArgs,
    #[command(flatten)]
    rasters: RasterArgs,

    #[command(flatten)]
    surface: SurfaceArgs,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    weather_file: WeatherArgs,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Station")]
struct StationArgs {
    /// Where the station is, in the DEM's coordinates
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = pair, required_unless_present = "open_station")]
    station: Option<[f64; 2]>,

    /// Read --station as longitude,latitude
    #[arg(long, requires = "station")]
    lonlat: bool,

    /// The height of its sensor above the ground
    #[arg(long, value_name = "METRES", default_value = "0", value_parser = height)]
    station_height: Length,

    /// For a station off the DEM: take it to stand in the open at this elevation
    #[arg(long, value_name = "METRES", conflicts_with = "station", value_parser = flags::elevation)]
    open_station: Option<Elevation>,

    /// How diffuse light is spread over the sky; perez is closest to measurements [default: uniform for daily weather by
    /// day, month or year, and otherwise perez]
    #[arg(long, value_parser = flags::one_of(DiffuseSky::ALL, DiffuseSky::name), help_heading = "Sky")]
    sky: Option<DiffuseSky>,

    /// How fast the beam weakens with air mass, 0.3 to 1; it shapes the day, and leaves the station's total as it is
    #[arg(long, visible_alias = "transmittivity", value_name = "VALUE", default_value_t = Station::DEFAULT_BEAM_TRANSMITTIVITY, help_heading = "Sky")]
    beam_transmittivity: f64,
}

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Output")]
struct ResultArgs {
    /// The folder for the maps or, with --points, the file for the table
    #[arg(long, value_name = "DIR", required_unless_present = "points")]
    out: Option<PathBuf>,

    /// A band, or a row, for each; hours are means, named for their start in UTC
    #[arg(long, default_value = "day", value_parser = flags::one_of(Step::ALL, Step::name))]
    by: Step,

    /// Only these dates, such as 2020-04-01..2020-09-30
    #[arg(long, value_name = "FIRST..LAST", value_parser = |text: &str| range(text, |date| date.parse::<Date>().map_err(|error| error.to_string())))]
    dates: Option<[Date; 2]>,

    /// The share of its days or its daylight, up to 0.9, that an interval may lack; the sum of the rest is scaled up
    #[arg(long, value_name = "SHARE", default_value_t = 0.0)]
    max_missing: f64,

    /// Photosynthetically active radiation, which is half of shortwave
    #[arg(long)]
    par: bool,

    /// The unit of radiation, for a square metre; mol counts the photons of PAR [default: mj, or W/m² by hour]
    #[arg(long, value_parser = flags::unit())]
    unit: Option<Unit>,

    /// Which maps to write, with commas between [default: global,direct,diffuse,picture]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = flags::one_of(Output::ALL, Output::name))]
    outputs: Vec<Output>,

    /// A table for the points in this file, in place of maps
    #[arg(long, value_name = "FILE", conflicts_with = "outputs")]
    points: Option<PathBuf>,

    /// The height above the ground of points that have none of their own
    #[arg(long, value_name = "METRES", default_value = "0", value_parser = height, requires = "points")]
    height: Length,

    /// Add the hours at which the sun first clears the terrain at each point, and last leaves it
    #[arg(long, requires = "points")]
    sun_times: bool,
}

pub(crate) fn run(args: Args, report: &Report) -> Result<()> {
    let (light, place, result) = (args.light()?, args.station.place()?, args.result);
    let monitor = if result.points.is_some() { report.monitor() } else { report.monitor_with_bar() };
    let terrain = args.surface.apply(args.terrain.files(), &result.outputs).open(&monitor)?;
    let centre = terrain.centre();
    let weather =
        args.weather_file.read(&args.weather, Some(centre.latitude()), centre.longitude(), report, &monitor)?;
    let lighting = light.on(&terrain, place, &weather, &monitor)?.in_unit(result.unit, &monitor);
    lighting.days().into_iter().for_each(|days| report.note(format_args!("{days}; {} sky", lighting.sky())));

    if let Some(points) = result.points {
        let mut table = TableWriter::create(result.out.as_deref(), args.rasters.overwrite.existing())?;
        let job = PointJob::new(points).with_height(result.height).with_sun_times(result.sun_times);
        job.run(&terrain, &lighting, &mut table, &monitor)?;
        return Ok(table.commit_with([])?);
    }
    let job = MapJob::new(result.out.ok_or_else(|| usage("maps need --out"))?)
        .with_outputs(result.outputs)
        .with_rasters(args.rasters.options(args.terrain.compression()));
    report.finish(job.run(&terrain, &lighting, &monitor)?);
    Ok(())
}

impl Args {
    fn light(&self) -> Result<StationLight> {
        Ok(StationLight::default()
            .with_estimator(self.model.estimator()?)
            .with_sky(self.station.sky)
            .with_beam_transmittivity(self.station.beam_transmittivity)
            .with_day_clock(self.weather_file.utc_offset)
            .with_step(self.result.by)
            .with_dates(self.result.dates.map(|[first, last]| first..=last))
            .with_max_missing(self.result.max_missing)
            .with_par(self.result.par))
    }
}

impl StationArgs {
    fn place(&self) -> Result<StationPlace> {
        Ok(match self.station {
            Some(position) => StationPlace::OnDem(location(position, self.lonlat)?, self.station_height),
            None => StationPlace::InTheOpen(self.open_station.unwrap_or(Elevation::SEA_LEVEL)),
        })
    }
}
