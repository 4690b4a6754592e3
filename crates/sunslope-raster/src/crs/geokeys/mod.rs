//! GeoTIFF's key directory (OGC 19-008r4).

mod system;

use std::collections::BTreeMap;

use super::definition::{Definition, Kind};

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const CITATION: u16 = 1026;
const GEOGRAPHIC_TYPE: u16 = 2048;
const GEOGRAPHIC_CITATION: u16 = 2049;
const PROJECTED_TYPE: u16 = 3072;
const PROJECTED_CITATION: u16 = 3073;

const PROJECTED: u16 = 1;
const GEOGRAPHIC: u16 = 2;
const USER_DEFINED: u16 = 32767;
const PIXEL_IS_AREA: u16 = 1;
const PIXEL_IS_POINT: u16 = 2;
/// What comes before well-known text in a citation. GDAL and ArcGIS both read and write it.
const ESRI_PREFIX: &str = "ESRI PE String = ";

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
}
