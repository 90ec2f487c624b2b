//! The steps of an outside method: JSON Lines, which may be read while they are still being written.

mod reader;

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(crate) use self::reader::StepReader;
use crate::error::{Error, Result};
use crate::model::{Instance, Point};

pub(crate) const STEPS_EXTENSION: &str = "steps.jsonl";
const VERSION: u64 = 1;

/// All that has been read of a file, as far as its first bad line.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Steps {
    pub name: String,
    pub code: Vec<String>,
    /// Of the instance that they were read for.
    pub points: usize,
    pub count: u64,
    pub given: Given,
    /// What is wrong with the line at which reading ended.
    pub fault: Option<Error>,
    /// Of the steps as lines of JSON.
    pub text_bytes: usize,
    checksum: u32,
    /// Those lines, deflated. One tour is much like the next, so a million steps take a few megabytes.
    blocks: Vec<Arc<[u8]>>,
}

/// Which of the optional keys any step has.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Given {
    pub iterations: bool,
    pub seconds: bool,
    pub optima: bool,
    pub origins: bool,
}

/// One line. Points are numbered from 1, and an iteration or a time holds until the next is given.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct OutsideStep {
    tour: Vec<usize>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    candidates: Vec<usize>,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub note: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub iteration: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub local_optimum: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<u64>,
}

impl OutsideStep {
    pub fn tour(&self) -> Vec<Point> {
        self.tour.iter().map(|number| Point::at(number - 1)).collect()
    }

    pub fn candidates(&self) -> impl Iterator<Item = Point> {
        self.candidates.iter().map(|number| Point::at(number - 1))
    }
}

impl PartialEq for Steps {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, &self.code, self.count, self.checksum)
            == (&other.name, &other.code, other.count, other.checksum)
    }
}

impl Steps {
    pub fn is_named_as_one(path: &Path) -> bool {
        super::extension(path) == "jsonl"
    }

    pub fn read(file: &Path, instance: &Instance) -> Result<Self> {
        Ok(Self::parse(&super::read_bytes(file)?, file, instance))
    }

    /// Of a whole file, whose name stands for the method's if it gives none.
    pub fn parse(bytes: &[u8], file: &Path, instance: &Instance) -> Self {
        StepReader::new(file, instance).whole(bytes)
    }

    pub fn iter(&self) -> impl Iterator<Item = OutsideStep> {
        self.texts().flat_map(|text| {
            let parse = |line| serde_json::from_str(line).expect("the reader wrote this line");
            Vec::from_iter(text.lines().map(parse))
        })
    }

    fn texts(&self) -> impl Iterator<Item = String> {
        self.blocks.iter().map(|block| {
            let mut text = String::new();
            flate2::read::DeflateDecoder::new(&**block)
                .read_to_string(&mut text)
                .expect("the reader packed it");
            text
        })
    }

    /// As a file.
    pub fn format(&self) -> String {
        let heading = serde_json::json!({"steps": VERSION, "name": self.name, "code": self.code});
        [format!("{heading}\n")].into_iter().chain(self.texts()).collect()
    }

    /// Whether one reader gave both, and what is new changes nothing about the `earlier` steps.
    pub fn extend(&self, earlier: &Self) -> bool {
        let starts = self.blocks.first().zip(earlier.blocks.first());
        self.given == earlier.given && starts.is_some_and(|(a, b)| Arc::ptr_eq(a, b))
    }
}
