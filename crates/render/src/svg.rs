//! Writes scenes as SVG elements.

use std::fmt::{self, Write};

use relayout_graph::{Outline, Point, Rect, Size};

use crate::Change;
use crate::glyph::{Glyph, Label, Link, Shape, direction};
use crate::route::Kind;
use crate::scene::Scene;
use crate::text::{Escaped, LINE_HEIGHT};
use crate::theme::{self, colours};

/// From the middle of a line of text down to its baseline, in font sizes. Not every viewer knows `dominant-baseline`.
const BASELINE: f64 = 0.35;

/// A number of pixels, to a hundredth.
struct Px(f64);

impl fmt::Display for Px {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", (self.0 * 100.0).round() / 100.0 + 0.0)
    }
}

/// A point in a path.
struct At(Point);

impl fmt::Display for At {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", Px(self.0.x), Px(self.0.y))
    }
}

/// An attribute that is left out where it has its default.
struct Opacity(f64);

impl fmt::Display for Opacity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0 < 1.0 { write!(f, r#" opacity="{}""#, Px(self.0)) } else { Ok(()) }
    }
}

/// An SVG document that is being written.
pub(crate) struct Canvas {
    text: String,
}

impl Canvas {
    pub fn new(size: Size, description: &str) -> Self {
        let mut canvas = Self { text: String::new() };
        let (width, height) = (size.width.ceil(), size.height.ceil());
        canvas.line(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" aria-label="{}" font-family="{}" stroke-linecap="round" stroke-linejoin="round">"#,
            Escaped(description),
            theme::FONTS
        ));
        canvas.line(format_args!(r#"<rect width="{width}" height="{height}" fill="{}"/>"#, theme::PAPER));
        canvas
    }

    pub fn finish(mut self) -> String {
        self.text.push_str("</svg>\n");
        self.text
    }

    fn line(&mut self, element: fmt::Arguments) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.text, "{element}");
    }

    /// A rectangle with round corners; `style` holds its other attributes.
    pub fn rect(&mut self, rect: Rect, radius: f64, style: fmt::Arguments) {
        let Size { width, height } = rect.size();
        let (x, y, radius) = (Px(rect.x0), Px(rect.y0), Px(radius.min(width.min(height) / 2.0)));
        let (width, height) = (Px(width.max(0.5)), Px(height.max(0.5)));
        self.line(format_args!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}" {style}/>"#));
    }

    fn outline(&mut self, outline: Outline, rect: Rect, style: fmt::Arguments) {
        let (Point { x, y }, Size { width, height }) = (rect.centre(), rect.size());
        match outline {
            Outline::Ellipse => {
                let [x, y, across, down] = [x, y, width / 2.0, height / 2.0].map(Px);
                self.line(format_args!(r#"<ellipse cx="{x}" cy="{y}" rx="{across}" ry="{down}" {style}/>"#));
            }
            Outline::Diamond => {
                let [top, right, bottom, left] =
                    [(x, rect.y0), (rect.x1, y), (x, rect.y1), (rect.x0, y)].map(|tip| At(tip.into()));
                self.line(format_args!(r#"<path d="M{top}L{right} {bottom} {left}Z" {style}/>"#));
            }
            _ => self.rect(rect, 5.0, style),
        }
    }

    /// One line of text whose middle is at the height of `at`.
    pub fn text(&mut self, at: Point, font: f64, text: &str, style: fmt::Arguments) {
        let (x, y, text) = (Px(at.x), Px(at.y + BASELINE * font), Escaped(text));
        self.line(format_args!(r#"<text x="{x}" y="{y}" font-size="{}" {style}>{text}</text>"#, Px(font)));
    }

    /// A scene whose origin is put at `origin`.
    pub fn scene(&mut self, scene: &Scene, origin: Point) {
        self.line(format_args!(r#"<g transform="translate({})" text-anchor="middle">"#, At(origin)));
        let seen = || scene.glyphs.iter().filter(|glyph| glyph.opacity > 0.0);
        let mut groups: Vec<&Glyph> = seen().filter(|glyph| glyph.shape == Shape::Group).collect();
        groups.sort_by_key(|group| group.depth);
        groups.into_iter().for_each(|group| self.glyph(group, scene.stroke));
        seen().for_each(|glyph| self.ghost(glyph, scene.stroke));
        self.line(format_args!(r#"<g fill="none" stroke="{}" stroke-width="{}">"#, theme::EDGE, Px(scene.stroke)));
        for marked in [false, true] {
            let links = scene.links.iter().filter(|link| link.opacity > 0.0 && (link.change != Change::Kept) == marked);
            links.for_each(|link| self.link(scene, link));
        }
        self.line(format_args!("</g>"));
        seen().filter(|glyph| glyph.shape != Shape::Group).for_each(|glyph| self.glyph(glyph, scene.stroke));
        seen().for_each(|glyph| self.label(glyph));
        for link in scene.links.iter().filter(|link| link.opacity > 0.0) {
            let style = format!(r#"fill="{}"{}"#, theme::INK, Opacity(link.opacity));
            link.label.iter().for_each(|label| self.lines(label, label.offset, label.font, &style));
        }
        self.line(format_args!("</g>"));
    }

    fn link(&mut self, scene: &Scene, link: &Link) {
        let route = scene.route(link);
        let command = match route.kind {
            Kind::Polyline => 'L',
            Kind::Quadratic => 'Q',
            Kind::Cubic => 'C',
        };
        let rest: Vec<String> = route.points[1..].iter().map(|&point| At(point).to_string()).collect();
        let colour = if link.change == Change::Kept { theme::EDGE } else { colours(link.change).0 };
        let style = match link.change {
            Change::Added => format!(r#" stroke="{colour}" stroke-width="{}""#, Px(1.6 * scene.stroke)),
            Change::Removed => format!(r#" stroke="{colour}" stroke-dasharray="{}""#, Px(3.0 * scene.stroke)),
            Change::Kept | Change::Moved => String::new(),
        };
        let opacity = Opacity(link.opacity);
        self.line(format_args!(r#"<path d="M{}{command}{}"{style}{opacity}/>"#, At(route.points[0]), rest.join(" ")));
        if let Some([tip, left, right]) = route.arrowhead.map(|corners| corners.map(At)) {
            self.line(format_args!(r#"<path d="M{tip}L{left} {right}Z" fill="{colour}" stroke="none"{opacity}/>"#));
        }
    }

    /// The outline of a node's old place, and a dotted trail from there.
    pub fn ghost(&mut self, glyph: &Glyph, stroke: f64) {
        let Some(old) = glyph.ghost else { return };
        let colour = colours(Change::Moved).0;
        let pen = format!(r#"fill="none" stroke="{colour}" stroke-width="{}""#, Px(0.85 * stroke));
        let radius = if glyph.shape == Shape::Dot { f64::INFINITY } else { 5.0 };
        self.rect(old, radius, format_args!(r#"{pen} stroke-dasharray="{}" opacity="0.7""#, Px(1.9 * stroke)));
        let inset = if glyph.shape == Shape::Dot { old.size().width / 2.0 } else { 0.0 };
        if old.centre().distance(glyph.centre) > inset {
            let start = old.centre() + direction(old.centre(), glyph.centre) * inset;
            let (from, to, gap) = (At(start), At(glyph.centre), Px(2.4 * stroke));
            self.line(format_args!(
                r#"<path d="M{from}L{to}" stroke="{colour}" stroke-width="{}" stroke-dasharray="0.1 {gap}"/>"#,
                Px(1.2 * stroke)
            ));
        }
    }

    pub fn glyph(&mut self, glyph: &Glyph, stroke: f64) {
        let (class, dashes) = match glyph.change {
            Change::Kept => ("node", ""),
            Change::Moved => ("node moved", ""),
            Change::Added => ("node added", ""),
            Change::Removed => ("node removed", r#" stroke-dasharray="4 3""#),
        };
        let (id, title, opacity) = (Escaped(&glyph.id), Escaped(&glyph.text), Opacity(glyph.opacity));
        let class = if glyph.id.is_empty() && glyph.text.is_empty() { "key" } else { class };
        self.line(format_args!(r#"<g class="{class}" data-id="{id}"{opacity}><title>{title}</title>"#));
        let ((strong, tint), rect) = (colours(glyph.change), glyph.rect());
        let width = Px(stroke * if glyph.change == Change::Kept { 0.9 } else { 1.3 });
        match glyph.shape {
            Shape::Dot => self.badge(glyph.change, glyph.centre, rect.size().width / 2.0),
            Shape::Box => {
                self.outline(
                    glyph.outline,
                    rect,
                    format_args!(r#"fill="{tint}" stroke="{strong}" stroke-width="{width}"{dashes}"#),
                );
            }
            Shape::Group => {
                let outline = if glyph.change == Change::Kept { theme::GROUP_OUTLINE } else { strong };
                let fill = theme::GROUP_FILL;
                self.rect(rect, 9.0, format_args!(r#"fill="{fill}" fill-opacity="0.06" stroke="{outline}"{dashes}"#));
            }
        }
        if glyph.shape != Shape::Dot && glyph.change != Change::Kept {
            self.badge(glyph.change, Point::new(rect.x1 - 1.0, rect.y0 + 1.0), 4.0 * stroke * glyph.scale);
        }
        self.line(format_args!("</g>"));
    }

    /// A disc with a plus if it is new, a cross if it leaves, and a ring if it moved.
    fn badge(&mut self, change: Change, centre: Point, radius: f64) {
        let radius = if change == Change::Kept { radius } else { (1.15 * radius).max(radius.min(1.0) * 4.0) };
        let (x, y, fill, paper) = (Px(centre.x), Px(centre.y), colours(change).0, theme::PAPER);
        self.line(format_args!(r#"<circle cx="{x}" cy="{y}" r="{}" fill="{fill}"/>"#, Px(radius)));
        let arm = match change {
            Change::Kept => return,
            Change::Moved => {
                return self
                    .line(format_args!(r#"<circle cx="{x}" cy="{y}" r="{}" fill="{paper}"/>"#, Px(0.38 * radius)));
            }
            Change::Added => Point::new(0.5, 0.0) * radius,
            Change::Removed => Point::new(0.35, 0.35) * radius,
        };
        let other = Point::new(-arm.y, arm.x);
        let [a, b, c, d] = [centre - arm, centre + arm, centre - other, centre + other].map(At);
        self.line(format_args!(
            r#"<path d="M{a}L{b}M{c}L{d}" stroke="{paper}" stroke-width="{}"/>"#,
            Px(0.25 * radius)
        ));
    }

    fn label(&mut self, glyph: &Glyph) {
        let Some(label) = glyph.label.as_ref().filter(|label| !label.crowded) else { return };
        let font = label.font * glyph.scale;
        let fill = if glyph.shape == Shape::Group { theme::FAINT_INK } else { theme::INK };
        let halo = match glyph.shape {
            Shape::Dot => {
                format!(r#" stroke="{}" stroke-width="3" stroke-opacity="0.85" paint-order="stroke""#, theme::PAPER)
            }
            Shape::Box | Shape::Group => String::new(),
        };
        let style = format!(r#"fill="{fill}"{halo}{}"#, Opacity(glyph.opacity));
        self.lines(label, glyph.centre + label.offset * glyph.scale, font, &style);
    }

    fn lines(&mut self, label: &Label, centre: Point, font: f64, style: &str) {
        for (row, line) in label.lines.iter().enumerate() {
            let drop = (row as f64 - (label.lines.len() - 1) as f64 / 2.0) * LINE_HEIGHT * font;
            self.text(centre + Point::new(0.0, drop), font, line, format_args!("{style}"));
        }
    }
}
