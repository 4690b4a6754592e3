use std::io::{self, BufWriter, Write};
use std::path::Path;

use ndarray::{Array2, Axis};
use sunslope_files::Error;
use sunslope_files::output::{Existing, PendingFile};

use super::TILE_SIZE;
use crate::{Grid, Raster};

const NO_DATA: &str = "-9999";

/// Copies a band to an ESRI ASCII grid, a strip at a time, with a `.prj` file if the raster has a system.
///
/// The files keep their temporary names until they are committed. No data is -9999. Cells that are not square are
/// given as `dx` and `dy`, which GDAL reads and ArcGIS does not.
///
/// # Errors
/// If the grid [is rotated](Grid::is_rotated) or its projection has no name in a `.prj` file; or as
/// [`Raster::read_window`] and [`PendingFile::with_content`].
pub fn write_esri_ascii(
    path: impl AsRef<Path>,
    existing: Existing,
    raster: &Raster,
    band: usize,
) -> Result<Vec<PendingFile>, Error> {
    let (path, grid) = (path.as_ref(), raster.grid());
    let cannot_hold =
        |what: &str| Error::invalid(path, format!("an ESRI ASCII grid cannot hold {what}; write a GeoTIFF"));
    if grid.is_rotated() {
        return Err(cannot_hold("a rotated raster"));
    }
    let prj = match grid.system().map(|system| (system, system.to_wkt())) {
        Some((_, Some(wkt))) => Some(PendingFile::with_content(path.with_extension("prj"), existing, wkt.as_bytes())?),
        Some((system, None)) if system.mapping().is_ok() => return Err(cannot_hold(&format!("the system {system}"))),
        _ => None,
    };

    let file = PendingFile::create(path, existing)?;
    let failed = |cause: io::Error| Error::writing(path, &cause);
    let mut output = BufWriter::with_capacity(1 << 16, file.file());
    output.write_all(header(grid).as_bytes()).map_err(failed)?;
    // The format runs from the north-west, whichever way the raster does.
    let ((rows, columns), [_, width, .., height]) = (grid.shape(), grid.affine());
    let backward = [height > 0.0, width < 0.0];
    let mut tops: Vec<_> = (0..rows).step_by(TILE_SIZE).collect();
    if backward[0] {
        tops.reverse();
    }
    for top in tops {
        let mut strip = raster.read_window(band, top..rows.min(top + TILE_SIZE), 0..columns)?;
        (0..2).filter(|&axis| backward[axis]).for_each(|axis| strip.invert_axis(Axis(axis)));
        write_rows(&mut output, &strip).map_err(failed)?;
    }
    output.into_inner().map_err(|refusal| failed(refusal.into_error()))?;
    Ok([file].into_iter().chain(prj).collect())
}

fn header(grid: &Grid) -> String {
    let ((rows, columns), [west, south, ..], [width, height]) = (grid.shape(), grid.bounds(), grid.cell_size());
    let square = (width - height).abs() * (rows as f64) < 1e-4 * width;
    let size = if square { format!("cellsize {width}") } else { format!("dx {width}\ndy {height}") };
    format!("ncols {columns}\nnrows {rows}\nxllcorner {west}\nyllcorner {south}\n{size}\nNODATA_value {NO_DATA}\n")
}

fn write_rows(output: &mut impl Write, values: &Array2<f32>) -> io::Result<()> {
    for row in values.rows() {
        for (column, value) in row.iter().enumerate() {
            let gap = if column + 1 == row.len() { '\n' } else { ' ' };
            // The debug form always has a decimal point, by which readers choose floats over integers.
            if value.is_nan() { write!(output, "{NO_DATA}{gap}") } else { write!(output, "{value:?}{gap}") }?;
        }
    }
    Ok(())
}
