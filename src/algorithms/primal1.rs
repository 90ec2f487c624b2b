//! PRIMAL1: greedy set covering, thrice over, with a different criterion each time.

use super::{Algorithm, Family};
use crate::model::{MAX_POINTS, Part};
use crate::moves::cover::{Cover, Criterion};
use crate::search::{Depth, Event, Motive, Parameter, Procedure, Search, Stopped};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "primal1",
    revision: 1,
    title: "PRIMAL1",
    summary: "Covers the rows greedily, throws out the columns that overlap, and covers again by another criterion.",
    reference: "E. Balas and A. Ho, as used by P. Kubik (2007)",
    family: Family::SetCovering,
    honours: &[Part::Columns],
    needs: Some(Part::Columns),
    most_stops: MAX_POINTS,
    parameters: &[&PRUNE],
    iterations: Some(2),
    reduces: false,
    pseudo_code: &PRIMAL1,
    run,
};

static PRUNE: Parameter = Parameter::switch(
    "prune",
    "Drop redundant",
    "Whether each cover is rid of its redundant columns. The thesis does not mention this, but its costs are not reached without.",
    true,
);

static PRIMAL1: Procedure = Procedure {
    name: "PRIMAL1",
    lines: &[
        "for both orders of criteria",
        "  S ← ∅",
        "  for f in c / log₂b, c / b, c",
        "    drop columns that overlap",
        "    while a row is uncovered",
        "      add the column of least f",
        "    drop redundant columns",
        "    if S < best: best ← S",
        "return best",
    ],
};

fn run(search: &mut Search) -> Result<(), Stopped> {
    let instance = search.task.instance;
    let table = instance.set_covering().expect("it needs columns");
    // Nothing here is random, so further iterations could only repeat these two.
    for order in Criterion::ORDERS {
        if !search.next_iteration(2)? {
            break;
        }
        let mut cover = Cover::of_required(search)?;
        search.emit(Depth::Move, PRIMAL1.line(2), || Event::ChoiceBegan {
            columns: cover.chosen.as_slice().into(),
            ant: None,
        });
        let mut cheapest = f64::INFINITY;
        for criterion in order {
            if criterion != order[0] {
                cover.remove_overlapping(search, PRIMAL1.line(4));
            }
            while let Some(column) = cover.cheapest(criterion, |column| table.cost(column)) {
                let (cost, new_rows, motive) =
                    (table.cost(column), cover.new_rows[column], Motive::Least(criterion.formula()));
                search.tick(search.task.visitable.len() + cover.add(column, |_, _| {}))?;
                search.emit(Depth::Move, PRIMAL1.line(6), || Event::Chosen {
                    column,
                    cost,
                    new_rows,
                    motive,
                });
            }
            if search.settings.is_on(&PRUNE) {
                let columns = cover.remove_redundant(|column| table.cost(column));
                search
                    .emit(Depth::Move, PRIMAL1.line(7), || Event::Unchosen { columns, are_redundant: true });
            }
            let cost = instance.length(&cover.chosen);
            search.offer(cost, || cover.chosen.clone());
            search
                .emit(Depth::Phase, PRIMAL1.line(8), || Event::Covered { columns: cover.chosen.len(), cost });
            cheapest = cheapest.min(cost);
        }
        search.emit(Depth::Iteration, PRIMAL1.line(1), || Event::IterationEnded { length: cheapest });
    }
    Ok(())
}
