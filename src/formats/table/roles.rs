//! The roles of a table's points, and the problem that they make.

use std::collections::{HashMap, HashSet};

use super::cells::Row;
use super::{Choices, Columns, Field};
use crate::error::{Error, Remedy, Result, fail};
use crate::model::{Overrides, Point, Problem, Role};
use crate::words::{did_you_mean, quoted};

const THE_REST: &str = "*";

pub(crate) fn role_called(word: &str) -> Option<Role> {
    match word.to_lowercase().as_str() {
        "t" | "required" => Some(Role::Required),
        "v" | "v\\t" | "optional" => Some(Role::Optional),
        "w" | "cover" => Some(Role::Cover),
        _ => None,
    }
}

/// Gives each row its role.
pub(crate) struct Roles {
    /// By the key in lower case.
    chosen: HashMap<String, Role>,
    columns: Columns,
    /// Of the points that are given none, in a table without a column of roles.
    usual: Role,
}

impl Roles {
    pub fn new(chosen: &Choices, columns: Columns, overrides: &Overrides) -> Self {
        let usual = match overrides {
            Overrides { min_prize: Some(_), .. } => Role::Optional,
            Overrides { radius: Some(_), .. } => Role::Cover,
            _ => Role::Required,
        };
        let chosen = chosen.roles.iter().map(|(key, role)| (key.to_lowercase(), *role)).collect();
        Self { chosen, columns, usual }
    }

    /// What the user may call this point by, the most particular first.
    fn keys(&self, row: Row, name: &str, point: Point) -> Vec<String> {
        let name = Some(name).filter(|name| !name.is_empty());
        let word = self.columns[Field::Role].map(|column| row.cell(column));
        [format!("#{point}")].into_iter().chain(name.into_iter().chain(word).map(str::to_lowercase)).collect()
    }

    pub fn of(&self, row: Row, name: &str, point: Point) -> Option<Role> {
        let chosen = (!self.chosen.is_empty())
            .then(|| self.keys(row, name, point).iter().find_map(|key| self.chosen.get(key).copied()));
        let rest = || self.chosen.get(THE_REST).copied();
        chosen.flatten().or_else(|| match self.columns[Field::Role] {
            Some(column) => role_called(row.cell(column)).or_else(rest),
            None => rest().or(Some(self.usual)),
        })
    }

    pub(super) fn of_all(
        &self,
        rows: &[Row],
        names: &[String],
        chosen: &Choices,
    ) -> Result<(Problem, Vec<Role>)> {
        let numbered = || rows.iter().copied().zip(Point::all(rows.len()));
        let name = |point: Point| names.get(point.index()).map_or("", String::as_str);
        let mut unused: HashSet<&String> = self.chosen.keys().filter(|&key| key != THE_REST).collect();
        if !unused.is_empty() {
            for key in numbered().flat_map(|(row, point)| self.keys(row, name(point), point)) {
                unused.remove(&key);
            }
        }
        if let Some((key, _)) = chosen.roles.iter().find(|(key, _)| unused.contains(&key.to_lowercase())) {
            let hint = did_you_mean(key, names.iter().map(String::as_str));
            fail!("a role is given to {}, but no point has that name, number or role{hint}", quoted(key));
        }
        let roles: Vec<Role> = numbered()
            .map(|(row, point)| self.of(row, name(point), point).ok_or_else(|| self.unknown(row)))
            .collect::<Result<_>>()?;
        let is_spelled_out = self.columns[Field::Role].is_some() || self.chosen.contains_key(THE_REST);
        let problem = match (self.usual, roles.iter().all(|&role| role == self.usual)) {
            _ if is_spelled_out => Problem::Ctp,
            (Role::Required, true) => Problem::Tsp,
            (Role::Cover, true) => Problem::Csp,
            // A covering salesman with a depot may still stop anywhere.
            (Role::Cover, false) => Problem::Gctp,
            _ => Problem::Ctp,
        };
        Ok((problem, roles))
    }

    fn unknown(&self, row: Row) -> Error {
        match self.columns[Field::Role].map_or("", |column| row.cell(column)) {
            "" => row.error("the role is missing").with_remedy(Remedy::GiveRoleToRest),
            word => row
                .error(format!("the role {} is not T, V, W, required, optional or cover", quoted(word)))
                .with_remedy(Remedy::GiveRoleToWord { word: word.to_owned() }),
        }
    }
}
