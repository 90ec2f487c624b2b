//! A proof under a budget, from a method that proves a share: ask for more people than the best plan covers, until
//! that takes more than the budget. Then find the shortest plan for as many as the best covers.

use crate::model::{Instance, Limit, ProblemData, SLACK};
use crate::search::{Limits, Search, Stopped};

type Method = fn(&mut Search) -> Result<(), Stopped>;

pub(crate) fn prove_within_budget(search: &mut Search, method: Method) -> Result<(), Stopped> {
    let instance = search.data.instance;
    let (budget, step) = (instance.round().people.budget.unwrap_or(0.0), population_step(instance));
    let in_reach = instance.covered_population(&search.data.visitable);
    let needed = instance.round().people.min_share.unwrap_or(0.0) * instance.population();
    search.lower_covered_bound(in_reach);
    // Any plan within the budget will do, and so will any bound above it.
    let enough = Limits { target: Some(budget), enough_bound: Some(budget * SLACK), ..Limits::default() };
    loop {
        let covered = search.best.as_ref().map(|best| best.covered);
        let wanted = covered.map_or(needed, |covered| (covered + step).max(covered * SLACK.powi(3)));
        if wanted > in_reach * SLACK {
            break;
        } else if !search.next_iteration(u64::MAX)? {
            return Ok(());
        }
        match shortest_for(search, wanted, enough, method)? {
            Some(bound) if bound > budget * SLACK => break,
            _ if search.best.as_ref().map(|best| best.covered) > covered => {}
            _ => return Ok(()),
        }
    }
    let Some(covered) = search.best.as_ref().map(|best| best.covered) else {
        search.prove_best();
        return Ok(());
    };
    search.lower_covered_bound(covered);
    if let Some(bound) = shortest_for(search, covered, Limits::default(), method)? {
        search.raise_bound(bound * (1.0 + 1e-12));
    }
    Ok(())
}

/// Offers the shortest plan that is found for so many people, and returns a bound on its length.
fn shortest_for(
    search: &mut Search,
    people: f64,
    limits: Limits,
    method: Method,
) -> Result<Option<f64>, Stopped> {
    let instance = search.data.instance;
    let share = if people > 0.0 { (people / instance.population()).min(1.0) } else { 0.0 };
    let with_share = Limit::MinCoveredShare.set(instance, Some(share));
    let with_share =
        with_share.and_then(|it| Limit::MaxTotalLength.set(&it, None)).expect("the share is sound");
    if with_share.obstacle().is_some() {
        return Ok(Some(f64::INFINITY));
    }
    let start = search.best.as_ref().map(|best| best.tour.clone());
    let start = start.filter(|tour| with_share.inspect(tour).faults.is_empty());
    let limits = Limits { iterations: search.iterations_left(), ..limits };
    let ended = search.run_nested(&ProblemData::whole(&with_share), limits, |inner| {
        start.into_iter().for_each(|tour| _ = inner.offer(with_share.length(&tour), || tour));
        // Its own limits end it with all that it has found.
        _ = method(inner);
        Ok((inner.best.take(), inner.bound, std::mem::take(&mut inner.notes)))
    })?;
    let (best, bound, notes) = ended.unwrap_or_default();
    search.notes.extend(notes);
    if let Some(best) = best.filter(|best| instance.inspect(&best.tour).faults.is_empty()) {
        search.offer(best.length, || best.tour);
    }
    Ok(bound)
}

/// No two plans differ by fewer people: the last decimal that any population has.
pub(super) fn population_step(instance: &Instance) -> f64 {
    let populations = &instance.round().people.populations;
    let divides =
        |step: &f64| populations.iter().all(|people| (people / step - (people / step).round()).abs() < 1e-9);
    let least = 1e-9 * populations.iter().copied().filter(|&people| people > 0.0).fold(1.0, f64::min);
    [1.0, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6].into_iter().find(divides).unwrap_or(least)
}
