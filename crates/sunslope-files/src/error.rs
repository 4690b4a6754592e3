use std::fmt::{self, Display};
use std::io;
use std::path::{Path, PathBuf};

use sunslope_geometry::Setting;

/// What kind of trouble an [`Error`] reports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The system could not read or write the file.
    System(io::ErrorKind),
    /// The content is damaged, unsupported or beyond a limit.
    Invalid,
    /// The file leaves something open, which a [setting](Error::setting) has to settle.
    Ambiguous,
}

/// A file that could not be read or written. The message names the file, the place and the cure.
#[derive(Debug, Clone, thiserror::Error)]
pub struct Error {
    kind: ErrorKind,
    path: PathBuf,
    line: Option<u64>,
    message: String,
}

impl Error {
    fn new(kind: ErrorKind, path: &Path, message: impl Display) -> Self {
        Self { kind, path: path.to_owned(), line: None, message: message.to_string() }
    }

    /// `message` says what is wrong and, after a semicolon, the cure.
    #[doc(hidden)]
    pub fn invalid(path: &Path, message: impl Display) -> Self {
        Self::new(ErrorKind::Invalid, path, message)
    }

    /// `message` says what is open and names the setting that settles it.
    #[doc(hidden)]
    pub fn ambiguous(path: &Path, message: impl Display) -> Self {
        Self::new(ErrorKind::Ambiguous, path, message)
    }

    #[doc(hidden)]
    pub fn reading(path: &Path, cause: &io::Error) -> Self {
        let message = match cause.kind() {
            io::ErrorKind::NotFound => "there is no such file; check the path".to_owned(),
            io::ErrorKind::IsADirectory => "this is a folder; give the path of a file".to_owned(),
            io::ErrorKind::UnexpectedEof => "the file is cut short; copy or download it again".to_owned(),
            _ => format!("cannot be read: {cause}"),
        };
        Self::new(ErrorKind::System(cause.kind()), path, message)
    }

    #[doc(hidden)]
    pub fn writing(path: &Path, cause: &io::Error) -> Self {
        let message = match cause.kind() {
            io::ErrorKind::AlreadyExists => {
                format!("already exists; choose another name, or pass {}", Setting::Overwrite)
            }
            io::ErrorKind::IsADirectory => "this is a folder; give the path of a file".to_owned(),
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => {
                format!("cannot be written: {cause}; free some space, or write to another disk")
            }
            _ => format!("cannot be written: {cause}; choose another place"),
        };
        Self::new(ErrorKind::System(cause.kind()), path, message)
    }

    /// Places the trouble on a line, counted from 1.
    #[doc(hidden)]
    pub fn at_line(self, line: u64) -> Self {
        Self { line: Some(line), ..self }
    }

    /// The kind of trouble.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The setting that cures it, if one does. Where the message offers several, this is the first.
    pub fn setting(&self) -> Option<Setting> {
        Setting::named_in(&self.message).next()
    }

    /// What is wrong and its cure, without the file and the line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The line of a text file, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}, line {line}: {}", self.path.display(), self.message),
            None => write!(f, "{}: {}", self.path.display(), self.message),
        }
    }
}
