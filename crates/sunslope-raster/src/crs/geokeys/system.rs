//! The coordinate system that the keys describe.

use std::f64::consts::PI;

use super::{GEOGRAPHIC, GEOGRAPHIC_TYPE, GeoKeys, MODEL_TYPE, PROJECTED_TYPE};
use crate::crs::base::{Base, inverse_or_zero};
use crate::crs::definition::{Definition, Kind};
use crate::crs::method::{Method, Parameters};
use crate::crs::{registry, supplement, wkt};

const DATUM: u16 = 2050;
const MERIDIAN: u16 = 2051;
const AXIS_UNIT: [u16; 2] = [2052, 2053];
const ANGULAR_UNIT: u16 = 2054;
const ANGULAR_UNIT_SIZE: u16 = 2055;
const ELLIPSOID: u16 = 2056;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const AZIMUTH_UNIT: u16 = 2060;
const MERIDIAN_LONGITUDE: u16 = 2061;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNIT: [u16; 2] = [3076, 3077];
const VERTICAL_TYPE: u16 = 4096;
const VERTICAL_UNIT: u16 = 4099;
/// The codes of version 1.0 for heights above an ellipsoid, which are no vertical system.
const ELLIPSOIDAL_HEIGHTS: std::ops::RangeInclusive<u16> = 5001..=5033;

const METHODS: [(u16, &str); 18] = [
    (1, "Transverse_Mercator"),
    (3, "Hotine_Oblique_Mercator"),
    (4, "Laborde_Oblique_Mercator"),
    (7, "Mercator"),
    (8, "Lambert_Conformal_Conic_2SP"),
    (9, "Lambert_Conformal_Conic_1SP"),
    (10, "Lambert_Azimuthal_Equal_Area"),
    (11, "Albers"),
    (12, "Azimuthal_Equidistant"),
    (14, "Stereographic"),
    (15, "Polar_Stereographic"),
    (16, "Oblique_Stereographic"),
    (17, "Equirectangular"),
    (18, "Cassini_Soldner"),
    (22, "Polyconic"),
    (24, "Sinusoidal"),
    (27, "Transverse_Mercator_South_Orientated"),
    (28, "Cylindrical_Equal_Area"),
];

impl GeoKeys {
    /// As GDAL sees it, which takes no notice of one before GeoTIFF 1.1.
    pub(crate) fn has_vertical_system(&self) -> bool {
        let is_stated = [VERTICAL_TYPE, VERTICAL_UNIT].iter().any(|key| self.keys.contains_key(key));
        is_stated
            && self.minor_revision > 0
            && !self.code(VERTICAL_TYPE).is_some_and(|code| ELLIPSOIDAL_HEIGHTS.contains(&code))
    }

    /// A registered code comes first, then ESRI's text, then the user-defined keys.
    pub(in crate::crs) fn definition(&self) -> Option<Definition> {
        let projected = match self.code(MODEL_TYPE) {
            Some(model) => model != GEOGRAPHIC,
            None => [PROJECTED_TYPE, PROJECTION, METHOD, LINEAR_UNIT[0]].iter().any(|key| self.keys.contains_key(key)),
        };
        let code = self.code(if projected { PROJECTED_TYPE } else { GEOGRAPHIC_TYPE });
        let registered = code.and_then(|code| self.registered(code));
        let is_placed = |definition: &Definition| !matches!(definition.kind, Kind::Unplaced { .. });
        let spelt_out =
            || self.esri_text().and_then(|text| wkt::read(text).ok()).or_else(|| self.user_defined(projected, code));
        let mut definition = match registered {
            Some(registered) if is_placed(&registered) => registered,
            Some(unsupported) => spelt_out().filter(is_placed).unwrap_or(unsupported),
            None => spelt_out()?,
        };
        definition.metres_per_height = (self.code(VERTICAL_UNIT).and_then(|unit| supplement::metres_in(unit.into())))
            .or_else(|| registry::metres_per_height(self.code(VERTICAL_TYPE)?.into()))
            .or(definition.metres_per_height)
            .or_else(|| wkt::read(self.esri_text()?).ok()?.metres_per_height);
        Some(definition)
    }

    fn registered(&self, code: u16) -> Option<Definition> {
        let mut definition = registry::system(code.into())?;
        // Lidar software pairs the code of a system in metres with a unit key that says feet.
        if let (Kind::Projected { metres_per_unit, .. }, Some(stated)) =
            (&mut definition.kind, self.metres(LINEAR_UNIT))
            && (stated / *metres_per_unit - 1.0).abs() > 1e-7
        {
            *metres_per_unit = stated;
            definition.epsg = None;
        }
        Some(definition)
    }

    fn user_defined(&self, projected: bool, unknown_code: Option<u16>) -> Option<Definition> {
        let unit = self.metres(LINEAR_UNIT);
        let unplaced = |reason: String| Kind::Unplaced { reason, metres_per_unit: unit };
        let kind = if let Some(code) = self.unknown_part() {
            unplaced(format!("its unit or prime meridian, EPSG:{code}, is not in the built-in registry"))
        } else if !projected {
            let stated = [MODEL_TYPE, GEOGRAPHIC_TYPE].iter().any(|&key| self.code(key).is_some());
            stated.then(|| Kind::Geographic { base: self.base(), degrees_per_unit: self.degrees_per_unit() })?
        } else if let Some(method) = self.method(unit.unwrap_or(1.0)) {
            Kind::projected(self.base(), method, unit.unwrap_or(1.0))
        } else if let Some(code) = unknown_code.or(self.code(PROJECTION)) {
            unplaced(format!("EPSG:{code} is not in the built-in registry"))
        } else {
            unit.map(|_| unplaced("it names no projection".to_owned()))?
        };
        let citation = self.citations().find_map(|citation| citation.split('|').next()?.rsplit(" = ").next());
        let name = citation.filter(|name| !name.is_empty()).unwrap_or("unnamed").to_owned();
        Some(Definition { name, epsg: None, kind, metres_per_height: None })
    }

