//! One sentence for each step, with its real numbers.

mod ants;
mod family;
mod proof;

pub(crate) use proof::{against_bound, gap, gap_in_words};

use super::Moment;
use crate::model::{Inspection, Instance, Point, is_shorter};
use crate::search::{Activity, Event, Insertion, Purpose, Reason, Removal, Rule, Score, Verdict};
use crate::words::{count, level, list, per_cent, short};

/// What a problem calls its parts.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub stop: &'static str,
    pub target: &'static str,
    pub tour: &'static str,
    pub length: &'static str,
}

impl Terms {
    pub fn of(instance: &Instance) -> Self {
        match instance.set_covering() {
            Some(_) => Self { stop: "column", target: "row", tour: "cover", length: "cost" },
            None => Self { stop: "stop", target: "point", tour: "tour", length: "length" },
        }
    }
}

/// `inspection` is that of the moment's tour.
pub(crate) fn caption(instance: &Instance, moment: &Moment, inspection: &Inspection) -> String {
    let terms = Terms::of(instance);
    let iteration = moment.step.stamp.iteration;
    let best = moment.frame.best.as_ref().map(|&(_, length)| short(length));
    match moment.step.event {
        Event::NewBest { length, .. } => format!("The best tour is now {} long.", short(length)),
        Event::Removed(removal) => removed(instance, removal),
        Event::Reduced { before, after } => format!(
            "The reductions took T from {} to {} points, V\\T from {} to {}, and W from {} to {}.",
            before[0], after[0], before[1], after[1], before[2], after[2]
        ),
        Event::Began { ref tour, reason: Reason::Given } => {
            format!(
                "Began with the given tour of {} and length {}.",
                count(tour.len(), "stop"),
                short(inspection.length)
            )
        }
        Event::Began { reason: Reason::Shortest, .. } => {
            format!("Went back to the shortest tour seen, of length {}.", short(inspection.length))
        }
        Event::Began { ref tour, reason: Reason::Walk } => {
            format!("The walk round the whites sets out from the black {} towards {}.", tour[0], tour[1])
        }
        Event::Began { reason: Reason::ToBeat, .. } => {
            format!("The tour to beat has length {}; the optimum is no longer.", short(inspection.length))
        }
        Event::Began { reason: Reason::OneOfTwo(number), .. } => {
            format!("Took up tour {number} of the two directions, of length {}.", short(inspection.length))
        }
        Event::Began { reason: Reason::Shaken, .. } => {
            format!("Went back to the shaken tour, of length {}.", short(inspection.length))
        }
        Event::Began { reason: Reason::Joined, .. } => {
            format!(
                "GENIUS joined the chains through the blacks, in a tour of length {}.",
                short(inspection.length)
            )
        }
        Event::Began { ref tour, reason } => {
            format!("Began a new tour at {}{}.", list(tour.iter()), why(reason))
        }
        Event::Shortlisted { score, ref candidates, out_of } => shortlisted(score, candidates, out_of),
        Event::Inserted { insertion, reason } => inserted(insertion, reason),
        Event::Pruned { stop, saving } => {
            format!("Pruned {stop}, since other stops cover all that it does, which saves {}.", short(saving))
        }
        Event::Constructed { stops, length } => {
            format!(
                "The tour is built and feasible, with {} and length {}.",
                count(stops, "stop"),
                short(length)
            )
        }
        Event::Dropped { ref stops, purpose } => {
            dropped(stops, purpose, &inspection.uncovered().collect::<Vec<_>>())
        }
        Event::Refused { ref dropped, ref inserted, change } => {
            let added = list(inserted.iter().map(|insertion| insertion.point));
            let effect = if change > 1e-9 * inspection.length {
                format!("add {}", short(change))
            } else {
                "gain nothing".to_owned()
            };
            format!("Dropping {} and inserting {added} would {effect}, so it is undone.", list(dropped))
        }
        Event::Improved { k, from, to } => {
            format!("DropAdd of {} {}, so it is kept.", count(k, "stop"), changed(from, to))
        }
        Event::Exhausted { k, tries } => {
            format!(
                "No DropAdd of {} helped in {}, so k grows to {}.",
                count(k, "stop"),
                count(tries, "trial"),
                k + 1
            )
        }
        Event::Rewired { ref removed, ref added, purpose, from, to } => {
            let [removed, added] =
                [removed, added].map(|edges| list(edges.iter().map(|[a, b]| format!("{a}–{b}"))));
            let who = if purpose == Purpose::Improve { "2-opt" } else { "The perturbation" };
            format!("{who} replaced {removed} by {added}, which {}.", changed(from, to))
        }
        Event::Descended { moves: 0, to, .. } => {
            format!("The local search found nothing shorter than {}.", short(to))
        }
        Event::Descended { moves, from, to } => {
            format!(
                "The local search made {} and {}, a local optimum.",
                count(moves, "improving move"),
                changed(from, to)
            )
        }
        Event::Disturbed { purpose, from, to } => {
            let who = if purpose == Purpose::Shake { "shake" } else { "perturbation" };
            format!("The {who} {}; a descent follows.", changed(from, to))
        }
        Event::Judged { candidate, rival, verdict, ref back_to } => {
            judged(candidate, rival, verdict, back_to.is_some())
        }
        Event::DrewAlpha { alpha, probability } => {
            format!(
                "Iteration {iteration} drew α = {alpha:.2}, which had a chance of {}.",
                per_cent(probability)
            )
        }
        Event::Weighed { ref alphas } => weighed(alphas, iteration),
        Event::Reconnected(ref reconnection) => ants::reconnected(reconnection),
        Event::Restrung { length, .. } => {
            format!("That gave the shortest tour yet, {}, so every stop gets another turn.", short(length))
        }
        Event::Ordered { stops, length, .. } => {
            format!("The tour through {} has length {}.", count(stops, "stop"), short(length))
        }
        Event::StopsFixed { ref stops, is_greedy } => format!(
            "This method only orders stops, so {} came first from {}.",
            count(stops.len(), "stop"),
            if is_greedy { "T and a greedy cover of W" } else { "the given tour" }
        ),
        Event::Priced { stops, dearest } => format!(
            "Each of {} now costs its detour from this tour, at most {}.",
            count(stops, "optional stop"),
            short(dearest)
        ),
        Event::ChoiceBegan { ref columns, ant } => format!(
            "{} sets out with {}.",
            ant.map_or("A new choice".to_owned(), |ant| format!("Ant {ant}")),
            count(columns.len(), &format!("required {}", terms.stop))
        ),
        Event::Chosen { column, cost, new_rows, motive } => {
            ants::chosen(terms, column, cost, new_rows, motive)
        }
        Event::Unchosen { ref columns, are_redundant } => ants::unchosen(terms, columns, are_redundant),
        Event::Covered { columns, cost } => {
            format!("Every row is covered, by {} at a cost of {}.", count(columns, "column"), short(cost))
        }
        Event::TrailsLaid(ref trails) => format!(
            "Every {} begins with a trail of {}.",
            if trails.network.is_some() { "edge" } else { terms.stop },
            level(trails.elsewhere)
        ),
        Event::TrailsChanged { ground, cause, ref change } => {
            ants::trails_changed(terms, moment.frame.pheromone.on(ground), cause, change)
        }
        Event::AntSetOut { ant, from } => format!("Ant {ant} sets out from {from}, drawn at random."),
        Event::Options { from, ref likeliest, out_of } => ants::options(terms, from, likeliest, out_of),
        Event::Ranked { point, ref options } => ants::ranked(point, options),
        Event::AntWalked { from, to, choice, chance } => ants::walked(from, to, choice, chance),
        Event::AntReturned { from, to } => {
            format!("With no stop left, the ant goes home from {from} to {to}.")
        }
        Event::AntFinished { ant, length, is_feasible: true } => {
            format!("Ant {ant} has a {} of {} {}.", terms.tour, terms.length, short(length))
        }
        Event::AntFinished { ant, length, .. } => {
            format!("Ant {ant} has covered W with stops whose detours cost {}.", short(length))
        }
        Event::RoundEnded { round, ref columns, cost, mean } => format!(
            "In round {round} of level 1 the mean ant paid {}; the best choice so far is {} at {}.",
            short(mean),
            count(columns.len(), "stop"),
            short(cost)
        ),
        Event::ColonyEnded(ref report) => ants::colony_ended(iteration, report, &best.unwrap_or_default()),
        Event::Changed(ref change) => family::made(change, inspection),
        Event::Declined { by, change, breaks_a_limit, .. } => {
            family::declined(by, change, breaks_a_limit, inspection.length)
        }
        Event::Sampled { moves, from, to } => {
            format!("The random descent made {} and {}.", count(moves, "improving move"), changed(from, to))
        }
        Event::Population(ref members) => family::population(members),
        Event::RelinkingBegan { difference, .. } => format!(
            "A member of length {} sets out for the elite least like it, which differs in {} of their stops and edges.",
            short(inspection.length),
            per_cent(difference)
        ),
        Event::RelinkingEnded { steps, length, .. } => {
            format!(
                "The walk took {}; the best tour found near it has length {}.",
                count(steps, "step"),
                short(length)
            )
        }
        Event::Cut { runs, blacks } => family::cut(runs, blacks),
        Event::Repaired { moves, .. } => family::repaired(moves, inspection),
        Event::EdgesRemoved(Some([removed, all])) => {
            format!(
                "The edge rules delete {removed} of {}, which no feasible tour can use.",
                count(all, "edge")
            )
        }
        Event::EdgesRemoved(None) => {
            "The 4 edge rules delete edges that no feasible tour can use.".to_owned()
        }
        Event::Bounded { bound } => format!("No tour is shorter than {}.", short(bound)),
        Event::Relaxed(ref solution) => proof::relaxed(solution),
        Event::Separated(ref cut) => proof::separated(cut),
        Event::EdgesAdded { added, now } => format!(
            "Of the edges left out, {added} might lower that length, so the program takes them and has {now}."
        ),
        Event::EdgesKept { kept, of, is_all } => proof::edges_kept(kept, of, is_all),
        Event::BranchOpened { number, bound } => proof::opened(number, bound),
        Event::Branched(ref decision) => proof::branched(decision),
        Event::BranchClosed { number, bound, closure } => proof::closed(number, bound, closure),
        Event::Modelled { variables, constraints } => format!(
            "The model has {} and {}.",
            count(variables, "variable"),
            count(constraints, "constraint")
        ),
        Event::NodesSolved { nodes } => format!(
            "After {} of its tree, the solver's bound is {}.",
            count(nodes as usize, "node"),
            short(moment.frame.bound.unwrap_or(0.0))
        ),
        Event::IterationFailed => format!("Iteration {iteration} ended without a feasible tour."),
        Event::Searched { activity, .. } => searched(activity, inspection.length),
        Event::IterationEnded { length } if iteration == 0 => {
            format!("The iterations start from a tour of length {}.", short(length))
        }
        Event::IterationEnded { length } => {
            format!(
                "Iteration {iteration} reached {}; the best so far is {}.",
                short(length),
                best.unwrap_or_default()
            )
        }
        Event::Noted(ref sentence) => sentence.clone(),
        Event::Finished { .. } => {
            [&[finished(instance, moment, inspection.length)], &moment.frame.notes[..]].concat().join(" ")
        }
    }
}

