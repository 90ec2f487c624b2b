//! The tests of which method is better, and their tables.
//!
//! Across instances, Wilcoxon's test pairs the methods' mean excesses, after Friedman's where there are more than two.
//! On one instance, Mann-Whitney's compares their runs. Holm's correction covers all the tests of a table.

use super::scope::Scope;
use super::table::{Cell, Table};
use crate::experiment::results::InstanceResults;
use crate::experiment::statistics::{self, Test, holm, is_significant, mean};

/// Among more methods than this, only the leader is tested against each of the others.
const MAX_METHODS_FOR_ALL_PAIRS: usize = 8;

pub(super) struct Comparison<'a> {
    pub scope: Scope<'a>,
    /// Those on which each method has a run.
    pub instances: Vec<&'a InstanceResults>,
    /// The methods that have no tour on any of them.
    pub unranked: Vec<usize>,
    /// The other methods with their mean ranks, the best first.
    pub ranking: Vec<(usize, f64)>,
    pub friedman: Option<Test>,
    pub pairs: Vec<Pair>,
}

/// The first of the two ranks at least as well as the second.
pub(super) struct Pair {
    pub methods: [usize; 2],
    /// Of the mean excesses, on each instance.
    differences: Vec<f64>,
    pub across: Corrected,
    pub on_each: Vec<Corrected>,
}

/// A test with Holm's correction.
#[derive(Clone, Copy)]
pub(super) struct Corrected {
    pub test: Test,
    pub p: f64,
    /// Whether no outcome could be significant with samples of these sizes.
    pub is_too_small: bool,
}

/// Each test comes with the lowest p that it could have given.
fn corrected(tests: impl Iterator<Item = (Test, f64)>, family: usize) -> Vec<Corrected> {
    let (tests, min_ps): (Vec<Test>, Vec<f64>) = tests.unzip();
    let ps = holm(&tests.iter().map(|test| test.p).collect::<Vec<_>>(), family);
    let results = tests.into_iter().zip(ps).zip(holm(&min_ps, family));
    results.map(|((test, p), min_p)| Corrected { test, p, is_too_small: !is_significant(min_p) }).collect()
}

/// The leader is picked from the same data, so pairs that are not tested count in the correction too.
pub(super) fn pair_count(methods: usize) -> usize {
    methods * methods.saturating_sub(1) / 2
}

/// So that sums of the same numbers in another order are a tie.
fn rounded(excess: f64) -> f64 {
    (excess * 1e9).round() / 1e9
}

fn score(instance: &InstanceResults, method: usize) -> f64 {
    rounded(mean(instance.penalised_excesses(method)).unwrap_or(0.0))
}

fn wilcoxon(differences: &[f64]) -> (Test, f64) {
    let unequal = differences.iter().filter(|&&difference| difference != 0.0).count();
    (statistics::wilcoxon(differences), statistics::wilcoxon_min_p(unequal))
}

fn mann_whitney(instance: &InstanceResults, methods: [usize; 2]) -> (Test, f64) {
    let [a, b] =
        methods.map(|method| Vec::from_iter(instance.penalised_excesses(method).into_iter().map(rounded)));
    (statistics::mann_whitney(&a, &b), statistics::mann_whitney_min_p(a.len(), b.len()))
}

impl<'a> Comparison<'a> {
    pub fn of(scope: Scope<'a>, methods: &[usize]) -> Self {
        let is_complete =
            |instance: &&InstanceResults| methods.iter().all(|&method| !instance.runs[method].is_empty());
        let instances: Vec<&InstanceResults> = scope.instances.iter().filter(is_complete).collect();
        let has_tour = |&method: &usize| instances.iter().any(|instance| instance.best(method).is_some());
        let (methods, unranked): (Vec<usize>, _) = methods.iter().copied().partition(has_tour);
        let (mut ranking, mut friedman, mut pairs) = (Vec::new(), None, Vec::new());
        if methods.len() > 1 {
            let scores = |instance| methods.iter().map(|&method| score(instance, method)).collect();
            let scores: Vec<Vec<f64>> = instances.iter().copied().map(scores).collect();
            friedman = (methods.len() > 2 && instances.len() > 1).then(|| statistics::friedman(&scores));
            ranking.extend(methods.into_iter().zip(statistics::mean_ranks(&scores)));
            ranking.sort_by(|a, b| a.1.total_cmp(&b.1));
            pairs = test_pairs(&instances, &ranking);
        }
        Self { scope, instances, unranked, ranking, friedman, pairs }
    }

