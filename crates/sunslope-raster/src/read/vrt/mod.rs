//! GDAL's virtual rasters, as mosaics of local files. A window opens only the tiles that it needs.

mod mosaic;
mod source;

use std::path::Path;

use sunslope_files::Error;
use sunslope_files::text::quoted;

use super::masked::Masked;
use super::{Band, Cells, Header, described};
use crate::input::Input;
use crate::limits::{MAX_MOSAIC_BYTES, MAX_MOSAIC_NESTING, MAX_MOSAIC_OVERLAP, MAX_MOSAIC_SOURCES};
use crate::xml::{self, Element};
use crate::{Grid, MAX_BANDS};
use mosaic::{Layer, Mosaic};
use source::Source;

const CURE: &str = "write it out as a GeoTIFF with gdal_translate";

/// What a mosaic and the mosaics among its sources have taken of the limits, which they share.
#[derive(Default)]
struct Used {
    nesting: usize,
    sources: usize,
    bytes: u64,
}

/// A mosaic, with the number of times over that its sources cover it.
struct Opened {
    header: Header,
    cells: Box<dyn Cells>,
    overlap: f64,
}

pub(super) fn recognises(start: &[u8]) -> bool {
    super::plain(start).contains("<vrtdataset")
}

pub(super) fn open(file: &Input) -> Result<(Header, Box<dyn Cells>), Error> {
    open_within(file, &mut Used::default()).map(|opened| (opened.header, opened.cells))
}

fn open_within(file: &Input, used: &mut Used) -> Result<Opened, Error> {
    let path = file.path();
    used.bytes += file.length().unwrap_or(0);
    if used.nesting == MAX_MOSAIC_NESTING {
        let message =
            format!("is a source of itself, or lies {MAX_MOSAIC_NESTING} mosaics deep; list the tiles in one");
        return Err(Error::invalid(path, message));
    } else if used.bytes > MAX_MOSAIC_BYTES {
        return Err(Error::invalid(
            path,
            format!("takes the mosaic past {} MB of text; {CURE}", MAX_MOSAIC_BYTES >> 20),
        ));
    }
    let damaged = |cause| Error::invalid(path, format!("is not valid XML: {cause}; mend it, or build it again"));
    let root = xml::parse(&file.text()?).map_err(damaged)?;
    let mut header = header(path, &root)?;
    let mut bands: Vec<_> = root.all("VRTRasterBand").collect();
    let alpha = bands.pop_if(|band| is_coloured(band, "Alpha"));
    if bands.iter().any(|band| is_coloured(band, "Red")) {
        return Err(super::colour_picture(path));
    } else if !(1..=MAX_BANDS).contains(&bands.len()) {
        return Err(Error::invalid(path, format!("has {} bands; build it again with gdalbuildvrt", bands.len())));
    }
    for element in &bands {
        let mut band = Band::plain(None);
        described::apply_to_band(element, &mut band);
        header.bands.push(band);
    }

    used.nesting += 1;
    let mut mosaic = |bands: &[&Element]| {
        let layers = bands.iter().map(|band| layer(path, band, header.grid.shape(), used));
        layers.collect::<Result<_, _>>().map(|layers| Mosaic::new(layers, used.nesting == 1))
    };
    let (cells, mask) =
        (mosaic(&bands)?, mask(path, &root, &bands)?.or(alpha).map(|band| mosaic(&[band])).transpose()?);
    used.nesting -= 1;
    let overlap =
        cells.overlap(header.grid.shape()) + mask.as_ref().map_or(0.0, |mask| mask.overlap(header.grid.shape()));
    if overlap > MAX_MOSAIC_OVERLAP {
        return Err(Error::invalid(
            path,
            format!("its sources cover it more than {MAX_MOSAIC_OVERLAP} times over; {CURE}"),
        ));
    }
    let cells: Box<dyn Cells> = match mask {
        Some(mask) => Box::new(Masked { cells: Box::new(cells), mask: Box::new(mask), band: Some(0) }),
        None => Box::new(cells),
    };
    Ok(Opened { header, cells, overlap })
}

fn header(path: &Path, root: &Element) -> Result<Header, Error> {
    if let Some(kind) = root.attribute("subClass") {
        return Err(unsupported(path, kind));
    } else if root.descendant("GCP").is_some() && root.value("GeoTransform").is_none() {
        return Err(Error::invalid(path, "is placed by control points; apply them with gdalwarp"));
    }
    let side = |name| {
        let count = root.attribute(name).and_then(|count| count.trim().parse().ok());
        count.ok_or_else(|| Error::invalid(path, format!("has no {name}; build it again with gdalbuildvrt")))
    };
    let grid = Grid::new((side("rasterYSize")?, side("rasterXSize")?)).map_err(|cause| Error::invalid(path, cause))?;
    let mut header = Header::new(grid, Vec::new());
    described::apply_to_header(path, root, root.value("SRS"), &mut header)?;
    Ok(header)
}

fn is_coloured(band: &Element, colour: &str) -> bool {
    band.value("ColorInterp").is_some_and(|own| own.eq_ignore_ascii_case(colour))
}

/// The mask of the whole mosaic, or of its only band.
fn mask<'a>(path: &Path, root: &'a Element, bands: &[&'a Element]) -> Result<Option<&'a Element>, Error> {
    let own = bands.iter().find_map(|band| band.child("MaskBand"));
    if own.is_some() && bands.len() > 1 {
        return Err(unsupported(path, "MaskBand for each band"));
    }
    Ok(own.or(root.child("MaskBand")).and_then(|mask| mask.child("VRTRasterBand")))
}

fn layer(path: &Path, band: &Element, shape: (usize, usize), used: &mut Used) -> Result<Layer, Error> {
    if let Some(kind) = band.attribute("subClass").filter(|kind| *kind != "VRTSourcedRasterBand") {
        return Err(unsupported(path, kind));
    }
    let elements: Vec<_> = band.children.iter().filter(|child| child.name.to_lowercase().ends_with("source")).collect();
    used.sources += elements.len();
    if used.sources > MAX_MOSAIC_SOURCES {
        return Err(Error::invalid(
            path,
            format!("takes the mosaic past {MAX_MOSAIC_SOURCES} sources; cut out the part that is needed"),
        ));
    }
    let range = match band.attribute("dataType").unwrap_or("Byte") {
        "Byte" => Some(0.0..=255.0),
        "Int8" => Some(-128.0..=127.0),
        "UInt16" => Some(0.0..=65535.0),
        "Int16" => Some(-32768.0..=32767.0),
        "UInt32" | "UInt64" => Some(0.0..=f64::MAX),
        "Int32" | "Int64" => Some(f64::MIN..=f64::MAX),
        "Float32" | "Float64" => None,
        other => return Err(unsupported(path, other)),
    };
    let sources = elements.into_iter().map(|element| Source::new(path, element, shape, used));
    Ok(Layer { sources: sources.collect::<Result<_, _>>()?, whole_numbers: range })
}

fn unsupported(path: &Path, what: &str) -> Error {
    Error::invalid(path, format!("uses {}, and only plain mosaics are supported; {CURE}", quoted(what)))
}
