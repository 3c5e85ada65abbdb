//! The scene, or a window of it, in the terms of `relayout-layers`.

use hashbrown::{HashMap, HashSet};
use relayout_graph::{Anchor, Layering, Rect, Side, Size};
use relayout_layers::{Diagram, Edge, Group, Node, Route};
use relayout_route::Binding;

use super::orientation::Orientation;
use super::window::Window;
use crate::change::Scene;
use crate::config::Config;
use crate::model::{EdgeSlot, Slot};
use crate::route::edge_style;

/// A diagram, and what its nodes, groups and edges are in the scene. Nodes past the end of `leaves` stand for rows.
pub(super) struct Extract {
    pub diagram: Diagram,
    pub leaves: Vec<Slot>,
    pub groups: Vec<Slot>,
    /// `None` for an edge that ends at a group. A member stands in for that end.
    pub edges: Vec<Option<EdgeSlot>>,
}

/// Where a vertex stood as a leaf of the previous drawing. One that was dragged counts as having stood where it is.
fn box_before(scene: &Scene, slot: Slot) -> Option<Rect> {
    let state = scene.state(slot);
    // A group that has only been emptied is the box that it was. One that has closed is another.
    let has_closed = scene.was_group(slot) && (state.removed || state.is_resized());
    // An editor that stores corners has closed it at its corner, under the user's eyes.
    if has_closed && !state.removed && !state.is_group() && scene.style.anchor == Anchor::TopLeft {
        return Some(state.rect());
    }
    let was_leaf = !state.is_group() && !has_closed && (state.home.is_some() || state.removed);
    state.rect_seen().filter(|_| was_leaf)
}

/// The turn of an edge among those of one of its ends, as the file states it or as its port stands, and its offset.
fn binding(
    orientation: Orientation,
    layering: Layering,
    end: usize,
    binding: Binding,
    size: Size,
) -> (Option<f64>, Option<f64>) {
    let offset = match binding {
        Binding::Port(offset, _) => Some(orientation.point(offset).x),
        _ => None,
    };
    let beside = match binding {
        Binding::Side(side) => {
            Some(orientation.point(side.normal()).x * orientation.size(size).width).filter(|&x| x != 0.0)
        }
        _ => None,
    };
    ([layering.source_turn, layering.target_turn][end].map(f64::from).or(offset).or(beside), offset)
}

fn layering(edge: &crate::model::Edge) -> Layering {
    edge.details.as_ref().map(|details| details.layering).unwrap_or_default()
}

/// Whether the old edges of a vertex are to leave it, or to enter it, in another order than they were.
pub(super) fn is_reordered(scene: &Scene, orientation: Orientation, slot: Slot) -> bool {
    (0..2).any(|end| {
        let turns = scene.edges_at(slot).filter(|&edge| scene.edge(edge).ends[end] == slot).filter_map(|edge| {
            let turn = |edge, bound| binding(orientation, layering(edge), end, bound, scene[slot].size).0;
            let was = turn(scene.edge_before(edge)?, scene.binding_before(edge, end)?);
            Some((turn(scene.edge(edge), scene.binding(edge, end))?, was))
        });
        let mut turns: Vec<(f64, Option<f64>)> = turns.collect();
        turns.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
        turns.windows(2).any(|pair| pair[0].0 < pair[1].0 && (pair[0].1 >= pair[1].1 || pair[0].1.is_none()))
    })
}

/// Whether an old edge must now span more layers than it had to.
pub(super) fn is_lengthened(scene: &Scene, edge: EdgeSlot) -> bool {
    scene.edge_before(edge).is_some_and(|old| layering(old).min_length < layering(scene.edge(edge)).min_length)
}

/// The member at which the flow leaves a group (0) or enters it (1), which stands in for an edge's end there.
fn stand_in(scene: &Scene, group: Slot, end: usize) -> Slot {
    let leaves = scene.subtree(group).into_iter().filter(|&slot| !scene[slot].is_group());
    let goes_on = |&slot: &Slot| {
        scene[slot].links.iter().any(|link| [link.leaves, link.arrives][end] && scene.is_within(link.to, group))
    };
    leaves.min_by_key(goes_on).unwrap_or(group)
}

fn group(
    scene: &Scene,
    orientation: Orientation,
    slot: Slot,
    parent: Option<usize>,
    [keeps, is_restated]: [bool; 2],
) -> Group {
    let (state, padding) = (scene.state(slot), scene.style.padding + scene.style.quantum());
    let title = state.details.as_ref().and_then(|details| details.title).unwrap_or_default();
    let before = (state.placed && (keeps || state.is_fixed())).then(|| orientation.rect(state.rect()));
    let mut margins = [[padding; 2]; 2];
    let (axis, side) = orientation.side(Side::Top);
    margins[axis][side] = padding.max(title.height + padding / 2.0);
    // A box that has held its title so far is wide enough, whatever we estimate.
    let least = match state.placed {
        false => Size::new(state.size.width.max(title.width), state.size.height),
        true if is_restated => Size::new(title.width, 0.0),
        true => Size::new(title.width.min(state.size.width), 0.0),
    };
    let pinned = before.is_some() && (state.is_rigid() || state.is_dragged()) && !state.size.is_point();
    let was_empty = !scene.was_group(slot) && state.members.iter().all(|&member| scene.is_regrouped(member));
    Group { parent, before, was_empty, pinned, least: orientation.size(least), margins }
}

