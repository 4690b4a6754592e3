use std::path::PathBuf;

use anyhow::Result;
use sunslope::run::{MapJob, Output};

use crate::args::dem::DemArgs;
use crate::args::rasters::RasterArgs;
use crate::args::sky::SkyArgs;
use crate::args::surface::SurfaceArgs;
use crate::args::time::TimeArgs;
use crate::flags;
use crate::report::Report;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    /// The folder for the maps
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// What to write, with commas between [default: global,direct,diffuse,duration,picture]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = flags::one_of(Output::ALL, Output::name))]
    outputs: Vec<Output>,

    #[command(flatten)]
    time: TimeArgs,
    #[command(flatten)]
    sky: SkyArgs,
    #[command(flatten)]
    terrain: DemArgs,

    #[command(flatten)]
    surface: SurfaceArgs,
    #[command(flatten)]
    rasters: RasterArgs,
}

pub(crate) fn run(args: Args, report: &Report) -> Result<()> {
    let monitor = report.monitor_with_bar();
    let lighting = args.sky.lighting(&args.time.period()?, &monitor)?;
    report.note(format_args!("{} sky", lighting.sky()));
    let terrain = args.surface.apply(args.terrain.files(), &args.outputs).open(&monitor)?;
    let job =
        MapJob::new(args.out).with_outputs(args.outputs).with_rasters(args.rasters.options(args.terrain.compression()));
    report.finish(job.run(&terrain, &lighting, &monitor)?);
    Ok(())
}
