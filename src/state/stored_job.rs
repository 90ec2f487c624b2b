//! A job as workspaces and the pages of lessons write it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::algorithms::outside;
use crate::error::Result;
use crate::formats;
use crate::formats::steps::Steps;
use crate::formats::tour::numbers;
use crate::model::Instance;
use crate::search::{Limits, Pace};
use crate::solver::{self, Job};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct StoredJob {
    algorithm: String,
    set: BTreeMap<String, String>,
    seed: Option<u64>,
    threads: Option<u16>,
    iterations: Option<u64>,
    work: Option<u64>,
    seconds: Option<f64>,
    reduce: Option<bool>,
    pub start: Option<Vec<usize>>,
    /// The file of an outside method. It is only ever read, so opening it starts no program.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pace: Option<Pace>,
}

const MAX_STEPS_BYTES: usize = 500_000;

/// If not, it comes back as the default method.
pub(super) fn is_storable(job: &Job) -> bool {
    job.algorithm.steps.as_ref().is_none_or(|steps| steps.text_bytes <= MAX_STEPS_BYTES)
}

impl From<&Job> for StoredJob {
    fn from(job: &Job) -> Self {
        Self {
            algorithm: job.algorithm.name.to_owned(),
            set: job.settings.as_text().collect(),
            seed: Some(job.seed),
            threads: Some(job.threads as u16),
            iterations: job.limits.iterations,
            work: job.limits.work,
            seconds: job.limits.seconds,
            reduce: Some(job.reduce),
            start: job.start.as_deref().map(numbers),
            steps: job.algorithm.steps.as_ref().filter(|_| is_storable(job)).map(|steps| steps.format()),
            pace: Some(job.pace).filter(|&pace| pace != Pace::Work),
        }
    }
}

impl StoredJob {
    pub fn to_job(&self, instance: &Instance) -> Result<Job> {
        let mut job = Job::new(match &self.steps {
            Some(text) => {
                let steps = Steps::parse(text.as_bytes(), "the stored steps".as_ref(), instance);
                steps.fault.clone().map_or(Ok(outside::algorithm(steps)), Err)?
            }
            None if self.algorithm == outside::NAME => return Ok(Job::new(solver::default_method())),
            None => solver::find(&self.algorithm)?,
        });
        self.set.iter().try_for_each(|(name, value)| job.settings.set(name, value))?;
        let Self { iterations, work, seconds, .. } = *self;
        Ok(Job {
            seed: self.seed.unwrap_or(job.seed),
            threads: usize::from(self.threads.unwrap_or(1).clamp(1, 1024)),
            limits: Limits { iterations, work, seconds, ..job.limits },
            reduce: self.reduce.unwrap_or(job.reduce),
            pace: self.pace.unwrap_or_default(),
            start: self.start.as_deref().map(|start| formats::tour::points(start, instance)).transpose()?,
            ..job
        })
    }
}
