//! Slow, plain versions of the model, which share no code with the engine or with any other crate of the project.

use ndarray::Array2;

/// The horizon in degrees, by looking at every sample of one ray. `cell` is a cell's width and height.
pub(crate) fn horizon(
    dem: &Array2<f32>,
    cell: [f64; 2],
    (row, column): (usize, usize),
    azimuth: f64,
    limit: f64,
    curvature: f64,
) -> f64 {
    let pace = [-azimuth.to_radians().cos() / cell[1], azimuth.to_radians().sin() / cell[0]];
    let step = 1.0 / pace[0].abs().max(pace[1].abs());
    let at = |row: f64, column: f64| {
        let inside = row >= 0.0 && column >= 0.0;
        dem.get([row as usize, column as usize]).filter(|_| inside).map_or(f64::NAN, |&metres| metres.into())
    };
    let snap = |position: f64| if (position - position.round()).abs() < 1e-6 { position.round() } else { position };
    let tangent = |distance: f64| {
        let (y, x) = (snap(row as f64 + distance * pace[0]), snap(column as f64 + distance * pace[1]));
        let share = (y - y.floor()) + (x - x.floor());
        let ground = at(y.floor(), x.floor()) * (1.0 - share) + at(y.ceil(), x.ceil()) * share;
        (ground - f64::from(dem[[row, column]]) - curvature * distance * distance) / distance
    };
    let distances = (1..=dem.nrows().max(dem.ncols())).map(|number| number as f64 * step);
    distances.filter(|&distance| distance <= limit + 1e-6).map(tangent).fold(0.0, f64::max).atan().to_degrees()
}

/// Whether a cell sees the sun's centre over bilinear terrain, from one cell away. It looks at every tenth of a cell,
/// and at each row and column, where the terrain has its sharp edges.
pub(crate) fn is_sunlit(dem: &Array2<f32>, cell: f64, (row, column): (usize, usize), sun: [f64; 3]) -> bool {
    let level = sun[0].hypot(sun[1]);
    let ground = |y: f64, x: f64| {
        let at = |y: f64, x: f64| Some(f64::from(*dem.get([y as usize, x as usize]).filter(|_| y >= 0.0 && x >= 0.0)?));
        let along = |y: f64| Some(at(y, x.floor())? * (1.0 - x.fract()) + at(y, x.ceil())? * x.fract());
        Some(along(y.floor())? * (1.0 - y.fract()) + along(y.ceil())? * y.fract())
    };
    let clearance = |cells: f64| {
        let (metres, below) =
            (cells * cell, ground(row as f64 - cells * sun[1] / level, column as f64 + cells * sun[0] / level)?);
        Some(f64::from(dem[[row, column]]) + metres * sun[2] / level + metres * metres / 12_742_017.6 - below)
    };
    let clears_every = |step: f64| {
        let distances = (1..).map(|number| f64::from(number) * step).skip_while(|&cells| cells < 1.0);
        distances.map_while(clearance).all(|metres| metres > 0.0)
    };
    [0.1, level / sun[0].abs(), level / sun[1].abs()].into_iter().all(clears_every)
}

