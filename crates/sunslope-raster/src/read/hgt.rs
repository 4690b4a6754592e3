//! SRTM tiles: bare big-endian integers, one degree square, placed by the file's name.

use sunslope_files::Error;

use super::raw::{Raw, Strides};
use super::samples::Sample;
use super::{Band, Cells, Header};
use crate::Grid;
use crate::crs::CoordinateSystem;
use crate::input::Input;

/// Three seconds of arc, one second, and one by two as north of 50°.
const SHAPES: [(usize, usize); 3] = [(1201, 1201), (3601, 3601), (3601, 1801)];

fn shape(length: u64) -> Option<(usize, usize)> {
    SHAPES.into_iter().find(|(rows, columns)| (2 * rows * columns) as u64 == length)
}

pub(super) fn has_length(length: u64) -> bool {
    shape(length).is_some()
}

pub(super) fn open(file: &Input, length: u64) -> Result<(Header, Box<dyn Cells>), Error> {
    let path = file.path();
    let (rows, columns) = shape(length).ok_or_else(|| {
        let sizes = "an SRTM tile has 2,884,802 or 25,934,402";
        Error::invalid(path, format!("has {length} bytes, and {sizes}, so it may be cut short; download it again"))
    })?;
    let [west, south] = corner(&path.file_name().unwrap_or_default().to_string_lossy()).ok_or_else(|| {
        Error::invalid(path, "an SRTM tile is placed by its name; name it for its south-west corner, as N46E009.hgt")
    })?;
    // The outermost cells are centred on whole degrees.
    let (width, height) = (1.0 / (columns - 1) as f64, 1.0 / (rows - 1) as f64);
    let grid = Grid::new((rows, columns))
        .and_then(|grid| {
            grid.with_transform([west - width / 2.0, width, 0.0, south + 1.0 + height / 2.0, 0.0, -height])
        })
        .map_err(|cause| Error::invalid(path, cause))?
        .with_system(CoordinateSystem::wgs84());
    let band = Band { unit: Some("m".to_owned()), ..Band::plain(Some(i16::MIN.into())) };
    let strides = Strides { band: 0, row: 2 * columns as u64, column: 2 };
    let cells = Raw { source: file.source()?, sample: Sample::I16, big_endian: true, start: 0, strides };
    Ok((Header::new(grid, vec![band]), Box::new(cells)))
}

/// The longitude and latitude in a name such as `N46E009.SRTMGL1.hgt`.
fn corner(name: &str) -> Option<[f64; 2]> {
    name.to_ascii_uppercase().as_bytes().windows(7).find_map(|part| {
        let degrees = |part: &[u8], [positive, negative]: [u8; 2]| {
            let size = f64::from(str::from_utf8(&part[1..]).ok()?.parse::<u8>().ok()?);
            [(positive, size), (negative, -size)]
                .into_iter()
                .find_map(|(sign, value)| (part[0] == sign).then_some(value))
        };
        let (south, west) = (degrees(&part[..3], *b"NS")?, degrees(&part[3..], *b"EW")?);
        ((-90.0..90.0).contains(&south) && (-180.0..180.0).contains(&west)).then_some([west, south])
    })
}
