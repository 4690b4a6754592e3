//! Fits the 80% interval of a finished network.

use std::array::from_fn;

use sunslope_transmittance::unstable::{INPUTS, KNOTS, Network, logistic};

use crate::examples::{Example, Examples};
use crate::random::Random;

/// The network's clearness, and the measurement over the estimate.
fn clearness_and_ratio(network: &Network, (sample, measured): &Example) -> (f64, f64) {
    let clearness = logistic(network.logit(&sample.inputs));
    (clearness, measured / (sample.ceiling.mj_per_m2() * clearness))
}

/// Percentiles of the ratio, in equally full classes of clearness. Each station gives as many days.
pub(crate) fn table(network: &Network, stations: &[&Examples]) -> [[f64; 3]; KNOTS] {
    const DAYS: usize = 730;
    let mut days: Vec<_> = (stations.iter())
        .flat_map(|station| (0..DAYS).map(|day| &station.whole[day * station.whole.len() / DAYS]))
        .map(|example| clearness_and_ratio(network, example))
        .collect();
    days.sort_by(|one, other| one.0.total_cmp(&other.0));
    let size = days.len() / KNOTS;
    from_fn(|knot| {
        let class = &mut days[knot * size..][..size];
        let clearness = class[size / 2].0;
        class.sort_by(|one, other| one.1.total_cmp(&other.1));
        [clearness, class[size / 10].1, class[size * 9 / 10].1]
    })
}

/// Each input's weight in the logarithm of the width, by stochastic descent on the two percentiles' pinball loss.
pub(crate) fn widths(network: &Network, stations: &[&Examples]) -> [f64; INPUTS.len()] {
    const DRAWS: usize = 300_000;
    const RATE: f64 = 0.003;
    const PENALTY: f64 = 0.01;
    let (mut random, mut weights) = (Random(3), [0.0; INPUTS.len()]);
    for draw in 0..DRAWS {
        let example = stations[draw % stations.len()].draw(&mut random);
        let inputs: [f64; INPUTS.len()] = from_fn(|input| network.inputs[input].standardize(example.0.inputs[input]));
        let width = inputs.iter().zip(weights).map(|(input, weight)| input * weight).sum::<f64>().exp();
        let (clearness, ratio) = clearness_and_ratio(network, example);
        let (low, high) = network.interval_factors(clearness);
        let slope = |factor: f64, level: f64| {
            let reach = width * (factor - 1.0);
            reach * (f64::from(ratio < 1.0 + reach) - level)
        };
        let (slope, rate) = (slope(low, 0.1) + slope(high, 0.9), RATE * (1.0 - draw as f64 / DRAWS as f64));
        weights
            .iter_mut()
            .zip(inputs)
            .for_each(|(weight, input)| *weight -= rate * (slope * input + PENALTY * *weight));
    }
    weights
}
