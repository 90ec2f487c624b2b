//! An instance as a search sees it.

use std::convert::Infallible;
use std::sync::OnceLock;

use super::coverage::Coverage;
use super::distances::{Distances, Tables};
use super::instance::Instance;
use super::point::Point;
use super::prize_units::PrizeUnits;

/// What a search must visit and cover. Reductions shorten these lists, but points keep their numbers.
pub(crate) struct ProblemData<'a> {
    pub instance: &'a Instance,
    /// T, in ascending order like the other lists.
    pub required: Vec<Point>,
    /// V: the required and the optional points.
    pub visitable: Vec<Point>,
    /// W.
    pub to_cover: Vec<Point>,
    pub coverage: Coverage<'a>,
    pub prizes: PrizeUnits,
    is_required: Vec<bool>,
    distances: OnceLock<Tables>,
}

impl<'a> ProblemData<'a> {
    pub fn whole(instance: &'a Instance) -> Self {
        let [required, visitable, to_cover] =
            [Instance::must_visit, Instance::may_visit, Instance::must_cover]
                .map(|test| instance.those_that(test));
        Self::new(instance, required, visitable, to_cover)
    }

    pub fn new(
        instance: &'a Instance,
        required: Vec<Point>,
        visitable: Vec<Point>,
        to_cover: Vec<Point>,
    ) -> Self {
        let mut is_required = vec![false; instance.size()];
        required.iter().for_each(|&point| is_required[point] = true);
        let coverage = Coverage::new(instance, &visitable, &to_cover);
        let prizes = PrizeUnits::new(instance, &visitable);
        Self {
            instance,
            required,
            visitable,
            to_cover,
            coverage,
            prizes,
            is_required,
            distances: OnceLock::new(),
        }
    }

    /// The length of an array that has a place for every point.
    pub fn size(&self) -> usize {
        self.instance.size()
    }

    #[inline]
    pub fn is_required(&self, point: Point) -> bool {
        self.is_required[point]
    }

    /// V\T.
    pub fn optional(&self) -> impl Iterator<Item = Point> {
        self.visitable.iter().copied().filter(|&point| !self.is_required(point))
    }

    /// The sizes of T, V\T and W.
    pub fn counts(&self) -> [usize; 3] {
        [self.required.len(), self.visitable.len() - self.required.len(), self.to_cover.len()]
    }

    /// Built on first use, since not every method wants them.
    pub fn distances(&self) -> Distances<'_> {
        let Ok(distances) = self.distances_unless(|| Ok::<_, Infallible>(()));
        distances
    }

    /// The same, unless `poll` fails while they are being built, which can take seconds.
    pub fn distances_unless<E>(&self, poll: impl FnMut() -> Result<(), E>) -> Result<Distances<'_>, E> {
        let tables = match self.distances.get() {
            Some(tables) => tables,
            None => {
                let tables = Tables::new(self.instance, &self.visitable, poll)?;
                self.distances.get_or_init(|| tables)
            }
        };
        Ok(tables.with(self.instance))
    }
}
