//! What an experiment consists of, with every pattern and grid written out. It is stored in the output folder.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::key::Key;
use super::plan::{FigureOptions, Plan};
use crate::error::{Error, Result, fail};
use crate::formats::read_text;
use crate::model::SLACK;
use crate::search::Limits;
use crate::solver::{self, Job};
use crate::words::count;

pub(crate) const MANIFEST_FILE: &str = "experiment.json";
pub(super) const MAX_RUNS: u64 = 10_000_000;
const VERSION: u32 = 2;
pub(super) const RELEASE: &str = env!("CARGO_PKG_VERSION");

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Manifest {
    /// The format version of the whole folder.
    #[serde(rename = "experiment")]
    pub version: u32,
    /// The release that last ran the plan.
    pub covertour: String,
    pub title: String,
    /// As RON, for the reader of the report.
    pub plan: String,
    /// The excess that counts as the target, for a case without a target of its own.
    pub target_gap: f64,
    pub figures: FigureOptions,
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
    /// Then the people that a tour leaves out take the place of its length.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_budget: bool,
    pub reference: Option<Reference>,
    pub target: Option<f64>,
    pub stops_at_target: bool,
    /// The sizes of T, V\T and W, before and after the reductions.
    pub reduced: Option<[[usize; 3]; 2]>,
    /// For a black-and-white instance, the number of edges, and how many each rule deletes.
    pub edges: Option<(usize, [usize; 4])>,
}

impl Case {
    pub fn stopping_target(&self) -> Option<f64> {
        self.target.filter(|_| self.stops_at_target)
    }
}

/// A best known length.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reference {
    pub length: f64,
    /// By how much the length may have been rounded in print.
    pub rounding: f64,
    pub proven: bool,
}

impl Reference {
    /// The longest length whose excess is at most so many per cent.
    pub fn target(&self, excess: f64) -> f64 {
        (self.length + self.rounding) * (1.0 + excess / 100.0)
    }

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
    BuiltIn(BuiltIn),
    Command { words: Vec<String>, folder: PathBuf },
    Tours { folder: PathBuf },
}

/// One of our own methods.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct BuiltIn {
    pub algorithm: String,
    /// Results of version 1 have none, and mean the first.
    #[serde(default = "first_revision")]
    pub revision: u32,
    /// The parameters that differ from their defaults.
    pub set: Vec<(String, String)>,
    pub reduce: bool,
}

fn first_revision() -> u32 {
    1
}

impl BuiltIn {
    /// Only what is set has a part in it, so a new parameter or limit changes no key.
    pub fn key(&self, budget: Budget) -> Key {
        let Self { algorithm, revision, mut set, reduce } = self.clone();
        set.sort();
        let limits = format_settings(&budget.limits());
        Key::of(&format!("{algorithm} revision={revision} reduce={reduce}{limits};{}", format_settings(&set)))
    }
}

/// " alpha=0.3 p=7".
pub(super) fn format_settings(settings: &[(impl Display, String)]) -> String {
    settings.iter().map(|(name, value)| format!(" {name}={value}")).collect()
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Budget {
    pub iterations: Option<u64>,
    pub work: Option<u64>,
    pub time_limit: Option<f64>,
}

impl Budget {
    /// Those that are given, by their options on the command line.
    pub fn limits(self) -> Vec<(&'static str, String)> {
        let Self { iterations, work, time_limit } = self;
        let limits = [
            iterations.map(|limit| ("--iterations", limit.to_string())),
            work.map(|limit| ("--work", limit.to_string())),
            time_limit.map(|limit| ("--time-limit", limit.to_string())),
        ];
        limits.into_iter().flatten().collect()
    }
}

/// Where a method lies in the grid that made it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct GridPoint {
    /// The place of the plan's entry, and its label.
    pub entry: usize,
    pub family: String,
    pub values: Vec<(String, String)>,
}

impl Method {
    /// Whether the method has been corrected since these results were stored.
    pub fn is_outdated(&self) -> bool {
        let Kind::BuiltIn(stored) = &self.kind else { return false };
        solver::find(&stored.algorithm).is_ok_and(|algorithm| algorithm.revision != stored.revision)
    }

    /// The job of one run, if this program can do it.
    pub fn job(&self, case: &Case, seed: u64) -> Result<Option<Job>> {
        let (Kind::BuiltIn(BuiltIn { algorithm, set, reduce, .. }), false) = (&self.kind, self.is_outdated())
        else {
            return Ok(None);
        };
        let Budget { iterations, work, time_limit: seconds } = self.budget;
        let limits =
            Limits { iterations, work, seconds, target: case.stopping_target(), ..Limits::default() };
        let mut job = Job { seed, limits, reduce: *reduce, ..Job::new(solver::find(algorithm)?) };
        set.iter().try_for_each(|(name, value)| job.settings.set(name, value))?;
        Ok(Some(job))
    }
}

impl Manifest {
    pub(super) fn new(plan: &Plan, cases: Vec<Case>, methods: Vec<Method>) -> Result<Self> {
        plan.figures.page_size()?;
        Ok(Self {
            version: VERSION,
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
            let cause = format!("this holds no experiment: it has no {MANIFEST_FILE}");
            return Err(Error::new(cause).in_file(folder));
        }
        Self::parse(&read_text(&path)?).map_err(|error| error.in_file(&path))
    }

    fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Versioned {
            experiment: u32,
        }
        let version = serde_json::from_str::<Versioned>(text).map_err(Error::new)?.experiment;
        if !(1..=VERSION).contains(&version) {
            fail!("the results have format version {version}, and this covertour reads up to {VERSION}");
        }
        let manifest: Self = serde_json::from_str(text).map_err(Error::new)?;
        let has_runs = |method: &Method| (1..=MAX_RUNS).contains(&method.seeds);
        if !manifest.methods.iter().all(has_runs) || !(1..=MAX_RUNS as usize).contains(&manifest.runs()) {
            fail!("an experiment has from 1 to {MAX_RUNS} runs");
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
