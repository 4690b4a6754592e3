//! Projections, and the names that the formats give them and their parameters.

use proj_core::ProjectionMethod as Standard;

use super::equal_area::{EqualArea, Outline};

#[derive(Debug, Clone, Copy)]
pub(super) enum Method {
    Standard(Standard),
    /// The standard method turned half round, so that x runs west and y south.
    SouthOriented(Standard),
    EqualArea(EqualArea),
}

/// A projection's parameters as a file gives them, in degrees and metres.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Parameters {
    pub latitude: Option<f64>,
    pub longitude: Option<f64>,
    pub first_parallel: Option<f64>,
    pub second_parallel: Option<f64>,
    pub scale: Option<f64>,
    pub azimuth: Option<f64>,
    pub skew: Option<f64>,
    pub easting: Option<f64>,
    pub northing: Option<f64>,
}

/// A name without its case, spaces and punctuation.
pub(super) fn key(name: &str) -> String {
    name.chars().filter(char::is_ascii_alphanumeric).map(|letter| letter.to_ascii_lowercase()).collect()
}

impl Method {
    /// The projection with this OGC, ESRI or EPSG name. The error is the name.
    pub(super) fn named(name: &str, given: &Parameters) -> Result<Self, String> {
        let [lon0, lat0, false_easting, false_northing] =
            [given.longitude, given.latitude, given.easting, given.northing].map(Option::unwrap_or_default);
        let k0 = given.scale.unwrap_or(1.0);
        let lat1 = given.first_parallel.unwrap_or(lat0);
        let lat2 = given.second_parallel.unwrap_or(lat1);
        let azimuth = given.azimuth.unwrap_or(90.0);

        let transverse = Standard::TransverseMercator { lon0, lat0, k0, false_easting, false_northing };
        let polar = Standard::PolarStereographic { lon0, lat_ts: lat1, k0, false_easting, false_northing };
        let oblique = |variant_b| Standard::HotineObliqueMercator {
            latc: lat0,
            lonc: lon0,
            azimuth,
            rectified_grid_angle: given.skew.unwrap_or(azimuth),
            k0,
            false_easting,
            false_northing,
            variant_b,
        };
        let equal_area = |outline| {
            Ok(Self::EqualArea(EqualArea { outline, longitude: lon0, origin: [false_easting, false_northing] }))
        };
        Ok(Self::Standard(match key(name).as_str() {
            "transversemercator" | "gausskruger" | "transversemercatorcomplex" => transverse,
            "transversemercatorsouthorientated" => return Ok(Self::SouthOriented(transverse)),
            "mercatorauxiliarysphere" | "popularvisualisationpseudomercator"
                if [lon0, lat1, false_easting, false_northing] == [0.0; 4] =>
            {
                Standard::WebMercator
            }
            "mercator" | "mercator1sp" | "mercator2sp" | "mercatorvarianta" | "mercatorvariantb" => {
                Standard::Mercator { lon0, lat_ts: lat1, k0, false_easting, false_northing }
            }
            "lambertconformalconic"
            | "lambertconformalconic1sp"
            | "lambertconformalconic2sp"
            | "lambertconicconformal1sp"
            | "lambertconicconformal2sp" => {
                Standard::LambertConformalConic { lon0, lat0, lat1, lat2, k0, false_easting, false_northing }
            }
            "albers" | "albersconicequalarea" | "albersequalarea" => {
                Standard::AlbersEqualArea { lon0, lat0, lat1, lat2, false_easting, false_northing }
            }
            "polarstereographic"
            | "polarstereographicvarianta"
            | "polarstereographicvariantb"
            | "stereographicnorthpole"
            | "stereographicsouthpole" => polar,
            "stereographic" if (lat0.abs() - 90.0).abs() < 1e-9 => polar,
            "obliquestereographic" | "doublestereographic" => {
                Standard::ObliqueStereographic { lon0, lat0, k0, false_easting, false_northing }
            }
            "lambertazimuthalequalarea" => {
                Standard::LambertAzimuthalEqualArea { lon0, lat0, false_easting, false_northing }
            }
            "lambertazimuthalequalareaspherical" => {
                Standard::LambertAzimuthalEqualAreaSpherical { lon0, lat0, false_easting, false_northing }
            }
            "hotineobliquemercator"
            | "hotineobliquemercatorvarianta"
            | "hotineobliquemercatorazimuthnaturalorigin"
            | "rectifiedskeworthomorphicnaturalorigin" => oblique(false),
            "hotineobliquemercatorazimuthcenter"
            | "hotineobliquemercatorvariantb"
            | "rectifiedskeworthomorphiccenter"
            | "obliquemercator" => oblique(true),
            "labordeobliquemercator" => {
                Standard::LabordeObliqueMercator { lon0, lat0, azimuth, k0, false_easting, false_northing }
            }
            "krovak" | "krovaknorthorientated" => Standard::KrovakNorthOrientated {
                lon0,
                lat0,
                co_latitude_cone_axis: azimuth,
                lat_pseudo_standard_parallel: lat1,
                k0,
                false_easting,
                false_northing,
            },
            "cassini" | "cassinisoldner" => Standard::CassiniSoldner { lon0, lat0, false_easting, false_northing },
            "polyconic" | "americanpolyconic" => {
                Standard::AmericanPolyconic { lon0, lat0, false_easting, false_northing }
            }
            "azimuthalequidistant" | "modifiedazimuthalequidistant" => {
                Standard::AzimuthalEquidistant { lon0, lat0, false_easting, false_northing }
            }
            "equirectangular" | "equidistantcylindrical" | "platecarree" if lat0 == 0.0 => {
                Standard::EquidistantCylindrical { lon0, lat_ts: lat1, false_easting, false_northing }
            }
            "equalearth" => Standard::EqualEarth { lon0, false_easting, false_northing },
            "sinusoidal" => return equal_area(Outline::Sinusoidal),
            "behrmann" => return equal_area(Outline::Cylindrical { parallel: 30.0 }),
            "cylindricalequalarea" | "lambertcylindricalequalarea" | "lambertcylindricalequalareaspherical" => {
                return equal_area(Outline::Cylindrical { parallel: lat1 });
            }
            _ => return Err(name.to_owned()),
        }))
    }
}
