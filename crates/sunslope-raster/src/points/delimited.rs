//! Points in a table with a pair of coordinate columns.

use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{Table, quoted};

use super::attributes::Attributes;
use super::{Location, PointFile, Warning};
use crate::vector::{Place, check_size};

type Locate = fn(f64, f64) -> Result<Location, String>;

/// In order of preference. Map coordinates in a wrong system miss the raster and are noticed; rounded degrees are not.
const PAIRS: [([&[&str]; 2], Locate); 3] = [
    (
        [
            &[
                "x",
                "xm",
                "easting",
                "eastingm",
                "east",
                "pointx",
                "xcoord",
                "xcoordinate",
                "utmx",
                "utme",
                "utmeasting",
            ],
            &[
                "y",
                "ym",
                "northing",
                "northingm",
                "north",
                "pointy",
                "ycoord",
                "ycoordinate",
                "utmy",
                "utmn",
                "utmnorthing",
            ],
        ],
        |x, y| Ok(Location::Map { x, y }),
    ),
    (
        [
            &["longitude", "lon", "long", "lng", "longitudedeg", "londeg", "londd", "longdd", "decimallongitude"],
            &["latitude", "lat", "latitudedeg", "latdeg", "latdd", "decimallatitude"],
        ],
        |longitude, latitude| {
            Location::geographic(longitude, latitude)
                .map_err(|cause| format!("{cause}; swap the columns, or name map coordinates x and y"))
        },
    ),
    ([&["row"], &["column", "col"]], cell),
];

fn cell(row: f64, column: f64) -> Result<Location, String> {
    match [row, column].into_iter().find(|index| index.fract() != 0.0 || !(0.0..=u32::MAX.into()).contains(index)) {
        Some(index) => Err(format!("{index} is not a row or column; count them in whole numbers from 0")),
        None => Ok(Location::Cell { row: row as usize, column: column as usize }),
    }
}

pub(super) fn parse(path: &Path, text: &str) -> Result<PointFile, Error> {
    let has_pair = |keys: &[String]| {
        PAIRS.iter().any(|(pair, _)| pair.iter().all(|names| keys.iter().any(|key| names.contains(&key.as_str()))))
    };
    let no_header = || Error::invalid(path, "has no coordinate columns; add a header with x,y or lon,lat or row,col");
    let table = Table::find(path, text, has_pair)?.ok_or_else(no_header)?;
    let mut pairs = Vec::new();
    for ([first, second], locate) in PAIRS {
        if let (Some(first), Some(second)) = (table.column(first)?, table.column(second)?) {
            pairs.push(([first, second], locate));
        }
    }
    let &(pair, locate) = pairs.first().ok_or_else(no_header)?;
    let columns = table.header();
    let names = |pair: [usize; 2]| pair.map(|column| quoted(&columns[column])).join(" and ");
    let used = pair.map(|column| columns[column].clone());
    let unused = |(other, _): &([usize; 2], _)| Warning::UnusedCoordinates {
        used: used.clone(),
        unused: other.map(|column| columns[column].clone()),
    };

    let attributes = Attributes::find(path, columns)?;
    let points = table.rows().iter().map(|row| {
        let place = Place::Line(row.line());
        let (Some(first), Some(second)) = (table.number(row, pair[0])?, table.number(row, pair[1])?) else {
            return Err(
                place.error(path, format!("a point needs both {}; fill them in, or remove the row", names(pair)))
            );
        };
        let location = locate(first, second).map_err(|message| place.error(path, message))?;
        let cells = (0..columns.len()).map(|column| row.cell(column).to_owned()).collect();
        attributes.point(place, location, cells, |column| table.number(row, column))
    });
    check_size(path, table.rows().len(), columns.len())?;
    Ok(PointFile::new(
        columns.to_vec(),
        points.collect::<Result<_, _>>()?,
        None,
        pairs[1..].iter().map(unused).collect(),
    ))
}
