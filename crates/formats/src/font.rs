//! The room that text takes.
//!
//! No font is at hand, so widths are guessed by the class of each character. They suit the widest of the fonts that
//! Graphviz commonly ends up with: too much room is better than an overlap.

use relayout_graph::Size;

#[derive(Clone, Copy)]
pub(crate) struct Font {
    pub(crate) size: f64,
    pub(crate) is_monospaced: bool,
}

impl Font {
    pub(crate) fn width(self, text: &str) -> f64 {
        let ems = |character: char| match character {
            '\u{300}'..='\u{36f}' | '\u{200b}'..='\u{200d}' | '\u{fe0f}' => 0.0,
            '\u{1100}'..='\u{11ff}' | '\u{2e80}'.. => 1.05,
            _ if self.is_monospaced => 0.61,
            'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | ':' | ';' | '\'' | '|' | '!' | '/' | '-' => 0.33,
            'f' | 't' | 'r' | 'J' | '(' | ')' | '[' | ']' => 0.42,
            'm' | 'w' | 'M' | 'W' | '@' | '%' => 0.95,
            _ if character.is_uppercase() => 0.74,
            _ => 0.61,
        };
        text.chars().map(ems).sum::<f64>() * self.size
    }

    pub(crate) fn line_height(self) -> f64 {
        1.15 * self.size
    }

    /// The room that lines of text take.
    pub(crate) fn measure(self, text: &str) -> Size {
        let width = text.lines().map(|line| self.width(line)).fold(0.0, f64::max);
        Size::new(width, text.lines().count() as f64 * self.line_height())
    }

    /// The room that a text takes when its lines are broken at spaces to be at most `width` wide.
    pub(crate) fn measure_wrapped(self, text: &str, width: f64) -> Size {
        let (mut widest, mut lines) = (0.0f64, 0.0);
        for line in text.lines() {
            let mut used = 0.0;
            lines += 1.0;
            for word in line.split_whitespace().map(|word| self.width(word)) {
                let longer = if used > 0.0 { used + self.width(" ") + word } else { word };
                (used, lines) = if longer > width && used > 0.0 { (word, lines + 1.0) } else { (longer, lines) };
                widest = widest.max(used);
            }
        }
        Size::new(widest, lines * self.line_height())
    }
}