impl Extract {
    /// Unless it `keeps` the previous drawing, only pins are left of that.
    pub fn new(scene: &Scene, config: &Config, orientation: Orientation, window: &Window, keeps: bool) -> Self {
        let (leaves, mut diagram) = (window.leaves.clone(), Diagram::default());
        let mut groups = scene.deepest_first(leaves.iter().filter_map(|&slot| scene[slot].parent));
        groups.reverse();
        let numbers: HashMap<Slot, usize> =
            leaves.iter().copied().zip(0..).chain(groups.iter().copied().zip(0..)).collect();
        let parent = |slot: Slot| scene[slot].parent.map(|parent| numbers[&parent]);
        let restated: HashSet<Slot> = scene.restated().collect();
        diagram.groups = groups
            .iter()
            .map(|&slot| group(scene, orientation, slot, parent(slot), [keeps, restated.contains(&slot)]))
            .collect();

        let mut olds: HashMap<Slot, usize> = HashMap::new();
        let is_on_this_side =
            |slot: &Slot| window.root.is_none_or(|root| orientation.0.of(scene[*slot].at - scene[root].at) > 0.0);
        let removed = scene.removed().into_iter().filter(|_| keeps).filter(is_on_this_side);
        for slot in leaves.iter().copied().filter(|&slot| keeps || scene.state(slot).is_fixed()).chain(removed) {
            if let Some(rect) = box_before(scene, slot) {
                olds.insert(slot, diagram.previous.boxes.len());
                diagram.previous.boxes.push(orientation.rect(rect));
            }
        }
        let renamed: HashMap<Slot, usize> =
            scene.renames().filter_map(|[old, new]| Some((new, *olds.get(&old)?))).collect();
        let node = |&slot: &Slot| {
            let state = scene.state(slot);
            let is_pinned = state.is_fixed() || state.is_dragged() || !window.is_free(slot) || window.root == Some(slot)
                // An editor that stores corners has grown the box from its corner, under the user's eyes.
                || (keeps && state.is_resized() && scene.style.anchor == Anchor::TopLeft);
            // A group that has closed goes back to about where it stood.
            let closed = state.home.filter(|_| keeps);
            Node {
                size: orientation.size(state.size),
                outline: state.shape().outline,
                was: olds.get(&slot).or(renamed.get(&slot)).copied(),
                pin: (is_pinned && state.placed).then(|| orientation.point(state.at)),
                hint: state
                    .hint
                    .or(closed)
                    .or_else(|| scene.ancestors(slot).find_map(|g| scene.state(g).hint))
                    .map(|at| orientation.point(at)),
                group: parent(slot),
                rank: state.details.as_ref().and_then(|details| details.rank.clone()),
                is_regrouped: scene.is_regrouped(slot) && state.before.is_some(),
                is_reordered: is_reordered(scene, orientation, slot),
                is_partial: !window.is_free(slot),
            }
        };
        diagram.nodes = leaves.iter().map(node).collect();
        for &rect in &window.rows {
            let (was, pin) = (Some(diagram.previous.boxes.len()), Some(rect.centre()));
            diagram.nodes.push(Node { was, pin, is_partial: true, ..Node::new(rect.size()) });
            diagram.previous.boxes.push(rect);
        }

        let mut lost: Vec<[usize; 2]> =
            scene.lost_edges().filter_map(|[a, b]| Some([*olds.get(&a)?, *olds.get(&b)?])).collect();
        lost.sort_unstable();
        diagram.previous.edges = lost.iter().map(|&ends| Route { ends, points: Vec::new() }).collect();
        let (mut edges, mut stand_ins) = (Vec::with_capacity(window.edges.len()), HashMap::new());
        for &slot in &window.edges {
            let (edge, is_direct) = (scene.edge(slot), scene.edge(slot).ends.iter().all(|&end| !scene[end].is_group()));
            if !is_direct && !scene.are_strangers(edge.ends[0], edge.ends[1]) {
                continue;
            }
            let ends = [0, 1].map(|end| match edge.ends[end] {
                group if scene[group].is_group() => {
                    numbers[&*stand_ins.entry((group, end)).or_insert_with(|| stand_in(scene, group, end))]
                }
                leaf => numbers[&leaf],
            });
            let old_ends = diagram.nodes[ends[0]].was.zip(diagram.nodes[ends[1]].was).map(<[usize; 2]>::from);
            let was = old_ends.and_then(|ends| match scene.edge_before(slot) {
                _ if is_lengthened(scene, slot) => None,
                Some(_) => {
                    let points =
                        edge.bends().iter().filter(|_| is_direct).map(|&point| orientation.point(point)).collect();
                    diagram.previous.edges.push(Route { ends, points });
                    Some(diagram.previous.edges.len() - 1)
                }
                // The edge of a renamed node, or one that has replaced its like.
                None => lost.binary_search(&ends).ok(),
            });
            let bound = [0, 1].map(|end| {
                binding(orientation, layering(edge), end, scene.binding(slot, end), scene[edge.ends[end]].size)
            });
            diagram.edges.push(Edge {
                ends,
                was,
                weight: edge.weight / f64::from(scene.style.weight),
                min_length: layering(edge).min_length,
                turns: bound.map(|(turn, _)| turn),
                offsets: bound.map(|(_, offset)| offset.filter(|_| is_direct)),
                style: edge_style(scene, config, slot),
                label: orientation.size(edge.label().map_or(Size::default(), |label| label.size)),
            });
            edges.push(is_direct.then_some(slot));
        }
        Self { diagram, leaves, groups, edges }
    }
}
