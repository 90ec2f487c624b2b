//! The names of the common combinations of rules, for files, generators and headings.

use serde::{Deserialize, Serialize};
use strum::{Display, EnumIter, EnumString, IntoStaticStr};

use super::parts::Part;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Display, EnumIter, Serialize, Deserialize)]
pub(crate) enum Problem {
    #[strum(to_string = "travelling salesman")]
    Tsp,
    #[strum(to_string = "covering tour")]
    Ctp,
    #[strum(to_string = "generalized covering tour")]
    Gctp,
    #[strum(to_string = "covering salesman")]
    Csp,
    #[strum(to_string = "prize-collecting covering tour")]
    Pcctp,
    #[strum(to_string = "black-and-white TSP")]
    Bwtsp,
    #[strum(to_string = "set covering")]
    Scp,
}

impl Problem {
    /// Those that a `.ctp` or RON file can hold.
    pub const TOURS: [Self; 6] = [Self::Tsp, Self::Ctp, Self::Gctp, Self::Csp, Self::Pcctp, Self::Bwtsp];

    pub fn from_keyword(word: &str) -> Option<Self> {
        Self::TOURS.into_iter().find(|problem| problem.keyword().eq_ignore_ascii_case(word))
    }

    /// Its `TYPE` in a file.
    pub fn keyword(self) -> String {
        format!("{self:?}").to_uppercase()
    }

    pub fn parts(self) -> &'static [Part] {
        match self {
            Self::Tsp => &[],
            Self::Ctp | Self::Gctp | Self::Csp => &[Part::Cover],
            Self::Pcctp => &[Part::Cover, Part::Prizes],
            Self::Bwtsp => &[Part::Chains],
            Self::Scp => &[Part::Columns],
        }
    }

    pub fn has(self, part: Part) -> bool {
        self.parts().contains(&part)
    }

    pub(super) fn may_visit_targets(self) -> bool {
        matches!(self, Self::Gctp | Self::Csp)
    }

    /// The roles that its points may have. Where there is just one, files need not give it.
    pub fn roles(self) -> &'static [Role] {
        match self {
            Self::Tsp => &[Role::Required],
            Self::Csp => &[Role::Cover],
            Self::Scp => &[Role::Optional, Role::Cover],
            Self::Bwtsp => &[Role::Black, Role::White],
            Self::Ctp | Self::Gctp | Self::Pcctp => &[Role::Required, Role::Optional, Role::Cover],
        }
    }

    pub fn role(self, keyword: &str) -> Option<Role> {
        keyword.parse().ok().filter(|role| self.roles().contains(role))
    }
}

/// What a problem calls its parts.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub stop: &'static str,
    pub target: &'static str,
    pub tour: &'static str,
    pub length: &'static str,
}

/// What a file says of a point.
#[derive(Debug, Clone, Copy, PartialEq, Eq, EnumString, IntoStaticStr, Serialize, Deserialize)]
#[strum(ascii_case_insensitive, serialize_all = "UPPERCASE")]
pub(crate) enum Role {
    /// Must be visited.
    #[strum(serialize = "T")]
    Required,
    /// May be visited: the papers' V\T.
    #[strum(serialize = "V")]
    Optional,
    /// Must be covered.
    #[strum(serialize = "W")]
    Cover,
    Black,
    White,
}

impl Role {
    pub fn keyword(self) -> &'static str {
        self.into()
    }
}
