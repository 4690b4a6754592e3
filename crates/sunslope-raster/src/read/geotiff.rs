//! A GeoTIFF's header, and the masks on its cells. tiff-reader parses the container and runs the codecs.

use std::path::Path;
use std::sync::Arc;

use sunslope_files::{Error, text};
use tiff_reader::{Ifd, OpenOptions, ParseBudgets, TiffFile};

use super::blocks::{Blocks, guarded};
use super::masked::Masked;
use super::{Band, Cells, Header, Window, colour_picture, damaged};
use crate::crs::{CoordinateSystem, GeoKeys};
use crate::input::Input;
use crate::limits::MAX_TILES;
use crate::{Grid, tag, xml};

/// Decoded tiles and strips that are kept for the next window.
const CACHE_BYTES: usize = 8 << 20;
const SUBFILE_TYPE: u16 = 254;
/// The subfile type of a full-size mask.
const MASK: u32 = 4;

/// One of a file's images.
struct Image {
    file: Arc<TiffFile>,
    blocks: Blocks,
    cache_bytes: usize,
}

pub(super) fn recognises(start: &[u8]) -> bool {
    matches!(start, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

pub(super) fn open(input: &Input) -> Result<(Header, Box<dyn Cells>), Error> {
    let (path, mut file) = (input.path(), open_container(input, CACHE_BYTES)?);
    let directory = guarded(path, || file.ifd(0))?;
    if matches!(directory.photometric_interpretation(), Some(2 | 5 | 6 | 8)) {
        return Err(colour_picture(path));
    }
    let mut header = header(path, directory)?;
    let blocks = Blocks::new(path, &file, 0)?;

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
    let cache_bytes = CACHE_BYTES + Some(blocks.decoded_bytes()).filter(|&block| block > CACHE_BYTES / 2).unwrap_or(0);
    if cache_bytes > CACHE_BYTES {
        file = open_container(input, cache_bytes)?;
    }
    let file = Arc::new(file);
    let cells = Box::new(Image { file: file.clone(), blocks, cache_bytes });
    let Some((blocks, band)) = mask else { return Ok((header, cells)) };
    Ok((header, Box::new(Masked { cells, mask: Box::new(Image { file, blocks, cache_bytes: 0 }), band: Some(band) })))
}

fn open_container(input: &Input, block_cache_bytes: usize) -> Result<TiffFile, Error> {
    let parse_budgets = ParseBudgets { max_tag_value_bytes: 8 * MAX_TILES, ..ParseBudgets::default() };
    let options = OpenOptions { block_cache_bytes, block_cache_slots: 8192, parse_budgets, ..OpenOptions::default() };
    let source = input.source()?;
    guarded(input.path(), || TiffFile::from_source_with_options(source, options))
}

fn header(path: &Path, directory: &Ifd) -> Result<Header, Error> {
    let keys = GeoKeys::decode(
        directory.tag(GeoKeys::DIRECTORY_TAG).and_then(|tag| tag.value.as_u16_slice()).unwrap_or_default(),
        &numbers(directory, GeoKeys::NUMBERS_TAG),
        string(directory, GeoKeys::TEXT_TAG).unwrap_or_default(),
    );
    let has_heights = keys.has_vertical_system();
    let grid = grid(directory, keys).map_err(|cause| Error::invalid(path, cause))?;
    let no_data = string(directory, tag::GDAL_NO_DATA).and_then(text::parse_number);
    let mut header = Header::new(grid, vec![Band::plain(no_data); directory.samples_per_pixel().into()]);
    if let Some(metadata) = string(directory, tag::GDAL_METADATA) {
        match xml::parse(metadata) {
            Ok(root) => read_metadata(&root, &mut header),
            Err(cause) if metadata.contains("role=") => return Err(damaged(path, format!("its metadata: {cause}"))),
            Err(_) => {}
        }
    }
    // With a vertical system, the third coordinate of the scale and of the tie point turns numbers into heights.
    if let ([band], &[_, _, scale], &[_, _, stored, _, _, height, ..]) =
        (&mut header.bands[..], &*numbers(directory, tag::PIXEL_SCALE), &*numbers(directory, tag::TIE_POINTS))
        && has_heights
        && scale.is_normal()
        && (band.scale, band.offset) == (1.0, 0.0)
    {
        (band.scale, band.offset) = (scale, height - stored * scale);
    }
    Ok(header)
}

fn numbers(directory: &Ifd, code: u16) -> Vec<f64> {
    directory.tag(code).and_then(|tag| tag.value.as_f64_vec()).unwrap_or_default()
}

fn string(directory: &Ifd, code: u16) -> Option<&str> {
    directory.tag(code)?.value.as_str()
}

fn grid(directory: &Ifd, keys: GeoKeys) -> Result<Grid, crate::crs::Error> {
    let numbers = |code| numbers(directory, code);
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

fn read_metadata(root: &xml::Element, header: &mut Header) {
    for item in root.all("Item").filter(|item| item.attribute("domain").is_none()) {
        // GDAL escapes these values twice.
        let value = xml::unescape(item.text());
        let Some(sample) = item.attribute("sample") else {
            header.metadata.extend(item.attribute("name").map(|name| (name.to_owned(), value)));
            continue;
        };
        let Some(band) = sample.parse().ok().and_then(|index: usize| header.bands.get_mut(index)) else { continue };
        let number = || text::parse_number(&value);
        match (item.attribute("role"), item.attribute("name")) {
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

impl Cells for Image {
    fn read(&self, path: &Path, band: &Band, window: &Window, values: &mut [f32]) -> Result<(), Error> {
        self.blocks.read(path, &self.file, band, window, values)
    }

    fn held_bytes(&self) -> usize {
        self.cache_bytes
    }
}
