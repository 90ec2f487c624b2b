//! The student's turn: a tour made and improved by hand, and predicting a greedy choice.

use std::collections::HashSet;
use std::mem::discriminant;
use std::sync::Arc;

use super::document::Document;
use super::loaded::QUICK_TO_CHECK;
use super::request::Pending;
use crate::model::{Fault, Instance, Part, Point, is_shorter, tour};
use crate::scene::Figure;
use crate::search::Depth;
use crate::trace::Seek;
use crate::words::{count, list, short};

#[derive(Default)]
pub(crate) struct Practice {
    /// Earlier and undone tours, the nearest last.
    pub undo: Vec<Vec<Point>>,
    pub redo: Vec<Vec<Point>>,
    /// For the length that the student's own tour is compared with.
    pub solving: Pending,
    pub prediction: Option<Prediction>,
}

/// A change of the student's tour. An edge is named by the place of its first stop.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum HandMove {
    /// Adds a point as the last stop. Or drops a stop, whose gap then comes last, for the next point to fill.
    /// The depot begins a new route, or takes that back.
    Toggle(Point),
    /// A point that is already a stop leaves its old place.
    Insert { edge: usize, point: Point },
    /// The 2-opt move, which uncrosses two edges if they cross.
    Exchange([usize; 2]),
}

/// What a [`HandMove`] would do, to be shown before it is made.
pub(crate) struct Outcome {
    pub tour: Vec<Point>,
    /// Such as "Drop 21: saves 34.2".
    pub summary: String,
    pub is_shorter: bool,
    /// Those that the tour does not have yet.
    pub new_faults: Vec<Fault>,
    pub newly_covered: usize,
}

impl HandMove {
    /// Nothing, if the move is not allowed or would change nothing.
    pub fn applied(self, instance: &Instance, stops: &[Point]) -> Option<Vec<Point>> {
        let mut new = stops.to_vec();
        let is_depot = |point: Point| instance.round().depot == Some(point);
        match self {
            Self::Toggle(point) if is_depot(point) && instance.has(Part::Routes) => {
                new.pop_if(|last| *last == point).is_none().then(|| new.push(point));
            }
            Self::Toggle(point) if let Some(place) = stops.iter().position(|&stop| stop == point) => {
                new.rotate_left(place + 1);
                new.pop();
            }
            Self::Toggle(point) | Self::Insert { point, .. } if !instance.may_visit(point) => return None,
            Self::Toggle(point) => new.push(point),
            Self::Insert { edge, point } => {
                tour::edges(stops).nth(edge).filter(|ends| !ends.contains(&point))?;
                let stays = |&stop: &Point| stop != point || is_depot(point) && instance.has(Part::Routes);
                let (before, after) = stops.split_at(edge + 1);
                new = before
                    .iter()
                    .copied()
                    .filter(stays)
                    .chain([point])
                    .chain(after.iter().copied().filter(stays))
                    .collect();
            }
            Self::Exchange([a, b]) => {
                let (first, second) = (a.min(b), a.max(b));
                let are_apart = (2..stops.len().saturating_sub(1)).contains(&(second - first));
                new.get_mut(first + 1..=second).filter(|_| are_apart)?.reverse();
            }
        }
        Some(new)
    }

    pub fn outcome(self, instance: &Instance, now: &Figure) -> Option<Outcome> {
        let tour = self.applied(instance, &now.tour)?;
        let name = match self {
            _ if tour.len() > now.tour.len()
                && instance.stop_count(&tour) == instance.stop_count(&now.tour) =>
            {
                "Return to the depot".to_owned()
            }
            Self::Toggle(point) if now.tour.contains(&point) => format!("Drop {point}"),
            Self::Toggle(point) => format!("Add {point}"),
            Self::Insert { point, .. } if now.tour.contains(&point) => format!("Move {point} here"),
            Self::Insert { point, .. } => format!("Insert {point}"),
            Self::Exchange(_) => "2-opt".to_owned(),
        };
        let (length, before) = (instance.length(&tour), &now.inspection);
        let change = match (is_shorter(length, now.length), is_shorter(now.length, length)) {
            (true, _) => format!("saves {}", short(now.length - length)),
            (_, true) => format!("costs {}", short(length - now.length)),
            _ => "costs nothing".to_owned(),
        };
        let (mut new_faults, mut newly_covered) = (Vec::new(), 0);
        if instance.size() <= QUICK_TO_CHECK {
            let after = instance.inspect(&tour);
            newly_covered = before.uncovered().count().saturating_sub(after.uncovered().count());
            let kind = |fault: &Fault| (discriminant(fault), fault.point());
            let known = before.faults.iter().map(kind).collect::<HashSet<_>>();
            new_faults = after.faults;
            new_faults.retain(|fault| now.has_stops() && !known.contains(&kind(fault)));
        }
        let (summary, is_shorter) = (format!("{name}: {change}"), is_shorter(length, now.length));
        Some(Outcome { tour, summary, is_shorter, new_faults, newly_covered })
    }
}

