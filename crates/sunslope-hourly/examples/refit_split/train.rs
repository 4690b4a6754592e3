//! Fits one network by Adam.

use std::array::from_fn;
use std::f64::consts::PI;

use sunslope_hourly::unstable::{Input, Network};

/// The steps of the descent: so many, and so many more for each weight.
const LEAST_STEPS: usize = 4000;
const STEPS_PER_WEIGHT: usize = 40;
const BATCH: usize = 64;
const LEARNING_RATE: f64 = 0.02;
/// The penalty on each squared weight, beside a loss whose examples' weights have a mean of 1.
const PENALTY: f64 = 2e-6;
/// The share of the examples that may lie beyond each end of an input's range.
const OUTLIERS: f64 = 0.001;

/// A share that was measured, and the weight of its squared error.
#[derive(Clone, Copy)]
pub(crate) struct Example<const INPUTS: usize> {
    pub(crate) inputs: [f64; INPUTS],
    pub(crate) share: f64,
    pub(crate) weight: f64,
}

/// The same numbers from 0 up to 1 every time, by Knuth's linear congruential generator.
fn random_numbers() -> impl FnMut() -> f64 {
    let mut state = 1u64;
    move || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 11) as f64 / (1u64 << 53) as f64
    }
}

fn weights<const INPUTS: usize, const UNITS: usize>(
    network: &mut Network<INPUTS, UNITS>,
) -> impl Iterator<Item = &mut f64> {
    let of_inputs = network.inputs.iter_mut().flat_map(|input| &mut input.weights);
    of_inputs.chain(&mut network.output).chain(&mut network.constants).chain([&mut network.constant])
}

fn rounded(value: f64) -> f64 {
    (value * 1000.0).round() / 1000.0
}

pub(crate) fn fit<const INPUTS: usize, const UNITS: usize>(examples: &[Example<INPUTS>]) -> Network<INPUTS, UNITS> {
    let zeros = Network {
        inputs: from_fn(|input| range(examples.iter().map(|example| example.inputs[input]).collect())),
        constants: [0.0; UNITS],
        output: [0.0; UNITS],
        constant: 0.0,
    };
    let (mut network, mut random) = (zeros.clone(), random_numbers());
    weights(&mut network).for_each(|weight| *weight = 0.5 * (random() - 0.5));
    let mut moments = vec![(0.0, 0.0); weights(&mut network).count()];

    let steps = LEAST_STEPS + STEPS_PER_WEIGHT * moments.len();
    for (step, batch) in (1..).zip(drawn(examples, steps * BATCH).chunks_exact(BATCH)) {
        let mut gradient = zeros.clone();
        batch.iter().for_each(|example| add_gradient(&mut gradient, &network, example));
        let bias_correction = (1.0 - 0.999f64.powi(step)).sqrt() / (1.0 - 0.9f64.powi(step));
        let rate = LEARNING_RATE * bias_correction * (PI / 2.0 * f64::from(step) / steps as f64).cos().powi(2);
        for ((weight, sum), (mean, square)) in weights(&mut network).zip(weights(&mut gradient)).zip(&mut moments) {
            let slope = *sum / BATCH as f64 + 2.0 * PENALTY * *weight;
            (*mean, *square) = (0.9 * *mean + 0.1 * slope, 0.999 * *square + 0.001 * slope * slope);
            *weight -= rate * *mean / (square.sqrt() + 1e-10);
        }
    }
    weights(&mut network).for_each(|weight| *weight = rounded(*weight));
    network
}

fn range<const UNITS: usize>(mut values: Vec<f64>) -> Input<UNITS> {
    values.sort_by(f64::total_cmp);
    let outliers = (OUTLIERS * values.len() as f64) as usize;
    let (low, high) = (rounded(values[outliers]), rounded(values[values.len() - 1 - outliers]));
    Input { low, high: high.max(low + 0.001), weights: [0.0; UNITS] }
}

/// Adds the gradient of one squared error.
fn add_gradient<const INPUTS: usize, const UNITS: usize>(
    gradient: &mut Network<INPUTS, UNITS>,
    network: &Network<INPUTS, UNITS>,
    example: &Example<INPUTS>,
) {
    let responses = network.responses(&example.inputs);
    let share = network.share_from(&responses);
    let by_logit = 2.0 * (share - example.share) * share * (1.0 - share);
    // The response x / √(1 + x²) has the slope (1 - response²)^1.5.
    let by_sums: [f64; UNITS] = from_fn(|unit| {
        let flatness = 1.0 - responses[unit] * responses[unit];
        by_logit * network.output[unit] * flatness * flatness.sqrt()
    });
    let add = |sums: &mut [f64; UNITS], terms: [f64; UNITS], factor: f64| {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
    };
    gradient.constant += by_logit;
    add(&mut gradient.output, responses, by_logit);
    add(&mut gradient.constants, by_sums, 1.0);
    for (input, &value) in gradient.inputs.iter_mut().zip(&example.inputs) {
        let scaled = input.scaled(value);
        add(&mut input.weights, by_sums, scaled);
    }
}

/// `count` examples at random, each drawn in proportion to its weight.
fn drawn<const INPUTS: usize>(examples: &[Example<INPUTS>], count: usize) -> Vec<&Example<INPUTS>> {
    let draws_per_weight = count as f64 / examples.iter().map(|example| example.weight).sum::<f64>();
    let (mut draws, mut due, mut random) = (Vec::with_capacity(count), 0.0, random_numbers());
    for example in examples {
        due += example.weight * draws_per_weight;
        while (draws.len() as f64) < due {
            draws.push(example);
            // Each new draw changes places with any one so far, which shuffles them.
            let last = draws.len() - 1;
            draws.swap(last, (random() * (last + 1) as f64) as usize);
        }
    }
    draws
}
