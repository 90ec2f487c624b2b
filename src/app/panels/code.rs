//! The block of pseudo-code that is running, with its current line lit.

use egui::text::LayoutJob;
use egui::{
    Align, Align2, FontId, Id, Label, Rect, RichText, Role, ScrollArea, Sense, TextFormat, Ui, WidgetInfo,
    vec2,
};

use crate::app::commands::Commands;
use crate::app::glossary;
use crate::app::paint::{colour, palette};
use crate::app::theme::{self, CORNER, SMALL, colours};
use crate::app::widgets::{bold, bold_font, note};
use crate::search::{Line, Procedure};
use crate::state::State;
use crate::state::command::Playback;
use crate::trace::Seek;

const KEYWORDS: [&str; 9] = ["if", "else", "for", "each", "while", "until", "repeat", "return", "either"];
/// The height of a line, in sizes of its type.
const LEADING: f32 = 1.6;
const GUTTER: f32 = 30.0;

fn type_size(state: &State) -> f32 {
    if state.view.is_presenting { theme::PRESENTED_CODE } else { 14.0 }
}

/// The same for every block, so that the chart beneath stands still.
pub fn height(state: &State) -> f32 {
    34.0 + 10.0 * (LEADING * type_size(state)).round()
}

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    if state.document.shows_opened_tour() {
        return drop(note(ui, "This tour was made elsewhere, and comes without steps or pseudo-code."));
    }
    let run = state.document.run().filter(|run| run.job.algorithm == state.job.algorithm);
    let step = run.and_then(|run| run.moment()).map(|moment| &moment.step);
    let (method, line) = (state.job.algorithm.pseudo_code, step.and_then(|step| step.line));
    let inner = line.map(|line| line.procedure).filter(|&procedure| procedure != method);
    let iteration =
        run.and_then(|run| run.shown_stamp()).map(|stamp| stamp.iteration).filter(|&number| number > 0);
    let name = state.job.algorithm.short_title()
        + &iteration.map_or(String::new(), |it| format!(", iteration {it}"));

    let (procedure, lit) = match inner.filter(|_| !path(&name, inner, ui)) {
        Some(inner) => (inner, line),
        None if inner.is_some() => (method, step.and_then(|step| step.caller)),
        None => (method, line),
    };
    if inner.is_none() {
        path(&name, None, ui);
    }
    if procedure.lines.is_empty() {
        note(
            ui,
            "Give \"code\" in the first line of the file, and a \"line\" with each step, to follow it here.",
        );
    }
    let light = colour(palette(ui.ctx()).of_hue(state.hue()));
    // The view follows the lit line only when that moves, so that the rest can be scrolled to.
    let (id, place) =
        (Id::unique("lit line"), (procedure.name, lit.map(|line| line.number), ui.available_height() as u32));
    let has_moved = ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), place) != place);
    ui.spacing_mut().item_spacing.y = 0.0;
    ScrollArea::vertical().id_salt("code").animated(false).auto_shrink(false).show(ui, |ui| {
        for line in (1..=procedure.lines.len()).map(|number| Line { procedure, number }) {
            let row = row(line, (lit == Some(line)).then_some(light), type_size(state), ui);
            if has_moved && lit == Some(line) {
                // With a margin, since the edges of the view fade.
                ui.scroll_to_rect(row.rect.expand2(egui::vec2(0.0, 20.0)), None);
            }
            commands.on_click(row, Playback::Seek(Seek::Line(line)));
        }
    });
}

