//! A model in CPLEX's LP format, which Gurobi, HiGHS, SCIP and GLPK read too.

use std::io::{self, Write};
use std::path::Path;

use super::models::Model;
use crate::error::{Result, fail};
use crate::formats::save;
use crate::model::{Instance, ProblemData};
use crate::reductions::reduce;

/// Some readers refuse long lines.
const WORDS_PER_LINE: usize = 6;

/// A model without a solution is worth having, but the reductions assume that every point can be covered.
pub(crate) fn refusal(instance: &Instance) -> Option<String> {
    let obstacle = instance.obstacle().filter(|_| instance.has_choice_of_stops() || instance.size() == 0)?;
    Some(format!("there is no model to write, since {}", instance.explain(&obstacle)))
}

/// The variables keep the numbers of the instance's points, also after the reductions.
pub(crate) fn write(path: &Path, instance: &Instance, reduces: bool) -> Result<()> {
    if let Some(obstacle) = refusal(instance) {
        fail!("{obstacle}");
    }
    let data = if reduces { reduce(instance, &[]).data } else { ProblemData::whole(instance) };
    let title = format!("{}, {} reductions", instance.name, if reduces { "with" } else { "without" });
    let model = Model::of(&data, reduces)?;
    save(path, |out| write_model(out, &model, &title))
}

fn write_model(out: &mut dyn Write, model: &Model, title: &str) -> io::Result<()> {
    let name = |column: u32| &model.column_names[column as usize];
    // The format has no way to write a sum of nothing.
    let sum = |terms: &[(u32, f64)]| {
        let terms = if terms.is_empty() { &[(0, 0.0)] } else { terms };
        wrapped(terms.iter().map(|&(column, factor)| {
            format!("{} {} {}", if factor < 0.0 { '-' } else { '+' }, number(factor.abs()), name(column))
        }))
    };
    let title: String = title.chars().map(|c| if c.is_ascii_graphic() { c } else { ' ' }).take(200).collect();
    for line in [title.as_str()].iter().chain(&model.legend) {
        writeln!(out, "\\ {line}")?;
    }

    let columns = || (0..).zip(&model.columns);
    // Every whole variable is named here, since some readers know only those that they have met.
    let binaries = || columns().filter(|(_, column)| column.is_integer);
    let costs: Vec<(u32, f64)> = binaries().map(|(place, column)| (place, column.cost)).collect();
    let aim = if model.is_maximised { "Maximize\n covered" } else { "Minimize\n length" };
    writeln!(out, "{aim}: {}\nSubject To", sum(&costs))?;
    for (row, name) in model.rows.iter().zip(&model.row_names) {
        writeln!(out, " {name}: {} {} {}", sum(&row.terms), row.sense, number(row.bound))?;
    }
    // A bound would be overruled by the list of binaries.
    for (place, _) in columns().filter(|(_, column)| column.low > 0.0) {
        writeln!(out, " need_{0}: {0} = 1", name(place))?;
    }
    writeln!(out, "Binary\n {}\nEnd", wrapped(binaries().map(|(place, _)| name(place).clone())))
}

fn wrapped(words: impl Iterator<Item = String>) -> String {
    let words: Vec<String> = words.collect();
    words.chunks(WORDS_PER_LINE).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n   ")
}

/// Exact, and never hundreds of digits long.
fn number(value: f64) -> String {
    if value != 0.0 && value.abs() < 1e-6 { format!("{value:e}") } else { value.to_string() }
}
