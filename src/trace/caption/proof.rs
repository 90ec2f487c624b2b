//! Captions for the exact methods.

use crate::search::{Closure, CutKind, CutReport, Decision, Fractional};
use crate::words::{count, short};

fn share(value: f64) -> String {
    crate::words::precise((100.0 * value).round().abs() / 100.0)
}

pub(super) fn relaxed(solution: &Fractional) -> String {
    let partial = solution.edges.iter().filter(|&&(_, used)| Fractional::is_partial(used)).count();
    let edges = if partial == 0 {
        "every edge is whole".to_owned()
    } else {
        format!("it uses a part of {}", count(partial, "edge"))
    };
    format!(
        "With {}, the linear program's least length is {}; {edges}.",
        count(solution.cuts, "cut"),
        short(solution.length)
    )
}

pub(super) fn separated(&CutReport { kind, ref sets, crossings, wanted }: &CutReport) -> String {
    let why = match kind {
        CutKind::Edge => {
            return format!(
                "The edge {}–{} is used {} more than one of its ends is visited, so a cut forbids that.",
                sets[0][0],
                sets[0][1],
                share((wanted - crossings) / 2.0)
            );
        }
        CutKind::Blossom => {
            return format!(
                "A tour crosses a border an even number of times, which this blossom of {} teeth misses by {}, so it becomes a cut.",
                sets.len() - 1,
                share(wanted - crossings)
            );
        }
        CutKind::Stop => "the stops on its two sides need",
        CutKind::Coverers => "one side holds all that can cover some point, which needs",
        CutKind::Prize => "the prize cannot be collected on one side alone, which needs",
    };
    let crossed = match share(crossings).as_str() {
        "0" => "never crossed".to_owned(),
        "1" => "crossed once".to_owned(),
        times => format!("crossed {times} times"),
    };
    format!(
        "The border round {} is {crossed}, but {why} {} crossings, so that becomes a cut.",
        count(sets[0].len(), "point"),
        share(wanted)
    )
}

pub(super) fn edges_kept(kept: usize, of: usize, is_all: bool) -> String {
    match is_all {
        true => format!(
            "Of {of} edges only {kept} can be in a shorter tour; any other would lift the bound above the best."
        ),
        false => format!("Of {of} edges, the search first keeps the {kept} that would lift the bound least."),
    }
}

pub(super) fn branched(&Decision { parent, first, ends: [a, b], value, bounds }: &Decision) -> String {
    let what = if a == b {
        format!("visits {} of stop {a}", share(value))
    } else {
        format!("uses {} of edge {a}–{b}", share(value))
    };
    let [without, with] = bounds.map(|bound| {
        if bound.is_finite() { format!("bound {}", short(bound)) } else { "no solution".to_owned() }
    });
    format!(
        "Branch {parent} {what}, so it splits: branch {first} without it ({without}), and {} with it ({with}).",
        first + 1
    )
}

pub(super) fn opened(number: usize, bound: f64) -> String {
    match bound.is_finite() {
        true => format!("Branch {number} is next, with a bound of {}.", short(bound)),
        false => format!("Branch {number} is next."),
    }
}

pub(super) fn closed(number: usize, bound: f64, closure: Closure) -> String {
    match closure {
        Closure::Bounded if bound.is_finite() => format!(
            "Branch {number} is closed: its bound of {} leaves no room for a shorter tour.",
            short(bound)
        ),
        Closure::Bounded | Closure::Empty => {
            format!("Branch {number} is closed: no tour keeps all its decisions.")
        }
        Closure::GivenUp => format!(
            "The solver failed on branch {number}, so the proof cannot pass its bound of {}.",
            short(bound)
        ),
    }
}

/// How a length stands against a lower bound, to follow a comma.
pub(crate) fn against_bound(length: f64, bound: f64) -> String {
    match gap(length, bound) {
        0.0 => "which is proven optimal".to_owned(),
        gap => format!("with a gap of {} to the lower bound {}", gap_in_words(gap), short(bound)),
    }
}

/// The share of a length by which it may exceed the optimum. It is 0 only with a proof.
pub(crate) fn gap(length: f64, bound: f64) -> f64 {
    if crate::model::is_shorter(bound, length) { (length - bound) / length } else { 0.0 }
}

/// Rounded up, so that it never claims too much.
pub(crate) fn gap_in_words(gap: f64) -> String {
    format!("{:.2}%", (1e4 * gap).ceil() / 100.0)
}
