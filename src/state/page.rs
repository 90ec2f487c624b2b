//! A page of a lesson, as the files in `assets/lessons/` and workspaces write it.

use serde::{Deserialize, Serialize};

use super::examples::EXAMPLES;
use super::settings::{Axis, ChartKind};
use super::stored_job::StoredJob;
use crate::error::{Error, Result};
use crate::formats::StoredInstance;
use crate::model::{Instance, Overrides};
use crate::scene::Layers;
use crate::search::Depth;

/// It sets up an instance, one method or a race, and a moment. Then it asks a question.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Page {
    pub text: String,
    pub question: String,
    /// Predictions to pick from.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<Choice>,
    pub answer: String,
    pub on: PageInstance,
    /// Several make a race.
    pub runs: Vec<StoredJob>,
    pub by: Depth,
    pub at: At,
    /// Without one, the page gets the usual column.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub view: Option<PageView>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub layers: Option<Layers>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub axis: Option<Axis>,
    /// What the text relies on. `app/tests/lessons.rs` holds the page to it, and has the kinds of claim.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub shows: Vec<String>,
    /// What is played before the answer is told.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub then: Option<Play>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Choice {
    Right(String),
    Wrong(String),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum PageInstance {
    Example(String),
    /// An example with other rules.
    Changed(String, Box<Overrides>),
    Own(Box<StoredInstance>),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum At {
    /// For a race, the work on its clock.
    Position(u64),
    /// The first step whose caption says this.
    Caption(String),
    End,
}

/// What a page is about. It is on the screen as long as the page is open.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum PageView {
    Map,
    Code,
    /// In the column.
    Chart(ChartKind),
    /// In the place of the map.
    LargeChart(ChartKind),
}

/// The run plays on from the page's moment. What is left out here stays as the page has it.
#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Play {
    pub until: At,
    /// Steps a second; below 10 if it plays until a caption, so that none is skipped. Without a speed it jumps.
    pub speed: Option<f64>,
    pub by: Option<Depth>,
    pub on: Option<PageInstance>,
    pub runs: Option<Vec<StoredJob>>,
    pub view: Option<PageView>,
    /// What the window says at the end, as the answer relies on.
    #[serde(default)]
    pub shows: Vec<String>,
}

impl Page {
    /// For homework.
    pub(super) fn drop_answer(&mut self) {
        (self.answer, self.choices, self.shows, self.then) = Default::default();
        self.runs.iter_mut().for_each(|job| (job.start, job.steps) = (None, None));
    }
}

impl Choice {
    pub fn text(&self) -> &str {
        let (Self::Right(text) | Self::Wrong(text)) = self;
        text
    }
}

impl PageInstance {
    pub(super) fn instance(&self) -> Result<Instance> {
        match self {
            Self::Own(stored) => stored.clone().into_instance(),
            Self::Changed(name, overrides) => Self::Example(name.clone()).instance()?.overridden(overrides),
            Self::Example(name) => {
                let example = EXAMPLES.iter().find(|example| example.heading("NAME") == name);
                example.ok_or_else(|| Error::new(format!("there is no example named {name}")))?.instance()
            }
        }
    }
}
