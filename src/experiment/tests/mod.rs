#[cfg(unix)]
mod outside;
mod plans;
mod reports;
mod running;
mod statistics;
mod stored;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;

use super::paths::make_folder;
use super::*;
use crate::error::Result;

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored");

/// Its only tour, 1 2 3, is 1200 long; with point 5 it is 1400.
const SQUARE: &str = "NAME : square\nTYPE : CTP\nDIMENSION : 5\nCOVER_RADIUS : 50\nEDGE_WEIGHT_TYPE : REAL_2D\n\
NODE_COORD_SECTION\n1 0 0\n2 300 0\n3 300 400\n4 330 440\n5 0 400\nROLE_SECTION\n1 T\n2 T\n3 V\n4 W\n5 V\nEOF\n";

/// A folder with square.ctp, for plans and their results.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("square.ctp", SQUARE);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        make_folder(folder_of(&self.path(name))).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `fields` is the plan without its parentheses.
    fn check(&self, fields: &str) -> Result<Experiment> {
        Experiment::of(&Plan::parse(&format!("({fields})"))?, self.0.path())
    }

    fn error_of(&self, fields: &str) -> String {
        self.check(fields).err().unwrap_or_else(|| panic!("accepted: {fields}")).to_string()
    }

    fn try_run(&self, fields: &str, threads: usize, retries_failed: bool) -> Result<RunCounts> {
        let options = RunOptions {
            shard: Shard::WHOLE,
            threads,
            retries_failed,
            reruns: &[],
            stop: &AtomicBool::new(false),
        };
        self.check(fields)?.run(&self.path("out"), &options, |_| ())
    }

    fn run(&self, fields: &str) -> RunCounts {
        self.try_run(fields, 2, false).unwrap()
    }

    fn results(&self) -> Results {
        Results::read(&self.path("out")).unwrap()
    }

    fn write_report(&self) -> Report {
        let results = self.results();
        let report = Report::of(&results, None);
        report::write(&results, &report).unwrap();
        report
    }
}

fn tour_file(stops: &str) -> String {
    format!("TOUR_SECTION\n{stops} -1\n")
}

fn labels(experiment: &Experiment) -> Vec<&str> {
    experiment.manifest.methods.iter().map(|method| method.label.as_str()).collect()
}

fn names(experiment: &Experiment) -> Vec<&str> {
    experiment.manifest.cases.iter().map(|case| case.name.as_str()).collect()
}

fn rows(report: &Report, name: &str) -> Vec<String> {
    let report::Table { rows, .. } = report.tables.iter().find(|table| table.name == name).unwrap();
    rows.iter().map(|row| Vec::from_iter(row.iter().map(|cell| cell.text.as_str())).join("|")).collect()
}
