//! What each possible stop would add to the cover. Greedy constructions keep this beside their constraints.

use std::ops::Index;

use crate::model::{Point, ProblemData};
use crate::search::{Search, Stopped};

/// For each point, how many uncovered points it covers.
#[derive(Clone)]
pub(crate) struct Gains<'a> {
    data: &'a ProblemData<'a>,
    counts: Vec<u32>,
}

impl<'a> Gains<'a> {
    /// While nothing is covered.
    pub fn new(search: &mut Search<'a>) -> Result<Self, Stopped> {
        let (data, mut counts) = (search.data, vec![0; search.data.size()]);
        for &point in &data.visitable {
            counts[point] = data.coverage.covered_by(point).len() as u32;
            search.tick(counts[point] as usize)?;
        }
        Ok(Self { data, counts })
    }

    /// Calls `on_loss` for each coverer of a point that is now covered, and returns their number.
    #[inline]
    pub fn cover(&mut self, target: Point, mut on_loss: impl FnMut(Point)) -> usize {
        let coverers = self.data.coverage.coverers_of(target);
        for &coverer in coverers.iter() {
            self.counts[coverer] -= 1;
            on_loss(coverer);
        }
        coverers.len()
    }

    pub fn uncover(&mut self, target: Point) {
        self.data.coverage.coverers_of(target).iter().for_each(|&coverer| self.counts[coverer] += 1);
    }
}

impl Index<Point> for Gains<'_> {
    type Output = u32;

    #[inline]
    fn index(&self, point: Point) -> &u32 {
        &self.counts[point]
    }
}
