//! Formats that list places or records one by one, as a table: longitude, latitude, and a column for each property.

use std::collections::HashMap;

use serde_json::Value;

use super::cells::{Origin, Table};
use super::field::{Field, normalised};
use crate::error::{Result, Warnings, fail};
use crate::words::list;

pub(super) struct Record {
    /// Longitudes and latitudes. Each gets a row.
    pub positions: Vec<[f64; 2]>,
    pub properties: Vec<(String, Value)>,
}

/// `noun` is what the format calls a record. Those without a position are left out, unless `are_places` is false.
pub(super) fn table(
    records: Vec<Record>,
    noun: &'static str,
    are_places: bool,
    warnings: &mut Warnings,
) -> Result<Table> {
    let (mut table, mut columns) = (Table::new("", Origin::Records(noun)), HashMap::new());
    let axes = if are_places { &["longitude", "latitude"][..] } else { &[] };
    axes.iter().enumerate().try_for_each(|(column, heading)| table.put(column, heading, false))?;
    let is_used = |record: &Record| !are_places || !record.positions.is_empty();
    // The geometry says where a place is, whatever its properties say.
    let is_rival = |key: &str| are_places && Field::of_heading(key).is_some_and(Field::is_coordinate);
    for (key, _) in records.iter().filter(|record| is_used(record)).flat_map(|record| &record.properties) {
        if !columns.contains_key(&key.to_lowercase()) && !is_rival(key) {
            table.put(axes.len() + columns.len(), key, false)?;
            columns.insert(key.to_lowercase(), axes.len() + columns.len());
        }
    }
    table.finish_row(0)?;

    let mut skipped = Vec::new();
    for (record, number) in records.into_iter().zip(1usize..) {
        let placed = record.properties.iter().filter(|(_, value)| !value.is_null());
        let mut cells = Vec::from_iter(
            placed.filter_map(|(key, value)| Some((*columns.get(&key.to_lowercase())?, key, value))),
        );
        cells.sort_by_key(|&(column, ..)| column);
        cells.dedup_by_key(|&mut (column, ..)| column);
        skipped.extend((!is_used(&record)).then_some(number));
        let rows = if are_places { record.positions.len() } else { 1 };
        for row in 0..rows {
            for (column, angle) in record.positions.get(row).into_iter().flatten().enumerate() {
                table.put(column, &angle.to_string(), true)?;
            }
            for &(column, key, value) in &cells {
                let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
                match rows > 1 && normalised(key) == "id" {
                    true => table.put(column, &format!("{text}-{}", row + 1), false)?,
                    false => table.put(column, &text, value.is_number())?,
                }
            }
            table.finish_row(number)?;
        }
    }
    if table.height() < 2 {
        fail!("the file holds no points; lines and areas are not read");
    }
    match skipped.len() {
        0 => {}
        1 => warnings.push(format!("{noun} {} is not a point, and is left out", skipped[0])),
        _ => warnings.push(format!("{noun}s {} are not points, and are left out", list(skipped))),
    }
    Ok(table)
}
