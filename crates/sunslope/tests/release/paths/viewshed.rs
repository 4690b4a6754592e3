use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{ControlFlow, Range, RangeInclusive};
use std::sync::Arc;

use num_traits::AsPrimitive;
use sunslope::ndarray::{Array2, Array3, ArrayView2, ArrayViewMut3};

use super::root::geometry::{
    Angle, Azimuth, Date, Elevation, Georeference, Irradiation, Latitude, Length, Longitude, Month, OutOfRange,
    Surface, UtcOffset,
};
use super::root::viewshed::limits::{
    DAY_INTERVAL, DIRECTIONS, ELEVATION, GRID_SIDE, HEIGHT, HOUR_INTERVAL, INTERVALS, SKY_DIVISIONS, SKY_SIZE,
};
use super::root::viewshed::{
    Atmosphere, BoxedError, DaySky, DiffuseModel, Error, Grid, HalfYear, HorizonSource, Insolation, Interval, Job,
    Maps, Orientation, Period, Preset, Quantity, Region, Sky, SkyImage, SkySector, Skymap, SunSector, Sunmap, Terrain,
    TerrainBuilder, Tile, Totals, Viewshed, Window,
};
use crate::macros::{Auto, Stored, Value};

const _: fn(BoxedError) -> Box<dyn std::error::Error + Send + Sync> = |same| same;

