//! GeoTIFF's key directory (OGC 19-008r4).

use std::collections::BTreeMap;

use super::base::{Base, inverse_or_zero};
use super::definition::{Definition, Kind};
use super::method::{Method, Parameters};
use super::{VerticalUnit, registry, wkt};

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const CITATION: u16 = 1026;
const GEOGRAPHIC_TYPE: u16 = 2048;
const GEOGRAPHIC_CITATION: u16 = 2049;
const DATUM: u16 = 2050;
const ANGULAR_UNIT: u16 = 2054;
const ELLIPSOID: u16 = 2056;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const PRIME_MERIDIAN: u16 = 2061;
const PROJECTED_TYPE: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNIT: u16 = 3076;
const LINEAR_UNIT_SIZE: u16 = 3077;
const VERTICAL_TYPE: u16 = 4096;
const VERTICAL_UNIT: u16 = 4099;

const PROJECTED: u16 = 1;
const GEOGRAPHIC: u16 = 2;
const USER_DEFINED: u16 = 32767;
const PIXEL_IS_AREA: u16 = 1;
const PIXEL_IS_POINT: u16 = 2;
/// What comes before well-known text in a citation. GDAL and ArcGIS both read and write it.
const ESRI_PREFIX: &str = "ESRI PE String = ";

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

/// The keys of one file, which are written out again as they came.
#[derive(Debug, Clone, Default)]
pub(crate) struct GeoKeys {
    minor_revision: u16,
    keys: BTreeMap<u16, Value>,
}

#[derive(Debug, Clone)]
enum Value {
    Code(u16),
    Numbers(Vec<f64>),
    Text(String),
}

impl GeoKeys {
    pub(crate) const DIRECTORY_TAG: u16 = 34735;
    pub(crate) const NUMBERS_TAG: u16 = 34736;
    pub(crate) const TEXT_TAG: u16 = 34737;

    /// From the three tags. A key that points outside them is left out.
    pub(crate) fn decode(directory: &[u16], numbers: &[f64], text: &str) -> Self {
        // Each byte that was not UTF-8 has become a three-byte character, which would move every later key.
        let text = text.replace(char::REPLACEMENT_CHARACTER, "?");
        let entries = directory.as_chunks().0.iter().skip(1).take(256);
        let keys = entries.filter_map(|&[key, tag, count, value]| {
            let span = usize::from(value)..usize::from(value) + usize::from(count);
            let value = match tag {
                0 => Value::Code(value),
                Self::NUMBERS_TAG if count <= 16 => Value::Numbers(numbers.get(span)?.to_vec()),
                Self::TEXT_TAG => {
                    let piece = text.get(span.start..span.end.min(text.len()))?;
                    Value::Text(piece.strip_suffix(['|', '\0']).unwrap_or(piece).to_owned())
                }
                _ => return None,
            };
            Some((key, value))
        });
        Self { minor_revision: directory.get(2).copied().unwrap_or(0), keys: keys.collect() }
    }

    /// The three tags, for a transform that refers to the corners of cells.
    pub(crate) fn encode(mut self) -> (Vec<u16>, Vec<f64>, String) {
        self.keys.insert(RASTER_TYPE, Value::Code(PIXEL_IS_AREA));
        let (mut directory, mut numbers, mut text) = (vec![1, 1, self.minor_revision, 0], Vec::new(), String::new());
        for (key, value) in self.keys {
            let (tag, count, place) = match value {
                Value::Code(code) => (0, 1, code.into()),
                Value::Numbers(more) => {
                    numbers.extend(&more);
                    (Self::NUMBERS_TAG, more.len(), numbers.len() - more.len())
                }
                Value::Text(more) => {
                    text.extend([&more, "|"]);
                    (Self::TEXT_TAG, more.len() + 1, text.len() - more.len() - 1)
                }
            };
            if let (Ok(count), Ok(place)) = (u16::try_from(count), u16::try_from(place)) {
                directory.extend([key, tag, count, place]);
                directory[3] += 1;
            }
        }
        (directory, numbers, text)
    }

