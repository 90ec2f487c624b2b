//! A method's parameters, declared once for the forms, `--set`, the JSON and the listing.

use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::Serialize;

use crate::error::{Error, Result, fail};
use crate::words::{choices, quoted};

#[derive(Debug, PartialEq)]
pub(crate) struct Parameter {
    /// For `--set`. Released names are kept for ever.
    pub name: &'static str,
    /// For the window.
    pub label: &'static str,
    pub meaning: &'static str,
    pub kind: Kind,
    /// For a count that the method works out itself unless it is given. That is stored as 0.
    pub is_automatic_at_zero: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Count {
        default: usize,
        min: usize,
        max: usize,
    },
    Real {
        default: f64,
        min: f64,
        max: f64,
    },
    Switch {
        default: bool,
    },
    /// The first option is the default.
    Choice {
        options: &'static [&'static str],
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, strum::Display)]
#[serde(untagged)]
pub(crate) enum Value {
    #[strum(transparent)]
    Count(usize),
    #[strum(transparent)]
    Real(f64),
    #[strum(transparent)]
    Switch(bool),
    #[strum(transparent)]
    Choice(&'static str),
}

type Text = &'static str;

const AUTOMATIC: &str = "automatic";

impl Parameter {
    const fn new(name: Text, label: Text, meaning: Text, kind: Kind) -> Self {
        Self { name, label, meaning, kind, is_automatic_at_zero: false }
    }

    pub const fn automatic_count(name: Text, label: Text, meaning: Text, max: usize) -> Self {
        Self { is_automatic_at_zero: true, ..Self::count(name, label, meaning, 0, 0..=max) }
    }

    pub const fn count(
        name: Text,
        label: Text,
        meaning: Text,
        default: usize,
        range: RangeInclusive<usize>,
    ) -> Self {
        Self::new(name, label, meaning, Kind::Count { default, min: *range.start(), max: *range.end() })
    }

    pub const fn real(
        name: Text,
        label: Text,
        meaning: Text,
        default: f64,
        range: RangeInclusive<f64>,
    ) -> Self {
        Self::new(name, label, meaning, Kind::Real { default, min: *range.start(), max: *range.end() })
    }

    pub const fn switch(name: Text, label: Text, meaning: Text, default: bool) -> Self {
        Self::new(name, label, meaning, Kind::Switch { default })
    }

    pub const fn choice(name: Text, label: Text, meaning: Text, options: &'static [Text]) -> Self {
        Self::new(name, label, meaning, Kind::Choice { options })
    }

    /// For a method that has two of a kind.
    pub const fn renamed(&self, name: Text, label: Text) -> Self {
        Self { name, label, ..*self }
    }

    /// For a method whose usual count is another.
    pub const fn with_default(&self, default: usize) -> Self {
        let Kind::Count { min, max, .. } = self.kind else { panic!("it is no count") };
        Self { kind: Kind::Count { default, min, max }, ..*self }
    }

    pub fn default(&self) -> Value {
        match self.kind {
            Kind::Count { default, .. } => Value::Count(default),
            Kind::Real { default, .. } => Value::Real(default),
            Kind::Switch { default } => Value::Switch(default),
            Kind::Choice { options } => Value::Choice(options[0]),
        }
    }

    /// A value as the window shows it, which `--set` takes too.
    pub fn shown(&self, value: Value) -> String {
        if self.is_automatic_at_zero && value == Value::Count(0) {
            AUTOMATIC.to_owned()
        } else {
            value.to_string()
        }
    }

    /// The values allowed, in words.
    pub fn range(&self) -> String {
        match self.kind {
            Kind::Count { min, max, .. } => format!("a whole number from {min} to {max}"),
            Kind::Real { min, max, .. } => format!("a number from {min} to {max}"),
            Kind::Switch { .. } => "true or false".to_owned(),
            Kind::Choice { options } => format!("one of {}", choices(options)),
        }
    }

    fn parse(&self, text: &str) -> Result<Value> {
        let word = text.trim().to_lowercase();
        let value = match self.kind {
            _ if self.is_automatic_at_zero && word == AUTOMATIC => Some(Value::Count(0)),
            Kind::Count { min, max, .. } => {
                word.parse().ok().filter(|n| (min..=max).contains(n)).map(Value::Count)
            }
            Kind::Real { min, max, .. } => {
                word.parse().ok().filter(|x| (min..=max).contains(x)).map(Value::Real)
            }
            Kind::Switch { .. } => match word.as_str() {
                "true" | "on" | "yes" | "1" => Some(Value::Switch(true)),
                "false" | "off" | "no" | "0" => Some(Value::Switch(false)),
                _ => None,
            },
            Kind::Choice { options } => {
                options.iter().copied().find(|&option| option == word).map(Value::Choice)
            }
        };
        value.ok_or_else(|| {
            Error::new(format!("{} must be {}, not {}", self.name, self.range(), quoted(text)))
        })
    }
}

/// A value for each parameter of one method.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Settings(pub Vec<(&'static Parameter, Value)>);

impl Settings {
    pub fn defaults(parameters: &[&'static Parameter]) -> Self {
        Self(parameters.iter().map(|&parameter| (parameter, parameter.default())).collect())
    }

    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        let wanted = name.trim().replace('-', "_");
        let Some((parameter, value)) = self.0.iter_mut().find(|(parameter, _)| parameter.name == wanted)
        else {
            if self.0.is_empty() {
                fail!("this method has no parameters, so {} cannot be set", quoted(name));
            }
            let names = choices(self.0.iter().map(|(parameter, _)| parameter.name));
            fail!("there is no parameter {}; this method has {names}", quoted(name))
        };
        *value = parameter.parse(text)?;
        Ok(())
    }

    /// Each name and value, as [`Self::set`] takes them.
    pub fn as_text(&self) -> impl Iterator<Item = (String, String)> {
        self.0.iter().map(|(parameter, value)| (parameter.name.to_owned(), value.to_string()))
    }

    fn value(&self, wanted: &Parameter) -> Value {
        let entry = self.0.iter().find(|(parameter, _)| parameter.name == wanted.name);
        entry.expect("a method declares every parameter that it reads").1
    }

    pub fn count(&self, parameter: &Parameter) -> usize {
        let Value::Count(count) = self.value(parameter) else {
            unreachable!("{} is no count", parameter.name)
        };
        count
    }

    pub fn real(&self, parameter: &Parameter) -> f64 {
        let Value::Real(real) = self.value(parameter) else { unreachable!("{} is no real", parameter.name) };
        real
    }

    pub fn is_on(&self, parameter: &Parameter) -> bool {
        self.value(parameter) == Value::Switch(true)
    }

    /// `T` is the enum whose names the parameter was declared with.
    pub fn choice<T: FromStr>(&self, parameter: &Parameter) -> T {
        let Value::Choice(word) = self.value(parameter) else {
            unreachable!("{} is no choice", parameter.name)
        };
        word.parse().unwrap_or_else(|_| unreachable!("{} is read as another enum", parameter.name))
    }
}
