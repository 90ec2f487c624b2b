//! A method's seed, budget and parameters. The form is built from what the method declares.

use egui::{DragValue, Response, RichText, Ui, vec2};
use egui_material_icons::icons;

use crate::app::theme::colours;
use crate::app::widgets::{
    automatic_or, bold, button, choose, enabled, field, heading, icon_button, note, number_field, row,
    set_width, warning,
};
use crate::model::Instance;
use crate::search::{Kind, Limits, Parameter, Settings, Value};
use crate::solver::Job;
use crate::state::description::changes;
use crate::words::count;

pub fn form(job: &mut Job, instance: &Instance, ui: &mut Ui) {
    set_width(ui, 360.0);
    egui::Frame::NONE.inner_margin(8).show(ui, |ui| {
        ui.spacing_mut().item_spacing = vec2(6.0, 6.0);
        let algorithm = job.algorithm.clone();
        let reset = |ui: &mut Ui| {
            if enabled(ui, !changes(job).is_empty(), |ui| button(ui, "Reset all")).clicked() {
                (job.settings, job.reduce) = (Settings::defaults(algorithm.parameters), algorithm.reduces);
            }
        };
        row(ui, reset, |ui| drop(heading(ui, &algorithm.title).on_hover_text(algorithm.reference)));
        note(ui, algorithm.summary);
        if job.is_outside() {
            return drop(note(ui, "Its settings are in your program. Run that again to see new steps."));
        }
        if let Some(caveat) = algorithm.caveat(instance) {
            warning(ui, &caveat);
        }
        if !algorithm.strong_trails.is_empty() && button(ui, "Use settings that form trails").clicked() {
            *job = job.clone().with_strong_trails();
        }
        if job.start.is_some() && button(ui, "Forget the tour to start from").clicked() {
            job.start = None;
        }
        field(ui, "Seed", "The same seed gives the same run, here and on the command line.", |ui| {
            if button(ui, "Next").clicked() {
                job.seed = job.seed.wrapping_add(1);
            }
            ui.add(DragValue::new(&mut job.seed))
        });
        budget(job, ui);
        ui.separator();
        for (parameter, value) in &mut job.settings.0 {
            let usual = parameter.default();
            let tooltip = format!(
                "{}\n\nBy default, --set {}={}",
                parameter.meaning,
                parameter.name,
                parameter.shown(usual)
            );
            setting(ui, parameter.label, &tooltip, (value, usual), |ui, value| control(ui, parameter, value));
        }
        let tooltip = "Before the search, remove the points that cannot affect the best tour.";
        setting(ui, "Reductions first", tooltip, (&mut job.reduce, algorithm.reduces), |ui, is_on| {
            ui.checkbox(is_on, "")
        });
    });
}

/// A value that is not the usual one stands out, and can be put back.
fn setting<T: PartialEq>(
    ui: &mut Ui,
    label: &str,
    tooltip: &str,
    (value, usual): (&mut T, T),
    control: impl FnOnce(&mut Ui, &mut T) -> Response,
) {
    let is_changed = *value != usual;
    let text = if is_changed { bold(label).color(colours(ui.ctx()).accent) } else { RichText::new(label) };
    field(ui, text, tooltip, |ui| {
        let response = control(ui, value);
        if is_changed
            && icon_button(ui, icons::ICON_UNDO, &format!("Reset {label}")).on_hover_text("Reset").clicked()
        {
            *value = usual;
        }
        response
    });
}

fn control(ui: &mut Ui, parameter: &Parameter, value: &mut Value) -> Response {
    match (&parameter.kind, value) {
        (&Kind::Count { max, .. }, Value::Count(count)) if parameter.is_automatic_at_zero => {
            let mut given = Some(*count).filter(|&count| count > 0);
            let response = automatic_or(ui, &mut given, 10, 1..=max);
            *count = given.unwrap_or(0);
            response
        }
        (&Kind::Count { min, max, .. }, Value::Count(count)) => {
            ui.add(DragValue::new(count).range(min..=max).speed(0.1))
        }
        (&Kind::Real { min, max, .. }, Value::Real(real)) => {
            ui.add(DragValue::new(real).range(min..=max).speed(0.01))
        }
        (Kind::Switch { .. }, Value::Switch(is_on)) => ui.checkbox(is_on, ""),
        (Kind::Choice { options }, Value::Choice(choice)) => {
            choose(ui, parameter.name, choice, options.iter().map(|&option| (option, option)))
        }
        _ => unreachable!("a value is of its parameter's kind"),
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Budget {
    Usual,
    Iterations,
    Work,
    Seconds,
}

fn budget(job: &mut Job, ui: &mut Ui) {
    let limits = &mut job.limits;
    let before = match limits {
        Limits { iterations: Some(_), .. } => Budget::Iterations,
        Limits { work: Some(_), .. } => Budget::Work,
        Limits { seconds: Some(_), .. } => Budget::Seconds,
        _ => Budget::Usual,
    };
    let usual = job
        .algorithm
        .iterations
        .map_or("its own rule".to_owned(), |iterations| count(iterations as usize, "iteration"));
    let mut chosen = before;
    let tooltip =
        "When the run ends. Work counts the moves priced, so it compares methods fairly on any machine.";
    field(ui, "Budget", tooltip, |ui| {
        let others =
            [(Budget::Iterations, "iterations…"), (Budget::Work, "work…"), (Budget::Seconds, "seconds…")];
        choose(ui, "budget", &mut chosen, [(Budget::Usual, usual.as_str())].into_iter().chain(others))
    });
    if chosen != before {
        *limits = Limits {
            iterations: (chosen == Budget::Iterations).then_some(job.algorithm.iterations.unwrap_or(100)),
            work: (chosen == Budget::Work).then_some(10_000_000),
            seconds: (chosen == Budget::Seconds).then_some(5.0),
            ..Limits::default()
        };
    }
    if let Some(iterations) = &mut limits.iterations {
        number_field(ui, "Iterations", tooltip, DragValue::new(iterations).range(1..=1_000_000_000));
    }
    if let Some(work) = &mut limits.work {
        number_field(ui, "Work", tooltip, DragValue::new(work).range(1..=10u64.pow(15)).speed(10_000));
    }
    if let Some(seconds) = &mut limits.seconds {
        number_field(ui, "Seconds", tooltip, DragValue::new(seconds).range(0.001..=1e6).speed(0.1));
    }
}
