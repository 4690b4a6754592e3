//! One tile of a mosaic: its file, and where its cells go.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use sunslope_files::Error;
use sunslope_files::text::{parse_number, quoted};

use super::{Used, open_within, unsupported};
use crate::Raster;
use crate::input::Input;
use crate::xml::Element;

/// The children of a source that change its values in ways that are not supported.
const TRANSFORMS: [&str; 4] = ["LUT", "Exponent", "ColorTableComponent", "OpenOptions"];

pub(super) struct Source {
    pub path: PathBuf,
    /// A source that is a mosaic itself is opened with this one, so that the limits hold for both.
    pub inner: Option<Inner>,
    pub band: usize,
    /// Whether it gives 255 where the band has data and 0 elsewhere, in place of the band's values.
    pub is_mask: bool,
    pub rows: Mapping,
    pub columns: Mapping,
    /// A stored number that shows what lies beneath.
    pub no_data: Option<f64>,
    /// Whether the tile's own voids show what lies beneath.
    pub is_transparent: bool,
    pub scale: f64,
    pub offset: f64,
}

pub(super) struct Inner {
    pub raster: Arc<Raster>,
    pub overlap: f64,
}

/// A span of a tile's rows or columns, and the span of the mosaic's that it fills. Neither need be whole.
pub(super) struct Mapping {
    from: Range<f64>,
    to: Range<f64>,
}

impl Source {
    pub(super) fn new(mosaic: &Path, element: &Element, shape: (usize, usize), used: &mut Used) -> Result<Self, Error> {
        let [rows, columns] = [("yOff", "ySize", shape.0), ("xOff", "xSize", shape.1)]
            .map(|(offset, size, whole)| Mapping::new(element, offset, size, whole));
        let broken =
            || Error::invalid(mosaic, "a source lacks its file, band or rectangles; build it again with gdalbuildvrt");
        let (rows, columns) = rows.zip(columns).ok_or_else(broken)?;
        if let Some(what) = unsupported_part(element, rows.is_aligned() && columns.is_aligned()) {
            return Err(unsupported(mosaic, what));
        }
        let path = local_path(mosaic, element.child("SourceFilename").ok_or_else(broken)?)?;
        let band = element.value("SourceBand").unwrap_or("1");
        let number = band.strip_prefix("mask").map_or(band, |rest| rest.strip_prefix(',').unwrap_or("1"));
        let inner = if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("vrt")) {
            let file = Input::open(&path, &[])?;
            file.require_file()?;
            let opened = open_within(&file, used)?;
            Some(Inner { raster: Arc::new(Raster::new(&file, opened.header, opened.cells)), overlap: opened.overlap })
        } else {
            None
        };
        Ok(Self {
            path,
            inner,
            band: number.parse::<usize>().ok().and_then(|number| number.checked_sub(1)).ok_or_else(broken)?,
            is_mask: band.starts_with("mask"),
            rows,
            columns,
            no_data: element.number("NODATA"),
            is_transparent: element.value("NODATA").is_some() || element.value("UseMaskBand") == Some("true"),
            scale: element.number("ScaleRatio").unwrap_or(1.0),
            offset: element.number("ScaleOffset").unwrap_or(0.0),
        })
    }
}

/// Any resampling leaves cells as they are if they are aligned with the mosaic's.
fn unsupported_part(source: &Element, is_aligned: bool) -> Option<&str> {
    if !(source.is("SimpleSource") || source.is("ComplexSource") || (source.is("AveragedSource") && is_aligned)) {
        return Some(&source.name);
    }
    let resampling =
        source.attribute("resampling").filter(|kind| !is_aligned && !kind.to_lowercase().starts_with("near"));
    resampling.or(TRANSFORMS.into_iter().find(|name| source.child(name).is_some()))
}

/// GDAL's prefixes for local archives are dropped, since a path may lead into one as it is.
fn local_path(mosaic: &Path, element: &Element) -> Result<PathBuf, Error> {
    let name = element.text().trim();
    let plain = ["/vsizip/", "/vsigzip/"].iter().find_map(|prefix| name.strip_prefix(prefix)).unwrap_or(name);
    let plain = plain.replace('\\', "/");
    // One letter before a colon is a drive. More are a protocol or a driver.
    let has_prefix = plain.split('/').next().and_then(|first| first.find(':')).is_some_and(|colon| colon > 1);
    if has_prefix || ["/vsi", "//", "<", "{"].iter().any(|start| plain.starts_with(start)) {
        let message =
            format!("its source {} is not a local file; fetch the tiles, and build it again from them", quoted(name));
        return Err(Error::invalid(mosaic, message));
    }
    let folder = mosaic.parent().filter(|_| element.attribute("relativeToVRT").is_some_and(|relative| relative != "0"));
    Ok(folder.unwrap_or(Path::new("")).join(plain))
}

impl Mapping {
    /// With no rectangles, a tile lies in the mosaic's corner, cell for cell.
    fn new(source: &Element, offset: &str, size: &str, whole: usize) -> Option<Self> {
        let span = |rectangle: &Element| {
            let [start, length] = [offset, size].map(|name| parse_number(rectangle.attribute(name)?));
            start.zip(length.filter(|&length| length > 0.0)).map(|(start, length)| start..start + length)
        };
        match (source.child("SrcRect"), source.child("DstRect")) {
            (Some(from), Some(to)) => Some(Self { from: span(from)?, to: span(to)? }),
            (None, None) => Some(Self { from: 0.0..whole as f64, to: 0.0..whole as f64 }),
            _ => None,
        }
    }

    /// The tile's cells for each of the mosaic's.
    pub(super) fn ratio(&self) -> f64 {
        (self.from.end - self.from.start) / (self.to.end - self.to.start)
    }

    fn is_aligned(&self) -> bool {
        let is_near_whole = |number: f64| (number - number.round()).abs() < 1e-3;
        let stretch = (self.from.end - self.from.start) - (self.to.end - self.to.start);
        stretch.abs() < 1e-3 && is_near_whole(self.from.start - self.to.start)
    }

    /// Those of the mosaic's rows or columns whose centres the tile covers.
    pub(super) fn covered(&self, among: &Range<usize>) -> Range<usize> {
        let first_after = |edge: f64| ((edge - 0.5).ceil() as usize).clamp(among.start, among.end);
        first_after(self.to.start)..first_after(self.to.end)
    }

    /// The tile's row or column under the centre of one of the mosaic's. It may be off the tile.
    pub(super) fn under(&self, index: usize) -> f64 {
        (self.from.start + (index as f64 + 0.5 - self.to.start) * self.ratio() + 1e-9).floor()
    }
}
