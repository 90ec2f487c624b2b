//! Excel's .xlsx.

use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};

use super::cells::{Origin, Table};
use crate::error::{Error, Result, fail};

const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// Of all sheets together, with the empty cells to the left of filled ones.
const MAX_CELLS: usize = 50_000_000;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheets that are not hidden.
pub(super) fn parse(bytes: &[u8]) -> Result<Vec<Table>> {
    check_archive(bytes)?;
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let shown = workbook
        .sheets_metadata()
        .iter()
        .filter(|sheet| sheet.typ == SheetType::WorkSheet && sheet.visible == SheetVisible::Visible);
    let names: Vec<String> = shown.map(|sheet| sheet.name.clone()).collect();
    let (mut sheets, mut room) = (Vec::new(), [MAX_CELLS, MAX_UNPACKED_BYTES as usize]);
    for name in names {
        let sheet = sheet(&mut workbook, &name, room)?;
        room = [room[0] - sheet.cell_count(), room[1] - sheet.text_bytes()];
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::new(format!("this is not a sound .xlsx workbook: {cause}"))
}

/// A small archive can unpack to any size, and can lie about it.
fn check_archive(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("content.xml").is_some() {
        fail!("OpenDocument files are not supported; save the sheet as .xlsx or .csv");
    }
    let mut total = 0u64;
    for place in 0..archive.len() {
        let part = archive.by_index(place).map_err(damaged)?;
        let declared = part.size();
        total = total.saturating_add(declared);
        if total > MAX_UNPACKED_BYTES {
            fail!("unpacked, the workbook is larger than the limit of 1 GiB");
        }
        if io::copy(&mut part.take(declared + 1), &mut io::sink()).map_err(damaged)? > declared {
            return Err(damaged("a part is larger than it says"));
        }
    }
    Ok(())
}

/// Cell by cell, so that one stray cell in the far corner does not cost the whole rectangle.
fn sheet(workbook: &mut Workbook, name: &str, [max_cells, max_bytes]: [usize; 2]) -> Result<Table> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let (mut table, mut current_row) = (Table::new(name, Origin::Sheet), 0);
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = (cell.get_position().0 as usize + 1, cell.get_position().1 as usize);
        if row != current_row {
            table.finish_row(std::mem::replace(&mut current_row, row))?;
        }
        match cell.get_value() {
            DataRef::Empty => Ok(()),
            DataRef::Int(number) => table.put(column, &number.to_string(), true),
            DataRef::Float(number) => table.put(column, &number.to_string(), true),
            DataRef::SharedString(text) => table.put(column, text, false),
            DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
                table.put(column, text, false)
            }
            DataRef::Bool(truth) => table.put(column, if *truth { "TRUE" } else { "FALSE" }, false),
            DataRef::Error(error) => table.put(column, &error.to_string(), false),
            // Excel may have made a date of "1.5". The number behind that date must never pass for a coordinate.
            DataRef::DateTime(_) => table.put(column, "(a date)", false),
        }?;
        if table.cell_count() > max_cells || table.text_bytes() > max_bytes {
            fail!("the workbook is above the limit of {MAX_CELLS} cells or 1 GiB of text");
        }
    }
    table.finish_row(current_row).map(|()| table)
}
