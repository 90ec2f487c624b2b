//! The report as one page that needs no other file, and runs no script.

use std::fmt::{self, Write};

use super::provenance::repeat_command;
use super::table::{Cell, Table};
use super::{Plot, Report};
use crate::experiment::results::Results;
use crate::scene::ImageFormat;

/// A longer table is folded away at first.
const MOST_OPEN_ROWS: usize = 40;
/// A longer one is left to its CSV file.
const MOST_ROWS: usize = 2000;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
body { font: 15px/1.45 system-ui, sans-serif; color: #1c2330; background: #fff; max-width: 68rem; margin: 2rem auto; padding: 0 1rem; }
h2 { font-size: 1.15rem; margin: 2rem 0 0.4rem; }
summary { cursor: pointer; } summary h2 { display: inline-block; margin-top: 1.4rem; }
.verdict, .caution { margin: 0.5rem 0; padding: 0.5rem 0.9rem; border-left: 4px solid #0072b2; background: #eef5fa; }
.caution { border-color: #d55e00; background: #fdf3ec; }
.note, figcaption { color: #566070; font-size: 0.88rem; margin: 0.3rem 0; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; border-block: 2px solid; font-variant-numeric: tabular-nums; font-size: 0.92rem; }
th { border-bottom: 1px solid; } th, td { padding: 0.15rem 0.7rem; text-align: right; } .text { text-align: left; }
tbody tr:nth-child(even) { background: #f3f5f8; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(28rem, 100%), 1fr)); gap: 0 2rem; }
figure { margin: 0; break-inside: avoid; } figure > svg { width: 100%; height: auto; }
pre { background: #f3f5f8; padding: 0.8rem; white-space: pre-wrap; }
</style>"#;

/// `svg` draws a figure.
pub(super) fn page(results: &Results, report: &Report, svg: impl Fn(&Plot) -> String) -> String {
    let mut out = String::new();
    write_page(&mut out, results, report, svg).expect("writing to a string cannot fail");
    out
}

fn text(text: &str) -> String {
    ImageFormat::Svg.escaped(text)
}

fn write_page(
    out: &mut String,
    results: &Results,
    report: &Report,
    svg: impl Fn(&Plot) -> String,
) -> fmt::Result {
    let manifest = &results.manifest;
    writeln!(out, "{HEAD}\n<title>{0}</title>\n<h1>{0}</h1>", text(&manifest.title))?;
    writeln!(out, "<p>{}.</p>", manifest.in_words())?;
    for (class, sentences) in [("caution", &report.cautions), ("verdict", &report.verdicts)] {
        sentences
            .iter()
            .try_for_each(|sentence| writeln!(out, r#"<p class="{class}">{}</p>"#, text(sentence)))?;
    }
    report.tables.iter().take(1).try_for_each(|summary| write_table(out, summary))?;
    writeln!(out, r#"<div class="figures">"#)?;
    for plot in &report.plots {
        let (title, caption) = (text(&plot.title), text(&plot.caption));
        writeln!(out, "<figure><h2>{title}</h2>\n{}<figcaption>{caption}</figcaption></figure>", svg(plot))?;
    }
    writeln!(out, "</div>")?;
    report.tables.iter().skip(1).try_for_each(|table| write_table(out, table))?;
    write_table(out, &first_runs(results))?;

    writeln!(
        out,
        "<h2>Version, machines and plan</h2>\n<p>covertour {}, one thread a run.</p>",
        text(&manifest.covertour)
    )?;
    results.survey.machines.iter().try_for_each(|machine| writeln!(out, "<p>{}</p>", text(machine)))?;
    writeln!(out, "<pre>{}</pre>\n</html>", manifest.plan.lines().map(text).collect::<Vec<_>>().join("\n"))
}

fn write_table(out: &mut String, table: &Table) -> fmt::Result {
    let state = if table.rows.len() <= MOST_OPEN_ROWS || table.name == "summary" { " open" } else { "" };
    writeln!(out, "<details{state}><summary><h2>{}</h2></summary>", text(&table.title))?;
    let class = |column: usize| if table.is_text(column) { r#" class="text""# } else { "" };
    write!(out, r#"<div class="wide"><table><thead><tr>"#)?;
    table
        .columns
        .iter()
        .enumerate()
        .try_for_each(|(at, name)| write!(out, "<th{}>{}</th>", class(at), text(name)))?;
    writeln!(out, "</tr></thead><tbody>")?;
    for row in table.rows.iter().take(MOST_ROWS) {
        write!(out, "<tr>")?;
        for (at, cell) in row.iter().enumerate() {
            let [open, close] = if cell.is_bold { ["<b>", "</b>"] } else { [""; 2] };
            write!(out, "<td{}>{open}{}{close}</td>", class(at), text(&cell.text))?;
        }
        writeln!(out, "</tr>")?;
    }
    write!(out, r#"</tbody></table></div><p class="note">{}"#, text(&table.note))?;
    if table.rows.len() > MOST_ROWS {
        write!(out, " These are the first {MOST_ROWS} rows of tables/{}.csv.", table.name)?;
    }
    writeln!(out, "</p></details>")
}

fn first_runs(results: &Results) -> Table {
    let rows = results.contests.iter().flat_map(|contest| {
        let runs = contest.runs.iter().zip(&results.manifest.methods);
        runs.flat_map(|(runs, method)| runs.iter().map(move |run| (method, run))).map(|(method, run)| {
            let command = repeat_command(&contest.case, method, run);
            let [name, label, command] =
                [&contest.case.name, &method.label, &command].map(|text| Cell::text(text));
            vec![name, label, Cell::count(run.seed as usize), Cell::length(run.length), command]
        })
    });
    let note = format!(
        "Give a command in the report's folder to repeat its run. Past {MOST_ROWS} runs, see runs.csv."
    );
    let columns = ["instance", "method", "seed", "length", "command"];
    Table::new("runs", "Runs", &note, &columns, rows.take(MOST_ROWS).collect())
}
