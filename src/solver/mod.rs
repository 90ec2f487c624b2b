//! The one way to run any method: reduce, search, check.

mod blame;
mod job;
mod methods;
mod outcome;
mod steps;

#[cfg(test)]
mod round_tests;
#[cfg(test)]
mod tests;

pub(crate) use blame::{Blame, Reason};
pub(crate) use job::{Job, all_cores};
#[cfg(feature = "gui")]
pub(crate) use methods::prover_for;
pub(crate) use methods::{all, default_for, default_method, find, fitting};
pub(crate) use outcome::{Answer, Outcome};
#[cfg(feature = "gui")]
pub(crate) use steps::none_found;

use crate::algorithms::{Algorithm, Family};
use crate::error::{Result, fail};
use crate::model::{Instance, Obstacle, ProblemData};
use crate::moves::quick_tour;
use crate::reductions::reduce;
use crate::search::{Best, Depth, Observer, Search, Stamp};

pub(crate) fn solve(instance: &Instance, job: &Job, observer: &mut dyn Observer) -> Result<Outcome> {
    let started = observer.started();
    if let Some(obstacle) = instance.obstacle() {
        job.check_method(instance)?;
        let ended = Stamp { seconds: started.elapsed().as_secs_f64(), ..Stamp::default() };
        return Ok(Outcome {
            answer: Answer::Infeasible(obstacle),
            bound: None,
            covered_bound: None,
            ended,
            notes: Vec::new(),
        });
    }
    job.check(instance)?;

    let reduction = job.reduce.then(|| reduce(instance, job.start.as_deref().unwrap_or_default()));
    let data = match &reduction {
        Some(reduction) => &reduction.data,
        None => &ProblemData::whole(instance),
    };
    let mut search = Search::new(data, &job.settings, job.seed, job.limits, observer, started);
    (search.threads, search.is_reduced, search.pace) = (job.threads, job.reduce, job.pace);
    if let Some(reduction) = &reduction {
        reduction.report(&mut search);
    }
    let code = job.algorithm.pseudo_code;
    if let Some(start) = job.start.as_deref() {
        search.start = Some(start);
        search.offer(instance.length(start), || start.to_vec());
        search.emit(Depth::Phase, code.first_line(), || steps::began_with(start));
    }

    let cut_short = (job.algorithm.run)(&mut search).is_err();
    conclude(&mut search, &job.algorithm);
    let notes = std::mem::take(&mut search.notes);
    search.emit(Depth::Iteration, code.last_line(), || steps::finished(cut_short, notes.clone()));
    let (is_proven, ended) = (search.is_proven(), search.stamp());
    let Search { best, bound, covered_bound, .. } = search;
    let Some(best) = best else {
        let (answer, bound) =
            if is_proven { (Answer::Infeasible(Obstacle::Refuted), None) } else { (Answer::Unknown, bound) };
        return Ok(Outcome {
            answer,
            bound,
            covered_bound: covered_bound.filter(|_| !is_proven),
            ended,
            notes,
        });
    };

    let tour = instance.canonical(best.tour);
    let inspection = instance.inspect(&tour);
    if let Some(fault) = inspection.faults.first() {
        fail!("{} returned a broken tour, which is a bug in covertour: {fault}", job.algorithm.name);
    }
    Ok(Outcome {
        answer: Answer::Feasible(Best { tour, length: inspection.length, ..best }),
        bound: if is_proven { Some(inspection.length) } else { bound },
        covered_bound,
        ended,
        notes,
    })
}

/// Gives a tour to a run that has none, and says why an exact method has no proof. It counts no work.
fn conclude(search: &mut Search, algorithm: &Algorithm) {
    let has_explained = !search.notes.is_empty();
    if search.best.is_none()
        && algorithm.family != Family::Outside
        && let Some(tour) = quick_tour(search.data)
    {
        search.offer(search.data.instance.length(&tour), || tour);
        search.note(&format!(
            "The run ended before {} had a solution, so this one was completed by the quickest feasible means.",
            algorithm.name
        ));
    }
    if algorithm.family == Family::Exact {
        search.raise_bound(0.0);
        if !search.is_proven() && !has_explained {
            search.note("There is no proof, because the run was stopped or reached its limit first.");
        }
    }
}
