//! Serves the requests of a run, on whichever thread or worker calls it.

use super::request::{Client, Reply, Request, Wanted, WhileWanted};
use super::{explanations, full_speed, recorder};
use crate::error::Result;
use crate::solver;

/// Returns the last reply.
pub(crate) fn serve(Request { instance, job, wanted }: Request, client: &mut dyn Client) -> Result<Reply> {
    match wanted {
        Wanted::Steps(range) => recorder::record(&instance, &job, range, client),
        Wanted::Explanations { after, cursor, depth } => {
            explanations::serve(&instance, &job, (after, cursor, depth), client)
        }
        Wanted::Progress => full_speed::run(&instance, &job, client),
        Wanted::Outline => full_speed::outline(&instance, &job, client),
        Wanted::Verdict { length, end, was_cut_short } => {
            let outcome = solver::solve(&instance, &job, &mut WhileWanted(client))?;
            let lengths = outcome.best().map(|best| best.length).zip(length);
            Ok(Reply::Verdict(
                lengths.is_some_and(|(found, saved)| (found - saved).abs() <= 1e-9 * saved)
                    && outcome.ended.iteration == end.iteration
                    && (was_cut_short || outcome.ended == end),
            ))
        }
    }
}
