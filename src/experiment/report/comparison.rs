//! Which method is better: the tests, and the sentences that they allow.
//!
//! Across instances, Wilcoxon's test pairs the methods' mean gaps, after Friedman's where there are more than two.
//! On one instance, Mann-Whitney's compares their runs. Holm's correction covers all the tests of a table.

use super::Scope;
use super::table::{Cell, Table};
use crate::experiment::results::Contest;
use crate::experiment::statistics::{Test, friedman, holm, mann_whitney, mean, wilcoxon};
use crate::words::{count, list};

const SIGNIFICANCE: f64 = 0.05;
/// With fewer differences, even a clean sweep has a chance above 5%.
const FEWEST_DIFFERENCES: usize = 6;
/// Among more methods than this, only the leader is set against each of the others.
const MOST_FOR_ALL_PAIRS: usize = 8;

pub(super) struct Comparison<'a> {
    scope: Scope<'a>,
    /// Those on which each method has a run.
    contests: Vec<&'a Contest>,
    /// The methods with their mean ranks, the best first.
    ranking: Vec<(usize, f64)>,
    overall: Option<Test>,
    pairs: Vec<Pair>,
}

/// The first of the two ranks better.
struct Pair {
    methods: [usize; 2],
    /// Of the mean gaps, on each instance.
    differences: Vec<f64>,
    across: Corrected,
    on_each: Vec<Corrected>,
}

#[derive(Clone, Copy)]
struct Corrected {
    test: Test,
    p: f64,
}

fn corrected(tests: Vec<Test>, family: usize) -> Vec<Corrected> {
    let p_values = holm(&tests.iter().map(|test| test.p).collect::<Vec<_>>(), family);
    tests.into_iter().zip(p_values).map(|(test, p)| Corrected { test, p }).collect()
}

/// So that sums of the same numbers in another order are a tie.
fn rounded(gap: f64) -> f64 {
    (gap * 1e9).round() / 1e9
}

impl<'a> Comparison<'a> {
    pub fn of(scope: Scope<'a>, methods: &[usize]) -> Self {
        let is_complete = |contest: &&Contest| methods.iter().all(|&method| !contest.runs[method].is_empty());
        let contests: Vec<&Contest> = scope.contests.iter().filter(is_complete).collect();
        if contests.is_empty() || methods.len() < 2 {
            return Self { scope, contests, ranking: Vec::new(), overall: None, pairs: Vec::new() };
        }
        let score = |contest: &Contest, method| rounded(mean(contest.penalised_gaps(method)).unwrap_or(0.0));
        let scores = |contest: &&Contest| methods.iter().map(|&method| score(contest, method)).collect();
        let (overall, mean_ranks) = friedman(&contests.iter().map(scores).collect::<Vec<_>>());
        let mut ranking: Vec<(usize, f64)> = methods.iter().copied().zip(mean_ranks).collect();
        ranking.sort_by(|a, b| a.1.total_cmp(&b.1));

        let leaders = if methods.len() <= MOST_FOR_ALL_PAIRS { methods.len() } else { 1 };
        let places = (0..leaders).flat_map(|a| (a + 1..methods.len()).map(move |b| [a, b]));
        let couples: Vec<[usize; 2]> = places.map(|places| places.map(|place| ranking[place].0)).collect();
        // The leader was picked from the same data, so the pairs that are not shown count too.
        let family = methods.len() * (methods.len() - 1) / 2;
        let (mut differences, mut singles) = (Vec::<Vec<f64>>::new(), Vec::new());
        for &[a, b] in &couples {
            differences.push(
                contests.iter().map(|contest| rounded(score(contest, a) - score(contest, b))).collect(),
            );
            for contest in &contests {
                let [first, second] = [a, b]
                    .map(|method| Vec::from_iter(contest.penalised_gaps(method).into_iter().map(rounded)));
                singles.push(mann_whitney(&first, &second));
            }
        }
        let across = corrected(differences.iter().map(|differences| wilcoxon(differences)).collect(), family);
        let singles = corrected(singles, family * contests.len());
        let parts = couples.into_iter().zip(differences).zip(across).zip(singles.chunks(contests.len()));
        let pair = |(((methods, differences), across), on_each): ((_, _), &[Corrected])| Pair {
            methods,
            differences,
            across,
            on_each: on_each.to_vec(),
        };
        let overall = (methods.len() > 2 && contests.len() > 1).then_some(overall);
        Self { scope, contests, ranking, overall, pairs: parts.map(pair).collect() }
    }

