//! The ellipsoid, datum and prime meridian under every system.

/// The longitudes and latitudes that a system rests on.
#[derive(Debug, Clone)]
pub(super) struct Base {
    pub name: String,
    pub epsg: Option<u32>,
    pub datum_epsg: Option<u32>,
    /// In metres.
    pub semi_major_axis: f64,
    pub flattening: f64,
    /// In degrees east of Greenwich.
    pub prime_meridian: f64,
}

impl Base {
    pub(super) fn wgs84() -> Self {
        Self {
            name: "WGS 84".to_owned(),
            epsg: Some(4326),
            datum_epsg: Some(6326),
            semi_major_axis: 6_378_137.0,
            flattening: 1.0 / 298.257_223_563,
            prime_meridian: 0.0,
        }
    }

    /// With no ellipsoid stated, WGS 84's is right to 0.01% in scale.
    pub(super) fn unknown() -> Self {
        Self { name: "unknown".to_owned(), epsg: None, datum_epsg: None, ..Self::wgs84() }
    }

    /// The square of the ellipsoid's eccentricity.
    pub(super) fn eccentricity_squared(&self) -> f64 {
        self.flattening * (2.0 - self.flattening)
    }
}

/// The flattening, or its inverse: every format writes 0 for both on a sphere.
pub(super) fn inverse_or_zero(value: f64) -> f64 {
    if value == 0.0 { 0.0 } else { value.recip() }
}

/// The same longitude from -180° to 180°.
pub(super) fn wrapped(longitude: f64) -> f64 {
    if longitude.abs() <= 180.0 { longitude } else { (longitude + 180.0).rem_euclid(360.0) - 180.0 }
}
