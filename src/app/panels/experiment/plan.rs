//! The forms that build a plan.

use egui::{CollapsingHeader, TextEdit, Ui};

use super::fields::{lines, number, optional, text, with_default};
use super::{instances, methods};
use crate::app::lab::{Action, Lab, PAPERS_PLANS, typed};
use crate::app::style::{bold, choose, field};
use crate::experiment::{Plan, Reductions, Source};

pub fn show(lab: &mut Lab, ui: &mut Ui, actions: &mut Vec<Action>) {
    ui.add_space(6.0);
    file(lab, ui, actions);
    let plan = &mut lab.plan;
    heading(ui, "Instances");
    members(ui, "instances", &mut plan.instances, instances::in_words, instances::form);
    ui.horizontal(|ui| {
        plan.instances.extend(ui.button("Add files").clicked().then(|| String::new().into()));
        let seed = Some(1 + 1000 * plan.instances.len() as u64);
        plan.instances.extend(ui.button("Add random ones").clicked().then(|| Source {
            points: vec![100],
            seed,
            ..Source::default()
        }));
    });
    heading(ui, "Methods");
    members(ui, "methods", &mut plan.algorithms, methods::in_words, methods::form);
    methods::add(plan, ui);
    heading(ui, "Runs");
    runs(plan, ui);
    heading(ui, "Report");
    report(plan, ui);
}

fn heading(ui: &mut Ui, text: &str) {
    ui.separator();
    ui.label(bold(text).size(15.0));
}

fn file(lab: &mut Lab, ui: &mut Ui, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        ui.label(bold("Plan").size(15.0));
        ui.menu_button("From the papers", |ui| {
            for (place, (name, text)) in PAPERS_PLANS.iter().enumerate() {
                let about: Vec<&str> = text.lines().map_while(|line| line.strip_prefix("// ")).collect();
                actions.extend(
                    ui.button(*name)
                        .on_hover_text(about.join(" "))
                        .clicked()
                        .then_some(Action::UsePapersPlan(place)),
                );
            }
        });
    });
    field(ui, "Plan file", "The paths in a plan are relative to its file.", |ui| {
        ui.add(TextEdit::singleline(&mut lab.plan_path).desired_width(ui.available_width()))
    });
    ui.horizontal(|ui| {
        let path = typed(&lab.plan_path);
        actions.extend(ui.button("Browse…").clicked().then_some(Action::BrowseForPlan));
        let save = if path.is_file() { "Replace file" } else { "Save plan" };
        actions.extend(ui.button("Open plan").clicked().then_some(Action::Open(path)));
        actions.extend(ui.button(save).clicked().then_some(Action::SavePlan));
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
        let folded = CollapsingHeader::new(name).id_salt((id, place)).show_unindented(ui, |ui| {
            let group = ui.push_id((id, place), |ui| {
                ui.group(|ui| {
                    form(member, ui);
                    ui.button("Remove").clicked()
                })
            });
            group.inner.inner
        });
        folded.body_returned != Some(true)
    });
}

fn runs(plan: &mut Plan, ui: &mut Ui) {
    with_default(
        ui,
        "Seeds",
        "Each method runs on each instance with the seeds from 1 to this.",
        &mut plan.seeds,
        1,
        1..=1_000_000,
    );
    budget([&mut plan.iterations, &mut plan.work], &mut plan.time_limit, ui);
    reductions(&mut plan.reduce, ui);
}

pub(super) fn budget([iterations, work]: [&mut Option<u64>; 2], seconds: &mut Option<f64>, ui: &mut Ui) {
    let tooltip = "The first limit reached ends a run. With none, each method follows its own rule.";
    optional(ui, "Iterations", tooltip, iterations, 150, 1..=1_000_000_000);
    optional(ui, "Work", tooltip, work, 10_000_000, 1..=1_000_000_000_000_000);
    optional(ui, "Seconds", tooltip, seconds, 1.0, 0.001..=1e6);
}

pub(super) fn reductions(reduce: &mut Option<Reductions>, ui: &mut Ui) {
    let options =
        [(Some(Reductions::On), "on"), (Some(Reductions::Off), "off"), (Some(Reductions::Both), "both")];
    field(ui, "Reductions", "\"both\" runs each method with and without them.", |ui| {
        choose(ui, "reductions", reduce, [(None, "as usual")].into_iter().chain(options))
    });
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
    optional(ui, "Target gap, %", tooltip, &mut plan.target_gap, 1.0, 0.0..=1000.0);
    optional(ui, "Target length", "Runs stop at this length or less.", &mut plan.target, 1000.0, 0.0..=1e15);
    let look = &mut plan.figures;
    ui.checkbox(&mut look.log_time, "Logarithmic time");
    ui.checkbox(&mut look.log_gap, "Logarithmic gap");
    ui.checkbox(&mut look.greyscale, "Greyscale figures");
    ui.checkbox(&mut look.each_instance, "Figures for each instance");
    field(ui, "Printed width", "Of the figures' files.", |ui| {
        ui.add(number(&mut look.width_mm, 20.0..=1000.0).suffix(" mm"))
    });
}
