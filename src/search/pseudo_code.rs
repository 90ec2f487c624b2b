//! Pseudo-code, whose lines are named so that inserting one breaks nothing.

/// A named piece of pseudo-code. Leading spaces indent a line.
#[derive(Debug, PartialEq)]
pub(crate) struct Procedure {
    pub name: &'static str,
    pub lines: &'static [&'static str],
    /// The phase of each line, if it has one.
    pub phases: &'static [Option<Phase>],
}

/// What a search is doing, in the words that all methods share. A workspace stores their numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, strum::Display, strum::FromRepr)]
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

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Line {
    pub procedure: &'static Procedure,
    /// Counted from 1, as displayed.
    pub number: usize,
}

impl Procedure {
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
