//! Tables of results, as CSV.

use std::io::{self, Write};

/// Without a byte-order mark, Excel garbles every accent in the `names`.
pub(super) fn mark_if_accented(
    out: &mut dyn Write,
    names: impl IntoIterator<Item: AsRef<str>>,
) -> io::Result<()> {
    if names.into_iter().all(|name| name.as_ref().is_ascii()) { Ok(()) } else { write!(out, "\u{feff}") }
}

/// Keeps a spreadsheet from taking a cell of CSV for a formula.
pub(crate) fn as_text(cell: &str) -> String {
    if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) { format!("'{cell}") } else { cell.to_owned() }
}

/// The headings stay text; the rows must see to that themselves.
pub(crate) fn format_csv<Row: IntoIterator<Item = String>>(
    columns: &[impl AsRef<str>],
    rows: impl IntoIterator<Item = Row>,
) -> Vec<u8> {
    const CANNOT_FAIL: &str = "rows of equal length are written to memory";
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(columns.iter().map(|column| as_text(column.as_ref()))).expect(CANNOT_FAIL);
    rows.into_iter().for_each(|row| writer.write_record(row).expect(CANNOT_FAIL));
    writer.into_inner().expect(CANNOT_FAIL)
}
