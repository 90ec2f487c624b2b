//! Numbers and lists as they appear in sentences.

use std::fmt::Display;

/// A length for reading at a glance: whole numbers stay whole, others keep about five digits.
pub(crate) fn short(value: f64) -> String {
    let decimals = match value.abs() {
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

/// Like [`precise`] but never less than `value`, so that a suggested limit works as printed.
pub(crate) fn rounded_up(value: f64) -> String {
    if value < 1e-3 { value.to_string() } else { precise((value * 1e6).ceil() / 1e6) }
}

/// A level of pheromone, which is usually tiny.
pub(crate) fn level(value: f64) -> String {
    format!("{value:.2e}")
}

pub(crate) fn per_cent(share: f64) -> String {
    format!("{}%", precise((1e3 * share).round() / 10.0))
}

/// "1 stop", "3 stops".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "7", "7 and 22", "3, 7 and 22"; a long list ends in "and 40 more".
pub(crate) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    const MOST: usize = 8;
    let mut items = items.into_iter();
    let mut named: Vec<String> = items.by_ref().take(MOST).map(|item| item.to_string()).collect();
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
    const MOST: usize = 40;
    let shown = text.chars().take(MOST).map(|c| if c.is_control() { ' ' } else { c });
    shown.chain(text.chars().nth(MOST).map(|_| '…')).collect()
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
        assert_eq!(rounded_up(44.391_012_3), "44.391013");
    }

    #[test]
    fn lists_read_as_sentences() {
        assert_eq!(list([7]), "7");
        assert_eq!(list([3, 7, 22]), "3, 7 and 22");
        assert_eq!(list(1..=20), "1, 2, 3, 4, 5, 6, 7, 8 and 12 more");
    }
}
