//! How things are shown, and what the window remembers from one launch to the next.

use serde::{Deserialize, Serialize};
use strum::{Display, EnumIter};

use crate::model::Role;
use crate::scene::{Camera, Layers, Palette, Xy};

/// The tabs. A workspace stores them by these names.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize, Display, EnumIter)]
pub(crate) enum ModeKind {
    #[default]
    Watch,
    Race,
    Edit,
    Try,
    #[strum(to_string = "Trade-off")]
    TradeOff,
}

/// What runs along the bottom of the convergence plot.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Display, EnumIter)]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Axis {
    Iteration,
    Work,
    Time,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Card {
    Welcome,
    Keys,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct EditTools {
    /// The role of the points that a click adds; with none, a click selects.
    pub adds: Option<Role>,
    pub skips_solving: bool,
}

/// The size of the map and the palette, as last drawn. Exports begin with them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Screen {
    pub map_size: Xy,
    pub palette: Palette,
}

pub(crate) struct ViewSettings {
    pub camera: Camera,
    pub axis: Axis,
    pub screen: Screen,
    pub tools: EditTools,
    pub card: Option<Card>,
    pub is_presenting: bool,
    pub shows_code: bool,
    pub shows_plot: bool,
}

impl ViewSettings {
    pub fn new(preferences: &Preferences) -> Self {
        Self {
            camera: Camera::FIT,
            axis: Axis::Work,
            screen: Screen { map_size: [800.0, 600.0], palette: Palette::LIGHT },
            tools: EditTools::default(),
            card: (!preferences.has_seen_welcome).then_some(Card::Welcome),
            is_presenting: false,
            shows_code: true,
            shows_plot: true,
        }
    }
}

/// Every field has a default, so that one added later leaves older settings readable.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Preferences {
    version: u32,
    pub has_seen_welcome: bool,
    pub theme: Theme,
    pub layers: Layers,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Display, EnumIter)]
pub(crate) enum Theme {
    Light,
    Dark,
    #[strum(to_string = "As the system")]
    System,
}

impl Default for Preferences {
    fn default() -> Self {
        Self { version: 1, has_seen_welcome: false, theme: Theme::System, layers: Layers::default() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_version_still_opens() {
        let stored: Preferences =
            ron::from_str(include_str!("../../tests/stored/preferences-v1.ron")).unwrap();
        let layers = Layers { labels: false, ..Layers::default() };
        assert_eq!(
            stored,
            Preferences { has_seen_welcome: true, theme: Theme::Dark, layers, ..Preferences::default() }
        );
    }
}
