//! The skies of `sunslope-hourly`, in the forms that the engine takes.

use std::fmt;

use sunslope_geometry::Spread;
use sunslope_hourly::{ClearSky, perez};
use sunslope_viewshed::{DiffuseModel, SkyLight, SkyModel, SkyMoment};

/// How diffuse light is spread over the sky. It displays as its [`name`](Self::name).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiffuseSky {
    /// Equally bright everywhere.
    Uniform,
    /// The standard overcast sky, three times as bright at the zenith as at the horizon.
    Overcast,
    /// Brighter around the sun, and brighter or darker along the horizon, as the weather has it (Perez et al. 1990).
    /// It is the closest to measurements.
    Perez,
}

impl DiffuseSky {
    /// Every sky.
    pub const ALL: &'static [Self] = &[Self::Uniform, Self::Overcast, Self::Perez];

    /// `uniform`, `overcast` or `perez`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Uniform => "uniform",
            Self::Overcast => "overcast",
            Self::Perez => "perez",
        }
    }

    /// How it spreads the light that comes neither from around the sun nor from along the horizon.
    pub const fn background(self) -> DiffuseModel {
        match self {
            Self::Uniform | Self::Perez => DiffuseModel::Uniform,
            Self::Overcast => DiffuseModel::Overcast,
        }
    }
}

impl From<DiffuseModel> for DiffuseSky {
    fn from(model: DiffuseModel) -> Self {
        if model == DiffuseModel::Overcast { Self::Overcast } else { Self::Uniform }
    }
}

impl fmt::Display for DiffuseSky {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A real cloudless sky, for [`Insolation::under`](sunslope_viewshed::Insolation::under). Each cell has the air of its
/// own latitude and elevation. The diffuse light is uniform, unless this is wrapped in [`Perez`].
///
/// ```
/// use sunslope_landscape::geometry::{Angle, Date, Elevation, Latitude};
/// use sunslope_landscape::viewshed::{Insolation, Period, Preset, Sky, Viewshed};
/// use sunslope_landscape::{Cloudless, Perez};
///
/// let midsummer = Period::day(Date::new(2026, 6, 21)?);
/// let clear = Insolation::under(&midsummer, &Sky::default(), Perez(Cloudless::default()))?;
/// let meadow = Viewshed::new(Preset::Physical, Latitude::from_degrees(46.8)?, Elevation::SEA_LEVEL, &[Angle::default(); 32])?;
/// assert!((29.0..33.0).contains(&clear.at(&meadow)?[0].global.mj_per_m2()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Cloudless(pub ClearSky);

impl SkyModel for Cloudless {
    fn light(&self, moment: &SkyMoment) -> SkyLight {
        let air = self.0.air(moment.latitude, moment.elevation, moment.date.day_of_year());
        let light = air.at(moment.sun, moment.sin_altitude);
        SkyLight::new(light.normal, light.diffuse, Spread::UNIFORM)
    }
}

/// Another model's light, with its diffuse part spread as Perez et al. (1990) have it. That model may be the engine's
/// own [`Sky`](sunslope_viewshed::Sky).
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct Perez<M>(pub M);

impl<M: SkyModel> SkyModel for Perez<M> {
    fn light(&self, moment: &SkyMoment) -> SkyLight {
        let SkyLight { normal, diffuse, .. } = self.0.light(moment);
        SkyLight::new(normal, diffuse, perez(moment.sun, moment.sin_altitude, normal, diffuse))
    }
}
