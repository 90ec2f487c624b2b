//! The four reduction rules of Motta, Ochi and Nogueira, each in a form that never loses the optimum.

mod edges;
mod steps;

pub(crate) use edges::EdgeRules;
use steps::Removal;

use crate::error::{Result, fail};
use crate::model::{Coverage, Instance, Part, Point, Problem, ProblemData, Reach, Role, Space};
use crate::search::{Rule, Search};

/// Rule iii is quadratic at worst. It stops after comparing this many entries for each point of W.
const COMPARISONS_PER_POINT: usize = 20_000;

pub(crate) struct Reduction<'a> {
    pub data: ProblemData<'a>,
    /// The sizes of T, V\T and W in the instance.
    pub before: [usize; 3],
    pub removals: Vec<Removal>,
}

/// Applies the rules. The points in `keep` stay visitable, so that a tour to start from remains one.
pub(crate) fn reduce<'a>(instance: &'a Instance, keep: &[Point]) -> Reduction<'a> {
    let mut required = instance.those_that(Instance::must_visit);
    let mut visitable = instance.those_that(Instance::may_visit);
    let mut to_cover = instance.those_that(Instance::must_cover);
    let before = [required.len(), visitable.len() - required.len(), to_cover.len()];
    let mut removals = Vec::new();

    // Rule i can force nothing for a point that T covers, so those points are never listed at all.
    // Where some may be left out, every point counts for its own people, and only rule iv is safe.
    let must_cover_all = !instance.allows_partial_cover();
    if must_cover_all {
        forget_covered(instance, &required, &mut to_cover, &mut removals);
    }
    let coverage = Coverage::new(instance, &visitable, &to_cover);
    // Where each stop covers a vast share of the points, the other rules cost much and remove nothing.
    if let Coverage::Listed { .. } = coverage {
        if must_cover_all {
            let forced = force_sole_coverers(&coverage, &to_cover, &mut removals);
            forget_covered(instance, &forced, &mut to_cover, &mut removals);
            required.extend(forced);
            required.sort_unstable();
            forget_dominated(&coverage, instance.size(), &mut to_cover, &mut removals);
        }
        // Without the triangle inequality a detour may be a shortcut; with prizes it may be needed.
        if instance.distances().is_some_and(Space::is_metric) && instance.min_prize() == 0.0 {
            let mut is_useful = vec![false; instance.size()];
            let mut spare = |points: &[Point]| points.iter().for_each(|&point| is_useful[point] = true);
            to_cover.iter().for_each(|&target| spare(&coverage.coverers_of(target)));
            spare(&required);
            spare(keep);
            if required.is_empty() && (to_cover.is_empty() || !must_cover_all) {
                spare(&visitable[..1]);
            }
            let useless = visitable.extract_if(.., |&mut point| !is_useful[point]);
            removals.extend(useless.map(|point| Removal { rule: Rule::Useless, point, because: None }));
        }
    }
    removals.sort_by_key(|removal| removal.rule);
    Reduction { data: ProblemData::new(instance, required, visitable, to_cover), before, removals }
}

impl Reduction<'_> {
    /// What is left, as an instance of its own with the same optimum. Its points are numbered anew.
    pub fn instance(&self) -> Result<Instance> {
        let ProblemData { instance: whole, visitable, to_cover, .. } = &self.data;
        let mut kept = [visitable.as_slice(), to_cover].concat();
        kept.sort_unstable();
        kept.dedup();
        let Some(space) = whole.distances() else {
            fail!(
                "a reduced set covering instance cannot be saved: its format has no way to say that a column is required"
            )
        };
        if !whole.has_choice_of_stops() {
            return Ok((*whole).clone());
        }
        let role = |point: &Point| match (self.data.is_required(*point), to_cover.binary_search(point)) {
            (_, Ok(_)) => Role::Cover,
            (true, _) => Role::Required,
            (false, _) => Role::Optional,
        };
        let renumbered = |point: &Point| kept.binary_search(point).ok().map(Point::at);
        let covered_by =
            |&stop: &Point| self.data.coverage.covered_by(stop).iter().filter_map(renumbered).collect();
        let reach = match whole.radius() {
            Some(radius) => Reach::Radius(radius),
            // Who is nearest would change with the points that are gone.
            None => Reach::Lists(kept.iter().map(covered_by).collect()),
        };
        let problem = if whole.may_visit_targets() { Problem::Gctp } else { whole.problem() };
        let prizes = kept.iter().filter_map(|point| whole.prizes().get(point.index()).copied());
        let names = kept.iter().filter_map(|point| whole.names().get(point.index()).cloned());
        let name = format!("{}-reduced", whole.name);
        let comment = format!("What the reductions leave of {}.", whole.name);
        Instance::new("", problem, space.of_only(&kept), &Vec::from_iter(kept.iter().map(role)), reach)?
            .named(&name, &comment)
            .with_prizes(prizes.collect(), whole.min_prize())?
            .with_places(names.collect(), whole.is_drawn_on_globe())?
            .with_cover_space(whole.own_cover_space().map(|space| space.of_only(&kept).into()))?
            .with_round(whole.round().of_only(&kept))
    }

    pub fn report(&self, search: &mut Search) {
        if self.data.instance.has(Part::Chains) {
            return steps::report_edge_rules(search);
        }
        self.removals.iter().for_each(|removal| removal.report(search));
        steps::report_sizes(search, self.before, self.data.counts());
    }
}

