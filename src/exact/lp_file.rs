//! A model in CPLEX's LP format, which Gurobi, HiGHS, SCIP and GLPK read too.

use std::path::Path;

use super::models::Model;
use crate::error::{Result, fail};
use crate::formats::write_atomically;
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
    write_atomically(path, format(&Model::of(&data, reduces)?, &title).as_bytes())
}

fn format(model: &Model, title: &str) -> String {
    let name = |column: u32| &model.column_names[column as usize];
    // The format has no way to write a sum of nothing.
    let sum = |terms: &[(u32, f64)]| {
        let terms = if terms.is_empty() { &[(0, 0.0)] } else { terms };
        wrapped(terms.iter().map(|&(column, factor)| {
            format!("{} {} {}", if factor < 0.0 { '-' } else { '+' }, number(factor.abs()), name(column))
        }))
    };
    let title: String = title.chars().map(|c| if c.is_ascii_graphic() { c } else { ' ' }).take(200).collect();
    let mut lines: Vec<String> =
        [title.as_str()].iter().chain(model.legend).map(|line| format!("\\ {line}")).collect();

    let columns = || (0..).zip(&model.columns);
    // Every whole variable is named here, since some readers know only those that they have met.
    let costs: Vec<(u32, f64)> = columns()
        .filter(|(_, column)| column.is_integer)
        .map(|(place, column)| (place, column.cost))
        .collect();
    lines.extend(["Minimize".to_owned(), format!(" length: {}", sum(&costs)), "Subject To".to_owned()]);
    for (row, name) in model.rows.iter().zip(&model.row_names) {
        lines.push(format!(
            " {name}: {} {} {}",
            sum(&row.terms),
            [">=", "=", "<="][row.sense as usize],
            number(row.bound)
        ));
    }
    // A bound would be overruled by the list of binaries.
    lines.extend(
        columns()
            .filter(|(_, column)| column.low > 0.0)
            .map(|(place, _)| format!(" need_{0}: {0} = 1", name(place))),
    );
    let binaries = costs.iter().map(|&(place, _)| name(place).clone());
    lines.extend(["Binary".to_owned(), format!(" {}", wrapped(binaries)), "End\n".to_owned()]);
    lines.join("\n")
}

fn wrapped(words: impl Iterator<Item = String>) -> String {
    let words: Vec<String> = words.collect();
    words.chunks(WORDS_PER_LINE).map(|line| line.join(" ")).collect::<Vec<_>>().join("\n   ")
}

/// Exact, and never hundreds of digits long.
fn number(value: f64) -> String {
    if value != 0.0 && value.abs() < 1e-6 { format!("{value:e}") } else { value.to_string() }
}
