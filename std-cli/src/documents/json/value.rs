//! One node, edge or setting as a tree. serde_json's own tree aborts if it cannot allocate.

use super::super::Result;
use super::super::memory::{owned, push};
use serde::de::{self, Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Number;
use std::fmt::{self, Display, Formatter, Write};
use std::ops::Index;

/// serde can carry an error only as text.
pub const NO_MEMORY: &str = "no memory";

/// The key under which serde_json passes a fraction, once any crate turns on its `arbitrary_precision`.
/// The decoder of a board's logs does.
const NUMBER_AS_MAP: &str = "$serde_json::private::Number";

#[derive(Default)]
pub enum Value {
    #[default]
    Null,
    Bool(bool),
    Number(Number),
    String(String),
    Array(Vec<Value>),
    Object(Fields),
}

/// The members of an object, in the order of their keys, which are distinct.
#[derive(Default)]
pub struct Fields(Vec<Field>);

struct Field {
    key: String,
    value: Value,
    /// Of two members with one key, the later counts.
    place: usize,
}

impl Value {
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self { Some(text) } else { None }
    }

    pub fn as_bool(&self) -> Option<bool> {
        if let Self::Bool(truth) = *self { Some(truth) } else { None }
    }

    pub fn as_object(&self) -> Option<&Fields> {
        if let Self::Object(fields) = self { Some(fields) } else { None }
    }
}

/// A member, or null if there is none or this is no object.
impl Index<&str> for Value {
    type Output = Self;

    fn index(&self, key: &str) -> &Self {
        self.as_object().and_then(|fields| fields.get(key)).unwrap_or(&Self::Null)
    }
}

impl Fields {
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|field| (&*field.key, &field.value))
    }

    pub fn get(&self, key: &str) -> Option<&Value> {
        self.find(key).ok().map(|at| &self.0[at].value)
    }

    pub fn has(&self, key: &str) -> bool {
        self.find(key).is_ok()
    }

    pub fn insert(&mut self, key: &str, value: Value) -> Result<()> {
        self.0.try_reserve(1)?;
        match self.find(key) {
            Ok(at) => self.0[at].value = value,
            Err(at) => self.0.insert(at, Field { key: owned(key)?, value, place: 0 }),
        }
        Ok(())
    }

    pub fn remove(&mut self, key: &str) -> Option<Value> {
        self.find(key).ok().map(|at| self.0.remove(at).value)
    }

    /// Like `remove`, in any letter case.
    pub fn take(&mut self, key: &str) -> Option<Value> {
        let alike = || self.0.iter().position(|field| field.key.eq_ignore_ascii_case(key));
        self.find(key).ok().or_else(alike).map(|at| self.0.remove(at).value)
    }

    fn find(&self, key: &str) -> std::result::Result<usize, usize> {
        self.0.binary_search_by_key(&key, |field| &field.key)
    }
}

/// JSON without blanks. It can become a name or a color, so it must never change.
impl Display for Value {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let comma = |at: usize| if at == 0 { "" } else { "," };
        match self {
            Self::Null => f.write_str("null"),
            Self::Bool(truth) => truth.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::String(text) => write_quoted(text, f),
            Self::Array(items) => {
                f.write_char('[')?;
                for (at, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", comma(at))?;
                }
                f.write_char(']')
            }
            Self::Object(fields) => {
                f.write_char('{')?;
                for (at, (key, value)) in fields.iter().enumerate() {
                    f.write_str(comma(at))?;
                    write_quoted(key, f)?;
                    write!(f, ":{value}")?;
                }
                f.write_char('}')
            }
        }
    }
}

fn write_quoted(text: &str, f: &mut Formatter<'_>) -> fmt::Result {
    f.write_char('"')?;
    for character in text.chars() {
        match "\"\\\u{8}\u{c}\n\r\t".find(character) {
            Some(at) => write!(f, "\\{}", &"\"\\bfnrt"[at..=at]),
            None if character < ' ' => write!(f, "\\u{:04x}", u32::from(character)),
            None => f.write_char(character),
        }?;
    }
    f.write_char('"')
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(value: D) -> std::result::Result<Self, D::Error> {
        value.deserialize_any(Builder)
    }
}

pub fn or_no_memory<T, E: de::Error>(outcome: Result<T>) -> std::result::Result<T, E> {
    outcome.map_err(|_| E::custom(NO_MEMORY))
}

struct Builder;

impl<'de> Visitor<'de> for Builder {
    type Value = Value;

    fn expecting(&self, formatter: &mut Formatter) -> fmt::Result {
        formatter.write_str("any valid JSON value")
    }

    fn visit_unit<E>(self) -> std::result::Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, truth: bool) -> std::result::Result<Value, E> {
        Ok(Value::Bool(truth))
    }

    fn visit_u64<E>(self, number: u64) -> std::result::Result<Value, E> {
        Ok(Value::Number(number.into()))
    }

    fn visit_i64<E>(self, number: i64) -> std::result::Result<Value, E> {
        Ok(Value::Number(number.into()))
    }

    fn visit_f64<E>(self, number: f64) -> std::result::Result<Value, E> {
        Ok(Number::from_f64(number).map_or(Value::Null, Value::Number))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> std::result::Result<Value, E> {
        or_no_memory(owned(text)).map(Value::String)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<Value, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element()? {
            or_no_memory(push(&mut items, item))?;
        }
        Ok(Value::Array(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<Value, A::Error> {
        let mut fields = Vec::new();
        while let Some((Value::String(key), value)) = map.next_entry()? {
            let place = fields.len();
            or_no_memory(push(&mut fields, Field { key, value, place }))?;
        }
        if let [Field { key, value: Value::String(digits), .. }] = &fields[..]
            && key == NUMBER_AS_MAP
        {
            return digits.parse().map(Value::Number).map_err(de::Error::custom);
        }
        fields.sort_unstable_by(|a, b| a.key.cmp(&b.key).then(b.place.cmp(&a.place)));
        fields.dedup_by(|earlier, later| earlier.key == later.key);
        Ok(Value::Object(Fields(fields)))
    }
}

#[test]
fn a_value_is_spelled_as_serde_json_spells_it() {
    let text = r#"{"z": [1, -2, 1.50, 1e300, null, true, {}], "a\n": "\"\\\b\f\r\t\u0001\u007f/é",
        "m": 1, "m": {"k": []}}"#;
    let theirs: serde_json::Value = serde_json::from_str(text).unwrap();
    assert_eq!(serde_json::from_str::<Value>(text).unwrap().to_string(), theirs.to_string());
}
