use proj_core::ProjectionMethod;

use super::tree::{self, Node};
use crate::crs::base::{Base, inverse_or_zero};
use crate::crs::definition::{Definition, Kind};
use crate::crs::method::{Method, Parameters, key};
use crate::crs::{registry, supplement};

const PROJECTED: &[&str] = &["PROJCS", "PROJCRS", "PROJECTEDCRS"];
const GEOGRAPHIC: &[&str] =
    &["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"];
const LOCAL: &[&str] = &["LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"];
const VERTICAL: &[&str] = &["VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS"];
const WRAPPERS: &[&str] = &["COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"];
const UNITS: &[&str] = &["UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"];

/// The error completes "cannot be read:".
pub(in crate::crs) fn read(text: &str) -> Result<Definition, String> {
    let nodes = tree::parse(text)?;
    let node = [PROJECTED, GEOGRAPHIC, LOCAL].iter().find_map(|keywords| find(&nodes, keywords));
    let node = node.ok_or("it holds no projected or geographic system")?;
    let mut epsg = node.epsg();
    let mut kind = if node.is(PROJECTED) {
        projected(node)?
    } else if node.is(LOCAL) {
        Kind::Unplaced { reason: "it is a local one".to_owned(), metres_per_unit: unit(node)? }
    } else if node.child(&["CS"]).is_some_and(|axes| key(axes.name()) == "cartesian") {
        return Err("it is geocentric".to_owned());
    } else if node.child(&["DERIVINGCONVERSION"]).is_some() {
        return Err("its pole is rotated".to_owned());
    } else {
        let base = base(node)?;
        // ESRI's text carries no codes.
        epsg = epsg.or((key(node.name()) == "gcswgs1984").then_some(4326));
        Kind::Geographic { base, degrees_per_unit: angular_unit(node)? }
    };
    if let (Kind::Unplaced { .. }, Some(registered)) = (&kind, epsg.and_then(registry::system)) {
        kind = registered.kind;
    }
    let metres_per_height = find(&nodes, VERTICAL).or(node.child(VERTICAL)).map(unit).transpose()?.flatten();
    Ok(Definition { name: node.name().to_owned(), epsg, kind, metres_per_height })
}

/// Looks inside compound and bound systems too.
fn find<'a>(nodes: &'a [Node], keywords: &[&str]) -> Option<&'a Node> {
    nodes.iter().find_map(|node| match node {
        _ if node.is(keywords) => Some(node),
        _ if node.is(WRAPPERS) => find(&node.children, keywords),
        _ => None,
    })
}

/// The metres or radians in the unit of a node, or of its first axis.
fn unit(node: &Node) -> Result<Option<f64>, String> {
    node.child(UNITS).or_else(|| node.child(&["AXIS"])?.child(UNITS)).map(|unit| unit.number(1)).transpose()
}

/// The degrees in the unit of a geographic system.
fn angular_unit(node: &Node) -> Result<f64, String> {
    Ok(unit(node)?.map_or(1.0, in_degrees))
}

/// The degree is written with anything from 7 to 19 digits, and is meant exactly.
fn in_degrees(radians: f64) -> f64 {
    Some(radians.to_degrees()).filter(|degrees| (degrees - 1.0).abs() > 1e-5).unwrap_or(1.0)
}

fn base(node: &Node) -> Result<Base, String> {
    let datum = node.child(&["DATUM", "ENSEMBLE", "GEODETICDATUM", "TRF"]).ok_or("it has no datum")?;
    let ellipsoid = datum.child(&["SPHEROID", "ELLIPSOID"]).ok_or("it has no ellipsoid")?;
    // In version 1, GDAL and ArcGIS give the prime meridian in degrees, and others in the system's unit.
    let prime_meridian = match node.child(&["PRIMEM", "PRIMEMERIDIAN"]) {
        Some(meridian) => {
            let number = meridian.number(1)?;
            supplement::likeliest_meridian([number * angular_unit(meridian)?, number * angular_unit(node)?])
        }
        None => 0.0,
    };
    let registered = || registry::base(node.epsg()?)?.datum_epsg;
    Ok(Base {
        name: node.name().to_owned(),
        epsg: node.epsg(),
        datum_epsg: datum.epsg().or_else(registered).or_else(|| registry::datum_named(datum.name())),
        semi_major_axis: ellipsoid.number(1)? * unit(ellipsoid)?.unwrap_or(1.0),
        flattening: inverse_or_zero(ellipsoid.number(2)?),
        prime_meridian,
    })
}

