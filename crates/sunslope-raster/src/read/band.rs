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
