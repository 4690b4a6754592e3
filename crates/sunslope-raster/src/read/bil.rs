//! ESRI's binary grids, `.flt`, `.bil`, `.bip` and `.bsq`, which a `.hdr` file beside them describes.

use std::collections::BTreeMap;

use sunslope_files::Error;
use sunslope_files::text::{parse_number, quoted};

use super::raw::{Raw, Strides};
use super::samples::Sample;
use super::{Band, Cells, Header};
use crate::input::Input;
use crate::{Grid, MAX_BANDS};

/// Those of the files that a `.hdr` may describe.
pub(super) const EXTENSIONS: [&str; 5] = ["flt", "bil", "bip", "bsq", "dem"];

/// The header's values in small letters, by their keywords in small letters with no underscores.
struct Keys(BTreeMap<String, String>);

pub(super) fn open(cells: &Input, header_file: &Input) -> Result<(Header, Box<dyn Cells>), Error> {
    let text = header_file.text()?.to_lowercase();
    let invalid = |message: String| Error::invalid(header_file.path(), message);
    if text.trim_start().starts_with("envi") {
        return Err(invalid(
            "is an ENVI header, which is not supported; convert the raster with gdal_translate".into(),
        ));
    }
    let keys = Keys::new(&text);
    let grid = keys.grid().map_err(invalid)?;
    let bands = keys.count("nbands").map_err(invalid)?.unwrap_or(1);
    if !(1..=MAX_BANDS as u64).contains(&bands) {
        return Err(invalid(format!("nbands is {bands}; it must be from 1 to {MAX_BANDS}")));
    }
    let (source, (rows, columns)) = (cells.source()?, grid.shape());
    let size = Size { bands, rows: rows as u64, columns: columns as u64 };
    let start = keys.count("skipbytes").map_err(invalid)?.unwrap_or(0);
    let no_data = keys.no_data().map_err(invalid)?;
    let stored = source.len().saturating_sub(start);
    let sample = keys.sample(cells.extension() == "flt", stored / (bands * size.rows * size.columns), no_data);
    let sample = sample.map_err(invalid)?;
    let (strides, promised) = keys.layout(size, sample.bytes() as u64).map_err(invalid)?;
    // A few bytes too many are an end mark or padding. A whole row too many is a header that does not fit.
    if stored < promised || stored >= promised + strides.row.max(1024) {
        let header = header_file.path().display();
        let message = format!("has {stored} bytes of cells, but {header} promises {promised}; copy both files again");
        return Err(Error::invalid(cells.path(), message));
    }
    let big_endian = keys.is_big_endian(sample).map_err(invalid)?;
    let header = Header::new(grid, vec![Band::plain(no_data); bands as usize]);
    Ok((header, Box::new(Raw { source, sample, big_endian, start, strides })))
}

#[derive(Clone, Copy)]
struct Size {
    bands: u64,
    rows: u64,
    columns: u64,
}

impl Keys {
    fn new(text: &str) -> Self {
        let pairs = text.lines().filter_map(|line| {
            let mut words = line.split([' ', '\t', '=', ';', '"']).filter(|word| !word.is_empty());
            Some((words.next()?.replace('_', ""), words.next()?.to_owned()))
        });
        Self(pairs.collect())
    }

