//! Arc/Info's lines of keyword and value, which ArcGIS still writes beside ASCII grids.

use super::base::Base;
use super::definition::{Definition, Kind};
use super::method::{Method, Parameters};
use super::{VerticalUnit, registry};

/// The names of a datum, with the code of its geographic system and the code that its UTM zone 0 would have.
const DATUMS: [(&[&str], u32, Option<u32>); 7] = [
    (&["WGS84", "WGE"], 4326, Some(32600)),
    (&["NAD83", "NAR_C"], 4269, Some(26900)),
    (&["NAD27", "NAS_C"], 4267, Some(26700)),
    (&["WGS72", "WGC"], 4322, None),
    (&["ED50", "EUR", "EUR_M"], 4230, None),
    (&["ETRF89", "ETRS89"], 4258, None),
    (&["GDA94"], 4283, None),
];
/// The names of an ellipsoid, with its code.
const SPHEROIDS: [(&[&str], u32); 9] = [
    (&["WGS84"], 7030),
    (&["GRS80", "GRS1980"], 7019),
    (&["CLARKE1866"], 7008),
    (&["CLARKE1880"], 7034),
    (&["INT1909", "INTERNATIONAL1909"], 7022),
    (&["BESSEL"], 7004),
    (&["AIRY"], 7001),
    (&["KRASOVSKY", "KRASSOVSKY", "KRASSOWSKY"], 7024),
    (&["AUSTRALIAN", "AUSTRALIAN_NATIONAL"], 7003),
];

/// The text, in capitals.
struct Keywords<'a>(&'a str);

pub(super) fn read(text: &str) -> Option<Definition> {
    let upper = text.to_ascii_uppercase();
    let keywords = Keywords(&upper);
    (upper.split_whitespace().next()? == "PROJECTION").then(|| {
        let name = keywords.value("PROJECTION").unwrap_or("unknown").to_owned();
        let unregistered = || {
            let unplaced = |reason| Kind::Unplaced { reason, metres_per_unit: keywords.length("UNITS") };
            Definition { name, epsg: None, kind: keywords.kind().unwrap_or_else(unplaced), metres_per_height: None }
        };
        let definition = keywords.code().and_then(registry::system).unwrap_or_else(unregistered);
        Definition { metres_per_height: keywords.length("ZUNITS"), ..definition }
    })
}

