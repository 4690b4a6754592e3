use std::f64::consts::FRAC_PI_2;

use ndarray::Array2;
use sunslope_geometry::{Angle, Azimuth, Date, Latitude};

use crate::sky::{Pixel, SkyImage, check_size, pixels};
use crate::track::{Extent, Sector, SunmapSite, Track, altitude_of, bearing_of, check_effort, disc_radius, sectors};
use crate::{Error, Period, Viewshed};

/// The sun passes each declination twice a year, so a sunmap has a raster for each half.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum HalfYear {
    /// 22 December to 21 June.
    DecemberToJune,
    /// 22 June to 21 December.
    JuneToDecember,
}

impl HalfYear {
    fn of(date: Date) -> Self {
        if ((6, 22)..(12, 22)).contains(&(date.month().number(), date.day())) {
            Self::JuneToDecember
        } else {
            Self::DecemberToJune
        }
    }
}

/// One sector of a [`Sunmap`]: where the sun is in some hours of some days.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct SunSector {
    /// Its value in the raster, from 1.
    pub id: u32,
    /// The half of the year that it is drawn on.
    pub half_year: HalfYear,
    /// Its first day.
    pub first: Date,
    /// Its last day.
    pub last: Date,
    /// The hours at which it starts and ends on each day.
    pub hours: [f64; 2],
    /// The hours that the sun spends in it above the level horizon, over all its days; 1 for an instant.
    pub duration_hours: f64,
    /// The zenith angle of its centroid.
    pub zenith: Angle,
    /// The azimuth of its centroid.
    pub azimuth: Azimuth,
}

/// The sun's tracks over a period, in sectors of one day interval by one hour interval.
#[derive(Debug, Clone)]
pub struct Sunmap {
    latitude: Latitude,
    sectors: Vec<SunSector>,
    shapes: Vec<Sector>,
}

impl Sunmap {
    /// The sunmap at the place of a viewshed.
    ///
    /// # Errors
    /// If the period is in clock time and the longitude is unknown, or its days times its hour intervals exceed
    /// 4,000,000.
    pub fn new(period: &Period, viewshed: &Viewshed) -> Result<Self, Error> {
        let (conventions, cell) = (viewshed.conventions, &viewshed.cell);
        let site = SunmapSite::new(conventions, period.utc_offset(), cell.latitude, cell.longitude)?;
        let mut tracks = Vec::new();
        for (interval, ranges) in period.divide()? {
            let track = |days| Track { days, hours: interval.hours, hour_interval: period.hour_interval() };
            tracks.extend(ranges.iter().flat_map(|days| days.split_by(HalfYear::of)).map(track));
        }
        check_effort(&tracks)?;
        let mut sunmap = Self { latitude: site.latitude, sectors: Vec::new(), shapes: Vec::new() };
        for track in tracks {
            for (shape, ()) in sectors(&track.paths(&site), track.pieces(24.0), |_, _| ()) {
                sunmap.sectors.push(SunSector {
                    id: sunmap.sectors.len() as u32 + 1,
                    half_year: HalfYear::of(track.days.first),
                    first: track.days.first,
                    last: track.days.last,
                    hours: [shape.clock_hours.start, shape.clock_hours.end],
                    duration_hours: shape.duration,
                    zenith: Angle::from_radians(FRAC_PI_2 - altitude_of(shape.middle)),
                    azimuth: Angle::from_radians(bearing_of(shape.middle)).compass(),
                });
                sunmap.shapes.push(shape);
            }
        }
        Ok(sunmap)
    }

    /// The sectors, in the order of their ids.
    pub fn sectors(&self) -> &[SunSector] {
        &self.sectors
    }

    /// One half-year's sector ids in the projection of a [`SkyImage`], with 0 where the sun does not pass. Tracks are
    /// widened by the solar disc, and a later sector covers an earlier one.
    ///
    /// # Errors
    /// Unless `size` is from 16 to 4096.
    pub fn raster(&self, half_year: HalfYear, size: usize) -> Result<Array2<u32>, Error> {
        let mut ids = Array2::zeros((check_size(size)?, size));
        let pixels = SunPixels::new(self.latitude, size, |_| true);
        for (sector, shape) in self.sectors.iter().zip(&self.shapes).filter(|(sector, _)| sector.half_year == half_year)
        {
            pixels.within(shape).for_each(|index| ids[index] = sector.id);
        }
        Ok(ids)
    }

