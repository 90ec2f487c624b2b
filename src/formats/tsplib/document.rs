//! The outline of a TSPLIB file: keywords with values, and sections of words. Nothing here knows their meaning.

use crate::error::{Error, Result, fail};
use crate::model::{MAX_MAGNITUDE, Point};
use crate::words::quoted;

/// A piece of the file that remembers its line.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Word<'a> {
    pub text: &'a str,
    pub line: usize,
}

impl<'a> Word<'a> {
    /// The lines that are not empty, trimmed of spaces and of the end-of-file mark of DOS.
    pub fn lines(text: &'a str) -> impl Iterator<Item = Word<'a>> + Clone {
        let trimmed = text.lines().map(|text| text.trim_matches(|c: char| c.is_whitespace() || c == '\x1a'));
        trimmed.zip(1..).map(|(text, line)| Word { text, line }).filter(|row| !row.text.is_empty())
    }

    pub fn split(self) -> impl Iterator<Item = Word<'a>> + Clone {
        self.text.split_whitespace().map(move |text| Word { text, ..self })
    }

    /// Without the remark that may follow a value, as in `TSP (M. Hofmeister)`.
    pub fn first(self) -> Word<'a> {
        self.split().next().unwrap_or(self)
    }

    pub fn is_not(self, expected: &str) -> Error {
        Error::at_line(self.line, format!("{} is not {expected}", quoted(self.text)))
    }

    pub fn number(self) -> Result<f64> {
        match self.text.parse::<f64>() {
            Ok(value) if value.abs() <= MAX_MAGNITUDE => Ok(value),
            Ok(value) if value.is_finite() => Err(self.is_not(&format!("within ±{MAX_MAGNITUDE:e}"))),
            Err(_) if self.text.contains(',') => {
                Err(self.is_not("a number; write it with a decimal point and no commas"))
            }
            _ => Err(self.is_not("a finite number")),
        }
    }

    pub fn non_negative(self) -> Result<f64> {
        let value = self.number()?;
        if value < 0.0 { Err(self.is_not("allowed here: it is negative")) } else { Ok(value.abs()) }
    }

    /// Also as a script may have written it: `12.0` or `1.2e1`.
    pub fn whole(self) -> Result<usize> {
        match (self.text.parse(), self.non_negative()) {
            (Ok(value), _) => Ok(value),
            (_, Ok(value)) if value.fract() == 0.0 => Ok(value as usize),
            _ => Err(self.is_not("a whole number of 0 or more")),
        }
    }

    /// One of an instance of `size` points, counted from 1.
    pub fn point(self, size: usize) -> Result<Point> {
        Point::numbered(self.whole()?, size)
            .ok_or_else(|| self.is_not(&format!("a point: the instance has 1 to {size}")))
    }
}

pub(crate) struct Section<'a> {
    pub name: String,
    pub line: usize,
    pub rows: Vec<Word<'a>>,
}

impl<'a> Section<'a> {
    pub fn words(&self) -> impl Iterator<Item = Word<'a>> + Clone {
        self.rows.iter().flat_map(|row| row.split())
    }

    /// Hands over each record of `fields`, which must not straddle lines: that would hide a missing value.
    pub fn each_record(
        &self,
        fields: &[&str],
        mut take: impl FnMut(&[Word<'a>]) -> Result<()>,
    ) -> Result<()> {
        let mut words = Vec::new();
        for row in self.rows.iter().filter(|row| row.text != "-1") {
            words.clear();
            words.extend(row.split());
            if words.len() % fields.len() != 0 {
                fail!(line row.line, "expected \"{}\" in {}, but found {}", fields.join(" "), self.name, quoted(row.text));
            }
            words.chunks(fields.len()).try_for_each(&mut take)?;
        }
        Ok(())
    }
}

/// Readers take what they know, so that what is left over can be reported.
pub(crate) struct Document<'a> {
    pub keywords: Vec<(String, Word<'a>)>,
    pub sections: Vec<Section<'a>>,
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let mut document = Self { keywords: Vec::new(), sections: Vec::new() };
        let mut in_section = false;
        let mut rows = Word::lines(text).filter(|row| !row.text.starts_with('#'));
        for row in rows.by_ref().take_while(|row| !row.text.eq_ignore_ascii_case("EOF")) {
            match (keyword_and_value(row), document.sections.last_mut()) {
                (Some((name, rest)), _) if name.ends_with("_SECTION") || name == "FIXED_EDGES" => {
                    let rows = if rest.text.is_empty() { Vec::new() } else { vec![rest] };
                    document.sections.push(Section { name, line: row.line, rows });
                    in_section = true;
                }
                (Some(entry), _) => {
                    document.keywords.push(entry);
                    in_section = false;
                }
                (None, Some(section)) if in_section => section.rows.push(row),
                (None, _) => {
                    let expected = "a TSPLIB line such as \"DIMENSION : 100\" or \"NODE_COORD_SECTION\"";
                    return Err(row.is_not(expected));
                }
            }
        }
        if let Some(row) = rows.find(|row| !row.text.eq_ignore_ascii_case("EOF")) {
            fail!(line row.line, "{} comes after EOF", quoted(row.text));
        }
        if document.keywords.is_empty() && document.sections.is_empty() {
            fail!("the file is empty");
        }
        Ok(document)
    }

    pub fn take_all(&mut self, keyword: &str) -> Vec<Word<'a>> {
        self.keywords.extract_if(.., |(name, _)| name == keyword).map(|(_, value)| value).collect()
    }

    pub fn take(&mut self, keyword: &str) -> Result<Option<Word<'a>>> {
        let values = self.take_all(keyword);
        if let Some(other) = values.iter().find(|value| value.text != values[0].text) {
            fail!(line other.line, "{keyword} was already given another value on line {}", values[0].line);
        }
        Ok(values.first().copied())
    }

    pub fn take_section(&mut self, name: &str) -> Result<Option<Section<'a>>> {
        let mut found = self.sections.extract_if(.., |section| section.name == name);
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => {
                fail!(line second.line, "{name} already began on line {}", first.line)
            }
            (first, _) => Ok(first),
        }
    }
}

/// Splits `KEY : value`, `KEY: value`, `A_SECTION`, and `KEY value` where the key is unmistakable.
fn keyword_and_value(row: Word<'_>) -> Option<(String, Word<'_>)> {
    if !row.text.starts_with(|c: char| c.is_ascii_alphabetic()) {
        return None;
    }
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let end = row.text.find(|c| !is_plain(c)).unwrap_or(row.text.len());
    let (key, rest) = (row.text[..end].to_ascii_uppercase(), row.text[end..].trim_start());
    let unmistakable = key.contains('_') || ["NAME", "TYPE", "COMMENT", "DIMENSION"].contains(&key.as_str());
    let of_several_words = || {
        let (key, value) = row.text.split_once(':')?;
        let is_key = key.chars().all(|c| is_plain(c) || " -".contains(c));
        is_key.then(|| (key.trim_end().to_ascii_uppercase().replace([' ', '-'], "_"), value))
    };
    let value = rest.strip_prefix([':', '=']).or(unmistakable.then_some(rest));
    let (key, value) = value.map(|value| (key, value)).or_else(of_several_words)?;
    Some((key, Word { text: value.trim_start(), ..row }))
}