/// Horn's normal of an inner cell of 30 m.
fn normal(dem: &Array2<f32>, (row, column): (usize, usize)) -> [f64; 3] {
    let z = |down: usize, right: usize| f64::from(dem[[row + down - 1, column + right - 1]]);
    let east = (z(0, 2) + 2.0 * z(1, 2) + z(2, 2) - z(0, 0) - 2.0 * z(1, 0) - z(2, 0)) / 240.0;
    let north = (z(0, 0) + 2.0 * z(0, 1) + z(0, 2) - z(2, 0) - 2.0 * z(2, 1) - z(2, 2)) / 240.0;
    let length = (1.0 + east * east + north * north).sqrt();
    [-east / length, -north / length, 1.0 / length]
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The sun's declination in radians, its flux in W/m² and the equation of time in hours.
#[derive(Clone, Copy)]
pub(crate) struct Orbit {
    declination: f64,
    flux: f64,
    equation_of_time: f64,
}

impl Orbit {
    /// On a day of 2026, by the Astronomical Almanac's short formulae with the leading term of nutation.
    fn at(day: u16, utc_hours: f64) -> Self {
        let days = 9495.5 + f64::from(day) + utc_hours / 24.0;
        let (mean, anomaly) = (280.4608 + 0.985_647_36 * days, (357.529 + 0.985_600_28 * days).to_radians());
        let node = (125.04 - 0.052_954 * days).to_radians();
        let longitude = mean + 1.9133 * anomaly.sin() + 0.020 * (2.0 * anomaly).sin() - 0.0048 * node.sin();
        let tilt = (23.4393 - 3.56e-7 * days + 0.0026 * node.cos()).to_radians();
        let (sin, cos) = longitude.to_radians().sin_cos();
        let distance = 1.00014 - 0.0167 * anomaly.cos() - 0.00014 * (2.0 * anomaly).cos();
        let ahead = (mean - (tilt.cos() * sin).atan2(cos).to_degrees() + 180.0).rem_euclid(360.0) - 180.0;
        Self {
            declination: (tilt.sin() * sin).asin(),
            flux: 1367.0 / (distance * distance),
            equation_of_time: ahead / 15.0,
        }
    }

    pub(crate) fn at_noon(day: u16, longitude: f64) -> Self {
        Self::at(day, 12.0 - longitude / 15.0)
    }

    /// The unit vector to the sun at a solar time: east, north and up.
    pub(crate) fn sun(self, latitude: f64, solar_hours: f64) -> [f64; 3] {
        let (sin_hour, cos_hour) = (15.0 * (solar_hours - 12.0)).to_radians().sin_cos();
        let ((sin_lat, cos_lat), (sin, cos)) = (latitude.to_radians().sin_cos(), self.declination.sin_cos());
        [-cos * sin_hour, cos_lat * sin - sin_lat * cos * cos_hour, sin_lat * sin + cos_lat * cos * cos_hour]
    }

    /// The normal beam in W/m² by Fu and Rich's Eq. 2 and 3, with Kasten and Young's air mass below 10°.
    fn beam(self, sun: [f64; 3], transmittivity: f64, elevation: f64) -> f64 {
        let refracted = |degrees: f64| 1.0 / (degrees.to_radians().sin() + 0.50572 * (degrees + 6.07995).powf(-1.6364));
        let altitude = sun[2].asin().to_degrees();
        let at_sea_level = if altitude >= 10.0 {
            1.0 / sun[2]
        } else {
            refracted(altitude) / refracted(10.0) / 10f64.to_radians().sin()
        };
        self.flux * transmittivity.powf(at_sea_level * (-0.000118 * elevation - 1.638e-9 * elevation * elevation).exp())
    }
}

/// A receiver, with what it sees of an even sky and of the band along the horizon.
pub(crate) struct Point<'a> {
    pub(crate) at: (usize, usize),
    dem: Option<&'a Array2<f32>>,
    elevation: f64,
    normal: [f64; 3],
    /// 1/2 for open level ground.
    sky: f64,
    /// 1 for an open wall.
    band: f64,
}

impl<'a> Point<'a> {
    /// An inner cell of 30 m.
    pub(crate) fn in_dem(dem: &'a Array2<f32>, at: (usize, usize)) -> Self {
        Self { at, dem: Some(dem), elevation: dem[at].into(), normal: normal(dem, at), sky: 0.0, band: 0.0 }
            .under_the_sky()
    }

    /// An open plane at sea level.
    pub(crate) fn plane(slope: f64, aspect: f64) -> Self {
        let ((lean, up), (east, north)) = (slope.to_radians().sin_cos(), aspect.to_radians().sin_cos());
        let normal = [lean * east, lean * north, up];
        Self { at: (0, 0), dem: None, elevation: 0.0, normal, sky: 0.0, band: 0.0 }.under_the_sky()
    }

    fn horizon(&self, azimuth: f64) -> f64 {
        self.dem.map_or(0.0, |dem| horizon(dem, [30.0; 2], self.at, azimuth, f64::INFINITY, 0.5 / 6_371_008.8))
    }

