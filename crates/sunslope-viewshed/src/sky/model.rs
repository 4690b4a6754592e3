//! Skies that a formula describes at every moment and elevation.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use sunslope_geometry::{Angle, Date, Elevation, Irradiance, Latitude, Spread, Sun, air_mass};

use super::atmosphere::Sky;

/// A formula for the light of the open sky, for [`Insolation::under`](crate::Insolation::under).
///
/// The engine asks it at every 500 m of elevation, and interpolates each cell between two answers.
/// `sunslope-landscape` has a cloudless sky, and one that adds Perez's terms to any other.
pub trait SkyModel: Debug + Send + Sync + RefUnwindSafe {
    /// The light at one moment, with the sun above the level horizon.
    fn light(&self, moment: &SkyMoment) -> SkyLight;
}

/// The moment and the place that a [`SkyModel`] is asked about.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct SkyMoment {
    /// The day.
    pub date: Date,
    /// The sun of that day.
    pub sun: Sun,
    /// The sine of the sun's altitude.
    pub sin_altitude: f64,
    /// The latitude.
    pub latitude: Latitude,
    /// The height of the ground.
    pub elevation: Elevation,
}

/// The answer of a [`SkyModel`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct SkyLight {
    /// The beam on a surface that faces the sun.
    pub normal: Irradiance,
    /// The diffuse light on open level ground.
    pub diffuse: Irradiance,
    /// How the diffuse light is spread.
    pub spread: Spread,
}

impl SkyLight {
    /// The light with these three parts.
    pub const fn new(normal: Irradiance, diffuse: Irradiance, spread: Spread) -> Self {
        Self { normal, diffuse, spread }
    }
}

/// Fu and Rich's Eq. 2, 3 and 6, for another model to build on.
impl SkyModel for Sky {
    fn light(&self, moment: &SkyMoment) -> SkyLight {
        let atmosphere = self.atmosphere(moment.date.month());
        let zenith = Angle::from_radians(moment.sin_altitude.min(1.0).acos());
        let air_mass = air_mass::fu_rich(zenith) * air_mass::fu_rich_elevation_factor(moment.elevation);
        let normal = moment.sun.irradiance() * atmosphere.transmittivity().powf(air_mass);
        let diffuse = normal * atmosphere.diffuse_per_beam() * self.skymap.model().radiance().on_open_level();
        SkyLight::new(normal, diffuse, Spread::UNIFORM)
    }
}
