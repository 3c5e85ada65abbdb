//! Two drawings of a graph, paired up.

use std::rc::Rc;

use relayout_graph::{Point, Rect, Size};
use serde::Serialize;

use super::drawing::Drawing;
use super::paired::{Known, Paired};
use super::partition::partitions;
use super::plane::{centroid, hull};
use super::sampling::Budget;

/// The points that the measures of Bridgeman and Tamassia compare.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum PointSet {
    /// The centre of each node.
    #[default]
    Centres,
    /// The four corners of each node. One that is a point in both drawings gives its centre.
    Corners,
    /// Of each set of centres that moved as one, those on its convex hull.
    Hulls,
    /// Of each set of corners that moved as one, those on its convex hull.
    CornerHulls,
    /// The mean of each set of centres that moved as one.
    Centroids,
    /// The mean of each set of corners that moved as one.
    CornerCentroids,
}

pub(super) struct Comparison<'a> {
    pub old: Drawing<'a>,
    pub new: Drawing<'a>,
    /// The places in `old` and `new` of the nodes that are in both, by id, which is how ties are broken.
    pub kept: Vec<(usize, usize)>,
    pub centres: Rc<Paired>,
    /// The chosen point set.
    pub points: Rc<Paired>,
}

impl<'a> Comparison<'a> {
    /// `scale` is what `new` was scaled by to align it, which its boxes do not show.
    pub fn new(old: Drawing<'a>, new: Drawing<'a>, scale: f64, set: PointSet, budget: Budget) -> Self {
        let by_id = |drawing: &Drawing<'a>| {
            let mut ids: Vec<(&str, usize)> = drawing.nodes.iter().map(|node| node.id()).zip(0..).collect();
            ids.sort_unstable();
            ids
        };
        let new_ids = by_id(&new);
        let partner = |(id, i)| Some((i, new_ids[new_ids.binary_search_by_key(&id, |entry| entry.0).ok()?].1));
        let kept: Vec<(usize, usize)> = by_id(&old).into_iter().filter_map(partner).collect();
        let (old_points, new_points) = kept.iter().map(|&(i, j)| (old.points[i], new.points[j])).unzip();
        let centres =
            Rc::new(Paired { old: old_points, new: new_points, unit: old.unit(), budget, known: Known::default() });
        let corners = || {
            centres.with(kept.iter().flat_map(|&(i, j)| {
                let (before, after) = (old.nodes[i].size.unwrap_or_default(), new.nodes[j].size.unwrap_or_default());
                let count = if before.is_point() && after.is_point() { 1 } else { 4 };
                let after = Size::new(after.width * scale, after.height * scale);
                corners_of(old.points[i], before).into_iter().zip(corners_of(new.points[j], after)).take(count)
            }))
        };
        let points = match set {
            PointSet::Centres => Rc::clone(&centres),
            PointSet::Corners => corners().into(),
            PointSet::Hulls => centres.hulls().into(),
            PointSet::CornerHulls => corners().hulls().into(),
            PointSet::Centroids => centres.centroids().into(),
            PointSet::CornerCentroids => corners().centroids().into(),
        };
        Self { old, new, kept, centres, points }
    }
}

fn corners_of(centre: Point, size: Size) -> [Point; 4] {
    let Rect { x0, y0, x1, y1 } = Rect::around(centre, size);
    [Point::new(x0, y0), Point::new(x1, y0), Point::new(x1, y1), Point::new(x0, y1)]
}

impl Paired {
    fn with(&self, pairs: impl Iterator<Item = (Point, Point)>) -> Self {
        let (old, new) = pairs.unzip();
        Self { old, new, unit: self.unit, budget: self.budget, known: Known::default() }
    }

    fn hulls(&self) -> Self {
        let corners = partitions(self).into_iter().flat_map(|members| hull(&self.old, members));
        self.with(corners.map(|i| (self.old[i], self.new[i])))
    }

    fn centroids(&self) -> Self {
        let mean = |points: &[Point], members: &[usize]| centroid(members.iter().map(|&i| points[i]));
        self.with(partitions(self).iter().map(|members| (mean(&self.old, members), mean(&self.new, members))))
    }
}