/// The method, and the procedure that it has called. Says whether the user has asked for the method's own lines.
fn path(method: &str, inner: Option<&Procedure>, ui: &mut Ui) -> bool {
    let id = Id::unique("shows the method");
    let mut shows_method: bool = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    ui.horizontal(|ui| {
        let mut part = |ui: &mut Ui, name: &str, is_method: bool| {
            let is_shown = inner.is_none() || shows_method == is_method;
            let text = if is_shown { bold(name) } else { RichText::new(name).weak() };
            let sense = if is_shown { Sense::hover() } else { Sense::click() };
            let part = ui.add(Label::new(text).truncate().sense(sense));
            shows_method ^= !is_shown && part.on_hover_text("Click to see these lines.").clicked();
        };
        part(ui, method, true);
        if let Some(inner) = inner {
            ui.weak("›");
            part(ui, inner.name, false);
        }
    });
    ui.data_mut(|data| data.insert_temp(id, shows_method));
    shows_method
}

fn row(line: Line, light: Option<egui::Color32>, size: f32, ui: &mut Ui) -> egui::Response {
    let (text, colours) = (line.procedure.lines[line.number - 1], colours(ui.ctx()));
    let code = text.trim_start();
    let indent = GUTTER + 0.5 * size * (text.len() - code.len()) as f32;
    let mut job = typeset(code, size, colours.ink);
    if line.procedure.is_outside() && code.contains('^') {
        job = LayoutJob::single_section(
            code.to_owned(),
            TextFormat::simple(FontId::proportional(size), colours.ink),
        );
    }
    job.wrap.max_width = ui.available_width() - indent;
    let galley = ui.painter().layout_job(job);
    let height = (galley.size().y + 4.0).max((LEADING * size).round());
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK);
    let label = if light.is_some() { format!("Current line: {code}") } else { code.to_owned() };
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, &label));

    let painter = ui.painter();
    if let Some(light) = light {
        painter.rect_filled(rect, CORNER - 2, colours.surface.lerp_to_gamma(light, 0.14));
        painter.rect_filled(Rect::from_min_size(rect.min, vec2(3.0, height)), 1.5, light);
    } else if response.hovered() {
        painter.rect_filled(rect, CORNER - 2, colours.track);
    }
    let (margin, font) = (rect.left_center() + vec2(GUTTER - 9.0, 0.0), FontId::proportional(SMALL));
    painter.text(margin, Align2::RIGHT_CENTER, line.number, font, colours.muted);
    painter.galley(rect.left_center() + vec2(indent, -galley.size().y / 2.0), galley, colours.ink);
    let meaning = if line.procedure.is_outside() { String::new() } else { glossary::explain(code) };
    response.on_hover_text(format!("{meaning}\nClick to run until this line.").trim_start())
}

/// Keywords are bold where a clause begins, and what follows `^` is raised.
fn typeset(code: &str, size: f32, ink: egui::Color32) -> LayoutJob {
    let (mut job, mut begins_clause) = (LayoutJob::default(), true);
    for word in code.split_inclusive(' ') {
        let bare = word.trim_end_matches([' ', ';', ':', ',']);
        let is_keyword = KEYWORDS.contains(&bare) && (begins_clause || bare == "until");
        let font = if is_keyword { bold_font(size) } else { FontId::proportional(size) };
        let (base, exponent) = word.split_once('^').unwrap_or((word, ""));
        job.append(base, 0.0, TextFormat::simple(font, ink));
        let raised =
            TextFormat { valign: Align::TOP, ..TextFormat::simple(FontId::proportional(0.72 * size), ink) };
        job.append(exponent, 0.0, raised);
        begins_clause = is_keyword || word.trim_end().ends_with([':', ';', ',']);
    }
    job
}

#[test]
fn keywords_are_bold_and_exponents_raised() {
    let parts = |code: &str, is_sought: fn(&TextFormat) -> bool| {
        let job = typeset(code, 14.0, egui::Color32::BLACK);
        let found = job.sections.iter().filter(|section| is_sought(&section.format));
        found
            .map(|section| job.text[section.byte_range.start.0..section.byte_range.end.0].to_owned())
            .collect::<String>()
    };
    assert_eq!(parts("for each ant: weigh each", |format| format.font_id == bold_font(14.0)), "for each ");
    assert_eq!(parts("weigh by τ^ζ · η^β", |format| format.valign == Align::TOP), "ζ β");
}
