//! The form of the fitted models: one layer of hidden units, whose result is a share.

use super::inputs::{DAY_INPUTS, HOUR_INPUTS, SPREAD_INPUTS};

pub(super) type HourNetwork = Network<{ HOUR_INPUTS.len() }, 12>;

/// Every fitted model.
#[derive(Debug, Clone, PartialEq)]
pub struct Networks {
    /// The diffuse share of an hour, or of up to eight.
    pub hour: HourNetwork,
    /// The same, with no later hours.
    pub hour_past_only: HourNetwork,
    /// The diffuse share of a day.
    pub day: Network<{ DAY_INPUTS.len() }, 3>,
    /// The circumsolar share of a day's diffuse light.
    pub day_circumsolar: Network<{ SPREAD_INPUTS.len() }, 3>,
    /// A day's horizon term, plus a half.
    pub day_horizon: Network<{ SPREAD_INPUTS.len() }, 3>,
}

/// A share as a function of `INPUTS` numbers.
#[derive(Debug, Clone, PartialEq)]
pub struct Network<const INPUTS: usize, const UNITS: usize> {
    /// In the order of the inputs.
    pub inputs: [Input<UNITS>; INPUTS],
    /// Each hidden unit's constant.
    pub constants: [f64; UNITS],
    /// Each hidden unit's weight in the logit of the share.
    pub output: [f64; UNITS],
    /// The logit's constant.
    pub constant: f64,
}

/// How one input enters the hidden units.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Input<const UNITS: usize> {
    /// The lowest value in the fit. Lower ones count as this, so that nothing is extrapolated.
    pub low: f64,
    /// The highest value in the fit.
    pub high: f64,
    /// Its weight in each hidden unit.
    pub weights: [f64; UNITS],
}

impl<const UNITS: usize> Input<UNITS> {
    /// The value on a scale from -2 at `low` to 2 at `high`.
    #[inline]
    pub fn scaled(&self, value: f64) -> f64 {
        4.0 * (value.clamp(self.low, self.high) - self.low) / (self.high - self.low) - 2.0
    }
}

impl<const INPUTS: usize, const UNITS: usize> Network<INPUTS, UNITS> {
    /// The share, from 0 to 1.
    pub fn share(&self, values: &[f64; INPUTS]) -> f64 {
        self.share_from(&self.responses(values))
    }

    /// The responses of the hidden units.
    #[inline]
    pub fn responses(&self, values: &[f64; INPUTS]) -> [f64; UNITS] {
        let mut sums = self.constants;
        for (input, &value) in self.inputs.iter().zip(values) {
            let value = input.scaled(value);
            sums.iter_mut().zip(input.weights).for_each(|(sum, weight)| *sum += weight * value);
        }
        sums.map(|sum| sum / (1.0 + sum * sum).sqrt())
    }

    /// The share that those responses give.
    #[inline]
    pub fn share_from(&self, responses: &[f64; UNITS]) -> f64 {
        let logit =
            responses.iter().zip(self.output).fold(self.constant, |sum, (response, weight)| sum + weight * response);
        (1.0 + (-logit).exp()).recip()
    }
}
