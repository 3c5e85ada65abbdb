//! The HTML player: one file, with a film as data and the scripts of `player/`.

use relayout_graph::{Point, Rect, Size};
use serde_json::{Map, Value, json};

use crate::glyph::{Glyph, Label, Link, Shape};
use crate::morph::matched;
use crate::route::Route;
use crate::scene::Scene;
use crate::text::Escaped;
use crate::viewport::Viewport;
use crate::{Change, EdgeTrack, Film, Transition};

/// The page can be zoomed, so only absurd drawings are scaled down.
const ROOM: Size = Size::new(1e6, 1e6);
const PAGE: &str = include_str!("../player/page.html");
const STYLE: &str = include_str!("../player/style.css");
/// Modules, each after those that it imports.
const SCRIPTS: [&str; 7] = [
    include_str!("../player/film.js"),
    include_str!("../player/route.js"),
    include_str!("../player/camera.js"),
    include_str!("../player/painter.js"),
    include_str!("../player/plots.js"),
    include_str!("../player/clock.js"),
    include_str!("../player/main.js"),
];

impl Film<'_> {
    /// A web page that plays the film. It is one file, and uses no network.
    pub fn html(&self) -> String {
        let title = match &self.titles[..] {
            [first, .., last] => format!("{first} to {last}"),
            titles => titles.concat(),
        };
        // Without "<" the data cannot end its element or open a comment, whatever the labels say.
        let data = self.data().to_string().replace('<', "\\u003c");
        let lines = SCRIPTS.iter().flat_map(|script| script.lines()).filter(|line| !line.starts_with("import "));
        let script: Vec<&str> = lines.map(|line| line.strip_prefix("export ").unwrap_or(line)).collect();
        let fill = |part: &str| match part {
            "title" => Escaped(&title).to_string(),
            "style" => format!("<style>\n{STYLE}</style>"),
            "data" => format!(r#"<script id="film" type="application/json">{data}</script>"#),
            "script" => format!("<script type=\"module\">\n{}\n</script>", script.join("\n")),
            markup => markup.to_owned(),
        };
        PAGE.split("@@").map(fill).collect()
    }

    fn data(&self) -> Value {
        let (viewport, scenes) = self.scenes(ROOM);
        let bounds = scenes.iter().filter_map(Scene::bounds).reduce(Rect::union).unwrap_or_default();
        let mut known: Map<String, Value> = Map::new();
        let mut steps: Vec<Map<String, Value>> = Vec::new();
        for (i, scene) in scenes.iter().enumerate() {
            let transition = Transition::between(self.drawings[i.saturating_sub(1)], self.drawings[i]);
            let mut step: Map<String, Value> = Map::new();
            let heading = [("title", json!(self.titles[i])), ("reading", json!(self.readings[i]))];
            for (name, column) in
                heading.into_iter().chain(columns([&scenes[i.saturating_sub(1)], scene], &transition, &viewport))
            {
                // A step holds only the columns that differ from those of the step before.
                if known.get(name) != Some(&column) {
                    known.insert(name.to_owned(), column.clone());
                    step.insert(name.to_owned(), column);
                }
            }
            steps.push(step);
        }
        json!({
            "origin": viewport.origin,
            "scale": viewport.scale,
            "stroke": viewport.stroke(),
            "bounds": bounds,
            "replay": self.is_replay(),
            "steps": steps,
        })
    }
}

/// A scene and the way to it, as `player/film.js` describes them.
fn columns([before, scene]: [&Scene; 2], transition: &Transition, viewport: &Viewport) -> [(&'static str, Value); 17] {
    let rounded = |value: f64| (value * 100.0).round() / 100.0;
    let pair = |point: Point| [rounded(point.x), rounded(point.y)];
    let each = |cell: &dyn Fn(&Glyph) -> Value| scene.glyphs.iter().map(cell).collect::<Value>();
    let shape = |glyph: &Glyph| match glyph.shape {
        Shape::Dot => "dot",
        Shape::Box => "box",
        Shape::Group => "group",
    };
    let label = |label: Option<&Label>| {
        json!(label.map(|label| (&label.lines, rounded(label.font), pair(label.offset), label.crowded)))
    };
    let (nodes, edges) = (&transition.nodes()[..scene.glyphs.len()], &transition.edges()[..scene.links.len()]);
    let with = |change: Change| nodes.iter().enumerate().filter(move |(_, node)| node.change == change);
    let bends = scene.links.iter().map(|link| link.bends.iter().map(|&bend| pair(bend)).collect::<Vec<_>>());
    let morph = |(track, link): (&EdgeTrack, &Link)| {
        let Some(old) = track.was.map(|was| &before.links[was]).filter(|old| old.bends != link.bends) else {
            return Value::Null;
        };
        let path = |scene: &Scene, link: &Link| {
            Route::new(link, &scene.glyphs[link.source], &scene.glyphs[link.target], scene.stroke, false).corners()
        };
        let mut from = path(before, old);
        if before.glyphs[old.source].id != scene.glyphs[link.source].id {
            from.reverse();
        }
        json!(matched([&from, &path(scene, link)]).map(|points| points.into_iter().map(pair).collect::<Vec<_>>()))
    };
    [
        ("directed", json!(scene.directed)),
        ("phases", json!(transition.phases())),
        ("ids", each(&|glyph| json!(glyph.id))),
        ("texts", each(&|glyph| json!(glyph.text))),
        ("shapes", each(&|glyph| json!(shape(glyph)))),
        ("outlines", each(&|glyph| json!(glyph.outline.name()))),
        ("centres", each(&|glyph| json!(pair(glyph.centre)))),
        ("sizes", each(&|glyph| json!([rounded(glyph.size.width), rounded(glyph.size.height)]))),
        ("labels", each(&|glyph| label(glyph.label.as_ref()))),
        ("was", nodes.iter().map(|node| json!(node.was)).collect()),
        ("moved", with(Change::Moved).map(|(i, _)| i).collect()),
        ("roots", with(Change::Added).map(|(i, node)| json!((i, pair(viewport.point(node.from))))).collect()),
        ("links", scene.links.iter().map(|link| json!((link.source, link.target, rounded(link.lane)))).collect()),
        ("bends", bends.map(|bends| json!(bends)).collect()),
        ("morphs", edges.iter().zip(&scene.links).map(morph).collect()),
        ("captions", scene.links.iter().map(|link| label(link.label.as_ref())).collect()),
        ("linkWas", edges.iter().map(|edge| json!(edge.was)).collect()),
    ]
}
