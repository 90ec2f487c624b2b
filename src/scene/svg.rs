//! A scene as SVG.

use std::fmt::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};

use super::text::Font;
use super::{Colour, Glyph, PageSize, Scene, Shape, Stroke, Xy};

pub(super) fn document(scene: &Scene, page_size: &PageSize) -> String {
    let mut out = String::new();
    write_scene(&mut out, scene, page_size).expect("writing to a string cannot fail");
    out
}

fn write_scene(out: &mut String, scene: &Scene, page_size: &PageSize) -> fmt::Result {
    let [width, height] = scene.size;
    let [across, down] = match page_size.width_mm {
        Some(width_mm) => [width_mm, width_mm * height / width].map(|side| format!("{side:.2}mm")),
        None => page_size.pixels.map(|side| side.to_string()),
    };
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" viewBox="0 0 {width} {height}" font-family="{}, Helvetica, Arial, sans-serif">"#,
        Font::Regular.family()
    )?;
    for font in Font::ALL.into_iter().filter(|&font| page_size.embeds_font && uses(scene, font)) {
        let (family, weight, data) = (font.family(), font.weight(), BASE64_STANDARD.encode(font.bytes()));
        writeln!(
            out,
            "<style>@font-face {{ font-family: '{family}'; font-weight: {weight}; src: url(data:font/ttf;base64,{data}); }}</style>"
        )?;
    }
    writeln!(out, r#"<rect width="{width}" height="{height}" {}/>"#, paint("fill", scene.background))?;
    scene.shapes.iter().try_for_each(|shape| write_shape(out, shape))?;
    writeln!(out, "</svg>")
}

fn write_shape(out: &mut String, shape: &Shape) -> fmt::Result {
    match shape {
        Shape::Lines { segments, .. } if segments.is_empty() => Ok(()),
        Shape::Markers { centres, .. } if centres.is_empty() => Ok(()),
        Shape::Lines { segments, stroke } => {
            let path: String = segments.iter().map(|&segment| path(segment)).collect();
            writeln!(out, r#"<path {} d="{path}"/>"#, style(Colour::NONE, *stroke))
        }
        Shape::Group { origin: [x, y], scene } => {
            writeln!(out, r#"<svg x="{x}" y="{y}" width="{}" height="{}">"#, scene.size[0], scene.size[1])?;
            scene.shapes.iter().try_for_each(|shape| write_shape(out, shape))?;
            writeln!(out, "</svg>")
        }
        Shape::Polygon { corners, fill, stroke } => {
            writeln!(out, r#"<path {} d="{}Z"/>"#, style(*fill, *stroke), path(corners.iter().copied()))
        }
        Shape::Markers { centres, marker } => {
            writeln!(out, "<g {}>", style(marker.fill, marker.stroke))?;
            for &[x, y] in centres {
                match marker.glyph {
                    Glyph::Circle => {
                        writeln!(out, r#"<circle cx="{x:.2}" cy="{y:.2}" r="{:.2}"/>"#, marker.radius)?
                    }
                    _ => writeln!(out, r#"<path d="{}Z"/>"#, path(marker.corners([x, y])))?,
                }
            }
            writeln!(out, "</g>")
        }
        Shape::Text { at: [x, y], text, size, colour, halo, is_bold } => {
            let baseline = y + 0.35 * size;
            let halo = halo.map_or(String::new(), |halo| {
                format!(
                    r#" {} stroke-width="2" stroke-linejoin="round" paint-order="stroke""#,
                    paint("stroke", halo)
                )
            });
            let (fill, font) = (paint("fill", *colour), Font::of(*is_bold));
            let weight =
                if *is_bold { format!(r#" font-weight="{}""#, font.weight()) } else { String::new() };
            write!(out, r#"<text x="{x:.2}" y="{baseline:.2}" font-size="{size}"{weight} {fill}{halo}>"#)?;
            write_pieces(out, font, text, *x, *size)?;
            writeln!(out, "</text>")
        }
    }
}

/// Each piece has its own `x`, or resvg would set the whole line in the font of one symbol.
fn write_pieces(out: &mut String, font: Font, text: &str, mut x: f32, size: f32) -> fmt::Result {
    for (place, (font, piece)) in font.pieces(text).into_iter().enumerate() {
        match (font, escaped(&piece)) {
            (Font::Symbols, piece) => write!(
                out,
                r#"<tspan x="{x:.2}" font-family="{}, sans-serif">{piece}</tspan>"#,
                font.family()
            )?,
            (_, piece) if place > 0 => write!(out, r#"<tspan x="{x:.2}">{piece}</tspan>"#)?,
            (_, piece) => out.push_str(&piece),
        }
        x += font.width(&piece, size);
    }
    Ok(())
}

fn uses(scene: &Scene, font: Font) -> bool {
    scene.shapes.iter().any(|shape| match shape {
        Shape::Text { text, is_bold, .. } => {
            Font::of(*is_bold).pieces(text).iter().any(|piece| piece.0 == font)
        }
        Shape::Group { scene, .. } => uses(scene, font),
        _ => false,
    })
}

fn path(corners: impl IntoIterator<Item = Xy>) -> String {
    let command = |place: usize| if place == 0 { 'M' } else { 'L' };
    corners
        .into_iter()
        .enumerate()
        .map(|(place, [x, y])| format!("{}{x:.2} {y:.2}", command(place)))
        .collect()
}

fn style(fill: Colour, stroke: Stroke) -> String {
    let mut style = paint("fill", fill);
    if stroke != Stroke::NONE {
        style += &format!(r#" {} stroke-width="{:.2}""#, paint("stroke", stroke.colour), stroke.width);
    }
    if stroke.dashed {
        style += &format!(r#" stroke-dasharray="{} {}""#, Stroke::DASHES[0], Stroke::DASHES[1]);
    }
    style
}

fn paint(property: &str, Colour([red, green, blue, alpha]): Colour) -> String {
    let colour = format!(r##"{property}="#{red:02x}{green:02x}{blue:02x}""##);
    match alpha {
        0 => format!(r#"{property}="none""#),
        255 => colour,
        _ => format!(r#"{colour} {property}-opacity="{:.3}""#, f32::from(alpha) / 255.0),
    }
}

pub(super) fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_forbidden, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