fn projected(node: &Node) -> Result<Kind, String> {
    let geographic = node.child(GEOGRAPHIC).ok_or("it has no geographic system")?;
    let conversion = node.child(&["CONVERSION"]).unwrap_or(node);
    let name = conversion.child(&["PROJECTION", "METHOD"]).ok_or("it has no projection")?.name();
    let metres_per_unit = unit(node)?.unwrap_or(1.0);
    let parameters = parameters(conversion, angular_unit(geographic)?, metres_per_unit)?;
    let mut base = base(geographic)?;

    // Version 1 has no name for Web Mercator, and passes it off as the ordinary one.
    let title = key(node.name());
    let disguised = ["pseudomercator", "webmercator", "googlemapsglobalmercator"].iter().any(|web| title.contains(web))
        || node.child(&["EXTENSION"]).is_some_and(|extension| extension.value(1).contains("+nadgrids=@null"));
    let web = disguised && key(name).starts_with("mercator");
    let mut method = Method::named(if web { "Mercator_Auxiliary_Sphere" } else { name }, &parameters);
    match method {
        Ok(Method::Standard(ProjectionMethod::WebMercator)) => base = Base::wgs84(),
        Ok(Method::Standard(ProjectionMethod::KrovakNorthOrientated { .. })) if !runs_east(node) => {
            method = Err(format!("{name} with axes south and west"));
        }
        _ => {}
    }
    Ok(Kind::projected(base, method, metres_per_unit))
}

/// Whether Krovak's projection is in the form that GIS software uses, which ESRI marks with a turn of 90°.
fn runs_east(node: &Node) -> bool {
    let mut children = node.children.iter();
    // GDAL's version 1 leaves out the axes of the registered systems that run south and west.
    !matches!(node.epsg(), Some(2065 | 5513 | 8352))
        && !children.any(|child| match child.keyword.as_str() {
            "AXIS" => matches!(key(child.value(1)).as_str(), "south" | "west"),
            "PARAMETER" => key(child.name()) == "xyplanerotation" && child.number(1) != Ok(90.0),
            _ => false,
        })
}

fn parameters(conversion: &Node, degrees_per_unit: f64, metres_per_unit: f64) -> Result<Parameters, String> {
    let mut found = Parameters::default();
    for node in conversion.children.iter().filter(|child| child.is(&["PARAMETER"])) {
        let own_unit = unit(node)?;
        let degrees = own_unit.map_or(degrees_per_unit, in_degrees);
        let metres = own_unit.unwrap_or(metres_per_unit);
        let name = key(node.name());
        let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
        let (slot, factor) = match () {
            () if name.starts_with("scale") => (&mut found.scale, own_unit.unwrap_or(1.0)),
            () if has(&["easting"]) => (&mut found.easting, metres),
            () if has(&["northing"]) => (&mut found.northing, metres),
            () if has(&["parallel2", "2ndstandard"]) => (&mut found.second_parallel, degrees),
            () if has(&["parallel"]) => (&mut found.first_parallel, degrees),
            () if has(&["azimuth", "colatitude"]) => (&mut found.azimuth, degrees),
            () if has(&["rectified", "xyplanerotation"]) => (&mut found.skew, degrees),
            () if has(&["latitude"]) => (&mut found.latitude, degrees),
            () if has(&["longitude", "meridian"]) => (&mut found.longitude, degrees),
            () => continue,
        };
        *slot = Some(node.number(1)? * factor);
    }
    Ok(found)
}
