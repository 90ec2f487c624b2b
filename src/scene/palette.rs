//! Colours, after the colour-blind safe set of Okabe and Ito. Shape carries the role, so greyscale works too.

use serde::{Deserialize, Serialize};

/// Each of these methods always has the hue at its place here.
const METHODS_WITH_A_HUE: [&str; 3] = ["ils", "grasp", "auto"];
/// How many hues are left for other runs.
pub(crate) const FREE_HUES: usize = 6;
const HUES: usize = METHODS_WITH_A_HUE.len() + FREE_HUES;

/// The hue of a method that has its own.
pub(crate) fn own_hue(method: &str) -> Option<usize> {
    METHODS_WITH_A_HUE.iter().position(|&name| name == method)
}

/// The first of the least used hues that belong to no method.
pub(crate) fn free_hue(used: &[usize]) -> usize {
    let uses = |hue: &usize| used.iter().filter(|&other| other == hue).count();
    (METHODS_WITH_A_HUE.len()..HUES).min_by_key(uses).unwrap_or(0)
}

/// For runs that are shown together, by the names of their methods. A method's second run gets a free hue.
pub(crate) fn hues_of<'a>(methods: impl IntoIterator<Item = &'a str>) -> Vec<usize> {
    methods.into_iter().fold(Vec::new(), |mut hues, method| {
        hues.push(own_hue(method).filter(|hue| !hues.contains(hue)).unwrap_or_else(|| free_hue(&hues)));
        hues
    })
}

/// Red, green, blue and opacity, not premultiplied.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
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

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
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
    pub sea: Colour,
    /// To tell runs apart: first those of [`METHODS_WITH_A_HUE`]. None is near `added`, `warning` or `covered`.
    pub series: [Colour; HUES],
    /// To tell the routes of one plan apart.
    routes: [Colour; HUES],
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
        sea: Colour::hex(0xe6eef6),
        series: series([
            0x0072b2, 0x7a4fd0, 0xb5307f, 0x283c96, 0x80592f, 0x56606e, 0x6e2468, 0x9c5f74, 0x23262d,
        ]),
        routes: series([
            0x0072b2, 0xd68a00, 0xb5307f, 0x4a3fc0, 0x80592f, 0x2aa5d8, 0x6b7a12, 0xe06fa8, 0x56606e,
        ]),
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
        sea: Colour::hex(0xe4e4e4),
        series: series([
            0x000000, 0x8c8c8c, 0x484848, 0x181818, 0x9c9c9c, 0x585858, 0xb4b4b4, 0x343434, 0x747474,
        ]),
        routes: series([
            0x000000, 0x8c8c8c, 0x484848, 0xb4b4b4, 0x242424, 0x747474, 0x585858, 0x9c9c9c, 0x343434,
        ]),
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
        sea: Colour::hex(0x0b0f15),
        series: series([
            0x56b4e9, 0xb296ff, 0xff85c2, 0xbccbff, 0xc9a58a, 0x93a1b3, 0xd873e0, 0xf2c4d0, 0xffffff,
        ]),
        routes: series([
            0x56b4e9, 0xf0c040, 0xff85c2, 0xb296ff, 0xc9a58a, 0x9fe6f0, 0xb9d15a, 0xf2c4d0, 0x93a1b3,
        ]),
    };

    /// With the tour in the colour of its run. Without colour, every tour is dark.
    pub fn for_run(self, hue: usize) -> Self {
        if self == Self::GREY { self } else { Self { tour: self.of_hue(hue), ..self } }
    }

    /// The background with a share of `colour`. It is opaque, so it does not darken where shapes overlap.
    pub(super) fn tint(&self, colour: Colour, share: f32) -> Colour {
        let blend = |over: u8, under: u8| f32::from(under) + (f32::from(over) - f32::from(under)) * share;
        Colour([0, 1, 2, 3].map(|channel| blend(colour.0[channel], self.background.0[channel]).round() as u8))
    }

    pub fn of_route(&self, place: usize) -> Colour {
        self.routes[place % HUES]
    }

    /// The colour of a series. Hues past the last start over.
    pub fn of_hue(&self, hue: usize) -> Colour {
        self.series[hue % self.series.len()]
    }
}

const fn series(rgb: [u32; HUES]) -> [Colour; HUES] {
    let mut colours = [Colour::NONE; HUES];
    let mut place = 0;
    while place < colours.len() {
        colours[place] = Colour::hex(rgb[place]);
        place += 1;
    }
    colours
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn three_methods_keep_their_hues_and_runs_shown_together_differ() {
        assert_eq!(hues_of(["acs", "grasp", "ils", "ils", "auto", "acs"]), [3, 1, 0, 4, 2, 5]);
        assert!(METHODS_WITH_A_HUE.iter().all(|name| crate::solver::find(name).is_ok()));
    }

    #[test]
    fn no_run_has_a_colour_that_means_added_removed_or_covered() {
        for Palette { series, added, warning, covered, .. } in [Palette::LIGHT, Palette::DARK] {
            for (run, meaning) in series.iter().flat_map(|run| [added, warning, covered].map(|c| (run, c))) {
                let difference: u32 = (0..3).map(|at| u32::from(run.0[at].abs_diff(meaning.0[at]))).sum();
                assert!(difference >= 100, "{run:?} is near {meaning:?}");
            }
        }
    }
}
