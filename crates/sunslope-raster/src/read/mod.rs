//! Opening a raster, whatever its format.

mod ascii;
mod ascii_words;
mod band;
mod blocks;
mod geotiff;
mod hgt;
mod samples;
mod sidecar;

use std::collections::BTreeMap;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use ndarray::Array2;

pub use band::Band;

use super::{Grid, MAX_WINDOW_CELLS};
use sunslope_files::Error;
use sunslope_files::output::PendingFile;

/// An open GeoTIFF, ESRI ASCII grid or SRTM tile. Cells are read on demand, from any number of threads.
pub struct Raster {
    path: PathBuf,
    header: Header,
    cells: Box<dyn Cells>,
}

#[derive(Debug)]
struct Header {
    grid: Grid,
    bands: Vec<Band>,
    metadata: BTreeMap<String, String>,
}

/// A rectangle of one band, inside the raster and not empty.
struct Window {
    band: usize,
    rows: Range<usize>,
    columns: Range<usize>,
}

/// A format's way to its cells.
trait Cells: Send + Sync {
    /// Fills `values`, which are NaN and lie row by row.
    fn read(&self, path: &Path, band: &Band, window: &Window, values: &mut [f32]) -> Result<(), Error>;
}

impl Header {
    fn single_band(grid: Grid, band: Band) -> Self {
        Self { grid, bands: vec![band], metadata: BTreeMap::new() }
    }
}

impl Raster {
    /// Reads the header, and any world file, `.prj` or `.aux.xml` beside it. The content decides the format.
    ///
    /// # Errors
    /// If the file is missing, cut short, damaged, a colour picture, in another format or beyond the limits.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let failed = |cause: io::Error| Error::reading(path, &cause);
        let found = path.metadata().map_err(failed)?;
        if !found.is_file() && !found.is_dir() {
            return Err(Error::invalid(path, "is a pipe or a device; save the raster to a file first"));
        }
        let mut start = Vec::new();
        File::open(path).and_then(|file| file.take(1024).read_to_end(&mut start)).map_err(failed)?;
        let (mut header, cells) = if geotiff::recognises(&start) {
            geotiff::open(path)?
        } else if ascii::recognises(&start) {
            ascii::open(path, &start)?
        } else if let Some(what) = other_format(&start) {
            return Err(Error::invalid(path, what));
        } else if hgt::recognises(path, found.len()) {
            hgt::open(path, found.len())?
        } else {
            let message = "is not a GeoTIFF, an ESRI ASCII grid or an SRTM .hgt tile; \
                           if it is another kind of raster, convert it with gdal_translate";
            return Err(Error::invalid(path, message));
        };
        sidecar::apply(path, &mut header)?;
        Ok(Self { path: path.to_owned(), header, cells })
    }

    /// Opens a finished GeoTIFF that has not been committed, to make other outputs from it.
    ///
    /// # Errors
    /// If it is not a whole GeoTIFF.
    pub fn open_pending(file: &PendingFile) -> Result<Self, Error> {
        let (header, cells) = geotiff::open(file.temporary_path())?;
        Ok(Self { path: file.path().to_owned(), header, cells })
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The shape, transform and coordinate system.
    pub fn grid(&self) -> &Grid {
        &self.header.grid
    }

    /// The bands, of which there is at least one. An alpha band is applied, and is not among them.
    pub fn bands(&self) -> &[Band] {
        &self.header.bands
    }

    /// The file's metadata items, as `gdalinfo` lists them.
    pub fn metadata(&self) -> &BTreeMap<String, String> {
        &self.header.metadata
    }

    /// Checks that this raster's cells are those of `reference`, as a mask's must be a DEM's.
    ///
    /// # Errors
    /// If the shapes differ, a corner is more than 0.01 cell away, or the systems differ. A missing transform or
    /// system is taken to agree.
    pub fn check_on_grid_of(&self, reference: &Self) -> Result<(), Error> {
        let Some(difference) = self.grid().difference_from(reference.grid()) else { return Ok(()) };
        let reference = reference.path.display();
        let message = format!("is not on the grid of {reference}: {difference}; resample it to that grid (gdalwarp)");
        Err(Error::invalid(&self.path, message))
    }

    /// A whole band.
    ///
    /// # Errors
    /// As [`read_window`](Self::read_window).
    pub fn read(&self, band: usize) -> Result<Array2<f32>, Error> {
        let (rows, columns) = self.grid().shape();
        self.read_window(band, 0..rows, 0..columns)
    }

    /// Part of a band, with its scale and offset applied and NaN for no data.
    ///
    /// # Errors
    /// If the band or the window is not in the raster, the window has more than [`MAX_WINDOW_CELLS`] cells or
    /// does not fit in memory, or the cells are damaged.
    pub fn read_window(&self, band: usize, rows: Range<usize>, columns: Range<usize>) -> Result<Array2<f32>, Error> {
        let invalid = |message: String| Error::invalid(&self.path, message);
        let Some(description) = self.bands().get(band) else {
            return Err(invalid(format!("has {} bands, so none has the index {band}", self.bands().len())));
        };
        let (height, width) = self.grid().shape();
        if rows.start > rows.end || rows.end > height || columns.start > columns.end || columns.end > width {
            return Err(invalid(format!(
                "rows {rows:?} and columns {columns:?} are not among its {height} by {width}"
            )));
        }
        let shape = (rows.len(), columns.len());
        let count = shape.0 as u64 * shape.1 as u64;
        let too_large = || invalid(format!("{count} cells are too many to hold in memory; read them in windows"));
        let count = usize::try_from(count).ok().filter(|_| count <= MAX_WINDOW_CELLS).ok_or_else(too_large)?;
        let mut values = Vec::new();
        values.try_reserve_exact(count).map_err(|_| too_large())?;
        values.resize(count, f32::NAN);
        if count > 0 {
            self.cells.read(&self.path, description, &Window { band, rows, columns }, &mut values)?;
        }
        Array2::from_shape_vec(shape, values).map_err(|_| too_large())
    }
}

