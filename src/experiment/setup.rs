//! From a plan to an experiment that is ready to run.

use std::path::{Path, PathBuf};

use super::manifest::{Kind, MAX_RUNS, Manifest};
use super::plan::Plan;
use super::tours::Tours;
use super::{cases, methods};
use crate::error::{Error, Result, fail};
use crate::model::Instance;
use crate::reductions::reduce;
use crate::words::quoted;

/// A plan that has passed every check that needs no run.
pub(crate) struct Experiment {
    pub manifest: Manifest,
    /// What the user should know, though it stops nothing.
    pub warnings: Vec<String>,
    /// The files and folders that the plan reads, which its results must not replace.
    pub inputs: Vec<PathBuf>,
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
                supplied = Tours::read(folder, &cases, method.seeds, &mut warnings)?;
                method.key = supplied.key();
            }
            tours.push(supplied);
        }
        if methods.iter().any(|method| matches!(&method.kind, Kind::BuiltIn(built_in) if built_in.reduce)) {
            for (case, instance) in cases.iter_mut().zip(&instances) {
                if instance.obstacle().is_none() && instance.has_choice_of_stops() {
                    let reduction = reduce(instance, &[]);
                    case.reduced = Some([reduction.before, reduction.data.counts()]);
                }
            }
        }
        let manifest = Manifest::new(plan, cases, methods)?;
        Ok(Self { manifest, warnings, inputs: inputs(plan, folder)?, instances, tours })
    }
}

fn inputs(plan: &Plan, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut inputs = Vec::from_iter(plan.optima.iter().map(|table| folder.join(table)));
    for pattern in plan.instances.iter().filter_map(|source| source.file.as_ref()) {
        inputs.extend(cases::files(pattern, folder)?);
    }
    let tables =
        plan.instances.iter().flat_map(|source| source.distances.iter().chain(&source.cover_distances));
    inputs.extend(tables.map(|table| folder.join(table)));
    for entry in &plan.algorithms {
        for pattern in &entry.depends {
            inputs.extend(cases::files(pattern, folder)?);
        }
        inputs.extend(entry.tours.iter().map(|tours| folder.join(tours)));
        let words = entry.command.iter().flatten();
        inputs.extend(words.map(|word| folder.join(&word.0)).filter(|path| path.is_file()));
    }
    Ok(inputs)
}
