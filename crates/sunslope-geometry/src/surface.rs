use crate::{Azimuth, Error, Slope, SunPosition};

/// The orientation of a plane.
#[derive(Debug, Clone, Copy, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Surface {
    slope: Slope,
    aspect: Azimuth,
}

impl Surface {
    /// Level ground.
    pub const LEVEL: Self = Self::new(Slope::LEVEL, Azimuth::NORTH);

    /// The plane with this steepness that falls toward `aspect`.
    #[inline]
    pub const fn new(slope: Slope, aspect: Azimuth) -> Self {
        Self { slope, aspect }
    }

    /// The plane of a slope and an aspect that a user may have left out, or `None` with neither. Level ground needs no
    /// aspect.
    ///
    /// # Errors
    /// If there is only one of the two.
    pub fn of_parts(slope: Option<Slope>, aspect: Option<Azimuth>) -> Result<Option<Self>, Error> {
        match (slope, aspect) {
            (Some(slope), Some(aspect)) => Ok(Some(Self::new(slope, aspect))),
            (Some(Slope::LEVEL), None) => Ok(Some(Self::LEVEL)),
            (None, None) => Ok(None),
            _ => Err(Error::HalfAPlane),
        }
    }

    /// The plane that rises by these metres in a metre east and north, or `None` if either is not finite.
    pub fn from_gradient([east, north]: [f64; 2]) -> Option<Self> {
        (east.is_finite() && north.is_finite())
            .then(|| Self::new(Slope(east.hypot(north).atan().to_degrees()), Azimuth::toward(-east, -north)))
    }

    /// The steepness.
    #[inline]
    pub const fn slope(self) -> Slope {
        self.slope
    }

    /// The direction that it faces.
    #[inline]
    pub const fn aspect(self) -> Azimuth {
        self.aspect
    }

    /// The upward unit normal: east, north, up.
    #[inline]
    pub fn normal(self) -> [f64; 3] {
        let ((sin_slope, cos_slope), (east, north)) = (self.slope.sin_cos(), self.aspect.sin_cos());
        [sin_slope * east, sin_slope * north, cos_slope]
    }

    /// The cosine of the angle between the sun and the normal, or 0 when the sun is behind the plane.
    /// The sun may be below the horizon.
    #[inline]
    pub fn cos_incidence(self, sun: SunPosition) -> f64 {
        self.normal().iter().zip(sun.vector()).map(|(n, s)| n * s).sum::<f64>().max(0.0)
    }
}