fn finished(instance: &Instance, moment: &Moment, length: f64) -> String {
    let (terms, iteration) = (Terms::of(instance), moment.step.stamp.iteration);
    let iterations = count(iteration as usize, "iteration");
    match (&moment.frame.best, moment.frame.bound) {
        (Some((_, best)), bound) => format!(
            "Finished after {iterations}: the best {} has {} {}{}.",
            terms.tour,
            terms.length,
            short(*best),
            bound.map_or(String::new(), |bound| format!(", {}", against_bound(length, bound)))
        ),
        (None, Some(f64::INFINITY)) => format!("After {iterations}, it is proven that no tour exists."),
        (None, _) => none_found(iteration),
    }
}

/// For a run that ends without a tour where there may be none.
pub(crate) fn none_found(iterations: u64) -> String {
    format!(
        "No tour was found in {}, which does not prove that none exists.",
        count(iterations as usize, "iteration")
    )
}

fn changed(from: f64, to: f64) -> String {
    match (is_shorter(to, from), is_shorter(from, to)) {
        (true, _) => format!("shortened the tour from {} to {}", short(from), short(to)),
        (_, true) => format!("lengthened the tour from {} to {}", short(from), short(to)),
        _ => format!("left the length at {}", short(to)),
    }
}

fn why(reason: Reason) -> String {
    match reason {
        Reason::Random => ", drawn at random".to_owned(),
        Reason::Required => ", which is required".to_owned(),
        Reason::Covers(0)
        | Reason::Given
        | Reason::Shortest
        | Reason::Walk
        | Reason::Joined
        | Reason::OneOfTwo(_)
        | Reason::Shaken
        | Reason::ToBeat => String::new(),
        Reason::Shortlisted | Reason::Next => ", drawn from the candidate list".to_owned(),
        Reason::Nearest => ", the black nearest to a random white".to_owned(),
        Reason::EndsChain { whites } => format!(", a black that ends a chain of {}", count(whites, "white")),
        Reason::Covers(points) => format!(", which covers {}", count(points, "more point")),
        Reason::Repairs(target) => format!(", drawn to cover {target}"),
        Reason::SoleCoverer(target) => format!(" again, as nothing else covers {target}"),
    }
}

