//! Points in an ESRI shapefile, after the 1998 Technical Description.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use sunslope_files::binary::{self, field};
use sunslope_files::{Error, text};

use super::attributes::{Attributes, Place};
use super::{DeclaredSystem, Location, PointFile, Warning, dbase};

const FILE_CODE: u32 = 9994;
const HEADER_BYTES: usize = 100;
const DAMAGED: &str = "is damaged or cut short; copy or export the shapefile again";

pub(super) fn read(path: &Path) -> Result<PointFile, Error> {
    let shapes = shapes(path, &binary::read(path)?)?;
    let mut doubts = Vec::new();
    let (columns, records) = match beside(path, "dbf") {
        Some(table) => {
            let code_page = sidecar_text(path, "cpg")?;
            let dbase::Table { columns, records } = dbase::read(&table, code_page.as_deref())?;
            if records.len() != shapes.len() {
                let message =
                    format!("has {} records for {} shapes; export the shapefile again", records.len(), shapes.len());
                return Err(Error::invalid(&table, message));
            }
            (columns, records)
        }
        None => {
            doubts.push(Warning::NoAttributes);
            (Vec::new(), vec![Some(Arc::from([])); shapes.len()])
        }
    };

    let attributes = Attributes::find(path, &columns)?;
    let mut points = Vec::new();
    for ((positions, record), number) in shapes.into_iter().zip(records).zip(1..) {
        let Some(cells) = record else { continue };
        if positions.is_empty() || positions.as_flattened().iter().any(|value| !value.is_finite()) {
            return Err(Place::Feature(number).error(path, "has no coordinates; give it a point, or remove it"));
        }
        for [x, y] in positions {
            points.push(attributes.feature(number, Location::Map { x, y }, cells.clone())?);
        }
    }
    Ok(PointFile::new(columns, points, sidecar_text(path, "prj")?.map(DeclaredSystem::Wkt), doubts))
}

/// The file of the same name with another extension, unless it is absent or empty.
fn beside(path: &Path, extension: &str) -> Option<PathBuf> {
    let names = [extension.to_owned(), extension.to_uppercase()].map(|extension| path.with_extension(extension));
    names.into_iter().find(|name| name.metadata().is_ok_and(|file| file.len() > 0))
}

fn sidecar_text(path: &Path, extension: &str) -> Result<Option<String>, Error> {
    beside(path, extension).map(|name| Ok(text::read(&name)?.trim().to_owned())).transpose()
}

/// The positions of each record; a null shape has none.
fn shapes(path: &Path, bytes: &[u8]) -> Result<Vec<Vec<[f64; 2]>>, Error> {
    if field(bytes, 0).map(u32::from_be_bytes) != Some(FILE_CODE) {
        return Err(Error::invalid(path, "is not a shapefile; give the .shp of a point layer, or CSV or GeoJSON"));
    }
    // Lengths are big-endian counts of 16-bit words.
    let length = |bytes, offset| (u32::from_be_bytes(field(bytes, offset)?) as usize).checked_mul(2);
    let mut rest =
        length(bytes, 24).and_then(|end| bytes.get(HEADER_BYTES..end)).ok_or_else(|| Error::invalid(path, DAMAGED))?;
    let mut shapes = Vec::new();
    while !rest.is_empty() {
        let refused = |message| Place::Feature(shapes.len() + 1).error(path, message);
        let record = length(rest, 4).and_then(|length| rest.get(8..)?.split_at_checked(length));
        let (content, later) = record.ok_or_else(|| refused(DAMAGED))?;
        shapes.push(positions(content).map_err(refused)?);
        rest = later;
    }
    Ok(shapes)
}

fn positions(content: &[u8]) -> Result<Vec<[f64; 2]>, &'static str> {
    let integer = |offset| field(content, offset).map(u32::from_le_bytes).ok_or(DAMAGED);
    // Each kind has a plain, a Z and an M form, which all start alike.
    let (start, count) = match integer(0)? {
        0 => (4, 0),
        1 | 11 | 21 => (4, 1),
        8 | 18 | 28 => (40, integer(36)? as usize),
        _ => return Err("is a line or a polygon, not a point; export points, such as centroids"),
    };
    let coordinate = |index: usize| field(content, start + 8 * index).map(f64::from_le_bytes).ok_or(DAMAGED);
    (0..count).map(|point| Ok([coordinate(2 * point)?, coordinate(2 * point + 1)?])).collect()
}
