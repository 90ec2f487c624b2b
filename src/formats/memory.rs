//! The files of a browser's worker, which has no disk. They come with a request, and leave with its reply.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::files::io_error;
use crate::error::Result;

type Folder = BTreeMap<PathBuf, Vec<u8>>;

thread_local! {
    static READABLE: RefCell<Folder> = RefCell::default();
    static SAVED: RefCell<Folder> = RefCell::default();
}

/// Also returns the files that `work` has saved.
pub(crate) fn with_files<T>(readable: Folder, work: impl FnOnce() -> T) -> (T, Folder) {
    READABLE.set(readable);
    (work(), SAVED.take())
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let bytes = READABLE.with_borrow(|files| files.get(path).cloned());
    bytes.ok_or_else(|| io_error("read", path)(io::ErrorKind::NotFound.into()))
}

pub(crate) fn save<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    let mut bytes = Vec::new();
    let value = write(&mut bytes).map_err(io_error("written", path))?;
    SAVED.with_borrow_mut(|files| files.insert(path.to_owned(), bytes));
    Ok(value)
}
