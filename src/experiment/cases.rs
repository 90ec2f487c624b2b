//! From a plan's files, patterns and recipes to its instances, with their reference values and targets.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::key::{CaseKeys, Key};
use super::manifest::Case;
use super::optima::Optima;
use super::paths::file_name;
use super::plan::{Plan, Source};
use super::recipes;
use crate::error::{Error, Result, fail};
use crate::formats::{self, Loaded};
use crate::model::{Instance, Overrides, Part, PopulationUse, checked_limit};
use crate::reductions::EdgeRules;
use crate::words::{list, quoted};

/// The matrix of so many points takes some 20 GB as text.
const MAX_COPIED_MATRIX_POINTS: usize = 50_000;

struct NamedInstance {
    name: String,
    /// The file, unless a recipe has given its points new roles.
    path: Option<PathBuf>,
    /// Whether the plan overrides something in that file.
    is_changed: bool,
    target: Option<f64>,
    instance: Instance,
}

pub(super) fn expand(
    plan: &Plan,
    folder: &Path,
    warnings: &mut Vec<String>,
) -> Result<(Vec<Case>, Vec<Instance>)> {
    if plan.instances.is_empty() {
        fail!("the plan has no instances; name some, as in instances: [\"small/*.ctp\"]");
    }
    let target_gap = plan.target_gap.map(|gap| checked_limit("target_gap", gap)).transpose()?;
    if plan.target.is_some() && target_gap.is_some() {
        fail!("give target or target_gap, not both");
    }
    let optima = Optima::read(plan.optima.iter().map(|file| folder.join(file)), warnings)?;
    let mut found = Vec::new();
    for (place, source) in plan.instances.iter().enumerate() {
        let with_context = |error| Error::new(format!("instance {}: {error}", place + 1));
        for (source, settings) in source.swept().map_err(with_context)? {
            let made = instances_of(&source, folder, warnings).map_err(with_context)?;
            found.extend(made.into_iter().map(|one| NamedInstance { name: one.name + &settings, ..one }));
        }
    }
    make_names_unique(&mut found)?;

    let (mut cases, mut unlisted, mut keys) = (Vec::new(), Vec::new(), CaseKeys::default());
    for NamedInstance { name, path, is_changed, target, instance } in &found {
        // A row with the instance's own name comes before one for the file that it was changed from.
        let has_own_name =
            path.as_deref().and_then(Path::file_stem).is_some_and(|stem| stem != name.as_str());
        let own_row = if *is_changed && has_own_name { optima.find(name, None)? } else { None };
        let listed = if own_row.is_some() { own_row } else { optima.find(name, path.as_deref())? };
        if *is_changed && listed.is_some() && own_row.is_none() {
            warnings.push(format!(
                "{name} differs from its file, but is set against the file's best known length"
            ));
        }
        unlisted.extend(listed.is_none().then_some(name));
        let reference = listed.flatten();
        let by_gap = target_gap.zip(reference).map(|(gap, best)| best.target(gap));
        let target =
            target.or(plan.target).or(by_gap).map(|length| checked_limit("target", length)).transpose()?;
        let stops_at_target = plan.stop_at_target.unwrap_or(true) && target.is_some();
        if plan.stop_at_target == Some(true) && !stops_at_target {
            fail!("{} has no target to stop at; give target, or target_gap with optima", quoted(name));
        }
        if instance.has(Part::Budget) && (target.is_some() || reference.is_some()) {
            fail!(
                "{name} has a budget, so its runs are compared by people, and it takes no target or optimum"
            );
        }
        if let Some(obstacle) = instance.obstacle() {
            warnings.push(format!("{name} has no tour: {}", instance.explain(&obstacle)));
        }
        if formats::check_tsplib_size(instance).is_err() {
            let cause = format!("the copy of {name} among the results must list every unrounded distance");
            if instance.size() > MAX_COPIED_MATRIX_POINTS {
                fail!(
                    "{cause}, which are too many above {MAX_COPIED_MATRIX_POINTS} points; leave out unrounded"
                );
            }
            warnings.push(format!("{cause}, so it is too large for covertour to open again"));
        }
        let extension = if instance.has(Part::Columns) { "scp" } else { "ctp" };
        let content = Key::of_instance(&formats::format_instance(extension, instance)?);
        cases.push(Case {
            name: name.clone(),
            file: format!("instances/{}-{}.{extension}", file_name(name), &content.0[..8]),
            key: keys.next(&content, target.filter(|_| stops_at_target)),
            points: instance.size(),
            has_budget: instance.has(Part::Budget),
            reference,
            target,
            stops_at_target,
            reduced: None,
            edges: EdgeRules::count(instance).map(|edges| (edges.all, edges.by_rule)),
        });
    }
    match unlisted.len() {
        _ if plan.optima.is_empty() => {}
        0 => {}
        all if all == cases.len() => fail!("{} names none of the plan's instances", list(&plan.optima)),
        _ => warnings.push(format!("the optima leave out {}, so the best run is used", list(unlisted))),
    }
    Ok((cases, found.into_iter().map(|found| found.instance).collect()))
}

