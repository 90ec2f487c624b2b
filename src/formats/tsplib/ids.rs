//! The ids by which the sections of a file refer to its points.

use std::collections::HashMap;

use super::document::{Section, Word};
use crate::error::{Result, fail};
use crate::model::Point;

pub(super) struct Ids {
    pub size: usize,
    /// Absent when the ids are 1, 2, 3, … in order.
    pub places: Option<HashMap<usize, Point>>,
}

impl Ids {
    pub fn point(&self, word: Word) -> Result<Point> {
        let id = word.whole()?;
        let point =
            self.places.as_ref().map_or(Point::numbered(id, self.size), |places| places.get(&id).copied());
        point.ok_or_else(|| word.is_not("the id of a point"))
    }

    /// A section of ids that ends in -1.
    pub fn list(&self, section: &Section) -> Result<Vec<Point>> {
        section.words().filter(|word| word.text != "-1").map(|word| self.point(word)).collect()
    }

    /// What a section of `id value…` records says of each point.
    pub fn values<T: Clone>(
        &self,
        section: &Section,
        fields: &[&str],
        value: impl Fn(&[Word]) -> Result<T>,
    ) -> Result<Vec<Option<T>>> {
        let mut values = vec![None; self.size];
        section.each_record(fields, |words| {
            if values[self.point(words[0])?].replace(value(&words[1..])?).is_some() {
                fail!(line words[0].line, "the id {} occurs twice in {}", words[0].text, section.name);
            }
            Ok(())
        })?;
        Ok(values)
    }
}