    /// The keys for a system that came as a code or as text.
    pub(super) fn describing(definition: &Definition, text: impl FnOnce() -> Option<String>) -> Self {
        let mut keys = BTreeMap::from([(CITATION, Value::Text(definition.name.clone()))]);
        let code = definition.epsg.and_then(|code| u16::try_from(code).ok()).filter(|&code| code < USER_DEFINED);
        if let Some(code) = code {
            let geographic = matches!(definition.kind, Kind::Geographic { .. });
            let (model, key) = if geographic { (GEOGRAPHIC, GEOGRAPHIC_TYPE) } else { (PROJECTED, PROJECTED_TYPE) };
            keys.extend([(MODEL_TYPE, Value::Code(model)), (key, Value::Code(code))]);
        } else if let Some(text) = text() {
            let citation = Value::Text(format!("{ESRI_PREFIX}{text}"));
            keys.extend([(MODEL_TYPE, Value::Code(USER_DEFINED)), (PROJECTED_CITATION, citation)]);
        }
        Self { minor_revision: 0, keys }
    }

    /// Whether the transform refers to the centres of cells.
    pub(crate) fn pixel_is_point(&self) -> bool {
        self.code(RASTER_TYPE) == Some(PIXEL_IS_POINT)
    }

    /// A key's code, unless it is undefined or user-defined.
    fn code(&self, key: u16) -> Option<u16> {
        match self.keys.get(&key)? {
            Value::Code(code) if ![0, USER_DEFINED].contains(code) => Some(*code),
            _ => None,
        }
    }

    /// The first of these keys to hold a number.
    fn number(&self, keys: &[u16]) -> Option<f64> {
        keys.iter().find_map(|key| match self.keys.get(key)? {
            Value::Numbers(numbers) => numbers.first().copied(),
            _ => None,
        })
    }

    fn citations(&self) -> impl Iterator<Item = &str> {
        [CITATION, PROJECTED_CITATION, GEOGRAPHIC_CITATION].iter().filter_map(|key| match self.keys.get(key)? {
            Value::Text(text) => Some(text.as_str()),
            _ => None,
        })
    }

    pub(super) fn esri_text(&self) -> Option<&str> {
        self.citations().find_map(|citation| Some(citation.split_once(ESRI_PREFIX)?.1.trim_end_matches('|')))
    }

    /// A registered code comes first, then ESRI's text, then the user-defined keys.
    pub(super) fn definition(&self) -> Option<Definition> {
        let projected = match self.code(MODEL_TYPE) {
            Some(model) => model != GEOGRAPHIC,
            None => [PROJECTED_TYPE, PROJECTION, METHOD, LINEAR_UNIT].iter().any(|key| self.keys.contains_key(key)),
        };
        let code = self.code(if projected { PROJECTED_TYPE } else { GEOGRAPHIC_TYPE });
        let mut definition = code
            .and_then(|code| self.registered(code))
            .or_else(|| wkt::read(self.esri_text()?).ok())
            .or_else(|| self.user_defined(projected, code))?;
        definition.vertical_unit = (self.code(VERTICAL_UNIT).and_then(unit_length).and_then(VerticalUnit::of_length))
            .or_else(|| registry::vertical_unit(self.code(VERTICAL_TYPE)?.into()))
            .or(definition.vertical_unit)
            .or_else(|| wkt::read(self.esri_text()?).ok()?.vertical_unit);
        Some(definition)
    }

    fn registered(&self, code: u16) -> Option<Definition> {
        let mut definition = registry::system(code.into())?;
        // Lidar software pairs the code of a system in metres with a unit key that says feet.
        if let (Kind::Projected { metres_per_unit, .. }, Some(stated)) = (&mut definition.kind, self.linear_unit())
            && (stated / *metres_per_unit - 1.0).abs() > 1e-7
        {
            *metres_per_unit = stated;
            definition.epsg = None;
        }
        Some(definition)
    }

