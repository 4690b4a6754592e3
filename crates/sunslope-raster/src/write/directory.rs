//! The header and the directory of a little-endian TIFF or BigTIFF.

use std::borrow::Cow;
use std::io::{self, Write};

use tiff_reader::constants::*;

use super::{Compression, Layout, TILE_SIZE};
use crate::crs::GeoKeys;
use crate::xml::escape;
use crate::{Grid, tag};

/// The room kept at the start, which is enough for either kind of header.
pub(super) const HEADER_BYTES: usize = 16;
const SOFTWARE: u16 = 305;

/// Where each tile is, band by band and row by row. Both numbers are 0 until it is written.
#[derive(Debug)]
pub(super) struct TileTable {
    pub offsets: Vec<u64>,
    pub lengths: Vec<u32>,
}

enum Value<'a> {
    Text(String),
    Shorts(Vec<u16>),
    Longs(Cow<'a, [u32]>),
    Doubles(Vec<f64>),
    /// As wide as the file's offsets.
    Offsets(&'a [u64]),
}

impl Value<'_> {
    /// TIFF's code for the type, the number of values, and their size in bytes.
    fn measure(&self, offset_bytes: usize) -> (u16, usize, usize) {
        let (code, count, each) = match self {
            Self::Text(text) => (2, text.len() + 1, 1),
            Self::Shorts(values) => (3, values.len(), 2),
            Self::Longs(values) => (4, values.len(), 4),
            Self::Doubles(values) => (12, values.len(), 8),
            Self::Offsets(values) => (if offset_bytes == 8 { 16 } else { 4 }, values.len(), offset_bytes),
        };
        (code, count, count * each)
    }

    /// Writes the values, and zeros up to `room` bytes.
    fn write(&self, output: &mut impl Write, offset_bytes: usize, room: usize) -> io::Result<()> {
        let mut put = |bytes: &[u8]| output.write_all(bytes);
        match self {
            Self::Text(text) => put(text.as_bytes()).and_then(|()| put(&[0])),
            Self::Shorts(values) => values.iter().try_for_each(|value| put(&value.to_le_bytes())),
            Self::Longs(values) => values.iter().try_for_each(|value| put(&value.to_le_bytes())),
            Self::Doubles(values) => values.iter().try_for_each(|value| put(&value.to_le_bytes())),
            Self::Offsets(values) => values.iter().try_for_each(|value| put(&value.to_le_bytes()[..offset_bytes])),
        }?;
        put(&[0; 8][..room - self.measure(offset_bytes).2])
    }
}

/// Appends the directory to a file of `length` bytes, and returns the header that points to it.
pub(super) fn write(output: &mut impl Write, length: u64, layout: &Layout, table: &TileTable) -> io::Result<Vec<u8>> {
    let entries = entries(layout, table);
    let classic_bytes: u64 = entries.iter().map(|(_, value)| value.measure(4).2 as u64 + 32).sum();
    let big = length + classic_bytes > u32::MAX.into();
    // BigTIFF widens offsets, counts of values and the count of entries alike.
    let (width, count_width) = if big { (8, 8) } else { (4, 2) };
    let narrowed = |number: u64, width: usize| number.to_le_bytes()[..width].to_vec();

    let mut position = length.next_multiple_of(8);
    output.write_all(&[0; 8][..(position - length) as usize])?;
    let mut directory = narrowed(entries.len() as u64, count_width);
    for (tag, value) in &entries {
        let (code, count, bytes) = value.measure(width);
        directory.extend([tag.to_le_bytes(), code.to_le_bytes()].as_flattened());
        directory.extend(narrowed(count as u64, width));
        if bytes <= width {
            value.write(&mut directory, width, width)?;
        } else {
            directory.extend(narrowed(position, width));
            value.write(output, width, bytes.next_multiple_of(8))?;
            position += bytes.next_multiple_of(8) as u64;
        }
    }
    directory.extend(narrowed(0, width));
    output.write_all(&directory)?;
    let signature: &[u8] = if big { b"II\x2b\0\x08\0\0\0" } else { b"II\x2a\0" };
    Ok([signature, &narrowed(position, width)].concat())
}

