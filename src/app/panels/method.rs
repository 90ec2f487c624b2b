//! The method, its budget and its parameters. The form is built from what the method declares.

use egui::{CollapsingHeader, ComboBox, DragValue, Response, Ui};

use crate::algorithms::{Algorithm, Family};
use crate::app::commands::Commands;
use crate::app::style::{choose, field, heading, note, number_field, warning};
use crate::model::Instance;
use crate::search::{Kind, Limits, Parameter, Settings, Value};
use crate::solver::{self, Job};
use crate::state::Command;
use crate::words::count;

pub fn show(job: &Job, instance: &Instance, ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal(|ui| {
        let label = heading(ui, "Method");
        let list =
            ComboBox::from_id_salt("method").selected_text(&job.algorithm.title).width(ui.available_width());
        let list =
            list.height(560.0).truncate().show_ui(ui, |ui| methods(&job.algorithm, instance, ui, commands));
        list.response.labelled_by(label.id).on_hover_text(job.algorithm.reference);
    });
    note(ui, job.algorithm.summary);
    commands.edit(job, Command::SetJob, |job, _| settings(job, instance, ui));
}

fn methods(chosen: &Algorithm, instance: &Instance, ui: &mut Ui, commands: &mut Commands) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let spacing = ui.spacing_mut();
    (spacing.item_spacing.y, spacing.button_padding.y, spacing.interact_size.y) = (1.0, 1.0, 19.0);
    let mut family = None;
    for algorithm in solver::fitting(instance) {
        if family.replace(algorithm.family) != Some(algorithm.family) {
            let purpose = match algorithm.family {
                Family::Covering => "Choose stops and order them",
                Family::Ordering => "Only order the stops",
                Family::BlackAndWhite => "Keep the limits on chains",
                Family::Exact => "Prove a tour optimal",
                Family::SetCovering => "Choose columns",
            };
            note(ui, purpose);
        }
        let option =
            ui.selectable_label(*algorithm == *chosen, &algorithm.title).on_hover_text(algorithm.summary);
        commands.on_click(option, Command::UseAlgorithm(algorithm));
    }
}

fn settings(job: &mut Job, instance: &Instance, ui: &mut Ui) {
    if job.start.is_some() && ui.button("Forget the tour to start from").clicked() {
        job.start = None;
    }
    if let Some(caveat) = job.algorithm.caveat(instance) {
        warning(ui, &caveat);
    }
    field(ui, "Seed", "The same seed gives the same run, here and on the command line.", |ui| {
        if ui.button("Next").clicked() {
            job.seed = job.seed.wrapping_add(1);
        }
        ui.add(DragValue::new(&mut job.seed))
    });
    budget(job, ui);
    CollapsingHeader::new("Parameters").default_open(true).show_unindented(ui, |ui| {
        for (parameter, value) in &mut job.settings.0 {
            let tooltip = format!(
                "{}\n\n--set {}={} by default",
                parameter.meaning,
                parameter.name,
                parameter.default()
            );
            field(ui, parameter.label, &tooltip, |ui| control(ui, parameter, value));
        }
        let tooltip = "Before the search, remove the points that cannot affect the best tour.";
        field(ui, "Reductions first", tooltip, |ui| ui.checkbox(&mut job.reduce, ""));
        let defaults = Settings::defaults(job.algorithm.parameters);
        if (job.settings != defaults || job.reduce != job.algorithm.reduces)
            && ui.button("Back to the defaults").clicked()
        {
            (job.settings, job.reduce) = (defaults, job.algorithm.reduces);
        }
    });
}

fn control(ui: &mut Ui, parameter: &Parameter, value: &mut Value) -> Response {
    match (&parameter.kind, value) {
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
