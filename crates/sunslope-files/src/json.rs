//! JSON with its members in order and its numbers exact.
//!
//! serde_json has a feature for each, but either would change how it behaves in a dependent's own code.

use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, Visitor};
use serde_json::value::RawValue;
use serde_json::{Number, Value};

/// The deepest nesting that [`exact`] follows.
const MAX_DEPTH: usize = 16;

/// An object's members in the file's order, not yet parsed.
#[derive(Debug, Default)]
pub struct Members<'a>(pub Vec<(String, &'a RawValue)>);

impl<'de: 'a, 'a> Deserialize<'de> for Members<'a> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        struct InOrder;

        impl<'de> Visitor<'de> for InOrder {
            type Value = Members<'de>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut object: A) -> Result<Self::Value, A::Error> {
                std::iter::from_fn(|| object.next_entry().transpose()).collect::<Result<_, _>>().map(Members)
            }
        }

        input.deserialize_map(InOrder)
    }
}

impl<'a> Members<'a> {
    /// The member of this name, unless it is null. Of two, the last counts.
    pub fn get(&self, name: &str) -> Option<&'a RawValue> {
        self.0.iter().rev().find(|member| member.0 == name).map(|member| member.1).filter(|value| value.get() != "null")
    }
}

/// The value in `text`, with each number the nearest `f64`. serde_json's own can be one bit off.
pub fn exact(text: &str) -> serde_json::Result<Value> {
    exact_within(serde_json::from_str(text)?, MAX_DEPTH)
}

fn exact_within(value: &RawValue, depth: usize) -> serde_json::Result<Value> {
    let text = value.get();
    let inner =
        |value| exact_within(value, depth.checked_sub(1).ok_or(serde_json::Error::custom("it nests too deep"))?);
    match text.as_bytes() {
        [b'{', ..] => {
            let Members(members) = serde_json::from_str(text)?;
            members.into_iter().map(|(name, value)| Ok((name, inner(value)?))).collect()
        }
        [b'[', ..] => serde_json::from_str::<Vec<&RawValue>>(text)?.into_iter().map(inner).collect(),
        _ => match text.parse().ok().filter(|_| text.contains(['.', 'e', 'E'])).and_then(Number::from_f64) {
            Some(number) => Ok(number.into()),
            None => serde_json::from_str(text),
        },
    }
}
