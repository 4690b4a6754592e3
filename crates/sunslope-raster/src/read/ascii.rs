//! ESRI ASCII grids. Opening checks every value and notes where each row starts; windows are parsed on demand.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use sunslope_files::Error;
use sunslope_files::text::{self, quoted};
use tiff_reader::source::{BytesSource, SharedSource};

use super::ascii_words::{Separators, Words};
use super::{Band, Cells, Header, Window, plain};
use crate::Grid;
use crate::input::Input;

/// The header's keywords without their underscores, each with the spelling that it stands for.
const KEYWORDS: [(&str, &str); 17] = [
    ("ncols", "ncols"),
    ("nrows", "nrows"),
    ("xllcorner", "xllcorner"),
    ("yllcorner", "yllcorner"),
    ("xllcenter", "xllcenter"),
    ("yllcenter", "yllcenter"),
    ("xllcentre", "xllcenter"),
    ("yllcentre", "yllcenter"),
    ("cellsize", "cellsize"),
    ("dx", "dx"),
    ("dy", "dy"),
    ("xcellsize", "dx"),
    ("ycellsize", "dy"),
    ("xdim", "dx"),
    ("ydim", "dy"),
    ("nodatavalue", "NODATA_value"),
    ("nodata", "NODATA_value"),
];
/// What R, C runtimes, GRASS and spreadsheets write for a missing value.
const MISSING: [&str; 10] = ["na", "n/a", "#n/a", "null", "*", "nan(ind)", "1.#qnan", "1.#ind", "1.#inf", "none"];

struct AsciiGrid {
    source: SharedSource,
    separators: Separators,
    /// The offset of each row's first value, then the length of the file.
    row_starts: Vec<u64>,
}

pub(super) fn recognises(start: &[u8]) -> bool {
    let start = plain(start);
    let mut first_words =
        start.split(['\n', '\r']).filter_map(|line| line.split([' ', '\t', ',', ';']).find(|word| !word.is_empty()));
    first_words.any(|word| matches!(word.trim_matches('"'), "ncols" | "nrows"))
}

pub(super) fn open(file: &Input, start: &[u8]) -> Result<(Header, Box<dyn Cells>), Error> {
    let path = file.path();
    let source: SharedSource =
        if start.contains(&0) { Arc::new(BytesSource::new(file.text()?.into_bytes())) } else { file.source()? };
    let separators = Separators { comma: plain(start).replace([' ', '"'], "").contains("ncols,") };
    let first = if start.starts_with("\u{feff}".as_bytes()) && !start.contains(&0) { 3 } else { 0 };
    let mut words = Words::new(path, &*source, separators, first..source.len());

    let mut marks = DecimalMarks::default();
    let keys = read_header(&mut words, &mut marks)?;
    let grid = grid(&keys).map_err(|message| Error::invalid(path, message))?;
    let mut row_starts = index_rows(path, &mut words, grid.shape(), &mut marks)?;
    row_starts.push(source.len());
    if let (Some(word), false) = (&marks.doubtful, marks.comma) {
        let message = format!("the comma in {word} may mark decimals or thousands; save the grid with decimal points");
        return Err(Error::ambiguous(path, message));
    }
    let band = Band::plain(keys.get("NODATA_value").copied());
    Ok((Header::new(grid, vec![band]), Box::new(AsciiGrid { source, separators, row_starts })))
}

/// Leaves `words` on the first value.
fn read_header(words: &mut Words, marks: &mut DecimalMarks) -> Result<BTreeMap<&'static str, f64>, Error> {
    let mut keys = BTreeMap::new();
    while words.advance()? {
        let word = String::from_utf8_lossy(words.word()).into_owned();
        let spelling = word.to_ascii_lowercase().replace('_', "");
        let Some(&(_, key)) = KEYWORDS.iter().find(|(known, _)| *known == spelling) else {
            if !keys.is_empty() && number(words.word()).is_some() {
                break;
            }
            let keywords = "ncols, nrows, xllcorner, yllcorner, cellsize and NODATA_value";
            return Err(words.error(format!("{} is not a keyword; the header has {keywords}", quoted(&word))));
        };
        let value = if words.advance()? { number(words.word()) } else { None };
        let value = value.ok_or_else(|| words.error(format!("{key} is not followed by a number; mend the header")))?;
        marks.observe(words.word());
        if keys.insert(key, value).is_some() {
            return Err(words.error(format!("{key} is given twice; mend the header")));
        }
    }
    Ok(keys)
}

