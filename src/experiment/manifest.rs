//! What an experiment consists of, with every pattern and grid spelled out. It is stored in the output folder.

use std::fmt::{self, Debug, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::plan::{Look, Plan};
use super::{MOST_RUNS, report};
use crate::error::{Error, Result, fail};
use crate::formats::read_text;
use crate::model::SLACK;
use crate::registry::{self, Job};
use crate::search::Limits;
use crate::words::count;

pub(crate) const MANIFEST_FILE: &str = "experiment.json";
const VERSION: u32 = 1;
const RELEASE: &str = env!("CARGO_PKG_VERSION");

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Manifest {
    /// The format version of the whole folder.
    experiment: u32,
    /// The release that made the runs.
    pub covertour: String,
    pub title: String,
    /// As RON, for the reader of the report.
    pub plan: String,
    /// Where a case has no target of its own: so many per cent above the best known length.
    pub target_gap: f64,
    pub figures: Look,
    pub cases: Vec<Case>,
    pub methods: Vec<Method>,
}

/// An instance of the experiment.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Case {
    pub name: String,
    pub key: Key,
    /// Its copy, relative to the output folder.
    pub file: String,
    pub points: usize,
    pub reference: Option<Reference>,
    pub target: Option<f64>,
    pub stops_at_target: bool,
    /// The sizes of T, V\T and W, before and after the reductions.
    pub reduced: Option<[[usize; 3]; 2]>,
    /// For a black-and-white instance, the number of edges, and how many each rule deletes.
    pub edges: Option<(usize, [usize; 4])>,
}

/// A line of an optima.csv.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reference {
    pub length: f64,
    /// By how much the length may have been rounded in print.
    pub rounding: f64,
    pub proven: bool,
}

impl Reference {
    pub fn is_beaten_by(&self, length: f64) -> bool {
        length * SLACK < self.length - self.rounding
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Method {
    pub label: String,
    pub key: Key,
    pub kind: Kind,
    pub seeds: u64,
    pub budget: Budget,
    pub grid_point: Option<GridPoint>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Kind {
    /// `set` holds the parameters that differ from their defaults.
    BuiltIn {
        algorithm: String,
        set: Vec<(String, String)>,
        reduce: bool,
    },
    Command {
        words: Vec<String>,
        folder: PathBuf,
    },
    Tours {
        folder: PathBuf,
    },
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Budget {
    pub iterations: Option<u64>,
    pub work: Option<u64>,
    pub time_limit: Option<f64>,
}

/// Where a method lies in the grid that made it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct GridPoint {
    /// The place of the plan's entry, and its label.
    pub entry: usize,
    pub family: String,
    pub values: Vec<(String, String)>,
}

/// A digest of all that decides a run. A stored run counts only while the keys of its case and method are the plan's.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Key(pub String);

impl Key {
    /// From the debugging form, which no new field can be left out of. It may change with the release, as runs do.
    pub fn of(value: &impl Debug) -> Self {
        struct Digester(Sha256);
        impl Write for Digester {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.update(text);
                Ok(())
            }
        }
        let mut digester = Digester(Sha256::new());
        write!(digester, "{RELEASE} {value:?}").expect("digesting cannot fail");
        Self(digester.0.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect())
    }
}

impl Method {
    /// For one of our own methods, the job of one run.
    pub fn job(&self, case: &Case, seed: u64) -> Result<Option<Job>> {
        let Kind::BuiltIn { algorithm, set, reduce } = &self.kind else { return Ok(None) };
        let Budget { iterations, work, time_limit: seconds } = self.budget;
        let target = case.target.filter(|_| case.stops_at_target);
        let limits = Limits { iterations, work, seconds, target, ..Limits::default() };
        let mut job = Job { seed, limits, reduce: *reduce, ..Job::new(registry::find(algorithm)?) };
        set.iter().try_for_each(|(name, value)| job.settings.set(name, value))?;
        Ok(Some(job))
    }
}

impl Manifest {
    pub(super) fn new(plan: &Plan, cases: Vec<Case>, methods: Vec<Method>) -> Result<Self> {
        report::sheet_of(&plan.figures)?;
        Ok(Self {
            experiment: VERSION,
            covertour: RELEASE.to_owned(),
            title: if plan.title.is_empty() { "Experiment" } else { &plan.title }.to_owned(),
            plan: plan.format()?,
            target_gap: plan.target_gap.unwrap_or(0.0),
            figures: plan.figures,
            cases,
            methods,
        })
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(MANIFEST_FILE);
        if !path.exists() {
            return Err(
                Error::new(format!("this holds no experiment: it has no {MANIFEST_FILE}")).in_file(folder)
            );
        }
        Self::parse(&read_text(&path)?).map_err(|error| error.in_file(&path))
    }

    fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            experiment: u32,
        }
        let version = serde_json::from_str::<Versioned>(text).map_err(Error::new)?.experiment;
        if version != VERSION {
            fail!("the results have format version {version}, and this covertour reads version {VERSION}");
        }
        let manifest: Self = serde_json::from_str(text).map_err(Error::new)?;
        let has_runs = |method: &Method| (1..=MOST_RUNS).contains(&method.seeds);
        if !manifest.methods.iter().all(has_runs) || !(1..=MOST_RUNS as usize).contains(&manifest.runs()) {
            fail!("an experiment has from 1 to {MOST_RUNS} runs");
        }
        Ok(manifest)
    }

    /// "600 runs of 2 methods on 10 instances".
    pub fn in_words(&self) -> String {
        let (methods, instances) = (count(self.methods.len(), "method"), count(self.cases.len(), "instance"));
        format!("{} of {methods} on {instances}", count(self.runs(), "run"))
    }

    pub fn runs(&self) -> usize {
        self.runs_per_case().saturating_mul(self.cases.len())
    }

    pub fn runs_per_case(&self) -> usize {
        self.methods.iter().map(|method| method.seeds as usize).sum()
    }
}
