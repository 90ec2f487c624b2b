//! Where each run came from, and how to repeat it.

use super::scope::Scope;
use super::table::{Cell, Table};
use crate::experiment::command::{filled, shell_line};
use crate::experiment::manifest::{Budget, BuiltIn, Case, Kind, Method, format_settings};
use crate::experiment::record::Record;
use crate::experiment::results::Results;
use crate::formats::{as_text, format_csv};
use crate::words::{choices, count};

const COLUMNS: &str = "instance,algorithm,seed,status,length,best_known,gap,lower_bound,iterations,work,seconds,\
                       seconds_to_best,target,seconds_to_target,settings,version,machine,command,error,output";

pub(super) fn runs_csv(results: &Results) -> Vec<u8> {
    let rows = Scope::of(results, None).runs().map(|(instance, method, run)| {
        let (target, origin) =
            (instance.target(results.manifest.target_gap), &results.journal.origins[run.origin]);
        [
            as_text(&instance.case.name),
            as_text(&method.label),
            run.seed.to_string(),
            run.status.word().to_owned(),
            or_empty(run.length),
            or_empty(instance.best_known),
            or_empty(run.length.map(|length| instance.excess(length))),
            or_empty(run.lower_bound),
            or_empty(run.effort.map(|effort| effort.iterations)),
            or_empty(run.effort.map(|effort| effort.work)),
            run.seconds.to_string(),
            or_empty(run.seconds_to_best()),
            or_empty(target),
            or_empty(target.and_then(|target| run.seconds_to_reach(target))),
            as_text(&settings(method)),
            as_text(origin.release()),
            as_text(&origin.machine),
            repeat_command(&instance.case, method, run),
            as_text(run.error.as_deref().unwrap_or_default()),
            as_text(run.output.as_deref().unwrap_or_default()),
        ]
    });
    format_csv(&Vec::from_iter(COLUMNS.split(',')), rows)
}

fn or_empty(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// To be given in the output folder. A run that the clock ended is repeated by its work, which gives the same tour.
pub(super) fn repeat_command(case: &Case, method: &Method, run: &Record) -> String {
    match &method.kind {
        Kind::BuiltIn(BuiltIn { algorithm, set, reduce, .. }) => {
            let mut budget = method.budget;
            if let Some(effort) = budget.time_limit.and(run.effort) {
                (budget.work, budget.time_limit) = (Some(effort.work + u64::from(!effort.cut_short)), None);
            }
            let mut options = vec![
                ("--algorithm", algorithm.clone()),
                ("--seed", run.seed.to_string()),
                ("--threads", "1".to_owned()),
            ];
            options.extend(budget.limits());
            options.extend(case.stopping_target().map(|target| ("--target", target.to_string())));
            options.extend(set.iter().map(|(name, value)| ("--set", format!("{name}={value}"))));
            let words = options.into_iter().flat_map(|(flag, value)| [flag.to_owned(), value]);
            let reductions = if *reduce { "--reduce" } else { "--no-reduce" };
            format!("covertour solve {} {} {reductions}", shell_line([&case.file]), shell_line(words))
        }
        Kind::Command { words, folder } => {
            // After cd, $OLDPWD is the output folder. No argument has a NUL, so one can stand in for it.
            let words = filled(
                words,
                &format!("\0/{}", case.file),
                run.seed,
                ["\0/repeated.tour", "\0/repeated.steps.jsonl"],
            );
            let line = shell_line(words).replace('\0', "'\"$OLDPWD\"'").replace("''\"$OLDPWD", "\"$OLDPWD");
            format!("(cd {} && {line})", shell_line([folder.to_string_lossy()]))
        }
        Kind::Tours { .. } => String::new(),
    }
}

pub(super) fn settings(method: &Method) -> String {
    match &method.kind {
        Kind::BuiltIn(BuiltIn { algorithm, revision, set, reduce }) => {
            let revision = if *revision > 1 { format!(" (revision {revision})") } else { String::new() };
            let reductions = if *reduce { ", with reductions" } else { "" };
            format!("{algorithm}{revision}{}{reductions}", format_settings(set))
        }
        Kind::Command { words, .. } => shell_line(words),
        Kind::Tours { folder } => format!("the tours in {}", folder.display()),
    }
}

pub(super) fn methods(scope: Scope) -> Table {
    let row = |method: &Method| {
        let Budget { iterations, work, time_limit } = method.budget;
        let limits = [
            iterations.map(|iterations| count(iterations as usize, "iteration")),
            work.map(|work| format!("{work} work")),
            time_limit.map(|seconds| format!("{seconds} s")),
        ];
        let budget = Some(choices(limits.into_iter().flatten())).filter(|budget| !budget.is_empty());
        let texts =
            [&method.label, &settings(method), budget.as_deref().unwrap_or("its own rule")].map(Cell::text);
        texts.into_iter().chain([Cell::count(method.seeds as usize)]).collect()
    };
    let note =
        format!("Parameters that are not named have the defaults of covertour {}.", scope.manifest.covertour);
    let rows = scope.methods.iter().map(row).collect();
    Table::new("methods", "Methods", &note, &["method", "settings", "budget", "seeds"], rows)
}
