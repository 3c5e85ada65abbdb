//! The text of plain and record labels, and the room that it takes.

use std::iter::Peekable;
use std::str::Chars;

use relayout_graph::{Rect, Size};

use crate::entities;
use crate::font::Font;
use crate::limits::MAX_DEPTH;

/// What a label shows: `\N` is the node's name, `\n`, `\l` and `\r` end lines, and entities are characters.
pub(super) fn shown(label: &str, name: &str) -> String {
    let (mut out, mut characters) = (String::with_capacity(label.len()), label.chars());
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            Some('N') => out.push_str(&shown(name, "")),
            Some('n' | 'l' | 'r') => out.push('\n'),
            Some('G') => {}
            escaped => out.push(escaped.unwrap_or(character)),
        }
    }
    out.truncate(out.strip_suffix('\n').map_or(out.len(), str::len));
    if out.contains('&') { entities::decode(&out) } else { out }
}

/// A named part of a label, with its box in shares of the label's width and height.
pub(super) type Field = (String, Rect);

pub(super) const WHOLE: Rect = Rect::new(0.0, 0.0, 1.0, 1.0);

/// Puts fields, which are given in shares of `part`, in shares of a label of `size`.
pub(super) fn fit(fields: &mut [Field], part: Rect, size: Size) {
    let x = |share: f64| (part.x0 + share * part.size().width) / size.width.max(f64::MIN_POSITIVE);
    let y = |share: f64| (part.y0 + share * part.size().height) / size.height.max(f64::MIN_POSITIVE);
    fields.iter_mut().for_each(|(_, rect)| *rect = Rect::new(x(rect.x0), y(rect.y0), x(rect.x1), y(rect.y1)));
}

/// The label of a `record` node: fields parted by `|`, whose direction turns inside each pair of braces.
pub(super) struct Record<'a> {
    pub(super) name: &'a str,
    pub(super) font: Font,
    /// The room around the text of a field, both sides together.
    pub(super) padding: Size,
}

impl Record<'_> {
    /// The size, the text with a field on each line, and the fields that have a port.
    pub(super) fn measure(&self, label: &str, is_across: bool) -> (Size, String, Vec<Field>) {
        let (mut texts, mut ports) = (Vec::new(), Vec::new());
        let size = self.fields(&mut label.chars().peekable(), is_across, 0, &mut texts, &mut ports);
        (size, texts.join("\n"), ports)
    }

    fn fields(
        &self,
        rest: &mut Peekable<Chars<'_>>,
        is_across: bool,
        depth: usize,
        texts: &mut Vec<String>,
        ports: &mut Vec<Field>,
    ) -> Size {
        let (mut total, mut text, mut nested) = (Size::default(), String::new(), None);
        // The ports of each field that has any, and the totals before and after it.
        let (mut parts, mut first) = (Vec::new(), ports.len());
        loop {
            match rest.next() {
                // An escaped space must outlast the trimming of the field.
                Some('\\') if rest.next_if_eq(&' ').is_some() => text.push_str("&#32;"),
                Some('\\') => text.extend(std::iter::once('\\').chain(rest.next())),
                Some('<') => {
                    let name: String = rest.by_ref().take_while(|&character| character != '>').collect();
                    ports.push((name.trim().to_owned(), WHOLE));
                }
                Some('{') if depth < MAX_DEPTH => nested = Some(self.fields(rest, !is_across, depth + 1, texts, ports)),
                end @ (None | Some('|' | '}')) => {
                    let field = nested.take().unwrap_or_else(|| {
                        let text = shown(text.trim(), self.name);
                        let size = self.font.measure(if text.is_empty() { " " } else { &text });
                        texts.extend(Some(text).filter(|text| !text.is_empty()));
                        Size::new(size.width + self.padding.width, size.height + self.padding.height)
                    });
                    let before = total;
                    total = if is_across {
                        Size::new(total.width + field.width, total.height.max(field.height))
                    } else {
                        Size::new(total.width.max(field.width), total.height + field.height)
                    };
                    text.clear();
                    parts.extend((first < ports.len()).then_some((first..ports.len(), before, total)));
                    first = ports.len();
                    if end != Some('|') {
                        for (range, before, after) in parts {
                            let part = match is_across {
                                true => Rect::new(before.width, 0.0, after.width, total.height),
                                false => Rect::new(0.0, before.height, total.width, after.height),
                            };
                            fit(&mut ports[range], part, total);
                        }
                        return total;
                    }
                }
                Some(character) => text.push(character),
            }
        }
    }
}
