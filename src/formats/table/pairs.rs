//! Distances listed pair by pair, in rows of from, to and distance.

use std::collections::{HashMap, HashSet};

use super::cells::Row;
use super::numbers::is_distance;
use crate::error::Result;
use crate::words::quoted;

/// Whether these rows of three cells give a distance for each pair of at least three names. No table of points does.
pub(super) fn are_complete<'a>(rows: impl Iterator<Item = Row<'a>>, height: usize) -> bool {
    let (mut names, mut pairs) = (HashSet::new(), HashSet::new());
    for row in rows {
        let [from, to, distance] = [3, 2, 1].map(|back| row.cell(row.end().saturating_sub(back)));
        names.extend([from, to]);
        pairs.extend((from != to).then_some([from.min(to), from.max(to)]));
        if row.filled().count() != 3 || !is_distance(distance) || names.len() * (names.len() - 1) / 2 > height
        {
            return false;
        }
    }
    names.len() > 2 && pairs.len() == names.len() * (names.len() - 1) / 2
}

pub(super) struct Pairs<'a> {
    /// Each point's name, and the row that first has it.
    pub points: Vec<(&'a str, Row<'a>)>,
    pub rows: HashMap<[usize; 2], Row<'a>>,
}

impl<'a> Pairs<'a> {
    /// Points come in the order in which they appear, or in that of their numbers if they all have one.
    pub fn of(rows: &[Row<'a>], [from, to, distance]: [usize; 3]) -> Result<Self> {
        let (mut seen, mut points) = (HashSet::new(), Vec::new());
        for (&row, column) in rows.iter().flat_map(|row| [(row, from), (row, to)]) {
            if row.cell(column).is_empty() {
                return Err(row.error("one of the two points is missing"));
            }
            points.extend(seen.insert(row.cell(column)).then_some((row.cell(column), row)));
        }
        if points.iter().all(|(name, _)| name.parse::<u64>().is_ok()) {
            points.sort_by_key(|(name, _)| name.parse::<u64>().ok());
        }
        let places: HashMap<&str, usize> = points.iter().map(|&(name, _)| name).zip(0..).collect();
        let mut by_pair = HashMap::new();
        for &row in rows {
            let earlier = by_pair.insert([from, to].map(|column| places[row.cell(column)]), row);
            if let Some(earlier) = earlier.filter(|earlier| earlier.cell(distance) != row.cell(distance)) {
                let [from, to] = [from, to].map(|column| quoted(row.cell(column)));
                return Err(row.error(format!("{from} to {to} has another distance in {}", earlier.place())));
            }
        }
        Ok(Self { points, rows: by_pair })
    }
}
