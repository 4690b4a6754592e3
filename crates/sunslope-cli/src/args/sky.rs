use std::path::PathBuf;

use anyhow::Result;
use sunslope::geometry::Unit;
use sunslope::landscape::DiffuseSky;
use sunslope::run::{AtmosphereModel, Lighting, Monitor, SkySettings};
use sunslope::viewshed::{Period, limits};

use crate::flags::{self, count_in};

#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Sky")]
pub(crate) struct SkyArgs {
    /// Choose clear for a real cloudless sky. solar-analyst is ArcGIS's, whose default values give less light than most
    /// places get in all weathers [default: solar-analyst]
    #[arg(long, value_parser = flags::one_of(AtmosphereModel::ALL, AtmosphereModel::name))]
    atmosphere: Option<AtmosphereModel>,

    /// Linke's turbidity of the clear atmosphere: 2 in clean, cold air, 5 in haze [default: by latitude, season and elevation]
    #[arg(long, value_name = "T")]
    turbidity: Option<f64>,

    /// The share of the beam that reaches sea level from the zenith: one value, or twelve with commas from January [default: 0.5]
    #[arg(long, value_name = "VALUE", value_delimiter = ',')]
    transmittivity: Vec<f64>,

    /// The diffuse share of global normal radiation: one value, or twelve [default: 0.3]
    #[arg(long, value_name = "VALUE", value_delimiter = ',')]
    diffuse_proportion: Vec<f64>,

    /// How diffuse light is spread over the sky; perez is closest to measurements [default: uniform, or perez if clear]
    #[arg(long, value_parser = flags::one_of(DiffuseSky::ALL, DiffuseSky::name))]
    sky: Option<DiffuseSky>,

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

impl SkyArgs {
    pub(crate) fn lighting(&self, period: &Period, monitor: &Monitor<'_>) -> Result<Lighting> {
        let settings = SkySettings::default()
            .with_atmosphere(self.atmosphere)
            .with_turbidity(self.turbidity)
            .with_transmittivity(self.transmittivity.clone())
            .with_diffuse_proportion(self.diffuse_proportion.clone())
            .with_sky(self.sky)
            .with_zenith_divisions(self.zenith_divisions)
            .with_azimuth_divisions(self.azimuth_divisions)
            .with_cloud_map(self.cloud_map.clone());
        Ok(settings.lighting(period, monitor)?.in_unit(self.unit, monitor))
    }
}
