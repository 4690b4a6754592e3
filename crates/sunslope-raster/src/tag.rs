//! The numbers of the TIFF tags that GeoTIFF and GDAL add.

pub(crate) const PIXEL_SCALE: u16 = 33550;
pub(crate) const TIE_POINTS: u16 = 33922;
pub(crate) const TRANSFORMATION: u16 = 34264;
pub(crate) const GDAL_METADATA: u16 = 42112;
pub(crate) const GDAL_NO_DATA: u16 = 42113;
