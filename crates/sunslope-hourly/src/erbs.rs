//! Erbs, Klein and Duffie (1982), Estimation of the diffuse radiation fraction for hourly, daily and monthly-average
//! global radiation, Solar Energy 28, 293-302.

/// The diffuse share of an hour's global radiation, by Erbs, Klein and Duffie (1982). `clearness` is the global
/// radiation over that above the atmosphere.
pub fn erbs_hourly_diffuse_share(clearness: f64) -> f64 {
    match clearness {
        k if k <= 0.22 => 1.0 - 0.09 * k,
        k if k <= 0.8 => 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336))),
        _ => 0.165,
    }
}

/// The diffuse share of a day's global radiation, by Erbs, Klein and Duffie (1982).
pub fn erbs_daily_diffuse_share(clearness: f64, day_length_hours: f64) -> f64 {
    let k = clearness;
    // Winter is when the sunset hour angle is at most 81.4°.
    let share = match day_length_hours * 7.5 <= 81.4 {
        true if k < 0.715 => 1.0 + k * (-0.2727 + k * (2.4495 + k * (-11.9514 + k * 9.3879))),
        true => 0.143,
        false if k < 0.722 => 1.0 + k * (0.2832 + k * (-2.5557 + k * 0.8448)),
        false => 0.175,
    };
    share.min(1.0)
}
