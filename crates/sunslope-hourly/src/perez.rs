//! Perez, Ineichen, Seals, Michalsky and Stewart (1990), Modeling daylight availability and irradiance components from
//! direct and global irradiance, Solar Energy 44, 271-289.

use sunslope_geometry::air_mass::kasten_young;
use sunslope_geometry::{Angle, Irradiance, Spread, Sun};

/// The sine of 5°, below which the model gives a plane no more circumsolar light as the sun sinks.
pub(crate) const LOW_SUN: f64 = 0.087_155_742_747_658_17;

/// A term's constant, and its slopes by the sky's brightness Δ and by the zenith angle in radians.
type Linear = [f64; 3];

/// Each class of the sky's clearness ε: its upper bound, the circumsolar term F1 and the horizon term F2.
const CLASSES: [(f64, Linear, Linear); 8] = [
    (1.065, [-0.008, 0.588, -0.062], [-0.060, 0.072, -0.022]),
    (1.230, [0.130, 0.683, -0.151], [-0.019, 0.066, -0.029]),
    (1.500, [0.330, 0.487, -0.221], [0.055, -0.064, -0.026]),
    (1.950, [0.568, 0.187, -0.295], [0.109, -0.152, -0.014]),
    (2.800, [0.873, -0.392, -0.362], [0.226, -0.462, 0.001]),
    (4.500, [1.132, -1.237, -0.412], [0.288, -0.823, 0.056]),
    (6.200, [1.060, -1.600, -0.359], [0.264, -1.127, 0.131]),
    (f64::INFINITY, [0.678, -0.327, -0.250], [0.156, -1.377, 0.251]),
];

/// How diffuse light is spread at an instant, by Perez et al. (1990), from the beam on a surface that faces the sun and
/// the diffuse light on level ground.
///
/// With the sun below 5° the published model gives level ground less than its own diffuse light. Here that part is
/// uniform instead. With the sun down, or with no diffuse light, the sky is uniform.
pub fn perez(sun: Sun, sin_altitude: f64, normal: Irradiance, diffuse: Irradiance) -> Spread {
    if sin_altitude <= 0.0 || diffuse.w_per_m2() <= 0.0 {
        return Spread::UNIFORM;
    }
    let zenith = sin_altitude.min(1.0).acos();
    let clearness = 1.0 + normal / diffuse / (1.0 + 1.041 * zenith.powi(3));
    let brightness = diffuse / sun.irradiance() * kasten_young(Angle::from_radians(zenith));
    let Some((_, circumsolar, horizon)) = CLASSES.into_iter().find(|class| clearness < class.0) else {
        return Spread::UNIFORM;
    };
    let term =
        |[constant, by_brightness, by_zenith]: Linear| constant + by_brightness * brightness + by_zenith * zenith;
    bounded_spread(term(circumsolar).min(1.0) * (sin_altitude / LOW_SUN).min(1.0), term(horizon))
}

/// The spread nearest to these terms, or a uniform one if either is NaN.
pub(crate) fn bounded_spread(circumsolar: f64, horizon: f64) -> Spread {
    Spread::new(circumsolar.clamp(0.0, 1.0), horizon.clamp(-1.0, 1.0)).unwrap_or(Spread::UNIFORM)
}
