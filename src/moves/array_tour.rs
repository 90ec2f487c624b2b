//! A tour as an array, in which the order of any stops is known at once. Moves that reverse paths need that.

use crate::model::{Distances, Point, ProblemData};

const ABSENT: u32 = u32::MAX;

#[derive(Clone)]
pub(crate) struct ArrayTour<'a> {
    pub distances: Distances<'a>,
    pub(super) order: Vec<Point>,
    pub(super) places: Vec<u32>,
}

impl<'a> ArrayTour<'a> {
    pub fn through(data: &'a ProblemData, tour: &[Point]) -> Self {
        let mut array =
            Self { distances: data.distances(), order: Vec::new(), places: vec![ABSENT; data.size()] };
        array.reorder(tour.to_vec());
        array
    }

    /// Becomes another tour, whose stops may differ.
    pub fn reorder(&mut self, tour: Vec<Point>) {
        self.places.fill(ABSENT);
        tour.iter().zip(0..).for_each(|(&stop, place)| self.places[stop] = place);
        self.order = tour;
    }

    #[inline]
    pub fn place_of(&self, point: Point) -> Option<usize> {
        Some(self.places[point]).filter(|&place| place != ABSENT).map(|place| place as usize)
    }

    #[inline]
    pub fn stops(&self) -> &[Point] {
        &self.order
    }

    pub fn length(&self) -> f64 {
        self.distances.length(&self.order)
    }
}
