//! The skyline of one place, as it was surveyed or as PVGIS gives it.

use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{self, Row, Table, key, parse_number, quoted};
use sunslope_geometry::{Angle, Azimuth, Latitude, Longitude};
use sunslope_hourly::Horizon;

/// Far more than any survey has.
const MAX_POINTS: usize = 100_000;
/// Fewer cannot describe a skyline, and are more likely the wrong file.
const MIN_POINTS: usize = 3;
const AZIMUTHS: [&str; 6] = ["azimuth", "az", "azi", "azim", "bearing", "direction"];
const ANGLES: [&str; 10] = [
    "horizon",
    "horizonangle",
    "horizonelevation",
    "elevationangle",
    "angle",
    "inclination",
    "elevation",
    "elev",
    "altitude",
    "height",
];
const COMPASS: [&str; 16] =
    ["n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw"];

/// A file's skyline.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Profile {
    /// The skyline.
    pub horizon: Horizon,
    /// The place that the file says it is of.
    pub place: Option<(Latitude, Longitude)>,
}

/// In degrees, clockwise from north and above the level.
struct Point {
    azimuth: f64,
    angle: f64,
    line: Option<u64>,
}

/// Reads a skyline in degrees, which is one of these:
///
/// - a table with the columns `azimuth` (clockwise from true north, or a compass point) and `horizon`, or two columns
///   of them with no header;
/// - PVGIS's horizon as CSV or JSON, whose `A` counts from the south;
/// - one angle on each line, or all on one, for evenly spaced directions clockwise from north.
///
/// # Errors
/// If the file cannot be read, is none of these, has under 3 or over 100,000 points, or leaves open where its azimuths
/// begin or what their unit is.
pub fn read(path: impl AsRef<Path>) -> Result<Profile, Error> {
    let path = path.as_ref();
    let text = text::read(path)?;
    let (points, place) =
        if text.trim_start().starts_with('{') { of_json(path, &text)? } else { of_text(path, &text)? };
    let place =
        place.and_then(|[north, east]| Latitude::from_degrees(north).ok().zip(Longitude::from_degrees(east).ok()));
    Ok(Profile { horizon: horizon(path, &points)?, place })
}

/// The points, and any latitude and longitude.
type Content = (Vec<Point>, Option<[f64; 2]>);

fn of_json(path: &Path, text: &str) -> Result<Content, Error> {
    let refuse = |problem: &str| Error::invalid(path, format!("{problem}; give PVGIS's horizon file, or a table"));
    let json: serde_json::Value =
        serde_json::from_str(text).map_err(|cause| refuse(&format!("is damaged JSON ({cause})")))?;
    let point = |entry: &serde_json::Value| Some(from_south(entry["A"].as_f64()?, entry["H_hor"].as_f64()?, None));
    let points = json["outputs"]["horizon_profile"].as_array().and_then(|entries| entries.iter().map(point).collect());
    let location = &json["inputs"]["location"];
    let place = location["latitude"].as_f64().zip(location["longitude"].as_f64()).map(Into::into);
    Ok((points.ok_or_else(|| refuse("has no horizon_profile with A and H_hor"))?, place))
}

fn from_south(azimuth: f64, angle: f64, line: Option<u64>) -> Point {
    Point { azimuth: azimuth + 180.0, angle, line }
}

fn of_text(path: &Path, text: &str) -> Result<Content, Error> {
    if let Some(table) = Table::find(path, text, |keys| keys.iter().any(|key| key == "hhor"))? {
        return of_pvgis(&table);
    }
    let is_header = |keys: &[String]| keys.len() > 1 && position(keys, &AZIMUTHS).is_some();
    let points = match Table::find(path, text, is_header)? {
        Some(table) => of_named_columns(&table)?,
        None => of_bare_numbers(path, text)?,
    };
    let greatest = points.iter().map(|point| point.azimuth).fold(0.0, f64::max);
    if let Some(point) = points.iter().find(|point| point.azimuth < 0.0) {
        let message = "has negative azimuths, so they may count from the south; if they do, name the columns A and H_hor, \
                       and otherwise give them from 0 to 360";
        return Err(placed(Error::ambiguous(path, message), point));
    }
    if points.len() >= MIN_POINTS && greatest < 7.0 {
        return Err(Error::ambiguous(path, "has no azimuth above 7, so it is probably in radians; give degrees"));
    }
    Ok((points, None))
}

/// Where the first of `names` is, with or without a unit of degrees after it.
fn position(keys: &[String], names: &[&str]) -> Option<usize> {
    let is_named =
        |key: &str, name| key.strip_prefix(name).is_some_and(|unit| ["", "deg", "degree", "degrees"].contains(&unit));
    names.iter().find_map(|name| keys.iter().position(|key| is_named(key, name)))
}

