//! Finished runs on the disk: a line of JSON each, added as the run ends.
//!
//! Every process writes a file of its own, so shards need no locks, even on a network disk.
//! A line counts once it has its line break; whatever a kill or a full disk left of another is passed over.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use serde::{Deserialize, Serialize};

use super::record::Record;
use super::refusal;
use crate::error::{Error, Result};
use crate::registry::all_cores;

pub(super) const FOLDER: &str = "journal";
const VERSION: u32 = 1;
/// A kill loses nothing that was written; a power cut loses at most the runs of this long a time.
const SYNC_INTERVAL: Duration = Duration::from_secs(2);

/// The first line of a file.
#[derive(Serialize, Deserialize)]
struct Heading {
    journal: u32,
    #[serde(default)]
    machine: String,
}

pub(super) struct Journal {
    file: File,
    path: PathBuf,
    synced: Instant,
    /// After a torn line, the next would be lost with it.
    failure: Option<Error>,
}

impl Journal {
    pub fn begin(experiment_folder: &Path, threads: usize) -> Result<Self> {
        let folder = experiment_folder.join(FOLDER);
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis();
        let create = || -> io::Result<(File, PathBuf)> {
            let mut name = tempfile::Builder::new();
            let prefix = format!("{now}-");
            Ok(name
                .prefix(&prefix)
                .suffix(".jsonl")
                .make_in(&folder, |path| File::create_new(path))?
                .keep()?)
        };
        let (file, path) = create().map_err(refusal("written", &folder))?;
        let mut journal = Self { file, path, synced: Instant::now(), failure: None };
        journal.append(&line_of(&Heading { journal: VERSION, machine: machine(threads) }))?;
        Ok(journal)
    }

    pub fn append(&mut self, line: &[u8]) -> Result<()> {
        if self.failure.is_none() {
            self.failure = self.file.write_all(line).map_err(refusal("written", &self.path)).err();
        }
        match &self.failure {
            Some(failure) => Err(failure.clone()),
            None if self.synced.elapsed() >= SYNC_INTERVAL => self.sync(),
            None => Ok(()),
        }
    }

    pub fn sync(&mut self) -> Result<()> {
        self.synced = Instant::now();
        self.file.sync_data().map_err(refusal("written", &self.path))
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
pub(crate) struct Survey {
    pub machines: Vec<String>,
    /// Whole lines that are no runs.
    pub damaged: usize,
}

/// Visits every stored run, the oldest file first.
pub(super) fn read(experiment_folder: &Path, mut visit: impl FnMut(Record)) -> Result<Survey> {
    let (folder, mut survey) = (experiment_folder.join(FOLDER), Survey::default());
    let entries = fs::read_dir(&folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = match entries {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
        entries => entries.map_err(refusal("read", &folder))?,
    };
    paths.sort();
    for path in paths.iter().filter(|path| path.extension().is_some_and(|extension| extension == "jsonl")) {
        read_file(path, &mut survey, &mut visit).map_err(refusal("read", path))?;
    }
    Ok(survey)
}

fn read_file(path: &Path, survey: &mut Survey, visit: &mut impl FnMut(Record)) -> io::Result<()> {
    let (mut reader, mut line, mut machine) = (BufReader::new(File::open(path)?), Vec::new(), None);
    while reader.read_until(b'\n', &mut line)? > 0 && line.ends_with(b"\n") {
        match (machine, serde_json::from_slice::<Record>(&line)) {
            (Some(machine), Ok(record)) => visit(Record { machine, ..record }),
            _ => match serde_json::from_slice::<Heading>(&line) {
                Ok(Heading { journal: VERSION, machine: name }) => {
                    let known = survey.machines.iter().position(|known| *known == name);
                    machine = Some(known.unwrap_or(survey.machines.len()));
                    survey.machines.extend(known.is_none().then_some(name));
                }
                Ok(Heading { journal, .. }) => {
                    let cause = format!(
                        "it has format version {journal}, and this covertour reads version {VERSION}"
                    );
                    return Err(io::Error::other(cause));
                }
                Err(_) => survey.damaged += 1,
            },
        }
        line.clear();
    }
    Ok(())
}
