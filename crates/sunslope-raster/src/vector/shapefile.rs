//! ESRI's shapefile, after the 1998 Technical Description.

use std::path::Path;
use std::sync::Arc;

use sunslope_files::Error;
use sunslope_files::binary::field;

use super::{Coordinates, DeclaredSystem, Feature, Geometry, Layer, Place, Warning, dbase};
use crate::crs::CoordinateSystem;
use crate::input::Input;

const FILE_CODE: u32 = 9994;
const HEADER_BYTES: usize = 100;
const DAMAGED: &str = "is damaged or cut short; copy or export the shapefile again";

pub(super) fn read(file: &Input) -> Result<Layer, Error> {
    let shapes = shapes(file.path(), &file.bytes()?)?;
    let text_beside = |extension| file.beside(extension).map(|other| Ok(other.text()?.trim().to_owned())).transpose();
    let (table, doubts) = match file.beside("dbf") {
        Some(dbf) => {
            let table = dbase::read(&dbf, text_beside("cpg")?.as_deref())?;
            if table.records.len() != shapes.len() {
                let counts = format!("has {} records for {} shapes", table.records.len(), shapes.len());
                return Err(Error::invalid(dbf.path(), format!("{counts}; export the shapefile again")));
            }
            (table, Vec::new())
        }
        None => {
            let records = vec![Some(Arc::from([])); shapes.len()];
            (dbase::Table { columns: Vec::new(), records }, vec![Warning::NoAttributes])
        }
    };
    let features = shapes.into_iter().zip(table.records).zip(1..);
    let features = features.filter_map(|((geometry, cells), number)| Some(Feature { number, geometry, cells: cells? }));
    let system = text_beside("prj")?.filter(|text| !matches!(CoordinateSystem::from_text(text), Ok(None)));
    let coordinates = system.map(DeclaredSystem::Wkt).map_or(Coordinates::Unstated, Coordinates::Declared);
    Ok(Layer { columns: table.columns, features: features.collect(), coordinates, doubts })
}

fn shapes(path: &Path, bytes: &[u8]) -> Result<Vec<Geometry>, Error> {
    if field(bytes, 0).map(u32::from_be_bytes) != Some(FILE_CODE) {
        return Err(Error::invalid(path, "is not a shapefile; give the .shp of a layer, GeoJSON or a GeoPackage"));
    }
    // Lengths are big-endian counts of 16-bit words.
    let length = |bytes, offset| (u32::from_be_bytes(field(bytes, offset)?) as usize).checked_mul(2);
    let mut rest =
        length(bytes, 24).and_then(|end| bytes.get(HEADER_BYTES..end)).ok_or_else(|| Error::invalid(path, DAMAGED))?;
    let mut shapes = Vec::new();
    while !rest.is_empty() {
        let record = length(rest, 4).and_then(|length| rest.get(8..)?.split_at_checked(length));
        let shape = record.and_then(|(content, later)| Some((shape(content)?, later)));
        let (shape, later) = shape.ok_or_else(|| Place::Feature(shapes.len() + 1).error(path, DAMAGED))?;
        shapes.push(shape.checked());
        rest = later;
    }
    Ok(shapes)
}

fn shape(content: &[u8]) -> Option<Geometry> {
    let integer = |offset| field(content, offset).map(|bytes| u32::from_le_bytes(bytes) as usize);
    let coordinate = |offset| field(content, offset).map(f64::from_le_bytes);
    let positions = |start: usize, among: std::ops::Range<usize>| -> Option<Vec<_>> {
        among.map(|index| Some([coordinate(start + 16 * index)?, coordinate(start + 16 * index + 8)?])).collect()
    };
    // Each kind has a plain, a Z and an M form, which all start alike.
    Some(match integer(0)? {
        0 => Geometry::Empty,
        1 | 11 | 21 => Geometry::Points(positions(4, 0..1)?),
        8 | 18 | 28 => Geometry::Points(positions(40, 0..integer(36)?)?),
        5 | 15 | 25 => {
            let parts = integer(36)?;
            let firsts =
                (0..parts).map(|part| integer(44 + 4 * part)).chain([integer(40)]).collect::<Option<Vec<_>>>()?;
            let rings = firsts.windows(2).map(|ring| positions(44 + 4 * parts, ring[0]..ring[1]));
            Geometry::Polygons(vec![firsts.is_sorted().then(|| rings.collect::<Option<_>>())??])
        }
        3 | 13 | 23 => Geometry::Other("a line".to_owned()),
        _ => Geometry::Other("a solid".to_owned()),
    })
}
