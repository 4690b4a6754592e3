use std::fmt::Debug;
use std::path::Path;

use sunslope::ndarray::{Array2, ArrayView2};

use super::root::geometry::{Angle, Azimuth, Date, DayOfYear};
use super::root::io::Error;
use super::root::io::chart::LineChart;
use super::root::io::image::MAX_PIXELS;
use super::root::io::output::{Existing, PendingFile};
use super::root::io::picture::{MapPicture, SkyPicture};
use super::root::io::raster::Grid;
use crate::macros::Auto;

implements! { LineChart<Date>: Auto, Debug, Clone }
functions! { LineChart:
    fn new[X: Ord + Copy](title: &str, y_title: &str) -> LineChart<X>;
    fn series[X: Ord + Copy](
        this: LineChart<X>, name: &str, values: impl IntoIterator<Item = (X, Option<f64>)>,
    ) -> LineChart<X>;
}
const _: fn(&LineChart<Date>) -> String = LineChart::<Date>::to_svg;
const _: fn(&LineChart<DayOfYear>) -> String = LineChart::<DayOfYear>::to_svg;

const _: u64 = MAX_PIXELS;

functions! { super::root::io::image:
    fn read_brightness(path: impl AsRef<Path>) -> Result<Array2<f32>, Error>;
}

implements! { MapPicture: Auto, Debug }
functions! { MapPicture:
    fn new(grid: &Grid) -> MapPicture;
    fn summing(this: MapPicture, bands: usize) -> MapPicture;
    fn add_tile(this: &MapPicture, row: usize, column: usize, values: ArrayView2<'_, f32>);
    fn write(
        this: &MapPicture, path: impl AsRef<Path>, existing: Existing, title: &str, unit: &str,
    ) -> Result<PendingFile, Error>;
}

implements! { SkyPicture<'static>: Auto, Debug, Clone }
functions! { SkyPicture:
    fn new['a](viewshed: ArrayView2<'a, f32>) -> SkyPicture<'a>;
    fn with_sunmap['a](this: SkyPicture<'a>, sectors: ArrayView2<'a, u32>) -> SkyPicture<'a>;
    fn with_skymap['a](this: SkyPicture<'a>, sectors: ArrayView2<'a, u32>) -> SkyPicture<'a>;
    fn with_label['a](this: SkyPicture<'a>, zenith: Angle, azimuth: Azimuth, text: impl Into<String>) -> SkyPicture<'a>;
    fn write['a](
        this: &SkyPicture<'a>, path: impl AsRef<Path>, existing: Existing, title: &str,
    ) -> Result<PendingFile, Error>;
}
