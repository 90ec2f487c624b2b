//! The one error type: a cause in plain words, and where it lies.

use std::any::Any;
use std::fmt;
use std::path::{Path, PathBuf};

/// Bad input or usage. Its text names the file and line where there is one, and the cause.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    file: Option<PathBuf>,
    line: Option<usize>,
    cause: String,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self { file: None, line: None, cause: cause.to_string() }
    }

    pub(crate) fn at_line(line: usize, cause: impl fmt::Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    pub(crate) fn of_panic(panic: &(dyn Any + Send)) -> Self {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Self::new(format!("a bug in covertour ended this work: {}", cause.unwrap_or("no reason given")))
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// An error that already names a file, which this one only led to, keeps it.
    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self { file: self.file.or_else(|| Some(path.to_owned())), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(f, "{}, line {line}: ", file.display())?,
            (Some(file), None) => write!(f, "{}: ", file.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for Error {}

/// Returns early with an [`Error`] whose cause is formatted as by `format!`.
macro_rules! fail {
    (line $line:expr, $($cause:tt)+) => { return Err($crate::error::Error::at_line($line, format!($($cause)+))) };
    ($($cause:tt)+) => { return Err($crate::error::Error::new(format!($($cause)+))) };
}
pub(crate) use fail;