impl Outcome {
    /// What the move would break, if anything.
    pub fn warning(&self) -> Option<String> {
        let is_uncovered = |fault: &&Fault| matches!(fault, Fault::Uncovered(_));
        let (uncovered, others): (Vec<&Fault>, Vec<_>) = self.new_faults.iter().partition(is_uncovered);
        match (others.as_slice(), uncovered.as_slice()) {
            ([], []) => None,
            ([], lost) => {
                Some(format!("but uncovers {}", list(lost.iter().filter_map(|fault| fault.point()))))
            }
            ([only], _) => Some(format!("but {only}")),
            ([first, rest @ ..], _) => Some(format!("but {first}, and {}", count(rest.len(), "more fault"))),
        }
    }
}

/// It steps the selected run, in which a list of candidates and an insertion take turns.
#[derive(Default)]
pub(crate) struct Prediction {
    pub right: usize,
    pub asked: usize,
    pub remark: String,
    pub stage: Stage,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Stage {
    #[default]
    Asking,
    /// The candidates are on their way.
    Guessed(Point),
    Inserting,
    Over,
}

pub(super) fn show_own_tour(document: &mut Document) {
    let mut figure = Figure::of_tour(document.instance(), &document.own_tour);
    figure.caption = if figure.tour.is_empty() {
        "Click the stops in the order of your tour. It closes by itself.".to_owned()
    } else {
        figure.caption.replace("A broken", "A partial")
    };
    // The next stop will join the tour here.
    figure.marks.entering.extend(figure.tour.last().filter(|_| !document.loaded.is_set_covering()));
    document.show(Arc::new(figure));
}

impl Prediction {
    pub(super) fn guess(&mut self, point: Point, document: &mut Document) {
        if let Some(run) = document.run_mut().filter(|run| self.stage == Stage::Asking && !run.is_seeking()) {
            self.stage = Stage::Guessed(point);
            run.seek(Seek::Forward(1), Depth::Candidate);
        }
    }

    /// Goes on as far as the run's steps have arrived.
    pub(super) fn update(&mut self, document: &mut Document) {
        let instance = document.instance().clone();
        let Some(run) = document.run_mut() else { return };
        while let Some(moment) = run.moment().filter(|_| !run.is_seeking() && self.stage != Stage::Asking) {
            let candidates = Figure::of_moment(&instance, moment).marks.candidates;
            match (self.stage, candidates.first().cloned()) {
                (Stage::Guessed(guess), Some((leader, gain))) => {
                    let is_right = candidates.contains(&(guess, gain.clone()));
                    (self.asked, self.right) = (self.asked + 1, self.right + usize::from(is_right));
                    self.remark = match (is_right, guess == leader) {
                        (true, true) => format!("Right: {guess} gains {gain}, the most."),
                        (true, false) => {
                            format!("Right: {guess} ties with {leader} at {gain}; the lower number is taken.")
                        }
                        (false, _) => format!("Not {guess}: {leader} gains the most, {gain}."),
                    };
                    self.stage = Stage::Inserting;
                    run.seek(Seek::Forward(1), Depth::Candidate);
                }
                (Stage::Guessed(_), _) => {
                    (self.stage, self.remark) = (Stage::Over, "The tour is already feasible.".to_owned())
                }
                (Stage::Inserting, _) if instance.inspect(&moment.frame.tour).faults.is_empty() => {
                    self.stage = Stage::Over
                }
                (Stage::Inserting, _) => self.stage = Stage::Asking,
                (Stage::Asking | Stage::Over, _) => break,
            }
        }
    }
}
