//! Rows of the plan's form, for values that may be left out.

use std::ops::RangeInclusive;

use egui::emath::Numeric;
use egui::{Align, DragValue, Layout, TextEdit, Ui};

use crate::app::widgets::{choose, field};
use crate::experiment::Reductions;

/// The widths of a text field beside a short label, which leaves room for a path, and beside any other.
const WIDE: f32 = 175.0;
const NARROW: f32 = 108.0;
const SHORT_LABEL: usize = 5;

/// A number from a file is shown as it is, even out of range, for the check to speak of.
pub fn number<T: Numeric>(value: &mut T, range: RangeInclusive<T>) -> DragValue<'_> {
    DragValue::new(value).range(range).clamp_existing_to_range(false)
}

/// A number that is left out of the plan until it is changed.
pub fn with_default<T: Numeric>(
    ui: &mut Ui,
    label: &str,
    tooltip: &str,
    value: &mut Option<T>,
    usual: T,
    range: RangeInclusive<T>,
) {
    let mut shown = value.unwrap_or(usual);
    field(ui, label, tooltip, |ui| ui.add(number(&mut shown, range)));
    if shown != value.unwrap_or(usual) {
        *value = Some(shown);
    }
}

/// A number that applies only while its box is ticked.
pub fn optional<T: Numeric>(
    ui: &mut Ui,
    label: &str,
    tooltip: &str,
    value: &mut Option<T>,
    first: T,
    range: RangeInclusive<T>,
) {
    ui.horizontal(|ui| {
        let mut applies = value.is_some();
        let switch = ui.checkbox(&mut applies, label).on_hover_text(tooltip);
        *value = applies.then(|| value.unwrap_or(first));
        if let Some(value) = value {
            let control = number(value, range).speed(first.to_f64() / 100.0);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.add(control).labelled_by(switch.id));
        }
    });
}

/// Text that stands for a value. Returns what has been typed, whenever that changes.
pub fn text(ui: &mut Ui, label: &str, tooltip: &str, hint: &str, current: String) -> Option<String> {
    let (mut typed, max_width) = (None, if label.chars().count() <= SHORT_LABEL { WIDE } else { NARROW });
    field(ui, label, tooltip, |ui| {
        let width = max_width.min(ui.available_width());
        let response;
        (response, typed) = drafted(ui, label, current, |draft| {
            TextEdit::singleline(draft).hint_text(hint).desired_width(width)
        });
        response
    });
    typed
}

/// The same on several lines, beneath its label.
pub fn lines(ui: &mut Ui, label: &str, tooltip: &str, current: &[&str]) -> Option<Vec<String>> {
    let name = ui.label(label).on_hover_text(tooltip);
    let (response, typed) = drafted(ui, label, current.join("\n"), |draft| {
        TextEdit::multiline(draft).desired_rows(1).desired_width(f32::INFINITY)
    });
    response.labelled_by(name.id).on_hover_text(tooltip);
    Some(typed?.lines().filter(|line| !line.trim().is_empty()).map(str::to_owned).collect())
}

/// While the field has the focus it keeps the text as typed, which may not be how the value would be written.
fn drafted(
    ui: &mut Ui,
    salt: &str,
    current: String,
    edit: impl FnOnce(&mut String) -> TextEdit<'_>,
) -> (egui::Response, Option<String>) {
    let id = ui.make_persistent_id(salt);
    let is_focused = ui.memory(|memory| memory.has_focus(id));
    let mut draft = ui.data(|data| data.get_temp::<String>(id)).filter(|_| is_focused).unwrap_or(current);
    let response = ui.add(edit(&mut draft).id(id));
    ui.data_mut(|data| data.insert_temp(id, draft.clone()));
    let typed = response.changed().then_some(draft);
    (response, typed)
}

/// Text that is left out while it is empty.
pub fn optional_text(ui: &mut Ui, label: &str, tooltip: &str, hint: &str, value: &mut Option<String>) {
    if let Some(typed) = text(ui, label, tooltip, hint, value.clone().unwrap_or_default()) {
        *value = Some(typed).filter(|typed| !typed.is_empty());
    }
}

pub fn budget([iterations, work]: [&mut Option<u64>; 2], seconds: &mut Option<f64>, ui: &mut Ui) {
    let tooltip = "The first limit reached ends a run. With none, each method follows its own rule.";
    optional(ui, "Iterations", tooltip, iterations, 150, 1..=1_000_000_000);
    optional(ui, "Work", tooltip, work, 10_000_000, 1..=1_000_000_000_000_000);
    optional(ui, "Seconds", tooltip, seconds, 1.0, 0.001..=1e6);
}

pub fn reductions(reduce: &mut Option<Reductions>, ui: &mut Ui) {
    let options =
        [(Some(Reductions::On), "on"), (Some(Reductions::Off), "off"), (Some(Reductions::Both), "both")];
    field(ui, "Reductions", "\"both\" runs each method with and without them.", |ui| {
        choose(ui, "reductions", reduce, [(None, "as usual")].into_iter().chain(options))
    });
}
