//! `sunslope monthly`: Harmon and Marks's mean daily radiation of each month, for a site or a grid.

mod clouds;
mod grids;

use std::path::PathBuf;

use anyhow::Result;
use sunslope::files::output::PendingFile;
use sunslope::geometry::{DayOfYear, Elevation, Latitude, Month, Surface, Unit};
use sunslope::monthly::{DirectTilt, representative_day};
use sunslope::run::TableWriter;
use sunslope::weather::drv;

use self::clouds::CloudArgs;
use self::grids::GridArgs;
use crate::args::plane::PlaneArgs;
use crate::args::weather::WeatherArgs;
use crate::flags::{self, Overwrite, day_of_year, usage};
use crate::report::Report;

#[derive(Debug, clap::Args)]
#[command(mut_group("WeatherArgs", |group| group.requires("weather_file")))]
#[command(mut_arg("columns", |flag| flag.long("weather-columns")))]
pub(crate) struct Args {
    /// A Locat.drv file of sites
    #[arg(long, value_name = "FILE", conflicts_with_all = ["latitude", "elevation", "PlaneArgs"])]
    locat: Option<PathBuf>,
    /// The site to take from it, if it has several
    #[arg(long, value_name = "NAME", requires = "locat")]
    site: Option<String>,
    /// Degrees north; negative in the south [default: the DEM's centre, or the weather file's]
    #[arg(long, alias = "lat", value_name = "DEG", value_parser = flags::latitude)]
    latitude: Option<Latitude>,
    /// Metres above sea level [default: the weather file's, or 0]
    #[arg(long, value_name = "METRES", value_parser = flags::elevation, conflicts_with = "terrain")]
    elevation: Option<Elevation>,
    #[command(flatten)]
    plane: PlaneArgs,
    /// Only this month: Jan to Dec, or 1 to 12
    #[arg(long, value_parser = month)]
    month: Option<Month>,
    /// Only this day of the year, under its month's clouds
    #[arg(long, value_name = "N", conflicts_with = "month", value_parser = day_of_year)]
    day: Option<DayOfYear>,
    /// How direct radiation is carried to slopes [default: published, with a warning where it overstates them]
    #[arg(long, value_name = "NAME", alias = "tilt")]
    direct_tilt: Option<TiltName>,
    /// The unit of a day's radiation, for a square metre; mol counts the photons of PAR [default: langley]
    #[arg(long, value_parser = flags::unit())]
    unit: Option<Unit>,
    /// A site's CSV file, or its Radiate.drv if the name ends in .drv; a grid's folder [default: standard output]
    #[arg(long, short, value_name = "PATH", alias = "output")]
    out: Option<PathBuf>,
    #[command(flatten)]
    overwrite: Overwrite,
    #[command(flatten)]
    clouds: CloudArgs,
    #[command(flatten)]
    grids: GridArgs,
    #[command(flatten)]
    weather: WeatherArgs,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum TiltName {
    /// The paper's, which overstates slopes that are shaded for part of the day
    Published,
    /// The day's beam on the slope over that on level ground
    EnergyConserving,
}

fn month(text: &str) -> Result<Month, &'static str> {
    let named = |month: &Month| [month.name(), month.abbreviation()].iter().any(|name| name.eq_ignore_ascii_case(text));
    Month::ALL
        .into_iter()
        .find(|month| named(month) || text.parse() == Ok(month.number()))
        .ok_or("expected Jan to Dec, or 1 to 12")
}

pub(crate) fn run(args: Args, report: &Report) -> Result<()> {
    let (monitor, existing) = (report.monitor_with_bar(), args.overwrite.existing());
    let surface = args.plane.surface()?.unwrap_or(Surface::LEVEL);
    let listed = args.locat.as_ref().map(|path| drv::read_site(path, args.site.as_deref())).transpose()?;
    let job = (args.clouds.job(&args.weather, args.latitude, report, &monitor)?)
        .with_day(args.day.or(args.month.map(representative_day)))
        .with_unit(args.unit)
        .with_direct_tilt(args.direct_tilt.map(|name| match name {
            TiltName::Published => DirectTilt::Published,
            TiltName::EnergyConserving => DirectTilt::EnergyConserving,
        }));

    if let Some(grids) = args.grids.grids(surface) {
        let folder = args.out.as_deref().ok_or_else(|| usage("maps need a folder; pass --out DIR"))?;
        let grids = grids.with_latitude(args.latitude.or(listed.map(|site| site.latitude())));
        report.finish(job.write_maps(&grids, &args.grids.output(folder, existing), &monitor)?);
        return Ok(());
    }
    let site = listed.map_or_else(|| job.site(args.latitude, args.elevation, surface, &monitor), Ok)?;
    if let Some(path) =
        args.out.as_ref().filter(|path| path.extension().is_some_and(|kind| kind.eq_ignore_ascii_case("drv")))
    {
        return Ok(PendingFile::with_content(path, existing, job.radiate_text(&site, &monitor)?.as_bytes())?.commit()?);
    }
    let mut table = TableWriter::create(args.out.as_deref(), existing)?;
    table.append(&job.table(&site, &monitor)?)?;
    Ok(table.commit_with([])?)
}
