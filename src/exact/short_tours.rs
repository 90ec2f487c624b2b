//! Tours of one stop or two. The relaxations hold only longer ones, in which no edge is used twice.

use crate::model::{Point, SLACK};
use crate::moves::constraints::ConstraintState;
use crate::search::{Search, Stopped};

/// Offers the best of them.
pub(crate) fn try_short_tours(search: &mut Search) -> Result<(), Stopped> {
    let data = search.data;
    let is_feasible =
        |constraints: &ConstraintState, stops: &[Point]| match data.instance.allows_partial_cover() {
            true => {
                let (people, population) = (&data.instance.round().people, data.instance.population());
                let covered =
                    people.total(data.to_cover.iter().copied().filter(|&target| constraints.covers(target)));
                people.are_enough(covered * SLACK, population)
                    && data.instance.inspect(stops).faults.is_empty()
            }
            false => constraints.are_met(),
        };
    let firsts = if data.required.is_empty() { &data.visitable[..] } else { &data.required[..1] };
    for &first in firsts.iter().filter(|_| data.required.len() <= 2) {
        let mut constraints = ConstraintState::of(data, &[first]);
        if is_feasible(&constraints, &[first]) {
            search.offer(0.0, || vec![first]);
        }
        for &second in data.visitable.iter().filter(|&&second| second != first) {
            let length = 2.0 * data.distances().between(first, second);
            if length < search.best_length() {
                constraints.add(second);
                if is_feasible(&constraints, &[first, second]) {
                    search.offer(length, || vec![first, second]);
                }
                constraints.remove(second, |_| {});
                search.tick(data.coverage.covered_by(second).len())?;
            }
        }
        search.tick(data.visitable.len())?;
    }
    Ok(())
}
