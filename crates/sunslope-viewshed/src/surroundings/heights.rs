//! The wider DEM between its cells, and the maxima that bound it.

use ndarray::{Array2, ArrayView2, Axis};

/// A far ray is skipped this many cells at a time.
pub(crate) const SEGMENT: usize = 16;

#[derive(Debug)]
pub(crate) struct Heights {
    pub(crate) metres: Array2<f32>,
    /// The highest cell of each square of [`SEGMENT`] cells a side.
    summits: Array2<f32>,
    pub(crate) highest: f32,
}

impl Heights {
    pub(super) fn new(metres: Array2<f32>) -> Self {
        let (rows, columns) = metres.dim();
        let mut summits = Array2::from_elem((rows.div_ceil(SEGMENT), columns.div_ceil(SEGMENT)), f32::MIN);
        for (strip, mut summits) in metres.axis_chunks_iter(Axis(0), SEGMENT).zip(summits.rows_mut()) {
            let by_column = strip.fold_axis(Axis(0), f32::MIN, |&highest, &metres| higher(highest, metres));
            for (square, summit) in by_column.axis_chunks_iter(Axis(0), SEGMENT).zip(&mut summits) {
                *summit = square.fold(f32::MIN, |highest, &metres| higher(highest, metres));
            }
        }
        Self { highest: summits.iter().copied().fold(f32::MIN, higher), metres, summits }
    }

    #[inline]
    pub(crate) fn at(&self, place: [f64; 2]) -> f32 {
        bilinear(self.metres.view(), place)
    }

    /// No ground between two places is higher than this.
    #[inline]
    pub(crate) fn ceiling(&self, one: [f64; 2], other: [f64; 2]) -> f32 {
        let squares = |axis: usize| {
            let (least, most) =
                (one[axis].min(other[axis]) as u32 as usize, one[axis].max(other[axis]) as u32 as usize + 1);
            least / SEGMENT..(most / SEGMENT + 1).min(self.summits.len_of(Axis(axis)))
        };
        let (columns, mut highest) = (squares(1), f32::MIN);
        for row in squares(0) {
            for column in columns.clone() {
                highest = higher(highest, self.summits[[row, column]]);
            }
        }
        highest
    }
}

/// Passes over NaN.
fn higher(highest: f32, metres: f32) -> f32 {
    if metres > highest { metres } else { highest }
}

/// The height at a row and a column. NaN beyond the outer cells' own edges, and where a void has a share.
#[inline]
pub(super) fn bilinear(metres: ArrayView2<'_, f32>, [row, column]: [f64; 2]) -> f32 {
    let between = |place: f64, count: usize| {
        let held = place.max(0.0).min((count - 1) as f64);
        let (before, share) = (held as u32 as usize, (held - f64::from(held as u32)) as f32);
        ((held - place).abs() <= 0.5).then_some((before, before + usize::from(share > 0.0), share))
    };
    let Some(((top, bottom, down), (left, right, across))) =
        between(row, metres.nrows()).zip(between(column, metres.ncols()))
    else {
        return f32::NAN;
    };
    let along = |row: usize| metres[[row, left]] + across * (metres[[row, right]] - metres[[row, left]]);
    along(top) + down * (along(bottom) - along(top))
}
