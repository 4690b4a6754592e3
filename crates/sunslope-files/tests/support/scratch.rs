//! Files for a test to read: pinned, written on the spot, or damaged. The tests of each crate of files include it.
#![allow(dead_code, reason = "no crate needs all of it")]

use std::path::{Path, PathBuf};

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

pub(crate) fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(name)
}

pub(crate) struct Scratch(tempfile::TempDir);

impl Scratch {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        std::fs::write(&path, content).unwrap();
        path
    }
}

#[track_caller]
pub(crate) fn assert_refused<T: std::fmt::Debug>(result: Result<T, sunslope_files::Error>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

pub(crate) fn seeded() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

/// `bytes` with a few of them overwritten, and sometimes cut short.
pub(crate) fn damaged(bytes: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), prop::sample::select(&b"\0\xff\n ,\"-9e"[..])];
    let edits = prop::collection::vec((any::<Index>(), byte), 1..5);
    (edits, prop::option::weighted(0.2, any::<Index>())).prop_map(move |(edits, cut)| {
        let mut damaged = bytes.clone();
        edits.into_iter().for_each(|(place, byte)| *place.get_mut(&mut damaged) = byte);
        damaged.truncate(cut.map_or(bytes.len(), |place| place.index(bytes.len())));
        damaged
    })
}

pub(crate) fn damaged_fixture(name: &str) -> impl Strategy<Value = Vec<u8>> + use<> {
    damaged(std::fs::read(fixture(name)).unwrap())
}
