//! The plans that no other beats in both length and people covered.

use super::limits::{SLACK, is_shorter};
use super::point::Point;
use super::score::Score;

type Plan = (Score, Vec<Point>);

/// When the plans have more stops than this in all, only an even spread of them is kept.
const MAX_STOPS: usize = 4_000_000;

/// By rising length, and so by rising cover.
#[derive(Debug, Clone, Default)]
pub(crate) struct Front(Vec<Plan>);

impl Front {
    /// As many as a curve needs.
    pub const POINTS: usize = 50;

    pub fn plans(&self) -> &[Plan] {
        &self.0
    }

    pub fn into_plans(self) -> Vec<Plan> {
        self.0
    }

    /// That covers at least so many people.
    pub fn shortest_for(&self, covered: f64) -> Option<&Plan> {
        self.0.get(self.place_for(covered))
    }

    fn place_for(&self, covered: f64) -> usize {
        self.0.partition_point(|(score, _)| score.covered * SLACK < covered)
    }

    pub fn has_room_for(&self, score: Score) -> bool {
        self.shortest_for(score.covered).is_none_or(|(rival, _)| is_shorter(score.length, rival.length))
    }

    /// Says whether the plan was kept. Those that it beats are dropped.
    pub fn insert(&mut self, score: Score, walk: impl FnOnce() -> Vec<Point>) -> bool {
        if !self.has_room_for(score) {
            return false;
        }
        let first = self.0.partition_point(|(other, _)| is_shorter(other.length, score.length));
        let end = self.0.partition_point(|(other, _)| other.covered <= score.covered * SLACK);
        self.0.splice(first..end.max(first), [(score, walk())]);
        if self.0.len() > 4 * Self::POINTS && self.0.len() * self.0[self.0.len() / 2].1.len() > MAX_STOPS {
            self.0 = self.spread(2 * Self::POINTS, &[]).into_iter().cloned().collect();
        }
        true
    }

    /// What one more person costs in length, around so many people.
    pub fn slope_at(&self, covered: f64) -> Option<f64> {
        let last = self.0.len().checked_sub(1).filter(|&last| last > 0)?;
        let (place, width) = (self.place_for(covered).min(last), last / Self::POINTS + 2);
        let [low, high] =
            [place.saturating_sub(width), (place + width).min(last)].map(|place| self.0[place].0);
        Some((high.length - low.length) / (high.covered - low.covered))
    }

    /// Up to `count` plans along the whole curve, with both ends and the shortest for each of the rising `aims`. The widest gap
    /// is split again and again, by the plan near its middle that is the best bargain.
    pub fn spread(&self, count: usize, aims: &[f64]) -> Vec<&Plan> {
        if self.0.len() <= count {
            return self.0.iter().collect();
        }
        let (first, last) = (self.0[0].0, self.0[self.0.len() - 1].0);
        let along = |place: usize| {
            let Score { covered, length } = self.0[place].0;
            covered / (last.covered - first.covered) + length / (last.length - first.length)
        };
        let inner =
            aims.iter().map(|&aim| self.place_for(aim)).filter(|place| (1..self.0.len() - 1).contains(place));
        let mut chosen = Vec::from_iter([0].into_iter().chain(inner).chain([self.0.len() - 1]));
        chosen.dedup();
        chosen.drain(1..1 + chosen.len().saturating_sub(count));
        while chosen.len() < count {
            let gaps = chosen.windows(2).map(|pair| [pair[0], pair[1]]).filter(|[low, high]| high - low > 1);
            let width = |&[low, high]: &[usize; 2]| along(high) - along(low);
            let gap @ [low, high] =
                gaps.max_by(|a, b| width(a).total_cmp(&width(b))).expect("plans are left");
            let (from, to) = (self.0[low].0, self.0[high].0);
            let slope = (to.length - from.length) / (to.covered - from.covered);
            let badness = |&place: &usize| {
                let off_centre = ((along(place) - along(low)) / width(&gap) - 0.5).abs().max(0.2);
                (off_centre, self.0[place].0.length - slope * self.0[place].0.covered)
            };
            let best = (low + 1..high).min_by(|a, b| badness(a).partial_cmp(&badness(b)).unwrap_or(a.cmp(b)));
            chosen.extend(best);
            chosen.sort_unstable();
        }
        chosen.iter().map(|&place| &self.0[place]).collect()
    }
}
