//! The geometry against NREL's SPA, closed forms and quadrature.

mod calendar;
mod ground;
mod steps;
#[cfg(feature = "serde")]
mod stored;
mod sun;
mod units;

use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1999), failure_persistence: None, ..Config::default() }
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not within {tolerance} of {expected}");
}
