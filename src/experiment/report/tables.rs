//! The tables that the papers print.

use super::scope::Scope;
use super::table::{Cell, Table, bold_minimum};
use crate::experiment::manifest::Case;
use crate::experiment::record::{Record, Status};
use crate::experiment::results::InstanceResults;
use crate::experiment::statistics::{mean, quantiles, standard_deviation};
use crate::model::SLACK;
use crate::words::{count, precise};

/// So many fit across a page.
const METHODS_PER_TABLE: usize = 8;

pub(super) fn summary(scope: Scope) -> Table {
    let common = scope.solved_by_all(&scope.all_methods());
    let winners: Vec<Option<usize>> = scope.instances.iter().map(sole_winner).collect();
    let has_proofs = scope.runs().any(|(.., run)| run.status == Status::Optimal);
    let row = |method: usize| {
        let average = |measure: &dyn Fn(&InstanceResults) -> Option<f64>| {
            mean(common.iter().filter_map(|instance| measure(instance)))
        };
        let total =
            |measure: &dyn Fn(&InstanceResults) -> usize| scope.instances.iter().map(measure).sum::<usize>();
        let runs_that =
            |test: fn(&Record) -> bool| scope.runs_of(method).filter(|(_, run)| test(run)).count();
        let runs = runs_that(|_| true);
        let tried = total(&|instance| usize::from(!instance.runs[method].is_empty()));
        let mut cells = vec![
            Cell::text(scope.label(method)),
            Cell::mean_length(average(&|instance| mean(instance.lengths(method)))),
            Cell::number(average(&|instance| instance.mean_excess(method)), 3),
            Cell::number(average(&|instance| instance.best(method).map(|best| instance.excess(best))), 3),
            Cell::share(total(&|instance| instance.successes(method).min(1)), tried),
            Cell::share(total(&|instance| instance.successes(method)), runs),
            Cell::count(winners.iter().filter(|&&winner| winner == Some(method)).count()),
            Cell::count(runs_that(|run| run.length.is_some())),
            Cell::count(runs),
            Cell::seconds(mean(scope.instances.iter().filter_map(|instance| instance.mean_seconds(method)))),
        ];
        cells.extend(has_proofs.then(|| Cell::count(runs_that(|run| run.status == Status::Optimal))));
        cells
    };
    let mut rows: Vec<Vec<Cell>> = (0..scope.methods.len()).map(row).collect();
    (1..=3).for_each(|column| bold_minimum(rows.iter_mut().map(|row| &mut row[column])));

    let mut columns =
        vec!["method", "mean length", "mean excess %", "best excess %", "solved %", "success %"];
    columns.extend(
        ["sole wins", "feasible", "runs", "seconds"].into_iter().chain(has_proofs.then_some("proofs")),
    );
    let note = format!(
        "The excess is how far a length lies above {}. Solved: instances on which a run reached that length. Success: runs that \
         did. Sole wins: instances on which no other method found so short a tour.",
        reference_in_words(scope)
    );
    let note = Vec::from_iter([note].into_iter().chain(partial_means(scope))).join(" ");
    Table::new("summary", "Summary", &note, &columns, rows)
}

/// A warning, if some instances have no part in the summary's means.
pub(super) fn partial_means(scope: Scope) -> Option<String> {
    let common = scope.solved_by_all(&scope.all_methods()).len();
    let instances = count(common, "instance");
    (common < scope.instances.len()).then(|| {
        format!("Lengths and excesses are means over the {instances} on which the methods all have a tour.")
    })
}

fn reference_in_words(scope: Scope) -> &'static str {
    match scope.instances.iter().filter(|instance| instance.case.reference.is_some()).count() {
        0 => "the shortest tour of any run on the instance",
        listed if listed == scope.instances.len() => "the best known length",
        _ => "the best known length, or where none is listed the shortest tour of any run",
    }
}