    fn user_defined(&self, projected: bool, unknown_code: Option<u16>) -> Option<Definition> {
        let unit = self.linear_unit();
        let unplaced = |reason: String| Kind::Unplaced { reason, metres_per_unit: unit };
        let kind = if !projected {
            let stated = [MODEL_TYPE, GEOGRAPHIC_TYPE].iter().any(|&key| self.code(key).is_some());
            let degrees_per_unit = if self.code(ANGULAR_UNIT) == Some(9105) { 0.9 } else { 1.0 };
            stated.then(|| Kind::Geographic { base: self.base(), degrees_per_unit })?
        } else if let Some(method) = self.method(unit.unwrap_or(1.0)) {
            Kind::projected(self.base(), method, unit.unwrap_or(1.0))
        } else if let Some(code) = unknown_code {
            unplaced(format!("EPSG:{code} is not in the built-in registry"))
        } else {
            unit.map(|_| unplaced("it names no projection".to_owned()))?
        };
        let citation = self.citations().find_map(|citation| citation.split('|').next()?.rsplit(" = ").next());
        let name = citation.filter(|name| !name.is_empty()).unwrap_or("unnamed").to_owned();
        Some(Definition { name, epsg: None, kind, vertical_unit: None })
    }

    fn linear_unit(&self) -> Option<f64> {
        self.code(LINEAR_UNIT).and_then(unit_length).or(self.number(&[LINEAR_UNIT_SIZE]))
    }

    /// With no ellipsoid stated, WGS 84's is right to 0.01% in scale.
    fn base(&self) -> Base {
        if let Some(base) = self.code(GEOGRAPHIC_TYPE).and_then(|code| registry::base(code.into())) {
            return base;
        }
        // The datums 60xx stand for "unknown, on the ellipsoid 70xx".
        let on_ellipsoid = || registry::base_on_datum(u32::from(self.code(ELLIPSOID)?).checked_sub(1000)?);
        let unknown = |base| Base { name: "unknown".to_owned(), epsg: None, datum_epsg: None, ..base };
        let mut base = (self.code(DATUM).and_then(|code| registry::base_on_datum(code.into())))
            .unwrap_or_else(|| unknown(on_ellipsoid().unwrap_or_else(Base::wgs84)));
        if let Some(major) = self.number(&[SEMI_MAJOR_AXIS]) {
            let from_minor = self.number(&[SEMI_MINOR_AXIS]).map(|minor| 1.0 - minor / major);
            base.semi_major_axis = major;
            base.flattening = self.number(&[INVERSE_FLATTENING]).map(inverse_or_zero).or(from_minor).unwrap_or(0.0);
        }
        base.prime_meridian = self.number(&[PRIME_MERIDIAN]).unwrap_or(base.prime_meridian);
        base
    }

    fn method(&self, metres_per_unit: f64) -> Option<Result<Method, String>> {
        if let Some(code @ (16001..=16060 | 16101..=16160)) = self.code(PROJECTION) {
            let utm_zone = Parameters {
                longitude: Some(f64::from(code % 100) * 6.0 - 183.0),
                scale: Some(0.9996),
                easting: Some(500_000.0),
                northing: (code > 16100).then_some(10_000_000.0),
                ..Parameters::default()
            };
            return Some(Method::named("Transverse_Mercator", &utm_zone));
        }
        // Writers differ on whether an origin is "natural", "false" or a "centre", so any is taken.
        let parameters = Parameters {
            latitude: self.number(&[3085, 3081, 3089]),
            longitude: self.number(&[3095, 3084, 3080, 3088]),
            first_parallel: self.number(&[3078]),
            second_parallel: self.number(&[3079]),
            scale: self.number(&[3092, 3093]),
            azimuth: self.number(&[3094]),
            skew: self.number(&[3096]),
            easting: self.number(&[3086, 3082, 3090]).map(|units| units * metres_per_unit),
            northing: self.number(&[3087, 3083, 3091]).map(|units| units * metres_per_unit),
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

/// The metres in the unit with this EPSG code.
fn unit_length(code: u16) -> Option<f64> {
    Some(match code {
        9001 => 1.0,
        9002 => VerticalUnit::Foot.metres(),
        9003 => VerticalUnit::UsSurveyFoot.metres(),
        9005 => 0.304_797_265_4,
        9036 => 1000.0,
        1025 => 0.001,
        1033 => 0.01,
        _ => return None,
    })
}
