use std::path::PathBuf;

use sunslope_geometry::{Month, Setting};
use sunslope_landscape::hourly::ClearSky;
use sunslope_landscape::{Cloudless, DiffuseSky, Perez};
use sunslope_viewshed::{Atmosphere, Insolation, Interval, Period, Sky, SkyImage, Skymap};

use crate::canopy::read_sky_image;
use crate::error::Error;
use crate::lighting::{Lighting, Origin};
use crate::monitor::Monitor;
use crate::provenance::{Parameters, file_name, or_none};
use crate::setters::setters;
use crate::sun_times::clock_name;
use crate::warning::WarningKind;

/// What dims the sun and lights the sky, where no weather is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum AtmosphereModel {
    /// Fu and Rich's transmittivity and diffuse proportion, as in ArcGIS. Its defaults give less light than most places
    /// measure over all weathers, so choose it to match that program, or with values fitted to a station.
    SolarAnalyst,
    /// A real cloudless sky, at each cell's latitude and elevation: see [`ClearSky`].
    Clear,
}

impl AtmosphereModel {
    /// Every model.
    pub const ALL: &'static [Self] = &[Self::SolarAnalyst, Self::Clear];

    /// `solar-analyst` or `clear`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::SolarAnalyst => "solar-analyst",
            Self::Clear => "clear",
        }
    }
}

/// Turns a period into light under an atmosphere. The default is the Solar Analyst's, with a uniform sky.
#[derive(Debug, Clone, Default)]
pub struct SkySettings {
    atmosphere: Option<AtmosphereModel>,
    transmittivity: Vec<f64>,
    diffuse_proportion: Vec<f64>,
    turbidity: Option<f64>,
    sky: Option<DiffuseSky>,
    zenith_divisions: Option<usize>,
    azimuth_divisions: Option<usize>,
    clouds: Option<SkyImage>,
    cloud_map: Option<PathBuf>,
}

impl SkySettings {
    setters! {
        /// With this atmosphere. By default it is the clear one if a turbidity is given, and else the Solar Analyst's.
        with_atmosphere(atmosphere?: AtmosphereModel);
        /// With one value for the Solar Analyst's atmosphere, or twelve from January; see [`Atmosphere::new`].
        with_transmittivity(transmittivity: Vec<f64>);
        /// Likewise.
        with_diffuse_proportion(diffuse_proportion: Vec<f64>);
        /// With this Linke turbidity for the clear atmosphere; see [`ClearSky::with_turbidity`].
        with_turbidity(turbidity?: f64);
        /// With this spread of diffuse light. By default it is Perez's under the clear atmosphere, and else uniform.
        with_sky(sky?: DiffuseSky);
        /// With this many rings in the skymap.
        with_zenith_divisions(zenith_divisions?: usize);
        /// With this many wedges in the skymap.
        with_azimuth_divisions(azimuth_divisions?: usize);
        /// With a cloud map; see [`Sky::with_clouds`].
        with_clouds(clouds?: SkyImage);
        /// With the cloud map in a hemispherical PNG or JPEG.
        with_cloud_map(cloud_map?: PathBuf);
    }

    /// The light of a period, in Wh/m² or, for an instant, in W/m².
    ///
    /// # Errors
    /// If a setting is out of range or belongs to the other atmosphere, or as [`read_sky_image`].
    pub fn lighting(&self, period: &Period, monitor: &Monitor<'_>) -> Result<Lighting, Error> {
        let clear = self.clear_sky()?;
        let spread = self.sky.unwrap_or(if clear.is_some() { DiffuseSky::Perez } else { DiffuseSky::Uniform });
        let [rings, wedges] = Skymap::default().divisions();
        let (rings, wedges) = (self.zenith_divisions.unwrap_or(rings), self.azimuth_divisions.unwrap_or(wedges));
        let skymap = Skymap::new(spread.background(), rings, wedges).map_err(Error::of_setting)?;
        let clouds = self.cloud_map.as_deref().map(read_sky_image).transpose()?.or_else(|| self.clouds.clone());
        let sky = clouds.into_iter().fold(Sky::by_month(self.months()?).with_skymap(skymap), Sky::with_clouds);
        let mut lighting = Lighting::of_period(period, sky, clear, spread, monitor)?;
        lighting.parameters.extend(self.cloud_map.as_deref().map(|path| ("cloud_map", file_name(Some(path)))));
        Ok(lighting)
    }

