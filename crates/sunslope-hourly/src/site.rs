use sunslope_geometry::{Elevation, Latitude, Longitude};

/// A place on the Earth.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Site {
    latitude: Latitude,
    longitude: Longitude,
    elevation: Elevation,
}

impl Site {
    /// The place with these coordinates.
    pub const fn new(latitude: Latitude, longitude: Longitude, elevation: Elevation) -> Self {
        Self { latitude, longitude, elevation }
    }

    /// The latitude.
    pub const fn latitude(self) -> Latitude {
        self.latitude
    }

    /// The longitude.
    pub const fn longitude(self) -> Longitude {
        self.longitude
    }

    /// The elevation.
    pub const fn elevation(self) -> Elevation {
        self.elevation
    }
}
