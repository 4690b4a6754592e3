//! Rigollier, Bauer and Wald (2000), On the clear sky model of the ESRA (European Solar Radiation Atlas) with respect
//! to the Heliosat method, Solar Energy 68, 33-48.

use std::f64::consts::{FRAC_PI_2, TAU};

use sunslope_geometry::air_mass::kasten_young;
use sunslope_geometry::{Angle, DayOfYear, Elevation, Irradiance, Latitude, Light, OutOfRange, Span, Sun, UtcOffset};

use crate::perez::{bounded_spread, perez};
use crate::track::{Track, seconds_of, share};
use crate::{Error, Site};

const AIR_SCALE_HEIGHT_METRES: f64 = 8434.5;
/// Haze and water vapour lie lower than the air does.
const HAZE_SCALE_HEIGHT_METRES: f64 = 2500.0;
/// The turbidity that is left above them.
const MOUNTAIN_TURBIDITY: f64 = 2.0;
/// The northern hemisphere's air holds most water in the middle of July.
const HAZIEST_DAY: f64 = 200.0;

/// A cloudless sky, by the model of the European Solar Radiation Atlas (Rigollier, Bauer and Wald 2000).
///
/// Its one parameter is Linke's turbidity at an air mass of 2: about 2 in cold, clean air, 3 to 4 in the country and 5
/// or more in the humid tropics and in smog. The default takes it from the latitude, the season and the elevation.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
pub struct ClearSky {
    turbidity: Option<f64>,
}

impl ClearSky {
    /// The sky with this turbidity at every place, elevation and season.
    ///
    /// # Errors
    /// Unless it is from 1 to 10.
    pub fn with_turbidity(turbidity: f64) -> Result<Self, Error> {
        Ok(Self { turbidity: Some(OutOfRange::check("the turbidity", turbidity, 1.0..=10.0, "")?) })
    }

    /// The turbidity that was given, if one was.
    pub const fn turbidity(self) -> Option<f64> {
        self.turbidity
    }

    /// The air above a place on a day.
    pub fn air(self, latitude: Latitude, elevation: Elevation, day: DayOfYear) -> ClearAir {
        match self.turbidity {
            Some(turbidity) => ClearAir::new(turbidity, elevation),
            None => ClearAir::above_lowland_of(usual_turbidity(latitude, day), elevation),
        }
    }

    /// The light of a step, with its diffuse part spread as [`perez`] has it.
    pub fn light(self, site: Site, span: Span) -> Light {
        let day = span.middle().date(UtcOffset::nearest_to(site.longitude())).day_of_year();
        let (air, track) = (self.air(site.latitude(), site.elevation(), day), Track::new(site, span));
        let (mut direct, mut diffuse, mut circumsolar, mut horizon) = Default::default();
        for sample in track.daylight(seconds_of(span)) {
            let (sun, weight) = (track.path.sun(), sample.seconds / f64::from(span.seconds()));
            let now = air.at(sun, sample.height());
            let spread = perez(sun, sample.height(), now.normal, now.diffuse);
            direct += now.normal.w_per_m2() * weight * sample.height();
            diffuse += now.diffuse.w_per_m2() * weight;
            circumsolar += now.diffuse.w_per_m2() * weight * spread.circumsolar();
            horizon += now.diffuse.w_per_m2() * weight * spread.horizon();
        }
        Light::new(span, Irradiance::from_w_per_m2(direct), Irradiance::from_w_per_m2(diffuse))
            .expect("a cloudless sky gives less than the sun does above it")
            .with_spread(bounded_spread(share(circumsolar, diffuse), share(horizon, diffuse)))
    }
}

/// At sea level. The coefficients were chosen so that the clearest days of 127 stations on six continents reach the
/// model's sums.
fn usual_turbidity(latitude: Latitude, day: DayOfYear) -> f64 {
    let (sin, cos) = latitude.sin_cos();
    // 1 at 45°N and -1 at 45°S, which turns the seasons round.
    let northern_middle = 2.0 * sin * cos;
    let season = (TAU * (f64::from(day.number()) - HAZIEST_DAY) / 365.25).cos();
    2.6 + 1.8 * cos * cos + 0.5 * northern_middle * season + 0.8 * northern_middle.min(0.0)
}

/// Cloudless air above one elevation, ready for any height of the sun.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ClearAir {
    turbidity: f64,
    pressure_ratio: f64,
    /// The diffuse transmittance, as a polynomial in the sine of the sun's altitude.
    diffuse: [f64; 3],
}

/// The light of a cloudless instant.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[non_exhaustive]
pub struct ClearLight {
    /// The beam on a surface that faces the sun.
    pub normal: Irradiance,
    /// The diffuse light on open level ground.
    pub diffuse: Irradiance,
}

impl ClearAir {
    fn new(turbidity: f64, elevation: Elevation) -> Self {
        let pressure_ratio = (-elevation.metres() / AIR_SCALE_HEIGHT_METRES).exp();
        // Thin air scatters less. The paper leaves that out, and its authors' later library has it.
        let scattering = (turbidity * pressure_ratio).max(1.0);
        let term = |coefficients: [f64; 3]| polynomial(&coefficients, scattering);
        let overhead = term([-1.5843e-2, 3.0543e-2, 3.797e-4]);
        let diffuse = [
            (overhead * term([0.26463, -6.1581e-2, 3.1408e-3])).max(2e-3),
            overhead * term([2.0402, 1.8945e-2, -1.1161e-2]),
            overhead * term([-1.3025, 3.9231e-2, 8.5079e-3]),
        ];
        Self { turbidity, pressure_ratio, diffuse }
    }

    /// The air at an elevation, in a region that has this turbidity at sea level.
    pub(crate) fn above_lowland_of(turbidity: f64, elevation: Elevation) -> Self {
        let haze_left = (-elevation.metres() / HAZE_SCALE_HEIGHT_METRES).exp();
        Self::new(MOUNTAIN_TURBIDITY + (turbidity - MOUNTAIN_TURBIDITY) * haze_left, elevation)
    }

    /// Linke's turbidity at an air mass of 2.
    pub const fn turbidity(&self) -> f64 {
        self.turbidity
    }

    /// The light with the sun at an altitude of this sine. There is none with the sun's centre down.
    pub fn at(&self, sun: Sun, sin_altitude: f64) -> ClearLight {
        if sin_altitude > 0.0 {
            let sine = sin_altitude.min(1.0);
            ClearLight {
                normal: sun.irradiance() * (-self.turbidity * self.clean_depth(sine)).exp(),
                diffuse: sun.irradiance() * polynomial(&self.diffuse, sine),
            }
        } else {
            ClearLight::default()
        }
    }

    /// The optical depth toward the sun at a turbidity of 1: that of clean, dry air.
    fn clean_depth(&self, sin_altitude: f64) -> f64 {
        let altitude = sin_altitude.asin();
        let refraction = 0.061359 * polynomial(&[0.1594, 1.123, 0.065656], altitude)
            / polynomial(&[1.0, 28.9344, 277.3971], altitude);
        let mass = self.pressure_ratio * kasten_young(Angle::from_radians(FRAC_PI_2 - altitude - refraction));
        let mass_per_depth = match mass {
            ..=20.0 => polynomial(&[6.6296, 1.7513, -0.1202, 0.0065, -0.00013], mass),
            _ => 10.4 + 0.718 * mass,
        };
        0.8662 * mass / mass_per_depth
    }
}

/// The constant comes first.
fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| sum * x + coefficient)
}
