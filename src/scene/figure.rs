//! What a picture says about a tour or a step. It is worked out once, and drawn as often as the view changes.

use std::sync::Arc;

use super::scent::Scent;
use crate::model::{Edge, Fault, Inspection, Instance, Obstacle, Part, Point, tour};
use crate::search::{Depth, Event, Fractional, Pheromone, Rule};
use crate::trace::{Moment, Terms, caption};
use crate::words::{count, per_cent, short};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Figure {
    /// For set covering, the chosen columns.
    pub tour: Vec<Point>,
    pub is_open: bool,
    pub length: f64,
    pub scent: Scent,
    /// The edges of paths that a move reversed.
    pub reversed: Vec<Edge>,
    /// Whether this kind of step may reverse paths, even if this one does not.
    pub has_reversals: bool,
    /// Nothing is shown that has not been through the check.
    pub inspection: Inspection,
    /// Points that no possible stop covers.
    pub unreachable: Vec<Point>,
    pub caption: String,
    pub is_step: bool,
    /// The best tour so far, drawn faintly beneath.
    pub best: Arc<[Point]>,
    /// The tour that path relinking is heading for.
    pub guide: Arc<[Point]>,
    /// The solution of a linear program, and the sets of a cut that it violates, each in ascending order.
    pub fractional: Option<Arc<Fractional>>,
    pub cut: Vec<Vec<Point>>,
    pub added: Vec<Edge>,
    pub removed: Vec<Edge>,
    /// Whether the added and removed edges are only a proposal, which was refused.
    pub is_trial: bool,
    pub entering: Vec<Point>,
    pub leaving: Vec<Point>,
    /// Each with a remark for its label, which may be empty.
    pub candidates: Vec<(Point, String)>,
    /// Further points that the caption names.
    pub named: Vec<(Point, String)>,
    /// Dashed links from a point to its options, or to the reason for what happens to it.
    pub reasons: Vec<Edge>,
    /// Empty, or for each point the last reduction rule applied to it.
    pub reduced: Vec<Option<Rule>>,
}

impl Figure {
    /// The instance alone, with whatever stands in the way of a tour.
    pub fn of_instance(instance: &Instance) -> Self {
        let mut figure = Self::of_tour(instance, &[]);
        if let Some(obstacle) = instance.obstacle() {
            figure.caption = format!("No tour exists: {}.", instance.explain(&obstacle));
            if let Obstacle::OutOfReach { points, .. } = obstacle {
                figure.unreachable = points;
            }
        }
        figure
    }

    pub fn of_tour(instance: &Instance, tour: &[Point]) -> Self {
        let inspection = instance.inspect(tour);
        let terms = Terms::of(instance);
        let summary = format!(
            "{} of {}, {} {}",
            terms.tour,
            count(tour.len(), terms.stop),
            terms.length,
            short(inspection.length)
        );
        let caption = match inspection.faults.as_slice() {
            _ if tour.is_empty() => format!("{}: {}.", instance.name, count(instance.size(), "point")),
            [] => format!("A feasible {summary}."),
            [only] => format!("A broken {summary}: {only}."),
            [first, rest @ ..] => {
                format!("A broken {summary}: {first}, and {}.", count(rest.len(), "more fault"))
            }
        };
        Self {
            tour: tour.to_vec(),
            is_open: false,
            length: inspection.length,
            scent: Scent::default(),
            reversed: Vec::new(),
            has_reversals: false,
            unreachable: Vec::new(),
            inspection,
            caption,
            is_step: false,
            best: [].into(),
            guide: [].into(),
            fractional: None,
            cut: Vec::new(),
            added: Vec::new(),
            removed: Vec::new(),
            is_trial: false,
            entering: Vec::new(),
            leaving: Vec::new(),
            candidates: Vec::new(),
            named: Vec::new(),
            reasons: Vec::new(),
            reduced: Vec::new(),
        }
    }

    pub fn with_pheromone(self, pheromone: &Arc<Pheromone>) -> Self {
        Self { scent: Scent::of(pheromone, self.inspection.visited.len()), ..self }
    }

    pub fn of_moment(instance: &Instance, moment: &Moment) -> Self {
        let (frame, step) = (&moment.frame, &moment.step);
        let mut figure = Self::of_tour(instance, &frame.stops()).with_pheromone(&frame.pheromone);
        if !instance.has(Part::Columns) {
            (figure.tour, figure.is_open) = (frame.tour.clone(), frame.is_open);
            figure.length = figure.edges().fold(0.0, |sum, [a, b]| sum + instance.distance(a, b));
            figure.inspection.length = figure.length;
            // One ant's tour owes nothing to the last one's, so their differences would only hide the trails.
            let is_unrelated = !frame.pheromone.is_empty() && step.depth < Depth::Move
                || frame.is_open
                || frame.tour.len() < 2;
            if !is_unrelated
                && !matches!(
                    step.event,
                    Event::Finished { .. } | Event::AntReturned { .. } | Event::RelinkingBegan { .. }
                )
            {
                figure.compare(&moment.before, &frame.tour);
            }
        }
        (figure.is_step, figure.guide, figure.fractional) =
            (true, frame.guide.clone(), frame.fractional.clone());
        if let Some(solution) = &frame.fractional {
            let prizes = solution.visits.iter().map(|&(stop, share)| share * instance.prize(stop));
            (figure.length, figure.inspection.prize) = (solution.length, prizes.sum());
        }
        figure.caption = caption(instance, moment, &figure.inspection);
        figure.best = frame
            .best
            .as_ref()
            .filter(|_| frame.pheromone.is_empty() && frame.guide.is_empty())
            .map_or([].into(), |(tour, _)| tour.clone());
        for &(point, rule) in frame.reduced.iter() {
            figure.reduced.resize(instance.size(), None);
            figure.reduced[point] = Some(rule);
        }
        figure.mark(moment);
        figure
    }

