//! The numbers of the moment: the length, large; the best so far; what is missing; and the phase.

use egui::text::LayoutJob;
use egui::{
    Align, Align2, FontId, Frame, Label, Layout, Margin, Panel, RichText, Role, Sense, TextFormat, Ui,
    WidgetInfo, vec2,
};

use crate::algorithms::{Algorithm, Family};
use crate::app::paint::{colour, palette};
use crate::app::theme::{self, BODY, CORNER, HEADING, MARGIN, SMALL, TITLE, colours, phase_colour};
use crate::app::widgets::{bold, bold_font, dot, section};
use crate::model::{self, Instance};
use crate::scene::Figure;
use crate::search::Phase;
use crate::search::gap::{gap, gap_in_words};
use crate::state::State;
use crate::state::mode::Mode;
use crate::trace::Run;
use crate::words::short;

pub fn show(state: &State, ui: &mut Ui) {
    let is_watching = matches!(state.mode, Mode::Watch);
    let (pane, run) = (state.panes().remove(0), state.document.run().filter(|_| is_watching));
    let (instance, figure, best) = (&pane.loaded.instance, &pane.figure, run.and_then(Run::shown_best));
    let size = if state.view.is_presenting { theme::PRESENTED_LENGTH } else { theme::LENGTH };
    ui.scope(|ui| {
        (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (0.0, 18.0);
        let weak = |text: String| RichText::new(text).weak();
        let terms = instance.terms();
        let name =
            if figure.is_partial() { format!("partial {}", terms.tour) } else { terms.length.to_owned() };
        let other = run
            .map(|run| &run.job.algorithm)
            .filter(|&it| *it != state.job.algorithm && !figure.is_partial());
        let name = name + &other.map(|it| format!(" by {}", it.short_title())).unwrap_or_default();
        let name = |ui: &mut Ui| drop(section(ui, &name.to_uppercase()));
        pair(ui, name, coverage(instance, figure, ui));
        ui.horizontal(|ui| {
            length(instance, figure, size, ui);
            if let Some(best) = best {
                let best = Label::new(weak(format!("best\n{}", short(best)))).halign(Align::Max);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.add(best.extend()));
            }
        });
        if let Some(bound) = bound(state, run).filter(|_| is_watching) {
            let verdict = match best.map(|best| gap(best, bound)) {
                Some(0.0) => bold("✓ optimal"),
                gap => weak(gap.map_or(String::new(), |gap| format!("gap {}", gap_in_words(gap)))),
            };
            ui.add_space(4.0);
            pair(ui, |ui| drop(ui.label(weak(format!("lower bound {}", short(bound))))), verdict);
        }
    });
    if is_watching && figure.comparison.is_none() {
        let run = run.filter(|run| run.job.algorithm == state.job.algorithm);
        phases(&state.job.algorithm, run, state.hue(), ui);
    }
}

fn pair(ui: &mut Ui, left: impl FnOnce(&mut Ui), right: RichText) {
    crate::app::widgets::row(ui, |ui| drop(ui.label(right)), left);
}

/// With its unit, and smaller if it would not fit.
pub fn length(instance: &Instance, figure: &Figure, size: f32, ui: &mut Ui) {
    let (colours, mut text) = (colours(ui.ctx()), LayoutJob::default());
    let has_tour = !figure.tour.is_empty() || figure.fractional.is_some();
    let (number, unit) =
        if has_tour { (short(figure.length), instance.unit()) } else { ("–".to_owned(), "") };
    let fitted = size.min(1.5 * (ui.available_width() - 56.0) / (number.len() + unit.len()) as f32);
    let line =
        TextFormat { line_height: Some(1.2 * size), ..TextFormat::simple(bold_font(fitted), colours.ink) };
    text.append(&number, 0.0, line);
    let small = TextFormat::simple(FontId::proportional(0.45 * fitted), colours.muted);
    text.append(unit, 6.0, TextFormat { valign: Align::Center, ..small });
    ui.add(Label::new(text).extend());
}

