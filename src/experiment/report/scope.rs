//! The runs that a report is about: those on every instance, or on one.

use crate::experiment::manifest::{Kind, Manifest, Method};
use crate::experiment::record::Record;
use crate::experiment::results::{InstanceResults, Results};
use crate::scene::{FREE_HUES, Hue, hues_of};

#[derive(Clone, Copy)]
pub(super) struct Scope<'a> {
    pub manifest: &'a Manifest,
    pub methods: &'a [Method],
    pub instances: &'a [InstanceResults],
}

impl<'a> Scope<'a> {
    pub fn of(results: &'a Results, case: Option<usize>) -> Self {
        let instances =
            case.and_then(|case| results.instances.get(case..=case)).unwrap_or(&results.instances);
        Self { manifest: &results.manifest, methods: &results.manifest.methods, instances }
    }

    pub fn label(&self, method: usize) -> &'a str {
        &self.methods[method].label
    }

    /// Whether only the end of each of its runs is known, as for a command without timed steps.
    pub fn has_only_ends(self, method: usize) -> bool {
        self.runs_of(method).any(|(_, run)| run.length.is_some() && !run.has_curve())
    }

    /// Empty for a method that is not ours.
    pub fn algorithm(&self, method: usize) -> &'a str {
        if let Kind::BuiltIn(built_in) = &self.methods[method].kind { &built_in.algorithm } else { "" }
    }

    /// The same in every figure, and unlike those of the methods that share a figure with it.
    pub fn hue(&self, method: usize) -> Hue {
        let place = method % FREE_HUES;
        Hue::Nth(hues_of((method - place..=method).map(|method| self.algorithm(method)))[place])
    }

    pub fn runs(self) -> impl Iterator<Item = (&'a InstanceResults, &'a Method, &'a Record)> {
        self.instances.iter().flat_map(move |instance| {
            let by_method = self.methods.iter().zip(&instance.runs);
            by_method.flat_map(move |(method, runs)| runs.iter().map(move |run| (instance, method, &**run)))
        })
    }

    pub fn runs_of(self, method: usize) -> impl Iterator<Item = (&'a InstanceResults, &'a Record)> {
        self.instances
            .iter()
            .flat_map(move |instance| instance.runs[method].iter().map(move |run| (instance, &**run)))
    }

    /// The instances on which means are comparable: each of the methods that ever finds a tour has found one.
    pub fn solved_by_all(&self, methods: &[usize]) -> Vec<&'a InstanceResults> {
        let is_able = |&&method: &&usize| self.runs_of(method).any(|(_, run)| run.length.is_some());
        let able: Vec<_> = methods.iter().filter(is_able).collect();
        self.instances
            .iter()
            .filter(|instance| able.iter().all(|&&method| instance.best(method).is_some()))
            .collect()
    }

    pub fn all_methods(&self) -> Vec<usize> {
        (0..self.methods.len()).collect()
    }
}
