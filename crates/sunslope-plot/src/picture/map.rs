use std::path::Path;
use std::sync::{Mutex, PoisonError};

use ndarray::ArrayView2;
use rayon::prelude::*;
use sunslope_files::Error;
use sunslope_files::output::{Existing, PendingFile};
use sunslope_geometry::GroundFrame;
use sunslope_raster::Grid;

use super::canvas::{Canvas, Colour, MARGIN, ROWS_FOR_A_THREAD, TITLE_HEIGHT};
use super::legend::{ColourScale, draw_compass_and_distance};

/// The most pixels across and down the map itself.
const MAP_PIXELS: [f64; 2] = [1000.0, 900.0];
const LEGEND_WIDTH: f32 = 165.0;
const FOOT_HEIGHT: f32 = 56.0;
/// The transform of a grid that has none.
const NORTH_UP: [f64; 6] = [0.0, 1.0, 0.0, 0.0, 0.0, -1.0];
const NO_DATA: Colour = [208, 212, 217];
/// Cells drawn larger than this are shown as the squares that they are; smaller ones are blended.
const DISTINCT_CELL_PIXELS: f64 = 6.0;

/// A picture of a map, with its colour scale. It takes tiles from any number of threads, and its memory does not
/// grow with the grid or the number of bands.
///
/// A pixel shows the mean of the values added to its cells; where there are none, it shows no data. The top of the
/// picture is the top of the map, however the rows run.
#[derive(Debug)]
pub struct MapPicture {
    shape: (usize, usize),
    /// The frame at the grid's centre, if it lies on the Earth.
    frame: Option<GroundFrame>,
    /// The pixels right and down to the next column, and to the next row.
    steps: [[f64; 2]; 2],
    /// The map's width and height in pixels.
    size: [f64; 2],
    /// Cells are gathered into bins of about a pixel. Each row of bins has its own lock, and is made by the
    /// thread that first needs it.
    bins: Vec<Mutex<Vec<Bin>>>,
    bins_across: usize,
    factor: f64,
}

#[derive(Debug, Clone, Copy, Default)]
struct Bin {
    sum: f64,
    count: f64,
}

impl MapPicture {
    /// An empty picture of `grid`, with the proportions that it has on the ground.
    pub fn new(grid: &Grid) -> Self {
        let (shape @ (rows, columns), [_, a, b, _, d, e]) = (grid.shape(), grid.transform().unwrap_or(NORTH_UP));
        let frame = grid.georeference(None).ok().map(|placed| placed.centre());
        let on_map = frame.map(GroundFrame::turned_to_map_north);
        let steps = on_map.map_or([[a, d], [b, e]], |frame| [frame.column_step(), frame.row_step()]);
        let extent = [0, 1].map(|axis| steps[0][axis].abs() * columns as f64 + steps[1][axis].abs() * rows as f64);
        let scale = (MAP_PIXELS[0] / extent[0]).min(MAP_PIXELS[1] / extent[1]);
        let steps = steps.map(|[east, north]| [scale * east, -scale * north]);

        let bins = |cells: usize, [x, y]: [f64; 2]| ((cells as f64 * x.hypot(y)).round() as usize).clamp(1, cells);
        let (bins_across, bins_down) = (bins(columns, steps[0]), bins(rows, steps[1]));
        let bins = (0..bins_down).map(|_| Mutex::default()).collect();
        Self { shape, frame, steps, size: extent.map(|length| scale * length), bins, bins_across, factor: 1.0 }
    }

    /// Shows the sum over this many bands, each of which is to be added, in place of their mean.
    #[must_use]
    pub fn summing(self, bands: usize) -> Self {
        Self { factor: bands as f64, ..self }
    }

    /// Adds a block of one band, whose first cell is at `row` and `column`. NaN, and cells beyond the grid, are
    /// passed over.
    pub fn add_tile(&self, row: usize, column: usize, values: ArrayView2<f32>) {
        let bin = |cell: usize, cells: usize, bins: usize| {
            ((2 * cell as u64 + 1) * bins as u64 / (2 * cells as u64)) as usize
        };
        let (rows, columns) = self.shape;
        let across: Vec<_> =
            (column..columns).take(values.ncols()).map(|c| bin(c, columns, self.bins_across)).collect();
        for (row, values) in (row..rows).zip(values.rows()) {
            let mut bins = self.bins[bin(row, rows, self.bins.len())].lock().unwrap_or_else(PoisonError::into_inner);
            bins.resize(self.bins_across, Bin::default());
            for (&index, &value) in across.iter().zip(values).filter(|(_, value)| value.is_finite()) {
                bins[index].sum += f64::from(value);
                bins[index].count += 1.0;
            }
        }
    }

