//! How values cross between a page and its workers, which share no memory. Most types just derive it; these are the
//! helpers for `#[serde(with = "…")]` on fields that point to something.
//!
//! Both ends are the same build, so these bytes are never stored, and what they hold needs no second check.

use std::any::Any;
use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Pointers by their addresses at the sending end. Holding one keeps its address from being used again.
type Pointers = HashMap<usize, Box<dyn Any>>;

thread_local! {
    /// Those of the previous message, and those of the one in hand.
    static POINTERS: RefCell<(Pointers, Pointers)> = RefCell::default();
}

/// One end of a stream of messages in one direction. What the previous message held is not sent again, so the
/// receiver must read them all, in order.
#[cfg(any(test, target_family = "wasm"))]
#[derive(Default)]
pub(crate) struct Stream(Pointers);

#[cfg(any(test, target_family = "wasm"))]
impl Stream {
    pub fn write(&mut self, message: &impl Serialize) -> Vec<u8> {
        self.next_message(|| postcard::to_allocvec(message)).expect("a message can be sent")
    }

    pub fn read<T: DeserializeOwned>(&mut self, bytes: &[u8]) -> T {
        self.next_message(|| postcard::from_bytes(bytes)).expect("both ends are the same build")
    }

    fn next_message<T>(&mut self, work: impl FnOnce() -> T) -> T {
        POINTERS.set((std::mem::take(&mut self.0), Pointers::new()));
        let result = work();
        let (previous, latest) = POINTERS.take();
        self.0 = if latest.is_empty() { previous } else { latest };
        result
    }
}

/// An `Arc` or a static reference.
pub(crate) trait Pointer: Deref + Clone + Serialize + DeserializeOwned + 'static {}

impl<P: Deref + Clone + Serialize + DeserializeOwned + 'static> Pointer for P {}

/// It is sent as its address, followed by its value unless the other end has that.
struct Once<P>(P);

fn known<P: Pointer>(address: usize) -> Option<P> {
    POINTERS.with_borrow(|(previous, latest)| {
        latest.get(&address).or(previous.get(&address))?.downcast_ref().cloned()
    })
}

fn remember<P: Pointer>(address: usize, pointer: &P) {
    POINTERS.with_borrow_mut(|(_, latest)| {
        latest.entry(address).or_insert_with(|| Box::new(pointer.clone()));
    });
}

impl<P: Pointer> Serialize for Once<P> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let address = std::ptr::from_ref(&*self.0).addr();
        let value = known::<P>(address).is_none().then_some(&self.0);
        remember(address, &self.0);
        (address, value).serialize(out)
    }
}

impl<'de, P: Pointer> Deserialize<'de> for Once<P> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let (address, value): (usize, Option<P>) = Deserialize::deserialize(input)?;
        let pointer =
            value.or_else(|| known(address)).ok_or_else(|| D::Error::custom("a message was skipped"))?;
        remember(address, &pointer);
        Ok(Self(pointer))
    }
}

/// For what is large and the same in many messages, such as the instance.
pub(crate) mod once {
    use super::*;

    pub fn serialize<P: Pointer, S: Serializer>(pointer: &P, out: S) -> Result<S::Ok, S::Error> {
        Once(pointer.clone()).serialize(out)
    }

    pub fn deserialize<'de, P: Pointer, D: Deserializer<'de>>(input: D) -> Result<P, D::Error> {
        Ok(Once::deserialize(input)?.0)
    }
}

pub(crate) mod optional_once {
    use super::*;

    pub fn serialize<P: Pointer, S: Serializer>(pointer: &Option<P>, out: S) -> Result<S::Ok, S::Error> {
        pointer.clone().map(Once).serialize(out)
    }

    pub fn deserialize<'de, P: Pointer, D: Deserializer<'de>>(input: D) -> Result<Option<P>, D::Error> {
        Ok(Option::deserialize(input)?.map(|Once(pointer)| pointer))
    }
}

pub(crate) mod each_once {
    use super::*;

    pub fn serialize<P: Pointer, S: Serializer>(pointers: &[P], out: S) -> Result<S::Ok, S::Error> {
        out.collect_seq(pointers.iter().cloned().map(Once))
    }

    pub fn deserialize<'de, P: Pointer, D: Deserializer<'de>>(input: D) -> Result<Vec<P>, D::Error> {
        Ok(Vec::deserialize(input)?.into_iter().map(|Once(pointer)| pointer).collect())
    }
}

/// Under its own name, serde would try to borrow it from the message.
pub(crate) type StaticText = &'static str;

/// Each different text is kept until the program ends.
pub(crate) fn intern(text: &str) -> StaticText {
    static TEXTS: Mutex<BTreeSet<StaticText>> = Mutex::new(BTreeSet::new());
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = texts.get(text).copied().unwrap_or_else(|| text.to_owned().leak());
    texts.insert(kept);
    kept
}

pub(crate) mod static_text {
    use super::*;

    pub fn serialize<S: Serializer>(text: &StaticText, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(text)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<StaticText, D::Error> {
        Ok(intern(&String::deserialize(input)?))
    }
}

/// For our stored formats. They leave out fields that have their default, which only a format with names can do.
pub(crate) mod as_ron {
    use super::*;

    pub fn serialize<S: Serializer>(value: &impl Serialize, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(&ron::to_string(value).map_err(serde::ser::Error::custom)?)
    }

    pub fn deserialize<'de, T: DeserializeOwned, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
        ron::from_str(&String::deserialize(input)?).map_err(D::Error::custom)
    }
}

#[test]
fn what_two_messages_in_a_row_share_is_sent_once_and_stays_shared() {
    use std::sync::Arc;
    #[derive(Serialize, Deserialize)]
    struct Lists(#[serde(with = "each_once")] Vec<Arc<Vec<u8>>>);

    let [a, b] = [1, 2].map(|byte| Arc::new(vec![byte; 1000]));
    let (mut sender, mut receiver) = (Stream::default(), Stream::default());
    let mut send = |lists: &[&Arc<Vec<u8>>]| {
        let bytes = sender.write(&Lists(lists.iter().copied().cloned().collect()));
        let Lists(received) = receiver.read(&bytes);
        assert!(received.iter().eq(lists.iter().copied()));
        (bytes.len() / 1000, received)
    };
    let messages = [send(&[&a, &a]), send(&[]), send(&[&a, &b]), send(&[&b]), send(&[&a])];
    assert_eq!(messages.each_ref().map(|(sent, _)| *sent), [1, 0, 1, 0, 1]);
    assert!(Arc::ptr_eq(&messages[0].1[1], &messages[2].1[0]));
}