    pub fn tables(&self) -> [Table; 3] {
        let labels = |pair: &Pair| pair.methods.map(|method| Cell::text(self.scope.label(method)));
        let outcome = |Corrected { test, p, .. }: Corrected| {
            let holm = Cell { is_bold: is_significant(p), ..Cell::p(p) };
            [Cell::number(test.statistic, 1), Cell::p(test.p), holm, Cell::number(test.effect, 2)]
        };
        let across = self.pairs.iter().filter(|_| self.instances.len() > 1).map(|pair| {
            let difference = Cell::number(mean(pair.differences.iter().copied()), 3);
            [&labels(pair)[..], &pair.counts().map(Cell::count), &[difference], &outcome(pair.across)]
                .concat()
        });
        let on_each = self.instances.iter().enumerate().flat_map(|(index, instance)| {
            self.pairs.iter().map(move |pair| {
                [&[Cell::text(&instance.case.name)][..], &labels(pair), &outcome(pair.on_each[index])]
                    .concat()
            })
        });
        let is_too_small = self.pairs.iter().flat_map(|pair| &pair.on_each).all(|test| test.is_too_small);
        let caution =
            if is_too_small { " Too few seeds to tell: no Holm p here can fall below 0.05." } else { "" };
        [
            self.ranks(),
            Table::new(
                "wilcoxon",
                "Wilcoxon signed-rank tests",
                "On each instance's mean excess; a run without a tour lies 100 points above the longest tour. The effect \
                 is the rank-biserial correlation, from 1 if A is always better to −1 if B is.",
                &["A", "B", "A better", "equal", "B better", "mean A − B", "W", "p", "Holm p", "effect"],
                across.collect(),
            ),
            Table::new(
                "mann-whitney",
                "Mann-Whitney tests",
                &format!(
                    "On the runs of each instance. The effect is Vargha and Delaney's: the chance that a run of A beats \
                     one of B, counting a tie as half.{caution}"
                ),
                &["instance", "A", "B", "U", "p", "Holm p", "effect"],
                on_each.collect(),
            ),
        ]
    }

    fn ranks(&self) -> Table {
        let note = self.friedman.map(|Test { statistic, p, effect }| {
            let p = Cell::p(p).text;
            format!("Rank 1 is the best mean excess on an instance. Chi-square {statistic:.2}, p = {p}, Kendall's W {effect:.2}.")
        });
        let row = |&(method, rank): &(usize, f64)| {
            vec![Cell::text(self.scope.label(method)), Cell::number(rank, 2)]
        };
        let rows = self.ranking.iter().filter(|_| note.is_some()).map(row).collect();
        Table::new("friedman", "Friedman test", &note.unwrap_or_default(), &["method", "mean rank"], rows)
    }
}

fn test_pairs(instances: &[&InstanceResults], ranking: &[(usize, f64)]) -> Vec<Pair> {
    let leaders = if ranking.len() <= MAX_METHODS_FOR_ALL_PAIRS { ranking.len() } else { 1 };
    let tested: Vec<[usize; 2]> =
        (0..leaders).flat_map(|a| ranking[a + 1..].iter().map(move |b| [ranking[a].0, b.0])).collect();
    let differences = |[a, b]: [usize; 2]| {
        Vec::from_iter(instances.iter().map(|instance| rounded(score(instance, a) - score(instance, b))))
    };
    let family = pair_count(ranking.len());
    let across = corrected(tested.iter().map(|&pair| wilcoxon(&differences(pair))), family);
    let on_each =
        tested.iter().flat_map(|&pair| instances.iter().map(move |instance| mann_whitney(instance, pair)));
    let on_each = corrected(on_each, family * instances.len());
    let results = tested.into_iter().zip(across).zip(on_each.chunks(instances.len()));
    results
        .map(|((methods, across), on_each)| Pair {
            methods,
            differences: differences(methods),
            across,
            on_each: on_each.to_vec(),
        })
        .collect()
}

impl Pair {
    /// On how many instances the first is better, equal and worse.
    pub fn counts(&self) -> [usize; 3] {
        let those =
            |test: fn(f64) -> bool| self.differences.iter().filter(|&&difference| test(difference)).count();
        [those(|d| d < 0.0), those(|d| d == 0.0), those(|d| d > 0.0)]
    }
}
