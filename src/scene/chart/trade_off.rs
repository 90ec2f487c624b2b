//! The length of the best tour against the people, the radius or the prize.

use super::{Chart, Hue, Label, Series, Style, Unit};
use crate::model::Instance;
use crate::scene::Glyph;
use crate::trade_off::Swept;
use crate::words::short;

/// Each point is a value with its length. `chosen` is the place of the one on the map.
pub(crate) fn trade_off(
    instance: &Instance,
    swept: Swept,
    points: Vec<[f64; 2]>,
    chosen: Option<usize>,
) -> Chart {
    let (chosen, extent) = (chosen.and_then(|place| points.get(place).copied()), extent(&points));
    let name = match swept {
        Swept::People if instance.round().people.populations.is_empty() => "points covered".to_owned(),
        Swept::People => "people covered".to_owned(),
        Swept::Prize => "required prize".to_owned(),
        Swept::Radius if instance.own_cover_space().is_some() => "radius".to_owned(),
        Swept::Radius => instance.with_unit("radius"),
    };
    let curve = Series::new("length", points, Hue::Nth(0), Style::Beads);
    let mut chart = Chart::new(&name, &instance.length_label(), vec![curve]);
    chart.labels.clear();
    if swept == Swept::People {
        chart.x.unit = Unit::Share;
    }
    let Some([[left, bottom], [right, top]]) = extent else {
        return Chart { note: "Solving…".to_owned(), ..chart };
    };
    let margin = (0.03 * (right - left)).max(1e-3 * right).max(1e-9);
    let height = (top - bottom).max(0.01 * top).max(1e-9);
    chart.corners = Some([[left - margin, bottom - 0.12 * height], [right + margin, top + 0.08 * height]]);
    if let Some(own) = swept.value_of(instance).filter(|own| (left - margin..=right + margin).contains(own)) {
        chart.cursors.push(own);
        let end = Some([own, bottom - height]);
        chart.labels.push(Label { text: "this instance".to_owned(), end, hue: Hue::Muted });
    }
    chart.note = chosen.map_or(String::new(), |[_, length]| format!("on the map: {}", short(length)));
    let style = Style::Nodes { glyph: Glyph::Circle, radius: 6.5 };
    chart.highlights.push(Series::new("shown", Vec::from_iter(chosen), Hue::Highlight, style));
    chart
}

/// The lower left and upper right corners of some points.
pub(crate) fn extent(points: &[[f64; 2]]) -> Option<[[f64; 2]; 2]> {
    let boxes = points.iter().map(|&point| [point; 2]);
    boxes
        .reduce(|[low, high], [[x, y], _]| [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]])
}
