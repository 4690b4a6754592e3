use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use sunslope::ndarray::{Array2, ArrayView2, ArrayView3};

use super::root::geometry::{Azimuth, Georeference, Latitude, Length, Longitude, Slope};
use super::root::io::crs::{Conversion, CoordinateSystem, Error, VerticalUnit};
use super::root::io::horizons::HorizonFile;
use super::root::io::output::{Existing, PendingFile};
use super::root::io::points::{DeclaredSystem, Location, Point, PointFile};
use super::root::io::raster::{
    Band, Compression, Dem, DemOptions, GeoTiffWriter, Grid, GridGeoreference, Layout, MAX_BANDS, MAX_CELLS, MAX_SIDE,
    MAX_WINDOW_CELLS, Raster, TILE_SIZE, Warning,
};
use super::root::io::solarimg::{ByteOrder, GridFormat, GridOptions};
use super::root::viewshed::{HorizonSource, Preset};
use crate::macros::{Auto, Value};

implements! { Conversion: Send, Sync, Unpin, Debug }
functions! { Conversion:
    fn convert(this: &Conversion, position: [f64; 2]) -> Option<[f64; 2]>;
    fn ignores_datum_shift(this: &Conversion) -> bool;
}

implements! { Error: Value, std::error::Error, Display }
variants! { Error { NoTransform, DegenerateCells } }
patterns! { Error {
    UnknownCode { code: u32 }, Malformed { reason: String }, Unusable { name: String, reason: String },
    NeedsLatitude { reason: String }, NotOnEarth { reason: String },
    LooksLikeDegrees { reason: String, cell_size: f64 }, Shape { rows: usize, columns: usize },
} }

implements! { VerticalUnit: Value, Copy, Eq, Display }
variants! { VerticalUnit { Metre, Decimetre, Centimetre, Millimetre, Foot, UsSurveyFoot } }
functions! { VerticalUnit:
    const fn metres(this: VerticalUnit) -> f64;
}

implements! { CoordinateSystem: Send, Sync, Unpin, Clone, Display, Debug }
functions! { CoordinateSystem:
    fn from_prj(path: impl AsRef<Path>) -> Result<Option<CoordinateSystem>, super::root::io::Error>;
    fn wgs84() -> CoordinateSystem;
    fn from_epsg(code: u32) -> Result<CoordinateSystem, Error>;
    fn from_wkt(text: &str) -> Result<CoordinateSystem, Error>;
    fn name(this: &CoordinateSystem) -> &str;
    fn epsg(this: &CoordinateSystem) -> Option<u32>;
    fn is_geographic(this: &CoordinateSystem) -> bool;
    fn vertical_unit(this: &CoordinateSystem) -> Option<VerticalUnit>;
    fn longitude_latitude(this: &CoordinateSystem, position: [f64; 2]) -> Option<(Longitude, Latitude)>;
}

implements! { HorizonFile: Send, Sync, Unpin, Debug, HorizonSource }
functions! { HorizonFile:
    fn open(path: impl AsRef<Path>, dem: &Dem) -> Result<HorizonFile, super::root::io::Error>;
    const fn preset(this: &HorizonFile) -> Preset;
    const fn max_distance(this: &HorizonFile) -> Option<Length>;
}

