use std::fmt::{self, Display};
use std::io;
use std::path::{Path, PathBuf};

use sunslope_geometry::Setting;
use sunslope_viewshed::BoxedError;

/// What kind of trouble an [`Error`] reports.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A setting is missing, out of range, or does not go with another.
    Setting,
    /// The data are damaged, ambiguous or beyond a limit.
    Input,
    /// The system could not read or write a file.
    System(io::ErrorKind),
    /// The [`Monitor`](crate::Monitor) asked to stop.
    Cancelled,
}

/// Why a job failed. The message names the file, the place and the cure.
#[derive(Debug, thiserror::Error)]
pub struct Error {
    kind: ErrorKind,
    file: Option<PathBuf>,
    cause: BoxedError,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, cause: impl Into<BoxedError>) -> Self {
        Self { kind, file: None, cause: cause.into() }
    }

    pub(crate) fn of_setting(cause: impl Into<BoxedError>) -> Self {
        Self::new(ErrorKind::Setting, cause)
    }

    pub(crate) fn of_input(cause: impl Into<BoxedError>) -> Self {
        Self::new(ErrorKind::Input, cause)
    }

    /// Names the file that it is about, unless it names one already.
    pub(crate) fn in_file<'a>(self, file: impl Into<Option<&'a Path>>) -> Self {
        if self.file().is_some() || self.kind == ErrorKind::Cancelled {
            return self;
        }
        Self { file: file.into().map(Path::to_owned), ..self }
    }

    /// The kind of trouble.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The file that it is about, if there is one.
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().or_else(|| Some(self.cause.downcast_ref::<sunslope_files::Error>()?.path()))
    }

    /// The setting that cures it, if one does. Where the message names several, this is the first after the problem.
    pub fn setting(&self) -> Option<Setting> {
        let message = self.cause.to_string();
        Setting::named_in(message.split_once("; ").map_or(&message, |(_, cure)| cure)).next()
    }

    /// The error of the library underneath, which can be downcast to its own type.
    pub fn cause(&self) -> &(dyn std::error::Error + Send + Sync + 'static) {
        &*self.cause
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(f, "{}: ", file.display()))?;
        self.cause.fmt(f)
    }
}

impl From<sunslope_files::Error> for Error {
    fn from(error: sunslope_files::Error) -> Self {
        match error.kind() {
            sunslope_files::ErrorKind::System(kind) => Self::new(ErrorKind::System(kind), error),
            _ => Self::of_input(error),
        }
    }
}

impl From<sunslope_viewshed::Error> for Error {
    fn from(error: sunslope_viewshed::Error) -> Self {
        match error {
            sunslope_viewshed::Error::Cancelled => Self::new(ErrorKind::Cancelled, error),
            sunslope_viewshed::Error::NoLongitude => Self::of_setting(error),
            sunslope_viewshed::Error::External(cause) => {
                cause.downcast::<sunslope_files::Error>().map_or_else(Self::of_input, |cause| Self::from(*cause))
            }
            _ => Self::of_input(error),
        }
    }
}

macro_rules! input_errors {
    ($($error:ty),*) => {$(
        impl From<$error> for Error {
            fn from(error: $error) -> Self {
                Self::of_input(error)
            }
        }
    )*};
}

input_errors!(
    sunslope_geometry::Error,
    sunslope_hourly::Error,
    sunslope_landscape::Error,
    sunslope_monthly::Error,
    sunslope_raster::crs::Error,
    sunslope_slope_factor::Error,
    sunslope_transmittance::Error
);

pub(crate) trait InFile<T> {
    /// Names the file that any error is about.
    fn in_file<'a>(self, file: impl Into<Option<&'a Path>>) -> Result<T, Error>;
}

impl<T, E: Into<Error>> InFile<T> for Result<T, E> {
    fn in_file<'a>(self, file: impl Into<Option<&'a Path>>) -> Result<T, Error> {
        self.map_err(|error| error.into().in_file(file))
    }
}
