//! Cells under a mask or an alpha band.

use std::path::Path;

use sunslope_files::Error;

use super::{Band, Cells, Window};

/// How many rows of the mask are held at once.
const MASK_ROWS: usize = 256;

/// There is no data where the mask is 0, or has none itself.
pub(super) struct Masked {
    pub cells: Box<dyn Cells>,
    pub mask: Box<dyn Cells>,
    /// The mask's band, unless each band has its own.
    pub band: Option<usize>,
}

impl Cells for Masked {
    fn read(&self, path: &Path, band: &Band, window: &Window, values: &mut [f32]) -> Result<(), Error> {
        self.cells.read(path, band, window, values)?;
        let width = window.columns.len();
        for (first, values) in window.rows.clone().step_by(MASK_ROWS).zip(values.chunks_mut(MASK_ROWS * width)) {
            let rows = first..first + values.len() / width;
            let part = Window { band: self.band.unwrap_or(window.band), rows, columns: window.columns.clone() };
            let mut opacity = vec![f32::NAN; values.len()];
            self.mask.read(path, &Band::plain(None), &part, &mut opacity)?;
            let hidden = values.iter_mut().zip(opacity).filter(|(_, opacity)| *opacity == 0.0 || opacity.is_nan());
            hidden.for_each(|(value, _)| *value = f32::NAN);
        }
        Ok(())
    }

    fn held_bytes(&self) -> usize {
        self.cells.held_bytes() + self.mask.held_bytes()
    }
}
