//! A method that ran elsewhere. Playing its steps makes it a run like any other.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Algorithm, EVERY_PART, Family};
use crate::formats::steps::{OutsideStep, Steps};
use crate::model::{Part, Point, ProblemData, is_shorter};
use crate::moves::constraints::ConstraintState;
use crate::search::{
    Depth, Edit, Effect, Event, Line, Marks, Origin, Procedure, Search, Series, Stopped, TourKey,
};
use crate::words::list;

pub(crate) const NAME: &str = "steps";

pub(crate) fn algorithm(steps: impl Into<Arc<Steps>>) -> Arc<Algorithm> {
    let steps: Arc<Steps> = steps.into();
    let code = Procedure::outside(&steps.code);
    Arc::new(Algorithm {
        title: steps.name.clone(),
        summary: "Your own method, from its file of steps. Each of its tours is checked.",
        reference: "A file of steps",
        family: Family::Outside,
        honours: EVERY_PART,
        steps: Some(steps.clone()),
        run: Arc::new(move |search| play(search, &steps, code)),
        ..Algorithm::new(NAME, code, |_| Ok(()))
    })
}

fn play(search: &mut Search, steps: &Steps, procedure: &'static Procedure) -> Result<(), Stopped> {
    let (instance, given) = (search.data.instance, steps.given);
    let (mut to_come, mut before, mut keys) = (steps.iter().peekable(), Vec::new(), Vec::new());
    let (mut iteration, mut seconds, mut descent_began) = (u64::from(!given.iterations), 0.0, None);
    for number in 1.. {
        let Some(step) = to_come.next() else { break };
        (iteration, seconds) = (step.iteration.unwrap_or(iteration), step.seconds.unwrap_or(seconds));
        search.follow(iteration, seconds)?;
        // Where iterations are not given, each local optimum ends one, or else each step.
        let ends_iteration = match to_come.peek() {
            Some(next) if given.iterations => next.iteration.is_some_and(|next| next > iteration),
            Some(_) => step.local_optimum || !given.optima,
            None => true,
        };
        let tour = step.tour();
        let length = is_feasible(search.data, &tour).then(|| instance.length(&tour));
        if length.is_some_and(|length| is_shorter(length, search.best_length()) || instance.has(Part::Budget))
        {
            search.offer_if_feasible(tour.clone());
        }
        let is_optimum = if given.optima { step.local_optimum } else { ends_iteration };
        let depth = match (ends_iteration, is_optimum) {
            (true, _) => Depth::Iteration,
            (_, true) => Depth::Phase,
            _ => Depth::Move,
        };
        search.emit(depth, Line { procedure, number: step.line.unwrap_or(0) }, || {
            let has_order = !instance.has(Part::Columns);
            let shown =
                if has_order { Effect::Tour } else { Effect::Chosen }(Edit::Set(tour.as_slice().into()));
            let reached = length.filter(|_| ends_iteration).map(|it| Effect::Sample(Series::Iteration, it));
            let event =
                explained(number, &step, &before, &tour).with([shown]).with_length(length).with(reached);
            let Some(length) = length.filter(|_| is_optimum && has_order) else { return event };
            let origin = step.from.map(|from| Effect::Origin(Origin::Tour(keys[from as usize - 1])));
            event.with([Effect::optimum(tour.as_slice(), descent_began, length)]).with(origin)
        });
        descent_began = descent_began.or(length).filter(|_| !is_optimum);
        keys.extend(given.origins.then(|| TourKey::of(&tour)));
        iteration += u64::from(ends_iteration && !given.iterations);
        before = tour;
    }
    if search.best.is_none() {
        search.note("None of these tours is feasible: step back to see what each one breaks.");
    }
    Ok(())
}

/// The full check would take most of the time of a long run. It still judges each best tour, and each on the map.
fn is_feasible(data: &ProblemData, tour: &[Point]) -> bool {
    let instance = data.instance;
    if instance.has_round_rules() || instance.round().depot.is_some() || instance.has(Part::Chains) {
        return instance.inspect(tour).faults.is_empty();
    }
    let mut is_visited = vec![false; data.size()];
    !tour.is_empty()
        && tour
            .iter()
            .all(|&stop| instance.may_visit(stop) && !std::mem::replace(&mut is_visited[stop], true))
        && ConstraintState::of(data, tour).are_met()
}

/// The figure adds what the check says.
fn explained(number: u64, step: &OutsideStep, before: &[Point], tour: &[Point]) -> Event {
    const MAX_MARKED: usize = 12;
    let only_in = |these: &[Point], others: &[Point]| {
        let others: HashSet<&Point> = others.iter().collect();
        Vec::from_iter(these.iter().copied().filter(|stop| !others.contains(stop)))
    };
    let (entering, leaving) = (only_in(tour, before), only_in(before, tour));
    let caption = match (&entering[..], &leaving[..]) {
        _ if step.note.ends_with(char::is_alphanumeric) => format!("{}.", step.note),
        _ if !step.note.is_empty() => step.note.clone(),
        ([], []) if tour == before => format!("Step {number} keeps the tour."),
        ([], []) => format!("Step {number} changes the order."),
        (_, []) => format!("Step {number} adds {}.", list(&entering)),
        ([], _) => format!("Step {number} drops {}.", list(&leaving)),
        _ => format!("Step {number} drops {}, and adds {}.", list(&leaving), list(&entering)),
    };
    let mut marks = Marks { candidates: Marks::plain(step.candidates()), ..Marks::default() };
    if entering.len() + leaving.len() <= MAX_MARKED {
        (marks.entering, marks.leaving) = (entering, leaving);
    }
    let held = caption.len() + size_of_val(&*marks.candidates) + MAX_MARKED * size_of::<Point>();
    Event::note(move |_| marks.clone().with(caption.clone())).holding(held)
}
