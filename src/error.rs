//! The one error type: a cause in plain words, where it lies, and what the user can do about it.

use std::any::Any;
use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

/// Bad input or usage. Its text names the file and line where there is one, and the cause.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Error {
    file: Option<PathBuf>,
    line: Option<usize>,
    message: Message,
    #[serde(skip)]
    io_kind: Option<std::io::ErrorKind>,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// What the system said, if a file could not be read or written.
    pub fn io_kind(&self) -> Option<std::io::ErrorKind> {
        self.io_kind
    }

    pub(crate) fn caused_by(self, error: &std::io::Error) -> Self {
        Self { io_kind: Some(error.kind()), ..self }
    }

    pub(crate) fn new(cause: impl fmt::Display) -> Self {
        Self { file: None, line: None, message: cause.to_string().into(), io_kind: None }
    }

    pub(crate) fn at_line(line: usize, cause: impl fmt::Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    pub(crate) fn of_panic(panic: &(dyn Any + Send)) -> Self {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Self::new(format!("a bug in covertour ended this work: {}", cause.unwrap_or("no reason given")))
    }

    pub(crate) fn with_remedy(self, remedy: Remedy) -> Self {
        Self { message: Message::new(self.message.cause, remedy), ..self }
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// `place` is where it lies in a file without lines, as in "row 7".
    pub(crate) fn within(mut self, place: &str) -> Self {
        self.message.cause = format!("{place}: {}", self.message.cause);
        self
    }

    pub(crate) fn remedy(&self) -> Option<&Remedy> {
        self.message.remedy.as_ref()
    }

    /// An error that already names a file, which this one only led to, keeps it.
    pub(crate) fn in_file(self, path: &Path) -> Self {
        Self { file: self.file.or_else(|| Some(path.to_owned())), ..self }
    }

    pub(crate) fn worded(&self, wording: Wording) -> String {
        let place = match (&self.file, self.line) {
            (Some(file), Some(line)) => format!("{}, line {line}: ", shown(file)),
            (Some(file), None) => format!("{}: ", shown(file)),
            (None, Some(line)) => format!("line {line}: "),
            (None, None) => String::new(),
        };
        place + &self.message.worded(wording)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(PLAIN))
    }
}

impl std::error::Error for Error {}

/// The path that stands for standard input.
pub(crate) const STANDARD_INPUT: &str = "-";

pub(crate) fn shown(path: &Path) -> String {
    if path == STANDARD_INPUT { "standard input".to_owned() } else { path.display().to_string() }
}

/// What an error or a warning says.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Message {
    pub cause: String,
    pub remedy: Option<Remedy>,
}

impl Message {
    pub fn new(cause: impl Into<String>, remedy: Remedy) -> Self {
        Self { cause: cause.into(), remedy: Some(remedy) }
    }

    pub fn worded(&self, wording: Wording) -> String {
        match self.remedy.as_ref().and_then(wording) {
            Some(advice) => format!("{}; {advice}", self.cause),
            None => self.cause.clone(),
        }
    }
}

impl<Text: AsRef<str>> From<Text> for Message {
    fn from(cause: Text) -> Self {
        Self { cause: cause.as_ref().to_owned(), remedy: None }
    }
}

/// What a reader has doubts about. A plain sentence becomes a message without a remedy.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Warnings(pub Vec<Message>);

impl Warnings {
    pub fn push(&mut self, warning: impl Into<Message>) {
        self.0.push(warning.into());
    }
}

/// What the user can do about a message. Its text names no flag and no button.
#[derive(Debug, Clone, PartialEq, Eq, strum::Display, Serialize, Deserialize)]
pub(crate) enum Remedy {
    /// `field` is the name of a table's `Field`.
    #[strum(to_string = "choose one")]
    ChooseColumn { field: String },
    /// Fields by their names, each with a column's number from 1, or with an empty text for no column.
    #[strum(to_string = "{advice}")]
    SetColumns { advice: String, columns: Vec<(String, String)> },
    /// By their numbers in the file.
    #[strum(to_string = "leave it out")]
    SkipRows(Vec<usize>),
    #[strum(to_string = "if that is wrong, choose its encoding")]
    ChooseEncoding,
    #[strum(to_string = "the command line can read it so")]
    UseTourIds,
    #[strum(to_string = "rename two, or choose the columns")]
    RenameOrChooseColumns,
    #[strum(to_string = "add a header, or choose the columns")]
    AddHeaderOrChooseColumns,
    #[strum(to_string = "choose a sheet")]
    ChooseSheet { name: String },
    #[strum(to_string = "say which mark is the decimal one")]
    ChooseDecimalMark,
    #[strum(to_string = "add a 0 or drop the mark")]
    RewriteNumber,
    #[strum(to_string = "say which it means")]
    GiveRoleToWord { word: String },
    #[strum(to_string = "fill it in, or give one to all such rows")]
    GiveRoleToRest,
    /// By a name, or `#7`.
    #[strum(to_string = "bar a stop there")]
    BarStop { who: String },
    #[strum(to_string = "give a radius")]
    GiveRadius,
    #[strum(to_string = "give a least prize")]
    GiveMinPrize,
    #[strum(to_string = "take the mean of both directions")]
    AverageDirections,
    #[strum(to_string = "REAL_2D keeps them exact")]
    StopRounding,
}

/// How an interface words a remedy, if at all.
pub(crate) type Wording = fn(&Remedy) -> Option<String>;

pub(crate) const PLAIN: Wording = |remedy| Some(remedy.to_string());

/// Returns early with an [`Error`] whose cause is formatted as by `format!`.
macro_rules! fail {
    (line $line:expr, $($cause:tt)+) => { return Err($crate::error::Error::at_line($line, format!($($cause)+))) };
    ($($cause:tt)+) => { return Err($crate::error::Error::new(format!($($cause)+))) };
}
pub(crate) use fail;
