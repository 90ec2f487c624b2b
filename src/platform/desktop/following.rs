//! Follows a file of steps while another program writes it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::{Duration, SystemTime};

use flate2::Crc;

use crate::error::Result;
use crate::formats::io_error;
use crate::formats::steps::{StepReader, Steps};
use crate::model::Instance;

const INTERVAL: Duration = Duration::from_millis(200);
/// A long file is shown once this much of it has been read.
const BATCH_BYTES: u64 = 16 << 20;

/// `send` gets all steps so far whenever there is news, until `is_wanted` says no.
pub(super) fn follow(
    path: &Path,
    instance: &Instance,
    is_wanted: impl Fn() -> bool,
    send: impl Fn(Steps),
) -> Result<()> {
    File::open(path).map_err(io_error("read", path))?;
    let mut follower = Follower::new(path, instance);
    while is_wanted() {
        // The file may be gone for a moment while it is replaced.
        match follower.look() {
            Ok(Some(steps)) => send(steps),
            _ => std::thread::sleep(INTERVAL),
        }
    }
    Ok(())
}

struct Follower<'a> {
    path: &'a Path,
    instance: &'a Instance,
    reader: StepReader,
    /// How many bytes the reader has had, and their checksum.
    read: u64,
    checksum: Crc,
    /// The file's length and time at the last look.
    seen: Option<(u64, SystemTime)>,
}

impl<'a> Follower<'a> {
    fn new(path: &'a Path, instance: &'a Instance) -> Self {
        let reader = StepReader::new(path, instance);
        Self { path, instance, reader, read: 0, checksum: Crc::new(), seen: None }
    }

    fn look(&mut self) -> io::Result<Option<Steps>> {
        let mut file = File::open(self.path)?;
        let now @ (length, _) = file.metadata().and_then(|it| Ok((it.len(), it.modified()?)))?;
        if self.seen == Some(now) && self.read == length {
            return Ok(None);
        }
        let mut start = flate2::CrcReader::new((&mut file).take(self.read));
        io::copy(&mut start, &mut io::sink())?;
        if self.read > 0 && (length <= self.read || start.crc().sum() != self.checksum.sum()) {
            *self = Self::new(self.path, self.instance);
            return self.look();
        }
        let mut bytes = Vec::new();
        file.take((length - self.read).min(BATCH_BYTES)).read_to_end(&mut bytes)?;
        self.reader.feed(&bytes);
        self.checksum.update(&bytes);
        (self.read, self.seen) = (self.read + bytes.len() as u64, Some(now));
        Ok(Some(self.reader.so_far()))
    }
}

#[test]
fn a_file_that_grows_is_extended_and_one_that_is_rewritten_starts_again() {
    let (folder, instance) = (tempfile::tempdir().unwrap(), crate::state::examples::first());
    let path = folder.path().join("mine.steps.jsonl");
    let mut follower = Follower::new(&path, &instance);
    let mut after_writing = |text: &str| {
        std::fs::write(&path, text).unwrap();
        let steps = follower.look().unwrap().unwrap();
        assert!(follower.look().unwrap().is_none() && steps.fault.is_none());
        steps
    };
    let begun = after_writing("{\"tour\": [1]}\n{\"tour\": [1,");
    let grown = after_writing("{\"tour\": [1]}\n{\"tour\": [1, 2]}\n");
    assert!(begun.count == 1 && grown.count == 2 && grown.extend(&begun));
    let longer = after_writing("{\"tour\": [2]}\n{\"tour\": [1, 2]}\n{\"tour\": [3]}\n");
    assert!(longer.count == 3 && !longer.extend(&grown));
    assert_eq!(after_writing("{\"tour\": [2]}\n").count, 1);
}