    /// Sums the sky in patches of 1° x 3°.
    fn under_the_sky(mut self) -> Self {
        for azimuth in (0..120).map(|wedge| 3.0 * (f64::from(wedge) + 0.5)) {
            let ((east, north), limit) = (azimuth.to_radians().sin_cos(), self.horizon(azimuth));
            for ring in (0..90).map(f64::from) {
                let (up, level) = (ring + 0.5).to_radians().sin_cos();
                let (open, cosine) =
                    ((ring + 1.0 - limit).clamp(0.0, 1.0), dot(self.normal, [level * east, level * north, up]));
                self.sky += open * cosine.max(0.0) * level * 1f64.to_radians() / 120.0;
            }
            self.band +=
                (1.0 - limit / 6.5).max(0.0) * dot(self.normal, [east, north, 0.0]).max(0.0) * 3f64.to_radians() / 2.0;
        }
        self
    }

    /// The cosine of incidence, by a ray toward the sun itself; 0 in shadow.
    fn facing(&self, sun: [f64; 3]) -> f64 {
        let cosine = dot(self.normal, sun);
        let lit = cosine > 0.0 && sun[2].asin().to_degrees() > self.horizon(sun[0].atan2(sun[1]).to_degrees());
        if lit { cosine } else { 0.0 }
    }
}

/// The sun at 2-minute steps through a day, each with the Wh/m² of its normal beam under the default sky.
fn beams(orbit: Orbit, latitude: f64, elevation: f64) -> impl Iterator<Item = ([f64; 3], f64)> {
    let suns = (0..720).map(move |step| orbit.sun(latitude, (f64::from(step) + 0.5) / 30.0));
    suns.filter(|sun| sun[2] > 0.0).map(move |sun| (sun, orbit.beam(sun, 0.5, elevation) / 30.0))
}

/// Direct and diffuse Wh/m² and hours of sun under the default sky.
pub(crate) fn day(orbit: Orbit, latitude: f64, point: &Point<'_>) -> [f64; 3] {
    beams(orbit, latitude, point.elevation).fold([0.0; 3], |[direct, diffuse, hours], (sun, beam)| {
        let cosine = point.facing(sun);
        [direct + beam * cosine, diffuse + beam * 0.3 / 0.7 * point.sky, hours + f64::from(cosine > 0.0) / 30.0]
    })
}

/// The diffuse Wh/m² of the default sky, if it were spread by Perez's terms `f1` and `f2`.
pub(crate) fn diffuse_of_uneven_day(orbit: Orbit, latitude: f64, point: &Point<'_>, f1: f64, f2: f64) -> f64 {
    let gain = |sun: [f64; 3]| (1.0 - f1) * 2.0 * point.sky + f1 * point.facing(sun) / sun[2] + f2 * point.band;
    beams(orbit, latitude, point.elevation).map(|(sun, beam)| beam * 0.3 / 0.7 / 2.0 * gain(sun)).sum()
}

/// One hour of the clock, minute by minute, with a beam that goes as 0.85^(air mass).
pub(crate) struct Hour {
    suns: Vec<(Orbit, [f64; 3])>,
    /// What that beam brings to open level ground at the elevation of the light, in Wh/m².
    pub(crate) unit_beam: f64,
}

impl Hour {
    pub(crate) fn new(latitude: f64, longitude: f64, day: u16, utc_start: f64, elevation: f64) -> Self {
        let sun = |minute: u8| {
            let utc = utc_start + (f64::from(minute) + 0.5) / 60.0;
            let orbit = Orbit::at(day, utc);
            (orbit, orbit.sun(latitude, utc + longitude / 15.0 + orbit.equation_of_time))
        };
        let suns: Vec<_> = (0..60).map(sun).filter(|(_, sun)| sun[2] > 0.0).collect();
        let unit_beam =
            suns.iter().fold(0.0, |sum, &(orbit, sun)| sum + orbit.beam(sun, 0.85, elevation) * sun[2] / 60.0);
        Self { suns, unit_beam }
    }

    /// The direct and the diffuse light on a point, from those on open level ground and Perez's terms.
    pub(crate) fn on(&self, point: &Point<'_>, direct: f64, diffuse: f64, f1: f64, f2: f64) -> [f64; 2] {
        let beams =
            self.suns.iter().map(|&(orbit, sun)| orbit.beam(sun, 0.85, point.elevation) * point.facing(sun) / 60.0);
        let gain = if self.unit_beam > 0.0 { beams.sum::<f64>() / self.unit_beam } else { 0.0 };
        [direct * gain, diffuse * ((1.0 - f1) * 2.0 * point.sky + f1 * gain + f2 * point.band)]
    }
}
