//! The text of HTML-like labels, and the room that it takes.

use relayout_graph::{Rect, Size};

use super::label::{Field, WHOLE, fit};
use crate::entities;
use crate::font::Font;
use crate::limits::MAX_DEPTH;

/// Spans and columns beyond this do not count. It bounds the work on a hostile label.
const MAX_COLUMNS: usize = 256;

/// The size, the text with each cell on its own line, and the cells that have a port.
pub(super) fn measure(html: &str, name: &str, font: Font) -> (Size, String, Vec<Field>) {
    let mut reader = Reader { rest: html, name, lines: Vec::new(), ports: Vec::new() };
    (reader.content(font, 0), reader.lines.join("\n"), reader.ports)
}

struct Tag<'a>(&'a str);

impl Tag<'_> {
    fn is(&self, name: &str) -> bool {
        self.0.trim_end_matches('/').split_whitespace().next().is_some_and(|found| found.eq_ignore_ascii_case(name))
    }

    fn number(&self, name: &str) -> Option<f64> {
        let mut words = self.0.split(|c: char| c.is_whitespace() || "=\"'".contains(c)).filter(|word| !word.is_empty());
        words.find(|word| word.eq_ignore_ascii_case(name))?;
        words.next()?.parse().ok().filter(|value| (0.0..=65_535.0).contains(value))
    }

    fn port(&self) -> Option<Field> {
        let mut parts = self.0.split(['"', '\'']);
        let is_port = |part: &str| {
            part.trim_end_matches([' ', '='])
                .split_whitespace()
                .next_back()
                .is_some_and(|word| word.eq_ignore_ascii_case("port"))
        };
        while !is_port(parts.next()?) {
            parts.next()?;
        }
        Some((parts.next()?.to_owned(), WHOLE))
    }

    fn at_least(&self, size: Size) -> Size {
        let least = |name: &str| self.number(name).unwrap_or(0.0);
        Size::new(size.width.max(least("width")), size.height.max(least("height")))
    }
}

struct Reader<'a> {
    rest: &'a str,
    /// The node's name, for which `\N` stands.
    name: &'a str,
    lines: Vec<String>,
    ports: Vec<Field>,
}

impl<'a> Reader<'a> {
    /// The text up to the next tag, and that tag.
    fn next(&mut self) -> (&'a str, Option<Tag<'a>>) {
        let Some((text, rest)) = self.rest.split_once('<') else { return (std::mem::take(&mut self.rest), None) };
        let (tag, rest) = rest.split_once(if rest.starts_with("!--") { "-->" } else { ">" }).unwrap_or((rest, ""));
        self.rest = rest;
        (text, Some(Tag(tag)))
    }

    /// Lines of text or a table, up to the end of the cell.
    fn content(&mut self, font: Font, depth: usize) -> Size {
        let (mut fonts, mut size) = (vec![font], Size::default());
        let (mut line, mut extent) = (String::new(), Size::default());
        loop {
            let (text, tag) = self.next();
            let font = fonts.last().copied().unwrap_or(font);
            if !text.trim().is_empty() || !line.is_empty() {
                let text = entities::decode(&text.replace(['\n', '\r', '\t'], "")).replace("\\N", self.name);
                extent = Size::new(extent.width + font.width(&text), extent.height.max(font.line_height()));
                line.push_str(&text);
            }
            let is_last = tag.as_ref().is_none_or(|tag| tag.is("/td"));
            if is_last || tag.as_ref().is_some_and(|tag| tag.is("br")) {
                let height = if is_last { extent.height } else { extent.height.max(font.line_height()) };
                size = Size::new(size.width.max(extent.width), size.height + height);
                self.lines.extend((!line.is_empty()).then(|| line.trim().to_owned()));
                (line, extent) = Default::default();
            }
            match tag.filter(|_| !is_last) {
                None => return size,
                Some(tag) if tag.is("table") && depth < MAX_DEPTH => size = self.table(&tag, font, depth + 1),
                Some(tag) if tag.is("font") => {
                    fonts.push(Font { size: tag.number("point-size").unwrap_or(font.size), ..font })
                }
                Some(tag) if tag.is("/font") => drop(fonts.pop()),
                Some(_) => {}
            }
        }
    }

    fn table(&mut self, table: &Tag<'_>, font: Font, depth: usize) -> Size {
        let (border, spacing) = (table.number("border").unwrap_or(1.0), table.number("cellspacing").unwrap_or(2.0));
        let cell_border = table.number("cellborder").unwrap_or(border);
        let padding = table.number("cellpadding").unwrap_or(2.0);
        // For each column, its width and the first row in which it is free.
        let (mut columns, mut heights): (Vec<(f64, usize)>, Vec<f64>) = Default::default();
        let (mut row, mut column) = (0, 0);
        // The ports of each cell that has any, with its columns and rows.
        let mut cells = Vec::new();
        self.ports.extend(table.port());
        while let Some(tag) = self.next().1.filter(|tag| !tag.is("/table")) {
            if tag.is("/tr") {
                (row, column) = (row + 1, 0);
            } else if tag.is("td") {
                let first = self.ports.len();
                self.ports.extend(tag.port());
                let inner = if tag.0.ends_with('/') { Size::default() } else { self.content(font, depth) };
                let frame = tag.number("border").unwrap_or(cell_border) + tag.number("cellpadding").unwrap_or(padding);
                let size = tag.at_least(Size::new(inner.width + 2.0 * frame, inner.height + 2.0 * frame));
                let span = |name: &str| (tag.number(name).unwrap_or(1.0) as usize).clamp(1, MAX_COLUMNS);
                let (across, down) = (span("colspan"), span("rowspan"));
                column += columns.iter().skip(column).take_while(|(_, free)| *free > row).count();
                column = column.min(MAX_COLUMNS);
                columns.resize(columns.len().max(column + across), (0.0, 0));
                heights.resize(heights.len().max(row + down), 0.0);
                for (width, free) in &mut columns[column..column + across] {
                    (*width, *free) = (width.max(size.width / across as f64), row + down);
                }
                heights[row..row + down].iter_mut().for_each(|height| *height = height.max(size.height / down as f64));
                cells.extend((first < self.ports.len()).then_some((
                    first..self.ports.len(),
                    [column, column + across],
                    [row, row + down],
                )));
                column += across;
            }
        }
        let width: f64 = columns.iter().map(|(width, _)| width + spacing).sum();
        let height: f64 = heights.iter().map(|height| height + spacing).sum();
        let lines = |extents: &mut dyn Iterator<Item = f64>| -> Vec<f64> {
            let ends = extents.scan(0.0, |sum, extent| {
                *sum += extent + spacing;
                Some(*sum)
            });
            std::iter::once(0.0).chain(ends).collect()
        };
        let (xs, ys) = (lines(&mut columns.iter().map(|column| column.0)), lines(&mut heights.iter().copied()));
        for (range, [left, right], [top, bottom]) in cells {
            fit(&mut self.ports[range], Rect::new(xs[left], ys[top], xs[right], ys[bottom]), Size::new(width, height));
        }
        table.at_least(Size::new(width + spacing + 2.0 * border, height + spacing + 2.0 * border))
    }
}
