//! Coordinates in a cell: angles such as 2°31′48″S, and both of a point, as "60.17, 24.94" or as WKT.

use wkt::Wkt;

use super::cells::Row;
use super::numbers::{Mark, is_not, is_number};
use crate::error::Result;

/// In degrees. `sides` are the letters of its two hemispheres, the positive one first.
pub(super) fn angle(row: Row, text: &str, what: &str, sides: [char; 2]) -> Result<f64> {
    degrees(text, sides).ok_or_else(|| is_not(row, text, what, "a finite number of degrees"))
}

/// As "38°43′" and "38.7N" are. With its letter first, "N1" is more likely a heading.
pub(super) fn is_angle(text: &str) -> bool {
    let has_letter_first = text.starts_with(char::is_alphabetic) && !text.contains(['°', '.', ',']);
    !has_letter_first && [['N', 'S'], ['E', 'W']].into_iter().any(|sides| degrees(text, sides).is_some())
}

/// No angle reaches a thousand, so any mark in it is a decimal one.
pub(super) fn degrees(text: &str, [positive, negative]: [char; 2]) -> Option<f64> {
    let separates = |c: char| c.is_whitespace() || "°º˚'′’\"″”".contains(c);
    let number = |text: &str| Mark::is_in(text).read(text).filter(|_| !text.contains(separates));
    if let Some(plain) = number(text) {
        return Some(plain);
    }
    let text = text.to_uppercase();
    let without = |side: char| text.strip_prefix(side).or(text.strip_suffix(side));
    let (rest, is_negative) = match (without(positive), without(negative)) {
        (Some(rest), _) => (rest, false),
        (_, Some(rest)) => (rest, true),
        _ => text.strip_prefix(['-', '−']).map_or((text.as_str(), false), |rest| (rest, true)),
    };
    let parts: Vec<&str> = rest.split(separates).filter(|part| !part.is_empty()).collect();
    // Bare numbers with spaces between them are more likely a mistake than degrees and minutes.
    if !(1..=3).contains(&parts.len()) || parts.len() > 1 && !text.contains(['°', 'º', positive, negative])
    {
        return None;
    }
    let mut total = 0.0;
    for (place, part) in parts.iter().enumerate() {
        let is_valid = |value: &f64| {
            value.is_sign_positive()
                && (place == 0 || *value < 60.0)
                && (place + 1 == parts.len() || value.fract() == 0.0)
        };
        total += number(part).filter(is_valid)? / [1.0, 60.0, 3600.0][place];
    }
    Some(if is_negative { -total } else { total })
}

/// The capital of "S", "s" or "South". Other languages have O and L, which are found only to be refused.
pub(super) fn hemisphere(text: &str) -> Option<char> {
    let is_one = "n s e w o l north south east west".split(' ').any(|word| text.eq_ignore_ascii_case(word));
    text.chars().next().filter(|_| is_one).map(|letter| letter.to_ascii_uppercase())
}

/// The WKT in a cell, in capitals and without PostGIS's "SRID=4326;", if it begins with one of these words.
fn wkt_of(text: &str, kinds: &[&str]) -> Option<String> {
    let text = text.strip_prefix("SRID=").and_then(|rest| rest.split_once(';')).map_or(text, |(_, wkt)| wkt);
    let begins = |kind: &&str| text.get(..kind.len()).is_some_and(|start| start.eq_ignore_ascii_case(kind));
    let has_numbers = || text.ends_with(')') && text.contains(|c: char| c.is_ascii_digit());
    (kinds.iter().any(begins) && (has_numbers() || text.ends_with("EMPTY")))
        .then(|| text.to_ascii_uppercase())
}

pub(super) fn is_wkt(text: &str) -> bool {
    wkt_point(text).is_some() || is_other_shape(text)
}

pub(super) fn is_other_shape(text: &str) -> bool {
    wkt_of(text, &["LINESTRING", "POLYGON", "MULTILINESTRING", "MULTIPOLYGON", "POINT EMPTY"]).is_some()
}

/// Collections are never parsed, since they nest without limit.
pub(super) fn wkt_point(text: &str) -> Option<wkt::types::Coord> {
    let wkt = wkt_of(text, &["POINT", "MULTIPOINT"])?;
    // The crate ignores whatever follows the geometry.
    let is_alone = wkt[wkt.find(')')?..].chars().all(|c| ") ".contains(c));
    match wkt.parse().ok().filter(|_| is_alone)? {
        Wkt::Point(point) => point.coord().copied(),
        Wkt::MultiPoint(all) if all.points().len() == 1 => all.points()[0].coord().copied(),
        _ => None,
    }
}

/// The two coordinates of a cell that holds both, in their order.
pub(super) fn halves(text: &str) -> Option<[String; 2]> {
    if let Some(point) = wkt_point(text) {
        return Some([point.x, point.y].map(|value| value.to_string()));
    }
    let text = text.trim_matches(['(', ')', '[', ']', ' ']);
    let after_letter = text.find(['N', 'S', 'E', 'W']).filter(|&at| at > 0).map(|at| text.split_at(at + 1));
    let splits = [";", ", ", ",", " "].map(|separator| text.split_once(separator));
    let is_coordinate = |half: &&str| is_number(half) || is_angle(half);
    let mut pairs = splits
        .into_iter()
        .chain([after_letter])
        .flatten()
        .map(|(first, second)| [first.trim(), second.trim()]);
    pairs.find(|pair| pair.iter().all(is_coordinate)).map(|pair| pair.map(str::to_owned))
}

/// "12,5" and "1 234" are one number, and "12 5" is more likely two cells.
pub(super) fn is_pair_or_shape(text: &str) -> bool {
    let is_spaced_numbers = || text.split(' ').all(is_number);
    is_wkt(text) || !is_number(text) && !is_angle(text) && !is_spaced_numbers() && halves(text).is_some()
}