    /// A code that would otherwise pass for the metre, the degree or Greenwich.
    fn unknown_part(&self) -> Option<u16> {
        let unknown =
            |key, look_up: fn(u32) -> Option<f64>| self.code(key).filter(|&code| look_up(code.into()).is_none());
        (unknown(LINEAR_UNIT[0], supplement::metres_in).filter(|_| self.metres(LINEAR_UNIT).is_none()))
            .or(unknown(ANGULAR_UNIT, supplement::degrees_in))
            .or(unknown(MERIDIAN, supplement::meridian))
    }

    /// The length of a unit, from the key for its code or else the key for its size.
    fn metres(&self, [code, size]: [u16; 2]) -> Option<f64> {
        self.code(code).and_then(|code| supplement::metres_in(code.into())).or(self.number(&[size]))
    }

    fn degrees_per_unit(&self) -> f64 {
        let of_system = || match registry::system(self.code(GEOGRAPHIC_TYPE)?.into())?.kind {
            Kind::Geographic { degrees_per_unit, .. } => Some(degrees_per_unit),
            _ => None,
        };
        (self.code(ANGULAR_UNIT).and_then(|code| supplement::degrees_in(code.into())))
            .or(self.number(&[ANGULAR_UNIT_SIZE]).map(f64::to_degrees))
            .or_else(of_system)
            .unwrap_or(1.0)
    }

    fn base(&self) -> Base {
        if let Some(base) = self.code(GEOGRAPHIC_TYPE).and_then(|code| registry::base(code.into())) {
            return base;
        }
        let mut base = (self.code(DATUM).and_then(|code| registry::base_on_datum(code.into())))
            .or_else(|| registry::base_on_ellipsoid(self.code(ELLIPSOID)?.into()))
            .unwrap_or_else(Base::unknown);
        if let Some(major) = self.number(&[SEMI_MAJOR_AXIS]) {
            let from_minor = self.number(&[SEMI_MINOR_AXIS]).map(|minor| 1.0 - minor / major);
            // GDAL writes metres, whatever unit it names.
            let is_in_metres = (6.3e6..6.4e6).contains(&major);
            base.semi_major_axis = major * self.metres(AXIS_UNIT).filter(|_| !is_in_metres).unwrap_or(1.0);
            base.flattening = self.number(&[INVERSE_FLATTENING]).map(inverse_or_zero).or(from_minor).unwrap_or(0.0);
        }
        // With grads, GDAL has written degrees, and also degrees times the radians in a grad.
        let by_longitude = self.number(&[MERIDIAN_LONGITUDE]).map(|number| {
            supplement::likeliest_meridian([number * self.degrees_per_unit(), number, number * 200.0 / PI])
        });
        let by_code = self.code(MERIDIAN).and_then(|code| supplement::meridian(code.into()));
        base.prime_meridian = by_code.or(by_longitude).unwrap_or(base.prime_meridian);
        base
    }

    /// The degrees in the unit of the projection's angles.
    fn degrees_per_parameter(&self, latitude: Option<f64>) -> f64 {
        let stated = self.degrees_per_unit();
        // Up to version 3.9.0, GDAL wrote degrees where it named grads. Only a known origin tells the two apart.
        let is_in_degrees = |number| !supplement::has_origin_at(number) && supplement::has_origin_at(number / stated);
        if latitude.is_some_and(is_in_degrees) { 1.0 } else { stated }
    }

    fn method(&self, metres_per_unit: f64) -> Option<Result<Method, String>> {
        if let Some(registered) = self.code(PROJECTION).and_then(|code| registry::projection(code.into())) {
            return Some(registered);
        }
        // Writers differ on whether an origin is "natural", "false" or a "centre", so any is taken.
        let latitude = self.number(&[3085, 3081, 3089]);
        let unit = self.degrees_per_parameter(latitude);
        let azimuth_unit = self.code(AZIMUTH_UNIT).and_then(|code| supplement::degrees_in(code.into())).unwrap_or(unit);
        let scaled = |keys: &[u16], unit: f64| self.number(keys).map(|number| number * unit);
        let parameters = Parameters {
            latitude: latitude.map(|number| number * unit),
            longitude: scaled(&[3095, 3084, 3080, 3088], unit),
            first_parallel: scaled(&[3078], unit),
            second_parallel: scaled(&[3079], unit),
            scale: self.number(&[3092, 3093]),
            azimuth: scaled(&[3094], azimuth_unit),
            skew: scaled(&[3096], azimuth_unit),
            easting: scaled(&[3086, 3082, 3090], metres_per_unit),
            northing: scaled(&[3087, 3083, 3091], metres_per_unit),
        };
        Some(match self.code(METHOD)? {
            // GDAL uses the EPSG's code for the one method that GeoTIFF has none for.
            9815 => Method::named("Hotine_Oblique_Mercator_Azimuth_Center", &parameters),
            code => (METHODS.iter().find(|method| method.0 == code))
                .ok_or_else(|| format!("GeoTIFF method {code}"))
                .and_then(|(_, name)| Method::named(name, &parameters)),
        })
    }
}
