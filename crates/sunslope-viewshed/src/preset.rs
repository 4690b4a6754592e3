use sunslope_geometry::{Date, Longitude, Sun};

/// The set of assumptions about the Earth and the sun.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Preset {
    /// Latitude, true north and ground distance follow each cell; the Earth's curvature and the Earth-Sun distance
    /// count; the declination is that of the date.
    #[default]
    Physical,
    /// Fu and Rich's and ArcGIS's: the latitude of the grid's centre, the map's north, a flat Earth, the mean
    /// distance and Spencer's declination.
    Classic,
}

impl Preset {
    /// Every preset, the default first.
    pub const ALL: &'static [Self] = &[Self::Physical, Self::Classic];

    /// `physical` or `classic`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Physical => "physical",
            Self::Classic => "classic",
        }
    }

    pub(crate) fn sun(self, date: Date, longitude: Longitude) -> Sun {
        match self {
            Self::Physical => Sun::at_noon(date, longitude),
            Self::Classic => Sun::spencer(date.day_of_year()).at_mean_distance(),
        }
    }

    /// Ground at a distance d lies `curvature * d²` below the level.
    pub(crate) fn curvature(self) -> f64 {
        const MEAN_EARTH_RADIUS_METRES: f64 = 6_371_008.8;
        match self {
            Self::Physical => 0.5 / MEAN_EARTH_RADIUS_METRES,
            Self::Classic => 0.0,
        }
    }
}
