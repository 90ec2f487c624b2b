//! An experiment's results made ready for the screen, and one of its runs made ready for the map.

use std::sync::Arc;

use super::loaded::LoadedInstance;
use super::workspace::{Restored, RestoredRun};
use crate::algorithms::outside;
use crate::error::{Result, fail};
use crate::experiment::{Record, Report, Results, cost};
use crate::formats;
use crate::formats::steps::Steps;
use crate::model::Instance;
use crate::scene::Figure;
use crate::solver::Job;
use crate::trace::{Progress, Sample};

/// By places in the manifest.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct RunPlace {
    pub case: usize,
    pub method: usize,
    pub seed: u64,
}

pub(crate) struct LoadedResults {
    pub results: Arc<Results>,
    /// The one instance that the report is about, if it is not about all.
    pub case: Option<usize>,
    pub report: Report,
    pub runs: Vec<RunPlace>,
}

impl LoadedResults {
    pub fn of(results: Arc<Results>, only: Option<usize>) -> Self {
        let (only, mut runs) = (only.filter(|&case| case < results.instances.len()), Vec::new());
        for case in only.map_or(0..results.instances.len(), |case| case..case + 1) {
            for (method, records) in results.instances[case].runs.iter().enumerate() {
                runs.extend(records.iter().map(|record| RunPlace { case, method, seed: record.seed }));
            }
        }
        Self { report: Report::of(&results, only), results, case: only, runs }
    }
}

/// A run with its label. `instance` is what the results' folder holds for its case.
pub(crate) fn restore_run(
    results: &Results,
    place: RunPlace,
    mut instance: Instance,
    steps: Option<Steps>,
) -> Result<(String, Restored)> {
    let (on_instance, method) = (&results.instances[place.case], &results.manifest.methods[place.method]);
    let record = on_instance.run(place.method, place.seed).expect("the place is one of these results");
    instance.name.clone_from(&on_instance.case.name);
    let (label, tour) =
        (format!("{}, seed {}", method.label, place.seed), formats::tour::points(&record.tour, &instance)?);
    let mut restored =
        Restored { job: method.job(&on_instance.case, place.seed)?, ..LoadedInstance::new(instance).into() };
    if let Some(mut steps) = steps {
        steps.name.clone_from(&label);
        restored.job = Some(Job::new(outside::algorithm(steps)));
        return Ok((label, restored));
    }
    let figure = Figure::of_tour(&restored.loaded.instance, &tour);
    match (restored.job.clone(), record.length) {
        (Some(job), Some(length)) => {
            let measured = cost(&restored.loaded.instance, &tour, figure.length);
            if !figure.inspection.faults.is_empty() || (measured - length).abs() > 1e-9 * length {
                fail!(
                    "The stored tour does not fit {}; one of them has been changed.",
                    on_instance.case.file
                );
            }
            let mut progress = Progress { best: Some((tour.into(), figure.length)), ..progress_of(record) };
            if on_instance.case.has_budget {
                progress.bests = Default::default();
            }
            let cut_at = record.effort.filter(|effort| effort.cut_short).map(|effort| effort.work);
            restored.runs.push(RestoredRun { job, progress, cut_at });
        }
        (Some(_), None) => {}
        (None, Some(_)) => restored.opened_tours.push((label.clone(), Arc::new(figure))),
        (None, None) => {
            fail!("That run has no tour to show: {}.", record.error.as_deref().unwrap_or("it found none"))
        }
    }
    Ok((label, restored))
}

fn progress_of(record: &Record) -> Progress {
    let mut progress = Progress { now: record.ended(), ..Progress::default() };
    for found in &record.improvements {
        progress.bests.push(Sample { stamp: found.stamp, value: found.length });
    }
    if let Some(value) = record.lower_bound {
        progress.bounds.push(Sample { stamp: record.ended(), value });
    }
    progress
}
