//! A grid as lines of x, y and value, in any order. Cells that have no line are no data.

use std::collections::HashSet;
use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::{key, quoted};

use super::ascii::number;
use super::{Band, Cells, Header, Window};
use crate::Grid;
use crate::input::Input;

/// A grid with more cells than this for each line is a cloud of points whose coordinates happen to be rounded.
const MAX_CELLS_PER_POINT: usize = 20;
/// How far, in cells, the rounding of a coordinate may take it from the centre of its cell.
const ROUNDING: f64 = 0.1;
/// How the names of the three columns start.
const NAMES: [&[&str]; 3] = [&["x", "lon", "east"], &["y", "lat", "north"], &["z", "alt", "height", "elev", "value"]];

/// The stored numbers, row by row.
struct Loaded {
    values: Vec<f32>,
    columns: usize,
}

/// The centres of the cells in one direction.
#[derive(Clone, Copy)]
struct Axis {
    least: f64,
    step: f64,
    count: usize,
}

/// Whether three lines in a row are of three numbers, or a line names the three columns.
pub(super) fn recognises(start: &[u8]) -> bool {
    let start = super::plain(start);
    let lines: Vec<_> = start.split(['\n', '\r']).filter(|line| !line.trim().is_empty()).collect();
    let is_point = |line: &&str| matches!(&fields(line)[..], three @ [_, _, _] if three.iter().all(is_number));
    let is_header = |line: &&str| named_columns(line).is_some_and(|[.., value]| value < fields(line).len());
    lines.windows(3).any(|lines| lines.iter().all(is_point)) || lines.iter().any(is_header)
}

pub(super) fn open(file: &Input) -> Result<(Header, Box<dyn Cells>), Error> {
    let (path, text) = (file.path(), file.text()?);
    let (mut distinct, mut count) = ([HashSet::new(), HashSet::new()], 0);
    for point in points(path, &text) {
        let (_, [x, y, _]) = point?;
        distinct[0].insert(x.to_bits());
        distinct[1].insert(y.to_bits());
        count += 1;
    }
    let scattered = || Error::invalid(path, "its points do not form a regular grid; make one of them with gdal_grid");
    let [across, down] = distinct.map(Axis::through);
    let (across, down) = across.zip(down).ok_or_else(scattered)?;
    if across.count.saturating_mul(down.count) > MAX_CELLS_PER_POINT * count {
        return Err(scattered());
    }

    let mut values = vec![f32::NAN; down.count * across.count];
    for point in points(path, &text) {
        let (line, [x, y, value]) = point?;
        let (column, up) = across.index(x).zip(down.index(y)).ok_or_else(|| scattered().at_line(line))?;
        let cell = &mut values[(down.count - 1 - up) * across.count + column];
        if !cell.is_nan() && *cell != value as f32 {
            return Err(Error::invalid(path, "gives a cell a second value; remove one of them").at_line(line));
        }
        *cell = value as f32;
    }
    let north = down.least + (down.count as f64 - 0.5) * down.step;
    let transform = [across.least - across.step / 2.0, across.step, 0.0, north, 0.0, -down.step];
    let grid = Grid::new((down.count, across.count)).and_then(|grid| grid.with_transform(transform));
    let header = Header::new(grid.map_err(|cause| Error::invalid(path, cause))?, vec![Band::plain(None)]);
    Ok((header, Box::new(Loaded { values, columns: across.count })))
}

/// A comma parts the fields, unless something else does.
fn fields(line: &str) -> Vec<&str> {
    let split = |comma: bool| {
        let parts = line.split(|letter| matches!(letter, ' ' | '\t' | ';' | '"') || (comma && letter == ','));
        parts.map(|part| part.trim_matches(',')).filter(|part| !part.is_empty()).collect::<Vec<_>>()
    };
    Some(split(false)).filter(|fields| fields.len() >= 3).unwrap_or_else(|| split(true))
}

fn is_number(field: &&str) -> bool {
    number(field.as_bytes()).is_some()
}

