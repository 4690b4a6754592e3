//! The flags that `hourly`, `monthly` and `slope` share.

use anyhow::Result;
use sunslope::geometry::{Azimuth, Slope, Surface};

use crate::flags::{self, usage};

#[derive(Debug, Clone, Copy, clap::Args)]
pub(crate) struct PlaneArgs {
    /// The steepness in degrees
    #[arg(long, value_name = "DEG", value_parser = flags::slope)]
    slope: Option<Slope>,
    /// The steepness in percent, where 100 is 45°
    #[arg(long, value_name = "PERCENT", conflicts_with = "slope", value_parser = |text: &str| flags::number(text, Slope::from_percent))]
    slope_percent: Option<Slope>,
    /// The direction that the slope faces, clockwise from true north
    #[arg(long, value_name = "DEG", value_parser = flags::aspect)]
    aspect: Option<Azimuth>,
}

impl PlaneArgs {
    /// `None` if none of the flags is given.
    pub(crate) fn surface(self) -> Result<Option<Surface>> {
        Surface::of_parts(self.slope.or(self.slope_percent), self.aspect).map_err(usage)
    }
}
