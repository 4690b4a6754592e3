//! Output that appears under its final name only when it is whole.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::Error;

/// What to do when an output's name is taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Existing {
    /// Stop with an error.
    #[default]
    Refuse,
    /// Replace the file, once the new one is whole.
    Overwrite,
}

/// What this process has made and not yet committed, for [`discard_unfinished`].
struct Unfinished {
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

static UNFINISHED: Mutex<Unfinished> = Mutex::new(Unfinished { files: Vec::new(), folders: Vec::new() });

fn unfinished() -> MutexGuard<'static, Unfinished> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Unfinished {
    /// Only empty folders go, so committed output is safe.
    fn remove_folders(&mut self) {
        for folder in self.folders.drain(..).rev() {
            let _ = fs::remove_dir(folder);
        }
    }
}

/// A file being written under a hidden name that ends in `.partial`. Dropping it leaves nothing behind.
#[derive(Debug)]
pub struct PendingFile {
    file: File,
    temporary: PathBuf,
    path: PathBuf,
    existing: Existing,
}

impl PendingFile {
    /// Starts the file that will be `path`, making its folder if need be.
    ///
    /// # Errors
    /// If the name is taken and `existing` refuses that, or the folder cannot be written to.
    pub fn create(path: impl AsRef<Path>, existing: Existing) -> Result<Self, Error> {
        let path = path.as_ref();
        check_name(path, existing)?;
        let failed = |cause: io::Error| Error::writing(path, &cause);
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        if folder.ancestors().any(Path::is_file) {
            return Err(failed(io::ErrorKind::NotADirectory.into()));
        }

        let mut unfinished = unfinished();
        let missing: Vec<_> = folder.ancestors().take_while(|folder| !folder.exists()).collect();
        unfinished.folders.extend(missing.into_iter().rev().map(Path::to_owned));
        fs::create_dir_all(folder).map_err(failed)?;
        let (file, temporary) = create_hidden(folder).map_err(failed)?;
        unfinished.files.push(temporary.clone());
        Ok(Self { file, temporary, path: path.to_owned(), existing })
    }

    /// Starts the file that will be `path`, with all of its content.
    ///
    /// # Errors
    /// As [`create`](Self::create), or if the disk is full.
    pub fn with_content(path: impl AsRef<Path>, existing: Existing, content: &[u8]) -> Result<Self, Error> {
        let mut pending = Self::create(path, existing)?;
        pending.write_all(content).map_err(|cause| Error::writing(&pending.path, &cause))?;
        Ok(pending)
    }

    /// The final name.
    pub fn path(&self) -> &Path {
        &self.path
    }

    #[doc(hidden)]
    pub fn file(&self) -> &File {
        &self.file
    }

    /// Where the content is until it is committed.
    #[doc(hidden)]
    pub fn temporary_path(&self) -> &Path {
        &self.temporary
    }

    /// Gives the file its final name.
    ///
    /// # Errors
    /// As [`commit_all`].
    pub fn commit(self) -> Result<(), Error> {
        commit_all([self])
    }
}

impl Write for PendingFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

impl Drop for PendingFile {
    fn drop(&mut self) {
        let mut unfinished = unfinished();
        let _ = fs::remove_file(&self.temporary);
        unfinished.files.retain(|file| *file != self.temporary);
        if unfinished.files.is_empty() {
            unfinished.remove_folders();
        }
    }
}

/// A new file under a name that no other has.
fn create_hidden(folder: &Path) -> io::Result<(File, PathBuf)> {
    // Each `RandomState` has new keys, seeded by the system.
    let name = folder.join(format!(".sunslope-{:016x}.partial", RandomState::new().hash_one(std::process::id())));
    Ok((File::options().read(true).write(true).create_new(true).open(&name)?, name))
}

fn check_name(path: &Path, existing: Existing) -> Result<(), Error> {
    let kind = match fs::metadata(path) {
        Ok(found) if found.is_dir() => io::ErrorKind::IsADirectory,
        // Renaming over a device or a pipe would destroy it.
        Ok(found) if !found.is_file() => {
            return Err(Error::invalid(path, "is not an ordinary file; choose another name"));
        }
        Ok(_) if existing == Existing::Refuse => io::ErrorKind::AlreadyExists,
        _ => return Ok(()),
    };
    Err(Error::writing(path, &kind.into()))
}

/// Whether two paths name one file, which need not exist yet. An output must never be one of its run's inputs.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    let real = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    real(one).is_some_and(|one| Some(one) == real(other))
}

/// The statistics, overviews and masks that a GIS has put beside a file, and would apply to any file of its name.
pub fn companions(path: &Path) -> impl Iterator<Item = PathBuf> {
    let suffixes = ["aux.xml", "ovr", "ovr.aux.xml", "msk", "msk.ovr"];
    suffixes.into_iter().map(|suffix| path.with_added_extension(suffix)).filter(|companion| companion.is_file())
}

/// Gives the files of one run their final names together. Flush any buffer first.
///
/// The [`companions`] of a file that is replaced go with it.
///
/// # Errors
/// If a name has been taken meanwhile, in which case no file is renamed, or if renaming fails.
pub fn commit_all(files: impl IntoIterator<Item = PendingFile>) -> Result<(), Error> {
    let files: Vec<_> = files.into_iter().collect();
    // Held throughout, so that an interrupt comes before all of the renames or after them.
    let _unfinished = unfinished();
    files.iter().try_for_each(|file| check_name(&file.path, file.existing))?;
    for replaced in files.iter().filter(|file| file.path.exists()) {
        for stale in companions(&replaced.path) {
            fs::remove_file(&stale).map_err(|cause| Error::writing(&stale, &cause))?;
        }
    }
    files.iter().try_for_each(|file| {
        fs::rename(&file.temporary, &file.path).map_err(|cause| Error::writing(&file.path, &cause))
    })
}

/// Removes every uncommitted file of this process and ends it with `exit_code`: the body of a Ctrl-C handler.
pub fn discard_unfinished(exit_code: i32) -> ! {
    let mut unfinished = unfinished();
    for file in &unfinished.files {
        let _ = fs::remove_file(file);
    }
    unfinished.remove_folders();
    std::process::exit(exit_code)
}
