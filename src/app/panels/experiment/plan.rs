//! The forms that build a plan.

use egui::{AsIdSalt, Button, Frame, TextEdit, Ui, vec2};

use super::fields::{budget, lines, number, optional, reductions, text, with_default};
use super::{instances, methods};
use crate::app::commands::Commands;
use crate::app::input;
use crate::app::theme::{CORNER, colours};
use crate::app::widgets::{self, button, chevron, enabled, menu_button, number_field, quiet, row, title};
use crate::experiment::{Plan, Source};
use crate::state::command::{ExperimentCommand, FileCommand};
use crate::state::experiment::{PAPERS_PLANS, PlanFields};
use crate::state::export::FileAction;
use crate::state::files::typed;

pub fn show(PlanFields { plan, path, .. }: &mut PlanFields, ui: &mut Ui, commands: &mut Commands) {
    row(ui, |ui| papers(ui, commands), |ui| drop(title(ui, "Plan")));
    section(ui, "Instances");
    members(ui, "instances", &mut plan.instances, instances::in_words, instances::form);
    ui.horizontal_wrapped(|ui| {
        plan.instances.extend(button(ui, "Add files").clicked().then(|| String::new().into()));
        let seed = Some(1 + 1000 * plan.instances.len() as u64);
        plan.instances.extend(button(ui, "Add random ones").clicked().then(|| Source {
            points: vec![100],
            seed,
            ..Source::default()
        }));
    });
    section(ui, "Methods");
    members(ui, "methods", &mut plan.algorithms, methods::in_words, methods::form);
    methods::add(plan, ui);
    section(ui, "Runs");
    runs(plan, ui);
    section(ui, "Plan file");
    file(path, ui, commands);
    ui.add_space(10.0);
    folded(ui, "report", "The report's options", |ui| report(plan, ui));
}

fn section(ui: &mut Ui, text: &str) {
    ui.add_space(10.0);
    widgets::section(ui, &text.to_uppercase());
}

fn papers(ui: &mut Ui, commands: &mut Commands) {
    menu_button(ui, "From the papers", |ui| {
        for (place, (name, text)) in PAPERS_PLANS.iter().enumerate() {
            let about: Vec<&str> = text.lines().map_while(|line| line.strip_prefix("// ")).collect();
            let entry = quiet(ui, Button::new(*name)).on_hover_text(about.join(" "));
            commands.on_click(entry, ExperimentCommand::UsePapersPlan(place));
        }
    });
}

fn file(path: &mut String, ui: &mut Ui, commands: &mut Commands) {
    let field = ui.add(TextEdit::singleline(path).hint_text("none yet").desired_width(f32::INFINITY));
    field.accessible_name("Plan file").on_hover_text("The paths in a plan are relative to its file.");
    ui.horizontal_wrapped(|ui| {
        let (action, has_path) = (FileAction::SavePlan, !path.trim().is_empty());
        commands.button(ui, "Browse…", FileCommand::Browse(FileAction::OpenPlan));
        if enabled(ui, has_path, |ui| button(ui, "Open plan")).clicked() {
            commands.push(input::open(typed(path), true));
        }
        let save = FileCommand::Save { action, name: action.completed(typed(path)), replaces: false };
        commands.button(ui, "Save plan", if has_path { save } else { FileCommand::TypePath(action) });
    });
}

/// A list whose members fold away under their names, and can be removed.
fn members<T>(
    ui: &mut Ui,
    id: &str,
    members: &mut Vec<T>,
    name: fn(&T) -> String,
    form: fn(&mut T, &mut Ui),
) {
    let mut place = 0;
    members.retain_mut(|member| {
        place += 1;
        let name: String = name(member).chars().take(32).collect();
        let is_removed = folded(ui, (id, place), &name, |ui| {
            form(member, ui);
            button(ui, "Remove").clicked()
        });
        is_removed != Some(true)
    });
}

/// A box that shows only its name until that is clicked.
fn folded<R>(ui: &mut Ui, salt: impl AsIdSalt, name: &str, contents: impl FnOnce(&mut Ui) -> R) -> Option<R> {
    let colours = colours(ui.ctx());
    let frame = Frame::NONE.fill(colours.paper).stroke((1.0, colours.line)).corner_radius(CORNER);
    let show = |ui: &mut Ui| {
        let id = ui.make_persistent_id("is open");
        let is_open: bool = ui.data(|data| data.get_temp(id)).unwrap_or_default();
        let head =
            Button::new(name).right_text(chevron()).truncate().min_size(vec2(ui.available_width(), 30.0));
        if quiet(ui, head).accessible_name(name).clicked() {
            ui.data_mut(|data| data.insert_temp(id, !is_open));
        }
        is_open.then(|| Frame::NONE.inner_margin(10).show(ui, contents).inner)
    };
    ui.push_id(salt, |ui| frame.show(ui, show).inner).inner
}

fn runs(plan: &mut Plan, ui: &mut Ui) {
    let tooltip = "Each method runs on each instance with the seeds from 1 to this.";
    with_default(ui, "Seeds", tooltip, &mut plan.seeds, 1, 1..=1_000_000);
    reductions(&mut plan.reduce, ui);
    section(ui, "End each run after");
    budget([&mut plan.iterations, &mut plan.work], &mut plan.time_limit, ui);
}

fn report(plan: &mut Plan, ui: &mut Ui) {
    text(ui, "Title", "Of the report.", "Experiment", plan.title.clone())
        .into_iter()
        .for_each(|typed| plan.title = typed);
    let tooltip = "Files like optima.csv, one a line, with the columns file and best. Without any, the best run stands in.";
    let optima =
        lines(ui, "Best known lengths", tooltip, &Vec::from_iter(plan.optima.iter().map(String::as_str)));
    optima.into_iter().for_each(|typed| plan.optima = typed);
    let tooltip =
        "For the time to target: so many per cent above the best known length. With optima, runs stop there.";
    optional(ui, "Target excess, %", tooltip, &mut plan.target_gap, 1.0, 0.0..=1000.0);
    optional(ui, "Target length", "Runs stop at this length or less.", &mut plan.target, 1000.0, 0.0..=1e15);
    let look = &mut plan.figures;
    ui.checkbox(&mut look.log_time, "Logarithmic time");
    ui.checkbox(&mut look.log_gap, "Logarithmic excess");
    ui.checkbox(&mut look.greyscale, "Greyscale figures");
    ui.checkbox(&mut look.each_instance, "Figures for each instance");
    let width = number(&mut look.width_mm, 20.0..=1000.0).suffix(" mm");
    number_field(ui, "Printed width", "Of the figures' files.", width);
}
