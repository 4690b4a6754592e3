use crate::crs::{CoordinateSystem, Error};
use crate::{MAX_CELLS, MAX_SIDE};

/// How far, in cells, the corners of two grids may differ and the grids still be the same.
const SAME_GRID_CELLS: f64 = 0.01;

/// The cells of a raster: how many there are, where they lie on the map, and what the map is.
#[derive(Debug, Clone)]
pub struct Grid {
    shape: (usize, usize),
    transform: Option<[f64; 6]>,
    system: Option<CoordinateSystem>,
}

impl Grid {
    /// A grid of `(rows, columns)` that lies nowhere.
    ///
    /// # Errors
    /// Unless each side is from 1 to [`MAX_SIDE`], and there are at most [`MAX_CELLS`] cells.
    pub fn new(shape @ (rows, columns): (usize, usize)) -> Result<Self, Error> {
        let sides = [rows, columns].iter().all(|side| (1..=MAX_SIDE).contains(side));
        if !sides || rows as u64 * columns as u64 > MAX_CELLS {
            return Err(Error::Shape { rows, columns });
        }
        Ok(Self { shape, transform: None, system: None })
    }

    /// Lays the grid on a map. In GDAL's order, `[x, x per column, x per row, y, y per column, y per row]`, where x
    /// and y are those of the outer corner of the first cell.
    ///
    /// # Errors
    /// If a number is not finite, or the cells have no area.
    pub fn with_transform(self, transform @ [_, a, b, _, d, e]: [f64; 6]) -> Result<Self, Error> {
        if !(transform.iter().all(|value| value.abs() < 1e15) && (a * e - b * d).is_normal()) {
            return Err(Error::DegenerateCells);
        }
        Ok(Self { transform: Some(transform), ..self })
    }

    /// Says what the map's x and y mean.
    #[must_use]
    pub fn with_system(self, system: CoordinateSystem) -> Self {
        Self { system: Some(system), ..self }
    }

    /// The rows and the columns.
    pub fn shape(&self) -> (usize, usize) {
        self.shape
    }

    /// The numbers of [`with_transform`](Self::with_transform).
    pub fn transform(&self) -> Option<[f64; 6]> {
        self.transform
    }

    /// The coordinate system.
    pub fn system(&self) -> Option<&CoordinateSystem> {
        self.system.as_ref()
    }

    /// Whether rows do not run along x. An ESRI ASCII file cannot hold such a grid.
    pub fn is_rotated(&self) -> bool {
        let [_, _, x_per_row, _, y_per_column, _] = self.affine();
        x_per_row != 0.0 || y_per_column != 0.0
    }

    /// The transform, or without one, cells of 1 with north up and the origin at the lower left.
    pub(crate) fn affine(&self) -> [f64; 6] {
        self.transform.unwrap_or([0.0, 1.0, 0.0, self.shape.0 as f64, 0.0, -1.0])
    }

    /// The `[x, y]` at a row and column. Whole numbers are the centres of cells.
    pub fn position(&self, row: f64, column: f64) -> [f64; 2] {
        let ([x, a, b, y, d, e], row, column) = (self.affine(), row + 0.5, column + 0.5);
        [x + a * column + b * row, y + d * column + e * row]
    }

    /// The `[row, column]` at `[x, y]`: the inverse of [`position`](Self::position).
    ///
    /// In a geographic system, longitudes a full turn apart are the same.
    pub fn row_column(&self, [mut x, y]: [f64; 2]) -> [f64; 2] {
        if let Some(turn) = self.system.as_ref().and_then(|system| system.mapping().ok()?.full_turn()) {
            let [west, _, east, _] = self.bounds();
            if east - west <= 2.0 * turn && !(west..=east).contains(&x) {
                x -= turn * ((x - west.midpoint(east)) / turn).round();
            }
        }
        let [left, a, b, top, d, e] = self.affine();
        let (x, y, area) = (x - left, y - top, a * e - b * d);
        [(a * y - d * x) / area - 0.5, (e * x - b * y) / area - 0.5]
    }

    /// The `(row, column)` of the cell that holds `[x, y]`, or `None` outside the grid. Its outer edges are inside.
    pub fn cell_at(&self, position: [f64; 2]) -> Option<(usize, usize)> {
        let index = |place: f64, count: usize| {
            (-1e-6..=count as f64 + 1e-6).contains(&(place + 0.5)).then(|| ((place + 0.5) as usize).min(count - 1))
        };
        let [row, column] = self.row_column(position);
        index(row, self.shape.0).zip(index(column, self.shape.1))
    }

    /// The least x and y, then the greatest, of the grid's outer corners.
    pub fn bounds(&self) -> [f64; 4] {
        let corners = self.corners().map(|[row, column]| self.position(row, column));
        let extreme = |axis: usize, pick: fn(f64, f64) -> f64| corners.iter().map(|at| at[axis]).fold(f64::NAN, pick);
        [extreme(0, f64::min), extreme(1, f64::min), extreme(0, f64::max), extreme(1, f64::max)]
    }

    /// The `[row, column]` of the middle of the grid.
    pub(crate) fn centre(&self) -> [f64; 2] {
        [self.shape.0, self.shape.1].map(|count| (count - 1) as f64 / 2.0)
    }

    /// The rows and columns of the outer corners.
    pub(crate) fn corners(&self) -> [[f64; 2]; 4] {
        let (bottom, right) = (self.shape.0 as f64 - 0.5, self.shape.1 as f64 - 0.5);
        [[-0.5, -0.5], [-0.5, right], [bottom, -0.5], [bottom, right]]
    }

    /// The map lengths of a step to the next column and to the next row.
    pub(crate) fn cell_size(&self) -> [f64; 2] {
        let [_, a, b, _, d, e] = self.affine();
        [a.hypot(d), b.hypot(e)]
    }

    /// How this grid differs from `reference`. `None` if their shapes agree, no corner is over 0.01 cell away, and
    /// their systems put the centre in one place. What either leaves unsaid is not a difference.
    pub fn difference_from(&self, reference: &Self) -> Option<String> {
        let ((rows, columns), (wanted_rows, wanted_columns)) = (self.shape, reference.shape);
        if self.shape != reference.shape {
            return Some(format!("it has {rows} rows by {columns} columns, not {wanted_rows} by {wanted_columns}"));
        }
        self.transform.and(reference.transform)?;
        let [row, column] = self.centre();
        let centre = self.position(row, column);
        if let (Some(own), Some(wanted)) = (&self.system, &reference.system)
            && let (Ok(one), Ok(other)) = (own.mapping(), wanted.mapping())
            && let (Some(here), Some(there)) = (one.to_earth(centre), other.to_earth(centre))
            // The same system under another name or code puts the centre in the same place.
            && one.distance(here, there) > 1.0
        {
            return Some(format!("it is in {own}, not {wanted}"));
        }
        let misses = self.corners().map(|[row, column]| {
            let ([x, y], [wanted_x, wanted_y]) = (self.position(row, column), reference.position(row, column));
            (x - wanted_x).hypot(y - wanted_y) / reference.cell_size().into_iter().fold(f64::NAN, f64::min)
        });
        let miss = misses.into_iter().fold(0.0, f64::max);
        (miss > SAME_GRID_CELLS).then(|| format!("its corners are up to {miss:.2} cells away"))
    }
}
