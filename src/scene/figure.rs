//! What a picture says about a tour or a step. It is worked out once, and drawn as often as the view changes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Backbone;
use super::comparison::Comparison;
use super::pheromone_layer::PheromoneLayer;
use super::spotlight::Spotlight;
use crate::model::{Edge, Fault, Inspection, Instance, Part, Point, tour};
use crate::search::{Depth, Explanation, Fractional, Marks, Phase, Pheromone, Rule};
use crate::trace::Moment;
use crate::words::count;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Figure {
    /// For set covering, the chosen columns.
    pub tour: Vec<Point>,
    pub is_open: bool,
    /// Whether a construction is under way, so that what the tour lacks is no cause for alarm.
    pub is_being_built: bool,
    /// In ascending order: all that are visited or chosen, and enough of them to cover what they cover.
    pub stops: Vec<Point>,
    pub covering_stops: Vec<Point>,
    pub spotlight: Spotlight,
    pub length: f64,
    pub trails: PheromoneLayer,
    pub backbone: Backbone,
    /// Nothing is shown that has not been through the check.
    pub inspection: Inspection,
    /// The points that rule out every tour.
    pub unreachable: Vec<Point>,
    pub caption: String,
    pub is_step: bool,
    /// Our own methods break rules on purpose in the middle of a move, so their steps do not point that out.
    pub rings_faults: bool,
    /// Where the best tour so far goes another way.
    pub best: Vec<Edge>,
    /// The tour that path relinking is heading for.
    pub guide: Arc<[Point]>,
    /// The solution of a linear program.
    pub fractional: Option<Arc<Fractional>>,
    /// What the tour gained and lost, or would have in a trial.
    pub added: Vec<Edge>,
    pub removed: Vec<Edge>,
    /// What the step points out.
    pub marks: Marks,
    /// With another tour, from which the added and removed edges lead to this one.
    pub comparison: Option<Arc<Comparison>>,
    /// Empty, or for each point the last reduction rule applied to it.
    pub reduced: Vec<Option<Rule>>,
}

impl Figure {
    /// The instance alone, with whatever stands in the way of a tour.
    pub fn of_instance(instance: &Instance) -> Self {
        let mut figure = Self::of_tour(instance, &[]);
        if let Some(obstacle) = instance.obstacle() {
            figure.caption = format!("No tour exists: {}.", instance.explain(&obstacle));
            figure.unreachable = obstacle.points().to_vec();
        }
        figure
    }

    pub fn of_tour(instance: &Instance, tour: &[Point]) -> Self {
        Self::new(instance, tour, instance.inspect(tour), false)
    }

    fn new(instance: &Instance, tour: &[Point], inspection: Inspection, is_step: bool) -> Self {
        let terms = instance.terms();
        let routes = Some(inspection.routes.len()).filter(|&routes| routes > 1);
        let summary = format!(
            "{} {}, {} {}",
            routes.map_or(format!("{} of", terms.tour), |routes| format!("plan of {routes} routes and")),
            count(instance.stop_count(tour), terms.stop),
            terms.length,
            instance.length_in_words(inspection.length)
        );
        let kind = if is_partial(&inspection) { "partial" } else { "broken" };
        let named =
            |fault: &Fault| format!("{fault}{}", instance.names_in_brackets(fault.point().as_slice()));
        let left_out =
            (inspection.faults.is_empty() && !is_step).then(|| instance.who_is_left_out(tour)).flatten();
        let left_out = left_out.map_or(String::new(), |sentence| format!(" {sentence}"));
        let caption = match inspection.faults.as_slice() {
            _ if tour.is_empty() => format!("{}: {}.", instance.name, count(instance.size(), "point")),
            [] if instance.allows_partial_cover() => {
                format!(
                    "A feasible {summary}, serves {}.{left_out}",
                    instance.share_in_words(inspection.covered)
                )
            }
            [] => format!("A feasible {summary}.{left_out}"),
            [only] => format!("A {kind} {summary}: {}.", named(only)),
            [first, rest @ ..] => {
                format!("A {kind} {summary}: {}, and {}.", named(first), count(rest.len(), "more fault"))
            }
        };
        let first_fault = inspection.faults.first().and_then(Fault::point).filter(|_| !tour.is_empty());
        let (mentioned, mut is_covering) = (Vec::from_iter(first_fault), vec![false; instance.size()]);
        inspection.coverers.iter().flatten().for_each(|&stop| is_covering[stop] = true);
        Self {
            tour: tour.to_vec(),
            is_open: false,
            is_being_built: false,
            stops: instance.those_that(|_, point| inspection.visited[point]),
            covering_stops: instance.those_that(|_, point| is_covering[point]),
            spotlight: Spotlight { mentioned, ..Spotlight::default() },
            length: inspection.length,
            trails: PheromoneLayer::default(),
            backbone: Backbone::default(),
            unreachable: Vec::new(),
            inspection,
            caption,
            is_step,
            rings_faults: !is_step,
            best: Vec::new(),
            guide: [].into(),
            fractional: None,
            added: Vec::new(),
            removed: Vec::new(),
            marks: Marks::default(),
            comparison: None,
            reduced: Vec::new(),
        }
    }

