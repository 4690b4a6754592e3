/// The most rows, or columns, of a raster.
pub const MAX_SIDE: usize = 10_000_000;
/// The most cells in a band. The whole Earth at one second of arc is fewer.
pub const MAX_CELLS: u64 = 1_000_000_000_000;
/// The most bands in a file, which is all that TIFF can count.
pub const MAX_BANDS: usize = 65_535;
/// The most cells in one read, which take 16 GB.
pub const MAX_WINDOW_CELLS: u64 = 4_000_000_000;
/// The most tiles in a file, over all bands. Uncompressed, they would take 2 TB.
pub(crate) const MAX_TILES: usize = 32_000_000;
