use std::ops::Range;

/// Tiles start at multiples of this many rows and columns.
pub(crate) const TILE_SIDE: usize = 128;

/// A rectangle of cells, in the rows and columns of the whole grid.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Region {
    pub(super) rows: Range<usize>,
    pub(super) columns: Range<usize>,
}

impl Region {
    /// The cells in these rows and columns.
    pub const fn new(rows: Range<usize>, columns: Range<usize>) -> Self {
        Self { rows, columns }
    }

    /// Its rows.
    pub fn rows(&self) -> Range<usize> {
        self.rows.clone()
    }

    /// Its columns.
    pub fn columns(&self) -> Range<usize> {
        self.columns.clone()
    }

    /// How many rows and columns it has.
    pub fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.columns.len())
    }

    /// Whether it holds a cell.
    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.rows.contains(&row) && self.columns.contains(&column)
    }

    pub(crate) const fn start(&self) -> (usize, usize) {
        (self.rows.start, self.columns.start)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty() || self.columns.is_empty()
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        let common = |a: &Range<usize>, b: &Range<usize>| a.start.max(b.start)..a.end.min(b.end);
        Self::new(common(&self.rows, &other.rows), common(&self.columns, &other.columns))
    }

    /// The whole rectangles of this size, counted from the grid's corner, that touch the region.
    pub(crate) fn cover(&self, height: usize, width: usize) -> impl Iterator<Item = Self> + use<> {
        let starts = |range: &Range<usize>, side: usize| (range.start / side * side..range.end).step_by(side);
        let columns = starts(&self.columns, width);
        starts(&self.rows, height).flat_map(move |row| {
            columns.clone().map(move |column| Self::new(row..row + height, column..column + width))
        })
    }

    /// The region cut along the lines of [`cover`](Self::cover).
    pub(crate) fn split(&self, side: usize) -> Vec<Self> {
        self.cover(side, side).map(|square| square.intersection(self)).collect()
    }

    /// The place of one of the parts of [`split`](Self::split) among them.
    pub(crate) fn place_of(&self, part: &Self, side: usize) -> usize {
        let (top, left) = (self.rows.start / side, self.columns.start / side);
        (part.rows.start / side - top) * (self.columns.end.div_ceil(side) - left) + (part.columns.start / side - left)
    }

    /// The region cut along the middle one of those lines, rows first; `None` if none crosses it.
    pub(crate) fn halves(&self, side: usize) -> Option<(Self, Self)> {
        let cut = |range: &Range<usize>| {
            let middle = (range.start / side + range.end.div_ceil(side)) / 2 * side;
            (middle > range.start).then_some((range.start..middle, middle..range.end))
        };
        let by_rows = cut(&self.rows).map(|(a, b)| (Self::new(a, self.columns()), Self::new(b, self.columns())));
        by_rows.or_else(|| cut(&self.columns).map(|(a, b)| (Self::new(self.rows(), a), Self::new(self.rows(), b))))
    }
}