impl fmt::Debug for Raster {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Raster").field("path", &self.path).field("header", &self.header).finish_non_exhaustive()
    }
}

/// What to say of the files that are most often given in a raster's place.
fn other_format(start: &[u8]) -> Option<&'static str> {
    Some(match start {
        [] => "is empty; copy or download it again",
        [b'P', b'K', 3, 4, ..] | [0x1f, 0x8b, 8, ..] => "is a compressed archive; unpack it first",
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, 0xdb | 0xe0..=0xef, ..] => {
            "is a picture, not a grid of values; give a GeoTIFF or an ESRI ASCII grid"
        }
        [0x89, b'H', b'D', b'F', ..] | [b'C', b'D', b'F', 1 | 2 | 5, ..] => {
            "is a NetCDF or HDF file; convert it to GeoTIFF with gdal_translate"
        }
        _ => return None,
    })
}

/// Words tiff-reader's complaint as this crate's.
fn complaint(path: &Path, cause: &tiff_reader::TiffError) -> Error {
    use tiff_reader::TiffError::*;
    match cause {
        Io(cause, _) => Error::reading(path, cause),
        Truncated { .. } | OffsetOutOfBounds { .. } => cut_short(path),
        UnsupportedCompression(_) | UnsupportedBitsPerSample(_) | UnsupportedSampleFormat(_) => {
            Error::invalid(path, format!("{cause}; convert it with gdal_translate -ot Float32 -co COMPRESS=DEFLATE"))
        }
        _ => damaged(path, cause),
    }
}

fn cut_short(path: &Path) -> Error {
    Error::invalid(path, "the file is cut short (truncated); copy or download it again")
}

fn damaged(path: &Path, detail: impl fmt::Display) -> Error {
    Error::invalid(path, format!("the file is damaged ({detail}); copy or export it again"))
}
