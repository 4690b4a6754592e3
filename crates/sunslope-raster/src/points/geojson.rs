//! Points in GeoJSON (RFC 7946), with the `crs` member of its 2008 form.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use sunslope_files::Error;
use sunslope_files::json::{self, Members};
use sunslope_files::text::{parse_number, quoted};

use super::attributes::{Attributes, Place};
use super::{DeclaredSystem, Location, PointFile, Warning};

/// A feature, a collection of them, or a bare geometry.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(borrow)]
    features: Option<Vec<Object<'a>>>,
    #[serde(borrow)]
    properties: Option<Members<'a>>,
    id: Option<&'a RawValue>,
    geometry: Option<&'a RawValue>,
    crs: Option<Value>,
}

pub(super) fn parse(path: &Path, text: &str) -> Result<PointFile, Error> {
    let damaged = |cause| Error::invalid(path, format!("is not valid JSON: {cause}; mend it, or export it again"));
    let root: Object<'_> = serde_json::from_str(text).map_err(damaged)?;
    let features = root.features.as_deref().unwrap_or(std::slice::from_ref(&root));
    let positions = features.iter().zip(1..).map(|(feature, number)| {
        let bare = if root.features.is_none() { text } else { "null" };
        positions(&json::exact(feature.geometry.map_or(bare, RawValue::get)).map_err(damaged)?)
            .map_err(|message| Place::Feature(number).error(path, message))
    });
    let positions: Vec<_> = positions.collect::<Result<_, _>>()?;

    let system = declared_system(path, root.crs.as_ref().unwrap_or(&Value::Null))?;
    let in_degrees = system.is_none() && positions.iter().flatten().all(|&[x, y]| Location::geographic(x, y).is_ok());
    let doubts = Vec::from_iter((system.is_none() && !in_degrees).then_some(Warning::NotDegrees));

    let columns = columns(features);
    super::check_size(path, features.len(), columns.len())?;
    let attributes = Attributes::find(path, &columns)?;
    let mut points = Vec::new();
    for ((feature, positions), number) in features.iter().zip(positions).zip(1..) {
        let cells: Arc<[String]> = columns.iter().map(|name| cell(feature, name)).collect();
        for [x, y] in positions {
            let location = Location::geographic(x, y).ok().filter(|_| in_degrees).unwrap_or(Location::Map { x, y });
            points.push(attributes.feature(number, location, cells.clone())?);
        }
    }
    Ok(PointFile::new(columns, points, system, doubts))
}

fn positions(geometry: &Value) -> Result<Vec<[f64; 2]>, String> {
    let coordinates = &geometry["coordinates"];
    let positions = match geometry["type"].as_str() {
        Some("Point") => std::slice::from_ref(coordinates),
        Some("MultiPoint") => coordinates.as_array().map_or(&[][..], Vec::as_slice),
        Some("Feature") | None => &[],
        Some(other) => return Err(format!("is a {}, not a point; export points, such as centroids", quoted(other))),
    };
    let pairs: Option<Vec<_>> =
        positions.iter().map(|position| Some([number(&position[0])?, number(&position[1])?])).collect();
    pairs
        .filter(|pairs| !pairs.is_empty())
        .ok_or_else(|| "has no coordinates; give it a point geometry, or remove it".to_owned())
}

/// Some exports quote their numbers.
fn number(value: &Value) -> Option<f64> {
    value.as_f64().or_else(|| parse_number(value.as_str()?))
}

/// `None` stands for GeoJSON's own longitude and latitude.
fn declared_system(path: &Path, crs: &Value) -> Result<Option<DeclaredSystem>, Error> {
    let name = match (&crs["properties"]["name"], &crs["properties"]["code"]) {
        _ if crs.is_null() => return Ok(None),
        (Value::String(name), _) => name.clone(),
        (_, Value::Number(code)) => format!("EPSG:{code}"),
        _ => {
            return Err(Error::invalid(
                path,
                "its crs member names no system; export it again in longitude and latitude",
            ));
        }
    };
    let is_default = matches!(name.rsplit([':', '/']).next(), Some("CRS84" | "4326"));
    Ok((!is_default).then_some(DeclaredSystem::Name(name)))
}

/// Every property in order of first appearance, after the features' own `id` if they have one.
fn columns(features: &[Object<'_>]) -> Vec<String> {
    let properties = features.iter().flat_map(|feature| &feature.properties).flat_map(|members| &members.0);
    let own_id = features.iter().any(|feature| feature.id.is_some() && feature.property("id").is_none());
    let mut seen = HashSet::new();
    let names = own_id.then_some("id").into_iter().chain(properties.map(|member| member.0.as_str()));
    names.filter(|&name| seen.insert(name)).map(str::to_owned).collect()
}

impl Object<'_> {
    fn property(&self, name: &str) -> Option<&RawValue> {
        self.properties.as_ref()?.get(name)
    }
}

fn cell(feature: &Object<'_>, name: &str) -> String {
    let Some(value) = feature.property(name).or(feature.id.filter(|_| name == "id")) else { return String::new() };
    match json::exact(value.get()) {
        Ok(Value::String(text)) => text,
        Ok(other) => other.to_string(),
        Err(_) => value.get().to_owned(),
    }
}
