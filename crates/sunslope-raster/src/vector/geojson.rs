//! GeoJSON (RFC 7946), with the `crs` member of its 2008 form.

use std::collections::HashSet;
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;
use sunslope_files::Error;
use sunslope_files::json::{self, Members};
use sunslope_files::text::{parse_number, quoted};

use super::geometry::Ring;
use super::{Coordinates, DeclaredSystem, Feature, Geometry, Layer, Warning};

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

/// Behind a stray first line, JSON is still better reported as JSON.
pub(super) fn recognises(text: &str) -> bool {
    text.trim_start().starts_with('{') || text.contains(r#""FeatureCollection""#)
}

pub(super) fn parse(path: &Path, text: &str) -> Result<Layer, Error> {
    let damaged = |cause| Error::invalid(path, format!("is not valid JSON: {cause}; mend it, or export it again"));
    let root: Object<'_> = serde_json::from_str(text).map_err(damaged)?;
    let objects = root.features.as_deref().unwrap_or(std::slice::from_ref(&root));
    let columns = columns(objects);
    super::check_size(path, objects.len(), columns.len())?;
    let feature = |(object, number): (&Object<'_>, usize)| {
        let bare = if root.features.is_none() { text } else { "null" };
        let geometry = geometry(&json::exact(object.geometry.map_or(bare, RawValue::get)).map_err(damaged)?);
        let cells = columns.iter().map(|name| cell(object, name)).collect();
        Ok(Feature { number, geometry: geometry.unwrap_or(Geometry::Damaged).checked(), cells })
    };
    let features: Vec<_> = objects.iter().zip(1..).map(feature).collect::<Result<_, Error>>()?;

    let is_on_globe = |&[x, y]: &[f64; 2]| (-180.0..=360.0).contains(&x) && y.abs() <= 90.0;
    let (coordinates, doubts) = match declared_system(path, root.crs.as_ref().unwrap_or(&Value::Null))? {
        Some(system) => (Coordinates::Declared(system), Vec::new()),
        None if features.iter().all(|feature| feature.geometry.positions().all(is_on_globe)) => {
            (Coordinates::Degrees, Vec::new())
        }
        None => (Coordinates::Unstated, vec![Warning::NotDegrees]),
    };
    Ok(Layer { columns, features, coordinates, doubts })
}

/// `None` if its coordinates are not what its type calls for.
fn geometry(object: &Value) -> Option<Geometry> {
    fn each<T>(list: &Value, item: impl Fn(&Value) -> Option<T>) -> Option<Vec<T>> {
        list.as_array()?.iter().map(item).collect()
    }
    let position = |pair: &Value| Some([number(&pair[0])?, number(&pair[1])?]);
    let rings = |rings: &Value| -> Option<Vec<Ring>> { each(rings, |ring| each(ring, position)) };
    let coordinates = &object["coordinates"];
    Some(match object["type"].as_str() {
        Some("Point") => position(coordinates).map_or(Geometry::Empty, |only| Geometry::Points(vec![only])),
        Some("MultiPoint") => each(coordinates, position).map_or(Geometry::Empty, Geometry::Points),
        Some("Polygon") => Geometry::Polygons(vec![rings(coordinates)?]),
        Some("MultiPolygon") => Geometry::Polygons(each(coordinates, rings)?),
        Some("GeometryCollection") => each(&object["geometries"], geometry)?.into_iter().collect(),
        Some("Feature") | None => Geometry::Empty,
        Some(other) => Geometry::Other(format!("a {}", quoted(other))),
    })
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
