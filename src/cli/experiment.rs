use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::progress::catch_signals;
use super::{Exit, print, print_error, print_note, print_warning};
use crate::error::{Error, Result};
use crate::experiment::report::{self, Cell, REPORT_FILE, Table};
use crate::experiment::{Experiment, Plan, Report, Results, RunCounts, RunOptions, Shard, folder_of};
use crate::solver::all_cores;
use crate::words::count;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The plan, a RON file
    plan: PathBuf,
    /// For the runs and the report. Runs that it holds already are not repeated
    #[arg(long, short, value_name = "FOLDER", required_unless_present = "check")]
    output: Option<PathBuf>,
    /// Do only the I-th of N shares of the runs, and write no report
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// How many runs go at once, each on one thread [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Run again what failed before
    #[arg(long)]
    retry_failed: bool,
    /// Run the method with this label again, whatever is stored; may be repeated
    #[arg(long, value_name = "LABEL")]
    rerun: Vec<String>,
    /// Only check the plan, count its runs, and say if they are too few for the tests
    #[arg(long)]
    check: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let plan = Plan::read(&arguments.plan)?;
    let mut experiment = Experiment::of(&plan, folder_of(&arguments.plan))
        .map_err(|error| Error::new(error).in_file(&arguments.plan))?;
    experiment.inputs.push(arguments.plan.clone());
    experiment.warnings.iter().for_each(print_warning);
    let Some(folder) = arguments.output.as_deref().filter(|_| !arguments.check) else {
        print(format!("The plan is sound: {}.", experiment.manifest.in_words()))?;
        report::sample_size_notes(&experiment.manifest).iter().try_for_each(print)?;
        return Ok(Exit::Success);
    };

    let options = RunOptions {
        shard: arguments.shard.unwrap_or(Shard::WHOLE),
        threads: arguments.threads.map_or_else(all_cores, usize::from),
        retries_failed: arguments.retry_failed,
        reruns: &arguments.rerun,
        stop: catch_signals(),
    };
    let style =
        ProgressStyle::with_template("{bar:24} {percent:>3}%  {wide_msg}").expect("the template is valid");
    let bar = ProgressBar::no_length().with_style(style);
    let counts = experiment.run(folder, &options, |counts: RunCounts| {
        bar.update(|state| {
            state.set_len(counts.planned as u64);
            state.set_pos(counts.done() as u64);
        });
        bar.set_message(counts.in_words());
    });
    bar.finish_and_clear();
    let counts @ RunCounts { planned, earlier, new, failed, seconds } = counts?;
    let (runs, left) = (count(new, "run"), planned - counts.done());
    print_error(format!("{runs} in {seconds:.1} s, of which {failed} failed; {earlier} done earlier"));
    if left > 0 {
        print_error(format!("stopped with {} to go; the same command goes on from here", count(left, "run")));
    }
    if arguments.shard.is_some() { Ok(Exit::Success) } else { write_report(&experiment, folder) }
}

fn write_report(experiment: &Experiment, folder: &Path) -> Result<Exit> {
    let results = Results::of(experiment.manifest.clone(), folder)?;
    let report = Report::of(&results, None);
    report::write(&results, &report)?;
    report.cautions.iter().for_each(print_note);
    print(aligned(&report.tables[0]))?;
    report.verdicts.iter().try_for_each(print)?;
    print(format!("The report is {}", folder.join(REPORT_FILE).display()))?;
    if results.records().all(|record| record.length.is_none()) {
        print_error("no run has found a tour");
        return Ok(Exit::NoFeasibleTour);
    }
    Ok(Exit::Success)
}

fn aligned(table: &Table) -> String {
    let texts = |row: &Vec<Cell>| row.iter().map(|cell| cell.text.replace(char::is_control, " ")).collect();
    let mut rows = vec![table.columns.clone()];
    rows.extend(table.rows.iter().map(texts));
    let widest =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(60);
    let widths: Vec<usize> = (0..table.columns.len()).map(widest).collect();
    let padded = |(column, text): (usize, &String)| match (table.is_text(column), widths[column]) {
        (true, width) => format!("{text:<width$}"),
        (false, width) => format!("{text:>width$}"),
    };
    rows.iter().map(|row| row.iter().enumerate().map(padded).collect::<Vec<_>>().join("  ") + "\n").collect()
}
