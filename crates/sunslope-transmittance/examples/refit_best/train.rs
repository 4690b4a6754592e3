//! Fits one form's network by Adam.

use std::array::from_fn;
use std::f64::consts::PI;

use sunslope_transmittance::unstable::{HIDDEN, INPUTS, InputWeights, KNOTS, Network, logistic};

use crate::examples::Examples;
use crate::interval;
use crate::random::Random;

const STEPS: usize = 12_000;
const BATCH: usize = 128;
const LEARNING_RATE: f64 = 0.01;
/// The penalty on each squared weight, beside a loss of about 0.7.
const PENALTY: f64 = 0.0017;
/// A row for each input, then the constants, then the output weights. The last column is the direct path.
type Weights = [[f64; HIDDEN + 1]; INPUTS.len() + 2];
const CONSTANTS: usize = INPUTS.len();
const OUTPUT: usize = INPUTS.len() + 1;
const ZEROS: Weights = [[0.0; HIDDEN + 1]; INPUTS.len() + 2];

pub(crate) fn fit(stations: &[&Examples]) -> Network {
    let stations: Vec<_> = stations.iter().copied().filter(|station| !station.whole.is_empty()).collect();
    let scales = from_fn(|input| scale(&stations, input));
    let weights = descend(&stations, &scales);
    let rounded = |value: f64| (value * 1000.0).round() / 1000.0;
    let hidden = |row: usize| from_fn(|unit| rounded(weights[row][unit]));
    let mut network = Network {
        inputs: from_fn(|input| match scales[input] {
            Some(InputWeights(mean, deviation, ..)) => {
                InputWeights(rounded(mean), rounded(deviation), rounded(weights[input][HIDDEN]), hidden(input), 0.0)
            }
            None => InputWeights::UNUSED,
        }),
        hidden_bias: hidden(CONSTANTS),
        output: hidden(OUTPUT),
        bias: rounded(weights[CONSTANTS][HIDDEN]),
        interval: [[0.0; 3]; KNOTS],
    };
    network.interval = interval::table(&network, &stations).map(|knot| knot.map(rounded));
    let widths = interval::widths(&network, &stations);
    network.inputs.iter_mut().zip(widths).for_each(|(weights, width)| weights.4 = rounded(width));
    network
}

/// An input's mean and standard deviation; `None` if it does not vary.
fn scale(stations: &[&Examples], input: usize) -> Option<InputWeights> {
    let values = || stations.iter().flat_map(|station| &station.whole).map(|(sample, _)| sample.inputs[input]);
    let count = values().count() as f64;
    let mean = values().sum::<f64>() / count;
    let deviation = (values().map(|value| (value - mean).powi(2)).sum::<f64>() / count).sqrt();
    (deviation > 1e-3).then_some(InputWeights(mean, deviation, 0.0, [0.0; HIDDEN], 0.0))
}

/// Minimizes the weighted mean of the stations' squared errors. Stations are drawn alike, whatever the length of their
/// records.
fn descend(stations: &[&Examples], scales: &[Option<InputWeights>; INPUTS.len()]) -> Weights {
    let mut random = Random(1);
    let mut weights: Weights = from_fn(|_| from_fn(|_| 0.4 * (random.fraction() - 0.5)));
    let (mut momentum, mut power) = (ZEROS, ZEROS);
    for step in 1..=STEPS {
        let mut gradient = ZEROS;
        for draw in 0..BATCH {
            let station = stations[(step * BATCH + draw) % stations.len()];
            let (sample, measured) = station.draw(&mut random);
            let inputs = from_fn(|input| scales[input].map_or(0.0, |scale| scale.standardize(sample.inputs[input])));
            let weight = station.weight / BATCH as f64;
            add_gradient(&mut gradient, &weights, &inputs, sample.ceiling.mj_per_m2(), *measured, weight);
        }
        let rate = LEARNING_RATE * 0.5 * (1.0 + (PI * step as f64 / STEPS as f64).cos());
        let start_up = (1.0 - 0.999f64.powi(step as i32)).sqrt() / (1.0 - 0.9f64.powi(step as i32));
        for (row, column) in (0..weights.len()).flat_map(|row| (0..=HIDDEN).map(move |column| (row, column))) {
            let penalty = if row == CONSTANTS { 0.0 } else { 2.0 * PENALTY * weights[row][column] };
            let slope = gradient[row][column] + penalty;
            momentum[row][column] += 0.1 * (slope - momentum[row][column]);
            power[row][column] += 0.001 * (slope * slope - power[row][column]);
            weights[row][column] -= rate * start_up * momentum[row][column] / (power[row][column].sqrt() + 1e-8);
        }
    }
    weights
}

/// Adds the gradient of one weighted squared error.
fn add_gradient(
    gradient: &mut Weights,
    weights: &Weights,
    inputs: &[f64; INPUTS.len()],
    ceiling: f64,
    measured: f64,
    weight: f64,
) {
    let add = |sums: &mut [f64; HIDDEN + 1], row: &[f64; HIDDEN + 1], factor: f64| {
        sums.iter_mut().zip(row).for_each(|(sum, value)| *sum += factor * value);
    };
    let mut sums = weights[CONSTANTS];
    inputs.iter().zip(weights).for_each(|(&input, row)| add(&mut sums, row, input));
    let units: [f64; HIDDEN + 1] = from_fn(|unit| if unit < HIDDEN { sums[unit].tanh() } else { 0.0 });
    let clearness =
        logistic(sums[HIDDEN] + units.iter().zip(weights[OUTPUT]).map(|(unit, out)| unit * out).sum::<f64>());
    let error = ceiling * clearness - measured;

    let by_logit = 2.0 * weight * error * ceiling * clearness * (1.0 - clearness);
    let by_sum = from_fn(|unit| if unit < HIDDEN { weights[OUTPUT][unit] * (1.0 - units[unit].powi(2)) } else { 1.0 });
    inputs.iter().zip(&mut *gradient).for_each(|(input, row)| add(row, &by_sum, by_logit * input));
    add(&mut gradient[CONSTANTS], &by_sum, by_logit);
    add(&mut gradient[OUTPUT], &units, by_logit);
}
