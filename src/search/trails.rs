//! Pheromone. A colony and the frames that replay it hold the same type and apply the same changes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Search, Stopped};
use crate::model::{Edge, Point, SpatialIndex, tour};
use crate::transfer;

/// Up to this many stops every edge has a trail, as in the thesis. Beyond, only those between near neighbours.
const MAX_STOPS_FOR_ALL_EDGES: usize = 300;
const NEIGHBOURS: usize = 20;
/// No trail evaporates to zero, where its logarithm would be lost.
const MIN_LEVEL: f64 = 1e-290;
/// Trails are flat while the strongest is less than this many times the weakest.
const FLAT: f64 = 1.5;

/// What pheromone lies on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum TrailKind {
    Edges,
    /// Candidate stops, or the columns of a set covering problem.
    Points,
}

/// An index into the levels of [`Trails`].
pub(crate) type Slot = u32;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum TrailChange {
    Reset {
        level: f64,
    },
    /// τ ← keep·τ, everywhere.
    Evaporate {
        keep: f64,
    },
    /// τ ← keep·τ + add, on one slot.
    Blend {
        slot: Slot,
        keep: f64,
        add: f64,
    },
    /// The same on each of several.
    BlendEach {
        slots: Vec<Slot>,
        keep: f64,
        add: f64,
    },
    Add {
        amounts: Vec<(Slot, f64)>,
    },
    Clamp {
        min: f64,
        max: f64,
    },
}

impl TrailChange {
    pub(super) fn heap_bytes(&self) -> usize {
        match self {
            Self::BlendEach { slots, .. } => size_of_val(&**slots),
            Self::Add { amounts } => size_of_val(&**amounts),
            Self::Reset { .. } | Self::Evaporate { .. } | Self::Blend { .. } | Self::Clamp { .. } => 0,
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Trails {
    /// Absent on points, whose slots are their indices.
    #[serde(with = "transfer::optional_once")]
    pub network: Option<Arc<Network>>,
    pub levels: Vec<f64>,
    /// The level on edges that have no slot.
    pub elsewhere: f64,
    /// τ₀, the level at which all began.
    pub first: f64,
}

impl Trails {
    pub fn on_edges(network: Arc<Network>, level: f64) -> Self {
        let on_each = Self::on_points(network.edges.len(), level);
        Self { network: Some(network), ..on_each }
    }

    pub fn on_points(size: usize, level: f64) -> Self {
        Self { network: None, levels: vec![level; size], elsewhere: level, first: level }
    }

    pub fn kind(&self) -> TrailKind {
        if self.network.is_some() { TrailKind::Edges } else { TrailKind::Points }
    }

    #[inline]
    pub fn level(&self, slot: Option<Slot>) -> f64 {
        slot.map_or(self.elsewhere, |slot| self.levels[slot as usize])
    }

    /// The weakest and the strongest level.
    pub fn range(&self) -> (f64, f64) {
        let widen = |(min, max): (f64, f64), &level: &f64| (min.min(level), max.max(level));
        self.levels.iter().fold((self.level(self.levels.first().map(|_| 0)), MIN_LEVEL), widen)
    }

    /// Whether there are trails, and they are too alike to steer an ant.
    pub fn are_flat(&self) -> bool {
        let (weakest, strongest) = self.range();
        !self.levels.is_empty() && strongest < FLAT * weakest
    }

    /// A level as a multiple of τ₀, since the levels themselves are too tiny to compare at a glance.
    pub fn in_words(&self, level: f64) -> String {
        match level / self.first {
            ..0.005 => "almost 0".to_owned(),
            times @ ..2.0 => format!("{times:.2} τ₀"),
            times @ ..10.0 => format!("{times:.1} τ₀"),
            times => format!("{times:.0} τ₀"),
        }
    }

    /// The slots of a tour's edges, or of a cover's columns.
    pub fn slots_of(&self, solution: &[Point]) -> Vec<Slot> {
        let mut slots: Vec<Slot> = match &self.network {
            Some(network) => tour::edges(solution).filter_map(|[a, b]| network.slot(a, b)).collect(),
            None => solution.iter().map(|point| point.0).collect(),
        };
        // A tour of two stops has its one edge twice.
        slots.dedup();
        slots
    }

    pub fn apply(&mut self, change: &TrailChange) {
        let mut everywhere = |new: &dyn Fn(f64) -> f64| {
            self.levels
                .iter_mut()
                .chain([&mut self.elsewhere])
                .for_each(|level| *level = new(*level).max(MIN_LEVEL));
        };
        match *change {
            TrailChange::Reset { level } => everywhere(&|_| level),
            TrailChange::Evaporate { keep } => everywhere(&|level| keep * level),
            TrailChange::Clamp { min, max } => everywhere(&|level| level.clamp(min, max)),
            TrailChange::Blend { slot, keep, add } => self.blend(slot, keep, add),
            TrailChange::BlendEach { ref slots, keep, add } => {
                slots.iter().for_each(|&slot| self.blend(slot, keep, add))
            }
            TrailChange::Add { ref amounts } => {
                amounts.iter().for_each(|&(slot, add)| self.blend(slot, 1.0, add))
            }
        }
    }

    fn blend(&mut self, slot: Slot, keep: f64, add: f64) {
        let level = &mut self.levels[slot as usize];
        *level = (keep * *level + add).max(MIN_LEVEL);
    }
}

/// Both kinds of trail, as a frame holds them. Each is empty until a colony lays it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Pheromone {
    pub edges: Trails,
    pub points: Trails,
}

impl Pheromone {
    pub fn on(&self, kind: TrailKind) -> &Trails {
        if kind == TrailKind::Edges { &self.edges } else { &self.points }
    }

    pub fn on_mut(&mut self, kind: TrailKind) -> &mut Trails {
        if kind == TrailKind::Edges { &mut self.edges } else { &mut self.points }
    }

    pub fn set(&mut self, trails: &Trails) {
        self.on_mut(trails.kind()).clone_from(trails);
    }

    pub fn is_empty(&self) -> bool {
        self.edges.levels.is_empty() && self.points.levels.is_empty()
    }
}

/// The edges that have a trail of their own.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Network {
    /// By slot.
    pub edges: Vec<Edge>,
    pub stop_count: usize,
    /// For each point, the other ends of its edges in ascending order, with their slots.
    links: Vec<Vec<(Point, Slot)>>,
    /// Where every edge has a slot, each stop's place among the stops; else empty.
    places: Vec<u32>,
}

impl Network {
    pub fn among(search: &mut Search, stops: &[Point]) -> Result<Self, Stopped> {
        let data = search.data;
        let (mut stops, mut places, mut edges) = (stops.to_vec(), Vec::new(), Vec::new());
        stops.sort_unstable();
        if stops.len() <= MAX_STOPS_FOR_ALL_EDGES {
            places = vec![0; data.size()];
            for (place, &stop) in stops.iter().enumerate() {
                places[stop] = place as u32;
                edges.extend(stops[..place].iter().map(|&earlier| [stop, earlier]));
            }
        } else {
            let index = SpatialIndex::new(data.instance.space(), &stops);
            for &stop in &stops {
                search.poll()?;
                edges.extend(
                    index.nearby(stop, NEIGHBOURS).iter().map(|&(near, _)| [stop.max(near), stop.min(near)]),
                );
            }
            edges.sort_unstable();
            edges.dedup();
        }
        let mut links = vec![Vec::new(); data.size()];
        for (&[a, b], slot) in edges.iter().zip(0..) {
            links[a].push((b, slot));
            links[b].push((a, slot));
        }
        Ok(Self { edges, stop_count: stops.len(), links, places })
    }

