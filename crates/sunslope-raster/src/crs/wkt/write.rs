use proj_core::ProjectionMethod as Standard;

use crate::crs::base::{Base, inverse_or_zero};
use crate::crs::definition::{Definition, Kind};
use crate::crs::equal_area::{EqualArea, Outline};
use crate::crs::method::Method;
use crate::crs::supplement;

/// Version 1, if that has a name for the projection.
pub(in crate::crs) fn write(definition: &Definition) -> Option<String> {
    let (base, method, unit) = match &definition.kind {
        Kind::Geographic { base, degrees_per_unit } => return Some(geographic(base, *degrees_per_unit)),
        Kind::Projected { base, method, metres_per_unit } => (base, *method, *metres_per_unit),
        Kind::Unplaced { .. } => return None,
    };
    let Described { name, angles_and_scale, origin } = match method {
        Method::Standard(method) => standard(method)?,
        Method::SouthOriented(method) => {
            Described { name: "Transverse_Mercator_South_Orientated", ..standard(method)? }
        }
        Method::EqualArea(method) => equal_area(method),
    };
    let lengths = [("false_easting", origin[0] / unit), ("false_northing", origin[1] / unit)];
    let parameters: String = angles_and_scale
        .iter()
        .chain(&lengths)
        .map(|(name, value)| format!(r#",PARAMETER["{name}",{value}]"#))
        .collect();
    let unit_name = match crate::crs::VerticalUnit::of_length(unit) {
        Some(crate::crs::VerticalUnit::Metre) => "metre",
        Some(crate::crs::VerticalUnit::UsSurveyFoot) => "US survey foot",
        _ if unit == 0.3048 => "foot",
        _ => "unknown",
    };
    Some(format!(
        r#"PROJCS[{},{},PROJECTION["{name}"]{parameters},UNIT["{unit_name}",{unit}]{}]"#,
        in_quotes(&definition.name),
        geographic(base, 1.0),
        authority(definition.epsg)
    ))
}

fn geographic(base: &Base, degrees_per_unit: f64) -> String {
    // Readers that ignore codes know a datum by its full name, and PROJ needs that of one with another meridian.
    let datum = match base.datum_epsg {
        Some(6326) => "WGS_1984",
        Some(6269) => "North_American_Datum_1983",
        Some(6267) => "North_American_Datum_1927",
        Some(6258) => "European_Terrestrial_Reference_System_1989",
        code => code.and_then(supplement::datum_name).unwrap_or(&base.name),
    };
    let meridian = supplement::meridian_name(base.prime_meridian).unwrap_or("unnamed");
    let unit = match degrees_per_unit {
        1.0 => "degree",
        0.9 => "grad",
        _ => "unknown",
    };
    // Paris in a system in grads is known in degrees by every reader. Any other meridian is taken in the system's unit.
    let meridian_unit = if (meridian, unit) == ("Paris", "grad") { 1.0 } else { degrees_per_unit };
    format!(
        r#"GEOGCS[{},DATUM[{},SPHEROID["unnamed",{},{:.9}]{}],PRIMEM["{meridian}",{}],UNIT["{unit}",{}]{}]"#,
        in_quotes(&base.name),
        in_quotes(datum),
        base.semi_major_axis,
        inverse_or_zero(base.flattening),
        authority(base.datum_epsg),
        base.prime_meridian / meridian_unit,
        degrees_per_unit.to_radians(),
        authority(base.epsg)
    )
}

fn in_quotes(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "'"))
}

