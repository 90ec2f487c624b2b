//! The steps of the reductions.

use super::edges::EdgeRules;
use crate::model::Point;
use crate::search::{Context, Depth, Effect, Event, Marks, Rule, Search, procedure};
use crate::words::{count, list};

procedure! { REDUCE "Reductions":
    "i: a sole coverer joins T" => forced in Reduce,
    "ii: forget w if T covers it" => covered in Reduce,
    "iii: forget w if S(w) ⊇ S(w′)" => dominated in Reduce,
    "iv: delete what covers nothing" => useless in Reduce,
    "solve what is left" => end in Reduce,
}

procedure! { EDGE_RULES "Edge rules":
    "1, 2: no chain through it fits L",
    "3: no chain may be empty",
    "4: it is longer than L",
    "no feasible tour has these" => end in Reduce,
}

/// One use of a reduction rule on `point`, and the other point that is the reason for it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Removal {
    pub rule: Rule,
    pub point: Point,
    pub because: Option<Point>,
}

impl Removal {
    pub(super) fn report(self, search: &mut Search) {
        let Self { rule, point, because } = self;
        let line = match rule {
            Rule::Forced => REDUCE.forced,
            Rule::Covered => REDUCE.covered,
            Rule::Dominated => REDUCE.dominated,
            Rule::Useless => REDUCE.useless,
        };
        let explain = move |now: &Context| {
            let mut marks =
                if rule == Rule::Forced { Marks::entering(point) } else { Marks::leaving(&[point]) };
            marks.links.extend(because.map(|other| [point, other]));
            marks.candidates = Marks::plain(because);
            let point = now.instance.label(point);
            let other = list(because.map(|other| now.instance.label(other)));
            marks.with(match rule {
                Rule::Forced => {
                    format!("Rule i: {point} becomes required, since nothing else covers {other}.")
                }
                Rule::Covered => {
                    format!("Rule ii: {point} can be forgotten, since the required stop {other} covers it.")
                }
                Rule::Dominated => format!(
                    "Rule iii: {point} can be forgotten, since whatever covers {other} covers it too."
                ),
                Rule::Useless => {
                    format!("Rule iv: {point} is deleted, since it covers nothing that is left.")
                }
            })
        };
        search.emit(Depth::Move, line, || Event::new([Effect::Reduced(point, rule)], explain));
    }
}

/// The sizes of T, V\T and W, before and after the reductions.
pub(super) fn report_sizes(search: &mut Search, before: [usize; 3], after: [usize; 3]) {
    search.emit(Depth::Phase, REDUCE.end, || {
        Event::note(move |_| {
            format!(
                "The reductions took T from {} to {} points, V\\T from {} to {}, and W from {} to {}.",
                before[0], after[0], before[1], after[1], before[2], after[2]
            )
        })
    });
}

pub(super) fn report_edge_rules(search: &mut Search) {
    search.emit(Depth::Phase, EDGE_RULES.end, || {
        Event::note(|now| match EdgeRules::count(now.instance) {
            Some(edges) => format!(
                "The edge rules delete {} of {}, which no feasible tour can use.",
                edges.removed(),
                count(edges.all, "edge")
            ),
            None => "The 4 edge rules delete edges that no feasible tour can use.".to_owned(),
        })
    });
}
