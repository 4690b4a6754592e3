//! Binary files that are read whole.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::Error;

const MAX_BYTES: u64 = 1 << 30;

pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let content = || {
        let file = File::open(path)?;
        let mut bytes = Vec::new();
        let fits = file.metadata()?.len() <= MAX_BYTES
            && file.take(MAX_BYTES + 1).read_to_end(&mut bytes)? as u64 <= MAX_BYTES;
        Ok(fits.then_some(bytes))
    };
    content()
        .map_err(|cause| Error::reading(path, &cause))?
        .ok_or_else(|| Error::invalid(path, "is larger than 1 GB; split it into parts"))
}

/// The `N` bytes from `offset`, if there are that many.
pub fn field<const N: usize>(bytes: &[u8], offset: usize) -> Option<[u8; N]> {
    bytes.get(offset..)?.first_chunk().copied()
}
