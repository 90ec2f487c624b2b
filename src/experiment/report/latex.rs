//! Tables for LaTeX with booktabs: each in a file for `\input`, and a document that shows them all.

use super::table::{Cell, Table};
use crate::scene::ImageFormat;

/// A longer table is a `longtable`, which breaks across pages.
const MAX_ROWS_PER_PAGE: usize = 28;
/// A column with a longer text wraps it.
const MAX_CHARACTERS: usize = 50;

fn text(text: &str) -> String {
    ImageFormat::Tikz.escaped(text)
}

fn cell(cell: &Cell) -> String {
    let shown = match (cell.value, cell.text.split_once('e')) {
        (Some(_), Some((digits, power))) => format!("${digits}\\times10^{{{power}}}$"),
        (Some(_), None) => cell.text.replace('-', "$-$"),
        (None, _) if cell.text.is_empty() => "--".to_owned(),
        (None, _) => text(&cell.text),
    };
    if cell.is_bold { format!("{{\\bfseries\\boldmath {shown}}}") } else { shown }
}

pub(super) fn fragment(table: &Table) -> String {
    let alignment = |column: usize| match table.is_text(column) {
        true if table.rows.iter().any(|row| row[column].text.chars().count() > MAX_CHARACTERS) => "p{8cm}",
        true => "l",
        false => "r",
    };
    let line = |cells: Vec<String>| cells.join(" & ") + " \\\\\n";
    let head = line(table.columns.iter().map(|column| text(column)).collect());
    let body: String = table.rows.iter().map(|row| line(row.iter().map(cell).collect())).collect();
    let columns: String = (0..table.columns.len()).map(alignment).collect();
    let (kind, repeat) =
        if table.rows.len() > MAX_ROWS_PER_PAGE { ("longtable", "\\endhead\n") } else { ("tabular", "") };
    format!(
        "\\begin{{{kind}}}{{{columns}}}\n\\toprule\n{head}\\midrule\n{repeat}{body}\\bottomrule\n\\end{{{kind}}}\n"
    )
}

pub(super) fn document(title: &str, verdicts: &[String], tables: &[Table]) -> String {
    let mut out = "\\documentclass{article}\n\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n\
                   \\usepackage{booktabs,longtable}\n\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\
                   \\setlength{\\LTleft}{0pt}\n\\begin{document}\n\\small\n"
        .to_owned();
    out += &format!("\\section*{{{}}}\n", text(title));
    verdicts.iter().for_each(|verdict| out += &format!("{}\n\n", text(verdict)));
    for Table { name, title, note, .. } in tables {
        out += &format!("\\subsection*{{{}}}\n\\input{{{name}}}\n\n{}\n\n", text(title), text(note));
    }
    out + "\\end{document}\n"
}
