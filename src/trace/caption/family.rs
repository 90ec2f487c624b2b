//! Captions for the methods of prize-collecting and black-and-white tours.

use super::changed;
use crate::model::{Fault, Inspection};
use crate::search::{Change, Class, Member, Purpose};
use crate::words::{count, list, short};

pub(super) fn made(change: &Change, inspection: &Inspection) -> String {
    let Change { by, purpose, left, entered, from, to, .. } = *change;
    let stops = match (left, entered) {
        (Some(left), Some(entered)) => format!(" replaced {left} by {entered} and"),
        (Some(left), None) => format!(" dropped {left} and"),
        (None, Some(entered)) => format!(" added {entered} and"),
        (None, None) => String::new(),
    };
    let why = match purpose {
        Purpose::Perturb => "As a perturbation: ",
        Purpose::Shake => "As a shake: ",
        _ => "",
    };
    let state = match faults(inspection) {
        Some(faults) => format!("; {faults}"),
        None if purpose == Purpose::Repair || purpose == Purpose::Improve && to > from => {
            ", and made it feasible".to_owned()
        }
        None => String::new(),
    };
    let by =
        if why.is_empty() || by.starts_with('N') { by.to_owned() } else { by[..1].to_lowercase() + &by[1..] };
    format!("{why}{by}{stops} {}{state}.", changed(from, to))
}

pub(super) fn declined(by: &str, change: f64, breaks_a_limit: bool, length: f64) -> String {
    match change > 1e-9 * length {
        _ if breaks_a_limit => {
            format!("{by} would save {}, but break a limit, so it is not made.", short(-change))
        }
        true => format!("{by} would add {}, so it is not made.", short(change)),
        false => format!("{by} would leave the length at {}, so it is not made.", short(length)),
    }
}

pub(super) fn repaired(moves: usize, inspection: &Inspection) -> String {
    let length = short(inspection.length);
    match faults(inspection) {
        None if moves == 0 => format!("The tour of length {length} keeps both limits, and needs no repair."),
        None => {
            format!("The repair took {}, and the tour of length {length} is feasible.", count(moves, "move"))
        }
        Some(faults) => format!("The repair has failed after {}: {faults}.", count(moves, "move")),
    }
}

pub(super) fn cut(runs: usize, blacks: usize) -> String {
    let verdict = if runs <= blacks { "which can be joined through" } else { "too many for" };
    format!("The whites fall into {}, {verdict} {}.", count(runs, "chain"), count(blacks, "black"))
}

pub(super) fn population(members: &[Member]) -> String {
    let lengths = |is_elite: bool| {
        let of_kind = members.iter().filter(|member| (member.class == Class::Elite) == is_elite);
        list(of_kind.map(|member| short(member.length)))
    };
    format!("The elite pool now holds {}; the population, {}.", lengths(true), lengths(false))
}

/// What is wrong with a tour, in a few words.
fn faults(inspection: &Inspection) -> Option<String> {
    Some(match inspection.faults.as_slice() {
        [] => return None,
        [Fault::Chain { .. }] => "1 chain breaks a limit".to_owned(),
        chains @ [Fault::Chain { .. }, ..] => format!("{} chains break a limit", chains.len()),
        [only] => only.to_string(),
        [first, rest @ ..] => format!("{first}, with {}", count(rest.len(), "more fault")),
    })
}