    fn clear_sky(&self) -> Result<Option<ClearSky>, Error> {
        let is_clear = self.atmosphere.map_or(self.turbidity.is_some(), |model| model == AtmosphereModel::Clear);
        let of_the_other = [
            (Setting::Transmittivity, is_clear && !self.transmittivity.is_empty()),
            (Setting::DiffuseProportion, is_clear && !self.diffuse_proportion.is_empty()),
            (Setting::Turbidity, !is_clear && self.turbidity.is_some()),
        ];
        if let Some((setting, _)) = of_the_other.into_iter().find(|(_, is_given)| *is_given) {
            let model = if is_clear { AtmosphereModel::Clear } else { AtmosphereModel::SolarAnalyst }.name();
            return Err(Error::of_setting(format!("{} {model} has no {setting}; leave one out", Setting::Atmosphere)));
        }
        let given = self.turbidity.map(ClearSky::with_turbidity).transpose().map_err(Error::of_setting)?;
        Ok(is_clear.then(|| given.unwrap_or_default()))
    }

    fn months(&self) -> Result<[Atmosphere; 12], Error> {
        let by_month = |setting: Setting, values: &[f64], usual: f64| match *values {
            [] => Ok([usual; 12]),
            [all] => Ok([all; 12]),
            _ => values.try_into().map_err(|_| {
                let count = values.len();
                Error::of_setting(format!(
                    "{setting} takes one value or twelve, with a point for decimals, but has {count}"
                ))
            }),
        };
        let mut months = [Atmosphere::default(); 12];
        let transmittivity = by_month(Setting::Transmittivity, &self.transmittivity, months[0].transmittivity())?;
        let diffuse = by_month(Setting::DiffuseProportion, &self.diffuse_proportion, months[0].diffuse_proportion())?;
        for (index, month) in months.iter_mut().enumerate() {
            *month = Atmosphere::new(transmittivity[index], diffuse[index]).map_err(Error::of_setting)?;
        }
        Ok(months)
    }
}

impl Lighting {
    /// The Solar Analyst's light of a period under a sky, in Wh/m² or, for an instant, in W/m². For a real cloudless
    /// atmosphere, or for Perez's sky, use [`SkySettings`].
    ///
    /// # Errors
    /// As [`Insolation::new`].
    pub fn of_sky(period: &Period, sky: &Sky, monitor: &Monitor<'_>) -> Result<Self, Error> {
        Self::of_period(period, sky.clone(), None, sky.skymap().model().into(), monitor)
    }

    fn of_period(
        period: &Period,
        sky: Sky,
        clear: Option<ClearSky>,
        spread: DiffuseSky,
        monitor: &Monitor<'_>,
    ) -> Result<Self, Error> {
        let insolation = match (clear.map(Cloudless), spread) {
            (Some(air), DiffuseSky::Perez) => Insolation::under(period, &sky, Perez(air)),
            (Some(air), _) => Insolation::under(period, &sky, air),
            (None, DiffuseSky::Perez) => Insolation::under(period, &sky, Perez(sky.clone())),
            (None, _) => Insolation::new(period, &sky),
        };
        let insolation = insolation.map_err(Error::of_setting)?;
        if hours_were_meant(period, insolation.intervals()) {
            monitor.warn(None, WarningKind::HoursNotSplit { days: period.day_interval() });
        }
        let [rings, wedges] = sky.skymap().divisions();
        let others = vec![
            ("sky", spread.to_string()),
            ("sky_divisions", format!("{rings} x {wedges}")),
            ("cloud_map", or_none(sky.clouds().map(|_| "given"))),
        ];
        let parameters = [time_parameters(period), air_parameters(&sky, clear), others].concat();
        let origin = Origin::Sky { period: *period, sky: Box::new(sky) };
        Ok(Self { insolation, origin, spread, clock: period.utc_offset(), parameters })
    }
}

/// Whether each interval was asked of a run of days, and either the hour interval was set or nothing was split.
fn hours_were_meant(period: &Period, intervals: &[Interval]) -> bool {
    let several_days =
        intervals.first().zip(intervals.last()).is_some_and(|(first, last)| first.first() != last.last());
    let usual = Period::day(intervals[0].first()).hour_interval();
    period.is_by_interval() && several_days && (intervals.len() == 1 || period.hour_interval() > usual)
}

fn time_parameters(period: &Period) -> Parameters {
    vec![
        ("time", clock_name(period.utc_offset())),
        ("day_interval", period.day_interval().to_string()),
        ("hour_interval", period.hour_interval().to_string()),
    ]
}

fn air_parameters(sky: &Sky, clear: Option<ClearSky>) -> Parameters {
    let by_month = |value: fn(Atmosphere) -> f64| {
        let values = Month::ALL.map(|month| value(sky.atmosphere(month)).to_string());
        if values.iter().all(|value| *value == values[0]) { values[0].clone() } else { values.join(",") }
    };
    match clear {
        Some(clear) => vec![
            ("atmosphere", AtmosphereModel::Clear.name().to_owned()),
            ("turbidity", clear.turbidity().map_or("by place and season".to_owned(), |linke| linke.to_string())),
        ],
        None => vec![
            ("transmittivity", by_month(Atmosphere::transmittivity)),
            ("diffuse_proportion", by_month(Atmosphere::diffuse_proportion)),
        ],
    }
}
