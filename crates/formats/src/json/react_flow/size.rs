//! The places in which a node states its size, which differ between the editors and their versions.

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

/// A length in Svelte Flow's `style`, which is a string of CSS.
fn in_css(object: Value<'_>, key: &str) -> Option<f64> {
    let css = object.text_of("style")?;
    let (_, value) = css.rsplit(';').filter_map(|rule| rule.split_once(':')).find(|(name, _)| name.trim() == key)?;
    number::parse(value.trim().strip_suffix("px")?).filter(|extent| (1e-9..1e15).contains(extent))
}

pub(super) fn extent(object: Value<'_>, key: &str, initial: &str) -> Result<Option<f64>> {
    let stated = holders(object).filter_map(|holder| holder.get(key)).chain(object.get(initial));
    let css = in_css(object, key).filter(|_| object.get(key).is_none());
    match stated.filter_map(|value| Some((value, value.pixels()?))).find(|(_, extent)| *extent != 0.0) {
        Some((value, extent)) if extent < 0.0 => Err(value.must_be("a size of zero or more")),
        found => Ok(css.or(found.map(|(_, extent)| extent))),
    }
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
