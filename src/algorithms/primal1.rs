//! PRIMAL1: greedy set covering, thrice over, with a different criterion each time.

use super::{Algorithm, Family};
use crate::model::Part;
use crate::moves::cover::steps::{choice_began, chosen, covered, unchosen};
use crate::moves::cover::{Cover, Criterion};
use crate::moves::steps::iteration_ended;
use crate::search::{Depth, Parameter, Search, Stopped, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "PRIMAL1".into(),
        summary: "Covers the rows greedily, throws out the columns that overlap, and covers again by another criterion.",
        reference: "E. Balas and A. Ho, as used by P. Kubik (2007)",
        family: Family::SetCovering,
        honours: &[Part::Columns],
        needs: Some(Part::Columns),
        parameters: &[&PRUNE],
        iterations: Some(2),
        ..Algorithm::new("primal1", PRIMAL1.code, run)
    }
}

const PRUNE: Parameter = Parameter::switch(
    "prune",
    "Drop redundant",
    "Whether each cover is rid of its redundant columns. Kubik (2007) does not mention this, but his costs are not reached without.",
    true,
);

procedure! { PRIMAL1 "PRIMAL1":
    "for both orders of criteria" => each_order,
    "  S ← ∅" => start in Build,
    "  for f in c / log₂b, c / b, c",
    "    drop columns that overlap" => drop_overlapping in Perturb,
    "    while a row is uncovered",
    "      add the column of least f" => add in Build,
    "    drop redundant columns" => drop_redundant in Descend,
    "    if S < best: best ← S" => keep in Accept,
    "return best",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    let instance = search.data.instance;
    let table = instance.set_covering().expect("it needs columns");
    // Nothing here is random, so further iterations could only repeat these two.
    for order in Criterion::ORDERS {
        if !search.next_iteration(2)? {
            break;
        }
        let mut cover = Cover::of_required(search)?;
        search.emit(Depth::Move, PRIMAL1.start, || choice_began(&cover.chosen, None));
        let mut cheapest = f64::INFINITY;
        for criterion in order {
            if criterion != order[0] {
                cover.remove_overlapping(search, PRIMAL1.drop_overlapping);
            }
            while let Some(column) = cover.cheapest(criterion, |column| table.cost(column)) {
                let (cost, new_rows, why) = (table.cost(column), cover.new_rows[column], criterion.reason());
                search.tick(search.data.visitable.len() + cover.add(column, |_, _| {}))?;
                search.emit(Depth::Move, PRIMAL1.add, || chosen(column, cost, new_rows, why));
            }
            if search.settings.is_on(&PRUNE) {
                let columns = cover.remove_redundant(|column| table.cost(column));
                search.emit(Depth::Move, PRIMAL1.drop_redundant, || unchosen(columns, true));
            }
            let cost = instance.length(&cover.chosen);
            search.offer(cost, || cover.chosen.clone());
            search.emit(Depth::Phase, PRIMAL1.keep, || covered(cover.chosen.len(), cost));
            cheapest = cheapest.min(cost);
        }
        search.emit(Depth::Iteration, PRIMAL1.each_order, || iteration_ended(cheapest));
    }
    Ok(())
}
