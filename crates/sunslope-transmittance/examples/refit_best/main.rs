//! Refits the `best` model to a folder of stations, and prints its error on stations left out of the fit.
//!
//! ```text
//! cargo run --release -p sunslope-transmittance --example refit_best -- FOLDER [COEFFICIENTS.rs]
//! ```
//!
//! `FOLDER/stations.csv` has the columns `id`, `lat` and `elev_m`, and may have `climate` and `rmse_metsim`. Ids of
//! stations in the United States start with `us_`. `FOLDER/stations/<id>.csv` has
//! `date,tmax_c,tmin_c,prcp_mm,rs_mj`. The second argument receives the fit to all of the stations, in the form of
//! `src/best/coefficients.rs`.

mod examples;
mod interval;
mod random;
mod source;
mod stations;
mod train;
mod validation;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use examples::is_in_us;
use stations::{Result, Station};
use sunslope_transmittance::Best;
use validation::{FOLDS, HANDICAPS, Handicap, Outcome};

/// Means over a group of stations.
struct Summary {
    stations: usize,
    mean: Outcome,
    /// MetSim's mean RMSE, and the number of stations at which it is beaten.
    metsim: Option<(f64, usize)>,
}

impl Summary {
    fn of<'a>(results: impl Iterator<Item = &'a (&'a Station, Outcome)>) -> Self {
        let results: Vec<_> = results.collect();
        let count = results.len() as f64;
        let mean = |value: fn(&Outcome) -> f64| results.iter().map(|(_, outcome)| value(outcome)).sum::<f64>() / count;
        let metsim = results.iter().try_fold((0.0, 0), |(mean, wins), (station, outcome)| {
            let theirs = station.listed("rmse_metsim")?;
            Some((mean + theirs / count, wins + usize::from(outcome.rmse < theirs)))
        });
        let mean = Outcome { rmse: mean(|of| of.rmse), bias: mean(|of| of.bias), coverage: mean(|of| of.coverage) };
        Self { stations: results.len(), mean, metsim }
    }

    fn print(&self, name: &str) {
        let Outcome { rmse, bias, coverage } = self.mean;
        let against = self.metsim.map_or("| |".to_owned(), |(theirs, wins)| {
            format!("{theirs:.2} | {:+.1}% | {wins}", 100.0 * (rmse / theirs - 1.0))
        });
        if self.stations > 0 {
            println!("| {name} | {} | {rmse:.2} | {bias:+.2} | {:.1}% | {against} |", self.stations, 100.0 * coverage);
        }
    }
}

fn heading(first: &str) {
    println!("\n| {first} | stations | RMSE | bias | in the interval | MetSim | against MetSim | better at |");
    println!("|---|---|---|---|---|---|---|---|");
}

fn results<'a>(handicap: &Handicap, stations: &'a [Station], models: &[Best]) -> Vec<(&'a Station, Outcome)> {
    stations.iter().zip(models).map(|(station, model)| (station, handicap.outcome(model, station))).collect()
}

fn report(stations: &[Station], models: &[Best]) {
    println!("{FOLDS}-fold cross-validation by station. Means over stations, in MJ/m² a day.");
    let whole = results(&HANDICAPS[0], stations, models);
    let group = |name: &str, member: &dyn Fn(&Station) -> bool| {
        Summary::of(whole.iter().filter(|(station, _)| member(station))).print(name);
    };
    heading("group");
    group("all", &|_| true);
    group("United States", &is_in_us);
    group("elsewhere", &|station| !is_in_us(station));
    for climate in stations.iter().map(|station| &station.climate).collect::<BTreeSet<_>>() {
        group(climate, &|station| station.climate == *climate);
    }
    heading("input");
    for handicap in &HANDICAPS {
        Summary::of(results(handicap, stations, models).iter()).print(handicap.name);
    }
    heading("station");
    for result in &whole {
        Summary::of([result].into_iter()).print(&result.0.id);
    }
}

fn refit(folder: &Path, output: Option<&PathBuf>) -> Result<()> {
    let stations = stations::load(folder)?;
    if stations.len() < FOLDS {
        return Err(format!("cross-validation needs {FOLDS} stations, but there are {}", stations.len()).into());
    }
    let examples = validation::examples(&stations);
    report(&stations, &validation::left_out_models(&stations, &examples));
    if let Some(path) = output {
        let source = source::rust(&validation::fit_forms(&examples, |_| true));
        std::fs::write(path, source).map_err(|error| format!("{}: {error}", path.display()))?;
    }
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let ([folder] | [folder, _]) = &arguments[..] else {
        eprintln!("usage: refit_best FOLDER [COEFFICIENTS.rs]");
        return ExitCode::from(2);
    };
    match refit(folder, arguments.get(1)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

#[test]
#[ignore = "needs SUNSLOPE_DATA"]
fn stations_left_out_of_the_fit_meet_the_targets() {
    let stations = stations::load(Path::new(&std::env::var_os("SUNSLOPE_DATA").unwrap())).unwrap();
    let models = validation::left_out_models(&stations, &validation::examples(&stations));
    let whole = results(&HANDICAPS[0], &stations, &models);
    let all = Summary::of(whole.iter());
    let elsewhere = Summary::of(whole.iter().filter(|(station, _)| !is_in_us(station)));
    for group in [&all, &elsewhere] {
        assert!(group.mean.rmse <= 0.85 * group.metsim.unwrap().0, "{}", group.mean.rmse);
    }
    assert!(10 * all.metsim.unwrap().1 >= 9 * all.stations);
    for handicap in &HANDICAPS[..4] {
        let coverage = Summary::of(results(handicap, &stations, &models).iter()).mean.coverage;
        assert!((0.75..=0.85).contains(&coverage), "{}: {coverage}", handicap.name);
    }
}