    fn word(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    fn number(&self, key: &str) -> Result<Option<f64>, String> {
        let number = |word| parse_number(word).ok_or_else(|| format!("{key} is {}; make it a number", quoted(word)));
        self.word(key).map(number).transpose()
    }

    fn count(&self, key: &str) -> Result<Option<u64>, String> {
        match self.number(key)? {
            Some(count) if count.fract() != 0.0 || !(0.0..1e12).contains(&count) => {
                Err(format!("{key} is {count}; it must be a whole number from 0 to 10¹²"))
            }
            count => Ok(count.map(|count| count as u64)),
        }
    }

    fn no_data(&self) -> Result<Option<f64>, String> {
        let key = if self.word("nodata").is_some() { "nodata" } else { "nodatavalue" };
        if self.word(key).is_some_and(|word| word.contains("nan") || word.contains("inf")) {
            Ok(None)
        } else {
            self.number(key)
        }
    }

    fn grid(&self) -> Result<Grid, String> {
        let side = |key| self.count(key)?.ok_or_else(|| format!("has no {key}; add that line"));
        let (rows, columns) = (side("nrows")? as usize, side("ncols")? as usize);
        let grid = Grid::new((rows, columns)).map_err(|cause| cause.to_string())?;
        let size = self.number("cellsize")?;
        let (Some(width), Some(height)) = (self.number("xdim")?.or(size), self.number("ydim")?.or(size)) else {
            return Ok(grid);
        };
        if width <= 0.0 || height <= 0.0 {
            return Err("a cell's size must be above 0; mend the header".to_owned());
        }
        // The edge lies this many cells from what each keyword gives.
        let edge = |keys: [(&str, f64); 3], cell: f64| -> Result<f64, String> {
            let found =
                keys.iter().find_map(|&(key, cells)| Some(self.number(key).transpose()?.map(|at| at + cells * cell)));
            found.unwrap_or_else(|| Err(format!("has no {} or {}; add that line", keys[0].0, keys[1].0)))
        };
        let west = edge([("ulxmap", -0.5), ("xllcorner", 0.0), ("xllcenter", -0.5)], width)?;
        let north = edge([("ulymap", 0.5), ("yllcorner", rows as f64), ("yllcenter", rows as f64 - 0.5)], height)?;
        grid.with_transform([west, width, 0.0, north, 0.0, -height]).map_err(|cause| cause.to_string())
    }

    /// As in GDAL, the file's length tells the size of a cell that the header leaves out, four such bytes are a float,
    /// and whole numbers have a sign if the no-data value has.
    fn sample(&self, is_flt: bool, bytes_per_cell: u64, no_data: Option<f64>) -> Result<Sample, String> {
        let stated = self.count("nbits")?;
        let bits = stated.unwrap_or(if is_flt { 32 } else { 8 * bytes_per_cell.max(1) });
        let format = match self.word("pixeltype") {
            Some(kind) if kind.starts_with('u') => Sample::UNSIGNED,
            Some(kind) if kind.starts_with('s') => Sample::SIGNED,
            Some(kind) if kind.starts_with('f') => Sample::FLOAT,
            Some(kind) => {
                return Err(format!("pixeltype is {}; make it signedint, unsignedint or float", quoted(kind)));
            }
            None if bits == 32 && (is_flt || stated.is_none()) => Sample::FLOAT,
            None if no_data.is_some_and(|value| value < 0.0) => Sample::SIGNED,
            None => Sample::UNSIGNED,
        };
        let sample = Sample::new(format, (bits / 8) as usize).filter(|_| bits.is_multiple_of(8));
        sample.ok_or_else(|| format!("cells of {bits} bits are not supported; convert the raster with gdal_translate"))
    }

    /// ESRI takes a missing order for that of the machine, and GDAL for Motorola's.
    fn is_big_endian(&self, sample: Sample) -> Result<bool, String> {
        match self.word("byteorder") {
            Some("m" | "msbfirst" | "motorola") => Ok(true),
            Some("i" | "lsbfirst" | "intel") => Ok(false),
            _ if sample.bytes() == 1 => Ok(false),
            _ => Err("gives no byte order; add a line \"byteorder LSBFIRST\" for a file from a PC, or MSBFIRST".into()),
        }
    }

    /// The strides, and the bytes up to the end of the last cell.
    fn layout(&self, Size { bands, rows, columns }: Size, cell: u64) -> Result<(Strides, u64), String> {
        let at_least = |key, least: u64| Ok::<_, String>(self.count(key)?.unwrap_or(0).max(least));
        let strides = match self.word("layout").unwrap_or("bil") {
            "bil" => {
                let band = at_least("bandrowbytes", columns * cell)?;
                Strides { band, row: at_least("totalrowbytes", bands * band)?, column: cell }
            }
            "bip" => {
                Strides { band: cell, row: at_least("totalrowbytes", bands * columns * cell)?, column: bands * cell }
            }
            "bsq" => {
                let row = columns * cell;
                Strides { band: rows * row + at_least("bandgapbytes", 0)?, row, column: cell }
            }
            other => return Err(format!("layout is {}; make it bil, bip or bsq", quoted(other))),
        };
        let steps = [(bands, strides.band), (rows, strides.row), (columns, strides.column)];
        let end =
            steps.iter().map(|(count, stride)| (count - 1).saturating_mul(*stride)).fold(cell, u64::saturating_add);
        Ok((strides, end))
    }
}
