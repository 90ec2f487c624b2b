//! Numbers and lists as they appear in sentences.

use std::fmt::Display;

/// A length for reading at a glance: whole numbers stay whole, others keep about five digits.
pub(crate) fn short(value: f64) -> String {
    let decimals = match value.abs() {
        size if size.is_infinite() => return "∞".to_owned(),
        size if size.fract() == 0.0 => 0,
        100.0.. => 1,
        1.0.. => 2,
        size => (2.0 - size.log10().floor()).min(12.0) as usize,
    };
    format!("{value:.decimals$}")
}

/// A length to six decimals, without trailing zeros.
pub(crate) fn precise(value: f64) -> String {
    if value != 0.0 && value.abs() < 1e-3 {
        return value.to_string();
    }
    format!("{value:.6}").trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// Like [`precise`], but not less than `value`, so that a radius or a length limit works as printed.
pub(crate) fn rounded_up(value: f64) -> String {
    rounded_towards(value, 1.0)
}

/// Like [`precise`], but not more than `value`, so that a least prize works as printed.
pub(crate) fn rounded_down(value: f64) -> String {
    rounded_towards(value, -1.0)
}

fn rounded_towards(value: f64, sign: f64) -> String {
    let nearest: f64 = precise(value).parse().unwrap_or(value);
    // Limits tolerate the last digits of a sum, so 0.1 + 0.2 is still 0.3.
    let falls_short = sign * (value - nearest) > 1e-12 * value;
    precise(if falls_short { nearest + sign * 1e-6 } else { nearest })
}

/// A number of people, with commas between its thousands.
pub(crate) fn grouped(value: f64) -> String {
    if value < 1000.0 {
        return short(value);
    }
    let digits = format!("{value:.0}");
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    Vec::from_iter(groups).join(",")
}

/// "; did you mean …?" with the name that is most like a mistyped one, or nothing if none is close.
pub(crate) fn did_you_mean<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> String {
    let typed = abridged(typed).to_lowercase();
    let likeness = |name: &str| {
        let name = abridged(name).to_lowercase();
        let is_part = typed.len() > 3 && name.contains(&typed);
        strsim::normalized_damerau_levenshtein(&typed, &name).max(if is_part { 0.65 } else { 0.0 })
    };
    let close = names.map(|name| (likeness(name), name)).filter(|&(likeness, _)| likeness >= 0.6);
    let closest = close.reduce(|best, other| if other.0 > best.0 { other } else { best });
    closest.map_or(String::new(), |(_, name)| format!("; did you mean {}?", quoted(name)))
}

pub(crate) fn per_cent(share: f64) -> String {
    format!("{}%", precise((1e3 * share).round() / 10.0))
}

/// Rounded down, so that 100% means all.
pub(crate) fn per_cent_reached(share: f64) -> String {
    per_cent((1e3 * share + 1e-6).floor() / 1e3)
}

/// "1 stop", "3 stops".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "7", "7 and 22", "3, 7 and 22"; a long list ends in "and 40 more".
pub(crate) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    const MAX_ITEMS: usize = 8;
    let mut items = items.into_iter();
    let mut named: Vec<String> = items.by_ref().take(MAX_ITEMS).map(|item| item.to_string()).collect();
    match items.count() {
        0 => {}
        rest => named.push(format!("{rest} more")),
    }
    match named.split_last() {
        None => "none".to_owned(),
        Some((only, [])) => only.clone(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
    }
}

/// Every choice, for a message that says what would have been valid.
pub(crate) fn choices<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// The user's text on one line, and cut short if it would flood a message or a map.
pub(crate) fn abridged(text: &str) -> String {
    abridged_to(text, 40)
}

pub(crate) fn abridged_to(text: &str, max_chars: usize) -> String {
    let shown = text.chars().take(max_chars).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(max_chars).map(|_| '…')).collect()
}

pub(crate) fn quoted(text: &str) -> String {
    format!("\"{}\"", abridged(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_keep_what_matters() {
        assert_eq!(
            [7542.0, 1234.567, 12.345_6, 0.001_234].map(short),
            ["7542", "1234.6", "12.35", "0.00123"]
        );
        assert_eq!([0.0, 10.0, 782.559_584_3].map(precise), ["0", "10", "782.559584"]);
        let limits = [44.391_012_3, 44.391_012_7, 0.1 + 0.2, 0.1 + 0.7, 1.25e-7];
        assert_eq!(limits.map(rounded_up), ["44.391013", "44.391013", "0.3", "0.8", "0.000000125"]);
        assert_eq!(limits.map(rounded_down), ["44.391012", "44.391012", "0.3", "0.8", "0.000000125"]);
    }

    #[test]
    fn lists_read_as_sentences() {
        assert_eq!(list([7]), "7");
        assert_eq!(list([3, 7, 22]), "3, 7 and 22");
        assert_eq!(list(1..=20), "1, 2, 3, 4, 5, 6, 7, 8 and 12 more");
    }
}
