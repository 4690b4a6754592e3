use ndarray::{ArrayView, ArrayViewMut, Dimension};

/// What a file says of one of its bands.
#[derive(Debug, Clone)]
pub struct Band {
    pub(super) name: Option<String>,
    pub(super) unit: Option<String>,
    pub(super) scale: f64,
    pub(super) offset: f64,
    /// As it is stored, before scale and offset.
    pub(super) no_data: Option<f64>,
}

impl Band {
    pub(super) fn plain(no_data: Option<f64>) -> Self {
        Self { name: None, unit: None, scale: 1.0, offset: 0.0, no_data }
    }

    /// A band that is held in an array: its values are `scale` times the stored ones plus `offset`, and a stored
    /// `no_data` marks a void.
    pub fn new(unit: Option<String>, scale: f64, offset: f64, no_data: Option<f64>) -> Self {
        Self { name: None, unit, scale, offset, no_data }
    }

    /// Turns stored numbers into values, with NaN for no data and for infinities.
    pub fn decode(&self, mut stored: ArrayViewMut<'_, f32, impl Dimension>) {
        let decoder = self.decoder(true);
        stored.map_inplace(|cell| *cell = decoder(f64::from(*cell)));
    }

    /// Whether [`decode`](Self::decode) would leave these numbers as they are.
    pub fn leaves_alone(&self, stored: ArrayView<'_, f32, impl Dimension>) -> bool {
        let decoder = self.decoder(true);
        stored.fold(true, |same, &cell| same & (cell.is_nan() | (decoder(f64::from(cell)) == cell)))
    }

    /// The band's name, which GDAL calls its description.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The unit of its values, as the file spells it.
    pub fn unit(&self) -> Option<&str> {
        self.unit.as_deref()
    }

    /// The value that a stored number stands for.
    pub(crate) fn scaled(&self, stored: f64) -> f32 {
        (stored * self.scale + self.offset) as f32
    }

    /// From a stored number to its value, or to NaN if it is no data or infinite.
    pub(super) fn decoder(&self, floats: bool) -> impl Fn(f64) -> f32 {
        let mut no_data = self.no_data.unwrap_or(f64::NAN);
        // The no-data value is text, often with too few digits, or those of a wider type than the cells have.
        let tolerance = match no_data.abs() {
            _ if !floats => 0.0,
            1e30.. => 1e-5,
            size if size.fract() == 0.0 && size < 1e7 => 0.0,
            _ => 1e-7,
        };
        no_data = no_data.clamp(f32::MIN.into(), f32::MAX.into());
        let margin = tolerance * no_data.abs();
        move |stored| {
            let value = self.scaled(stored);
            if ((stored - no_data).abs() <= margin) | value.is_infinite() { f32::NAN } else { value }
        }
    }
}
