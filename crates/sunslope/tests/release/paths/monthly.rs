use std::fmt::{Debug, Display};

use num_traits::ToPrimitive;
use sunslope::ndarray::{Array2, ArrayView2};

use super::root::geometry::{
    Angle, Azimuth, Date, DayOfYear, Elevation, Georeference, Irradiation, Latitude, Month, OutOfRange, Precipitation,
    Surface, Temperature,
};
use super::root::monthly::{
    CloudCover, Clouds, DirectTilt, Error, HarmonMarks, Maps, MonthClimate, Radiation, Site, SlopeUnit, Terrain,
    YearRadiation,
};
use crate::macros::{Auto, Stored, Value};

implements! { MonthClimate: Stored, Value, Copy }
functions! { MonthClimate:
    fn new(tmax: Temperature, tmin: Temperature, precipitation: Precipitation) -> Result<MonthClimate, Error>;
    fn with_tmean(this: MonthClimate, tmean: Temperature) -> Result<MonthClimate, Error>;
    fn from_days(
        days: impl IntoIterator<Item = (Date, Temperature, Temperature, Precipitation)>,
    ) -> Vec<(Month, MonthClimate)>;
    fn cloud_cover(this: &MonthClimate) -> CloudCover;
}

implements! { CloudCover: Stored, Value, Copy, PartialOrd }
constants! { CloudCover { CLEAR: CloudCover } }
functions! { CloudCover:
    fn from_fraction(fraction: f64) -> Result<CloudCover, Error>;
    const fn fraction(this: CloudCover) -> f64;
}

implements! { Clouds: Stored, Value, Copy, Default, From<[CloudCover; 12]>, FromIterator<(Month, CloudCover)> }
functions! { Clouds:
    fn in_month(this: &Clouds, month: Month) -> Result<CloudCover, Error>;
    fn months(this: &Clouds) -> impl Iterator<Item = (Month, CloudCover)> + use<>;
    fn whole_year(this: &Clouds) -> Result<[CloudCover; 12], Error>;
}

implements! { Error: Value, std::error::Error, Display, From<OutOfRange> }
variants! { Error { OutOfRange(OutOfRange), NoData, OffTheEarth } }
patterns! { Error {
    MissingMonth { month: Month }, Cell { row: usize, column: usize, cause: super::root::geometry::Error },
    ShapeMismatch { grid: &'static str, found: (usize, usize), expected: (usize, usize) },
} }

implements! { Maps: Value }
fields! { Maps { diffuse: Array2<f32>, direct: Array2<f32>, global: Array2<f32> } }

implements! { HarmonMarks: Stored, Value, Copy, Default }
functions! { HarmonMarks:
    fn map_day(this: &HarmonMarks, terrain: &Terrain, day: DayOfYear, cloud: CloudCover) -> Maps;
    fn map_year[E](
        this: &HarmonMarks, terrain: &Terrain, clouds: &[CloudCover; 12],
        each_month: impl FnMut(Month, &Maps) -> Result<(), E>,
    ) -> Result<Maps, E>;
    const fn with_direct_tilt(this: HarmonMarks, direct_tilt: DirectTilt) -> HarmonMarks;
    const fn direct_tilt(this: &HarmonMarks) -> DirectTilt;
    fn day(this: &HarmonMarks, site: &Site, day: DayOfYear, cloud: CloudCover) -> Radiation;
    fn month(this: &HarmonMarks, site: &Site, month: Month, cloud: CloudCover) -> Radiation;
    fn year(this: &HarmonMarks, site: &Site, clouds: &[CloudCover; 12]) -> YearRadiation;
}

implements! { Site: Stored, Value, Copy }
functions! { Site:
    const fn new(latitude: Latitude, elevation: Elevation, surface: Surface) -> Site;
    const fn latitude(this: &Site) -> Latitude;
    const fn elevation(this: &Site) -> Elevation;
    const fn surface(this: &Site) -> Surface;
}

implements! { Radiation: Value, Copy }
fields! { Radiation {
    diffuse: Irradiation, direct: Irradiation, global: Irradiation, extraterrestrial: Irradiation,
    sunrise_hour_angle: Angle, noon_altitude: Angle, sunrise_azimuth: Option<Azimuth>,
} }

implements! { YearRadiation: Value }
fields! { YearRadiation { months: [Radiation; 12], mean: Radiation } }

implements! { SlopeUnit: Stored, Value, Copy, Eq, Default }
variants! { SlopeUnit { Percent, Degrees } }

implements! { Terrain: Auto, Debug, Clone }
functions! { Terrain:
    fn from_grids(
        latitude: Latitude, elevation: ArrayView2<'_, impl ToPrimitive>, slope: ArrayView2<'_, impl ToPrimitive>,
        slope_unit: SlopeUnit, aspect: ArrayView2<'_, impl ToPrimitive>,
    ) -> Result<Terrain, Error>;
    fn from_dem(dem: ArrayView2<'_, impl ToPrimitive>, georeference: &dyn Georeference) -> Result<Terrain, Error>;
    const fn latitude(this: &Terrain) -> Latitude;
    const fn latitude_span(this: &Terrain) -> Angle;
    const fn shape(this: &Terrain) -> (usize, usize);
}

implements! { DirectTilt: Stored, Value, Copy, Eq, Default }
variants! { DirectTilt { Published, EnergyConserving } }

functions! { super::root::monthly:
    fn month_of_day(day: DayOfYear) -> Month;
    fn representative_day(month: Month) -> DayOfYear;
}
