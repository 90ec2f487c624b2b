//! The backbone: how often each edge and stop occurs in good local optima. It is drawn like pheromone.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::{Map, Marker, Palette, Shape, Stroke};
use crate::model::{Edge, Point, tour};
use crate::trace::Visit;
use crate::transfer;

/// The shortest quarter of the different local optima are good, but at least and at most so many.
const MIN_TOURS: usize = 8;
const MAX_TOURS: usize = 50;

/// Every figure has one, so it is counted only when it is asked for.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Backbone {
    #[serde(with = "transfer::each_once")]
    visits: Vec<Arc<Visit>>,
    #[serde(skip)]
    counts: OnceLock<Counts>,
}

impl PartialEq for Backbone {
    fn eq(&self, other: &Self) -> bool {
        self.visits == other.visits
    }
}

#[derive(Debug, Clone)]
struct Counts {
    tours: usize,
    /// By the number of tours that have them.
    edges: BTreeMap<usize, Vec<Edge>>,
    stops: BTreeMap<usize, Vec<Point>>,
}

impl Backbone {
    pub fn of(visits: impl Into<Vec<Arc<Visit>>>) -> Self {
        Self { visits: visits.into(), counts: OnceLock::new() }
    }

    /// What it is, for a legend, unless there is no local optimum yet.
    pub fn in_words(&self) -> Option<String> {
        match self.counts().tours {
            0 => None,
            1 => Some("backbone of the only local optimum".to_owned()),
            tours => Some(format!("backbone: how often in the {tours} best local optima")),
        }
    }

    fn counts(&self) -> &Counts {
        self.counts.get_or_init(|| {
            let mut keys = BTreeSet::new();
            let mut good =
                Vec::from_iter(self.visits.iter().map(|it| &it.optimum).filter(|it| keys.insert(it.key)));
            good.sort_by(|a, b| a.length.total_cmp(&b.length));
            good.truncate((good.len() / 4).clamp(MIN_TOURS, MAX_TOURS));
            // A tour of two stops has its edge twice, and it counts once.
            let edges = good
                .iter()
                .flat_map(|it| tour::edges(&it.tour).take(if it.tour.len() == 2 { 1 } else { usize::MAX }));
            Counts {
                tours: good.len(),
                edges: by_frequency(edges.map(|[a, b]| [a.min(b), a.max(b)]).collect()),
                stops: by_frequency(good.iter().flat_map(|it| it.tour.iter().copied()).collect()),
            }
        })
    }
}

fn by_frequency<T: Ord + Copy>(mut all: Vec<T>) -> BTreeMap<usize, Vec<T>> {
    all.sort_unstable();
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    all.chunk_by(T::eq).for_each(|same| groups.entry(same.len()).or_default().push(same[0]));
    groups
}

pub(super) fn stroke(palette: &Palette, line_width: f32, share: f32) -> Stroke {
    Stroke::solid(line_width * (0.3 + 4.2 * share), palette.tour.faded(0.2 + 0.3 * share))
}

impl Map<'_> {
    pub(super) fn draw_backbone(&self, shapes: &mut Vec<Shape>) {
        let (counts, palette) = (self.figure.backbone.counts(), &self.view.palette);
        let share = |tours: usize| tours as f32 / counts.tours as f32;
        for (&tours, stops) in &counts.stops {
            let chosen = stops.iter().filter(|&&stop| !self.instance.must_visit(stop));
            let centres = chosen.map(|&stop| self.place(stop)).filter(|&at| self.viewport.sees(at, 20.0));
            let radius = self.point_size * (1.3 + 1.9 * share(tours).sqrt());
            let marker = Marker::disc(radius, palette.tour.faded(0.12 + 0.25 * share(tours)));
            shapes.push(Shape::Markers { centres: centres.collect(), marker });
        }
        for (&tours, edges) in &counts.edges {
            shapes.push(self.lines(edges.iter().copied(), stroke(palette, self.line_width(), share(tours))));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::optima_of_tours;

    #[test]
    fn each_good_tour_counts_once_in_either_direction() {
        let mut tours: Vec<(Vec<u32>, f64)> =
            vec![(vec![0, 1, 2], 1.0), (vec![2, 1, 0], 1.0), (vec![0, 1], 2.0)];
        tours.extend((3..30).map(|stop| (vec![stop, 0, 40], f64::from(stop))));
        let backbone = Backbone::of(optima_of_tours(&tours).visits());
        let Counts { tours, edges, stops } = backbone.counts();
        assert_eq!(
            (*tours, &stops[&8], &stops[&6], &stops[&2]),
            (8, &vec![Point(0)], &vec![Point(40)], &vec![Point(1)])
        );
        assert_eq!((&edges[&6], &edges[&2]), (&vec![[Point(0), Point(40)]], &vec![[Point(0), Point(1)]]));
        assert!(stops[&1].contains(&Point(8)) && !stops[&1].contains(&Point(9)));
        assert_eq!(Backbone::default().in_words(), None);
    }
}
