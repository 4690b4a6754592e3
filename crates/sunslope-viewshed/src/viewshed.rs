use sunslope_geometry::{Angle, Azimuth, Elevation, GroundFrame, Latitude, Longitude, OutOfRange, Surface};

use crate::block::Cell;
use crate::compass::between_directions;
use crate::conventions::Conventions;
use crate::limits::{DIRECTIONS, check_count};
use crate::sky::check_size;
use crate::{Error, Position, Preset, SkyImage};

/// The sky as one point sees it: its horizon, with the point's place and orientation.
///
/// Get one from [`Terrain::viewshed`](crate::Terrain::viewshed), or from a surveyed horizon.
#[derive(Debug, Clone)]
pub struct Viewshed {
    pub(crate) cell: Cell,
    /// In degrees.
    pub(crate) horizon: Vec<f32>,
    pub(crate) conventions: Conventions,
    /// In the whole grid, if it is a terrain's.
    pub(crate) row_and_column: Option<(usize, usize)>,
    /// A row and a column that it was given, in place of that.
    pub(crate) placed: Option<(f64, f64)>,
    pub(crate) sun_rays: Vec<SunRay>,
}

/// The horizon toward the sun of one instant.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SunRay {
    /// In radians.
    pub(crate) azimuth: f64,
    pub(crate) degrees: f32,
}

impl Viewshed {
    /// A level point under horizon angles that are evenly spaced clockwise from north.
    ///
    /// # Errors
    /// Unless there are 4 to 1440 angles, each from 0° to 90°.
    pub fn new(preset: Preset, latitude: Latitude, elevation: Elevation, horizon: &[Angle]) -> Result<Self, Error> {
        let directions = check_count("the number of directions", horizon.len(), DIRECTIONS)?;
        let degrees = |angle: &Angle| {
            OutOfRange::check("a horizon angle", angle.degrees(), 0.0..=90.0, "°").map(|degrees| degrees as f32)
        };
        Ok(Self {
            cell: Cell {
                elevation: elevation.metres() as f32,
                latitude: latitude.degrees() as f32,
                longitude: 0.0,
                normal: Cell::normal_of(Some(Surface::LEVEL)),
                albedo: 0.0,
            },
            horizon: horizon.iter().map(degrees).collect::<Result<_, _>>()?,
            conventions: Conventions { preset, longitude: None, one_latitude: true, one_longitude: true, directions },
            row_and_column: None,
            placed: None,
            sun_rays: Vec::new(),
        })
    }

    /// Open level ground at a place, such as the [middle](crate::Grid::centre) of a grid.
    ///
    /// # Errors
    /// Unless there are 4 to 1440 directions.
    pub fn in_the_open(
        place: GroundFrame,
        elevation: Elevation,
        preset: Preset,
        directions: usize,
    ) -> Result<Self, Error> {
        let level = vec![Angle::default(); check_count("the number of directions", directions, DIRECTIONS)?];
        let open = Self::new(preset, place.latitude(), elevation, &level)?;
        Ok(place.longitude().into_iter().fold(open, Self::with_longitude))
    }

    /// The same point at a known longitude, which clock time needs and which sets the noon of each date.
    #[must_use]
    pub const fn with_longitude(mut self, longitude: Longitude) -> Self {
        (self.cell.longitude, self.conventions.longitude) = (longitude.degrees() as f32, Some(longitude));
        self
    }

    /// The same point at a row and a column of a grid, which may lie beyond its cells. That only says which weather it
    /// is under: see [`position`](Self::position).
    #[must_use]
    pub const fn placed_at(mut self, row: f64, column: f64) -> Self {
        self.placed = Some((row, column));
        self
    }

    /// The same point with a receiver that faces another way. With `None` there is no correction for incidence.
    #[must_use]
    pub fn with_surface(mut self, surface: impl Into<Option<Surface>>) -> Self {
        self.cell.normal = Cell::normal_of(surface.into());
        self
    }

    /// The same point on ground with another albedo.
    ///
    /// # Errors
    /// Unless it is from 0 to 1.
    pub fn with_albedo(mut self, albedo: f64) -> Result<Self, Error> {
        self.cell.albedo = OutOfRange::check("albedo", albedo, 0.0..=1.0, "")? as f32;
        Ok(self)
    }

    /// The same point with nothing above the level horizon.
    #[must_use]
    pub fn unobstructed(mut self) -> Self {
        self.horizon.fill(0.0);
        self.sun_rays.clear();
        self
    }

    /// The latitude.
    pub fn latitude(&self) -> Latitude {
        Latitude::from_degrees(f64::from(self.cell.latitude).clamp(-90.0, 90.0)).expect("a latitude is never NaN")
    }

    /// The longitude, if it is known.
    pub fn longitude(&self) -> Option<Longitude> {
        let degrees = (f64::from(self.cell.longitude) + 180.0).rem_euclid(360.0) - 180.0;
        self.conventions.longitude.and(Longitude::from_degrees(degrees).ok())
    }

    /// Its position on the grid, if it is a terrain's or was [placed](Self::placed_at).
    pub fn position(&self) -> Option<Position> {
        let (row, column) = self.placed.or(self.row_and_column.map(|(row, column)| (row as f64, column as f64)))?;
        Some(Position { row, column, elevation: self.cell.elevation.into() })
    }

    /// The albedo of the ground around it.
    pub fn albedo(&self) -> f64 {
        self.cell.albedo.into()
    }

    /// The height above sea level, held within the range of an [`Elevation`].
    pub fn elevation(&self) -> Elevation {
        self.cell.bounded_elevation()
    }

    /// The receiver's orientation, or `None` if there is no correction for incidence.
    pub fn surface(&self) -> Option<Surface> {
        let [east, north, up] = self.cell.normal.map(f64::from);
        Surface::from_gradient([-east / up, -north / up])
    }

    /// The horizon angles in the traced directions, clockwise from north.
    pub fn horizon(&self) -> impl ExactSizeIterator<Item = Angle> {
        self.horizon.iter().map(|&degrees| Angle::from_degrees(degrees.into()))
    }

    /// The horizon angle in any direction, linear between the traced ones.
    pub fn horizon_at(&self, azimuth: Azimuth) -> Angle {
        Angle::from_degrees(self.degrees_at(azimuth.radians()))
    }

    /// The viewshed as an image: 1 for sky and 0 for terrain.
    ///
    /// # Errors
    /// Unless `size` is from 16 to 4096.
    pub fn image(&self, size: usize) -> Result<SkyImage, Error> {
        check_size(size)?;
        Ok(SkyImage::from_fn(size, |pixel| {
            f32::from(90.0 - pixel.zenith.to_degrees() > self.degrees_at(pixel.azimuth))
        }))
    }

    fn degrees_at(&self, azimuth: f64) -> f64 {
        let (before, share) = between_directions(azimuth, self.horizon.len());
        let [a, b] = [before, (before + 1) % self.horizon.len()].map(|direction| f64::from(self.horizon[direction]));
        a + share * (b - a)
    }
}
