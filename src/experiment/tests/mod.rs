mod plans;
mod reports;
mod running;

use std::fs;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;

use super::*;

const STORED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored");

/// Its only tour, 1 2 3, is 1200 long; with point 5 it is 1400.
const SQUARE: &str = "NAME : square\nTYPE : CTP\nDIMENSION : 5\nCOVER_RADIUS : 50\nEDGE_WEIGHT_TYPE : REAL_2D\n\
NODE_COORD_SECTION\n1 0 0\n2 300 0\n3 300 400\n4 330 440\n5 0 400\nROLE_SECTION\n1 T\n2 T\n3 V\n4 W\n5 V\nEOF\n";

/// A folder with square.ctp, for plans and their results.
struct Desk(tempfile::TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        desk.write("square.ctp", SQUARE);
        desk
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

    fn refusal(&self, fields: &str) -> String {
        self.check(fields).err().unwrap_or_else(|| panic!("accepted: {fields}")).to_string()
    }

    fn try_run(&self, fields: &str, threads: usize, retries_failed: bool) -> Result<Tally> {
        let orders = Orders { shard: Shard::WHOLE, threads, retries_failed, stop: &AtomicBool::new(false) };
        self.check(fields)?.run(&self.path("out"), &orders, |_| ())
    }

    fn run(&self, fields: &str) -> Tally {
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
