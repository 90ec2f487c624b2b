//! Numbers as people and spreadsheets write them: 1234.5, 1.234,5 and 1 234,5, and durations such as 1:05.

use serde::{Deserialize, Serialize};

use super::cells::{Origin, Row};
use crate::error::{Error, Message, Remedy, Result, Warnings};
use crate::formats::directions::is_no_road;
use crate::model::MAX_MAGNITUDE;
use crate::words::quoted;

/// What stands before the decimals.
#[derive(Debug, Clone, Copy, PartialEq, clap::ValueEnum, Serialize, Deserialize)]
pub(crate) enum Mark {
    Point,
    Comma,
}

impl Mark {
    const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    fn sign(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    /// Digits before the mark may be grouped in threes, by the other mark, a space or an apostrophe.
    pub(super) fn read(self, text: &str) -> Option<f64> {
        let (mark, other) = (self.sign(), self.other().sign());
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

    pub(super) fn is_in(text: &str) -> Self {
        if text.contains(',') { Self::Comma } else { Self::Point }
    }
}

pub(super) fn is_number(text: &str) -> bool {
    Mark::BOTH.iter().any(|mark| mark.read(text).is_some())
}

/// Of a duration in hours and minutes, and perhaps seconds.
pub(super) fn minutes(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "0"));
    let below_60 = |text: &str| Mark::is_in(text).read(text).filter(|value| (0.0..60.0).contains(value));
    Some(60.0 * f64::from(hours.parse::<u32>().ok()?) + below_60(minutes)? + below_60(seconds)? / 60.0)
}

pub(super) fn is_distance(text: &str) -> bool {
    is_number(text) || minutes(text).is_some() || is_no_road(text)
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
            (true, Mark::Point, Origin::Text(b',' | b' ') | Origin::Records(_) | Origin::List) => {}
            (true, Mark::Point, _) | (true, _, Origin::Text(b';')) => {
                let cause = format!("{place}: {text} is read as having decimals, not thousands");
                warnings.push(Message::new(cause, Remedy::ChooseDecimalMark));
            }
            _ => {
                let cause = format!("{text} may have decimals or thousands");
                return Err(row.error(cause).with_remedy(Remedy::ChooseDecimalMark));
            }
        }
        preferring(mark)
    }

    /// For a column that counts people, so that "1.200" is a thousand two hundred. Nothing if a cell has decimals.
    pub fn of_counts<'a>(rows: impl Iterator<Item = Row<'a>> + Clone, column: usize) -> Option<Self> {
        let texts = rows.filter(move |row| !row.is_typed(column)).map(move |row| row.cell(column));
        let is_whole = |mark: Mark, text: &str| mark.read(text).is_some() && !text.contains(mark.sign());
        let fits = |&mark: &Mark| texts.clone().all(|text| text.is_empty() || is_whole(mark, text));
        Mark::BOTH.into_iter().find(fits).map(|mark| Self { marks: vec![mark] })
    }

    /// `what` names it in an error, as in "the prize".
    pub fn read(&self, row: Row, column: usize, what: &str) -> Result<f64> {
        let marks = if row.is_typed(column) { &[Mark::Point] } else { self.marks.as_slice() };
        match marks.iter().find_map(|mark| mark.read(row.cell(column))) {
            Some(value) if value.abs() <= MAX_MAGNITUDE => Ok(value),
            Some(_) => Err(is_not(row, row.cell(column), what, &format!("within ±{MAX_MAGNITUDE:e}"))),
            None => Err(is_not(row, row.cell(column), what, "a finite number")),
        }
    }

    pub fn non_negative(&self, row: Row, column: usize, what: &str) -> Result<f64> {
        let value = self.read(row, column, what)?;
        if value < 0.0 { Err(is_not(row, row.cell(column), what, "0 or more")) } else { Ok(value.abs()) }
    }
}

pub(super) fn is_not(row: Row, text: &str, what: &str, expected: &str) -> Error {
    row.error(match text {
        "" => format!("{what} is missing"),
        text => format!("{what} {} is not {expected}", quoted(text)),
    })
}
