//! A step says two things: what changed, as effects, and why. Each family of methods words its own reasons.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::candidates::CandidateList;
use super::effect::{Effect, Series};
use super::trails::Pheromone;
use crate::model::{Edge, Inspection, Instance, Point};

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Event {
    pub effects: Vec<Effect>,
    /// Called only for a step that is on screen, since most never are. It cannot leave a browser's worker.
    #[serde(skip)]
    explain: Option<Arc<Explain>>,
    held_bytes: usize,
}

type Explain = dyn Fn(&Context) -> Explanation + Send + Sync;

/// What an explanation may look at: the state after its step.
pub(crate) struct Context<'a> {
    pub instance: &'a Instance,
    pub iteration: u64,
    pub tour: &'a [Point],
    /// Of that tour, with any stops that are only chosen.
    pub inspection: &'a Inspection,
    pub best: Option<f64>,
    pub bound: Option<f64>,
    pub pheromone: &'a Pheromone,
}

/// One sentence with real numbers, and what the map points out beside it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Explanation {
    pub caption: String,
    pub marks: Marks,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Marks {
    pub entering: Vec<Point>,
    pub leaving: Vec<Point>,
    /// Each with a remark for its label, which may be empty.
    pub candidates: Vec<(Point, String)>,
    /// Further points that the caption names.
    pub named: Vec<(Point, String)>,
    /// Dashed links from a point to its options, or to the reason for what happens to it.
    pub links: Vec<Edge>,
    /// The sets of a violated cut, each in ascending order.
    pub cut: Vec<Vec<Point>>,
    /// For a kind of move that may reverse paths: their edges.
    pub reversed: Option<Vec<Edge>>,
    /// The edges to show as added, in place of what the tour gained and lost.
    pub added: Option<Vec<Edge>>,
    /// A tour that was tried and refused.
    pub trial: Option<Vec<Point>>,
    /// At the end of a colony's iteration: the stops of each ant, in its order.
    pub ants: Arc<[Vec<Point>]>,
}

impl Event {
    pub fn new<E: Into<Explanation>>(
        effects: impl IntoIterator<Item = Effect>,
        explain: impl Fn(&Context) -> E + Send + Sync + 'static,
    ) -> Self {
        let explain = Arc::new(move |context: &Context| explain(context).into());
        Self { effects: effects.into_iter().collect(), explain: Some(explain), held_bytes: 0 }
    }

    /// An event that changes nothing.
    pub fn note<E: Into<Explanation>>(explain: impl Fn(&Context) -> E + Send + Sync + 'static) -> Self {
        Self::new([], explain)
    }

    /// Bookkeeping, at which no cursor rests.
    pub fn silent(effect: Effect) -> Self {
        Self::new([effect], |_| Explanation::default())
    }

    /// The current tour gives way to another.
    pub fn jump_to(tour: &[Point], caption: impl Fn(&Context) -> String + Send + Sync + 'static) -> Self {
        let entering = if tour.len() == 1 { tour.to_vec() } else { Vec::new() };
        Self::new([Effect::tour(tour)], move |now| {
            Marks { entering: entering.clone(), ..Marks::default() }.with(caption(now))
        })
    }

    pub fn with(mut self, effects: impl IntoIterator<Item = Effect>) -> Self {
        self.effects.extend(effects);
        self
    }

    /// Adds a sample of the current tour's length, if that tour is feasible.
    pub fn with_length(mut self, length: impl Into<Option<f64>>) -> Self {
        self.effects.extend(length.into().map(|length| Effect::Sample(Series::Length, length)));
        self
    }

    pub fn with_list(mut self, list: CandidateList) -> Self {
        self.effects.push(Effect::Candidates(Arc::new(list)));
        self
    }

    /// Counts a list that only the explanation holds, so that a recording stays within its memory.
    pub fn holding(self, held_bytes: usize) -> Self {
        Self { held_bytes, ..self }
    }

    pub fn explain(&self, context: &Context) -> Explanation {
        self.explain.as_ref().map(|explain| explain(context)).unwrap_or_default()
    }

    pub fn can_explain(&self) -> bool {
        self.explain.is_some()
    }

    /// The new best tour and its length, if this is one.
    pub fn best(&self) -> Option<(&Arc<[Point]>, f64)> {
        if let [Effect::Best(tour, length)] = &self.effects[..] { Some((tour, *length)) } else { None }
    }

    /// At the end of a run: whether a limit cut it short.
    pub fn cut_short(&self) -> Option<bool> {
        if let [Effect::Finished { cut_short }] = self.effects[..] { Some(cut_short) } else { None }
    }

    /// Memory held beyond the event itself.
    pub fn heap_bytes(&self) -> usize {
        let effects = self.effects.iter().map(Effect::heap_bytes).sum::<usize>();
        effects
            + self.effects.capacity() * size_of::<Effect>()
            + self.explain.as_deref().map_or(0, size_of_val)
            + self.held_bytes
    }
}

impl PartialEq for Event {
    fn eq(&self, other: &Self) -> bool {
        self.effects == other.effects
    }
}

impl fmt::Debug for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.effects.fmt(f)
    }
}

impl From<String> for Explanation {
    fn from(caption: String) -> Self {
        Self { caption, marks: Marks::default() }
    }
}

impl Marks {
    pub fn entering(point: Point) -> Self {
        Self { entering: vec![point], ..Self::default() }
    }

    pub fn leaving(points: &[Point]) -> Self {
        Self { leaving: points.to_vec(), ..Self::default() }
    }

    /// Points for [`Self::candidates`] or [`Self::named`], without remarks.
    pub fn plain(points: impl IntoIterator<Item = Point>) -> Vec<(Point, String)> {
        points.into_iter().map(|point| (point, String::new())).collect()
    }

    pub fn with(self, caption: String) -> Explanation {
        Explanation { caption, marks: self }
    }
}