/// Each line's number, with its x, y and value. Lines before the first point are titles, or name the columns.
fn points<'a>(path: &'a Path, text: &'a str) -> impl Iterator<Item = Result<(u64, [f64; 3]), Error>> {
    let titles: Vec<_> = text.lines().take_while(|line| is_title(line)).collect();
    let columns = titles.iter().rev().find_map(|line| named_columns(line)).unwrap_or([0, 1, 2]);
    let lines = (1..).zip(text.lines()).skip(titles.len()).filter(|(_, line)| !is_comment(line));
    lines.map(|(number, line)| (number, fields(line))).filter(|(_, fields)| !fields.is_empty()).map(
        move |(line, fields)| match columns.map(|column| number(fields.get(column)?.as_bytes())) {
            [Some(x), Some(y), Some(value)] if x.is_finite() && y.is_finite() => Ok((line, [x, y, value])),
            _ => {
                let message =
                    format!("{} is not an x, a y and a value; mend the line, or remove it", quoted(&fields.join(" ")));
                Err(Error::invalid(path, message).at_line(line))
            }
        },
    )
}

/// A point that lacks one of its numbers must not pass for a title.
fn is_title(line: &str) -> bool {
    let fields = fields(line);
    is_comment(line) || 2 * fields.iter().filter(|field| is_number(field)).count() <= fields.len()
}

fn is_comment(line: &str) -> bool {
    let start = line.trim_start();
    // A spreadsheet's errors, such as #REF!, start as comments do.
    start.starts_with(['#', '/'])
        && !fields(start).first().is_some_and(|first| first.ends_with(['!', '?']) || *first == "#N/A")
}

fn named_columns(line: &str) -> Option<[usize; 3]> {
    let keys: Vec<_> = fields(line.trim_start_matches(['#', '/']))
        .into_iter()
        .filter(|field| !field.starts_with(['(', '[']))
        .map(key)
        .collect();
    let is_named = |key: &str, name: &str| key.strip_prefix(name).is_some_and(|rest| name.len() > 1 || rest.len() < 2);
    let [x, y, value] = NAMES.map(|names| keys.iter().position(|key| names.iter().any(|name| is_named(key, name))));
    // A title may mention x, y and z too.
    let (x, y) = x.zip(y).filter(|_| keys.len() <= 4)?;
    Some([x, y, value.unwrap_or(x.max(y) + 1)])
}

impl Axis {
    /// `None` if there is only one coordinate.
    fn through(coordinates: HashSet<u64>) -> Option<Self> {
        let mut sorted: Vec<_> = coordinates.into_iter().map(f64::from_bits).collect();
        sorted.sort_by(f64::total_cmp);
        let (least, span) = (*sorted.first()?, sorted.last()? - sorted.first()?);
        // Smaller gaps lie between two roundings of one coordinate.
        let noise = 0.01 * span / sorted.len() as f64;
        let mut gaps: Vec<_> = sorted.windows(2).map(|pair| pair[1] - pair[0]).filter(|&gap| gap > noise).collect();
        gaps.sort_by(f64::total_cmp);
        let usual = gaps.get(gaps.len() / 4)?;
        let steps: f64 = gaps.iter().map(|gap| (gap / usual).round()).sum();
        Some(Self { least, step: span / steps, count: (steps as usize).saturating_add(1) })
    }

    fn index(self, coordinate: f64) -> Option<usize> {
        let place = (coordinate - self.least) / self.step;
        ((place - place.round()).abs() <= ROUNDING).then(|| place.round() as usize).filter(|&index| index < self.count)
    }
}

impl Cells for Loaded {
    fn read(&self, _: &Path, band: &Band, window: &Window, values: &mut [f32]) -> Result<(), Error> {
        let decoder = band.decoder(true);
        let stored = window.rows.clone().flat_map(|row| &self.values[row * self.columns..][window.columns.clone()]);
        values.iter_mut().zip(stored).for_each(|(value, &stored)| *value = decoder(stored.into()));
        Ok(())
    }

    fn held_bytes(&self) -> usize {
        size_of_val(self.values.as_slice())
    }
}
