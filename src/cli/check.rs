use std::path::{Path, PathBuf};

use super::arguments::Input;
use super::{Exit, answer, tell};
use crate::error::{Error, Result};
use crate::formats::{self, as_text};
use crate::model::{Fault, Inspection};
use crate::words::{count, precise};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// TSPLIB .tour files, a .csv or the JSON from `solve`, or a solver's solution of a .lp model
    #[arg(required = true, value_name = "TOUR")]
    tours: Vec<PathBuf>,
    /// Print a table with one row for each tour
    #[arg(long)]
    csv: bool,
}

/// One file that cannot be read does not keep the others from being marked.
pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let instance = arguments.input.read()?;
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record(["tour", "status", "length", "stops", "faults"]).map_err(Error::new)?;
    let (terms, mut exit) = (instance.terms(), Exit::Success);
    for path in &arguments.tours {
        let checked = formats::tour::read(path, &instance).map(|tour| (tour.len(), instance.inspect(&tour)));
        table.write_record(row(path, &checked)).map_err(Error::new)?;
        let (stops, Inspection { length, faults, .. }) = match checked {
            Ok(checked) => checked,
            Err(error) => {
                tell(format!("error: {error}"));
                exit = Exit::BadInput;
                continue;
            }
        };
        if !arguments.csv {
            let lines: String = faults
                .iter()
                .map(|fault| format!("\n  {fault}{}", instance.names_in_brackets(fault.point().as_slice())))
                .collect();
            answer(format!(
                "{}: {}, {} {}, {}{lines}",
                path.display(),
                status(&faults),
                terms.length,
                precise(length),
                count(stops, terms.stop)
            ))?;
        }
        if let Some(first) = faults.first() {
            tell(format!(
                "{} breaks {}; the first: {first}",
                path.display(),
                count(faults.len(), "constraint")
            ));
            exit = exit.max(Exit::NoFeasibleTour);
        }
    }
    if arguments.csv {
        answer(String::from_utf8_lossy(&table.into_inner().map_err(Error::new)?).trim_end())?;
    }
    Ok(exit)
}

fn status(faults: &[Fault]) -> &'static str {
    if faults.is_empty() { "feasible" } else { "infeasible" }
}

fn row(path: &Path, checked: &Result<(usize, Inspection)>) -> [String; 5] {
    let name = as_text(&path.display().to_string());
    match checked {
        Ok((stops, Inspection { length, faults, .. })) => {
            let listed = faults.iter().map(Fault::to_string).collect::<Vec<_>>().join("; ");
            [name, status(faults).to_owned(), length.to_string(), stops.to_string(), listed]
        }
        Err(error) => {
            [name, "unreadable".to_owned(), String::new(), String::new(), as_text(&error.to_string())]
        }
    }
}
