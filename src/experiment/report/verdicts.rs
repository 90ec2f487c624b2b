//! The sentences that the tests allow.

use super::comparison::{Comparison, Corrected, Pair, pair_count};
use super::table::Cell;
use crate::experiment::manifest::Manifest;
use crate::experiment::record::Status;
use crate::experiment::statistics::{is_significant, mann_whitney_min_p, wilcoxon_min_p};
use crate::words::{count, list};

/// What holds for the first method of a pair.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    Better,
    Worse,
    Tie,
    TooFew,
    Unclear,
}

/// The smallest sample whose lowest p is still significant after Holm's correction for so many tests.
fn needed(tests: usize, min_p: impl Fn(usize) -> f64) -> usize {
    (1..usize::MAX).find(|&size| is_significant(tests as f64 * min_p(size))).unwrap_or(usize::MAX)
}

fn seeds_needed(tests: usize) -> String {
    format!("at least {} seeds of each method", needed(tests, |seeds| mann_whitney_min_p(seeds, seeds)))
}

fn instances_needed(tests: usize) -> String {
    format!("at least {} instances without a tie", needed(tests, wilcoxon_min_p))
}

/// Says before any run where no result could be significant.
pub(crate) fn sample_size_notes(manifest: &Manifest) -> Vec<String> {
    let mut seeds: Vec<usize> = manifest.methods.iter().map(|method| method.seeds as usize).collect();
    seeds.sort_unstable();
    let (instances, pairs, mut notes) = (manifest.cases.len(), pair_count(seeds.len()), Vec::new());
    let [.., m, n] = seeds[..] else { return notes };
    if instances > 1 && !is_significant(pairs as f64 * wilcoxon_min_p(instances)) {
        notes.push(format!(
            "Too few instances to tell the methods apart: that takes {}.",
            instances_needed(pairs)
        ));
    }
    if !is_significant((pairs * instances) as f64 * mann_whitney_min_p(m, n)) {
        let needed = seeds_needed(pairs * instances);
        notes.push(format!(
            "Too few seeds to tell the methods apart on a single instance: that takes {needed}."
        ));
    }
    notes
}

