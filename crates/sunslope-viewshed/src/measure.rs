use sunslope_geometry::{Irradiation, Unit};

/// What the numbers in a map of radiation mean.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Measure {
    pub(crate) unit: Unit,
    /// Whether energy is that of photosynthetically active radiation. Photons always are.
    pub(crate) par: bool,
}

impl Default for Measure {
    fn default() -> Self {
        Self { unit: Unit::WhPerM2, par: false }
    }
}

impl Measure {
    /// The number that stands for 1 Wh/m² of shortwave radiation, received over this many hours.
    pub(crate) fn per_watt_hour(self, hours: f64) -> f64 {
        let of_shortwave = match Unit::WhPerM2.factor_to(self.unit) {
            Some(factor) => factor,
            None => Unit::WPerM2.factor_to(self.unit).unwrap_or(f64::NAN) / hours,
        };
        if self.unit.counts_photons() { of_shortwave } else { of_shortwave * self.share_of_shortwave() }
    }

    pub(crate) fn share_of_shortwave(self) -> f64 {
        if self.par { Irradiation::from_mj_per_m2(1.0).par().mj_per_m2() } else { 1.0 }
    }
}
