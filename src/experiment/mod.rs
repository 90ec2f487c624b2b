//! Many runs over many instances, and what they show.
//!
//! A [`Plan`] is checked into an [`Experiment`], which runs into a folder: a manifest, copies of the instances, and
//! a journal of finished runs. [`Results`] are read from that folder alone, and a [`Report`] is made from them.

// Editing a plan and opening a run serve only the window.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod cases;
mod command;
mod journal;
mod manifest;
mod methods;
mod optima;
mod plan;
mod recipes;
mod record;
pub(crate) mod report;
mod results;
mod runner;
mod sheet;
mod statistics;
mod tours;
mod trial;

#[cfg(test)]
mod tests;

use std::path::Path;

use crate::error::{Error, Result, fail};
use crate::model::Instance;
use crate::words::quoted;
pub(crate) use command::shell_line;
use manifest::Kind;
pub(crate) use manifest::{MANIFEST_FILE, Manifest};
pub(crate) use plan::{Entry, Plan, Reductions, Source, Word};
pub(crate) use record::{Record, Status};
pub(crate) use report::Report;
pub(crate) use results::Results;
pub(crate) use runner::{Orders, Shard, Tally};
use tours::Tours;

const MOST_RUNS: u64 = 10_000_000;

/// A plan that has passed every check that needs no run.
pub(crate) struct Experiment {
    pub manifest: Manifest,
    /// What the user should know, though it stops nothing.
    pub warnings: Vec<String>,
    /// One for each case of the manifest.
    instances: Vec<Instance>,
    /// One for each method of the manifest; empty unless it is a folder of tours.
    tours: Vec<Tours>,
}

impl Experiment {
    /// The paths in the plan are relative to `folder`.
    pub fn of(plan: &Plan, folder: &Path) -> Result<Self> {
        let mut methods = methods::expand(plan, folder)?;
        let mut warnings = Vec::new();
        let (mut cases, instances) = cases::gather(plan, folder, &mut warnings)?;
        let runs = methods.iter().fold(0u64, |sum, method| sum.saturating_add(method.seeds));
        if runs.saturating_mul(cases.len() as u64) > MOST_RUNS {
            fail!("the plan has more than {MOST_RUNS} runs; divide it into several");
        }

        let mut tours = Vec::new();
        for method in &mut methods {
            for (case, instance) in cases.iter().zip(&instances) {
                let blamed = |error| {
                    Error::new(format!("{} on {}: {error}", quoted(&method.label), quoted(&case.name)))
                };
                method.job(case, 1)?.map_or(Ok(()), |job| job.check(instance)).map_err(blamed)?;
            }
            let mut handed_in = Tours::default();
            if let Kind::Tours { folder } = &method.kind {
                handed_in = Tours::read(folder, &cases, method.seeds)?;
                method.key = handed_in.key();
            }
            tours.push(handed_in);
        }
        if methods.iter().any(|method| matches!(method.kind, Kind::BuiltIn { reduce: true, .. })) {
            cases.iter_mut().zip(&instances).for_each(|(case, instance)| case.measure_reductions(instance));
        }
        Ok(Self { manifest: Manifest::new(plan, cases, methods)?, warnings, instances, tours })
    }
}

/// The folder that the paths in a plan's file are relative to.
pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Names the file that the disk refused.
fn refusal(action: &str, path: &Path) -> impl Fn(std::io::Error) -> Error {
    move |error| Error::new(format!("cannot be {action}: {error}")).in_file(path)
}

fn make_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path).map_err(refusal("made", path))
}
