//! The places in which a node states its size, which differ between the editors and their versions.

use std::ops::Range;

use relayout_graph::Size;

use crate::error::Result;
use crate::json::edit::ObjectEdit;
use crate::json::value::Value;
use crate::number;
use crate::patch::Patch;

/// The objects in which a node may state its size, the one that counts first.
fn holders(object: Value<'_>) -> impl Iterator<Item = Value<'_>> {
    [Some(object), object.object("style"), object.object("measured"), object.object("dimensions")].into_iter().flatten()
}

/// The declaration that counts for a property in Svelte Flow's `style`, which is a string of CSS.
struct Declared {
    /// The text of its value, without `!important`.
    value: Range<usize>,
    is_important: bool,
}

/// A string in lower case, with a space for each byte of its quotes, its escapes and what is not ASCII. So a place in
/// it is one in the file.
fn spelling(style: Value<'_>) -> String {
    let mut is_escaped = false;
    let blank = |byte: u8| {
        let is_plain = byte.is_ascii() && !is_escaped && byte != b'\\' && byte != b'"';
        is_escaped = byte == b'\\' && !is_escaped;
        if is_plain { char::from(byte.to_ascii_lowercase()) } else { ' ' }
    };
    style.raw().bytes().map(blank).collect()
}

/// Of several declarations the last that is `!important` counts, or else the last.
fn declared(css: &str, property: &str) -> Option<Declared> {
    let (mut found, mut start): (Option<Declared>, _) = (None, 0);
    for rule in css.split(';') {
        if let Some((name, rest)) = rule.split_once(':')
            && name.trim() == property
        {
            let (value, mark) = rest.split_once('!').unwrap_or((rest, ""));
            let (end, is_important) = (start + name.len() + 1 + value.trim_end().len(), !mark.is_empty());
            if is_important || found.as_ref().is_none_or(|found| !found.is_important) {
                found = Some(Declared { value: end - value.trim().len()..end, is_important });
            }
        }
        start += rule.len() + 1;
    }
    found
}

/// Svelte Flow appends a node's own length to its `style`, so there only one that is `!important` overrules it.
fn in_css(object: Value<'_>, key: &str) -> Option<f64> {
    let css = spelling(object.get("style").filter(|style| style.is_string())?);
    let found = declared(&css, key).filter(|found| found.is_important || object.get(key).is_none())?;
    number::parse(css[found.value].strip_suffix("px")?).filter(|it| (1e-9..1e15).contains(it))
}

/// Changes the lengths in a string of CSS that would overrule those in the node.
fn write_important(object: Value<'_>, members: [(&str, f64); 2], patch: &mut Patch) {
    let Some(style) = object.get("style").filter(|style| style.is_string()) else { return };
    for (key, length) in members {
        if let Some(Declared { value, is_important: true }) = declared(&spelling(style), key) {
            let start = style.start();
            patch.replace(start + value.start..start + value.end).extend([&number::text(length), "px"]);
        }
    }
}

pub(super) fn length(object: Value<'_>, key: &str, initial: &str) -> Result<Option<f64>> {
    let stated = holders(object).filter_map(|holder| holder.get(key)).chain(object.get(initial));
    let css = in_css(object, key);
    match stated.filter_map(|value| Some((value, value.pixels()?))).find(|(_, extent)| *extent != 0.0) {
        Some((value, extent)) if extent < 0.0 => Err(value.must_be("a size of zero or more")),
        found => Ok(css.or(found.map(|(_, extent)| extent))),
    }
}

/// Whether the node asks for its width and its height, and has not only been measured at them.
pub(super) fn is_stated(object: Value<'_>) -> bool {
    let asks = |key| object.get(key).or_else(|| object.object("style")?.get(key)).is_some();
    ["width", "height"].into_iter().all(|key| asks(key) || in_css(object, key).is_some())
}

/// Where the editor that a file comes from looks for the size that a node is to have.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Obeys {
    /// `width` and `height` in the node: React Flow from 12 on, and Svelte Flow.
    Node,
    /// `style`: React Flow 11 and Vue Flow.
    Style,
    Unknown,
}

impl Obeys {
    pub(super) fn of(objects: &[Value<'_>]) -> Self {
        let has = |keys: &[&str]| objects.iter().any(|object| keys.iter().any(|key| object.get(key).is_some()));
        if has(&["measured"]) || objects.iter().any(|object| object.get("style").is_some_and(Value::is_string)) {
            Self::Node
        } else if has(&["parentNode", "positionAbsolute", "computedPosition"]) {
            Self::Style
        } else {
            Self::Unknown
        }
    }

    /// A group's size is set for the editor to obey. That of any other node is only recorded, as a measurement.
    pub(super) fn write(self, object: Value<'_>, size: Size, is_group: bool, patch: &mut Patch) {
        let states_size = |holder: &Value<'_>| holder.get("width").or(holder.get("height")).is_some();
        let members = [("width", size.width), ("height", size.height)];
        if !is_group {
            return ObjectEdit::new(object, patch).pair("measured", members);
        }
        write_important(object, members, patch);
        holders(object).filter(states_size).for_each(|holder| ObjectEdit::new(holder, patch).size(size));
        if object.object("style").is_some_and(|style| states_size(&style)) {
            return;
        }
        if !states_size(&object) && self != Self::Style {
            ObjectEdit::new(object, patch).size(size);
        }
        if self == Self::Style || self == Self::Unknown && !states_size(&object) {
            ObjectEdit::new(object, patch).pair("style", members);
        }
    }
}
