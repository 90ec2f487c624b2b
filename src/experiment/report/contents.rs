//! The sentences, tables and figures of a report, in their order.

use super::comparison::Comparison;
use super::figures::{self, Plot};
use super::scope::Scope;
use super::sweeps::{self, Sweep};
use super::table::Table;
use super::{provenance, tables};
use crate::experiment::manifest::{Kind, Method};
use crate::experiment::record::Status;
use crate::experiment::results::{InstanceResults, Results};
use crate::words::{count, list, precise, short};

pub(crate) struct Report {
    /// What may be concluded.
    pub verdicts: Vec<String>,
    /// What should make a reader careful.
    pub cautions: Vec<String>,
    /// The first is the summary.
    pub tables: Vec<Table>,
    pub plots: Vec<Plot>,
}

impl Report {
    pub fn of(results: &Results, case: Option<usize>) -> Self {
        let scope = Scope::of(results, case);
        let (comparison, sweeps) = (Comparison::of(scope, &scope.all_methods()), sweeps::of(scope));
        let mut verdicts = comparison.verdicts();
        verdicts.extend(sweeps.iter().filter_map(Sweep::verdict));
        let mut tables = vec![tables::summary(scope)];
        tables.extend(sweeps.iter().map(Sweep::table));
        tables.extend(tables::excess_by_instance(scope));
        tables.extend(comparison.tables());
        tables.extend([tables::targets(scope), tables::instances(scope), tables::reductions(scope)]);
        tables.extend([tables::edges(scope), tables::failures(scope), provenance::methods(scope)]);
        tables.retain(|table| !table.rows.is_empty());
        Self { verdicts, cautions: cautions(results, scope), tables, plots: plots(scope, &sweeps) }
    }
}

pub(super) fn plots(scope: Scope, sweeps: &[Sweep]) -> Vec<Plot> {
    sweeps.iter().flat_map(Sweep::plots).chain(figures::all(scope)).collect()
}

/// A command's own clock counts if it has one, since starting a program takes time that ours are not charged for.
fn overruns(scope: Scope, method: usize) -> Option<String> {
    let Method { kind: Kind::Command { .. }, budget, label, .. } = &scope.methods[method] else {
        return None;
    };
    let limit = budget.time_limit?;
    let times = scope.runs_of(method).map(|(_, run)| run.steps_seconds.unwrap_or(run.seconds));
    let over = Vec::from_iter(times.filter(|&seconds| seconds > 1.1 * limit + 0.01));
    let (runs, longest) = (count(over.len(), "run"), short(over.into_iter().reduce(f64::max)?));
    Some(format!("{label} overran its limit of {} s in {runs}, and took up to {longest} s.", precise(limit)))
}

fn cautions(results: &Results, scope: Scope) -> Vec<String> {
    let records = || scope.instances.iter().flat_map(InstanceResults::records);
    let (done, planned) = (records().count(), scope.manifest.runs_per_case() * scope.instances.len());
    let mut cautions = Vec::new();
    if done < planned {
        cautions.push(format!("Only {done} of {planned} runs are done, so all of this is provisional."));
    }
    let mut failures = records().filter(|record| record.status == Status::Failed);
    if let Some(first) = failures.next() {
        let (runs, cause) = (count(1 + failures.count(), "run"), first.error.as_deref().unwrap_or_default());
        cautions.push(format!("{runs} failed, and found no tour. The first: {cause}."));
    }
    for (proven, remark) in
        [(false, "the best known length"), (true, "a length listed as proven, so check the optima")]
    {
        let beaten = |instance: &InstanceResults| {
            let shortest = instance.records().filter_map(|record| record.length).reduce(f64::min)?;
            let reference = instance.case.reference.filter(|reference| reference.proven == proven)?;
            reference
                .is_beaten_by(shortest)
                .then(|| format!("{} ({})", instance.case.name, precise(shortest)))
        };
        let records: Vec<String> = scope.instances.iter().filter_map(beaten).collect();
        cautions.extend((!records.is_empty()).then(|| format!("Runs beat {remark}: {}.", list(records))));
    }
    cautions.extend(scope.all_methods().into_iter().filter_map(|method| overruns(scope, method)));
    let untimed = scope.all_methods().into_iter().filter(|&method| scope.has_only_ends(method));
    if let labels @ [_, ..] = &Vec::from_iter(untimed.map(|method| scope.label(method)))[..] {
        cautions.push(format!(
            "No timed steps came from {}, so only the end of each run is drawn and timed.",
            list(labels)
        ));
    }
    let budgets = scope.instances.iter().filter(|instance| instance.case.has_budget);
    if let names @ [_, ..] = &Vec::from_iter(budgets.map(|instance| &instance.case.name))[..] {
        cautions.push(format!(
            "Under a budget, \"length\" stands for the people who are left out: {}.",
            list(names)
        ));
    }
    cautions.extend(tables::partial_means(scope).filter(|_| done == planned));
    let outdated: Vec<_> =
        scope.methods.iter().filter(|method| method.is_outdated()).map(|method| &method.label).collect();
    if !outdated.is_empty() {
        cautions
            .push(format!("Run the plan again: these runs are of another revision of {}.", list(outdated)));
    }
    if results.stale > 0 {
        let runs = count(results.stale, "stored run");
        cautions.push(format!("Left out: {runs} of another plan, instance or revision of a method."));
    }
    if results.journal.damaged > 0 {
        cautions
            .push(format!("Left out: {} of the journal.", count(results.journal.damaged, "damaged line")));
    }
    cautions
}
