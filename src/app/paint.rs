//! A scene on the screen.

use std::f32::consts::TAU;

use egui::epaint::{CircleShape, Mesh};
use egui::{Color32, Context, FontFamily, FontId, Painter, Pos2, Rect, Vec2, vec2};

use crate::scene::{Colour, Glyph, Marker, Palette, Scene, Shape, Stroke, Xy};

/// Beyond this many marks in one shape, plain quads replace smooth outlines, which would take too long.
const MANY: usize = 2500;
/// So it is with the markers of one shape, if they are specks or large tints, whose edges are hardly seen.
const MANY_MARKERS: usize = 150;

pub(super) fn palette(context: &Context) -> Palette {
    if context.theme() == egui::Theme::Dark { Palette::DARK } else { Palette::LIGHT }
}

pub(super) fn bold_family() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub(super) fn colour(Colour([red, green, blue, alpha]): Colour) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub(super) fn paint(painter: &Painter, origin: Pos2, scene: &Scene) {
    let place = |xy: Xy| origin + Vec2::from(xy);
    let mut out = vec![egui::Shape::rect_filled(
        Rect::from_min_size(origin, scene.size.into()),
        0.0,
        colour(scene.background),
    )];
    for shape in &scene.shapes {
        match shape {
            Shape::Lines { segments, stroke } => {
                lines(&mut out, segments.iter().map(|ends| ends.map(place)), *stroke)
            }
            Shape::Markers { centres, marker } => {
                markers(&mut out, centres.iter().copied().map(place), marker)
            }
            Shape::Group { origin, scene } => {
                painter.extend(std::mem::take(&mut out));
                paint(
                    &painter.with_clip_rect(Rect::from_min_size(place(*origin), scene.size.into())),
                    place(*origin),
                    scene,
                );
            }
            Shape::Polygon { corners, fill, stroke } => {
                out.push(egui::Shape::convex_polygon(
                    corners.iter().copied().map(place).collect(),
                    colour(*fill),
                    pen(*stroke),
                ));
            }
            Shape::Text { at, text, size, colour: ink, halo, is_bold } => {
                let family = if *is_bold { bold_family() } else { FontFamily::Proportional };
                let galley = painter.layout_no_wrap(text.clone(), FontId::new(*size, family), colour(*ink));
                let corner = place(*at) - vec2(0.0, galley.size().y / 2.0);
                if let Some(halo) = halo {
                    let outline = [vec2(-1.0, 0.0), vec2(1.0, 0.0), vec2(0.0, -1.0), vec2(0.0, 1.0)];
                    out.extend(outline.map(|shift| {
                        egui::Shape::galley_with_override_text_color(
                            corner + shift,
                            galley.clone(),
                            colour(*halo),
                        )
                    }));
                }
                out.push(egui::Shape::galley(corner, galley, colour(*ink)));
            }
        }
    }
    painter.extend(out);
}

fn pen(stroke: Stroke) -> egui::Stroke {
    egui::Stroke::new(stroke.width, colour(stroke.colour))
}

fn lines(out: &mut Vec<egui::Shape>, segments: impl ExactSizeIterator<Item = [Pos2; 2]>, stroke: Stroke) {
    if segments.len() > MANY {
        let quads = segments.map(|[from, to]| {
            let side = (to - from).normalized().rot90() * (stroke.width.max(1.0) / 2.0);
            [from + side, to + side, to - side, from - side]
        });
        out.push(mesh(quads, stroke.colour));
    } else if stroke.dashed {
        out.extend(segments.flat_map(|ends| {
            egui::Shape::dashed_line(&ends, pen(stroke), Stroke::DASHES[0], Stroke::DASHES[1])
        }));
    } else {
        out.extend(segments.map(|ends| egui::Shape::line_segment(ends, pen(stroke))));
    }
}

fn markers(out: &mut Vec<egui::Shape>, centres: impl ExactSizeIterator<Item = Pos2>, marker: &Marker) {
    let Marker { glyph, radius, fill, stroke } = *marker;
    if centres.len() > MANY_MARKERS && stroke == Stroke::NONE && !(1.5..12.0).contains(&radius) {
        let sides = if radius < 1.5 { 4 } else { (5.0 * radius.sqrt()).min(96.0) as u8 };
        let round =
            (0..sides).map(|side| radius * Vec2::angled(TAU * (f32::from(side) + 0.5) / f32::from(sides)));
        let outline = Vec::from_iter(round.map(|corner| if sides == 4 { 1.25 * corner } else { corner }));
        return out
            .push(mesh(centres.map(|centre| outline.iter().map(move |&corner| centre + corner)), fill));
    }
    out.extend(centres.map(|center| {
        match glyph {
            // egui strokes a circle outside its radius, and SVG across it.
            Glyph::Circle => CircleShape {
                center,
                radius: radius - stroke.width / 2.0,
                fill: colour(fill),
                stroke: pen(stroke),
            }
            .into(),
            _ => egui::Shape::convex_polygon(
                marker.corners(center.into()).map(Pos2::from).collect(),
                colour(fill),
                pen(stroke),
            ),
        }
    }));
}

/// Of convex polygons.
fn mesh(polygons: impl Iterator<Item = impl IntoIterator<Item = Pos2>>, fill: Colour) -> egui::Shape {
    let (mut mesh, fill) = (Mesh::default(), colour(fill));
    for corners in polygons {
        let first = mesh.vertices.len() as u32;
        corners.into_iter().for_each(|corner| mesh.colored_vertex(corner, fill));
        (first + 2..mesh.vertices.len() as u32).for_each(|last| mesh.add_triangle(first, last - 1, last));
    }
    mesh.into()
}
