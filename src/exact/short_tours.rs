//! Tours of one stop or two. The relaxations hold only longer ones, in which no edge is used twice.

use crate::moves::constraints::ConstraintState;
use crate::search::{Search, Stopped};

/// Offers the best of them.
pub(crate) fn try_short_tours(search: &mut Search) -> Result<(), Stopped> {
    let data = search.data;
    let firsts = if data.required.is_empty() { &data.visitable[..] } else { &data.required[..1] };
    for &first in firsts.iter().filter(|_| data.required.len() <= 2) {
        let mut constraints = ConstraintState::of(data, &[first]);
        if constraints.are_met() {
            search.offer(0.0, || vec![first]);
        }
        for &second in data.visitable.iter().filter(|&&second| second != first) {
            let length = 2.0 * data.distances().between(first, second);
            if length < search.best_length() {
                constraints.add(second);
                if constraints.are_met() {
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
