//! An evolutionary algorithm's tours in small, each of which a click puts on the map.

use std::sync::Arc;

use egui::{Align2, FontId, Pos2, Rect, Response, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::widgets::bold;
use crate::model::Point;
use crate::scene::{Figure, Layout};
use crate::search::{Class, Member};
use crate::state::Command;
use crate::state::document::Document;
use crate::words::short;

/// Those at the cursor, or else the latest.
pub fn members(document: &Document) -> Arc<[Member]> {
    let of_run = |run: &crate::trace::Run| match run.moment() {
        Some(moment) => moment.frame.population.clone(),
        None => run.progress.population.clone(),
    };
    document.run().map(of_run).unwrap_or_default()
}

pub fn show(document: &Document, ui: &mut Ui, commands: &mut Commands) {
    let members = members(document);
    ui.spacing_mut().item_spacing = vec2(3.0, 3.0);
    ui.horizontal(|ui| ui.add(egui::Label::new(bold("Elite (A), population (B, C)")).truncate()));
    let (elites, others) = members.split_at(members.partition_point(|member| member.class == Class::Elite));
    let columns = elites.len().max(others.len()).max(5) as f32;
    let size = vec2(ui.available_width() / columns - 3.0, ui.available_height() / 2.0 - 4.0);
    for row in [elites, others] {
        ui.horizontal(|ui| {
            for member in row {
                let is_shown = document.viewer.is_replaced && document.viewer.figure.tour == *member.tour;
                let name = format!("Class {}, length {}", letter(member.class), short(member.length));
                let response = ui.allocate_response(size, Sense::click());
                response.widget_info(|| WidgetInfo::labeled(egui::Role::Button, true, &name));
                draw(ui, &response, &document.loaded.layout, member, is_shown);
                if response.on_hover_text(format!("{name}. Click to see it on the map.")).clicked() {
                    let mut figure = Figure::of_tour(&document.loaded.instance, &member.tour);
                    figure.caption = format!("{name}. Click it again, or step on, to go back to the run.");
                    commands.push(Command::ReplaceFigure((!is_shown).then(|| Arc::new(figure))));
                }
            }
        });
    }
}

fn letter(class: Class) -> char {
    match class {
        Class::Elite => 'A',
        Class::B => 'B',
        Class::C => 'C',
    }
}

fn draw(ui: &Ui, response: &Response, layout: &Layout, member: &Member, is_shown: bool) {
    let (palette, painter, frame) = (palette(ui.ctx()), ui.painter(), response.rect);
    let border = if is_shown || response.hovered() {
        Stroke::new(2.0, colour(palette.added))
    } else {
        Stroke::new(1.0, colour(palette.muted.faded(0.3)))
    };
    painter.rect(frame, 3.0, colour(palette.background), border, StrokeKind::Inside);

    let room = Rect::from_min_max(frame.min, frame.max - vec2(0.0, 11.0)).shrink(4.0);
    let [low, high] = layout.bounds;
    let scale = (f64::from(room.width()) / (high[0] - low[0]))
        .min(f64::from(room.height()) / (high[1] - low[1]))
        .min(1e30);
    let place = |&stop: &Point| {
        let [x, y] = [0, 1]
            .map(|axis| ((layout.positions[stop][axis] - (low[axis] + high[axis]) / 2.0) * scale) as f32);
        room.center() + vec2(x, -y)
    };
    let points: Vec<Pos2> = member.tour.iter().map(place).collect();
    let ink = colour(if member.class == Class::Elite { palette.tour } else { palette.muted });
    for (&from, &to) in points.iter().zip(points.iter().cycle().skip(1)) {
        painter.line_segment([from, to], Stroke::new(1.0, ink));
    }
    let label = format!("{} {}", letter(member.class), short(member.length));
    painter.with_clip_rect(frame).text(
        frame.center_bottom() - vec2(0.0, 1.0),
        Align2::CENTER_BOTTOM,
        label,
        FontId::proportional(10.0),
        colour(palette.ink),
    );
}
