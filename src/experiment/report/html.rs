//! The report as one page that needs no other file, and runs no script.

use std::collections::BTreeSet;

use minijinja::{Environment, Value, context};

use super::contents::Report;
use super::figures::Plot;
use super::provenance::repeat_command;
use super::scope::Scope;
use super::table::{Cell, Table};
use crate::experiment::results::Results;
use crate::words::list;

/// A longer table is left to its CSV file.
const MAX_ROWS: usize = 2000;

/// `svg` draws a figure.
pub(super) fn page(results: &Results, report: &Report, svg: impl Fn(&Plot) -> String) -> String {
    let (manifest, origins, runs) = (&results.manifest, &results.journal.origins, first_runs(results));
    let releases = origins.iter().map(|origin| origin.release()).chain([manifest.covertour.as_str()]);
    let plot = |plot: &Plot| context! { title => &plot.title, caption => &plot.caption, svg => svg(plot) };
    let values = context! {
        title => &manifest.title,
        size => manifest.in_words(),
        cautions => report.cautions.clone(),
        verdicts => report.verdicts.clone(),
        tables => Value::from_iter(report.tables.iter().chain([&runs]).map(table_values)),
        plots => Value::from_iter(report.plots.iter().map(plot)),
        releases => list(BTreeSet::from_iter(releases)),
        machines => Value::from_iter(origins.iter().map(|origin| &origin.machine)),
        plan => manifest.plan.trim(),
    };
    // The extension of the name turns escaping on.
    Environment::new()
        .render_named_str("report.html", include_str!("../../../assets/report.html"), values)
        .expect("the template is valid")
}

fn table_values(table: &Table) -> Value {
    let cell = |cell: &Cell| context! { text => &cell.text, is_bold => cell.is_bold };
    let rows = table.rows.iter().take(MAX_ROWS).map(|row| Value::from_iter(row.iter().map(cell)));
    context! {
        name => &table.name,
        title => &table.title,
        note => &table.note,
        columns => table.columns.clone(),
        is_text => Value::from_iter((0..table.columns.len()).map(|column| table.is_text(column))),
        rows => Value::from_iter(rows),
        is_cut => table.rows.len() > MAX_ROWS,
    }
}

fn first_runs(results: &Results) -> Table {
    let rows = Scope::of(results, None).runs().map(|(instance, method, run)| {
        let command = repeat_command(&instance.case, method, run);
        let [name, label, command] =
            [&instance.case.name, &method.label, &command].map(|text| Cell::text(text));
        vec![name, label, Cell::count(run.seed as usize), Cell::length(run.length), command]
    });
    let note = format!(
        "Give a command in the report's folder to repeat its run. Past {MAX_ROWS} runs, see runs.csv."
    );
    let columns = ["instance", "method", "seed", "length", "command"];
    Table::new("runs", "Runs", &note, &columns, rows.take(MAX_ROWS).collect())
}