    #[inline]
    pub fn links(&self, stop: Point) -> &[(Point, Slot)] {
        &self.links[stop]
    }

    #[inline]
    pub fn slot(&self, a: Point, b: Point) -> Option<Slot> {
        if self.places.is_empty() {
            let links = self.links(a);
            return links.binary_search_by_key(&b, |&(other, _)| other).ok().map(|place| links[place].1);
        }
        let (low, high) = (self.places[a].min(self.places[b]), self.places[a].max(self.places[b]));
        (low < high).then(|| high * (high - 1) / 2 + low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generators::Recipe;
    use crate::model::ProblemData;
    use crate::testing::{Unwatched, job};

    #[test]
    fn levels_read_as_multiples_of_the_first() {
        let mut trails = Trails::on_points(3, 0.00129);
        let words = [1e-9, 0.00129, 0.00133, 0.00645, 0.0903].map(|level| trails.in_words(level));
        assert_eq!(words, ["almost 0", "1.00 τ₀", "1.03 τ₀", "5.0 τ₀", "70 τ₀"]);
        assert!(trails.are_flat() && !Trails::default().are_flat());
        trails.levels[1] *= 2.0;
        assert!(!trails.are_flat());
    }

    #[test]
    fn slots_and_edges_agree_and_grow_linearly_on_large_instances() {
        for points in [40, 3000] {
            let instance =
                Recipe { points, required: 100.0, cover: 0.0, ..Recipe::default() }.generate().unwrap();
            let data = ProblemData::whole(&instance);
            let (settings, mut observer) = (job("acs").settings, Unwatched);
            let mut search = Search::new(
                &data,
                &settings,
                1,
                Default::default(),
                &mut observer,
                crate::platform::Instant::now(),
            );
            let network = Network::among(&mut search, &data.required).unwrap();
            assert!(network.edges.len() <= NEIGHBOURS * points);
            for (&[a, b], slot) in network.edges.iter().zip(0..) {
                assert_eq!(
                    (network.slot(a, b), network.slot(b, a), network.slot(a, a)),
                    (Some(slot), Some(slot), None)
                );
            }
        }
    }
}
