//! From a plan's entries to its methods: one for each point of a grid, with and without reductions.

use std::collections::HashSet;
use std::path::Path;

use super::key::Key;
use super::manifest::{Budget, BuiltIn, GridPoint, Kind, Method, format_settings};
use super::plan::{Argument, Entry, Pairs, Plan, Reductions};
use super::{cases, command};
use crate::error::{Error, Result, fail};
use crate::formats::io_error;
use crate::solver::{self, Job};
use crate::words::quoted;

const MAX_METHODS: usize = 10_000;
const MAX_SECONDS: f64 = 1e9;

type Assignments = Vec<(String, String)>;

pub(super) fn expand(plan: &Plan, folder: &Path) -> Result<Vec<Method>> {
    if plan.algorithms.is_empty() {
        fail!(
            "the plan has no algorithms; name some, as in algorithms: [(name: \"grasp\"), (name: \"ils\")]"
        );
    }
    let folder = std::path::absolute(folder).map_err(io_error("found", folder))?;
    let mut methods = Vec::new();
    for (place, entry) in plan.algorithms.iter().enumerate() {
        let with_context = |error| Error::new(format!("algorithm {}: {error}", place + 1));
        methods.extend(methods_of(plan, place, entry, &folder).map_err(with_context)?);
    }
    let mut labels = HashSet::new();
    match methods.iter().find(|method| !labels.insert(&method.label)) {
        Some(duplicate) => {
            fail!("two methods are called {}; give each a label of its own", quoted(&duplicate.label))
        }
        None => Ok(methods),
    }
}

fn methods_of(plan: &Plan, place: usize, entry: &Entry, folder: &Path) -> Result<Vec<Method>> {
    let (family, budget) = (family(entry)?, budget(plan, entry)?);
    let seeds = entry.seeds.or(plan.seeds).unwrap_or(1);
    if seeds == 0 {
        fail!("seeds must be 1 or more");
    }
    if entry.name.is_none() && (entry.reduce.is_some() || entry.iterations.or(entry.work).is_some()) {
        fail!("reduce, iterations and work apply only to covertour's own methods");
    }
    let reductions: &[Option<bool>] = match entry.reduce.or(plan.reduce).filter(|_| entry.name.is_some()) {
        None => &[None],
        Some(Reductions::On) => &[Some(true)],
        Some(Reductions::Off) => &[Some(false)],
        Some(Reductions::Both) => &[Some(false), Some(true)],
    };
    let mut methods = Vec::new();
    let mut named = HashSet::new();
    if let Some(name) = entry.parameter_names().find(|name| !named.insert(name.trim().replace('-', "_"))) {
        fail!("the parameter {} is given twice", quoted(name));
    } else if entry.command.is_none() && !entry.depends.is_empty() {
        fail!("depends applies only to a command");
    }
    let depends = entry
        .depends
        .iter()
        .map(|pattern| cases::files(pattern, folder))
        .collect::<Result<Vec<_>>>()?
        .concat();
    for point in combinations(&entry.grid)? {
        let assignments = [fixed(entry), point.clone()].concat();
        for &reduce in reductions {
            let (kind, key) = match (&entry.name, &entry.command, &entry.tours) {
                (Some(name), ..) => built_in(name, &assignments, reduce, budget)?,
                (_, Some(words), _) => {
                    command::prepare(words, &assignments, budget.time_limit, (folder, &depends))?
                }
                // The key of a folder follows from its tours, once the instances are known.
                (.., Some(tours)) if assignments.is_empty() => {
                    (Kind::Tours { folder: folder.join(tours) }, Key::default())
                }
                _ => fail!("a folder of tours has no parameters to set"),
            };
            let suffix = if reductions.len() == 2 && reduce == Some(true) { " reduced" } else { "" };
            let family = format!("{family}{suffix}");
            let label = format!("{family}{}", format_settings(&point));
            let grid_point =
                (!point.is_empty()).then(|| GridPoint { entry: place, family, values: point.clone() });
            let budget = match kind {
                Kind::BuiltIn(_) => budget,
                Kind::Command { .. } => Budget { time_limit: budget.time_limit, ..Budget::default() },
                Kind::Tours { .. } => Budget::default(),
            };
            methods.push(Method { label, key, kind, seeds, budget, grid_point });
        }
    }
    Ok(methods)
}

/// What all of an entry's methods are set to.
fn fixed(entry: &Entry) -> Assignments {
    entry.set.0.iter().map(|(name, value)| (name.clone(), value.0.clone())).collect()
}

/// What the entry's methods are called, before the values of its grid.
fn family(entry: &Entry) -> Result<String> {
    let own_name = match (&entry.name, &entry.command, &entry.tours) {
        (Some(name), None, None) => {
            Some(format!("{}{}", solver::find(name)?.name, format_settings(&fixed(entry))))
        }
        (None, Some(_), None) | (None, None, Some(_)) => None,
        _ => fail!("give exactly one of name, command and tours"),
    };
    let label = entry.label.clone().filter(|label| !label.trim().is_empty());
    label.or(own_name).ok_or_else(|| Error::new("an outside method needs a label"))
}

/// An entry that has any limit of its own takes none of the plan's.
fn budget(plan: &Plan, entry: &Entry) -> Result<Budget> {
    let own = Budget { iterations: entry.iterations, work: entry.work, time_limit: entry.time_limit };
    let shared = Budget { iterations: plan.iterations, work: plan.work, time_limit: plan.time_limit };
    let budget = if own == Budget::default() { shared } else { own };
    match budget.time_limit {
        Some(seconds) if !(0.0..=MAX_SECONDS).contains(&seconds) => {
            fail!("time_limit must be a number of seconds from 0 to {MAX_SECONDS:e}, not {seconds}")
        }
        _ => Ok(budget),
    }
}

/// The points of a grid. An empty grid has one, which assigns nothing.
pub(super) fn combinations(grid: &Pairs<Vec<Argument>>) -> Result<Vec<Assignments>> {
    let mut points = vec![Vec::new()];
    for (name, values) in &grid.0 {
        if values.is_empty() {
            fail!("the grid has no values for {}", quoted(name));
        } else if points.len() * values.len() > MAX_METHODS {
            fail!("the grid has more than {MAX_METHODS} combinations");
        }
        let extended = |point: Assignments| {
            values.iter().map(move |value| [point.as_slice(), &[(name.clone(), value.0.clone())]].concat())
        };
        points = points.into_iter().flat_map(extended).collect();
    }
    Ok(points)
}

fn built_in(
    name: &str,
    assignments: &Assignments,
    reduce: Option<bool>,
    budget: Budget,
) -> Result<(Kind, Key)> {
    let mut job = Job::new(solver::find(name)?);
    assignments.iter().try_for_each(|(name, value)| job.settings.set(name, value))?;
    let changed = job.settings.0.iter().filter(|(parameter, value)| *value != parameter.default());
    let set = changed.map(|(parameter, value)| (parameter.name.to_owned(), value.to_string())).collect();
    let (algorithm, revision) = (job.algorithm.name.to_owned(), job.algorithm.revision);
    let method = BuiltIn { algorithm, revision, set, reduce: reduce.unwrap_or(job.reduce) };
    let key = method.key(budget);
    Ok((Kind::BuiltIn(method), key))
}
