//! The style of a cell, which is a list such as `ellipse;fontSize=14;`, and the text of its label.

use relayout_graph::Size;

use crate::font::Font;
use crate::number;

#[derive(Clone, Copy, Default)]
pub(super) struct Style<'a>(pub(super) &'a str);

impl<'a> Style<'a> {
    /// The value of a key. Of several the last counts.
    pub(super) fn get(self, key: &str) -> Option<&'a str> {
        self.0.rsplit(';').find_map(|entry| entry.trim().strip_prefix(key)?.strip_prefix('='))
    }

    pub(super) fn number(self, key: &str) -> Option<f64> {
        number::parse(self.get(key)?).filter(|value| value.abs() <= 1e6)
    }

    pub(super) fn is_on(self, key: &str) -> bool {
        self.get(key) == Some("1")
    }

    pub(super) fn is_off(self, key: &str) -> bool {
        self.get(key) == Some("0")
    }

    /// Whether it has the named style, or the shape, that is called so.
    pub(super) fn is(self, name: &str) -> bool {
        self.get("shape") == Some(name) || self.0.split(';').any(|entry| entry.trim() == name)
    }

    /// The text of this style with another value for a key that it has.
    pub(super) fn with(self, key: &str, value: &str) -> String {
        let is_key = |entry: &str| entry.trim().strip_prefix(key).is_some_and(|rest| rest.starts_with('='));
        let entries: Vec<String> = self
            .0
            .split(';')
            .map(|entry| if is_key(entry) { format!("{key}={value}") } else { entry.to_owned() })
            .collect();
        entries.join(";")
    }

    /// What a label shows, without the tags of HTML.
    pub(super) fn plain(self, label: &str) -> String {
        if !self.is_on("html") && self.get("whiteSpace") != Some("wrap") {
            return label.to_owned();
        }
        let (mut plain, mut rest) = (String::new(), label);
        while let Some((before, (tag, after))) =
            rest.split_once('<').and_then(|(before, tag)| Some((before, tag.split_once('>')?)))
        {
            plain.push_str(before);
            let name = tag.trim_matches('/').split([' ', '/']).next().unwrap_or("").to_ascii_lowercase();
            let is_block = ["div", "p", "li", "tr", "hr", "h1", "h2", "h3"].contains(&name.as_str());
            plain.extend((name == "br" || (is_block && !plain.is_empty() && !plain.ends_with('\n'))).then_some('\n'));
            rest = after;
        }
        plain.push_str(rest);
        crate::entities::decode(plain.trim_end_matches('\n'))
    }

    /// The room that a text takes, with its lines broken at `width` if the style wraps them.
    pub(super) fn measure(self, text: &str, width: f64) -> Size {
        // Our guesses at widths suit a wider font than draw.io's Helvetica.
        const NARROWER: f64 = 0.9;
        let font = Font { size: NARROWER * self.number("fontSize").unwrap_or(12.0).abs(), is_monospaced: false };
        let size =
            font.measure_wrapped(text, if self.get("whiteSpace") == Some("wrap") { width } else { f64::INFINITY });
        Size::new(size.width.ceil(), (size.height / NARROWER).ceil())
    }
}