fn grid(keys: &BTreeMap<&str, f64>) -> Result<Grid, String> {
    let get = |key: &str| keys.get(key).copied().ok_or_else(|| format!("the header has no {key}; add that line"));
    let count = |key| match get(key)? {
        count if count >= 1.0 && count.fract() == 0.0 => Ok(count as usize),
        count => Err(format!("{key} is {count}; it must be a whole number from 1")),
    };
    let size = |key| match get(key).or_else(|_| get("cellsize"))? {
        size if size > 0.0 => Ok(size),
        size => Err(format!("the cell size is {size}; it must be above 0")),
    };
    let (rows, columns, width, height) = (count("nrows")?, count("ncols")?, size("dx")?, size("dy")?);
    let west = get("xllcenter").map(|x| x - width / 2.0).or_else(|_| get("xllcorner"))?;
    let south = get("yllcenter").map(|y| y - height / 2.0).or_else(|_| get("yllcorner"))?;
    let transform = [west, width, 0.0, south + rows as f64 * height, 0.0, -height];
    Grid::new((rows, columns)).and_then(|grid| grid.with_transform(transform)).map_err(|cause| cause.to_string())
}

/// Values are counted, not lines: some programs wrap long rows.
fn index_rows(
    path: &Path,
    words: &mut Words,
    (rows, columns): (usize, usize),
    marks: &mut DecimalMarks,
) -> Result<Vec<u64>, Error> {
    let promised = format!("the header promises {rows} rows of {columns}");
    let mut row_starts = Vec::new();
    for row in 0..rows {
        row_starts.push(words.offset());
        for column in 0..columns {
            let word = words.word();
            if word.is_empty() {
                let found = row as u64 * columns as u64 + column as u64;
                let message = format!("has {found} values, but {promised}; it may be cut short, so export it again");
                return Err(Error::invalid(path, message));
            }
            if !is_plain_decimal(word) {
                if number(word).is_none() {
                    let word = quoted(&String::from_utf8_lossy(word));
                    return Err(words.error(format!("{word} is not a number; use the NODATA_value for a void")));
                }
                marks.observe(word);
            }
            words.advance()?;
        }
    }
    if !words.word().is_empty() {
        return Err(words.error(format!("there are more values than {promised}; mend ncols and nrows")));
    }
    Ok(row_starts)
}

/// The usual case, which is checked without being parsed.
fn is_plain_decimal(word: &[u8]) -> bool {
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    let others = digits.iter().filter(|byte| !byte.is_ascii_digit()).count();
    digits.len() > others && (others == 0 || (others == 1 && digits.contains(&b'.')))
}

pub(super) fn number(word: &[u8]) -> Option<f64> {
    let word = str::from_utf8(word).ok()?;
    word.parse().ok().or_else(|| text::parse_number(word)).or_else(|| {
        let unsigned = word.trim_start_matches('-').trim_end_matches('0').to_ascii_lowercase();
        MISSING.contains(&unsigned.as_str()).then_some(f64::NAN)
    })
}

/// ArcGIS writes decimal commas in much of the world, but `1,234` alone could also be a whole number.
#[derive(Default)]
struct DecimalMarks {
    /// A comma has been seen that can only mark decimals.
    comma: bool,
    doubtful: Option<String>,
}

impl DecimalMarks {
    fn observe(&mut self, word: &[u8]) {
        let digits = word.strip_prefix(b"-").unwrap_or(word);
        match digits.iter().position(|&byte| byte == b',') {
            Some(whole @ 1..=3) if digits.len() == whole + 4 && digits[0] != b'0' => {
                self.doubtful.get_or_insert_with(|| String::from_utf8_lossy(word).into_owned());
            }
            Some(_) => self.comma = true,
            None => {}
        }
    }
}

impl Cells for AsciiGrid {
    fn read(&self, path: &Path, band: &Band, window: &Window, values: &mut [f32]) -> Result<(), Error> {
        let decoder = band.decoder(true);
        for (row, values) in window.rows.clone().zip(values.chunks_mut(window.columns.len())) {
            let span = self.row_starts[row]..self.row_starts[row + 1];
            let mut words = Words::new(path, &*self.source, self.separators, span);
            for _ in 0..window.columns.start {
                words.advance()?;
            }
            for value in values {
                words.advance()?;
                let changed = || words.error("the file changed while it was being read; run again");
                *value = decoder(number(words.word()).ok_or_else(changed)?);
            }
        }
        Ok(())
    }
}
