//! No damage to any kind of file makes the reader panic or hang.

use std::path::PathBuf;

use proptest::prelude::*;
use sunslope_weather::read;

use crate::scratch::*;

fn any_damaged_file() -> impl Strategy<Value = (String, Vec<u8>)> {
    let folders = ["", "cases", "packed", "services", "steps"]
        .map(|folder| std::fs::read_dir(fixture("weather").join(folder)).unwrap());
    let paths = folders.into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> = paths.filter(|path| path.is_file() && !path.ends_with("sparse.xlsx")).collect();
    paths.sort();
    prop::sample::select(paths).prop_flat_map(|path| {
        (Just(path.file_name().unwrap().to_string_lossy().into_owned()), damaged(std::fs::read(&path).unwrap()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, ..seeded() })]

    #[test]
    fn a_damaged_file_gives_weather_or_an_error_that_names_it((name, bytes) in any_damaged_file()) {
        match read(Scratch::new().write(&name, bytes)) {
            Ok(file) => prop_assert!(file.summary()[0].contains(&name)),
            Err(error) => prop_assert!(error.to_string().contains(&name)),
        }
    }
}