    pub fn verdicts(&self) -> Vec<String> {
        let Some(&(leader, _)) = self.ranking.first() else { return Vec::new() };
        let instances = self.contests.len();
        let mut sentences = vec![match self.pairs.as_slice() {
            [only] => self.of_two(only),
            _ => self.of_many(),
        }];
        if (2..FEWEST_DIFFERENCES).contains(&instances) {
            sentences.push(format!(
                "{instances} instances are too few to conclude anything about others like them."
            ));
        }
        let pairs = || self.pairs.iter().filter(|pair| pair.methods[0] == leader);
        let clear_on = |better: bool| {
            let is_clear =
                |single: Corrected| single.p < SIGNIFICANCE && (single.test.effect > 0.5) == better;
            (0..instances).filter(|&place| pairs().any(|pair| is_clear(pair.on_each[place]))).count()
        };
        let [better, worse] = [true, false].map(clear_on);
        if instances > 1 && better + worse > 0 {
            let rival = if let [only] = self.pairs.as_slice() {
                self.scope.label(only.methods[1])
            } else {
                "some other method"
            };
            sentences.push(format!(
                "Taking the instances one by one, {} is clearly better than {rival} on {better} of {instances}, and \
                 clearly worse on {worse} (Mann-Whitney tests with Holm's correction).",
                self.scope.label(leader)
            ));
        }
        sentences
    }

    /// The method of the pair that is clearly the better, if either is.
    fn winner(&self, pair: &Pair) -> Option<usize> {
        let [wins, _, losses] = pair.record();
        let (is_clear, first_leads) = match pair.on_each.as_slice() {
            [only] => (only.p < SIGNIFICANCE, only.test.effect > 0.5),
            _ => (
                pair.across.p < SIGNIFICANCE && wins + losses >= FEWEST_DIFFERENCES,
                pair.across.test.effect > 0.0,
            ),
        };
        let is_allowed = self.overall.is_none_or(|overall| overall.p < SIGNIFICANCE);
        (is_clear && is_allowed).then_some(pair.methods[usize::from(!first_leads)])
    }

    fn place_in_words(&self) -> String {
        match self.contests.as_slice() {
            [only] => format!("on {}", only.case.name),
            all => format!("on these {}", count(all.len(), "instance")),
        }
    }

    fn of_two(&self, pair: &Pair) -> String {
        let ([a, b], [wins, ties, losses]) =
            (pair.methods.map(|method| self.scope.label(method)), pair.record());
        let claim = match self.winner(pair) {
            Some(winner) if winner == pair.methods[0] => format!("{a} finds shorter tours than {b}"),
            Some(_) => format!("{b} finds shorter tours than {a}"),
            None => format!("There is no clear difference between {a} and {b}"),
        };
        let evidence = match pair.on_each.as_slice() {
            [only] => format!(
                "a run of {a} beats one of {b} {:.0}% of the time, counting a tie as half (Mann-Whitney test, p = {})",
                100.0 * only.test.effect,
                Cell::p(only.p).text
            ),
            _ => format!(
                "the mean of {a} is better on {wins}, equal on {ties} and worse on {losses} (Wilcoxon signed-rank test, \
                 p = {}, effect {:.2})",
                Cell::p(pair.across.p).text,
                pair.across.test.effect
            ),
        };
        format!("{claim} {}: {evidence}.", self.place_in_words())
    }

