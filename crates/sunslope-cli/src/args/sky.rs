use std::path::PathBuf;

use anyhow::Result;
use sunslope::geometry::Unit;
use sunslope::run::{Lighting, Monitor, atmospheres};
use sunslope::viewshed::{DiffuseModel, Period, Sky, Skymap, limits};

use crate::flags::{self, count_in};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Sky")]
pub(crate) struct SkyArgs {
    /// The share of the beam that reaches sea level from the zenith: one value, or twelve with commas from January
    #[arg(long, value_name = "VALUE", value_delimiter = ',', default_value = "0.5")]
    transmittivity: Vec<f64>,

    /// The diffuse share of global normal radiation: one value, or twelve
    #[arg(long, value_name = "VALUE", value_delimiter = ',', default_value = "0.3")]
    diffuse_proportion: Vec<f64>,

    /// How diffuse light is spread over the sky
    #[arg(long, default_value = "uniform")]
    sky: SkyName,

    /// Rings of the skymap
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = count_in(limits::SKY_DIVISIONS))]
    zenith_divisions: usize,

    /// Wedges of the skymap
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = count_in(limits::SKY_DIVISIONS))]
    azimuth_divisions: usize,

    /// A hemispherical PNG or JPEG that weights the sky's sectors: white is clear, north is up, east is right
    #[arg(long, value_name = "IMAGE")]
    cloud_map: Option<PathBuf>,

    /// The unit of radiation, for a square metre; mol counts the photons of PAR [default: wh, or W/m² for an instant]
    #[arg(long, value_parser = flags::unit(), help_heading = "Output")]
    unit: Option<Unit>,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
pub(crate) enum SkyName {
    Uniform,
    Overcast,
}

impl From<SkyName> for DiffuseModel {
    fn from(name: SkyName) -> Self {
        match name {
            SkyName::Uniform => Self::Uniform,
            SkyName::Overcast => Self::Overcast,
        }
    }
}

impl SkyArgs {
    pub(crate) fn lighting(&self, period: &Period, monitor: &Monitor<'_>) -> Result<Lighting> {
        let skymap = Skymap::new(self.sky.into(), self.zenith_divisions, self.azimuth_divisions)?;
        let sky = Sky::by_month(atmospheres(&self.transmittivity, &self.diffuse_proportion)?).with_skymap(skymap);
        let lighting = match &self.cloud_map {
            Some(path) => Lighting::of_clouded_sky(period, &sky, path, monitor),
            None => Lighting::of_sky(period, &sky, monitor),
        };
        Ok(lighting?.in_unit(self.unit, monitor))
    }
}
