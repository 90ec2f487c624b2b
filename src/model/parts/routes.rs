//! Several routes from one depot. They are written as one closed walk, which names the depot before each route.

use crate::model::point::Point;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Routes {
    pub depot: Point,
}

impl Routes {
    /// The walk without its returns to the depot, which are no repeated visits.
    pub fn stops(&self, walk: &[Point]) -> Vec<Point> {
        let depot = walk.iter().find(|&&stop| stop == self.depot);
        depot.into_iter().chain(walk.iter().filter(|&&stop| stop != self.depot)).copied().collect()
    }

    /// The same routes, beginning at the depot and without empty ones.
    pub fn canonical(&self, walk: &[Point]) -> Vec<Point> {
        let mut walk = walk.to_vec();
        let first = walk.iter().position(|&stop| stop == self.depot).unwrap_or(0);
        walk.rotate_left(first);
        walk.dedup();
        if walk.len() > 1 && walk.last() == Some(&self.depot) {
            walk.pop();
        }
        walk
    }
}
