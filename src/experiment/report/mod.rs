//! What the results show: sentences, tables and figures, and the files that hold them.

mod comparison;
mod figures;
mod files;
mod html;
mod ioh;
mod latex;
mod provenance;
mod sweeps;
mod table;
mod tables;

use super::manifest::{Manifest, Method};
use super::record::Status;
use super::results::{Contest, Results};
use crate::words::{count, list, precise};
use comparison::Comparison;
pub(crate) use figures::Plot;
pub(crate) use files::{REPORT_FILE, write};
pub(super) use files::{check_vacant, sheet_of, was_written_in, withdraw};
pub(crate) use table::{Cell, Table};

pub(crate) struct Report {
    /// What may be concluded.
    pub verdicts: Vec<String>,
    /// What should make a reader careful.
    pub cautions: Vec<String>,
    /// The first is the summary.
    pub tables: Vec<Table>,
    pub plots: Vec<Plot>,
}

/// The runs that a report is about: those on every instance, or on one.
#[derive(Clone, Copy)]
struct Scope<'a> {
    manifest: &'a Manifest,
    methods: &'a [Method],
    contests: &'a [Contest],
}

impl<'a> Scope<'a> {
    fn of(results: &'a Results, case: Option<usize>) -> Self {
        let contests = case.and_then(|case| results.contests.get(case..=case)).unwrap_or(&results.contests);
        Self { manifest: &results.manifest, methods: &results.manifest.methods, contests }
    }

    fn label(&self, method: usize) -> &'a str {
        &self.methods[method].label
    }

    /// The instances on which means are comparable: each of the methods that ever finds a tour has found one.
    fn common_ground(&self, methods: &[usize]) -> Vec<&'a Contest> {
        let solves = |contest: &Contest, method: usize| contest.lengths(method).next().is_some();
        let able: Vec<usize> = methods
            .iter()
            .copied()
            .filter(|&method| self.contests.iter().any(|contest| solves(contest, method)))
            .collect();
        self.contests.iter().filter(|contest| able.iter().all(|&method| solves(contest, method))).collect()
    }

    fn all_methods(&self) -> Vec<usize> {
        (0..self.methods.len()).collect()
    }

    fn plots(&self) -> Vec<Plot> {
        sweeps::of(*self).iter().flat_map(sweeps::Sweep::plots).chain(figures::all(*self)).collect()
    }
}

impl Report {
    pub fn of(results: &Results, case: Option<usize>) -> Self {
        let scope = Scope::of(results, case);
        let (comparison, sweeps) = (Comparison::of(scope, &scope.all_methods()), sweeps::of(scope));
        let mut verdicts = comparison.verdicts();
        verdicts.extend(sweeps.iter().filter_map(sweeps::Sweep::verdict));
        let mut tables = vec![tables::summary(scope)];
        tables.extend(sweeps.iter().map(sweeps::Sweep::table));
        tables.extend(tables::deviations(scope));
        tables.extend(comparison.tables());
        tables.extend([tables::targets(scope), tables::instances(scope), tables::reductions(scope)]);
        tables.extend([tables::edges(scope), tables::failures(scope), provenance::methods(scope)]);
        tables.retain(|table| !table.rows.is_empty());
        Self { verdicts, cautions: cautions(results, scope), tables, plots: scope.plots() }
    }
}

fn cautions(results: &Results, scope: Scope) -> Vec<String> {
    let records = || scope.contests.iter().flat_map(Contest::records);
    let (done, planned) = (records().count(), scope.manifest.runs_per_case() * scope.contests.len());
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
        let beaten = |contest: &Contest| {
            let shortest = contest.records().filter_map(|record| record.length).reduce(f64::min)?;
            let reference = contest.case.reference.filter(|reference| reference.proven == proven)?;
            reference.is_beaten_by(shortest).then(|| format!("{} ({})", contest.case.name, precise(shortest)))
        };
        let records: Vec<String> = scope.contests.iter().filter_map(beaten).collect();
        cautions.extend((!records.is_empty()).then(|| format!("Runs beat {remark}: {}.", list(records))));
    }
    cautions.extend(tables::partial_means(scope).filter(|_| done == planned));
    if results.stale > 0 {
        let runs = count(results.stale, "stored run");
        cautions.push(format!("Left out: {runs} of another plan, instance or release."));
    }
    if results.survey.damaged > 0 {
        cautions.push(format!("Left out: {} of the journal.", count(results.survey.damaged, "damaged line")));
    }
    cautions
}