    /// The mean of `visible` over each sector's pixels. A sector too small to hold one takes the pixel at its centroid.
    pub fn gap_fractions(&self, visible: &SkyImage) -> Vec<f64> {
        let pixels = SunPixels::new(self.latitude, visible.size(), |_| true);
        self.shapes.iter().map(|shape| pixels.gap_fraction(shape, visible)).collect()
    }
}

/// A pixel in the sun's own coordinates, in radians.
#[derive(Debug, Clone, Copy)]
struct SunPixel {
    index: [u16; 2],
    declination: f32,
    hour_angle: f32,
    /// How far from the sun's centre it still is on the disc.
    reach: f32,
}

impl SunPixel {
    fn order(&self) -> (i32, f32) {
        (belt_of(self.declination.into()), self.hour_angle)
    }
}

/// Belts of declination a quarter of a degree wide.
fn belt_of(declination: f64) -> i32 {
    (declination.to_degrees() * 4.0).floor() as i32
}

/// The pixels that the sun can reach, belt by belt and in order of hour angle within each.
#[derive(Debug)]
pub(crate) struct SunPixels {
    pixels: Vec<SunPixel>,
    max_reach: f64,
}

impl SunPixels {
    pub(crate) fn new(latitude: Latitude, size: usize, keep: impl Fn(&Pixel) -> bool) -> Self {
        let (sin_latitude, cos_latitude) = latitude.sin_cos();
        // A day's track is drawn at least one pixel wide.
        let reach = |altitude: f64| disc_radius(altitude).max(FRAC_PI_2 / size as f64);
        let max_reach = reach(0.0);
        let convert = |pixel: Pixel| {
            let [east, north, up] = pixel.vector();
            SunPixel {
                index: pixel.index.map(|index| index as u16),
                declination: (sin_latitude * up + cos_latitude * north).asin() as f32,
                hour_angle: (-east).atan2(cos_latitude * up - sin_latitude * north) as f32,
                reach: reach(FRAC_PI_2 - pixel.zenith) as f32,
            }
        };
        let tropics = (24f64.to_radians() + max_reach) as f32;
        let mut pixels: Vec<_> =
            pixels(size).filter(keep).map(convert).filter(|pixel| pixel.declination.abs() < tropics).collect();
        pixels.sort_unstable_by(|a, b| a.order().0.cmp(&b.order().0).then(a.hour_angle.total_cmp(&b.hour_angle)));
        Self { pixels, max_reach }
    }

    fn within(&self, sector: &Sector) -> impl Iterator<Item = [usize; 2]> {
        let Extent { least: south, greatest: north } = sector.declinations;
        let Extent { least: from, greatest: to } = sector.hour_angles;
        let first_from =
            move |belt, hour_angle: f64| self.pixels.partition_point(|pixel| pixel.order() < (belt, hour_angle as f32));
        let belts = belt_of(south - self.max_reach)..=belt_of(north + self.max_reach);
        let near = belts.flat_map(move |belt| {
            &self.pixels[first_from(belt, from - self.max_reach)..first_from(belt, to + self.max_reach)]
        });
        let inside = move |pixel: &&SunPixel| {
            let reach = f64::from(pixel.reach);
            let along = if from == to { reach } else { 0.0 };
            (from - along..to + along).contains(&pixel.hour_angle.into())
                && (south - reach..north + reach).contains(&pixel.declination.into())
        };
        near.filter(inside).map(|pixel| pixel.index.map(usize::from))
    }

    pub(crate) fn gap_fraction(&self, sector: &Sector, visible: &SkyImage) -> f64 {
        let values = visible.view();
        let (sum, count) =
            self.within(sector).fold((0.0, 0.0), |(sum, count), index| (sum + f64::from(values[index]), count + 1.0));
        let (altitude, azimuth) = (altitude_of(sector.middle), bearing_of(sector.middle));
        if count > 0.0 { sum / count } else { visible.at(FRAC_PI_2 - altitude, azimuth).into() }
    }
}
