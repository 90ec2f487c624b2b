//! The numbers of the moment, and the pseudo-code with its current line lit.

use egui::{Color32, Frame, Margin, RichText, Ui, WidgetInfo};

use crate::algorithms::Family;
use crate::app::command::{Command, Playback};
use crate::app::paint::colour;
use crate::app::style::bold;
use crate::app::{App, Mode, glossary, palette};
use crate::model::Role;
use crate::search::{Line, Procedure};
use crate::trace::{Seek, Terms, gap, gap_in_words};
use crate::words::short;

pub fn show(app: &App, ui: &mut Ui, commands: &mut Vec<Command>) {
    ui.add_space(6.0);
    numbers(app, ui);
    ui.separator();

    let run = app.study.run().filter(|run| run.job.algorithm == app.job.algorithm);
    let step = run.and_then(|run| run.moment()).map(|moment| &moment.step);
    let (line, caller) = step.map_or((None, None), |step| (step.line, step.caller));
    let method = app.job.algorithm.pseudo_code;
    let added = colour(palette(ui.ctx()).added);
    match line.filter(|line| line.procedure != method) {
        None => listing(ui, commands, method, line, added.gamma_multiply(0.4)),
        Some(inner) => {
            listing(ui, commands, method, caller, added.gamma_multiply(0.15));
            ui.add_space(6.0);
            listing(ui, commands, inner.procedure, line, added.gamma_multiply(0.4));
        }
    }
}

pub fn numbers(app: &App, ui: &mut Ui) {
    let (pane, run) = (app.panes().remove(0), app.study.run().filter(|_| app.mode == Mode::Watch));
    let (instance, figure) = (&pane.subject.instance, &pane.figure);
    let (iteration, best) = match (run, run.and_then(|run| run.moment())) {
        (_, Some(moment)) => (Some(moment.step.stamp.iteration), moment.frame.best.as_ref()),
        (Some(run), None) if !run.has_cursor() => {
            (Some(run.progress.now.iteration), run.progress.best.as_ref())
        }
        _ => (None, None),
    };
    let has_tour = !figure.tour.is_empty() || figure.fractional.is_some();
    let to_cover = instance.count(Role::Cover);
    let covered = to_cover - figure.inspection.uncovered().count();
    let last = match instance.has_choice_of_stops() {
        false => ("visited", format!("{} of {}", figure.tour.len(), instance.size())),
        _ => ("covered", format!("{covered} of {to_cover}")),
    };
    let cells = [
        (Terms::of(instance).length, has_tour.then(|| short(figure.length))),
        ("best", best.map(|&(_, length)| short(length))),
        ("iteration", iteration.map(|iteration| iteration.to_string())),
        (last.0, figure.fractional.is_none().then_some(last.1)),
    ];
    // While a proof is being stepped, its own bound is the one to watch.
    let own_bound = run
        .and_then(|run| run.moment())
        .filter(|_| run.is_some_and(|run| run.job.algorithm.family == Family::Exact));
    let bound = own_bound
        .map_or(app.study.bound(), |moment| Some(moment.frame.bound.unwrap_or(0.0)))
        .filter(|bound| bound.is_finite());
    let gap = best.zip(bound).map(|(&(_, length), bound)| match gap(length, bound) {
        0.0 => "✓ optimal".to_owned(),
        gap => gap_in_words(gap),
    });
    let [length, best, iteration, coverage] = cells;
    let mut rows = if app.mode == Mode::Watch {
        vec![[length, best], [iteration, coverage]]
    } else {
        vec![[length, coverage]]
    };
    rows.extend(
        bound
            .filter(|_| app.mode == Mode::Watch)
            .map(|bound| [("lower bound", Some(short(bound))), ("gap of the best", gap)]),
    );
    for pair in &rows {
        ui.columns(2, |columns| {
            for (ui, (name, value)) in columns.iter_mut().zip(pair) {
                ui.spacing_mut().item_spacing.y = 0.0;
                ui.label(RichText::new(*name).small().weak());
                ui.add(egui::Label::new(bold(value.as_deref().unwrap_or("–")).size(15.0)).truncate());
            }
        });
    }
}

fn listing(
    ui: &mut Ui,
    commands: &mut Vec<Command>,
    procedure: &'static Procedure,
    current: Option<Line>,
    light: Color32,
) {
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.spacing_mut().interact_size.y = 16.0;
    ui.label(bold(procedure.name));
    ui.add_space(2.0);
    for (text, number) in procedure.lines.iter().zip(1..) {
        let is_current = current.is_some_and(|line| line.number == number && line.procedure == procedure);
        let row = Frame::NONE.inner_margin(Margin::symmetric(3, 1)).corner_radius(3);
        row.fill(if is_current { light } else { Color32::TRANSPARENT }).show(ui, |ui| {
            ui.set_min_width(ui.available_width());
            ui.horizontal_top(|ui| {
                let margin = if is_current {
                    RichText::new("▶").small()
                } else {
                    RichText::new(number.to_string()).small().weak()
                };
                ui.add_sized([15.0, 16.0], egui::Label::new(margin));
                let code = text.trim_start();
                ui.add_space(5.0 * (text.len() - code.len()) as f32);
                let label = ui.add(egui::Label::new(code).wrap().sense(egui::Sense::click()));
                let label = label.on_hover_text(
                    format!("{}\nClick to run until this line.", glossary::explain(code)).trim_start(),
                );
                commands.extend(
                    label
                        .clicked()
                        .then_some(Command::Play(Playback::Seek(Seek::Line(procedure.line(number))))),
                );
                if is_current {
                    label.widget_info(|| {
                        WidgetInfo::labeled(egui::Role::Label, true, format!("Current line: {code}"))
                    });
                }
            });
        });
    }
}