fn entries<'a>(layout: &Layout, table: &'a TileTable) -> Vec<(u16, Value<'a>)> {
    let ((rows, columns), bands) = (layout.grid.shape(), layout.band_names.len());
    let short = |value: u16| Value::Shorts(vec![value]);
    let long = |value: usize| Value::Longs(vec![value as u32].into());
    let (compression, predictor) = match layout.compression {
        Compression::None => (1, None),
        Compression::Deflate => (8, Some(3)),
        Compression::Zstd => (50000, Some(3)),
    };
    let mut entries = vec![
        (TAG_IMAGE_WIDTH, long(columns)),
        (TAG_IMAGE_LENGTH, long(rows)),
        (TAG_BITS_PER_SAMPLE, Value::Shorts(vec![32; bands])),
        (TAG_COMPRESSION, short(compression)),
        (TAG_PHOTOMETRIC_INTERPRETATION, short(1)), // grey, from black
        (TAG_SAMPLES_PER_PIXEL, short(bands as u16)),
        (TAG_PLANAR_CONFIGURATION, short(if bands > 1 { 2 } else { 1 })), // each band has its own tiles
        (SOFTWARE, Value::Text(concat!("sunslope ", env!("CARGO_PKG_VERSION")).to_owned())),
        (TAG_TILE_WIDTH, long(TILE_SIZE)),
        (TAG_TILE_LENGTH, long(TILE_SIZE)),
        (TAG_TILE_OFFSETS, Value::Offsets(&table.offsets)),
        (TAG_TILE_BYTE_COUNTS, Value::Longs(table.lengths.as_slice().into())),
        (TAG_SAMPLE_FORMAT, Value::Shorts(vec![3; bands])), // floating point
        (tag::GDAL_METADATA, Value::Text(metadata(layout))),
        (tag::GDAL_NO_DATA, Value::Text("nan".to_owned())),
    ];
    entries.extend(predictor.map(|code| (TAG_PREDICTOR, short(code))));
    entries.extend((bands > 1).then(|| (TAG_EXTRA_SAMPLES, Value::Shorts(vec![0; bands - 1]))));
    entries.extend(geographic_entries(&layout.grid));
    entries.sort_by_key(|(tag, _)| *tag);
    entries
}

fn geographic_entries(grid: &Grid) -> Vec<(u16, Value<'static>)> {
    let mut entries = match grid.transform() {
        Some([x, width, 0.0, y, 0.0, height]) if width > 0.0 && height < 0.0 => vec![
            (tag::PIXEL_SCALE, Value::Doubles(vec![width, -height, 0.0])),
            (tag::TIE_POINTS, Value::Doubles(vec![0.0, 0.0, 0.0, x, y, 0.0])),
        ],
        Some([x, a, b, y, d, e]) => {
            let matrix = [[a, b, 0.0, x], [d, e, 0.0, y], [0.0; 4], [0.0, 0.0, 0.0, 1.0]];
            vec![(tag::TRANSFORMATION, Value::Doubles(matrix.concat()))]
        }
        None => Vec::new(),
    };
    if let Some(system) = grid.system() {
        let (directory, numbers, text) = system.to_geokeys().encode();
        entries.push((GeoKeys::DIRECTORY_TAG, Value::Shorts(directory)));
        entries.extend((!numbers.is_empty()).then_some((GeoKeys::NUMBERS_TAG, Value::Doubles(numbers))));
        entries.extend((!text.is_empty()).then_some((GeoKeys::TEXT_TAG, Value::Text(text))));
    }
    entries
}

fn metadata(layout: &Layout) -> String {
    // GDAL unescapes the values twice.
    let item = |attributes: String, value: &str| format!("  <Item {attributes}>{}</Item>\n", escape(&escape(value)));
    let of_file = layout.metadata.iter().map(|(name, value)| item(format!("name=\"{}\"", escape(name)), value));
    let of_bands = layout.band_names.iter().enumerate().flat_map(|(band, name)| {
        [("description", name), ("unittype", &layout.unit)].into_iter().filter(|(_, value)| !value.is_empty()).map(
            move |(role, value)| {
                item(format!("name=\"{}\" sample=\"{band}\" role=\"{role}\"", role.to_uppercase()), value)
            },
        )
    });
    format!("<GDALMetadata>\n{}</GDALMetadata>", of_file.chain(of_bands).collect::<String>())
}

#[cfg(test)]
mod tests {
    use std::io::{Seek, SeekFrom};

    use super::*;
    use crate::Raster;

    /// The first 5 GB are a hole, which takes no space on the disk.
    #[test]
    #[cfg(unix)]
    fn a_file_past_4_gb_is_a_bigtiff_that_reads_back() {
        let layout = Layout::new(&Grid::new((1, 1)).unwrap(), ["a", "b"]).with_compression(Compression::None);
        let (start, tile) = (5_000_000_001, 7.5_f32.to_le_bytes().repeat(TILE_SIZE * TILE_SIZE));
        let table = TileTable { offsets: vec![0, start], lengths: vec![0, tile.len() as u32] };
        let mut file = tempfile::NamedTempFile::new().unwrap();
        file.seek(SeekFrom::Start(start)).unwrap();
        file.write_all(&tile).unwrap();
        let header = write(&mut file, start + tile.len() as u64, &layout, &table).unwrap();
        file.rewind().unwrap();
        file.write_all(&header).unwrap();

        assert_eq!(header[2], 43);
        let raster = Raster::open(file.path()).unwrap();
        assert!(raster.read(0).unwrap()[[0, 0]].is_nan());
        assert_eq!(raster.read(1).unwrap()[[0, 0]], 7.5);
    }
}
