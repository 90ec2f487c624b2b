//! The four rules of Maciel, Martinhon and Ochi, which delete edges that no black-and-white tour can use.

use crate::model::{Edge, Instance, Part, Point, Role};

/// Counting looks at every edge, so it is done only up to this many points.
const MAX_COUNTED: usize = 10_000;

pub(crate) struct EdgeRules<'a> {
    instance: &'a Instance,
    ways_to_black: Vec<[f64; 2]>,
    /// Whether the whites need every chain, so that none can be empty.
    needs_every_chain: bool,
}

/// What the rules delete.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct EdgeCount {
    pub all: usize,
    /// Each edge counts for the first rule that deletes it.
    pub by_rule: [usize; 4],
}

impl EdgeCount {
    pub fn removed(&self) -> usize {
        self.by_rule.iter().sum()
    }
}

impl<'a> EdgeRules<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let (whites, blacks) = (instance.count(Role::White), instance.count(Role::Black));
        let needs_every_chain =
            instance.chain_limits().max_whites.is_some_and(|max| whites > max.saturating_mul(blacks - 1));
        Self { instance, ways_to_black: instance.ways_to_black(), needs_every_chain }
    }

    /// The first rule, counted from 1, that deletes the edge.
    pub fn against(&self, [a, b]: Edge) -> Option<usize> {
        let instance = self.instance;
        let least_chain = self.ways_to_black[a][0] + instance.distance(a, b) + self.ways_to_black[b][0];
        match (instance.is_black(a), instance.is_black(b)) {
            (true, true) if self.needs_every_chain => Some(3),
            _ if !instance.chain_limits().rules_out(least_chain) => None,
            (true, true) => Some(4),
            (false, false) => Some(2),
            _ => Some(1),
        }
    }

    /// Nothing for an instance that has no chains, or too many points.
    pub fn count(instance: &Instance) -> Option<EdgeCount> {
        (instance.has(Part::Chains) && instance.size() <= MAX_COUNTED).then(|| {
            let (rules, mut by_rule) = (EdgeRules::new(instance), [0; 4]);
            let edges = instance.points().flat_map(|a| Point::all(a.index()).map(move |b| [a, b]));
            edges.filter_map(|edge| rules.against(edge)).for_each(|rule| by_rule[rule - 1] += 1);
            EdgeCount { all: instance.size() * (instance.size() - 1) / 2, by_rule }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::tour;
    use crate::testing::{feasible_orders, tiny_black_and_white};

    #[test]
    fn no_test_or_rule_removes_a_feasible_tour() {
        let (mut uses, mut refuted, mut undetected) = ([0; 4], 0, 0);
        for instance in (0..4000).map(tiny_black_and_white) {
            let (tours, rules) = (feasible_orders(&instance), EdgeRules::new(&instance));
            assert!(tours.is_empty() || instance.obstacle().is_none(), "{}", instance.name);
            for edge in tours.iter().flat_map(|tour| tour::edges(tour)).filter(|[a, b]| a != b) {
                assert_eq!(rules.against(edge), None, "{}", instance.name);
            }
            refuted +=
                usize::from(matches!(instance.obstacle(), Some(crate::model::Obstacle::ChainTooLong { .. })));
            undetected += usize::from(tours.is_empty() && instance.obstacle().is_none());
            let by_rule = EdgeRules::count(&instance).unwrap().by_rule;
            (0..4).for_each(|rule| uses[rule] += if tours.is_empty() { 0 } else { by_rule[rule] });
        }
        assert!(
            uses.iter().all(|&count| count > 30) && refuted > 100 && undetected > 30,
            "{uses:?} {refuted} {undetected}"
        );
    }
}
