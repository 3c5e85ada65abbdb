//! The shape-based quality of Eades et al.: how like the graph is to a proximity graph of its drawn points.

use petgraph::unionfind::UnionFind;

use super::drawing::adjacency;
use super::sites::Sites;
use super::subject::Subject;
use super::triangulation::Pair;
use super::value::{TOO_FEW_NODES, Value};

pub(super) fn delaunay(subject: &Subject) -> Value {
    similarity(subject, subject.triangulation().edges())
}

pub(super) fn gabriel(subject: &Subject) -> Value {
    similarity(subject, subject.triangulation().gabriel())
}

/// Against the pairs that have no other point nearer to both than they are to each other.
pub(super) fn relative_neighbourhood(subject: &Subject) -> Value {
    let points = &subject.drawing.points;
    let sites = Sites::of(points);
    let lune_is_empty = |&(a, b): &Pair| {
        let (a, b) = (points[a], points[b]);
        // The lune's tips are √3/2 of the length from the middle.
        let mut near = sites.within(a + (b - a) * 0.5, 0.87 * a.distance(b));
        near.all(|site| site.position.distance(a).max(site.position.distance(b)) >= a.distance(b))
    };
    similarity(subject, subject.triangulation().gabriel().filter(lune_is_empty))
}

/// Against the Euclidean minimum spanning tree.
pub(super) fn spanning_tree(subject: &Subject) -> Value {
    let points = &subject.drawing.points;
    let mut edges: Vec<(f64, Pair)> =
        subject.triangulation().gabriel().map(|(a, b)| (points[a].distance(points[b]), (a, b))).collect();
    edges.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let mut forest = UnionFind::new(points.len());
    similarity(subject, edges.into_iter().map(|edge| edge.1).filter(|&(a, b)| forest.union(a, b)))
}

/// Against the pairs of which one is among the k nearest of the other, where k is the rounded mean degree.
pub(super) fn nearest_neighbours(subject: &Subject) -> Value {
    let points = &subject.drawing.points;
    let degrees: usize = subject.drawing.neighbours().iter().map(Vec::len).sum();
    let k = (degrees as f64 / points.len().max(1) as f64).round() as usize;
    let sites = &Sites::of(points);
    let chosen = |i: usize| {
        let others = sites.by_distance(points[i]).flat_map(|site| &site.members).filter(move |&&j| j != i);
        others.take(k).map(move |&j| (i, j))
    };
    similarity(subject, (0..points.len()).flat_map(chosen))
}

/// The mean Jaccard similarity between each node's neighbours in the graph and in `pairs`.
fn similarity(subject: &Subject, pairs: impl Iterator<Item = Pair>) -> Value {
    let linked = subject.drawing.neighbours();
    if linked.len() < 2 {
        return TOO_FEW_NODES;
    }
    let jaccard = |(linked, near): (&Vec<usize>, Vec<usize>)| {
        let both = near.iter().filter(|node| linked.binary_search(node).is_ok()).count();
        let either = linked.len() + near.len() - both;
        if either == 0 { 1.0 } else { both as f64 / either as f64 }
    };
    Value::mean(linked.iter().zip(adjacency(linked.len(), pairs)).map(jaccard), TOO_FEW_NODES)
}
