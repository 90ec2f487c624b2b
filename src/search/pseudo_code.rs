//! Pseudo-code, whose lines are named so that inserting one breaks nothing.

use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Deserializer, Serialize};

use crate::transfer;

/// A named piece of pseudo-code. Leading spaces indent a line.
#[derive(Debug, PartialEq, Serialize)]
pub(crate) struct Procedure {
    pub name: &'static str,
    pub lines: &'static [&'static str],
    /// The phase of each line, if it has one.
    pub phases: &'static [Option<Phase>],
}

/// What a search is doing, in the words that all methods share. A workspace stores their numbers.
#[derive(
    Debug,
    Clone,
    Copy,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    strum::Display,
    strum::FromRepr,
    Serialize,
    Deserialize,
)]
pub(crate) enum Phase {
    Reduce = 1,
    Build,
    Combine,
    Perturb,
    Descend,
    Accept,
    Learn,
    Bound,
    Branch,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Line {
    #[serde(with = "transfer::once")]
    pub procedure: &'static Procedure,
    /// Counted from 1, as displayed. It is 0 for an outside step that names no line.
    pub number: usize,
}

impl<'de> Deserialize<'de> for &'static Procedure {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let (name, lines, phases): (String, Vec<String>, Vec<_>) = Deserialize::deserialize(input)?;
        Ok(Procedure::interned(&name, &lines, &phases))
    }
}

const OUTSIDE: &str = "an outside method";

impl Procedure {
    pub fn outside(lines: &[String]) -> &'static Self {
        Self::interned(OUTSIDE, lines, &[])
    }

    pub fn is_outside(&self) -> bool {
        self.name == OUTSIDE
    }

    /// One that is not compiled in. Each different one is kept until the program ends.
    fn interned(name: &str, lines: &[String], phases: &[Option<Phase>]) -> &'static Self {
        static KEPT: Mutex<Vec<&Procedure>> = Mutex::new(Vec::new());
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let same = kept.iter().find(|it| it.name == name && it.lines == lines && it.phases == phases);
        same.copied().unwrap_or_else(|| {
            let lines = Vec::from_iter(lines.iter().map(|line| transfer::intern(line))).leak();
            let new = Self { name: transfer::intern(name), lines, phases: phases.to_vec().leak() };
            kept.push_mut(Box::leak(Box::new(new)))
        })
    }

    pub const fn first_line(&'static self) -> Line {
        Line { procedure: self, number: 1 }
    }

    pub const fn last_line(&'static self) -> Line {
        Line { procedure: self, number: self.lines.len() }
    }
}

/// Declares a procedure. After `procedure! { VND "VND(s)": "k ← 1", "drop k stops" => drop, }`, the second line is
/// `VND.drop` and the whole is `VND.code`. With `=> drop in Descend`, the line and all that it calls belong to that phase.
macro_rules! procedure {
    ($visibility:vis $constant:ident $name:literal: $($text:literal $(=> $label:ident $(in $phase:ident)?)?,)+) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms, dead_code)]
        $visibility struct $constant {
            pub code: &'static $crate::search::Procedure,
            $($(pub $label: $crate::search::Line,)?)+
        }

        $visibility const $constant: $constant = {
            static CODE: $crate::search::Procedure = $crate::search::Procedure {
                name: $name,
                lines: &[$($text),+],
                phases: &[$([$($(Some($crate::search::Phase::$phase),)?)? None][0]),+],
            };
            let line = $crate::search::Line { procedure: &CODE, number: 0 };
            $(
                let line = $crate::search::Line { number: line.number + 1, ..line };
                $(let $label = line;)?
            )+
            $constant { code: line.procedure, $($($label,)?)+ }
        };
    };
}
pub(crate) use procedure;