    fn of_many(&self) -> String {
        let (leader, place) = (self.ranking[0].0, self.place_in_words());
        let (name, methods) = (self.scope.label(leader), count(self.ranking.len(), "method"));
        let tests = match self.overall {
            Some(Test { p, .. }) if p >= SIGNIFICANCE => {
                return format!(
                    "There is no clear difference among the {methods} {place} (Friedman test, p = {}).",
                    Cell::p(p).text
                );
            }
            Some(Test { p, .. }) => {
                format!("Friedman test, p = {}; then Wilcoxon signed-rank tests", Cell::p(p).text)
            }
            None => "Mann-Whitney tests".to_owned(),
        };
        let rivals = |outcome: &dyn Fn(usize) -> Option<usize>| {
            let pairs = self.pairs.iter().filter(|pair| pair.methods[0] == leader);
            let matching = pairs.filter(|pair| self.winner(pair) == outcome(pair.methods[1]));
            Vec::from_iter(matching.map(|pair| self.scope.label(pair.methods[1])))
        };
        let findings = [
            ("it finds shorter tours than", rivals(&|_| Some(leader))),
            ("it finds longer tours than", rivals(&Some)),
            ("there is no clear difference between it and", rivals(&|_| None)),
        ];
        if findings[..2].iter().all(|(_, rivals)| rivals.is_empty()) {
            return format!(
                "There is no clear difference between {name}, which ranks first of the {methods}, and any other \
                 {place} ({tests} with Holm's correction)."
            );
        }
        let found = findings.iter().filter(|(_, rivals)| !rivals.is_empty());
        let clauses: Vec<String> = found.map(|(claim, rivals)| format!("{claim} {}", list(rivals))).collect();
        format!(
            "{name} ranks first of the {methods} {place}: {} ({tests} with Holm's correction).",
            clauses.join("; ")
        )
    }

    pub fn tables(&self) -> [Table; 3] {
        let labels = |pair: &Pair| pair.methods.map(|method| Cell::text(self.scope.label(method)));
        let outcome = |Corrected { test, p }: Corrected| {
            let holm = Cell { is_bold: p < SIGNIFICANCE, ..Cell::p(p) };
            [Cell::number(test.statistic, 1), Cell::p(test.p), holm, Cell::number(test.effect, 2)]
        };
        let across = self.pairs.iter().filter(|_| self.contests.len() > 1).map(|pair| {
            let difference = Cell::number(mean(pair.differences.iter().copied()), 3);
            [&labels(pair)[..], &pair.record().map(Cell::count), &[difference], &outcome(pair.across)]
                .concat()
        });
        let on_each = self.contests.iter().enumerate().flat_map(|(place, contest)| {
            self.pairs.iter().map(move |pair| {
                [&[Cell::text(&contest.case.name)][..], &labels(pair), &outcome(pair.on_each[place])].concat()
            })
        });
        [
            self.ranks(),
            Table::new(
                "wilcoxon",
                "Wilcoxon signed-rank tests",
                "On each instance's mean gap; a run without a tour lies 100 points above the longest tour. The effect is \
                 the rank-biserial correlation, from 1 if A is always better to −1 if B is.",
                &["A", "B", "A better", "equal", "B better", "mean A − B", "W", "p", "Holm p", "effect"],
                across.collect(),
            ),
            Table::new(
                "mann-whitney",
                "Mann-Whitney tests",
                "On the runs of each instance. The effect is Vargha and Delaney's: the chance that a run of A beats one \
                 of B, counting a tie as half.",
                &["instance", "A", "B", "U", "p", "Holm p", "effect"],
                on_each.collect(),
            ),
        ]
    }

    fn ranks(&self) -> Table {
        let note = self.overall.map(|Test { statistic, p, effect }| {
            format!("Rank 1 is the best mean gap on an instance. Chi-square {statistic:.2}, p = {}, Kendall's W {effect:.2}.", Cell::p(p).text)
        });
        let row = |&(method, rank): &(usize, f64)| {
            vec![Cell::text(self.scope.label(method)), Cell::number(rank, 2)]
        };
        let rows = self.ranking.iter().filter(|_| note.is_some()).map(row).collect();
        Table::new("friedman", "Friedman test", &note.unwrap_or_default(), &["method", "mean rank"], rows)
    }
}

impl Pair {
    /// On how many instances the first is better, equal and worse.
    fn record(&self) -> [usize; 3] {
        let those =
            |test: fn(f64) -> bool| self.differences.iter().filter(|&&difference| test(difference)).count();
        [those(|d| d < 0.0), those(|d| d == 0.0), those(|d| d > 0.0)]
    }
}
