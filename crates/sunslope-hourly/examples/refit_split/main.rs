//! Refits the split of global radiation, and prints its error at each site when that site is left out of the fit.
//!
//! ```text
//! cargo run --release -p sunslope-hourly --example refit_split -- COEFFICIENTS.rs FOLDER...
//! ```
//!
//! Each `FOLDER/stations.csv` has the columns `id`, `lat`, `lon` and `elevation_m`, and `FOLDER/<id>.csv` has
//! `time_utc,ghi,dhi` for each hour, in W/m². A row whose `suspect` is above 0 is not fitted to. `COEFFICIENTS.rs`
//! receives the fit to all of the sites, in the form of `src/split/coefficients.rs`.

mod examples;
mod score;
mod sites;
mod source;
#[cfg(test)]
mod targets;
mod train;

use std::path::{Path, PathBuf};

use examples::{Examples, fit_networks, sound_days};
use score::{diffuse_errors, rmse};
use sites::{Record, Result, mean_of};
use sunslope_hourly::unstable::Networks;
use sunslope_hourly::{Reading, Split, Splitter};

/// The sites, and what the networks learn from each.
fn load(folders: &[PathBuf]) -> Result<(Vec<Record>, Vec<Examples>)> {
    let records = folders.iter().map(|folder| sites::load(folder)).collect::<Result<Vec<_>>>()?;
    let has_diffuse = |record: &Record| record.hours.iter().any(|hour| hour.get("dhi").is_some());
    let records: Vec<_> = records.into_iter().flatten().filter(has_diffuse).collect();
    if records.iter().filter(|record| sound_days(record).next().is_some()).count() < 2 {
        return Err("leaving a site out needs two sites with whole days of measured diffuse radiation".into());
    }
    let examples = records.iter().map(Examples::of).collect();
    Ok((records, examples))
}

/// The networks of a fit to every site but those with these places in the list.
fn fit_without(examples: &[Examples], is_left_out: impl Fn(usize) -> bool) -> &'static Networks {
    let others: Vec<_> =
        examples.iter().enumerate().filter(|(site, _)| !is_left_out(*site)).map(|pair| pair.1).collect();
    Box::leak(Box::new(fit_networks(&others)))
}

fn report(record: &Record, splitter: Splitter) {
    let erbs = splitter.with_split(Split::Erbs);
    let three_hours: Vec<_> = record.groups(3).map(mean_of).collect();
    let by_day = |splitter: Splitter| {
        rmse(sound_days(record).filter_map(|(day, _)| {
            let estimate = splitter.light(&Reading::new(day.span()).with_global(day.global()))?;
            Some((estimate.diffuse() - day.diffuse()).over_hours(24.0).mj_per_m2())
        }))
    };
    let hourly = [
        rmse(diffuse_errors(&splitter, &record.hours)),
        rmse(diffuse_errors(&splitter.with_past_only(true), &record.hours)),
        rmse(record.groups(24).flat_map(|day| diffuse_errors(&splitter, day))),
        rmse(diffuse_errors(&erbs, &record.hours)),
        rmse(diffuse_errors(&splitter, &three_hours)),
        rmse(diffuse_errors(&erbs, &three_hours)),
    ];
    let hourly = hourly.map(|error| format!("{error:.1}")).join(" | ");
    println!("| {} | {hourly} | {:.2} | {:.2} |", record.id, by_day(splitter), by_day(erbs));
}

fn refit(output: &Path, folders: &[PathBuf]) -> Result<()> {
    let (records, examples) = load(folders)?;
    std::fs::write(output, source::rust(fit_without(&examples, |_| false)))?;
    println!(
        "RMSE of diffuse radiation at each site left out of the fit: W/m² with the sun above 5°, and MJ/m² for days.\n"
    );
    println!("| site | hours | past only | one day at a time | by Erbs | 3 hours | by Erbs | days | by Erbs |");
    println!("|---|---|---|---|---|---|---|---|---|");
    for (site, record) in records.iter().enumerate() {
        report(record, Splitter::new(record.site).with_networks(fit_without(&examples, |other| other == site)));
    }
    Ok(())
}

fn main() -> Result<()> {
    match &std::env::args_os().skip(1).map(PathBuf::from).collect::<Vec<_>>()[..] {
        [output, folders @ ..] if !folders.is_empty() => refit(output, folders),
        _ => Err("usage: refit_split COEFFICIENTS.rs FOLDER...".into()),
    }
}
