//! The route of an edge: the points of its `Line`, and in yEd's `edgeAnchor` the places of its ends on their nodes.

use relayout_graph::{Edge, Graph, Node, Point};

use super::edit::{self, Item};
use super::geometry::Habits;
use super::tree::Entry;
use crate::error::Result;
use crate::number;
use crate::patch::Patch;
use crate::reading::is_routed;

/// The offsets of the two ends from the centres of their nodes, in halves of the nodes' sizes.
const ANCHORS: [[&str; 2]; 2] = [["xSource", "ySource"], ["xTarget", "yTarget"]];
/// Points this near are one. Programs print a node's centre and the end of its line with different precision.
const SAME: f64 = 1e-3;

/// Anchors are rounded to so many steps, so that one that is read and written again has the same text.
const SHARE_STEPS: f64 = 1e12;

fn ends<'a>(graph: &'a Graph, edge: &Edge) -> [&'a Node; 2] {
    [edge.source(), edge.target()].map(|end| &graph.nodes()[end])
}

fn line(entry: Entry<'_>) -> Option<Entry<'_>> {
    entry.list("graphics")?.list("Line")
}

/// Where an edge meets its two nodes, if they are placed and an anchor puts either end off its centre.
fn tips(entry: Entry<'_>, nodes: [&Node; 2]) -> Option<[Point; 2]> {
    let anchor = entry.list("edgeAnchor")?;
    let tip = |end: usize| {
        let (centre, size) = (nodes[end].position?, nodes[end].size?);
        let [x, y] = ANCHORS[end].map(|key| anchor.get(key).and_then(Entry::number).unwrap_or(0.0) / 2.0);
        // The noise to take away includes that of the rounded share.
        let along =
            |centre: f64, share: f64, extent: f64| number::tidy(centre + share * extent, centre.abs() + 1e3 * extent);
        Some(Point::new(along(centre.x, x, size.width), along(centre.y, y, size.height)))
    };
    Some([tip(0)?, tip(1)?]).filter(|tips| tips.map(Some) != nodes.map(|node| node.position))
}

/// The points without a first and a last that only repeat these ends.
fn between(mut points: &[Point], ends: [Option<Point>; 2]) -> &[Point] {
    let is_at = |point: Option<&Point>, end: Option<Point>| point.zip(end).is_some_and(|(a, b)| a.distance(b) < SAME);
    points = &points[usize::from(is_at(points.first(), ends[0]))..];
    &points[..points.len() - usize::from(is_at(points.last(), ends[1]))]
}

pub(super) fn read(entry: Entry<'_>, nodes: [&Node; 2], habits: Habits) -> Result<Vec<Point>> {
    let points = line(entry).into_iter().flat_map(|line| line.lists("point"));
    let points = points.map(|point| habits.point(point, [point.get("x"), point.get("y")]));
    let points = points.collect::<Result<Vec<Point>>>()?;
    let corners = between(&points, nodes.map(|node| node.position));
    Ok(match tips(entry, nodes) {
        Some(tips) => [&tips[..1], between(corners, tips.map(Some)), &tips[1..]].concat(),
        None => corners.to_vec(),
    })
}

/// What a file holds of an edge's bends.
pub(super) struct Route {
    /// The contents of `Line`.
    pub(super) points: Vec<Item>,
    /// The contents of `edgeAnchor`, if the bends run from border to border.
    pub(super) anchors: Vec<(&'static str, f64)>,
}

impl Route {
    pub(super) fn new(drawing: &Graph, edge: &Edge, bends: &[Point], habits: Habits) -> Self {
        let (nodes, mut anchors) = (ends(drawing, edge), Vec::new());
        let mut corners = bends;
        if let [first, inner @ .., last] = bends
            && !habits.lists_corners_only
            && nodes.iter().all(|node| node.size.is_some())
            && is_routed(drawing, edge)
        {
            corners = inner;
            for ((node, &tip), [x, y]) in nodes.into_iter().zip([first, last]).zip(ANCHORS) {
                let (offset, size) = (tip - node.position.unwrap_or_default(), node.size.unwrap_or_default());
                let share = |offset: f64, extent: f64| if extent > 0.0 { 2.0 * offset / extent } else { 0.0 };
                let shares = [(x, share(offset.x, size.width)), (y, share(offset.y, size.height))];
                anchors.extend(shares.map(|(key, share)| (key, (share * SHARE_STEPS).round() / SHARE_STEPS + 0.0)));
            }
        }
        let [from, to] = nodes.map(|node| node.position.filter(|_| !habits.lists_corners_only && !corners.is_empty()));
        let points = from.into_iter().chain(corners.iter().copied()).chain(to).map(|point| habits.turned(point));
        let points = points.map(|Point { x, y }| Item::List("point", Item::numbers([("x", x), ("y", y)])));
        Self { points: points.collect(), anchors }
    }
}

/// Whether the file repeats the centres of the edge's nodes, so that it is out of date when one moves.
pub(super) fn has_points(entry: Entry<'_>) -> bool {
    line(entry).is_some_and(|line| line.list("point").is_some())
}

pub(super) fn write(
    entry: Entry<'_>,
    drawing: &Graph,
    edge: &Edge,
    bends: &[Point],
    habits: Habits,
    patch: &mut Patch,
) {
    // Anchors that stay in the file must not be written as corners too.
    let tips = tips(entry, ends(drawing, edge)).filter(|_| !is_routed(drawing, edge));
    let bends = tips.map_or(bends, |tips| between(bends, tips.map(Some)));
    let Route { points, anchors } = Route::new(drawing, edge, bends, habits);
    let mut additions = Vec::new();
    match line(entry) {
        Some(line) => {
            line.lists("point").for_each(|point| edit::remove(point, patch));
            edit::append(line, &points, patch);
        }
        None if points.is_empty() => {}
        None => additions.extend(edit::append_in(entry, "graphics", vec![Item::List("Line", points)], patch)),
    }
    let anchor = entry.list("edgeAnchor");
    let old = |key| anchor.and_then(|anchor| anchor.get(key)?.number()).unwrap_or(0.0);
    // An end that has only moved with its node keeps its text.
    let changed: Vec<_> = anchors.into_iter().filter(|&(key, share)| (old(key) - share).abs() > 1e-9).collect();
    let missing = edit::set_all(anchor, &changed, patch);
    additions.extend(edit::append_in(entry, "edgeAnchor", missing, patch));
    edit::append(entry, &additions, patch);
}
