//! Finished runs on the disk: a line of JSON each, added as the run ends.
//!
//! Every process writes a file of its own, so shards need no locks, even on a network disk.
//! A line counts once it has its line break; one that a kill or a full disk cut short is ignored.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

use super::manifest::RELEASE;
use super::record::Record;
use crate::error::{Error, Result};
use crate::formats::io_error;
use crate::platform::Instant;
use crate::solver::all_cores;

pub(super) const FOLDER: &str = "journal";
const VERSION: u32 = 1;
/// A kill loses nothing that was written; a power cut loses at most the runs of this long a time.
const SYNC_INTERVAL: Duration = Duration::from_secs(2);

/// The first line of a file, which says where its runs were made.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Heading {
    journal: u32,
    #[serde(default)]
    pub machine: String,
    /// Only the first release did not write it.
    covertour: Option<String>,
}

impl Heading {
    pub fn release(&self) -> &str {
        self.covertour.as_deref().unwrap_or("0.1.0")
    }
}

pub(super) struct Journal {
    file: File,
    path: PathBuf,
    synced: Instant,
    /// After a partly written line, the next would be lost with it.
    failure: Option<Error>,
}

impl Journal {
    pub fn begin(experiment_folder: &Path, threads: usize) -> Result<Self> {
        let folder = experiment_folder.join(FOLDER);
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis();
        let file = tempfile::Builder::new()
            .prefix(&format!("{now}-"))
            .suffix(".jsonl")
            .make_in(&folder, |path| File::create_new(path));
        let (file, path) = file.and_then(|file| Ok(file.keep()?)).map_err(io_error("written", &folder))?;
        let mut journal = Self { file, path, synced: Instant::now(), failure: None };
        let heading =
            Heading { journal: VERSION, machine: machine(threads), covertour: Some(RELEASE.to_owned()) };
        journal.append(&line_of(&heading))?;
        Ok(journal)
    }

    pub fn append(&mut self, line: &[u8]) -> Result<()> {
        if self.failure.is_none() {
            self.failure = self.file.write_all(line).map_err(io_error("written", &self.path)).err();
        }
        match &self.failure {
            Some(failure) => Err(failure.clone()),
            None if self.synced.elapsed() >= SYNC_INTERVAL => self.sync(),
            None => Ok(()),
        }
    }

    pub fn sync(&mut self) -> Result<()> {
        self.synced = Instant::now();
        self.file.sync_data().map_err(io_error("written", &self.path))
    }
}

pub(super) fn line_of(value: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(value).expect("a record has only text and numbers");
    line.push(b'\n');
    line
}

fn machine(threads: usize) -> String {
    let details = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model =
        details.lines().find(|line| line.starts_with("model name")).and_then(|line| line.split_once(':'));
    let processor = model.map(|(_, name)| format!("{}, ", name.trim())).unwrap_or_default();
    let (os, arch) = (std::env::consts::OS, std::env::consts::ARCH);
    format!("{processor}{os} {arch}, {threads} of {} cores", all_cores())
}

/// What reading found besides the runs.
#[derive(Debug, Default)]
pub(crate) struct JournalSummary {
    /// Each distinct heading.
    pub origins: Vec<Heading>,
    /// Complete lines that are not runs.
    pub damaged: usize,
}

/// Visits every stored run, the oldest file first.
pub(super) fn read(experiment_folder: &Path, mut visit: impl FnMut(Record)) -> Result<JournalSummary> {
    let (folder, mut summary) = (experiment_folder.join(FOLDER), JournalSummary::default());
    let entries = fs::read_dir(&folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = match entries {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
        entries => entries.map_err(io_error("read", &folder))?,
    };
    paths.sort();
    for path in paths.iter().filter(|path| path.extension().is_some_and(|extension| extension == "jsonl")) {
        read_file(path, &mut summary, &mut visit).map_err(io_error("read", path))?;
    }
    Ok(summary)
}

fn read_file(path: &Path, summary: &mut JournalSummary, visit: &mut impl FnMut(Record)) -> io::Result<()> {
    let (mut reader, mut line, mut origin) = (BufReader::new(File::open(path)?), Vec::new(), None);
    while reader.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
        match (origin, serde_json::from_slice::<Record>(&line)) {
            (Some(origin), Ok(record)) => visit(Record { origin, ..record }),
            _ => match serde_json::from_slice::<Heading>(&line) {
                Ok(heading) if heading.journal == VERSION => {
                    let known = summary.origins.iter().position(|known| *known == heading);
                    origin = Some(known.unwrap_or(summary.origins.len()));
                    summary.origins.extend(known.is_none().then_some(heading));
                }
                Ok(Heading { journal, .. }) => {
                    let cause = format!(
                        "it has format version {journal}, and this covertour reads version {VERSION}"
                    );
                    return Err(io::Error::other(cause));
                }
                Err(_) => summary.damaged += 1,
            },
        }
        line.clear();
    }
    Ok(())
}
