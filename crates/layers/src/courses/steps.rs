//! Decides for each edge whether its route stays, and draws the others.

use std::collections::BTreeSet;

use relayout_graph::{EdgeStyle, Point};

use super::plan::Plan;
use super::{slanted, square};
use crate::model::Course;

pub(crate) fn courses(mut plan: Plan<'_>) -> Vec<Course> {
    let (edges, bends) = (&plan.order.diagram.edges, &plan.order.hierarchy.bends);
    let (mut courses, mut kept, mut drawn) = (vec![Course::Open; edges.len()], Vec::new(), Vec::new());
    let (mut joined, planned) = (BTreeSet::new(), plan.gates.clone());
    for (index, edge) in edges.iter().enumerate() {
        // A second edge between neighbours would hide the first.
        let pair = [edge.ends[0].min(edge.ends[1]), edge.ends[0].max(edge.ends[1])];
        let has_room = bends[index]
            .as_ref()
            .is_some_and(|bends| !bends.is_empty() || joined.insert((pair, edge.offsets.map(|o| o.map(f64::to_bits)))));
        if let Some(route) = plan.keep(index) {
            courses[index] = Course::Kept;
            kept.push((index, route));
        } else if has_room && edge.style != EdgeStyle::Straight {
            drawn.push(index);
        }
    }
    // Siblings share a track. Where a taller node has covered the height of theirs, they all get a new one.
    let sources: BTreeSet<usize> = drawn.iter().map(|&edge| edges[edge].ends[0]).collect();
    let is_stranded = |(edge, route): &mut (usize, Vec<Point>)| {
        let is_step = edges[*edge].style == EdgeStyle::Orthogonal && bends[*edge].is_some() && route.len() == 6;
        is_step
            && sources.contains(&edges[*edge].ends[0])
            && route[2].y == route[3].y
            && !plan.is_in_channel(route[2].y)
    };
    let stranded: Vec<usize> = kept.extract_if(.., is_stranded).map(|(edge, _)| edge).collect();
    for edge in stranded {
        bends[edge].clone().into_iter().flatten().for_each(|bend| plan.gates[bend] = planned[bend]);
        drawn.push(edge);
    }
    let (square, slanted): (Vec<usize>, Vec<usize>) =
        drawn.iter().partition(|&&edge| edges[edge].style == EdgeStyle::Orthogonal);
    if !square.is_empty() {
        square
            .iter()
            .zip(square::lay(&plan, &square, &kept))
            .for_each(|(&edge, route)| courses[edge] = Course::New(route));
    }
    let mut long: Vec<usize> =
        slanted.iter().copied().filter(|&edge| bends[edge].as_ref().is_some_and(|b| !b.is_empty())).collect();
    for _ in 1..slanted::PULLS {
        long.iter().for_each(|&edge| _ = slanted::pull(&mut plan, edge));
        long.reverse();
    }
    slanted.into_iter().for_each(|edge| courses[edge] = Course::New(slanted::pull(&mut plan, edge)));
    courses
}
