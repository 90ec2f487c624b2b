//! What a chart says, whatever its size.

use serde::{Deserialize, Serialize};

use super::scale::Axis;
use super::series::{Hue, Series, Style};
use crate::formats::{as_text, format_csv};

#[derive(Serialize, Deserialize)]
pub(crate) struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub labels: Vec<Label>,
    /// A few words on how to read it, or on what will be there while it is empty.
    pub note: String,
    /// What lies above this is cut off in the picture, though not in the data.
    pub ceiling: f64,
    /// The lower left and upper right of what is shown. Without them, the axes fit the series.
    pub corners: Option<[[f64; 2]; 2]>,
    /// What is drawn for the moment on show, but is no part of the data: series, and upright lines.
    pub highlights: Vec<Series>,
    pub cursors: Vec<f64>,
}

/// The name of a curve, at its end. Dots have no end, so their names are listed in the upper left corner.
#[derive(Serialize, Deserialize)]
pub(crate) struct Label {
    pub text: String,
    pub end: Option<[f64; 2]>,
    pub hue: Hue,
}

impl Label {
    pub fn at_end_of(series: &Series, text: impl Into<String>) -> Option<Self> {
        Some(Self { text: text.into(), end: Some(*series.points.last()?), hue: series.hue })
    }
}

impl Chart {
    /// Each curve gets its name, unless that only repeats the axis.
    pub fn new(x_label: &str, y_label: &str, series: Vec<Series>) -> Self {
        let [x, y] = [x_label, y_label].map(|label| Axis { label: label.to_owned(), ..Axis::default() });
        let is_curve = |series: &&Series| series.style.look().line.is_some() || series.style == Style::Dots;
        let named = series.iter().filter(is_curve).filter(|series| !["", y_label].contains(&&*series.name));
        Self {
            x,
            y,
            labels: named.filter_map(|series| Label::at_end_of(series, &series.name)).collect(),
            series,
            note: String::new(),
            ceiling: f64::INFINITY,
            corners: None,
            highlights: Vec::new(),
            cursors: Vec::new(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.series.iter().chain(&self.highlights).all(|series| series.points.is_empty())
    }

    pub fn csv(&self) -> String {
        let cell = |axis: &Axis, value| {
            if axis.names.is_empty() { axis.spelled(value) } else { as_text(&axis.spelled(value)) }
        };
        let rows = self.series.iter().flat_map(|series| {
            let parts = series.points.iter().zip(series.style.parts().iter().cycle());
            parts.map(move |(&[x, y], part)| {
                [as_text(&format!("{}{part}", series.name)), cell(&self.x, x), cell(&self.y, y)]
            })
        });
        String::from_utf8_lossy(&format_csv(&["series", &self.x.label, &self.y.label], rows)).into_owned()
    }
}
