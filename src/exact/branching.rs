//! What to branch on: the stop, group of stops or edge that raises the bounds of both branches most.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::cut::Cut;
use super::graph::{Graph, Node};
use super::lp::Failure;
use super::plan::Plan;
use super::relaxation::Relaxation;
use super::simplex::Simplex;
use super::support::{EPSILON, Support};
use crate::search::Search;

/// So many questions are tried, with so many pivots for each answer.
const TRIED: usize = 8;
const PIVOTS: usize = 30;
/// A group grows until the solution would enter it more often than this.
const MAX_GROUP_VALUE: f64 = 0.7;

/// A stop or a group, as an edge from its first node to itself; or an edge. The flag marks a group.
pub(super) type Name = ([Node; 2], bool);

/// Something that a tour has or has not, and that the solution has a part of.
pub(super) struct Question {
    pub name: Name,
    pub value: f64,
    decision: Decision,
}

enum Decision {
    Column(usize),
    /// A stop has neighbours that can stand in for it, so to forbid it alone would change little.
    Group(Arc<Cut>),
}

impl Question {
    pub fn group(&self) -> &[Node] {
        match &self.decision {
            Decision::Column(_) => &[],
            Decision::Group(cut) => &cut.sets[0],
        }
    }

    pub fn settle(&self, plan: &mut Plan, answer: bool) {
        match &self.decision {
            Decision::Column(column) => plan.decided[*column] = Some(answer),
            Decision::Group(cut) if answer => plan.add(cut.clone()),
            Decision::Group(_) => self.group().iter().for_each(|&node| plan.decided[node] = Some(false)),
        }
    }

    /// The same in a program whose `row` is the group's cut.
    fn try_out(&self, lp: &mut Simplex, row: usize, answer: bool) {
        match &self.decision {
            Decision::Column(column) => lp.fix(*column, f64::from(answer)),
            Decision::Group(cut) if answer => lp.demand(row, cut.least),
            Decision::Group(_) => self.group().iter().for_each(|&node| lp.fix(node, 0.0)),
        }
    }
}

pub(super) struct Split {
    pub question: Question,
    /// Without it, and with it.
    pub bounds: [f64; 2],
    /// What the trials have shown.
    pub rates: Vec<(Name, [f64; 2])>,
}

/// For each question that has been tried, what forcing it down and up has added, for each unit of its value.
#[derive(Default)]
pub(super) struct PseudoCosts(BTreeMap<Name, [f64; 2]>);

impl PseudoCosts {
    pub fn learn(&mut self, rates: &[(Name, [f64; 2])]) {
        for &(name, rates) in rates {
            let known = self.0.entry(name).or_insert(rates);
            *known = [0, 1].map(|side| (known[side] + rates[side]) / 2.0);
        }
    }

    /// Tries a few pivots on both branches of the likeliest questions. Nothing if the solution is whole beyond doubt.
    pub fn split(
        &self,
        search: &mut Search,
        relaxation: &mut Relaxation,
        cutoff: f64,
    ) -> Result<Option<Split>, Failure> {
        let (objective, questions) = (relaxation.lp.objective, self.likeliest(relaxation));
        let cuts = questions.iter().filter_map(|question| match &question.decision {
            Decision::Group(cut) => Some(&**cut),
            Decision::Column(_) => None,
        });
        let cuts = Vec::from_iter(cuts);
        let lp = relaxation.program_with(&cuts);
        let (mut row, mut rates) = (lp.program.rows.len() - cuts.len(), Vec::new());
        let mut best: Option<(f64, Question, [f64; 2])> = None;
        for question in questions {
            let mut bounds = [0.0; 2];
            for (bound, answer) in bounds.iter_mut().zip([false, true]) {
                let mut trial = lp.clone();
                question.try_out(&mut trial, row, answer);
                *bound = match trial.solve_until(search, cutoff + 1e-6, PIVOTS) {
                    Ok(_) => trial.duals().bound,
                    Err(Failure::Infeasible) => f64::INFINITY,
                    Err(Failure::Numerical) => f64::NEG_INFINITY,
                    Err(Failure::Stopped) => return Err(Failure::Stopped),
                };
            }
            row += usize::from(question.name.1);
            let (gains, value) =
                (bounds.map(|bound| (bound.min(cutoff) - objective).max(0.0)), question.value);
            rates.push((
                question.name,
                [gains[0] / value.max(EPSILON), gains[1] / (1.0 - value).max(EPSILON)],
            ));
            let closes = bounds.iter().any(|&bound| bound >= cutoff);
            if closes || best.as_ref().is_none_or(|(most, ..)| score(gains) > *most) {
                best = Some((score(gains), question, bounds));
            }
            if closes {
                break;
            }
        }
        Ok(best.map(|(_, question, bounds)| Split { question, bounds, rates }))
    }

