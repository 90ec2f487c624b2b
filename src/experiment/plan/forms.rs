//! The short forms that a plan may use: a name for a whole entry, one value for a list, a number without quotes.

use std::fmt;
use std::marker::PhantomData;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::words::quoted;

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares a struct whose fields may be left out, and are not written while they have their defaults.
macro_rules! optional_fields {
    ($(#[$about:meta])* struct $name:ident { $($(#[$attribute:meta])* $field:ident: $kind:ty,)* }) => {
        $(#[$about])*
        #[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub(crate) struct $name {
            $($(#[$attribute])* #[serde(skip_serializing_if = "is_default")] pub $field: $kind,)*
        }

        impl $name {
            #[allow(dead_code, reason = "only an instance's settings are given by name")]
            pub const FIELDS: &[&str] = &[$(stringify!($field)),*];
        }
    };
}
pub(super) use optional_fields;

/// A word of a command, or a value as `--set` would be given it.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[serde(transparent)]
pub(crate) struct Argument(pub String);

impl<'de> Deserialize<'de> for Argument {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "a number, true, false, or text in double quotes belongs here")]
        enum Written {
            Text(String),
            Switch(bool),
            Whole(i64),
            Real(f64),
        }
        Ok(Self(match Written::deserialize(deserializer)? {
            Written::Text(text) => text,
            Written::Switch(is_on) => is_on.to_string(),
            Written::Whole(number) => number.to_string(),
            Written::Real(number) => number.to_string(),
        }))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, strum::IntoStaticStr)]
#[serde(try_from = "Argument", into = "&str")]
#[strum(serialize_all = "lowercase")]
pub(crate) enum Reductions {
    On,
    Off,
    Both,
}

impl TryFrom<Argument> for Reductions {
    type Error = String;

    fn try_from(Argument(word): Argument) -> Result<Self, String> {
        match word.to_lowercase().as_str() {
            "on" | "true" => Ok(Self::On),
            "off" | "false" => Ok(Self::Off),
            "both" => Ok(Self::Both),
            _ => Err(format!("reduce must be \"on\", \"off\" or \"both\", not {}", quoted(&word))),
        }
    }
}

/// Parameters by name, in the order written: `{"alpha": 0.3}` or `(alpha: 0.3)`.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Pairs<T>(pub Vec<(String, T)>);

impl<T: Serialize> Serialize for Pairs<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Pairs<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Self(Vec::new()))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Pairs<T> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("parameters by name, as in {\"alpha\": …}")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((Argument(name), value)) = map.next_entry()? {
            self.0.push((name, value));
        }
        Ok(self)
    }
}

/// A list in which a bare string stands for an entry that has nothing else.
pub(super) fn names_or_entries<'de, D: Deserializer<'de>, T: Deserialize<'de> + From<String>>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    struct Item<T>(T);
    struct Either<T>(PhantomData<T>);

    impl<'de, T: Deserialize<'de> + From<String>> Deserialize<'de> for Item<T> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_any(Either(PhantomData)).map(Self)
        }
    }

    impl<'de, T: Deserialize<'de> + From<String>> Visitor<'de> for Either<T> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("text in double quotes, or fields in parentheses")
        }

        fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
            Ok(text.to_owned().into())
        }

        fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
            T::deserialize(MapAccessDeserializer::new(map))
        }
    }

    Ok(Vec::<Item<T>>::deserialize(deserializer)?.into_iter().map(|Item(item)| item).collect())
}

/// A list of whole numbers or strings, whose brackets may be left out if it has one member.
pub(super) fn one_or_many<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    #[derive(Deserialize)]
    #[serde(
        untagged,
        expecting = "points takes whole numbers, and optima and depends take text, alone or as a list"
    )]
    enum Written<T> {
        One(T),
        Many(Vec<T>),
    }
    Ok(match Written::deserialize(deserializer)? {
        Written::One(member) => vec![member],
        Written::Many(members) => members,
    })
}