    /// Draws the PNG on rayon's current pool. The file keeps its temporary name until it is committed.
    ///
    /// # Errors
    /// As [`PendingFile::with_content`].
    pub fn write(
        &self,
        path: impl AsRef<Path>,
        existing: Existing,
        title: &str,
        unit: &str,
    ) -> Result<PendingFile, Error> {
        let mut values = vec![0.0; self.bins.len() * self.bins_across];
        let rows = values.par_chunks_mut(self.bins_across).zip(&self.bins).with_min_len(ROWS_FOR_A_THREAD);
        rows.for_each(|(values, bins)| {
            let bins = bins.lock().unwrap_or_else(PoisonError::into_inner);
            values.fill(f32::NAN);
            values.iter_mut().zip(&*bins).for_each(|(value, bin)| *value = (self.factor * bin.sum / bin.count) as f32);
        });

        // A transect is drawn thick enough to be seen, and leaves room for the legend.
        let size = self.size.map(|pixels| pixels.round().max(12.0) as f32);
        let room = [size[0].max(400.0), size[1].max(260.0)];
        let blank = || Canvas::titled(MARGIN + room[0] + LEGEND_WIDTH, TITLE_HEIGHT + room[1] + FOOT_HEIGHT, title);
        let (scale, mut canvas) = rayon::join(|| ColourScale::spanning(&values), blank);
        let value_at = self.sampler(&values, size);
        let corner = [MARGIN + (room[0] - size[0]) / 2.0, TITLE_HEIGHT + (room[1] - size[1]) / 2.0];
        canvas.paint(corner, size, |at| {
            value_at(at).map(|value| if value.is_nan() { NO_DATA } else { scale.colour(value) })
        });
        if values.iter().any(|value| !value.is_nan()) {
            scale.draw(&mut canvas, [2.0 * MARGIN + room[0], TITLE_HEIGHT], room[1], unit);
        }

        let mut foot = [MARGIN, TITLE_HEIGHT + room[1] + FOOT_HEIGHT / 2.0];
        if let Some(frame) = self.frame {
            let metres_per_pixel = frame.cell_width().metres() / self.steps[0][0].hypot(self.steps[0][1]);
            foot[0] =
                draw_compass_and_distance(&mut canvas, foot, -frame.map_north().radians() as f32, metres_per_pixel);
        }
        if values.iter().any(|value| value.is_nan()) {
            canvas.key(foot, &[(NO_DATA, "no data")]);
        }
        canvas.write(path.as_ref(), existing)
    }

    /// The value at a point of a map drawn at `size`, or `None` in the corners around a rotated grid.
    fn sampler<'a>(&self, values: &'a [f32], size: [f32; 2]) -> impl Fn([f32; 2]) -> Option<f32> + 'a {
        let (across, down) = (self.bins_across, self.bins.len());
        let [[a, d], [b, e]] = self.steps;
        let area = a * e - b * d;
        let stretch = [0, 1].map(|axis| self.size[axis] / f64::from(size[axis]));
        // The bins across and down in a pixel right and in a pixel down.
        let gradient = [(across, self.shape.1, [e, -b]), (down, self.shape.0, [-d, a])].map(|(bins, cells, step)| {
            [0, 1].map(|axis| (step[axis] * stretch[axis] / area * bins as f64 / cells as f64) as f32)
        });
        let blended = area.abs().sqrt() < DISTINCT_CELL_PIXELS;
        move |[x, y]| {
            let offset = [x - size[0] / 2.0, y - size[1] / 2.0];
            let place = |[right, below]: [f32; 2], bins: usize| {
                let (place, bins) = (bins as i32 as f32 / 2.0 + right * offset[0] + below * offset[1], bins as i32);
                let between = (place - 0.5).max(0.0).min((bins - 1) as f32);
                let before = between as i32;
                let pair = (before as usize, (before + 1).min(bins - 1) as usize);
                (0.0..=bins as f32).contains(&place).then_some((pair, between - before as f32))
            };
            let (((left, right), rightward), ((top, bottom), downward)) =
                (place(gradient[0], across)?, place(gradient[1], down)?);
            let pair = |row: usize| [values[row * across + left], values[row * across + right]];
            let (upper, lower) = (pair(top), pair(bottom));
            let between = |[from, to]: [f32; 2], share: f32| from + share * (to - from);
            let smooth = between([between(upper, rightward), between(lower, rightward)], downward);
            if blended && !smooth.is_nan() {
                return Some(smooth);
            }
            Some(if downward < 0.5 { upper } else { lower }[usize::from(rightward >= 0.5)])
        }
    }
}
