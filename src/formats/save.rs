//! Writing a file so that a failure loses nothing.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::{self, Path, PathBuf};

use tempfile::NamedTempFile;

use super::files::io_error;
use crate::error::Result;

enum Destination {
    Stdout,
    Stderr,
    /// A pipe, a device, or a file that the shell has opened for us. It is appended to.
    Stream,
    /// A temporary file, and the path that it gets once it is complete.
    File(NamedTempFile, PathBuf),
}

/// Saves whatever `write` writes. If that fails, the old file stays as it was.
pub(crate) fn save<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T> {
    let buffered = |out: &mut dyn Write| {
        let mut out = BufWriter::new(out);
        write(&mut out).and_then(|value| out.flush().map(|()| value))
    };
    let saved = destination(path).and_then(|destination| match destination {
        Destination::Stdout => buffered(&mut io::stdout()),
        Destination::Stderr => buffered(&mut io::stderr()),
        Destination::Stream => buffered(&mut File::options().append(true).open(path)?),
        Destination::File(mut temporary, target) => {
            let value = buffered(temporary.as_file_mut())?;
            replace(&target, temporary).map(|()| value)
        }
    });
    saved.map_err(io_error("written", path))
}

/// Gives the error that saving would begin with, and changes nothing.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    destination(path).map(drop).map_err(io_error("written", path))
}

/// Whether both paths lead to one existing file, by whatever links and spellings.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| path.metadata().ok().map(|file| (file.dev(), file.ino()));
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    a.is_file() && identity(a) == identity(b)
}

fn destination(path: &Path) -> io::Result<Destination> {
    // This also refuses links that form a loop.
    let existing = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        found => Some(found?),
    };
    if path.is_dir() || path.to_string_lossy().ends_with(path::is_separator) {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    // Links are followed one by one, since the last may dangle, and one such as /dev/stdout names an open file.
    let mut target = path::absolute(path)?;
    let folder = loop {
        let folder = target.parent().unwrap_or(&target).canonicalize()?;
        if existing.is_some() && fs::canonicalize("/dev/fd").is_ok_and(|open_files| open_files == folder) {
            return Ok(match target.file_name().and_then(|name| name.to_str()) {
                Some("1") => Destination::Stdout,
                Some("2") => Destination::Stderr,
                _ => Destination::Stream,
            });
        }
        match fs::read_link(&target) {
            Ok(next) => target = folder.join(next),
            Err(_) => break folder,
        }
    };
    let temporary = match existing {
        None => tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?,
        Some(file) if !file.is_file() => return Ok(Destination::Stream),
        // The system would let root write even this.
        Some(file) if file.permissions().readonly() => return Err(io::Error::other("it is read-only")),
        // Renaming asks only the folder's permission, so opening asks the file's. Only we can read this new one.
        Some(_) => File::options().append(true).open(&target).and_then(|_| NamedTempFile::new_in(folder))?,
    };
    Ok(Destination::File(temporary, target))
}

fn replace(target: &Path, temporary: NamedTempFile) -> io::Result<()> {
    if let Ok(old) = fs::metadata(target) {
        // Only root may give a file away, so a failure is no error.
        #[cfg(unix)]
        fchown(&temporary, None, Some(old.gid()))
            .and_then(|()| fchown(&temporary, Some(old.uid()), None))
            .ok();
        temporary.as_file().set_permissions(old.permissions())?;
    }
    temporary.as_file().sync_all()?;
    temporary.persist(target).map(drop).map_err(|failed| failed.error)
}