/// Only a tour that has lost something is alarming: one that is being built is expected to lack much.
fn coverage(instance: &Instance, figure: &Figure, ui: &Ui) -> RichText {
    let (to_cover, uncovered) = (instance.count(model::Role::Cover), figure.inspection.uncovered().count());
    let covered = || figure.inspection.coverers.iter().flatten().count();
    let text = match instance.has_choice_of_stops() {
        _ if figure.fractional.is_some() => "of the linear program".to_owned(),
        true if instance.allows_partial_cover() => format!("{} of {to_cover} covered", covered()),
        true => format!("{} of {to_cover} covered", to_cover - uncovered),
        false => format!("{} of {} visited", figure.stops.len(), instance.size()),
    };
    let is_alarming =
        uncovered > 0 && figure.has_stops() && !figure.removed.is_empty() && figure.marks.entering.is_empty();
    if is_alarming { bold(text).color(colours(ui.ctx()).warning) } else { RichText::new(text).weak() }
}

/// While a proof is being stepped, its own bound is the one to watch.
fn bound(state: &State, run: Option<&Run>) -> Option<f64> {
    match run.filter(|run| run.job.algorithm.family == Family::Exact).and_then(Run::moment) {
        Some(moment) => Some(moment.frame.bound.unwrap_or(0.0)).filter(|bound| bound.is_finite()),
        None => state.document.bound(),
    }
}

/// The method's phases in a row that fills the width, with the present one lit in its colour on the timeline.
pub fn phases(algorithm: &Algorithm, run: Option<&Run>, hue: usize, ui: &mut Ui) {
    let now = run.and_then(Run::moment).and_then(|moment| moment.step.phase());
    let mut all: Vec<Phase> = algorithm.pseudo_code.phases.iter().flatten().copied().chain(now).collect();
    all.sort();
    all.dedup();
    let (colours, palette) = (colours(ui.ctx()), palette(ui.ctx()));
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 24.0), Sense::hover());
    let label = now.map_or("No phase".to_owned(), |phase| format!("Phase: {phase}"));
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &label));
    if rect.width() < 52.0 * all.len() as f32
        && let Some(now) = now
    {
        all = vec![now];
    }
    let pitch = (rect.width() + 4.0) / all.len() as f32;
    for (place, phase) in all.into_iter().enumerate() {
        let pill =
            egui::Rect::from_min_size(rect.min + vec2(place as f32 * pitch, 0.0), vec2(pitch - 4.0, 24.0));
        let (fill, size) =
            (phase_colour(phase, hue, &palette), if pitch < 70.0 { SMALL.min(pitch / 4.8) } else { BODY });
        let (fill, ink, font) = match now == Some(phase) {
            true => (fill, colours.on(fill), bold_font(size)),
            false => (colours.track, colours.muted, FontId::proportional(size)),
        };
        ui.painter().rect_filled(pill, CORNER, fill);
        ui.painter().text(pill.center(), Align2::CENTER_CENTER, phase, font, ink);
    }
}

/// While presenting, it says what the top bar would.
pub fn title(state: &State, ui: &mut Ui) {
    ui.add(Label::new(bold(&state.document.instance().name).size(TITLE)).truncate());
    if matches!(state.mode, Mode::Watch) {
        ui.horizontal(|ui| {
            ui.label(dot(colour(palette(ui.ctx()).of_hue(state.hue()))));
            ui.add(Label::new(bold(&state.job.algorithm.title).size(HEADING)).truncate());
        });
    }
}

/// The title and the length above the map, for presenting without the column.
pub fn banner(state: &State, ui: &mut Ui) {
    let frame = Frame::NONE.inner_margin(Margin::symmetric(MARGIN, 0));
    Panel::top("banner").resizable(false).show_separator_line(false).exact_size(60.0).frame(frame).show(
        ui,
        |ui| {
            ui.horizontal_centered(|ui| {
                title(state, ui);
                if let [pane] = state.panes().as_slice() {
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                        length(&pane.loaded.instance, &pane.figure, theme::PRESENTED_LENGTH, ui)
                    });
                }
            })
        },
    );
}