impl Keywords<'_> {
    fn value(&self, keyword: &str) -> Option<&str> {
        self.0.lines().find_map(|line| {
            let mut words = line.split_whitespace();
            (words.next()? == keyword).then(|| words.next())?
        })
    }

    /// Arc/Info's foot is the US survey foot, and a number says how many of the unit make a metre.
    fn length(&self, keyword: &str) -> Option<f64> {
        match self.value(keyword)? {
            "METERS" => Some(1.0),
            "FEET" => Some(VerticalUnit::UsSurveyFoot.metres()),
            other => other.parse().ok().filter(|count| *count > 0.0).map(f64::recip),
        }
    }

    fn shift(&self, keyword: &str) -> f64 {
        self.value(keyword).and_then(|shift| shift.parse().ok()).unwrap_or(0.0)
    }

    /// With no datum, North America's ellipsoids stand for its datums.
    fn datum(&self) -> Option<(u32, Option<u32>)> {
        let name = self.value("DATUM").unwrap_or(match self.value("SPHEROID") {
            Some("WGS84") | None => "WGS84",
            Some("GRS80" | "GRS1980") => "NAD83",
            Some("CLARKE1866") => "NAD27",
            Some(other) => other,
        });
        DATUMS.iter().find(|(names, ..)| names.contains(&name)).map(|&(_, geographic, utm)| (geographic, utm))
    }

    /// Negative in the south.
    fn zone(&self) -> Option<i32> {
        let zone = self.value("ZONE")?.parse().ok().filter(|zone: &i32| (1..=60).contains(&zone.unsigned_abs()))?;
        Some(if self.shift("YSHIFT") == 1e7 { -zone.abs() } else { zone })
    }

    fn code(&self) -> Option<u32> {
        let (geographic, utm) = self.datum()?;
        match (self.value("PROJECTION")?, self.value("UNITS"), self.zone()) {
            _ if self.is_shifted() => None,
            ("GEOGRAPHIC", Some("DD") | None, _) => Some(geographic),
            ("UTM", Some("METERS") | None, Some(zone @ ..0)) => utm.map(|_| 32700 + zone.unsigned_abs()),
            ("UTM", Some("METERS") | None, Some(zone)) if geographic == 4326 || zone <= 22 => {
                Some(utm? + zone.unsigned_abs())
            }
            _ => None,
        }
    }

    /// By more than makes a zone a southern one.
    fn is_shifted(&self) -> bool {
        let south = if self.value("PROJECTION") == Some("UTM") { 1e7 } else { 0.0 };
        self.shift("XSHIFT") != 0.0 || ![0.0, south].contains(&self.shift("YSHIFT"))
    }

    /// The error completes "cannot be used, as".
    fn kind(&self) -> Result<Kind, String> {
        let unknown = |keyword: &str| {
            format!("its {} ({}) is not supported", keyword.to_lowercase(), self.value(keyword).unwrap_or("none"))
        };
        let base =
            self.base().ok_or_else(|| unknown(if self.value("DATUM").is_some() { "DATUM" } else { "SPHEROID" }))?;
        if self.is_shifted() {
            return Err("it has an Xshift or a Yshift".to_owned());
        }
        let unit = match (self.value("PROJECTION"), self.value("UNITS")) {
            (Some("GEOGRAPHIC"), Some("DD") | None) => return Ok(Kind::Geographic { base, degrees_per_unit: 1.0 }),
            (Some("GEOGRAPHIC"), Some("DS")) => return Ok(Kind::Geographic { base, degrees_per_unit: 1.0 / 3600.0 }),
            (_, None) => 1.0,
            _ => self.length("UNITS").ok_or_else(|| unknown("UNITS"))?,
        };
        Ok(Kind::projected(base, self.method().ok_or_else(|| unknown("PROJECTION"))?, unit))
    }

    fn base(&self) -> Option<Base> {
        self.datum().and_then(|(geographic, _)| registry::base(geographic)).or_else(|| {
            let name = self.value("SPHEROID")?;
            registry::base_on_ellipsoid(SPHEROIDS.iter().find(|(names, _)| names.contains(&name))?.1)
        })
    }

    fn method(&self) -> Option<Result<Method, String>> {
        let numbers: Vec<_> =
            self.0.split_once("PARAMETERS")?.1.lines().skip(1).filter_map(parameter).map(Some).collect();
        let none = Parameters::default();
        let (name, parameters) = match (self.value("PROJECTION")?, &numbers[..]) {
            ("UTM", _) => {
                let zone = self.zone()?;
                return registry::projection(if zone < 0 { 16100 } else { 16000 } + zone.unsigned_abs());
            }
            (
                cone @ ("ALBERS" | "LAMBERT"),
                &[first_parallel, second_parallel, longitude, latitude, easting, northing],
            ) => (
                if cone == "ALBERS" { "Albers" } else { "Lambert_Conformal_Conic" },
                Parameters { latitude, longitude, first_parallel, second_parallel, easting, northing, ..none },
            ),
            ("TRANSVERSE", &[scale, longitude, latitude, easting, northing]) => {
                ("Transverse_Mercator", Parameters { latitude, longitude, scale, easting, northing, ..none })
            }
            _ => return None,
        };
        Some(Method::named(name, &parameters))
    }
}

/// A line with one number, or with degrees, minutes and seconds, and then a comment.
fn parameter(line: &str) -> Option<f64> {
    let words = line.split("/*").next()?.split_whitespace();
    match words.map(|word| word.parse().ok()).collect::<Option<Vec<f64>>>()?[..] {
        [number] => Some(number),
        [degrees, minutes, seconds] => Some((degrees.abs() + minutes / 60.0 + seconds / 3600.0).copysign(degrees)),
        _ => None,
    }
}
