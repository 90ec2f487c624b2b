//! Numbers as people and spreadsheets write them: 1234.5, 1.234,5, 1 234,5, and angles such as 2°31′48″S.

use super::cells::{Origin, Row};
use crate::error::{Error, Remedy, Result, Warnings};
use crate::model::MAX_MAGNITUDE;
use crate::words::quoted;

/// What stands before the decimals.
#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Mark {
    Point,
    Comma,
}

impl Mark {
    const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    /// Digits before the mark may be grouped in threes, by the other mark, a space or an apostrophe.
    fn read(self, text: &str) -> Option<f64> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        if let (Ok(value), false) = (text.parse::<f64>(), text.contains(other)) {
            return value.is_finite().then_some(value);
        }
        let unsigned = text.strip_prefix(['-', '−', '+']).unwrap_or(text);
        let (whole, decimals) = unsigned.split_once(mark).unwrap_or((unsigned, "0"));
        let mut groups = whole.split([other, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']);
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let first = groups.next().filter(|first| is_digits(first))?;
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups.all(|group| group.len() == 3 && is_digits(group));
        if first != whole && !is_grouped || unsigned.is_empty() || decimals.is_empty() {
            return None;
        }
        let sign = if text.starts_with(['-', '−']) { "-" } else { "" };
        let whole: String = whole.chars().filter(char::is_ascii_digit).collect();
        format!("{sign}{whole}.{decimals}").parse().ok().filter(|value: &f64| value.is_finite())
    }

    fn is_in(text: &str) -> Self {
        if text.contains(',') { Self::Comma } else { Self::Point }
    }
}

pub(super) fn is_number(text: &str) -> bool {
    Mark::BOTH.iter().any(|mark| mark.read(text).is_some())
}

/// As "1,234" does, which is about one or about a thousand.
fn reads_both_ways(text: &str) -> bool {
    matches!(text.as_bytes(), [.., b'.' | b',', _, _, _])
        && Mark::BOTH.iter().all(|mark| mark.read(text).is_some())
}

/// Reads the numbers of one table.
pub(super) struct Numbers {
    /// The marks to try, in order.
    marks: Vec<Mark>,
}

impl Numbers {
    /// Settles what a number such as "1,234" in one of these `columns` means, by the numbers that leave no doubt.
    pub fn of<'a>(
        rows: impl Iterator<Item = Row<'a>> + Clone,
        columns: &[usize],
        origin: Origin,
        chosen: Option<Mark>,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        if let Some(mark) = chosen {
            return Ok(Self { marks: vec![mark] });
        }
        let preferring = |mark: Mark| Ok(Self { marks: vec![mark, mark.other()] });
        let cells = rows.flat_map(|row| columns.iter().map(move |&column| (row, column)));
        let texts =
            cells.filter(|&(row, column)| !row.is_typed(column)).map(|(row, column)| (row, row.cell(column)));
        let mut ambiguous = texts.clone().filter(|(_, text)| reads_both_ways(text));
        let Some((row, text)) = ambiguous.next() else { return preferring(Mark::Point) };

        let is_proven = |mark: Mark| {
            texts.clone().any(|(_, text)| mark.other().read(text).is_none() && mark.read(text).is_some())
        };
        let mark = Mark::is_in(text);
        let is_only_mark = match Mark::BOTH.map(is_proven) {
            [true, false] => return preferring(Mark::Point),
            [false, true] => return preferring(Mark::Comma),
            [true, true] => false,
            [false, false] => ambiguous.all(|(_, other)| Mark::is_in(other) == mark),
        };
        let (place, text) = (row.place(), quoted(text));
        match (is_only_mark, mark, origin) {
            (true, Mark::Point, Origin::Text(b',' | b' ') | Origin::Features) => {}
            (true, Mark::Point, _) | (true, _, Origin::Text(b';')) => {
                warnings.push(format!("{place}: {text} is read as having decimals, not thousands"));
            }
            _ => {
                let cause = format!("{text} may have decimals or thousands");
                return Err(row.error(cause).with_remedy(Remedy::ChooseDecimalMark));
            }
        }
        preferring(mark)
    }

    /// `what` names it in an error, as in "the prize".
    pub fn read(&self, row: Row, column: usize, what: &str) -> Result<f64> {
        let marks = if row.is_typed(column) { &[Mark::Point] } else { self.marks.as_slice() };
        match marks.iter().find_map(|mark| mark.read(row.cell(column))) {
            Some(value) if value.abs() <= MAX_MAGNITUDE => Ok(value),
            Some(_) => Err(is_not(row, column, what, &format!("within ±{MAX_MAGNITUDE:e}"))),
            None => Err(is_not(row, column, what, "a finite number")),
        }
    }

    pub fn non_negative(&self, row: Row, column: usize, what: &str) -> Result<f64> {
        let value = self.read(row, column, what)?;
        if value < 0.0 { Err(is_not(row, column, what, "0 or more")) } else { Ok(value.abs()) }
    }
}

fn is_not(row: Row, column: usize, what: &str, expected: &str) -> Error {
    row.error(match row.cell(column) {
        "" => format!("{what} is missing"),
        text => format!("{what} {} is not {expected}", quoted(text)),
    })
}

/// In degrees. `sides` are the letters of its two hemispheres, the positive one first.
pub(super) fn angle(row: Row, column: usize, what: &str, sides: [char; 2]) -> Result<f64> {
    degrees(row.cell(column), sides).ok_or_else(|| is_not(row, column, what, "a finite number of degrees"))
}

/// As "38°43′" and "38.7N" are. With its letter first, "N1" is more likely a heading.
pub(super) fn is_angle(text: &str) -> bool {
    let has_letter_first = text.starts_with(char::is_alphabetic) && !text.contains(['°', '.', ',']);
    !has_letter_first && [['N', 'S'], ['E', 'W']].into_iter().any(|sides| degrees(text, sides).is_some())
}

/// No angle reaches a thousand, so any mark in it is a decimal one.
fn degrees(text: &str, [positive, negative]: [char; 2]) -> Option<f64> {
    let number = |text: &str| Mark::is_in(text).read(text).filter(|_| !text.contains([' ', '\'']));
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
    let parts: Vec<&str> =
        rest.split(['°', 'º', '\'', '′', '’', '"', '″', '”', ' ']).filter(|part| !part.is_empty()).collect();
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
