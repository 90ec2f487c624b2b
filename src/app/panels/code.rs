//! The numbers of the moment, and the pseudo-code with its current line lit.

use egui::{Color32, Frame, Margin, RichText, Ui, WidgetInfo};

use crate::algorithms::Family;
use crate::app::commands::Commands;
use crate::app::glossary;
use crate::app::paint::{colour, palette};
use crate::app::style::bold;
use crate::model::Role;
use crate::search::gap::{gap, gap_in_words};
use crate::search::{Line, Procedure};
use crate::state::State;
use crate::state::command::Playback;
use crate::state::mode::Mode;
use crate::trace::{Run, Seek};
use crate::words::short;

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    ui.add_space(6.0);
    numbers(state, ui);
    ui.separator();

    let run = state.document.run().filter(|run| run.job.algorithm == state.job.algorithm);
    let step = run.and_then(|run| run.moment()).map(|moment| &moment.step);
    let (line, caller) = step.map_or((None, None), |step| (step.line, step.caller));
    let method = state.job.algorithm.pseudo_code;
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

pub fn numbers(state: &State, ui: &mut Ui) {
    let is_watching = matches!(state.mode, Mode::Watch);
    let (pane, run) = (state.panes().remove(0), state.document.run().filter(|_| is_watching));
    let (instance, figure) = (&pane.loaded.instance, &pane.figure);
    let (stamp, best) = (run.and_then(Run::shown_stamp), run.and_then(Run::shown_best));
    let has_tour = !figure.tour.is_empty() || figure.fractional.is_some();
    let to_cover = instance.count(Role::Cover);
    let covered = to_cover - figure.inspection.uncovered().count();
    let last = if instance.has_choice_of_stops() {
        ("covered", format!("{covered} of {to_cover}"))
    } else {
        ("visited", format!("{} of {}", figure.tour.len(), instance.size()))
    };
    // While a proof is being stepped, its own bound is the one to watch.
    let bound = match run.filter(|run| run.job.algorithm.family == Family::Exact).and_then(Run::moment) {
        Some(moment) => Some(moment.frame.bound.unwrap_or(0.0)).filter(|bound| bound.is_finite()),
        None => state.document.bound().filter(|_| is_watching),
    };
    let gap = best.zip(bound).map(|(length, bound)| match gap(length, bound) {
        0.0 => "✓ optimal".to_owned(),
        gap => gap_in_words(gap),
    });
    let length = (instance.terms().length, has_tour.then(|| short(figure.length)));
    let iteration = ("iteration", stamp.map(|stamp| stamp.iteration.to_string()));
    let coverage = (last.0, figure.fractional.is_none().then_some(last.1));
    let mut rows = if is_watching {
        vec![[length, ("best", best.map(short))], [iteration, coverage]]
    } else {
        vec![[length, coverage]]
    };
    rows.extend(bound.map(|bound| [("lower bound", Some(short(bound))), ("gap of the best", gap)]));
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
    commands: &mut Commands,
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
                let tooltip = format!("{}\nClick to run until this line.", glossary::explain(code));
                let label = commands.on_click(label, Playback::Seek(Seek::Line(Line { procedure, number })));
                let label = label.on_hover_text(tooltip.trim_start());
                if is_current {
                    label.widget_info(|| {
                        WidgetInfo::labeled(egui::Role::Label, true, format!("Current line: {code}"))
                    });
                }
            });
        });
    }
}
