//! A weather file and its station's place, as `daily` and `calibrate` take them.

use std::path::PathBuf;

use sunslope::geometry::{Elevation, Latitude, Unit};
use sunslope::run::DailyJob;
use sunslope::transmittance::Estimator;

use crate::flags;

#[derive(Debug, clap::Args)]
pub(crate) struct StationArgs {
    /// Daily weather: CSV, GHCN-Daily, USCRN, Daymet, DSSAT, APSIM, CABO, MT-CLIM, FLUXNET or NASA POWER
    #[arg(value_name = "WEATHER")]
    pub(crate) path: PathBuf,
    /// The station's latitude in degrees, negative south of the equator [default: from the file]
    #[arg(long, value_name = "DEG", alias = "lat", value_parser = flags::latitude)]
    latitude: Option<Latitude>,
    /// The station's elevation in metres [default: from the file]
    #[arg(long, value_name = "METRES", aliases = ["elev", "altitude"], value_parser = flags::elevation)]
    elevation: Option<Elevation>,
    /// The unit of the results, for a square metre; mol counts the photons of PAR [default: mj]
    #[arg(long, value_parser = flags::unit())]
    unit: Option<Unit>,
}

impl StationArgs {
    pub(crate) fn job(&self, estimator: Estimator) -> DailyJob {
        DailyJob::new(estimator).with_latitude(self.latitude).with_elevation(self.elevation).with_unit(self.unit)
    }
}
