//! The `.prj` file beside a raster or a shapefile.

use std::path::Path;

use sunslope_files::{Error, text};

use super::{CoordinateSystem, Source, VerticalUnit, registry};

/// What ArcGIS writes for an unknown system.
const ESRI_UNKNOWN: &str = "{B286C06B-0879-11D2-AACA-00C04FA33C20}";

impl CoordinateSystem {
    /// The system in a `.prj` file: well-known text, `EPSG:CODE`, or Arc/Info's keywords for UTM or degrees.
    /// `None` if the file is empty or says that the system is unknown.
    ///
    /// # Errors
    /// If the file is missing or holds none of these.
    pub fn from_prj(path: impl AsRef<Path>) -> Result<Option<Self>, Error> {
        let path = path.as_ref();
        if path.metadata().is_ok_and(|found| found.is_file() && found.len() <= 2) {
            return Ok(None);
        }
        let content = text::read(path)?;
        let content = content.trim();
        if content == ESRI_UNKNOWN {
            return Ok(None);
        }
        let upper = content.to_ascii_uppercase();
        let system = if let Some(code) = upper.strip_prefix("EPSG:").and_then(|code| code.trim().parse().ok()) {
            Self::from_epsg(code)
        } else if upper.split_whitespace().next() == Some("PROJECTION") {
            Ok(from_keywords(&upper))
        } else {
            Self::from_wkt(content)
        };
        system.map(Some).map_err(|cause| Error::invalid(path, cause))
    }
}

/// Arc/Info's lines of keyword and value, which ArcGIS still writes beside ASCII grids.
fn from_keywords(content: &str) -> CoordinateSystem {
    let value = |keyword: &str| {
        content.lines().find_map(|line| {
            let mut words = line.split_whitespace();
            (words.next()? == keyword).then(|| words.next())?
        })
    };
    // The geographic system's code, and the code that UTM zone 0 would have.
    let datum = match value("DATUM").or(value("SPHEROID")) {
        Some("WGS84") | None => Some((4326, 32600)),
        Some("NAD83" | "GRS80" | "GRS1980") => Some((4269, 26900)),
        Some("NAD27" | "CLARKE1866") => Some((4267, 26700)),
        _ => None,
    };
    let zone = value("ZONE").and_then(|zone| zone.parse::<i32>().ok());
    let shifted = value("YSHIFT").and_then(|shift| shift.parse().ok()) == Some(1e7);
    let code = datum.and_then(|(geographic, utm)| match (value("PROJECTION")?, value("UNITS"), zone) {
        ("GEOGRAPHIC", Some("DD") | None, _) => Some(geographic),
        ("UTM", Some("METERS") | None, Some(zone @ -60..=60)) if zone < 0 || shifted => {
            Some(32700 + zone.unsigned_abs())
        }
        ("UTM", Some("METERS") | None, Some(zone @ 1..=60)) if geographic == 4326 || zone <= 22 => {
            Some(utm + zone.unsigned_abs())
        }
        _ => None,
    });
    // Arc/Info's foot is the US survey foot.
    let unit = |keyword| match value(keyword)? {
        "METERS" => Some(VerticalUnit::Metre),
        "FEET" => Some(VerticalUnit::UsSurveyFoot),
        _ => None,
    };
    let mut definition = code.and_then(registry::system).unwrap_or_else(|| super::Definition {
        name: value("PROJECTION").unwrap_or("unknown").to_owned(),
        epsg: None,
        kind: super::Kind::Unplaced {
            reason: "Arc/Info's keywords are understood only for UTM and degrees on WGS 84, NAD83 and NAD27".to_owned(),
            metres_per_unit: unit("UNITS").map(VerticalUnit::metres),
        },
        vertical_unit: None,
    });
    definition.vertical_unit = unit("ZUNITS");
    CoordinateSystem::new(definition, Source::Code)
}