fn inserted(Insertion { point, between: [a, b], cost }: Insertion, reason: Reason) -> String {
    let place = match a == b {
        true if a == point => return format!("Began again at {point}{}.", why(reason)),
        true => format!("next to {a}"),
        false => format!("between {a} and {b}"),
    };
    let is_free = !matches!(reason, Reason::Next | Reason::EndsChain { .. });
    format!(
        "Inserted {point}{}: it {} {place}, adding {}.",
        why(reason),
        if is_free { "fits best" } else { "goes" },
        short(cost)
    )
}

fn dropped(stops: &[Point], purpose: Purpose, uncovered: &[Point]) -> String {
    let who = match purpose {
        Purpose::Improve => "DropAdd",
        Purpose::Shake => "The shake",
        _ => "The perturbation",
    };
    match uncovered {
        [] => format!("{who} removed {}, and every point is still covered.", list(stops)),
        [only] => format!("{who} removed {}, so point {only} lost its cover.", list(stops)),
        _ => format!("{who} removed {}, so {} points lost their cover.", list(stops), uncovered.len()),
    }
}

fn shortlisted(score: Score, candidates: &[(Point, f64)], out_of: usize) -> String {
    match score {
        Score::Farthest { limit } => format!(
            "The candidate list holds {} of {}: those at most {} from their farthest stop.",
            candidates.len(),
            count(out_of, "point"),
            short(limit)
        ),
        Score::Benefit { least } => format!(
            "The candidate list holds {} of {}: those with a benefit of {} or more.",
            candidates.len(),
            count(out_of, "point"),
            short(least)
        ),
        Score::Least { measure, limit } => format!(
            "The candidate list holds {} of {}: those with a {measure} of at most {}.",
            candidates.len(),
            count(out_of, "point"),
            short(limit)
        ),
        Score::Gain => format!(
            "Of {}, {} leads with a gain of {}: one for each point newly covered, and one if required.",
            count(out_of, "candidate"),
            candidates[0].0,
            candidates[0].1
        ),
    }
}

