use std::borrow::Cow;
use std::fmt::{Debug, Display};
use std::io::Write;
use std::path::Path;

use super::root::io::output::{Existing, PendingFile};
use super::root::io::{Error, ErrorKind};
use crate::macros::{Auto, Value};

implements! { Error: Auto, Debug, Clone, std::error::Error, Display }
functions! { Error:
    fn kind(this: &Error) -> ErrorKind;
    fn path(this: &Error) -> &Path;
    fn line(this: &Error) -> Option<u64>;
}

implements! { ErrorKind: Value, Copy, Eq }
variants! { ErrorKind { System(std::io::ErrorKind), Invalid, Ambiguous } }

implements! { Existing: Value, Copy, Eq, Default }
variants! { Existing { Refuse, Overwrite } }

implements! { PendingFile: Auto, Debug, Write }
functions! { PendingFile:
    fn create(path: impl AsRef<Path>, existing: Existing) -> Result<PendingFile, Error>;
    fn with_content(path: impl AsRef<Path>, existing: Existing, content: &[u8]) -> Result<PendingFile, Error>;
    fn path(this: &PendingFile) -> &Path;
    fn commit(this: PendingFile) -> Result<(), Error>;
}

functions! { super::root::io::output:
    fn commit_all(files: impl IntoIterator<Item = PendingFile>) -> Result<(), Error>;
    fn discard_unfinished(exit_code: i32) -> !;
}

functions! { super::root::io::text:
    fn csv_safe(text: &str) -> Cow<'_, str>;
}