fn of_pvgis(table: &Table) -> Result<Content, Error> {
    // Its cells are two tabs apart, and a legend follows them.
    let columns = table.column(&["A"])?.zip(table.column(&["H_hor"])?);
    let (azimuth, angle) =
        columns.ok_or_else(|| Error::invalid(table.path(), "has H_hor but no A; give PVGIS's whole table"))?;
    let rows = table
        .rows()
        .iter()
        .take_while(|row| !row.cells().any(|cell| cell.starts_with("A:")))
        .filter(|row| row.figures() > 0);
    let point = |row| Ok(from_south(number(table, row, azimuth)?, number(table, row, angle)?, Some(row.line())));
    let stated = |name: &str| {
        let (_, value) = table.preamble().lines().find(|line| line.contains(name))?.split_once(':')?;
        parse_number(value.trim_matches(|letter: char| !letter.is_ascii_digit() && letter != '-'))
    };
    Ok((rows.map(point).collect::<Result<_, Error>>()?, stated("Latitude").zip(stated("Longitude")).map(Into::into)))
}

fn of_named_columns(table: &Table) -> Result<Vec<Point>, Error> {
    let keys: Vec<_> = table.header().iter().map(|name| key(name)).collect();
    let Some((azimuth, angle)) = position(&keys, &AZIMUTHS).zip(position(&keys, &ANGLES)) else {
        let message = if keys.iter().any(|key| key == "horizonheight") {
            "may be GRASS r.horizon's, whose azimuths run anticlockwise from the east; give degrees clockwise from north, \
             and name the second column horizon"
        } else {
            "has no column of the horizon's angles; name it horizon, and give degrees above the level"
        };
        return Err(Error::ambiguous(table.path(), message).at_line(table.header_line()));
    };
    points_of(table, azimuth, angle)
}

fn points_of(table: &Table, azimuth: usize, angle: usize) -> Result<Vec<Point>, Error> {
    let point = |row: &Row| {
        let compass = COMPASS.iter().position(|name| name.eq_ignore_ascii_case(row.cell(azimuth)));
        let azimuth = compass.map_or_else(|| number(table, row, azimuth), |index| Ok(22.5 * index as f64))?;
        Ok(Point { azimuth, angle: number(table, row, angle)?, line: Some(row.line()) })
    };
    let is_units = |row: &&Row| !row.cells().any(|cell| cell.contains(|letter: char| letter.is_ascii_digit()));
    table.rows().iter().skip_while(is_units).map(point).collect()
}

fn number(table: &Table, row: &Row, column: usize) -> Result<f64, Error> {
    table.number_in(row.cell(column).trim_end_matches('°'), row, column)?.ok_or_else(|| {
        let message = format!("has no value under {}; fill it in, or remove the row", quoted(&table.header()[column]));
        Error::invalid(table.path(), message).at_line(row.line())
    })
}

fn of_bare_numbers(path: &Path, text: &str) -> Result<Vec<Point>, Error> {
    let lines: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')).collect();
    let cells = match lines[..] {
        [line] => line.split([',', ';', ' ', '\t']).filter(|cell| !cell.is_empty()).collect(),
        _ => lines,
    };
    // "10,5" may be one angle or a point, but in a table of points the first numbers rise beyond any angle.
    let passes_90 = |cell: &&str| cell.split(',').next().and_then(parse_number).is_some_and(|first| first > 90.0);
    let angles: Option<Vec<_>> = cells.iter().map(|cell| parse_number(cell)).collect();
    if let Some(angles) = angles.filter(|_| !cells.iter().any(|cell| cell.contains(',') && passes_90(cell))) {
        let spacing = 360.0 / angles.len() as f64;
        return Ok((0..)
            .zip(angles)
            .map(|(index, angle)| Point { azimuth: spacing * f64::from(index), angle, line: None })
            .collect());
    }
    if !cells
        .first()
        .is_some_and(|first| first.trim_start_matches(['"', '-']).starts_with(|letter: char| letter.is_ascii_digit()))
    {
        return Err(Error::invalid(
            path,
            "has no horizon; give the columns azimuth and horizon, in degrees, or PVGIS's file",
        ));
    }
    points_of(&Table::headless(path, text, 1, vec!["azimuth".to_owned(), "horizon".to_owned()])?, 0, 1)
}

fn horizon(path: &Path, points: &[Point]) -> Result<Horizon, Error> {
    if !(MIN_POINTS..=MAX_POINTS).contains(&points.len()) {
        let message = format!("has {} points; give a horizon of {MIN_POINTS} to {MAX_POINTS}", points.len());
        return Err(Error::invalid(path, message));
    }
    let checked = |point: &Point| {
        let refuse =
            |cause: &dyn std::fmt::Display| placed(Error::invalid(path, format!("{cause}; give degrees")), point);
        let pair =
            (Azimuth::from_degrees(point.azimuth).map_err(|cause| refuse(&cause))?, Angle::from_degrees(point.angle));
        Horizon::new([pair]).map(|_| pair).map_err(|cause| refuse(&cause))
    };
    let pairs = points.iter().map(checked).collect::<Result<Vec<_>, _>>()?;
    Horizon::new(pairs).map_err(|cause| Error::invalid(path, cause))
}

fn placed(error: Error, point: &Point) -> Error {
    point.line.into_iter().fold(error, Error::at_line)
}
