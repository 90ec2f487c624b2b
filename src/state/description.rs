//! An instance and a job in words.

use crate::model::{Instance, Part, Reach, Role, Round};
use crate::search::Limits;
use crate::solver::Job;
use crate::words::{abridged, count, per_cent, precise, short};

/// Never less than the value, so that a radius or a chain's limit still works when it is typed back in.
pub(crate) fn short_up(value: f64) -> String {
    rounded(value, 1.0)
}

/// Never more than the value, so that a required prize still works when it is typed back in.
pub(crate) fn short_down(value: f64) -> String {
    rounded(value, -1.0)
}

fn rounded(value: f64, direction: f64) -> String {
    let text = short(value);
    let shown: f64 = text.parse().unwrap_or(value);
    let decimals = text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    if (value - shown) * direction <= 1e-12 * value {
        text
    } else if precise(value).parse() == Ok(value) {
        precise(value)
    } else {
        format!("{:.decimals$}", shown + direction * 0.1f64.powi(decimals as i32))
    }
}

/// A star marks parameters that are not the usual ones.
pub(crate) fn label(job: &Job) -> String {
    let star = if changes(job).is_empty() { "" } else { "*" };
    job.title(star)
}

/// The settings that differ from the usual ones.
pub(crate) fn changes(job: &Job) -> Vec<String> {
    let changed = job.settings.0.iter().filter(|(parameter, value)| *value != parameter.default());
    let reduce = (job.reduce != job.algorithm.reduces).then(|| format!("Reductions first: {}", job.reduce));
    changed
        .map(|(parameter, value)| format!("{}: {}", parameter.label, parameter.shown(*value)))
        .chain(reduce)
        .collect()
}

/// Lanes of one method are told apart by a letter.
pub(crate) fn lane_names(lanes: &[&Job]) -> Vec<String> {
    let name = |(job, letter): (&&Job, char)| {
        let namesakes = lanes.iter().filter(|other| other.algorithm.title == job.algorithm.title).count();
        job.algorithm.short_title() + &if namesakes > 1 { format!(" {letter}") } else { String::new() }
    };
    lanes.iter().zip('A'..).map(name).collect()
}

/// Its settings that are not the usual ones, and whatever else is not the same in all lanes.
pub(crate) fn differences(job: &Job, lanes: &[&Job]) -> Option<String> {
    let seed = ours(job, lanes).any(|other| other.seed != job.seed).then(|| format!("Seed: {}", job.seed));
    let all = Vec::from_iter(seed.into_iter().chain(terms(job, lanes)));
    (!all.is_empty()).then(|| all.join(" · "))
}

/// For a picture, which has no other place for the seed.
pub(crate) fn lane_title(job: &Job, lanes: &[&Job]) -> String {
    [vec![job.title("")], terms(job, lanes)].concat().join(" · ")
}

/// The lanes whose seed and budget can be set against this job's. An outside method has neither.
fn ours<'a>(job: &'a Job, lanes: &'a [&Job]) -> impl Iterator<Item = &'a Job> {
    lanes.iter().copied().filter(|other| !other.is_outside() && !job.is_outside())
}

fn terms(job: &Job, lanes: &[&Job]) -> Vec<String> {
    let budget = ours(job, lanes).any(|other| other.limits != job.limits).then(|| match job.limits {
        Limits { iterations: Some(iterations), .. } => format!("Iterations: {iterations}"),
        Limits { work: Some(work), .. } => format!("Work: {work}"),
        Limits { seconds: Some(seconds), .. } => format!("Seconds: {}", precise(seconds)),
        _ => "Its usual budget".to_owned(),
    });
    let start = job.start.as_ref().map(|_| "From a given tour".to_owned());
    changes(job).into_iter().chain(budget).chain(start).collect()
}

pub(crate) fn description(instance: &Instance) -> String {
    let [required, optional, to_cover] =
        [Role::Required, Role::Optional, Role::Cover].map(|role| instance.count(role));
    if instance.has(Part::Columns) {
        return format!("{} and {}, set covering", count(optional, "column"), count(to_cover, "row"));
    }
    let mut text = format!("{}, {}", count(instance.size(), "point"), instance.problem());
    if instance.problem().roles().contains(&Role::Optional) {
        text += &format!("\nT {required},  V\\T {optional},  W {to_cover}");
    }
    if instance.min_prize() > 0.0 {
        let on_offer = instance.total_prize(instance.points().filter(|&point| instance.may_visit(point)));
        text +=
            &format!("\nprize: at least {} of {}", short_down(instance.min_prize()), short_down(on_offer));
    }
    if instance.has(Part::Chains) {
        let limits = instance.chain_limits();
        text += &format!("\n{} black, {} white", instance.count(Role::Black), instance.count(Role::White));
        text.extend(limits.max_whites.map(|max| format!("\na chain holds at most {}", count(max, "white"))));
        text.extend(limits.max_length.map(|max| format!("\na chain is at most {} long", short_up(max))));
    }
    let Round { depot, limits, people, .. } = instance.round();
    text.extend(instance.has(Part::Directions).then_some("\nthe two directions differ"));
    text.extend(depot.map(|depot| format!("\ndepot {}", abridged(&instance.name_of(depot)))));
    text.extend(limits.max_routes.map(|max| format!("\nat most {}", count(max, "route"))));
    text.extend(limits.max_stops.map(|max| format!("\na route has at most {}", count(max, "stop"))));
    text.extend(limits.max_length.map(|max| format!("\na route is at most {} long", short_up(max))));
    text.extend(people.min_share.map(|share| format!("\ncover {} of the people", per_cent(share))));
    text.extend(people.budget.map(|budget| format!("\nbudget {}", short_up(budget))));
    match instance.reach() {
        Some(&Reach::Radius(radius)) => {
            text + format!("\nradius {} {}", short_up(radius), instance.unit()).trim_end()
        }
        Some(Reach::Nearest(nearest)) => text + &format!("\na stop covers its {nearest} nearest"),
        _ => text,
    }
}