fn sole_winner(instance: &InstanceResults) -> Option<usize> {
    let methods = 0..instance.runs.len();
    let bests: Vec<(usize, f64)> =
        methods.filter_map(|method| Some((method, instance.best(method)?))).collect();
    let shortest = bests.iter().map(|&(_, best)| best).reduce(f64::min)?;
    let mut winners = bests.into_iter().filter(|&(_, best)| best <= shortest * SLACK);
    winners.next().filter(|_| winners.next().is_none() && instance.runs.len() > 1).map(|(method, _)| method)
}

/// A row for each instance and a column for each method.
pub(super) fn excess_by_instance(scope: Scope) -> Vec<Table> {
    let excesses = |instance: &InstanceResults| {
        let mut cells = Vec::from_iter(
            (0..scope.methods.len()).map(|method| Cell::number(instance.mean_excess(method), 3)),
        );
        bold_minimum(&mut cells);
        cells
    };
    let excesses: Vec<Vec<Cell>> = scope.instances.iter().map(excesses).collect();
    let note =
        format!("The mean excess of the runs with a tour, in per cent above {}.", reference_in_words(scope));
    let table = |(page, methods): (usize, &[usize])| {
        let row = |(instance, excesses): (&InstanceResults, &Vec<Cell>)| {
            let mut cells = vec![Cell::text(&instance.case.name), Cell::length(instance.best_known)];
            cells.extend(methods.iter().map(|&method| excesses[method].clone()));
            cells
        };
        let labels = methods.iter().map(|&method| scope.label(method));
        let columns: Vec<&str> = ["instance", "best known"].into_iter().chain(labels).collect();
        let (name, title) = paged("gaps", "Excess by instance", page);
        Table::new(&name, &title, &note, &columns, scope.instances.iter().zip(&excesses).map(row).collect())
    };
    scope.all_methods().chunks(METHODS_PER_TABLE).enumerate().map(table).collect()
}

/// The name and title of a table or figure that continues another, counting from page 0.
pub(super) fn paged(name: &str, title: &str, page: usize) -> (String, String) {
    match page + 1 {
        1 => (name.to_owned(), title.to_owned()),
        number => (format!("{name}-{number}"), format!("{title} ({number})")),
    }
}

pub(super) fn instances(scope: Scope) -> Table {
    let rows_of = |instance: &InstanceResults| {
        let row = |method: usize| {
            let lengths: Vec<f64> = instance.lengths(method).collect();
            vec![
                Cell::text(&instance.case.name),
                Cell::text(scope.label(method)),
                Cell::length(instance.best(method)),
                Cell::mean_length(mean(lengths.iter().copied())),
                Cell::number(standard_deviation(&lengths), 2),
                Cell::number(instance.mean_excess(method), 3),
                Cell::count(instance.successes(method)),
                Cell::count(lengths.len()),
                Cell::count(instance.runs[method].len()),
                Cell::seconds(instance.mean_seconds(method)),
                Cell::seconds(mean(instance.runs[method].iter().filter_map(|run| run.seconds_to_best()))),
            ]
        };
        let mut rows: Vec<Vec<Cell>> = (0..scope.methods.len()).map(row).collect();
        [2, 3].into_iter().for_each(|column| bold_minimum(rows.iter_mut().map(|row| &mut row[column])));
        rows
    };
    let lengths = ["instance", "method", "best", "mean", "st. dev.", "excess %"];
    let columns = [&lengths[..], &["successes", "feasible", "runs", "seconds", "to best"]].concat();
    let note = "Lengths over the runs with a tour; mean seconds to the end of a run, and to its best tour.";
    let rows = scope.instances.iter().flat_map(rows_of).collect();
    Table::new("instances", "Each instance", note, &columns, rows)
}

pub(super) fn times_to_target(scope: Scope, method: usize) -> Vec<f64> {
    let times = |instance: &InstanceResults| instance.times_to_target(method, scope.manifest.target_gap);
    scope.instances.iter().flat_map(times).collect()
}

