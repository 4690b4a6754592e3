//! Two projections of satellite products that proj-core lacks (Snyder 1987, chapters 10 and 30).

use std::f64::consts::{FRAC_PI_2, PI};

use super::base::{Base, wrapped};

/// An equal-area projection with straight, evenly divided parallels.
#[derive(Debug, Clone, Copy)]
pub(super) struct EqualArea {
    pub outline: Outline,
    /// The central meridian, in degrees.
    pub longitude: f64,
    /// The false easting and northing, in metres.
    pub origin: [f64; 2],
}

#[derive(Debug, Clone, Copy)]
pub(super) enum Outline {
    Sinusoidal,
    /// True to scale on this parallel, in degrees.
    Cylindrical {
        parallel: f64,
    },
}

impl EqualArea {
    /// The metres of x in a radian of longitude, and the y, of the parallel at `latitude` radians.
    fn parallel(&self, base: &Base, latitude: f64) -> (f64, f64) {
        let (a, e2) = (base.semi_major_axis, base.eccentricity_squared());
        let radius = |latitude: f64| a * latitude.cos() / (1.0 - e2 * latitude.sin().powi(2)).sqrt();
        match self.outline {
            Outline::Sinusoidal => {
                // Helmert's series for the arc of a meridian.
                let n = base.flattening / (2.0 - base.flattening);
                let arc = (1.0 + n * n / 4.0) * latitude - 1.5 * (n - n.powi(3) / 8.0) * (2.0 * latitude).sin()
                    + 15.0 / 16.0 * n * n * (4.0 * latitude).sin()
                    - 35.0 / 48.0 * n.powi(3) * (6.0 * latitude).sin();
                (radius(latitude), a / (1.0 + n) * arc)
            }
            Outline::Cylindrical { parallel } => {
                let (width, e, sin) = (radius(parallel.to_radians()), e2.sqrt(), latitude.sin());
                let stretched = if e > 0.0 { (e * sin).atanh() / e } else { sin };
                (width, a * a * (1.0 - e2) * (sin / (1.0 - e2 * sin * sin) + stretched) / (2.0 * width))
            }
        }
    }

    /// Degrees to metres.
    pub(super) fn forward(&self, base: &Base, [longitude, latitude]: [f64; 2]) -> [f64; 2] {
        let (width, y) = self.parallel(base, latitude.to_radians());
        [self.origin[0] + width * wrapped(longitude - self.longitude).to_radians(), self.origin[1] + y]
    }

    /// Metres to degrees.
    pub(super) fn inverse(&self, base: &Base, [x, y]: [f64; 2]) -> Option<[f64; 2]> {
        let (x, y) = (x - self.origin[0], y - self.origin[1]);
        let (mut south, mut north) = (-FRAC_PI_2, FRAC_PI_2);
        let on_the_map = y.abs() <= self.parallel(base, north).1;
        for _ in 0..48 {
            let middle = south.midpoint(north);
            *(if self.parallel(base, middle).1 < y { &mut south } else { &mut north }) = middle;
        }
        let turn = x / self.parallel(base, south).0;
        (on_the_map && turn.abs() <= PI * 1.001).then(|| [self.longitude + turn.to_degrees(), south.to_degrees()])
    }
}