    pub fn with_pheromone(self, pheromone: &Arc<Pheromone>) -> Self {
        Self { trails: PheromoneLayer::of(pheromone, self.inspection.visited.len()), ..self }
    }

    pub fn of_moment(instance: &Instance, moment: &Moment) -> Self {
        let (frame, step) = (&moment.frame, &moment.step);
        let mut figure = Self::new(instance, &frame.stops(), frame.inspect(instance), true)
            .with_pheromone(&frame.pheromone);
        figure.backbone = Backbone::of(frame.optima.visits());
        if !instance.has(Part::Columns) {
            (figure.tour, figure.is_open) = (frame.tour.clone(), frame.is_open);
        }
        (figure.guide, figure.fractional) = (frame.guide.clone(), frame.fractional.clone());
        figure.length = frame.fractional.as_ref().map_or(figure.length, |solution| solution.length);
        let Explanation { caption, marks } = moment.explain(instance, &figure.inspection);
        figure.rings_faults = step.line.is_some_and(|line| line.procedure.is_outside());
        let adds_check = figure.rings_faults && step.event.cut_short().is_none() && figure.has_stops();
        figure.caption = if adds_check { format!("{caption} {}", figure.caption) } else { caption };
        figure.marks = marks;
        // One ant's tour owes nothing to the last one's, so their differences would only hide the trails.
        let is_unrelated = !frame.pheromone.is_empty() && step.depth < Depth::Move
            || frame.is_open
            || frame.tour.len() < 2
            || instance.has(Part::Routes);
        let changes = |before, after| (tour::edges_not_in(after, before), tour::edges_not_in(before, after));
        (figure.added, figure.removed) = match &figure.marks {
            Marks { added: Some(added), .. } => (added.clone(), Vec::new()),
            Marks { trial: Some(trial), .. } => changes(&frame.tour, trial),
            _ if is_unrelated => Default::default(),
            _ => changes(&moment.before, &frame.tour),
        };
        if let Some((best, _)) =
            frame.best.as_ref().filter(|_| frame.pheromone.is_empty() && frame.guide.is_empty())
        {
            let drawn = if frame.is_open { &[] } else { &frame.tour[..] };
            figure.best = tour::edges_not_in(best, drawn);
        }
        figure.is_being_built = frame.is_open || step.phase() == Some(Phase::Build);
        figure.spotlight = Spotlight::of_step(instance, &figure);
        for &(point, rule) in frame.reduced.iter() {
            figure.reduced.resize(instance.size(), None);
            figure.reduced[point] = Some(rule);
        }
        figure
    }

    pub fn has_stops(&self) -> bool {
        self.inspection.faults.first() != Some(&Fault::NoStops)
    }

    /// Whether there is a tour, which only lacks something.
    pub fn is_partial(&self) -> bool {
        !self.tour.is_empty() && (self.is_open || is_partial(&self.inspection))
    }

    /// The edges of the tour, or of an ant's path.
    pub fn edges(&self) -> impl Iterator<Item = Edge> {
        tour::edges(&self.tour).take(self.tour.len() - usize::from(self.is_open))
    }
}

fn is_partial(inspection: &Inspection) -> bool {
    use Fault::{PeopleShort, PrizeShort, Skipped, Uncovered, UncoveredRow};
    let is_lack = |fault: &Fault| {
        matches!(fault, Skipped(_) | Uncovered(_) | UncoveredRow(..) | PrizeShort { .. } | PeopleShort { .. })
    };
    !inspection.faults.is_empty() && inspection.faults.iter().all(is_lack)
}