pub(super) fn target_in_words(scope: Scope) -> String {
    match (scope.instances, scope.manifest.target_gap) {
        ([only], excess) => only.target(excess).map_or("unknown".to_owned(), precise),
        (instances, 0.0) if instances.iter().any(|instance| instance.case.target.is_some()) => {
            "as planned".to_owned()
        }
        (_, 0.0) => reference_in_words(scope).to_owned(),
        (_, excess) => format!("{excess}% above {}", reference_in_words(scope)),
    }
}

pub(super) fn targets(scope: Scope) -> Table {
    let row = |method: usize| {
        let mut times = times_to_target(scope, method);
        let reached = times.iter().filter(|time| time.is_finite()).count();
        let quartiles = quantiles(&mut times, [0.25, 0.5, 0.75]).unwrap_or([f64::INFINITY; 3]);
        let missed = times.len() - reached;
        let mut cells = vec![Cell::text(scope.label(method)), Cell::count(reached), Cell::count(missed)];
        cells.extend(quartiles.map(|time| Cell::seconds(time.is_finite().then_some(time))));
        cells
    };
    let note = format!(
        "The target is {}. The seconds by which a quarter, half and three quarters of all runs had reached it, if ever.",
        target_in_words(scope)
    );
    let columns = ["method", "reached", "missed", "25%", "50%", "75%"];
    Table::new("targets", "Time to target", &note, &columns, (0..scope.methods.len()).map(row).collect())
}

pub(super) fn reductions(scope: Scope) -> Table {
    let rows = rows_with_mean(scope, |case| {
        let [before, after] = case.reduced?.map(|[t, v, w]| [t + v + w, t, w, v]);
        Some((0..4).map(|set| Cell::share(before[set].abs_diff(after[set]), before[set])).collect())
    });
    let columns = ["instance", "points removed", "growth of T", "W removed", "optional removed"];
    let note = "In per cent of each set. The mean leaves out instances in which the set is empty.";
    Table::new("reductions", "What the reductions remove", note, &columns, rows)
}

pub(super) fn edges(scope: Scope) -> Table {
    let rows = rows_with_mean(scope, |case| {
        let (all, by_rule) = case.edges?;
        Some([by_rule.iter().sum()].into_iter().chain(by_rule).map(|count| Cell::share(count, all)).collect())
    });
    let columns = ["instance", "edges removed", "rule 1", "rule 2", "rule 3", "rule 4"];
    Table::new("edges", "What the edge rules remove", "In per cent of all edges.", &columns, rows)
}

/// A row for each instance that has cells, and a last one with their means.
fn rows_with_mean(scope: Scope, cells: impl Fn(&Case) -> Option<Vec<Cell>>) -> Vec<Vec<Cell>> {
    let row = |case: &Case| Some([vec![Cell::text(&case.name)], cells(case)?].concat());
    let mut rows: Vec<Vec<Cell>> =
        scope.instances.iter().filter_map(|instance| row(&instance.case)).collect();
    if rows.len() > 1 {
        let means = (1..rows[0].len())
            .map(|column| Cell::number(mean(rows.iter().filter_map(|row| row[column].value)), 1));
        rows.push([Cell::text("mean")].into_iter().chain(means).collect());
    }
    rows
}

pub(super) fn failures(scope: Scope) -> Table {
    let rows = scope.runs().filter_map(|(instance, method, run)| {
        let [name, label, cause] =
            [&instance.case.name, &method.label, run.error.as_ref()?].map(|text| Cell::text(text));
        Some(vec![name, label, Cell::count(run.seed as usize), cause])
    });
    let note = "With --retry-failed they are run again. All that a command printed is in the folder outputs.";
    Table::new("failures", "Failed runs", note, &["instance", "method", "seed", "cause"], rows.collect())
}
