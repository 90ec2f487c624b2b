//! From a plan to an experiment that is ready to run.

use std::path::Path;

use super::manifest::{Kind, MAX_RUNS, Manifest};
use super::plan::Plan;
use super::tours::Tours;
use super::{cases, methods};
use crate::error::{Error, Result, fail};
use crate::model::Instance;
use crate::words::quoted;

/// A plan that has passed every check that needs no run.
pub(crate) struct Experiment {
    pub manifest: Manifest,
    /// What the user should know, though it stops nothing.
    pub warnings: Vec<String>,
    /// One for each case of the manifest.
    pub(super) instances: Vec<Instance>,
    /// One for each method of the manifest; empty unless it is a folder of tours.
    pub(super) tours: Vec<Tours>,
}

impl Experiment {
    /// The paths in the plan are relative to `folder`.
    pub fn of(plan: &Plan, folder: &Path) -> Result<Self> {
        let mut methods = methods::expand(plan, folder)?;
        let mut warnings = Vec::new();
        let (mut cases, instances) = cases::expand(plan, folder, &mut warnings)?;
        let runs = methods.iter().fold(0u64, |sum, method| sum.saturating_add(method.seeds));
        if runs.saturating_mul(cases.len() as u64) > MAX_RUNS {
            fail!("the plan has more than {MAX_RUNS} runs; divide it into several");
        }

        let mut tours = Vec::new();
        for method in &mut methods {
            for (case, instance) in cases.iter().zip(&instances) {
                let with_context = |error| {
                    Error::new(format!("{} on {}: {error}", quoted(&method.label), quoted(&case.name)))
                };
                method.job(case, 1)?.map_or(Ok(()), |job| job.check(instance)).map_err(with_context)?;
            }
            let mut supplied = Tours::default();
            if let Kind::Tours { folder } = &method.kind {
                supplied = Tours::read(folder, &cases, method.seeds)?;
                method.key = supplied.key();
            }
            tours.push(supplied);
        }
        if methods.iter().any(|method| matches!(&method.kind, Kind::BuiltIn(built_in) if built_in.reduce)) {
            cases.iter_mut().zip(&instances).for_each(|(case, instance)| case.measure_reductions(instance));
        }
        Ok(Self { manifest: Manifest::new(plan, cases, methods)?, warnings, instances, tours })
    }
}