    pub fn has_stops(&self) -> bool {
        self.inspection.faults.first() != Some(&Fault::NoStops)
    }

    /// The edges of the tour, or of an ant's path.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        tour::edges(&self.tour).take(self.tour.len() - usize::from(self.is_open))
    }

    /// Points out whatever the step is about.
    fn mark(&mut self, Moment { step, frame, .. }: &Moment) {
        let plainly = |point: &Point| (*point, String::new());
        match &step.event {
            Event::Removed(removal) => {
                *if removal.rule == Rule::Forced { &mut self.entering } else { &mut self.leaving } =
                    vec![removal.point];
                self.reasons.extend(removal.because.map(|other| [removal.point, other]));
                self.candidates.extend(removal.because.iter().map(plainly));
            }
            Event::Began { tour, .. } if tour.len() == 1 => self.entering = tour.to_vec(),
            Event::Shortlisted { candidates, .. } => {
                self.candidates = candidates.iter().map(|&(point, score)| (point, short(score))).collect();
            }
            Event::Inserted { insertion, .. } => {
                (self.entering, self.named) =
                    (vec![insertion.point], insertion.between.iter().map(plainly).collect())
            }
            Event::Pruned { stop, .. } => self.leaving = vec![*stop],
            Event::Dropped { stops, .. } | Event::Unchosen { columns: stops, .. } => {
                self.leaving.clone_from(stops)
            }
            Event::Rewired { removed, .. } => self.named = removed.iter().flatten().map(plainly).collect(),
            Event::Refused { dropped, inserted, .. } => {
                self.compare(&frame.tour, &frame.tour_if(dropped, inserted));
                self.is_trial = true;
                self.leaving.clone_from(dropped);
                self.candidates = inserted.iter().map(|insertion| plainly(&insertion.point)).collect();
            }
            Event::Changed(change) => {
                (self.entering, self.leaving) = (Vec::from_iter(change.entered), Vec::from_iter(change.left))
            }
            Event::Separated(cut) => self.cut.clone_from(&cut.sets),
            Event::Branched(decision) => {
                (self.candidates, self.reasons) =
                    (decision.ends.iter().map(plainly).collect(), vec![decision.ends])
            }
            Event::Declined { tour, .. } => {
                self.compare(&frame.tour, tour);
                self.is_trial = true;
            }
            Event::Reconnected(change) => {
                *if change.shape.inserts() { &mut self.entering } else { &mut self.leaving } =
                    vec![change.point];
                self.has_reversals = true;
                for &(letter, stop) in &change.named {
                    match self.named.iter_mut().find(|(named, _)| *named == stop) {
                        Some((_, letters)) => *letters += &format!(", {letter}"),
                        None => self.named.push((stop, letter.to_string())),
                    }
                }
                self.reversed = change
                    .reversed
                    .iter()
                    .flat_map(|&ends| path_between(&frame.tour, ends, change.unmoved))
                    .collect();
            }
            Event::Chosen { column: point, .. } | Event::AntSetOut { from: point, .. } => {
                self.entering = vec![*point]
            }
            Event::AntWalked { from, to, .. } | Event::AntReturned { from, to } => {
                (self.added, self.entering, self.named) =
                    (vec![[*from, *to]], vec![*to], vec![plainly(from)]);
            }
            Event::Options { from, likeliest, .. } => {
                self.candidates =
                    likeliest.iter().map(|&(point, chance)| (point, per_cent(chance))).collect();
                self.entering.extend(from);
                self.reasons = likeliest.iter().filter_map(|&(to, _)| Some([(*from)?, to])).collect();
            }
            Event::Ranked { point, options } => {
                self.candidates = vec![plainly(point)];
                self.reasons =
                    options.iter().flat_map(|(sides, _)| sides.map(|side| [*point, side])).collect();
            }
            _ => {}
        }
    }

    fn compare(&mut self, before: &[Point], after: &[Point]) {
        (self.added, self.removed) = (tour::edges_not_in(after, before), tour::edges_not_in(before, after));
    }
}

/// The edges of the way from one stop to another that does not pass `avoided`.
fn path_between(tour: &[Point], ends: Edge, avoided: Point) -> Vec<Edge> {
    let start = tour.iter().position(|&stop| stop == avoided).unwrap_or(0);
    let from_avoided = [&tour[start..], &tour[..start]].concat();
    let [a, b] = ends.map(|end| from_avoided.iter().position(|&stop| stop == end).unwrap_or(0));
    from_avoided[a.min(b)..=a.max(b)].windows(2).map(|pair| [pair[0], pair[1]]).collect()
}
