use std::path::{Path, PathBuf};

use super::arguments::Input;
use super::{Exit, print, print_error};
use crate::error::Result;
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

/// One file that cannot be read does not keep the others from being checked.
pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let instance = arguments.input.read()?;
    let (terms, mut rows, mut exit) = (instance.terms(), Vec::new(), Exit::Success);
    for path in &arguments.tours {
        let checked = formats::tour::read(path, &instance).map(|tour| (tour.len(), instance.inspect(&tour)));
        rows.push(row(path, &checked));
        let (stops, Inspection { length, faults, .. }) = match checked {
            Ok(checked) => checked,
            Err(error) => {
                print_error(format!("error: {error}"));
                exit = Exit::BadInput;
                continue;
            }
        };
        let name = path.display();
        if !arguments.csv {
            let (length, stops) = (precise(length), count(stops, terms.stop));
            print(format!("{name}: {}, {} {length}, {stops}", status(&faults), terms.length))?;
            for fault in &faults {
                print(format!("  {fault}{}", instance.names_in_brackets(fault.point().as_slice())))?;
            }
        }
        if let Some(first) = faults.first() {
            print_error(format!("{name} breaks {}; the first: {first}", count(faults.len(), "constraint")));
            exit = exit.max(Exit::NoFeasibleTour);
        }
    }
    if arguments.csv {
        let table = formats::format_csv(&["tour", "status", "length", "stops", "faults"], rows);
        print(String::from_utf8_lossy(&table).trim_end())?;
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
