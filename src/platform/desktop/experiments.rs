//! Experiments, which live in folders.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::connection::Outbox;
use crate::error::Result;
use crate::experiment::report::{self, REPORT_FILE};
use crate::experiment::{Experiment, Manifest, Plan, Report, Results, RunOptions, Shard};
use crate::formats::read_instance;
use crate::formats::steps::{STEPS_EXTENSION, Steps};
use crate::platform::Instant;
use crate::solver::all_cores;
use crate::state::request::Reply;
use crate::state::results::{LoadedResults, RunPlace, restore_run};

const MAX_WARNINGS: usize = 3;

pub(super) fn check_folder(folder: &Path, plan: &Plan) -> Reply {
    Reply::FolderChecked {
        holds_other_plan: Manifest::read(folder).is_ok_and(|other| plan.format() != Ok(other.plan)),
    }
}

pub(super) fn run(plan: &Plan, file: PathBuf, home: &Path, folder: &Path, outbox: &Outbox) -> Result<Reply> {
    let mut experiment = Experiment::of(plan, home)?;
    experiment.inputs.push(file);
    let options = RunOptions {
        shard: Shard::WHOLE,
        threads: all_cores(),
        retries_failed: true,
        reruns: &[],
        stop: outbox.interruption(),
    };
    experiment.run(folder, &options, |counts| outbox.send(Reply::RunCounts(counts)))?;
    write_report(&Results::read(folder)?, &experiment.warnings)
}

pub(super) fn write_report(results: &Results, warnings: &[String]) -> Result<Reply> {
    report::write(results, &Report::of(results, None))?;
    let warnings: String =
        warnings.iter().take(MAX_WARNINGS).map(|warning| format!("\nWarning: {warning}.")).collect();
    Ok(Reply::Reported(format!("The report is {}{warnings}", results.folder.join(REPORT_FILE).display())))
}

pub(super) fn summarise(read: impl FnOnce() -> Result<Arc<Results>>, case: Option<usize>) -> Result<Reply> {
    let began = Instant::now();
    let results = LoadedResults::of(read()?, case);
    Ok(Reply::Results(Box::new(results), began.elapsed().as_secs_f64()))
}

pub(super) fn open_run(results: &Results, place: RunPlace) -> Result<Reply> {
    let file = results.folder.join(&results.instances[place.case].case.file);
    let instance = read_instance(&file, &Default::default())?.instance;
    let output =
        results.instances[place.case].run(place.method, place.seed).and_then(|run| run.output.as_ref());
    let file = output.map(|output| results.folder.join(format!("{output}.{STEPS_EXTENSION}")));
    let steps = file.filter(|file| file.is_file()).map(|file| Steps::read(&file, &instance)).transpose()?;
    let (label, restored) = restore_run(results, place, instance, steps.filter(|steps| steps.count > 0))?;
    Ok(Reply::ExperimentRun(label, Box::new(restored)))
}
