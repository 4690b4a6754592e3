//! The networks as the Rust source that the crate includes.

use sunslope_hourly::unstable::{DAY_INPUTS, HOUR_INPUTS, Network, Networks, SPREAD_INPUTS};

const HEAD: &str = "\
//! The fitted networks, as the `refit_split` example writes them.

use super::network::{Input, Network, Networks};

/// An input's range in the fit, and its weight in each hidden unit.
const fn input<const UNITS: usize>(low: f64, high: f64, weights: [f64; UNITS]) -> Input<UNITS> {
    Input { low, high, weights }
}

#[rustfmt::skip]
#[allow(clippy::approx_constant, reason = \"fitted numbers\")]
pub(super) static NETWORKS: Networks = Networks {
";

fn table<const INPUTS: usize, const UNITS: usize>(
    field: &str,
    names: [&str; INPUTS],
    network: &Network<INPUTS, UNITS>,
) -> String {
    let row = |values: [f64; UNITS]| values.map(|value| format!("{:6.3}", value + 0.0)).join(",");
    let mut lines = vec![format!("    {field}: Network {{"), "        inputs: [".to_owned()];
    for (name, input) in names.into_iter().zip(network.inputs) {
        lines.push(format!(
            "            /* {name:18} */ input({:6.3}, {:5.3}, [{}]),",
            input.low,
            input.high,
            row(input.weights)
        ));
    }
    lines.push("        ],".to_owned());
    lines.push(format!("        constants: [{}],", row(network.constants)));
    lines.push(format!("        output:    [{}],", row(network.output)));
    lines.push(format!("        constant: {:.3},\n    }},\n", network.constant));
    lines.join("\n")
}

pub(crate) fn rust(networks: &Networks) -> String {
    let tables = [
        table("hour", HOUR_INPUTS, &networks.hour),
        table("hour_past_only", HOUR_INPUTS, &networks.hour_past_only),
        table("day", DAY_INPUTS, &networks.day),
        table("day_circumsolar", SPREAD_INPUTS, &networks.day_circumsolar),
        table("day_horizon", SPREAD_INPUTS, &networks.day_horizon),
    ];
    format!("{HEAD}{}}};\n", tables.concat())
}
