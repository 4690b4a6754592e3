use std::f64::consts::{FRAC_PI_2, TAU};

use ndarray::{Array2, ArrayView2, s};
use num_traits::AsPrimitive;
use sunslope_geometry::{Angle, OutOfRange};

use crate::limits::{SKY_SIZE, check_count};
use crate::{Error, Layer};

/// The share of light that passes in each direction, from 0 to 1: a viewshed, a canopy or a cloud map.
///
/// The image is square and equiangular, like a map: the zenith in the middle, the horizon on the circle that touches
/// its sides, north up and east to the right. The corners do not count.
#[derive(Debug, Clone, PartialEq)]
pub struct SkyImage(Array2<f32>);

/// A pixel inside the horizon's circle. Angles are in radians.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pixel {
    pub(crate) index: [usize; 2],
    pub(crate) zenith: f64,
    pub(crate) azimuth: f64,
}

impl Pixel {
    pub(crate) fn vector(&self) -> [f64; 3] {
        let ((level, up), (east, north)) = (self.zenith.sin_cos(), self.azimuth.sin_cos());
        [level * east, level * north, up]
    }
}

pub(crate) fn pixels(size: usize) -> impl Iterator<Item = Pixel> {
    let from_middle = move |index: usize| (2 * index + 1) as f64 / size as f64 - 1.0;
    (0..size * size).filter_map(move |number| {
        let index = [number / size, number % size];
        let (east, north) = (from_middle(index[1]), -from_middle(index[0]));
        let radius = (east * east + north * north).sqrt();
        (radius < 1.0).then(|| Pixel { index, zenith: radius * FRAC_PI_2, azimuth: east.atan2(north).rem_euclid(TAU) })
    })
}

pub(crate) fn check_size(size: usize) -> Result<usize, OutOfRange> {
    check_count("the sky size", size, SKY_SIZE)
}

impl SkyImage {
    /// From the largest square in the middle of `shares`. NaN passes nothing. A square of more than 4096 pixels is
    /// averaged down to that.
    ///
    /// # Errors
    /// If the square has under 16 pixels a side, or a value in it is not from 0 to 1.
    pub fn new<T: AsPrimitive<f32>>(shares: ArrayView2<'_, T>) -> Result<Self, Error> {
        let side = shares.nrows().min(shares.ncols());
        let size = check_size(side.min(*SKY_SIZE.end()))?;
        let (top, left) = ((shares.nrows() - side) / 2, (shares.ncols() - side) / 2);
        let square = shares.slice(s![top..top + side, left..left + side]);
        let square = square.mapv(|value| Some(value.as_()).filter(|share| !share.is_nan()).unwrap_or(0.0));
        for ((row, column), &share) in square.indexed_iter() {
            Layer::SkyImage.check_cell(top + row, left + column, share)?;
        }
        Ok(Self(square).resized(size))
    }

    pub(crate) fn from_fn(size: usize, share: impl Fn(&Pixel) -> f32) -> Self {
        let mut values = Array2::zeros((size, size));
        pixels(size).for_each(|pixel| values[pixel.index] = share(&pixel));
        Self(values)
    }

    /// The pixels across it.
    pub fn size(&self) -> usize {
        self.0.nrows()
    }

    /// Its values.
    pub fn view(&self) -> ArrayView2<'_, f32> {
        self.0.view()
    }

    /// East and west exchanged, which turns a photograph taken looking up into a map.
    #[must_use]
    pub fn mirrored(&self) -> Self {
        Self(self.0.slice(s![.., ..;-1]).to_owned())
    }

    /// Turned clockwise: for an image whose top faces this azimuth, the result's faces north.
    #[must_use]
    pub fn turned(&self, angle: Angle) -> Self {
        Self::from_fn(self.size(), |pixel| self.at(pixel.zenith, pixel.azimuth - angle.radians()))
    }

    /// 1 where it is brighter than `threshold`, and 0 elsewhere. With `None`, the threshold that best parts the
    /// pixels into two classes (Otsu 1979), or 0.5 for an image of one tone.
    #[must_use]
    pub fn thresholded(&self, threshold: Option<f32>) -> Self {
        let threshold = threshold.unwrap_or_else(|| self.otsu_threshold());
        Self(self.0.mapv(|value| f32::from(value > threshold)))
    }

    /// The light that passes both this image and `other`, at this one's size.
    #[must_use]
    pub fn overlaid_with(&self, other: &Self) -> Self {
        Self(&self.0 * &other.resized(self.size()).0)
    }

    /// The pixel in a direction given in radians, moved inside the circle if need be.
    pub(crate) fn at(&self, zenith: f64, azimuth: f64) -> f32 {
        let half = self.size() as f64 / 2.0;
        let radius = (zenith / FRAC_PI_2 * half).min(half - 0.75);
        self.0[[(half - radius * azimuth.cos()) as usize, (half + radius * azimuth.sin()) as usize]]
    }

    /// Each new pixel is the mean of the old ones under it that lie inside the circle.
    fn resized(&self, size: usize) -> Self {
        if size == self.size() {
            return self.clone();
        }
        let mut sums = Array2::from_elem((size, size), (0.0, 0.0));
        for pixel in pixels(self.size()) {
            let (sum, count) = &mut sums[pixel.index.map(|index| (2 * index + 1) * size / (2 * self.size()))];
            (*sum, *count) = (*sum + self.0[pixel.index], *count + 1.0);
        }
        Self::from_fn(size, |pixel| match sums[pixel.index] {
            (_, 0.0) => self.at(pixel.zenith, pixel.azimuth),
            (sum, count) => sum / count,
        })
    }

    fn otsu_threshold(&self) -> f32 {
        let mut counts = [0.0f64; 256];
        pixels(self.size()).for_each(|pixel| counts[(self.0[pixel.index] * 255.0).round() as usize] += 1.0);
        let moments = |tones: std::ops::Range<usize>| {
            tones.fold((0.0, 0.0), |(count, sum), tone| (count + counts[tone], sum + counts[tone] * tone as f64))
        };
        let (mut best, mut threshold) = (0.0, 0.5);
        for first_bright in 1..256 {
            let ((dark, dark_sum), (bright, bright_sum)) = (moments(0..first_bright), moments(first_bright..256));
            // NaN when a class is empty, and so never the best.
            let between_classes = dark * bright * (dark_sum / dark - bright_sum / bright).powi(2);
            if between_classes > best {
                (best, threshold) = (between_classes, (first_bright as f32 - 0.5) / 255.0);
            }
        }
        threshold
    }
}
