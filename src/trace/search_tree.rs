//! The top of the tree of branch-and-cut, rebuilt from its steps.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::search::{Closure, Subject, TreeChange};

/// Only the first branches are kept, as many as can be told apart in a small picture.
const MAX_BRANCHES: usize = 63;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Branch {
    /// The place of its parent, what was decided there, and whether this branch has it.
    pub origin: Option<(usize, Subject, bool)>,
    pub bound: f64,
    pub is_split: bool,
    pub closure: Option<Closure>,
}

/// Branch number 1 is at place 0.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct SearchTree {
    pub branches: Arc<Vec<Branch>>,
    /// The number of the branch being worked on.
    pub current: usize,
    /// These two count all branches, kept or not.
    pub made: usize,
    pub open: usize,
}

impl SearchTree {
    pub fn apply(&mut self, change: TreeChange) {
        let new = |origin, bound| Branch { origin, bound, is_split: false, closure: None };
        match change {
            TreeChange::Opened { number: 1, bound } => {
                *self = Self { branches: vec![new(None, bound)].into(), current: 1, made: 1, open: 1 }
            }
            TreeChange::Opened { number, .. } => self.current = number,
            TreeChange::Closed { number, bound, closure } => {
                self.open = self.open.saturating_sub(1);
                self.change(number, |branch| (branch.bound, branch.closure) = (bound, Some(closure)));
            }
            TreeChange::Split { parent, subject, bounds } => {
                (self.made, self.open) = (self.made + 2, self.open + 1);
                self.change(parent, |parent| parent.is_split = true);
                if self.made <= MAX_BRANCHES {
                    let child = |side: usize| new(Some((parent - 1, subject, side == 1)), bounds[side]);
                    Arc::make_mut(&mut self.branches).extend([0, 1].map(child));
                }
            }
        }
    }

    fn change(&mut self, number: usize, change: impl FnOnce(&mut Branch)) {
        if number <= self.branches.len() {
            change(&mut Arc::make_mut(&mut self.branches)[number - 1]);
        }
    }
}