fn instances_of(source: &Source, folder: &Path, warnings: &mut Vec<String>) -> Result<Vec<NamedInstance>> {
    let is_changed = source.overrides() != Overrides::default();
    let named = |name: String, path: Option<PathBuf>, instance| NamedInstance {
        is_changed: path.is_some() && is_changed,
        name,
        path,
        target: source.target,
        instance,
    };
    let mut found = Vec::new();
    match &source.file {
        None => found.extend(source.generate()?.into_iter().map(|made| named(made.name.clone(), None, made))),
        Some(pattern) => {
            for path in files(pattern, folder)? {
                let Loaded { instance, warnings: own } = source.read(&path, folder, PopulationUse::Unused)?;
                warnings.extend(own.iter().map(|warning| format!("{}: {warning}", path.display())));
                found.push(match recipes::gives_roles(source)? {
                    true => named(instance.name.clone(), None, instance),
                    false => named(
                        path.file_stem().unwrap_or_default().display().to_string(),
                        Some(path),
                        instance,
                    ),
                });
            }
        }
    }
    match (&source.name, found.as_mut_slice()) {
        (None, _) => {}
        (Some(name), [only]) => only.name.clone_from(name),
        (Some(name), several) => several.iter_mut().for_each(|one| one.name = format!("{name} {}", one.name)),
    }
    Ok(found)
}

/// The file of that name, or else those that the pattern matches, with numbers in their natural order.
pub(super) fn files(pattern: &str, folder: &Path) -> Result<Vec<PathBuf>> {
    let literal = folder.join(pattern);
    if literal.exists() || !pattern.contains(['*', '?', '[']) {
        return Ok(vec![literal]);
    }
    let whole = Path::new(&glob::Pattern::escape(&folder.to_string_lossy())).join(pattern);
    let options = glob::MatchOptions { require_literal_leading_dot: true, ..glob::MatchOptions::new() };
    let matches = glob::glob_with(&whole.to_string_lossy(), options)
        .map_err(|error| Error::new(format!("{} is not a pattern: {}", quoted(pattern), error.msg)))?;
    let mut paths = matches.collect::<Result<Vec<_>, _>>().map_err(Error::new)?;
    paths.retain(|path| path.is_file());
    if paths.is_empty() {
        fail!("no file matches {}", literal.display());
    }
    paths.sort_by_cached_key(|path| natural_order(&path.to_string_lossy()));
    Ok(paths)
}

fn natural_order(text: &str) -> Vec<u8> {
    let pieces = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padding =
        |piece: &[u8]| if piece[0].is_ascii_digit() { 20usize.saturating_sub(piece.len()) } else { 0 };
    pieces.flat_map(|piece| [&vec![b'0'; padding(piece)], piece].concat()).collect()
}

/// Files that share a name are called by their folder and extension too.
fn make_names_unique(found: &mut [NamedInstance]) -> Result<()> {
    let mut uses: HashMap<String, usize> = HashMap::new();
    found.iter().for_each(|one| *uses.entry(one.name.clone()).or_default() += 1);
    let mut names = HashSet::new();
    for one in found {
        if let Some(path) = one.path.as_ref().filter(|_| uses[&one.name] > 1) {
            let parent =
                path.parent().and_then(Path::file_name).map(|parent| format!("{}/", parent.display()));
            one.name =
                format!("{}{}", parent.unwrap_or_default(), path.file_name().unwrap_or_default().display());
        }
        if !names.insert(one.name.clone()) {
            fail!("the instance {} comes twice; leave one out, or give each a name", quoted(&one.name));
        }
    }
    Ok(())
}