fn force_sole_coverers(coverage: &Coverage, to_cover: &[Point], removals: &mut Vec<Removal>) -> Vec<Point> {
    let sole = |&target: &Point| match *coverage.coverers_of(target) {
        [only] => Some(Removal { rule: Rule::Forced, point: only, because: Some(target) }),
        _ => None,
    };
    let mut forced: Vec<Removal> = to_cover.iter().filter_map(sole).collect();
    forced.sort_by_key(|removal| removal.point);
    forced.dedup_by_key(|removal| removal.point);
    removals.extend(&forced);
    forced.iter().map(|removal| removal.point).collect()
}

fn forget_covered(
    instance: &Instance,
    stops: &[Point],
    to_cover: &mut Vec<Point>,
    removals: &mut Vec<Removal>,
) {
    let coverers = instance.coverers_among(stops);
    let covered = to_cover.extract_if(.., |&mut point| coverers[point].is_some());
    removals.extend(covered.map(|point| Removal { rule: Rule::Covered, point, because: coverers[point] }));
}

/// One at a time, and only on account of a survivor, so that one of two equal points stays.
fn forget_dominated(
    coverage: &Coverage,
    size: usize,
    to_cover: &mut Vec<Point>,
    removals: &mut Vec<Removal>,
) {
    let mut survives = vec![false; size];
    to_cover.iter().for_each(|&target| survives[target] = true);
    let mut hardest_first = to_cover.clone();
    hardest_first.sort_by_key(|&target| coverage.coverers_of(target).len());
    let mut allowance = COMPARISONS_PER_POINT * to_cover.len();
    for hard in hardest_first {
        let coverers = coverage.coverers_of(hard);
        let Some(&any_coverer) = coverers.first().filter(|_| survives[hard] && allowance > 0) else {
            continue;
        };
        for &easy in coverage.covered_by(any_coverer).iter() {
            if easy != hard && survives[easy] {
                let others = coverage.coverers_of(easy);
                allowance = allowance.saturating_sub(others.len());
                if is_subset(&coverers, &others) {
                    survives[easy] = false;
                    removals.push(Removal { rule: Rule::Dominated, point: easy, because: Some(hard) });
                }
            }
        }
    }
    to_cover.retain(|&target| survives[target]);
}

/// Both are in ascending order.
fn is_subset(small: &[Point], large: &[Point]) -> bool {
    let mut rest = large.iter();
    small.iter().all(|point| rest.find(|&other| other >= point) == Some(point))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{optimum, tiny_instance, tiny_with_prizes};

    #[test]
    fn the_rules_never_change_the_optimum() {
        let mut uses = [0; 4];
        for seed in 0..4000 {
            let instance = if seed < 3000 { tiny_instance(seed) } else { tiny_with_prizes(seed) };
            let reduction = reduce(&instance, &[]);
            let (saved, Reduction { data, removals, .. }) = (reduction.instance().unwrap(), reduction);
            removals.iter().for_each(|removal| uses[removal.rule as usize] += 1);
            let (whole, _) = optimum(&ProblemData::whole(&instance));
            let (reduced, stops) = optimum(&data);
            assert!((whole - reduced).abs() < 1e-9, "seed {seed}: {whole} became {reduced}");
            assert!((whole - optimum(&ProblemData::whole(&saved)).0).abs() < 1e-9, "seed {seed}");
            assert_eq!(instance.inspect(&stops).faults, [], "seed {seed}");
        }
        assert!(uses.iter().all(|&count| count > 100), "{uses:?}");
    }
}
