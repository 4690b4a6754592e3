//! `sunslope daily`: each day's radiation from a station's weather.

use std::path::PathBuf;

use anyhow::Result;
use sunslope::files::output::PendingFile;
use sunslope::run::TableWriter;

use crate::args::model::ModelArgs;
use crate::args::station::StationArgs;
use crate::args::weather::WeatherArgs;
use crate::flags::{Overwrite, svg_name};
use crate::report::Report;

#[derive(Debug, clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    station: StationArgs,
    /// Make rs_mj the measurement where there is one and the estimate elsewhere, and say which in `source`
    #[arg(long)]
    fill: bool,
    /// vp-rad: add its terms, and the Bristow-Campbell coefficients that match them
    #[arg(long)]
    terms: bool,
    /// Write the table to this file in place of standard output
    #[arg(long, short, value_name = "FILE", alias = "output")]
    out: Option<PathBuf>,
    /// Draw the estimates and any measurements as an SVG chart
    #[arg(long, value_name = "FILE.svg", value_parser = svg_name)]
    plot: Option<PathBuf>,
    #[command(flatten)]
    overwrite: Overwrite,
    #[command(flatten)]
    model: ModelArgs,
    #[command(flatten)]
    weather: WeatherArgs,
}

pub(crate) fn run(args: Args, report: &Report) -> Result<()> {
    let (monitor, existing) = (report.monitor(), args.overwrite.existing());
    let job = args.station.job(args.model.estimator()?).with_fill(args.fill).with_terms(args.terms);
    let mut table = TableWriter::create(args.out.as_deref(), existing)?;
    let result = job.run(&args.station.read(&args.weather, report, &monitor)?, &monitor)?;
    let plot =
        args.plot.map(|path| PendingFile::with_content(path, existing, result.chart().as_bytes())).transpose()?;
    table.append(&result.table())?;
    table.commit_with(plot)?;
    report.finish(result);
    Ok(())
}
