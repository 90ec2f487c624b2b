//! A scene as a LaTeX document with one TikZ picture, which can also be copied into another document.

use std::fmt::{self, Write};

use super::{Colour, Glyph, PageSize, Scene, Shape, Stroke, Xy};

/// TeX holds a whole path in memory, and not much of it.
const SEGMENTS_PER_PATH: usize = 200;

pub(super) fn document(scene: &Scene, page_size: &PageSize) -> String {
    let mut writer = Writer { out: String::new(), unit: page_size.unit_pt() };
    writer.scene(scene).expect("writing to a string cannot fail");
    writer.out
}

struct Writer {
    out: String,
    /// In big points.
    unit: f32,
}

impl Writer {
    fn scene(&mut self, scene: &Scene) -> fmt::Result {
        let (unit, [width, height]) = (self.unit, scene.size.map(|side| side * self.unit + 0.1));
        writeln!(
            self.out,
            "\\documentclass{{article}}\n\\usepackage[papersize={{{width:.2}bp,{height:.2}bp}},margin=0pt]{{geometry}}"
        )?;
        writeln!(
            self.out,
            "\\usepackage{{tikz}}\n\\pagestyle{{empty}}\n\\topskip=0pt\n\\begin{{document}}\n\\noindent"
        )?;
        writeln!(self.out, "\\begin{{tikzpicture}}[x={unit:.5}bp,y=-{unit:.5}bp]")?;
        writeln!(self.out, "\\clip (0,0) rectangle {};", point(scene.size))?;
        self.path(scene.background, Stroke::NONE, &format!("(0,0) rectangle {}", point(scene.size)))?;
        scene.shapes.iter().try_for_each(|shape| self.shape(shape))?;
        writeln!(self.out, "\\end{{tikzpicture}}\n\\end{{document}}")
    }

    fn shape(&mut self, shape: &Shape) -> fmt::Result {
        match shape {
            Shape::Lines { segments, stroke } => segments.chunks(SEGMENTS_PER_PATH).try_for_each(|some| {
                let path: Vec<String> = some.iter().map(|ends| ends.map(point).join("--")).collect();
                self.path(Colour::NONE, *stroke, &path.join("\n"))
            }),
            Shape::Polygon { corners, fill, stroke } => {
                self.path(*fill, *stroke, &closed(corners.iter().copied()))
            }
            Shape::Markers { centres, marker } => centres.iter().try_for_each(|&centre| {
                let path = match marker.glyph {
                    // TeX has no lengths beyond about five metres.
                    Glyph::Circle if marker.radius * self.unit > 5000.0 => return Ok(()),
                    Glyph::Circle => {
                        format!("{} circle[radius={:.2}bp]", point(centre), marker.radius * self.unit)
                    }
                    _ => closed(marker.corners(centre)),
                };
                self.path(marker.fill, marker.stroke, &path)
            }),
            Shape::Text { at, text, size, colour, is_bold, .. } => {
                let (size, baseline) = (size * self.unit, point([at[0], at[1] + 0.35 * size]));
                let weight = if *is_bold { "\\bfseries" } else { "" };
                let font = format!("font=\\sffamily{weight}\\fontsize{{{size:.1}}}{{{size:.1}}}\\selectfont");
                writeln!(
                    self.out,
                    "\\node[anchor=base west,inner sep=0,text={},{font}] at {baseline} {{{}}};",
                    rgb(*colour),
                    escaped(text)
                )
            }
            Shape::Group { origin, scene } => {
                writeln!(
                    self.out,
                    "\\begin{{scope}}[shift={{{}}}]\n\\clip (0,0) rectangle {};",
                    point(*origin),
                    point(scene.size)
                )?;
                scene.shapes.iter().try_for_each(|shape| self.shape(shape))?;
                writeln!(self.out, "\\end{{scope}}")
            }
        }
    }

    fn path(&mut self, fill: Colour, stroke: Stroke, path: &str) -> fmt::Result {
        let opacity = |colour: Colour| f32::from(colour.0[3]) / 255.0;
        let mut style = Vec::new();
        if fill != Colour::NONE {
            style.push(format!("fill={},fill opacity={:.3}", rgb(fill), opacity(fill)));
        }
        if stroke != Stroke::NONE {
            let width = stroke.width * self.unit;
            style.push(format!(
                "draw={},draw opacity={:.3},line width={width:.2}bp",
                rgb(stroke.colour),
                opacity(stroke.colour)
            ));
        }
        if stroke.dashed {
            let [on, off] = Stroke::DASHES.map(|length| length * self.unit);
            style.push(format!("dash pattern=on {on:.2}bp off {off:.2}bp"));
        }
        writeln!(self.out, "\\path[{}] {path};", style.join(","))
    }
}

fn point(at: Xy) -> String {
    let [x, y] = at.map(|coordinate| coordinate.clamp(-8000.0, 8000.0));
    format!("({x:.2},{y:.2})")
}

fn closed(corners: impl Iterator<Item = Xy>) -> String {
    corners.map(|corner| point(corner) + "--").collect::<String>() + "cycle"
}

fn rgb(Colour([red, green, blue, _]): Colour) -> String {
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

/// Spells out what TeX would take for a command, and the signs that its usual fonts have only in formulas.
pub(super) fn escaped(text: &str) -> String {
    let spelled = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '<' | '>' | '|' | '~' | '^' | '"' => format!("{{\\ttfamily\\char{}}}", c as u32),
        'α' => "$\\alpha$".to_owned(),
        'γ' => "$\\gamma$".to_owned(),
        'τ' => "$\\tau$".to_owned(),
        '₀' => "$_0$".to_owned(),
        '₂' => "$_2$".to_owned(),
        '−' => "$-$".to_owned(),
        // After a line break these would be options, and a back quote would join the sign before it.
        '[' | '*' | '`' => format!("{{}}{c}"),
        c if c.is_control() => " ".to_owned(),
        c if is_in_usual_fonts(c) => c.to_string(),
        // pdfTeX would stop at it, so there it gives way to its code.
        c => format!("{{\\ifdefined\\Umathchar {c}\\else[U+{:04X}]\\fi}}", c as u32),
    };
    text.chars().map(spelled).collect::<String>().replace("--", "-{}-{}")
}

fn is_in_usual_fonts(c: char) -> bool {
    c <= 'ž' && !"«»ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c) || "–—‘’“”…".contains(c)
}