functions! { super::root::io::horizons:
    fn layout(grid: &Grid, directions: usize) -> Layout;
    fn metadata(
        dem: &Dem, preset: Preset, max_distance: Option<Length>,
    ) -> Result<Vec<(&'static str, String)>, super::root::io::Error>;
}

implements! { Location: Value, Copy }
variants! { Location {
    Cell { row: usize, column: usize }, Map { x: f64, y: f64 }, Geographic { longitude: Longitude, latitude: Latitude },
} }

implements! { DeclaredSystem: Value, Eq }
variants! { DeclaredSystem { Wkt(String), Name(String) } }

implements! { Point: Value }
fields! { Point {
    label: String, location: Location, height: Option<Length>, slope: Option<Slope>, aspect: Option<Azimuth>,
    cells: Arc<[String]>,
} }

implements! { PointFile: Value }
fields! { PointFile {
    columns: Vec<String>, points: Vec<Point>, system: Option<DeclaredSystem>, warnings: Vec<String>,
} }

functions! { super::root::io::points:
    fn read(path: impl AsRef<Path>) -> Result<PointFile, super::root::io::Error>;
}

implements! { Dem: Send, Sync, Unpin, Debug }
functions! { Dem:
    fn open(path: impl AsRef<Path>, options: DemOptions) -> Result<Dem, super::root::io::Error>;
    fn raster(this: &Dem) -> &Raster;
    fn grid(this: &Dem) -> &Grid;
    fn georeference(this: &Dem) -> &GridGeoreference;
    fn vertical_unit(this: &Dem) -> VerticalUnit;
    fn warnings(this: &Dem) -> Vec<Warning>;
    fn read(this: &Dem) -> Result<Array2<f32>, super::root::io::Error>;
    fn read_window(
        this: &Dem, rows: Range<usize>, columns: Range<usize>,
    ) -> Result<Array2<f32>, super::root::io::Error>;
}

implements! { DemOptions: Auto, Debug, Clone, Copy, Default }
functions! { DemOptions:
    fn with_latitude(this: DemOptions, latitude: impl Into<Option<Latitude>>) -> DemOptions;
    fn with_vertical_unit(this: DemOptions, unit: impl Into<Option<VerticalUnit>>) -> DemOptions;
}

implements! { GridGeoreference: Send, Sync, Unpin, Debug, Clone, Georeference }
functions! { GridGeoreference:
    fn grid(this: &GridGeoreference) -> &Grid;
    fn warnings(this: &GridGeoreference) -> &[Warning];
    fn conversion_from(this: &GridGeoreference, other: &CoordinateSystem) -> Result<Conversion, Error>;
}

implements! { Grid: Send, Sync, Unpin, Debug, Clone }
functions! { Grid:
    fn new(shape: (usize, usize)) -> Result<Grid, Error>;
    fn with_transform(this: Grid, transform: [f64; 6]) -> Result<Grid, Error>;
    fn with_system(this: Grid, system: CoordinateSystem) -> Grid;
    fn shape(this: &Grid) -> (usize, usize);
    fn transform(this: &Grid) -> Option<[f64; 6]>;
    fn system(this: &Grid) -> Option<&CoordinateSystem>;
    fn is_rotated(this: &Grid) -> bool;
    fn position(this: &Grid, row: f64, column: f64) -> [f64; 2];
    fn row_column(this: &Grid, value: [f64; 2]) -> [f64; 2];
    fn cell_at(this: &Grid, position: [f64; 2]) -> Option<(usize, usize)>;
    fn bounds(this: &Grid) -> [f64; 4];
    fn georeference(this: &Grid, latitude: Option<Latitude>) -> Result<GridGeoreference, Error>;
}

implements! { Band: Auto, Debug, Clone }
functions! { Band:
    fn name(this: &Band) -> Option<&str>;
    fn unit(this: &Band) -> Option<&str>;
}

implements! { Raster: Send, Sync, Unpin, Debug }
functions! { Raster:
    fn open(path: impl AsRef<Path>) -> Result<Raster, super::root::io::Error>;
    fn open_pending(file: &PendingFile) -> Result<Raster, super::root::io::Error>;
    fn path(this: &Raster) -> &Path;
    fn grid(this: &Raster) -> &Grid;
    fn bands(this: &Raster) -> &[Band];
    fn metadata(this: &Raster) -> &BTreeMap<String, String>;
    fn check_on_grid_of(this: &Raster, reference: &Raster) -> Result<(), super::root::io::Error>;
    fn read(this: &Raster, band: usize) -> Result<Array2<f32>, super::root::io::Error>;
    fn read_window(
        this: &Raster, band: usize, rows: Range<usize>, columns: Range<usize>,
    ) -> Result<Array2<f32>, super::root::io::Error>;
}

implements! { Warning: Value, Display }
variants! { Warning { TakenAsDegrees } }
patterns! { Warning {
    PlacedByLatitude { reason: String, metres_per_unit: f64 }, LatitudeOverridden { given: Latitude, own: Latitude },
    UnitFromSystem { unit: VerticalUnit }, UnitOverridden { given: VerticalUnit, own: VerticalUnit },
    UnknownUnit { label: String, unit: VerticalUnit }, ExtraBands { bands: usize }, UndeclaredFill { value: f32 },
    UnlikelyElevation { metres: f32 },
} }

implements! { Compression: Value, Copy, Eq, Default }
variants! { Compression { None, Deflate, Zstd } }

implements! { GeoTiffWriter: Send, Sync, Unpin, Debug }
functions! { GeoTiffWriter:
    fn create(
        path: impl AsRef<Path>, existing: Existing, layout: &Layout,
    ) -> Result<GeoTiffWriter, super::root::io::Error>;
    fn write_tile(
        this: &GeoTiffWriter, band: usize, row: usize, column: usize, values: ArrayView2<'_, f32>,
    ) -> Result<(), super::root::io::Error>;
    fn with_metadata(
        this: GeoTiffWriter, items: impl IntoIterator<Item = (impl Display, impl Display)>,
    ) -> GeoTiffWriter;
    fn finish(this: GeoTiffWriter) -> Result<PendingFile, super::root::io::Error>;
}

implements! { Layout: Send, Sync, Unpin, Debug, Clone }
functions! { Layout:
    fn new(grid: &Grid, band_names: impl IntoIterator<Item = impl Into<String>>) -> Layout;
    fn with_unit(this: Layout, unit: impl Into<String>) -> Layout;
    fn with_metadata(this: Layout, items: impl IntoIterator<Item = (impl Display, impl Display)>) -> Layout;
    fn with_compression(this: Layout, compression: Compression) -> Layout;
}

const _: usize = TILE_SIZE;
const _: usize = MAX_SIDE;
const _: u64 = MAX_CELLS;
const _: usize = MAX_BANDS;
const _: u64 = MAX_WINDOW_CELLS;

functions! { super::root::io::raster:
    fn write_esri_ascii(
        path: impl AsRef<Path>, existing: Existing, raster: &Raster, band: usize,
    ) -> Result<Vec<PendingFile>, super::root::io::Error>;
    fn write_geotiff(
        path: impl AsRef<Path>, existing: Existing, layout: &Layout, values: ArrayView3<'_, f32>,
    ) -> Result<PendingFile, super::root::io::Error>;
}

const _: usize = super::root::io::solarimg::MAX_CELLS;

implements! { GridFormat: Value, Copy, Eq }
variants! { GridFormat { Ascii, Int16, Float32, Svf, Erdas } }

implements! { ByteOrder: Value, Copy, Eq }
variants! { ByteOrder { Little, Big } }

implements! { GridOptions: Value, Copy, Default }
functions! { GridOptions:
    const fn with_format(this: GridOptions, format: GridFormat) -> GridOptions;
    const fn with_shape(this: GridOptions, rows: usize, columns: usize) -> GridOptions;
    const fn with_byte_order(this: GridOptions, byte_order: ByteOrder) -> GridOptions;
    const fn with_no_data(this: GridOptions, value: f32) -> GridOptions;
}

functions! { super::root::io::solarimg:
    fn write_grid(
        path: impl AsRef<Path>, existing: Existing, grid: ArrayView2<'_, f32>,
    ) -> Result<PendingFile, super::root::io::Error>;
    fn is_raster(path: impl AsRef<Path>) -> Result<bool, super::root::io::Error>;
    fn read_grid(path: impl AsRef<Path>, options: &GridOptions) -> Result<Array2<f32>, super::root::io::Error>;
}
