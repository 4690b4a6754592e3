//! A GeoTIFF's header, and the masks on its cells. tiff-reader parses the container and runs the codecs.

use std::collections::BTreeMap;
use std::path::Path;

use sunslope_files::{Error, text};
use tiff_reader::{Ifd, OpenOptions, ParseBudgets, TiffFile};

use super::blocks::{Blocks, guarded};
use super::{Band, Cells, Header, Window};
use crate::crs::{CoordinateSystem, GeoKeys};
use crate::gdal_xml::{elements, unescape};
use crate::limits::MAX_TILES;
use crate::{Grid, tag};

/// Decoded tiles and strips that are kept for the next window.
const CACHE_BYTES: usize = 8 << 20;
const SUBFILE_TYPE: u16 = 254;
/// The subfile type of a full-size mask.
const MASK: u32 = 4;
/// How many rows of a mask are held at once.
const MASK_ROWS: usize = 256;

struct GeoTiff {
    file: TiffFile,
    image: Blocks,
    /// Where this band is 0, there is no data.
    mask: Option<(Blocks, usize)>,
}

pub(super) fn recognises(start: &[u8]) -> bool {
    matches!(start, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

pub(super) fn open(path: &Path) -> Result<(Header, Box<dyn Cells>), Error> {
    let mut file = open_container(path, CACHE_BYTES)?;
    let directory = guarded(path, || file.ifd(0))?;
    if matches!(directory.photometric_interpretation(), Some(2 | 5 | 6 | 8)) {
        let message = "is a colour picture, not a grid of values; give the raster that it was drawn from";
        return Err(Error::invalid(path, message));
    }
    let grid = grid(directory).map_err(|cause| Error::invalid(path, cause))?;
    let image = Blocks::new(path, &file, 0)?;
    let mut header = Header { grid, bands: Vec::new(), metadata: BTreeMap::new() };
    let no_data = string(directory, tag::GDAL_NO_DATA).and_then(text::parse_number);
    header.bands.resize(directory.samples_per_pixel().into(), Band::plain(no_data));
    read_metadata(string(directory, tag::GDAL_METADATA).unwrap_or_default(), &mut header);

    let extra_samples = directory.tag(tiff_reader::constants::TAG_EXTRA_SAMPLES);
    let has_alpha = matches!(extra_samples.and_then(|tag| tag.value.as_u16_slice()), Some([1 | 2]));
    let mask = if has_alpha && header.bands.len() == 2 {
        header.bands.pop();
        Some((Blocks::new(path, &file, 0)?, 1))
    } else {
        let is_mask = |other: &Ifd| {
            other.tag(SUBFILE_TYPE).and_then(|tag| tag.value.as_u32()) == Some(MASK)
                && (other.width(), other.height()) == (directory.width(), directory.height())
        };
        let index = file.ifds().iter().position(is_mask).filter(|&index| index > 0);
        index.map(|index| Blocks::new(path, &file, index)).transpose()?.map(|blocks| (blocks, 0))
    };
    // A strip larger than the cache would be decoded again for every window.
    if image.decoded_bytes() > CACHE_BYTES / 2 {
        file = open_container(path, image.decoded_bytes() + CACHE_BYTES)?;
    }
    Ok((header, Box::new(GeoTiff { file, image, mask })))
}

fn open_container(path: &Path, block_cache_bytes: usize) -> Result<TiffFile, Error> {
    let parse_budgets = ParseBudgets { max_tag_value_bytes: 8 * MAX_TILES, ..ParseBudgets::default() };
    let options = OpenOptions { block_cache_bytes, block_cache_slots: 8192, parse_budgets, ..OpenOptions::default() };
    guarded(path, || TiffFile::open_with_options(path, options))
}

fn string(directory: &Ifd, code: u16) -> Option<&str> {
    directory.tag(code)?.value.as_str()
}

fn grid(directory: &Ifd) -> Result<Grid, crate::crs::Error> {
    let numbers = |code| directory.tag(code).and_then(|tag| tag.value.as_f64_vec()).unwrap_or_default();
    let keys = GeoKeys::decode(
        directory.tag(GeoKeys::DIRECTORY_TAG).and_then(|tag| tag.value.as_u16_slice()).unwrap_or_default(),
        &numbers(GeoKeys::NUMBERS_TAG),
        string(directory, GeoKeys::TEXT_TAG).unwrap_or_default(),
    );
    let transform = match (&*numbers(tag::PIXEL_SCALE), &*numbers(tag::TIE_POINTS), &*numbers(tag::TRANSFORMATION)) {
        // As GDAL does, a negative height is taken for a writer's slip, and north is up.
        (&[width, height, ..], &[column, row, _, x, y, ..], _) if width != 0.0 && height != 0.0 => {
            Some([x - column * width, width, 0.0, y + row * height.abs(), 0.0, -height.abs()])
        }
        (.., &[a, b, _, x, d, e, _, y, ..]) => Some([x, a, b, y, d, e]),
        _ => None,
    };

    let mut grid = Grid::new((directory.height() as usize, directory.width() as usize))?;
    if let Some([x, a, b, y, d, e]) = transform {
        let shift = if keys.pixel_is_point() { 0.5 } else { 0.0 };
        grid = grid.with_transform([x - shift * (a + b), a, b, y - shift * (d + e), d, e])?;
    }
    Ok(match CoordinateSystem::from_geokeys(keys) {
        Some(system) => grid.with_system(system),
        None => grid,
    })
}

fn read_metadata(xml: &str, header: &mut Header) {
    for item in elements(xml, "Item").filter(|item| item.attribute("domain").is_none()) {
        // GDAL escapes these values twice.
        let value = unescape(&item.text());
        let Some(sample) = item.attribute("sample") else {
            header.metadata.extend(item.attribute("name").map(|name| (name, value)));
            continue;
        };
        let Some(band) = sample.parse().ok().and_then(|index: usize| header.bands.get_mut(index)) else { continue };
        let number = || text::parse_number(&value);
        match (item.attribute("role").as_deref(), item.attribute("name").as_deref()) {
            (Some("scale"), _) => band.scale = number().filter(|&scale| scale != 0.0).unwrap_or(1.0),
            (Some("offset"), _) => band.offset = number().unwrap_or(0.0),
            (Some("description"), _) => band.name = Some(value),
            (Some("unittype"), _) if !value.is_empty() => band.unit = Some(value),
            // What a NetCDF variable's attribute becomes.
            (None, Some("units")) if band.unit.is_none() => band.unit = Some(value),
            _ => {}
        }
    }
}

impl Cells for GeoTiff {
    fn read(&self, path: &Path, band: &Band, window: &Window, values: &mut [f32]) -> Result<(), Error> {
        self.image.read(path, &self.file, band, window, values)?;
        let Some((mask, mask_band)) = &self.mask else { return Ok(()) };
        let width = window.columns.len();
        for (first, values) in window.rows.clone().step_by(MASK_ROWS).zip(values.chunks_mut(MASK_ROWS * width)) {
            let rows = first..first + values.len() / width;
            let mut opacity = vec![0.0; values.len()];
            let part = Window { band: *mask_band, rows, columns: window.columns.clone() };
            mask.read(path, &self.file, &Band::plain(None), &part, &mut opacity)?;
            values
                .iter_mut()
                .zip(opacity)
                .filter(|(_, opacity)| *opacity == 0.0)
                .for_each(|(value, _)| *value = f32::NAN);
        }
        Ok(())
    }
}