    fn likeliest(&self, relaxation: &Relaxation) -> Vec<Question> {
        let (graph, values) = (relaxation.graph, &relaxation.lp.values);
        let ends = (0..graph.size()).map(|node| [node; 2]).chain(relaxation.plan.edges.iter().copied());
        let about = |(column, ends)| Question {
            name: (ends, false),
            value: values[column],
            decision: Decision::Column(column),
        };
        let is_fractional = |&(column, _): &(usize, _)| values[column].min(1.0 - values[column]) >= EPSILON;
        let mut questions = Vec::from_iter(ends.enumerate().filter(is_fractional).map(about));
        if questions.is_empty() {
            return Vec::from_iter(doubtful_stop(relaxation).map(|node| about((node, [node; 2]))));
        }
        questions.extend(groups(graph, &relaxation.plan, &relaxation.support()));
        // One that has never been tried is guessed from the length of an edge at it. Edges seldom do as well as stops.
        let guess = |question: &Question| {
            let [a, b] = question.name.0;
            let near = &graph.neighbours[a];
            let other_end = if a == b { near[near.len().min(3 + question.group().len()) - 1] } else { b };
            [graph.cost(a, other_end) * if a == b { 1.0 } else { 0.1 }; 2]
        };
        let promise = |question: &Question| {
            let [down, up] = self.0.get(&question.name).copied().unwrap_or_else(|| guess(question));
            score([down * question.value, up * (1.0 - question.value)])
        };
        questions.sort_by_cached_key(|question| std::cmp::Reverse(promise(question).to_bits()));
        questions.truncate(TRIED);
        questions
    }
}

/// Round each fractional stop, as many near nodes as leave it in doubt whether the tour comes to any.
fn groups(graph: &Graph, plan: &Plan, support: &Support) -> Vec<Question> {
    let is_open = |node: &Node| plan.decided[*node] != Some(true);
    let mut questions: Vec<Question> = Vec::new();
    for centre in (0..graph.size())
        .filter(|&node| (0.05..MAX_GROUP_VALUE).contains(&support.visits[node]))
        .filter(is_open)
    {
        let (mut group, mut value) = (vec![centre], support.visits[centre]);
        for &node in graph.neighbours[centre].iter().take(graph.size() / 2 - 1) {
            let shared: f64 =
                support.links[node].iter().filter(|link| group.contains(&link.0)).map(|link| link.1).sum();
            let greater = value + support.visits[node] - shared;
            if greater > MAX_GROUP_VALUE || !is_open(&node) {
                break;
            }
            group.push(node);
            value = greater;
        }
        group.sort_unstable();
        if group.len() > 1
            && value > EPSILON
            && questions.iter().all(|question| question.group() != group)
            && let Some(cut) = Cut::of_group(graph, support, group)
            && let [crossings, wanted] = cut.crossings(support)
            && crossings < wanted - 0.1
        {
            questions.push(Question {
                name: ([centre; 2], true),
                value,
                decision: Decision::Group(Arc::new(cut)),
            });
        }
    }
    questions
}

/// A tour that meets the least prize or share within the solver's tolerance may owe that to a sliver of a stop, or lack one.
fn doubtful_stop(Relaxation { graph, lp, .. }: &Relaxation) -> Option<Node> {
    let sliver = |&node: &Node| (lp.values[node] - lp.values[node].round()).abs();
    let counts =
        |node: Node| !graph.people.is_empty() || graph.prizes.get(node).is_some_and(|&prize| prize > 0.0);
    let open = (0..graph.size()).filter(|&node| counts(node) && lp.is_free(node));
    open.max_by(|a, b| sliver(a).total_cmp(&sliver(b)))
}

fn score(gains: [f64; 2]) -> f64 {
    gains.iter().map(|gain| gain.max(1e-3)).product()
}
