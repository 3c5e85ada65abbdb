//! Changes to the lists of a GML file, in the file's own indentation.

use super::tree::Entry;
use crate::number;
use crate::patch::Patch;

/// A key and a value that are to be written.
pub(super) enum Item {
    Number(&'static str, f64),
    List(&'static str, Vec<Item>),
}

impl Item {
    pub(super) fn numbers(members: impl IntoIterator<Item = (&'static str, f64)>) -> Vec<Self> {
        members.into_iter().map(|(key, value)| Self::Number(key, value)).collect()
    }

    /// Appends the item. `margin` comes before each key, and grows by `step` inside a list.
    pub(super) fn spell(&self, margin: &str, step: &str, out: &mut String) {
        match self {
            Self::Number(key, value) => out.push_str(&format!("{margin}{key} {}", real(*value))),
            Self::List(key, items) => {
                out.push_str(&format!("{margin}{key} ["));
                items.iter().for_each(|item| item.spell(&format!("{margin}{step}"), step, out));
                out.push_str(&format!("{margin}]"));
            }
        }
    }
}

/// A number with a decimal point, without which GML takes it for an integer of 32 bits.
fn real(value: f64) -> String {
    let text = number::text(value);
    if text.contains('.') { text } else { text + ".0" }
}

/// The line break and the indentation before an entry, or a space if it does not begin its line.
fn margin(entry: Entry<'_>) -> &str {
    let head = &entry.source[..entry.start()];
    let bare = head.trim_end_matches([' ', '\t']);
    let line_break = ["\r\n", "\n", "\r"].into_iter().find(|end| bare.ends_with(end));
    line_break.map_or(" ", |end| &head[bare.len() - end.len()..])
}

pub(super) fn set(entry: Entry<'_>, value: f64, patch: &mut Patch) {
    if entry.number() != Some(value) {
        patch.replace(entry.value_range()).push_str(&real(value));
    }
}

/// Sets the numbers that `list` has, and returns the others.
pub(super) fn set_all(list: Option<Entry<'_>>, members: &[(&'static str, f64)], patch: &mut Patch) -> Vec<Item> {
    let is_missing = |&(key, value): &(&'static str, f64)| {
        list.and_then(|list| list.get(key)).map(|old| set(old, value, patch)).is_none()
    };
    Item::numbers(members.iter().copied().filter(is_missing).collect::<Vec<_>>())
}

pub(super) fn append(list: Entry<'_>, items: &[Item], patch: &mut Patch) {
    let last = list.children().last();
    let margin = last.map_or(" ", margin);
    let step = if margin == " " { "" } else { margin.strip_prefix(self::margin(list)).unwrap_or("  ") };
    let out = patch.insert(last.map_or(list.value_range().start + 1, |last| last.value_range().end));
    items.iter().for_each(|item| item.spell(margin, step, out));
}

/// Appends to the list that `owner` has under `key`. If it has none, returns one for the caller to append.
pub(super) fn append_in(owner: Entry<'_>, key: &'static str, items: Vec<Item>, patch: &mut Patch) -> Option<Item> {
    match owner.list(key) {
        _ if items.is_empty() => {}
        Some(list) => append(list, &items, patch),
        None => return Some(Item::List(key, items)),
    }
    None
}

pub(super) fn remove(entry: Entry<'_>, patch: &mut Patch) {
    let (margin, end) = (margin(entry), entry.value_range().end);
    // Its line break goes too only if nothing follows on its line, which might else join a remark.
    let is_alone = margin != " " && entry.source[end..].starts_with(['\r', '\n']);
    patch.remove(entry.start() - if is_alone { margin.len() } else { 0 }..end);
}
