use std::path::PathBuf;

use anyhow::Result;
use sunslope::geometry::Length;
use sunslope::run::{RasterOptions, SkyJob};

use crate::args::canopy::CanopyArgs;
use crate::args::dem::DemArgs;
use crate::args::sky::SkyArgs;
use crate::args::surface::SurfaceArgs;
use crate::args::time::TimeArgs;
use crate::flags::{Overwrite, height, location, pair};
use crate::report::Report;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The place, in the DEM's coordinates
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true, value_parser = pair)]
    at: [f64; 2],

    /// Read --at as longitude,latitude
    #[arg(long)]
    lonlat: bool,

    /// The height above the ground
    #[arg(long, visible_alias = "height-offset", value_name = "METRES", default_value = "0", value_parser = height)]
    height: Length,

    /// The folder for the rasters, the tables and the picture
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    #[command(flatten)]
    overwrite: Overwrite,
    #[command(flatten)]
    canopy: CanopyArgs,
    #[command(flatten)]
    time: TimeArgs,
    #[command(flatten)]
    sky: SkyArgs,
    #[command(flatten)]
    terrain: DemArgs,
    #[command(flatten)]
    surface: SurfaceArgs,
}

pub(crate) fn run(args: Args, report: &Report) -> Result<()> {
    let monitor = report.monitor();
    let lighting = args.sky.lighting(&args.time.period()?, &monitor)?;
    let rasters = RasterOptions::default().with_compression(args.terrain.compression());
    let job = SkyJob::new(args.out, location(args.at, args.lonlat)?)
        .with_height(args.height)
        .with_canopy(args.canopy.canopy()?)
        .with_rasters(rasters.with_existing(args.overwrite.existing()));
    let terrain = args.surface.apply(args.terrain.files(), &[]).open(&monitor)?;
    report.finish(job.run(&terrain, &lighting, &monitor)?);
    Ok(())
}
