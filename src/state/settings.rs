//! How things are shown, and what the window remembers from one launch to the next.

use std::path::Path;

use serde::{Deserialize, Serialize};
use strum::{Display, EnumIter};

use super::editor::Mark;
use super::picture::PictureOptions;
use crate::model::Role;
use crate::scene::{Camera, Layers, Palette, Xy};

/// Of [`Preferences`]. Version 2 adds the column, recent files, exports and some layers, and version 3 the site.
const VERSION: u32 = 3;
const MAX_RECENT: usize = 6;

/// Where the window is.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Host {
    #[default]
    Desktop,
    /// It has no paths, and so no experiments.
    #[allow(dead_code, reason = "only the page uses it")]
    Browser,
    /// In a frame of another page, with only the map, the caption and the player.
    Embedded,
}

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

/// The tabs of the column. Their text is their name.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, Display, EnumIter)]
pub(crate) enum ChartKind {
    Length,
    #[strum(to_string = "30 seeds")]
    Seeds,
    Landscape,
    Filmstrip,
    #[strum(to_string = "α")]
    Alphas,
    Candidates,
    Trails,
    Population,
    Tree,
    Runs,
    Differences,
    #[strum(to_string = "Trade-off curve")]
    TradeOff,
    Itinerary,
    Places,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum LinkKind {
    Moment,
    /// Without any tour or answer, and with the solvers hidden.
    Homework,
    /// For a frame in a slide or a course page.
    Embedded,
}

/// What lies over the window until it is closed. Only one is open at a time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Card {
    Menu,
    Instances,
    Generator,
    Methods,
    Settings,
    Modes,
    Lessons,
    Export,
    Speed,
    Solve,
    Search,
    Keys,
    /// Asks for the address of the page.
    Site(SiteUse),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum SiteUse {
    Link(LinkKind),
    Manual,
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct EditTools {
    /// The role of the points that a click adds; with none, a click selects.
    pub adds: Option<Role>,
    pub skips_solving: bool,
    /// Whether the rules of the round are being edited, and not the points. A click then sets `mark`.
    pub edits_round: bool,
    pub mark: Mark,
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
    pub shows_welcome: bool,
    pub shows_remarks: bool,
    pub shows_column: bool,
    pub chart: ChartKind,
    /// Whether the chart and the map have changed places.
    pub is_swapped: bool,
}

impl Default for ViewSettings {
    fn default() -> Self {
        Self {
            camera: Camera::FIT,
            axis: Axis::Work,
            screen: Screen { map_size: [800.0, 600.0], palette: Palette::LIGHT },
            tools: EditTools::default(),
            card: None,
            is_presenting: false,
            shows_welcome: false,
            shows_remarks: true,
            shows_column: true,
            chart: ChartKind::Length,
            is_swapped: false,
        }
    }
}

/// Every field has a default, so that one added later leaves older settings readable.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Preferences {
    /// Whichever was read, the present one is written.
    #[serde(skip_deserializing)]
    pub version: u32,
    pub has_seen_welcome: bool,
    pub theme: Theme,
    pub layers: Layers,
    /// Of the window's width.
    pub column_share: f32,
    /// The paths of files, the latest first.
    pub recent: Vec<String>,
    /// How a picture, a chart and an animation were last exported, each with its extension.
    pub exports: [Option<(PictureOptions, String)>; 3],
    /// The address of the page, with which links begin.
    pub site: String,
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
        Self {
            version: VERSION,
            has_seen_welcome: false,
            theme: Theme::System,
            layers: Layers::default(),
            column_share: 0.24,
            recent: Vec::new(),
            exports: Default::default(),
            site: String::new(),
        }
    }
}

impl Preferences {
    pub(super) fn remember_file(&mut self, path: &Path) {
        if let Some(path) = std::path::absolute(path).ok().and_then(|path| Some(path.to_str()?.to_owned())) {
            self.recent.retain(|other| *other != path);
            self.recent.insert(0, path);
            self.recent.truncate(MAX_RECENT);
        }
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

    #[test]
    fn the_second_version_still_opens() {
        let stored: Preferences =
            ron::from_str(include_str!("../../tests/stored/preferences-v2.ron")).unwrap();
        let (picture, extension) = stored.exports[0].clone().unwrap();
        assert_eq!((picture.print, extension.as_str()), (Some([85.0, 7.0]), "pdf"));
        assert!(stored.layers.backbone && stored.recent == ["/home/ana/towns.csv"]);
    }

    #[test]
    fn the_third_version_still_opens() {
        let stored: Preferences =
            ron::from_str(include_str!("../../tests/stored/preferences-v3.ron")).unwrap();
        assert_eq!(stored.site, "https://example.org/covertour/");
    }
}
