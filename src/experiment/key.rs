//! A stored run counts only while the keys of its instance and its method are those of the plan.
//!
//! A key that changes orphans the runs that users have stored, so the tests pin some of each kind.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// A digest of a text that states all that decides a run.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Key(pub String);

impl Key {
    pub fn of(text: &str) -> Self {
        Self(Sha256::digest(text)[..8].iter().map(|byte| format!("{byte:02x}")).collect())
    }

    /// For a command or a folder of tours. The prefix keeps their keys as in results of version 1.
    pub fn of_outside_method(text: &str) -> Self {
        Self::of(&format!("0.1.0 {text}"))
    }

    /// From the instance's file as we write it, without its name and comments. A rule that an instance lacks has
    /// no line there, so a new kind of rule changes no key.
    pub fn of_instance(file: &str) -> Self {
        let is_label = |line: &&str| line.starts_with("NAME :") || line.starts_with("COMMENT :");
        let start: usize = file.split_inclusive('\n').take_while(is_label).map(str::len).sum();
        Self::of(&file[start..])
    }
}

/// Makes the keys of a plan's instances, in order.
#[derive(Default)]
pub(super) struct CaseKeys(HashMap<String, usize>);

impl CaseKeys {
    /// Equal instances are numbered, since a folder of tours may hold different runs for each.
    pub fn next(&mut self, instance: &Key, stopping_target: Option<f64>) -> Key {
        let target = stopping_target.map(|target| format!(" target={target}")).unwrap_or_default();
        let text = format!("{}{target}", instance.0);
        let number = self.0.entry(text.clone()).or_default();
        *number += 1;
        Key::of(&format!("{text} number={number}"))
    }
}