fn judged(candidate: f64, rival: f64, verdict: Verdict, goes_back: bool) -> String {
    let (candidate, is_first, rival) = (short(candidate), rival.is_infinite(), short(rival));
    match verdict {
        Verdict::NewBest if is_first => format!("At {candidate}, this first tour is the best so far."),
        Verdict::NewBest => format!("Accepted: {candidate} beats {rival}, and is the best so far."),
        Verdict::Better => format!("Accepted: {candidate} beats {rival}."),
        Verdict::Tolerated => format!("Accepted although {candidate} does not beat {rival}."),
        Verdict::Broken => format!(
            "Rejected: the tour of length {candidate} is not feasible, so the earlier one comes back."
        ),
        Verdict::Rejected if goes_back => {
            format!("Rejected: {candidate} does not beat {rival}, so the earlier tour comes back.")
        }
        Verdict::Rejected => format!("Discarded: {candidate} does not beat the best, {rival}."),
    }
}

fn weighed(alphas: &[(f64, f64)], iteration: u64) -> String {
    let (alpha, probability) =
        alphas.iter().copied().rev().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
    let chance = 100.0 * probability;
    match iteration {
        0 => {
            format!("With {} of α, each begins with a chance of {chance:.1}%.", count(alphas.len(), "value"))
        }
        _ => format!(
            "Each α was reweighed by its mean length: α = {alpha:.2} now leads, with a chance of {chance:.1}%."
        ),
    }
}

fn removed(instance: &Instance, Removal { rule, point, because }: Removal) -> String {
    let (point, other) = (instance.label(point), list(because.map(|other| instance.label(other))));
    match rule {
        Rule::Forced => format!("Rule i: {point} becomes required, since nothing else covers {other}."),
        Rule::Covered => {
            format!("Rule ii: {point} can be forgotten, since the required stop {other} covers it.")
        }
        Rule::Dominated => {
            format!("Rule iii: {point} can be forgotten, since whatever covers {other} covers it too.")
        }
        Rule::Useless => format!("Rule iv: {point} is deleted, since it covers nothing that is left."),
    }
}

fn searched(activity: Activity, length: f64) -> String {
    let length = short(length);
    match activity {
        Activity::Starting => format!("The search starts from a tour of length {length}."),
        Activity::Breeding { member, of } => {
            format!("Tour {member} of {of} in a new population has got down to {length}.")
        }
        Activity::Crossing { generation, members } => {
            format!("In generation {generation} of crossing {members} tours, this one has length {length}.")
        }
        Activity::Polishing => {
            format!("Kicking and repairing a good tour has led to this one, of length {length}.")
        }
        Activity::Balancing { heat } => format!(
            "At {} of its first temperature, annealing with penalties on the limits has a tour of length {length}.",
            per_cent(heat)
        ),
        Activity::Regions { round, done, of } => format!(
            "In round {round}, {done} of {of} pieces of the tour are annealed, and its length is {length}."
        ),
        Activity::Sampling { sample, missed } => format!(
            "A tour for a sample of {sample} points missed {missed} others, and covering those too made it {length}."
        ),
    }
}
