//! Distances made quick to ask for: a table while it is small, and each stop's nearest neighbours.

use super::instance::Instance;
use super::point::Point;
use super::space::Space;
use super::spatial::SpatialIndex;
use super::tour::{self, Edge};

const MAX_TABLE_POINTS: usize = 2_000;
const NEIGHBOURS: usize = 48;

pub(super) struct Tables {
    /// Row by row, filled in for possible stops only; empty for a large instance.
    table: Vec<f64>,
    no_road: f64,
    neighbours: Vec<Vec<(Point, f64)>>,
}

impl Tables {
    /// `poll` is called for each stop, and may end the work.
    pub fn new<E>(
        instance: &Instance,
        stops: &[Point],
        mut poll: impl FnMut() -> Result<(), E>,
    ) -> Result<Self, E> {
        let (space, size) = (instance.space(), instance.size());
        let (mut table, no_road) = (Vec::new(), space.length_of_no_road());
        if size <= MAX_TABLE_POINTS {
            table = vec![0.0; size * size];
            for &a in stops {
                for &b in stops {
                    table[a.index() * size + b.index()] = space.distance(a, b).min(no_road);
                }
            }
        }
        let index = SpatialIndex::new(space, stops);
        let mut neighbours = vec![Vec::new(); size];
        for &stop in stops {
            poll()?;
            neighbours[stop] = index.nearest(stop, NEIGHBOURS);
            neighbours[stop].iter_mut().for_each(|(_, distance)| *distance = distance.min(no_road));
            neighbours[stop].shrink_to_fit();
        }
        Ok(Self { table, no_road, neighbours })
    }

    pub fn with<'a>(&'a self, instance: &'a Instance) -> Distances<'a> {
        let Self { table, no_road, neighbours } = self;
        Distances { space: instance.space(), size: instance.size(), table, no_road: *no_road, neighbours }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Distances<'a> {
    space: &'a Space,
    size: usize,
    table: &'a [f64],
    no_road: f64,
    neighbours: &'a [Vec<(Point, f64)>],
}

impl<'a> Distances<'a> {
    /// From one possible stop to another. A missing road counts as very long, so that moves can still be priced.
    #[inline(always)]
    pub fn between(&self, a: Point, b: Point) -> f64 {
        match self.table.get(a.index() * self.size + b.index()) {
            Some(&distance) => distance,
            None => self.computed(a, b),
        }
    }

    pub fn are_directed(&self) -> bool {
        self.space.is_directed()
    }

    /// What it adds to go through `point` on the way along an edge.
    #[inline]
    pub fn detour(&self, [a, b]: Edge, point: Point) -> f64 {
        self.between(a, point) + self.between(point, b) - self.between(a, b)
    }

    pub fn length(&self, tour: &[Point]) -> f64 {
        tour::edges(tour).fold(0.0, |sum, [a, b]| sum + self.between(a, b))
    }

    #[inline(never)]
    fn computed(&self, a: Point, b: Point) -> f64 {
        self.space.distance(a, b).min(self.no_road)
    }

    /// The possible stops nearest to `stop`, nearest first, with their distances.
    #[inline]
    pub fn neighbours(&self, stop: Point) -> &'a [(Point, f64)] {
        &self.neighbours[stop.index()]
    }
}