implements! { Error:
    Send, Sync, Unpin, Debug, std::error::Error, Display, From<OutOfRange>, From<super::root::geometry::Error>,
}
variants! { Error {
    OutOfRange(OutOfRange), Geometry(super::root::geometry::Error), AllVoid, InstantOfManyDays, NoLongitude, Cancelled,
    External(BoxedError),
} }
patterns! { Error {
    BadCell { row: usize, column: usize, problem: OutOfRange },
    Shape { name: &'static str, found: (usize, usize), expected: (usize, usize) },
    VoidCell { row: usize, column: usize }, Outside { row: usize, column: usize },
    OffTheEarth { row: usize, column: usize }, NoSavedHorizon { row: usize, column: usize },
    HaloTooNarrow { halo_metres: f64 }, WindowTooLarge { needed: usize, allowed: usize }, OutOfMemory { values: u128 },
    Backwards { first: Date, last: Date },
} }

implements! { DaySky: Value, Copy }
functions! { DaySky:
    fn new(date: Date, transmittivity: f64, beam_scale: f64, diffuse: Irradiation) -> Result<DaySky, Error>;
    const fn unknown(date: Date) -> DaySky;
}

implements! { Insolation: Auto, Debug, Clone }
functions! { Insolation:
    fn at(this: &Insolation, viewshed: &Viewshed) -> Result<Vec<Totals>, Error>;
    fn by_overlay(this: &Insolation, viewshed: &Viewshed, visible: &SkyImage) -> Result<Vec<Totals>, Error>;
    fn new(period: &Period, sky: &Sky) -> Result<Insolation, Error>;
    fn from_days(
        intervals: impl IntoIterator<Item = (String, Vec<DaySky>)>, skymap: Skymap,
    ) -> Result<Insolation, Error>;
    fn mapped_in_mj(this: Insolation) -> Insolation;
    fn intervals(this: &Insolation) -> &[Interval];
    fn maps(this: &Insolation, terrain: &Terrain) -> Result<Maps, Error>;
    fn over['a](this: &'a Insolation, terrain: &'a Terrain) -> Job<'a>;
}

implements! { Totals: Value, Copy }
fields! { Totals {
    global: Irradiation, direct: Irradiation, diffuse: Irradiation, reflected: Irradiation, duration_hours: f64,
    sky_view: f64,
} }

implements! { Job<'static>: Sync, Unpin, Debug }
functions! { Job:
    fn quantities['a](this: Job<'a>, quantities: &[Quantity]) -> Job<'a>;
    fn progress['a](this: Job<'a>, progress: impl Fn(f64) -> ControlFlow<()> + Sync + 'a) -> Job<'a>;
    fn bands['a](this: &Job<'a>, quantity: Quantity) -> usize;
    fn maps['a](this: &Job<'a>) -> Result<Maps, Error>;
    fn fill['a](this: &Job<'a>, quantity: Quantity, target: ArrayViewMut3<'_, f32>) -> Result<(), Error>;
    fn stream['a](this: &Job<'a>, sink: impl Fn(Tile<'_>) -> Result<(), BoxedError> + Sync) -> Result<(), Error>;
}

implements! { Maps: Value, Default }
fields! { Maps {
    global: Array3<f32>, direct: Array3<f32>, diffuse: Array3<f32>, reflected: Array3<f32>, duration: Array3<f32>,
    sky_view: Array3<f32>, horizon: Array3<f32>,
} }
functions! { Maps:
    const fn get_mut(this: &mut Maps, quantity: Quantity) -> &mut Array3<f32>;
}

implements! { Quantity: Value, Copy, Eq, Hash }
variants! { Quantity { Global, Direct, Diffuse, Reflected, Duration, SkyView, Horizon } }
constants! { Quantity { DEFAULT: [Quantity; 4] } }

implements! { Tile<'static>: Auto, Debug, Clone, Copy }
fields! { Tile<'static> {
    quantity: Quantity, band: usize, row: usize, column: usize, values: ArrayView2<'static, f32>,
} }
constants! { Tile { SIDE: usize } }

implements! { Interval: Value }
functions! { Interval:
    fn label(this: &Interval) -> &str;
    const fn first(this: &Interval) -> Date;
    const fn last(this: &Interval) -> Date;
    const fn hours(this: &Interval) -> [f64; 2];
}

implements! { Period: Stored, Value, Copy }
constants! { Period { DEFAULT_YEAR: i32 } }
functions! { Period:
    const fn day(date: Date) -> Period;
    fn days(first: Date, last: Date) -> Result<Period, Error>;
    fn days_of_year(year: i32, first: u16, last: u16) -> Result<Period, Error>;
    fn year(year: i32) -> Result<Period, Error>;
    fn months(year: i32) -> Result<Period, Error>;
    fn special_days(year: i32) -> Result<Period, Error>;
    fn with_hours(this: Period, start: f64, end: f64) -> Result<Period, Error>;
    const fn with_utc_offset(this: Period, offset: UtcOffset) -> Period;
    fn with_day_interval(this: Period, days: usize) -> Result<Period, Error>;
    fn with_hour_interval(this: Period, hours: f64) -> Result<Period, Error>;
    const fn each_interval(this: Period) -> Period;
    const fn utc_offset(this: &Period) -> Option<UtcOffset>;
    fn is_instant(this: &Period) -> bool;
}

implements! { Atmosphere: Stored, Value, Copy, Default }
functions! { Atmosphere:
    fn new(transmittivity: f64, diffuse_proportion: f64) -> Result<Atmosphere, Error>;
    const fn transmittivity(this: Atmosphere) -> f64;
    const fn diffuse_proportion(this: Atmosphere) -> f64;
}

implements! { DiffuseModel: Stored, Value, Copy, Eq, Default }
variants! { DiffuseModel { Uniform, Overcast } }

implements! { HalfYear: Value, Copy, Eq }
variants! { exhaustive HalfYear { DecemberToJune, JuneToDecember } }

implements! { Sky: Stored, Value, Default }
functions! { Sky:
    fn new(atmosphere: Atmosphere) -> Sky;
    fn by_month(months: [Atmosphere; 12]) -> Sky;
    fn with_skymap(this: Sky, skymap: Skymap) -> Sky;
    fn with_clouds(this: Sky, clouds: SkyImage) -> Sky;
    const fn atmosphere(this: &Sky, month: Month) -> Atmosphere;
    const fn skymap(this: &Sky) -> Skymap;
}

implements! { SkyImage: Value }
functions! { SkyImage:
    fn new[T: AsPrimitive<f32>](shares: ArrayView2<'_, T>) -> Result<SkyImage, Error>;
    fn size(this: &SkyImage) -> usize;
    fn view(this: &SkyImage) -> ArrayView2<'_, f32>;
    fn mirrored(this: &SkyImage) -> SkyImage;
    fn turned(this: &SkyImage, angle: Angle) -> SkyImage;
    fn thresholded(this: &SkyImage, threshold: Option<f32>) -> SkyImage;
    fn overlaid_with(this: &SkyImage, other: &SkyImage) -> SkyImage;
}

implements! { SkySector: Value, Copy }
fields! { SkySector { id: u32, zenith: Angle, azimuth: Azimuth, weight: f64 } }

implements! { Skymap: Value, Copy, Eq, Default }
functions! { Skymap:
    fn new(model: DiffuseModel, zenith_divisions: usize, azimuth_divisions: usize) -> Result<Skymap, Error>;
    const fn with_model(this: Skymap, model: DiffuseModel) -> Skymap;
    const fn model(this: Skymap) -> DiffuseModel;
    const fn divisions(this: Skymap) -> [usize; 2];
    fn sectors(this: Skymap) -> Vec<SkySector>;
    fn raster(this: Skymap, size: usize) -> Result<Array2<u32>, Error>;
    fn gap_fractions(this: Skymap, visible: &SkyImage) -> Vec<f64>;
}

implements! { SunSector: Value, Copy }
fields! { SunSector {
    id: u32, half_year: HalfYear, first: Date, last: Date, hours: [f64; 2], duration_hours: f64, zenith: Angle,
    azimuth: Azimuth,
} }

implements! { Sunmap: Auto, Debug, Clone }
functions! { Sunmap:
    fn new(period: &Period, viewshed: &Viewshed) -> Result<Sunmap, Error>;
    fn sectors(this: &Sunmap) -> &[SunSector];
    fn raster(this: &Sunmap, half_year: HalfYear, size: usize) -> Result<Array2<u32>, Error>;
    fn gap_fractions(this: &Sunmap, visible: &SkyImage) -> Vec<f64>;
}

implements! { Grid: Send, Sync, Unpin, Debug, Clone }
functions! { Grid:
    fn new(value: (usize, usize), georeference: impl Georeference + 'static) -> Result<Grid, Error>;
    fn north_up(shape: (usize, usize), cell_size: Length, latitude: Latitude) -> Result<Grid, Error>;
    fn with_longitude(this: Grid, longitude: impl Into<Option<Longitude>>) -> Grid;
    const fn shape(this: &Grid) -> (usize, usize);
    fn window(this: &Grid, core: Region, max_distance: Option<Length>) -> Result<Window, Error>;
    fn windows(this: &Grid, max_distance: Option<Length>, max_cells: usize) -> Result<Vec<Window>, Error>;
}

implements! { Orientation: Stored, Value, Copy, Default }
variants! { Orientation { Dem, Flat, None, Constant(Surface) } }

implements! { Preset: Stored, Value, Copy, Eq, Hash, Default }
variants! { Preset { Physical, Classic } }
constants! { Preset { ALL: &'static [Preset] } }
functions! { Preset:
    const fn name(this: Preset) -> &'static str;
}

implements! { Region: Value, Eq }
functions! { Region:
    const fn new(rows: Range<usize>, columns: Range<usize>) -> Region;
    fn rows(this: &Region) -> Range<usize>;
    fn columns(this: &Region) -> Range<usize>;
    fn shape(this: &Region) -> (usize, usize);
    fn contains(this: &Region, row: usize, column: usize) -> bool;
}

implements! { Terrain: Send, Sync, Unpin, Clone, Debug }
constants! { Terrain { DEFAULT_DIRECTIONS: usize } }
functions! { Terrain:
    fn new[T: AsPrimitive<f32>](grid: &Grid, dem: ArrayView2<'_, T>) -> Result<Terrain, Error>;
    fn builder['a, T: AsPrimitive<f32>](grid: &Grid, dem: ArrayView2<'a, T>) -> TerrainBuilder<'a, T>;
    const fn region(this: &Terrain) -> &Region;
    const fn directions(this: &Terrain) -> usize;
    fn horizons(this: &Terrain) -> Job<'_>;
    fn slope_and_aspect(this: &Terrain) -> Result<(Array2<f32>, Array2<f32>), Error>;
    fn viewshed(this: &Terrain, row: usize, column: usize, height: Length) -> Result<Viewshed, Error>;
    fn prepare(this: &mut Terrain, progress: impl Fn(f64) -> ControlFlow<()> + Sync) -> Result<(), Error>;
}

implements! { TerrainBuilder<'static, f32>: Send, Sync, Unpin, Debug, Clone }
functions! { TerrainBuilder:
    fn preset['a, T: AsPrimitive<f32>](this: TerrainBuilder<'a, T>, preset: Preset) -> TerrainBuilder<'a, T>;
    fn directions['a, T: AsPrimitive<f32>](this: TerrainBuilder<'a, T>, directions: usize) -> TerrainBuilder<'a, T>;
    fn max_distance['a, T: AsPrimitive<f32>](
        this: TerrainBuilder<'a, T>, distance: impl Into<Option<Length>>,
    ) -> TerrainBuilder<'a, T>;
    fn metres_per_unit['a, T: AsPrimitive<f32>](
        this: TerrainBuilder<'a, T>, metres_per_unit: f64,
    ) -> TerrainBuilder<'a, T>;
    fn window['a, T: AsPrimitive<f32>](this: TerrainBuilder<'a, T>, window: &Window) -> TerrainBuilder<'a, T>;
    fn mask['a, T: AsPrimitive<f32>, M: AsPrimitive<f32>](
        this: TerrainBuilder<'a, T>, mask: ArrayView2<'_, M>,
    ) -> TerrainBuilder<'a, T>;
    fn orientation['a, T: AsPrimitive<f32>](
        this: TerrainBuilder<'a, T>, orientation: Orientation,
    ) -> TerrainBuilder<'a, T>;
    fn orientation_grids['a, T: AsPrimitive<f32>, M: AsPrimitive<f32>](
        this: TerrainBuilder<'a, T>, slope: ArrayView2<'_, M>, aspect: ArrayView2<'_, M>,
    ) -> TerrainBuilder<'a, T>;
    fn albedo['a, T: AsPrimitive<f32>](this: TerrainBuilder<'a, T>, albedo: f64) -> TerrainBuilder<'a, T>;
    fn albedo_grid['a, T: AsPrimitive<f32>, M: AsPrimitive<f32>](
        this: TerrainBuilder<'a, T>, albedo: ArrayView2<'_, M>,
    ) -> TerrainBuilder<'a, T>;
    fn saved_horizons['a, T: AsPrimitive<f32>](
        this: TerrainBuilder<'a, T>, source: Arc<dyn HorizonSource>,
    ) -> TerrainBuilder<'a, T>;
    fn build['a, T: AsPrimitive<f32>](this: TerrainBuilder<'a, T>) -> Result<Terrain, Error>;
}

implements! { Window: Value }
functions! { Window:
    const fn core(this: &Window) -> &Region;
    const fn with_halo(this: &Window) -> &Region;
}

implements! { Viewshed: Auto, Debug, Clone }
functions! { Viewshed:
    fn new(preset: Preset, latitude: Latitude, elevation: Elevation, horizon: &[Angle]) -> Result<Viewshed, Error>;
    const fn with_longitude(this: Viewshed, longitude: Longitude) -> Viewshed;
    fn with_surface(this: Viewshed, surface: impl Into<Option<Surface>>) -> Viewshed;
    fn with_albedo(this: Viewshed, albedo: f64) -> Result<Viewshed, Error>;
    fn unobstructed(this: Viewshed) -> Viewshed;
    fn latitude(this: &Viewshed) -> Latitude;
    fn elevation(this: &Viewshed) -> Elevation;
    fn surface(this: &Viewshed) -> Option<Surface>;
    fn horizon(this: &Viewshed) -> impl ExactSizeIterator<Item = Angle>;
    fn horizon_at(this: &Viewshed, azimuth: Azimuth) -> Angle;
    fn image(this: &Viewshed, size: usize) -> Result<SkyImage, Error>;
}

const _: RangeInclusive<usize> = GRID_SIDE;
const _: RangeInclusive<usize> = DIRECTIONS;
const _: RangeInclusive<usize> = SKY_SIZE;
const _: RangeInclusive<usize> = SKY_DIVISIONS;
const _: RangeInclusive<usize> = INTERVALS;
const _: RangeInclusive<usize> = DAY_INTERVAL;
const _: RangeInclusive<f64> = HOUR_INTERVAL;
const _: RangeInclusive<f64> = HEIGHT;
const _: RangeInclusive<f64> = ELEVATION;
