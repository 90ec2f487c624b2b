//! The bundled fonts. Text is measured in them, so that every back end breaks lines alike.

use std::sync::LazyLock;

use ttf_parser::Face;

static INTER: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.ttf");
static INTER_BOLD: &[u8] = include_bytes!("../../assets/fonts/Inter-SemiBold.ttf");
/// Each direct call would put another copy into the program.
static DEJAVU: LazyLock<&[u8]> = LazyLock::new(dejavu::sans::regular);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Font {
    Regular,
    Bold,
    /// For the signs that the others lack.
    Symbols,
}

impl Font {
    pub(super) const ALL: [Self; 3] = [Self::Regular, Self::Bold, Self::Symbols];

    pub fn bytes(self) -> &'static [u8] {
        match self {
            Self::Regular => INTER,
            Self::Bold => INTER_BOLD,
            Self::Symbols => *DEJAVU,
        }
    }

    pub(super) fn family(self) -> &'static str {
        if self == Self::Symbols { "DejaVu Sans" } else { "Inter" }
    }

    pub(super) fn weight(self) -> u16 {
        if self == Self::Bold { 600 } else { 400 }
    }

    pub(super) fn of(is_bold: bool) -> Self {
        if is_bold { Self::Bold } else { Self::Regular }
    }

    /// As a share of the type size, if the font has the character.
    fn advance(self, c: char) -> Option<f32> {
        static FACES: LazyLock<[Face; 3]> = LazyLock::new(|| {
            Font::ALL.map(|font| Face::parse(font.bytes(), 0).expect("the bundled fonts are sound"))
        });
        let face = &FACES[self as usize];
        Some(f32::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f32::from(face.units_per_em()))
    }

    pub(super) fn width(self, text: &str, size: f32) -> f32 {
        size * text
            .chars()
            .map(|c| self.advance(c).or_else(|| Self::Symbols.advance(c)).unwrap_or(1.0))
            .sum::<f32>()
    }

    /// The text in pieces, each with the font that has its characters.
    pub(super) fn pieces(self, text: &str) -> Vec<(Self, String)> {
        let mut pieces: Vec<(Self, String)> = Vec::new();
        for c in text.chars() {
            let font = if self.advance(c).is_some() { self } else { Self::Symbols };
            match pieces.last_mut() {
                Some((last, piece)) if *last == font || c <= ' ' => piece.push(c),
                _ => pieces.push((font, c.to_string())),
            }
        }
        pieces
    }
}

pub(super) fn width(text: &str, size: f32) -> f32 {
    Font::Regular.width(text, size)
}

pub(super) fn wrap(text: &str, size: f32, most: f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if width(&format!("{line} {word}"), size) <= most => *line = format!("{line} {word}"),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}
