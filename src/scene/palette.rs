//! Colours, after the colour-blind safe set of Okabe and Ito. Shape carries the role, so greyscale works too.

/// Red, green, blue and opacity, not premultiplied.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Colour(pub [u8; 4]);

impl Colour {
    pub const NONE: Self = Self([0; 4]);

    const fn hex(rgb: u32) -> Self {
        Self(((rgb << 8) | 0xff).to_be_bytes())
    }

    pub fn faded(self, opacity: f32) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, (f32::from(alpha) * opacity).round() as u8])
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Palette {
    pub background: Colour,
    pub ink: Colour,
    pub muted: Colour,
    pub tour: Colour,
    pub covered: Colour,
    pub warning: Colour,
    pub added: Colour,
    pub candidate: Colour,
    pub pheromone: Colour,
    /// To tell runs apart.
    pub series: [Colour; 6],
}

impl Palette {
    pub const LIGHT: Self = Self {
        background: Colour::hex(0xffffff),
        ink: Colour::hex(0x1c2330),
        muted: Colour::hex(0x5b6575),
        tour: Colour::hex(0x0072b2),
        covered: Colour::hex(0x009e73),
        warning: Colour::hex(0xc93a00),
        added: Colour::hex(0xe69f00),
        candidate: Colour::hex(0xb0509a),
        pheromone: Colour::hex(0xc266ab),
        series: series([0x0072b2, 0x7a4fd0, 0x8a5a2b, 0xb0408c, 0x2b3f8f, 0x505866]),
    };

    /// For print without colour.
    pub const GREY: Self = Self {
        background: Colour::hex(0xffffff),
        ink: Colour::hex(0x000000),
        muted: Colour::hex(0x666666),
        tour: Colour::hex(0x222222),
        covered: Colour::hex(0x707070),
        warning: Colour::hex(0x000000),
        added: Colour::hex(0x8c8c8c),
        candidate: Colour::hex(0x444444),
        pheromone: Colour::hex(0x909090),
        series: series([0x000000, 0x8c8c8c, 0x484848, 0xb4b4b4, 0x242424, 0x6c6c6c]),
    };

    pub const DARK: Self = Self {
        background: Colour::hex(0x14181f),
        ink: Colour::hex(0xe9edf3),
        muted: Colour::hex(0x97a1b0),
        tour: Colour::hex(0x56b4e9),
        covered: Colour::hex(0x2fc79a),
        warning: Colour::hex(0xff7847),
        added: Colour::hex(0xf0d442),
        candidate: Colour::hex(0xe69bcd),
        pheromone: Colour::hex(0xd985bd),
        series: series([0x56b4e9, 0xff9447, 0x2fc79a, 0xe69bcd, 0xf0d442, 0xb4bcc8]),
    };

    /// The colour of a series. Hues past the last start over.
    pub fn of_hue(&self, hue: usize) -> Colour {
        self.series[hue % self.series.len()]
    }
}

const fn series(rgb: [u32; 6]) -> [Colour; 6] {
    let mut colours = [Colour::NONE; 6];
    let mut place = 0;
    while place < colours.len() {
        colours[place] = Colour::hex(rgb[place]);
        place += 1;
    }
    colours
}
