//! The sentences, tables and figures of a report, in their order.

use super::comparison::Comparison;
use super::figures::{self, Plot};
use super::scope::Scope;
use super::sweeps::{self, Sweep};
use super::table::Table;
use super::{provenance, tables};
use crate::experiment::record::Status;
use crate::experiment::results::{InstanceResults, Results};
use crate::words::{count, list, precise};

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
