//! Reading the members of the small objects that callers pass: options and edits.

use relayout_formats::{JsonValue, with_json_root};

use crate::text::{Result, message};

/// A value, and the name that messages give it.
#[derive(Clone, Copy)]
pub(crate) struct Member<'a> {
    pub(crate) name: &'a str,
    pub(crate) value: JsonValue<'a>,
}

/// A name without the marks that tell `edgeLength` from `edge_length`.
pub(crate) fn plain(name: &str) -> String {
    name.replace(['_', '-'], "").to_ascii_lowercase()
}

/// Parses `text`, and reads its root under this name.
pub(crate) fn parse<T>(text: &str, name: &str, read: fn(Member<'_>) -> Result<T>) -> Result<T> {
    with_json_root(text, |value| read(Member { name, value })).map_err(message)?
}

impl<'a> Member<'a> {
    pub(crate) fn must_be(self, wanted: &str) -> String {
        format!("{} must be {wanted}, not {}", self.name, self.value.raw())
    }

    /// The members of an object that are not null.
    pub(crate) fn members(self) -> Result<impl Iterator<Item = Member<'a>>> {
        let member = |value: JsonValue<'a>| Member { name: str::from_utf8(value.key()).unwrap_or(""), value };
        let members = self.value.children().filter(|value| !value.is_null()).map(member);
        if self.value.is_object() { Ok(members) } else { Err(self.must_be("an object")) }
    }

    pub(crate) fn optional(self, name: &'a str) -> Option<Self> {
        self.value.get(name).map(|value| Member { name, value })
    }

    pub(crate) fn get(self, name: &'a str) -> Result<Self> {
        self.optional(name).ok_or_else(|| format!("{} has no {name}: {}", self.name, self.value.raw()))
    }

    pub(crate) fn list<T>(self, read: fn(Self) -> Result<T>) -> Result<Vec<T>> {
        if !self.value.is_array() {
            return Err(self.must_be("a list"));
        }
        self.value.children().map(|value| read(Member { value, ..self })).collect()
    }

    pub(crate) fn number(self) -> Result<f64> {
        self.value
            .raw()
            .parse()
            .ok()
            .filter(|number: &f64| number.is_finite())
            .ok_or_else(|| self.must_be("a finite number"))
    }

    pub(crate) fn numbers<const N: usize>(self) -> Result<[f64; N]> {
        self.list(Self::number)?.try_into().map_err(|_| self.must_be(&format!("a list of {N} numbers")))
    }

    pub(crate) fn whole(self) -> Result<u64> {
        self.value.raw().parse().map_err(|_| self.must_be("a whole number, zero or more"))
    }

    /// A count too large for its type is left for the engine to refuse, which knows the limit.
    pub(crate) fn count(self) -> Result<u32> {
        Ok(self.whole()?.try_into().unwrap_or(u32::MAX))
    }

    pub(crate) fn flag(self) -> Result<bool> {
        self.value.raw().parse().map_err(|_| self.must_be("true or false"))
    }

    pub(crate) fn text(self) -> Result<String> {
        self.value.text().map(String::from).ok_or_else(|| self.must_be("a string or a number"))
    }

    pub(crate) fn one_of<T: Copy>(self, choices: &[(&str, T)]) -> Result<T> {
        self.place_among(&mut choices.iter().map(|(name, _)| *name)).map(|place| choices[place].1)
    }

    fn place_among(self, names: &mut dyn Iterator<Item = &str>) -> Result<usize> {
        let (names, text): (Vec<&str>, _) = (names.collect(), self.value.text());
        let place = names.iter().position(|&name| text.as_deref() == Some(name));
        place.ok_or_else(|| self.must_be(&format!("one of {}", names.join(", "))))
    }
}
