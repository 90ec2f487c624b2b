//! Excel's .xlsx.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};

use super::archive::{MAX_UNPACKED_BYTES, damaged};
use super::cells::{Origin, Table, UNSAVED_FORMULA};
use crate::error::{Result, Warnings, fail};
use crate::words::quoted;

/// Of all sheets together, with the empty cells to the left of filled ones.
const MAX_CELLS: usize = 50_000_000;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheets that are not hidden. The archive's size has been checked.
pub(super) fn parse(bytes: &[u8], warnings: &mut Warnings) -> Result<Vec<Table>> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let shown = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
    let (mut sheets, mut room) = (Vec::new(), [MAX_CELLS, MAX_UNPACKED_BYTES as usize]);
    for name in names {
        let sheet = sheet(&mut workbook, &name, room, warnings)?;
        room = [room[0] - sheet.cell_count(), room[1] - sheet.text_bytes()];
        sheets.push(sheet);
    }
    Ok(sheets)
}

struct Cell<'a> {
    text: Cow<'a, str>,
    is_number: bool,
    /// A merged cell counts in each of its rows.
    last_row: u32,
}

/// Row by row, so that one stray cell in the far corner does not cost the whole rectangle.
fn sheet(workbook: &mut Workbook, name: &str, room: [usize; 2], warnings: &mut Warnings) -> Result<Table> {
    let merged = workbook.merge_cells_by_sheet_name(name).map_err(damaged)?;
    let last_rows: HashMap<(u32, u32), u32> = merged.iter().map(|area| (area.start, area.end.0)).collect();
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut table = Table::new(name, Origin::Sheet);
    let mut finish = |row: u32, cells: &BTreeMap<u32, Cell>| {
        for (&column, cell) in cells {
            table.put(column as usize, &cell.text, cell.is_number)?;
            if table.cell_count() > room[0] || table.text_bytes() > room[1] {
                fail!("the workbook is above the limit of {MAX_CELLS} cells or 1 GiB of text");
            }
        }
        table.finish_row(row as usize + 1)
    };
    let (mut cells, mut current_row, mut formulas, mut zeros) = (BTreeMap::new(), 0, 0, 0);
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        let ((row, column), is_formula) = (cell.pos, cell.formula.is_some());
        formulas += usize::from(is_formula);
        zeros += usize::from(is_formula && cell.value == DataRef::Float(0.0));
        let is_number = matches!(cell.value, DataRef::Int(_) | DataRef::Float(_));
        let Some(text) = text_of(cell.value).or(is_formula.then_some(UNSAVED_FORMULA.into())) else {
            continue;
        };
        if row != current_row {
            finish(std::mem::replace(&mut current_row, row), &cells)?;
            cells.retain(|_, cell: &mut Cell| cell.last_row >= row);
        }
        let last_row = last_rows.get(&cell.pos).copied().unwrap_or(row);
        cells.entry(column).or_insert(Cell { text, is_number, last_row });
    }
    finish(current_row, &cells)?;
    if formulas > 0 && zeros == formulas {
        // XlsxWriter, and so pandas, saves 0 for a formula.
        let advice = "if they were never calculated, do that in a spreadsheet and save the file";
        warnings.push(format!("all formulas of the sheet {} have the saved value 0; {advice}", quoted(name)));
    }
    Ok(table)
}

fn text_of(value: DataRef<'_>) -> Option<Cow<'_, str>> {
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::SharedString(text) => text.into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.into(),
        DataRef::Bool(truth) => if truth { "TRUE" } else { "FALSE" }.into(),
        DataRef::Error(error) => error.to_string().into(),
        DataRef::DateTime(time) => date_or_duration(time).into(),
    })
}

/// As a CSV file would hold it. Excel may have made a date of "1.5", whose number must never pass for a coordinate.
fn date_or_duration(time: ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_465.0;
    let days = time.as_f64();
    if !(0.0..=LAST_DAY).contains(&days) {
        return "#NUM!".to_owned();
    }
    if time.is_duration() || days < 1.0 {
        let milliseconds = (days * 86_400_000.0).round() as u64;
        let (minutes, seconds) = (milliseconds / 60_000, (milliseconds % 60_000) as f64 / 1000.0);
        return format!("{}:{:02}:{seconds:02}", minutes / 60, minutes % 60);
    }
    match time.to_ymd_hms_milli() {
        (year, month, day, 0, 0, ..) => format!("{year}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, ..) => format!("{year}-{month:02}-{day:02} {hour}:{minute:02}"),
    }
}