fn authority(code: Option<u32>) -> String {
    code.map(|code| format!(r#",AUTHORITY["EPSG","{code}"]"#)).unwrap_or_default()
}

/// A projection in the words of version 1.
struct Described {
    name: &'static str,
    angles_and_scale: Vec<(&'static str, f64)>,
    /// The false easting and northing, in metres.
    origin: [f64; 2],
}

const LATITUDE: &str = "latitude_of_origin";
const MERIDIAN: &str = "central_meridian";
const CENTRE_LATITUDE: &str = "latitude_of_center";
const CENTRE_LONGITUDE: &str = "longitude_of_center";
const PARALLEL_1: &str = "standard_parallel_1";
const PARALLEL_2: &str = "standard_parallel_2";
const SCALE: &str = "scale_factor";

fn equal_area(EqualArea { outline, longitude, origin }: EqualArea) -> Described {
    let (name, angles_and_scale) = match outline {
        Outline::Sinusoidal => ("Sinusoidal", vec![(CENTRE_LONGITUDE, longitude)]),
        Outline::Cylindrical { parallel } => {
            ("Cylindrical_Equal_Area", vec![(PARALLEL_1, parallel), (MERIDIAN, longitude)])
        }
    };
    Described { name, angles_and_scale, origin }
}

#[rustfmt::skip]
fn standard(method: Standard) -> Option<Described> {
    let (name, angles_and_scale, origin) = match method {
        Standard::WebMercator =>
            ("Mercator_Auxiliary_Sphere", vec![(MERIDIAN, 0.0), (PARALLEL_1, 0.0), ("Auxiliary_Sphere_Type", 0.0)], [0.0; 2]),
        Standard::TransverseMercator { lon0, lat0, k0, false_easting: x, false_northing: y } =>
            ("Transverse_Mercator", vec![(LATITUDE, lat0), (MERIDIAN, lon0), (SCALE, k0)], [x, y]),
        Standard::PolarStereographic { lon0, lat_ts, k0, false_easting: x, false_northing: y } =>
            ("Polar_Stereographic", vec![(LATITUDE, lat_ts), (MERIDIAN, lon0), (SCALE, k0)], [x, y]),
        Standard::ObliqueStereographic { lon0, lat0, k0, false_easting: x, false_northing: y } =>
            ("Oblique_Stereographic", vec![(LATITUDE, lat0), (MERIDIAN, lon0), (SCALE, k0)], [x, y]),
        Standard::LambertConformalConic { lon0, lat0, lat1, lat2, k0, false_easting: x, false_northing: y }
            if lat0 == lat1 && lat1 == lat2 =>
            ("Lambert_Conformal_Conic_1SP", vec![(LATITUDE, lat0), (MERIDIAN, lon0), (SCALE, k0)], [x, y]),
        Standard::LambertConformalConic { lon0, lat0, lat1, lat2, k0: 1.0, false_easting: x, false_northing: y } => (
            "Lambert_Conformal_Conic_2SP",
            vec![(LATITUDE, lat0), (MERIDIAN, lon0), (PARALLEL_1, lat1), (PARALLEL_2, lat2)],
            [x, y],
        ),
        Standard::AlbersEqualArea { lon0, lat0, lat1, lat2, false_easting: x, false_northing: y } => (
            "Albers_Conic_Equal_Area",
            vec![(CENTRE_LATITUDE, lat0), (CENTRE_LONGITUDE, lon0), (PARALLEL_1, lat1), (PARALLEL_2, lat2)],
            [x, y],
        ),
        Standard::LambertAzimuthalEqualArea { lon0, lat0, false_easting: x, false_northing: y } =>
            ("Lambert_Azimuthal_Equal_Area", vec![(CENTRE_LATITUDE, lat0), (CENTRE_LONGITUDE, lon0)], [x, y]),
        Standard::AzimuthalEquidistant { lon0, lat0, false_easting: x, false_northing: y } =>
            ("Azimuthal_Equidistant", vec![(CENTRE_LATITUDE, lat0), (CENTRE_LONGITUDE, lon0)], [x, y]),
        Standard::CassiniSoldner { lon0, lat0, false_easting: x, false_northing: y } =>
            ("Cassini_Soldner", vec![(LATITUDE, lat0), (MERIDIAN, lon0)], [x, y]),
        Standard::AmericanPolyconic { lon0, lat0, false_easting: x, false_northing: y } =>
            ("Polyconic", vec![(LATITUDE, lat0), (MERIDIAN, lon0)], [x, y]),
        Standard::Mercator { lon0, lat_ts: 0.0, k0, false_easting: x, false_northing: y } =>
            ("Mercator_1SP", vec![(MERIDIAN, lon0), (SCALE, k0)], [x, y]),
        Standard::Mercator { lon0, lat_ts, false_easting: x, false_northing: y, .. } =>
            ("Mercator_2SP", vec![(PARALLEL_1, lat_ts), (MERIDIAN, lon0)], [x, y]),
        Standard::EquidistantCylindrical { lon0, lat_ts, false_easting: x, false_northing: y } =>
            ("Equirectangular", vec![(PARALLEL_1, lat_ts), (MERIDIAN, lon0)], [x, y]),
        Standard::EqualEarth { lon0, false_easting: x, false_northing: y } =>
            ("Equal_Earth", vec![(MERIDIAN, lon0)], [x, y]),
        Standard::HotineObliqueMercator {
            latc, lonc, azimuth, rectified_grid_angle: skew, k0, false_easting: x, false_northing: y, variant_b,
        } => (
            if variant_b { "Hotine_Oblique_Mercator_Azimuth_Center" } else { "Hotine_Oblique_Mercator" },
            vec![
                (CENTRE_LATITUDE, latc), (CENTRE_LONGITUDE, lonc), ("azimuth", azimuth),
                ("rectified_grid_angle", skew), (SCALE, k0),
            ],
            [x, y],
        ),
        Standard::LabordeObliqueMercator { lon0, lat0, azimuth, k0, false_easting: x, false_northing: y } => (
            "Laborde_Oblique_Mercator",
            vec![(CENTRE_LATITUDE, lat0), (CENTRE_LONGITUDE, lon0), ("azimuth", azimuth), (SCALE, k0)],
            [x, y],
        ),
        Standard::KrovakNorthOrientated {
            lon0, lat0, co_latitude_cone_axis: axis, lat_pseudo_standard_parallel: parallel, k0,
            false_easting: x, false_northing: y,
        } => (
            "Krovak",
            vec![
                (CENTRE_LATITUDE, lat0), (CENTRE_LONGITUDE, lon0), ("azimuth", axis),
                ("pseudo_standard_parallel_1", parallel), (SCALE, k0),
            ],
            [x, y],
        ),
        _ => return None,
    };
    Some(Described { name, angles_and_scale, origin })
}
