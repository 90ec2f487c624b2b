//! Repairing and pruning any list of stops, for methods that are written outside this crate.

use super::{LinkedTour, insertion};
use crate::model::Point;
use crate::search::{Search, Stopped};

/// Inserts what T lacks. Then each uncovered point, in random order, gets the stop that costs least for each point
/// that it newly covers. A stop to `avoid` is taken only where no other will do.
pub(crate) fn repair(search: &mut Search, route: &mut LinkedTour, avoid: &[Point]) -> Result<(), Stopped> {
    let data = search.data;
    for &stop in search.random.sample(&mut data.required.clone(), usize::MAX).iter() {
        if !route.visits(stop) {
            route.insert(insertion::cheapest(search, route, stop)?);
        }
    }
    for &target in search.random.sample(&mut data.to_cover.clone(), usize::MAX).iter() {
        if route.constraints.covers(target) {
            continue;
        }
        let mut options = Vec::new();
        for &stop in data.coverage.coverers_of(target).iter() {
            let gain =
                data.coverage.covered_by(stop).iter().filter(|&&it| !route.constraints.covers(it)).count();
            let insertion = insertion::cheapest(search, route, stop)?;
            options.push((avoid.contains(&stop), insertion.cost / gain as f64, insertion));
        }
        let best = options.into_iter().min_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        best.into_iter().for_each(|(.., insertion)| route.insert(insertion));
    }
    if route.stop_count() == 0 {
        route.insert(insertion::cheapest(search, route, data.visitable[0])?);
    }
    Ok(())
}

/// Drops the needless stop that saves most, for as long as one saves anything or costs nothing.
pub(crate) fn prune(route: &mut LinkedTour) {
    let saving = |route: &LinkedTour, stop| {
        let (before, after) = (route.previous(stop), route.next(stop));
        route.distance(before, stop) + route.distance(stop, after) - route.distance(before, after)
    };
    loop {
        let spare =
            route.stops().filter(|&stop| route.can_spare(stop)).map(|stop| (saving(route, stop), stop));
        let Some((0.0.., stop)) = spare.max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
        route.remove(stop);
    }
}