impl Comparison<'_> {
    /// The first is the main one.
    pub fn verdicts(&self) -> Vec<String> {
        let mut sentences = match self.pairs.as_slice() {
            [] => Vec::new(),
            [only] => vec![self.of_two(only)],
            _ => vec![self.of_many()],
        };
        if self.instances.is_empty() || self.scope.methods.len() < 2 {
            return sentences;
        }
        let instances = self.instances.len();
        if instances > 1 && !self.pairs.is_empty() && !is_significant(wilcoxon_min_p(instances)) {
            sentences.push(format!(
                "{instances} instances are too few to conclude anything about others like them."
            ));
        }
        let (failed, unsuccessful): (Vec<usize>, _) = self.unranked.iter().partition(|&&method| {
            self.instances
                .iter()
                .flat_map(|instance| &instance.runs[method])
                .all(|run| run.status == Status::Failed)
        });
        for (methods, sentence) in [
            (failed, "Not ranked, because every run failed"),
            (unsuccessful, "Not ranked, because no run found a tour"),
            (self.missing_tours(), "Ranked with runs that failed or found no tour, which count as the worst"),
        ] {
            sentences
                .extend((!methods.is_empty()).then(|| format!("{sentence}: {}.", self.labels(&methods))));
        }
        sentences.extend(self.one_by_one());
        sentences
    }

    fn labels(&self, methods: &[usize]) -> String {
        list(methods.iter().map(|&method| self.scope.label(method)))
    }

    /// The ranked methods that have a run without a tour, on an instance that has one.
    fn missing_tours(&self) -> Vec<usize> {
        let misses = |&method: &usize| {
            let mut solved =
                self.instances.iter().filter(|instance| instance.records().any(|run| run.length.is_some()));
            solved.any(|instance| instance.runs[method].iter().any(|run| run.length.is_none()))
        };
        self.ranking.iter().map(|&(method, _)| method).filter(misses).collect()
    }

    /// Where tours are missing, a method may win without finding shorter ones.
    fn better_and_worse(&self) -> [&'static str; 2] {
        match self.missing_tours().is_empty() {
            true => ["finds shorter tours than", "finds longer tours than"],
            false => ["does better than", "does worse than"],
        }
    }

    fn leader_pairs(&self) -> impl Iterator<Item = &Pair> {
        self.pairs.iter().filter(|pair| pair.methods[0] == self.ranking[0].0)
    }

    fn finding(&self, pair: &Pair) -> Finding {
        let (result, is_better) = match pair.on_each[..] {
            [only] => (only, only.test.effect > 0.5),
            _ => (pair.across, pair.across.test.effect > 0.0),
        };
        if is_significant(result.p) && self.friedman.is_none_or(|friedman| is_significant(friedman.p)) {
            if is_better { Finding::Better } else { Finding::Worse }
        } else if matches!(pair.counts(), [0, _, 0]) {
            Finding::Tie
        } else if result.is_too_small {
            Finding::TooFew
        } else {
            Finding::Unclear
        }
    }

    /// Where the methods were compared, what the samples consist of, and how large they must be.
    fn samples(&self) -> (String, &'static str, String) {
        let pairs = pair_count(self.ranking.len());
        match self.instances[..] {
            [only] => (format!("on {}", only.case.name), "seeds", seeds_needed(pairs)),
            _ => {
                (format!("on these {} instances", self.instances.len()), "instances", instances_needed(pairs))
            }
        }
    }

    fn of_two(&self, pair: &Pair) -> String {
        let ([a, b], [wins, ties, losses]) =
            (pair.methods.map(|method| self.scope.label(method)), pair.counts());
        let ((place, unit, needed), [beats, _]) = (self.samples(), self.better_and_worse());
        let evidence = match pair.on_each[..] {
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
        match self.finding(pair) {
            Finding::Better => format!("{a} {beats} {b} {place}: {evidence}."),
            Finding::Worse => format!("{b} {beats} {a} {place}: {evidence}."),
            Finding::Tie => format!("{a} and {b} tie {place}: their means never differ."),
            Finding::TooFew => {
                format!("Too few {unit} to tell {a} from {b} {place}: {evidence}. It takes {needed}.")
            }
            Finding::Unclear => {
                format!("There is no clear difference between {a} and {b} {place}: {evidence}.")
            }
        }
    }

    fn of_many(&self) -> String {
        let ((place, unit, needed), methods) = (self.samples(), count(self.ranking.len(), "method"));
        let all_are =
            |findings: &[Finding]| self.pairs.iter().all(|pair| findings.contains(&self.finding(pair)));
        if all_are(&[Finding::Tie]) {
            return format!("All {methods} tie {place}: their means never differ.");
        } else if all_are(&[Finding::Tie, Finding::TooFew]) {
            return format!("Too few {unit} to tell the {methods} apart {place}. It takes {needed}.");
        }
        let tests = match self.friedman.map(|test| (is_significant(test.p), Cell::p(test.p).text)) {
            Some((false, p)) => {
                return format!(
                    "There is no clear difference among the {methods} {place} (Friedman test, p = {p})."
                );
            }
            Some((true, p)) => {
                format!("Friedman test, p = {p}; then Wilcoxon signed-rank tests with Holm's correction")
            }
            None => "Mann-Whitney tests with Holm's correction".to_owned(),
        };
        let (leader, best_rank) = (self.scope.label(self.ranking[0].0), self.ranking[0].1);
        let level =
            self.ranking[1..].iter().filter(|&&(_, rank)| rank == best_rank).map(|&(method, _)| method);
        let rank = match level.collect::<Vec<_>>().as_slice() {
            [] => format!("ranks first of the {methods}"),
            level => format!("ties with {} for first of the {methods}", self.labels(level)),
        };
        if self.leader_pairs().all(|pair| self.finding(pair) == Finding::Unclear) {
            return format!(
                "There is no clear difference between {leader}, which {rank}, and any other {place} ({tests})."
            );
        }
        let [better, worse] = self.better_and_worse();
        let clauses = [
            (Finding::Better, format!("it {better}")),
            (Finding::Worse, format!("it {worse}")),
            (Finding::Tie, "its means never differ from those of".to_owned()),
            (Finding::TooFew, format!("there are too few {unit} to tell it from")),
            (Finding::Unclear, "there is no clear difference between it and".to_owned()),
        ];
        let clauses = clauses.into_iter().filter_map(|(finding, claim)| {
            let pairs = self.leader_pairs().filter(|pair| self.finding(pair) == finding);
            let others: Vec<usize> = pairs.map(|pair| pair.methods[1]).collect();
            (!others.is_empty()).then(|| format!("{claim} {}", self.labels(&others)))
        });
        format!("{leader} {rank} {place}: {} ({tests}).", clauses.collect::<Vec<_>>().join("; "))
    }

    fn one_by_one(&self) -> Option<String> {
        let ([leader, second], instances) = (self.pairs.first()?.methods, self.instances.len());
        let [better, worse] = [true, false].map(|better| {
            let is_clear =
                |result: Corrected| is_significant(result.p) && (result.test.effect > 0.5) == better;
            (0..instances)
                .filter(|&index| self.leader_pairs().any(|pair| is_clear(pair.on_each[index])))
                .count()
        });
        let other = if self.pairs.len() == 1 { self.scope.label(second) } else { "some other method" };
        (instances > 1 && better + worse > 0).then(|| {
            format!(
                "Taking the instances one by one, {} is clearly better than {other} on {better} of {instances}, and \
                 clearly worse on {worse} (Mann-Whitney tests with Holm's correction).",
                self.scope.label(leader)
            )
        })
    }
}
