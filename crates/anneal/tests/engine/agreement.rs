//! An edit means the same to the live layout and to the one call.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_anneal::{Edit, Flow, Layout, Prefer, relayout};
use relayout_graph::{Direction, Graph, Node, Point};

use crate::promises::{Kind, random_size};
use crate::sketch::*;

/// Up to this many nodes the live layout reads the style for each edit, as the one call does.
const MOST_NODES: usize = 256;

/// A graph as a program that knows nothing of layouts would keep it: only the nodes that it pins or moves have positions.
struct Plain {
    nodes: Vec<Node>,
    edges: Vec<(String, String, f64)>,
    directed: bool,
}

impl Plain {
    fn of(drawing: &Graph) -> Self {
        let mut nodes = drawing.nodes().to_vec();
        nodes.iter_mut().for_each(|node| node.position = None);
        let id = |end: usize| drawing.nodes()[end].id().to_owned();
        let edges = drawing.edges().iter().map(|edge| (id(edge.source()), id(edge.target()), edge.weight));
        Self { nodes, edges: edges.collect(), directed: drawing.directed }
    }

    fn node(&mut self, id: &str) -> &mut Node {
        self.nodes.iter_mut().find(|node| node.id() == id).unwrap()
    }

    fn make(&mut self, edit: &Edit, before: &Graph) {
        match edit {
            Edit::AddNode(node) => self.nodes.push(node.clone()),
            Edit::RemoveNode(id) => {
                let parent = self.node(id).parent.clone();
                self.nodes.retain(|node| node.id() != id);
                self.nodes.iter_mut().filter(|n| n.parent.as_ref() == Some(id)).for_each(|n| n.parent = parent.clone());
                self.edges.retain(|(from, to, _)| from != id && to != id);
            }
            Edit::AddEdge(from, to, weight) => self.edges.push((from.clone(), to.clone(), *weight)),
            Edit::RemoveEdge(from, to) => {
                let last = self.edges.iter().rposition(|edge| (&edge.0, &edge.1) == (from, to));
                self.edges.remove(last.unwrap());
            }
            Edit::Resize(id, size) => {
                // Without a position, a group's box in a graph can only grow.
                let is_group = before.nodes().iter().any(|node| node.parent.as_ref() == Some(id));
                let node = self.node(id);
                node.size = Some(*size);
                node.position = node.position.or(before.position(id).filter(|_| is_group));
            }
            Edit::Move(id, to) => self.node(id).position = Some(*to),
            Edit::Pin(id, pinned) => self.node(id).pinned = *pinned,
            Edit::Regroup(id, parent) => self.node(id).parent = parent.clone(),
            _ => unreachable!(),
        }
    }

    fn graph(&self) -> Graph {
        let mut graph = if self.directed { Graph::new_directed() } else { Graph::new() };
        self.nodes.iter().for_each(|node| _ = graph.add_node(node.clone()).unwrap());
        self.edges.iter().for_each(|(from, to, weight)| graph.add_edge(from, to).unwrap().weight = *weight);
        graph
    }
}

/// Edits that put `new` in the place of `old` and all that it holds.
fn replace(drawing: &Graph, old: &Node, mut new: Vec<Node>) -> Vec<Edit> {
    let around = |id: &str| std::iter::successors(drawing.node(id), |node| drawing.node(node.parent.as_deref()?));
    let is_gone = |id: &str| around(id).any(|node| node.id() == old.id());
    let heir = new.last().unwrap().id().to_owned();
    let ends = drawing.edges().iter().map(|edge| [edge.source(), edge.target()].map(|end| drawing.nodes()[end].id()));
    let edges = ends.filter(|[a, b]| is_gone(a) != is_gone(b)).map(|ends| {
        let [from, to] = ends.map(|id| if is_gone(id) { heir.clone() } else { id.to_owned() });
        Edit::AddEdge(from, to, 1.0)
    });
    let gone = drawing.nodes().iter().filter(|node| is_gone(node.id())).map(|node| Edit::RemoveNode(node.id().into()));
    new[0].parent = old.parent.clone();
    gone.chain(new.into_iter().map(Edit::AddNode)).chain(edges).collect()
}

fn random_edits(drawing: &Graph, kind: Kind, serial: usize, rng: &mut Pcg32) -> Vec<Edit> {
    let nodes = drawing.nodes();
    let mut new = Node::new(format!("new{serial}"));
    match rng.random_range(0..3) {
        0 => new.label = Some("word ".repeat(rng.random_range(1..5))),
        _ => new.size = kind.boxes.then(|| random_size(rng)),
    }
    if nodes.is_empty() {
        return vec![Edit::AddNode(new)];
    }
    let [a, b] = [0, 1].map(|_| &nodes[rng.random_range(0..nodes.len())]);
    // Groups are few, and would seldom be picked.
    let a = a.parent.as_deref().filter(|_| rng.random_bool(0.3)).map_or(a, |group| drawing.node(group).unwrap());
    let (id, other, new_id) = (a.id().to_owned(), b.id().to_owned(), new.id().to_owned());
    let edge = drawing.edges().get(rng.random_range(0..drawing.edges().len().max(1)));
    let nearby = b.position.unwrap() + Point::new(rng.random_range(-90.0..90.0), 40.0);
    match (rng.random_range(0..14), edge) {
        (0, _) => vec![Edit::RemoveNode(id)],
        (1, _) => vec![Edit::AddEdge(id, other, rng.random_range(0.5..8.0))],
        (2, Some(edge)) => vec![Edit::RemoveEdge(nodes[edge.source()].id().into(), nodes[edge.target()].id().into())],
        (3, _) if kind.boxes => vec![Edit::Resize(id, random_size(rng))],
        (4, _) => vec![Edit::Move(id, nearby)],
        (5, _) if kind.pins => vec![Edit::Pin(id, rng.random_bool(0.6))],
        (6, _) if kind.groups => vec![Edit::Regroup(id, rng.random_bool(0.7).then_some(other))],
        (7, _) => replace(drawing, a, vec![new]),
        (8, _) if kind.groups => {
            replace(drawing, a, vec![Node::new(format!("box{serial}")), new.inside(format!("box{serial}"))])
        }
        (9, _) => vec![Edit::AddNode(new.at(nearby.x, nearby.y)), Edit::AddEdge(id, new_id, 1.0)],
        _ => {
            new.parent = a.parent.clone();
            let edges = [Edit::AddEdge(id, new_id.clone(), 1.0), Edit::AddEdge(new_id, other, 3.0)];
            [Edit::AddNode(new)].into_iter().chain(edges).take(rng.random_range(1..4)).collect()
        }
    }
}

fn agree(kind: Kind, flows: bool, best_of: u32) -> Result<(), TestCaseError> {
    let options = options(|options| {
        (options.prefer, options.effort, options.best_of) = (Prefer::Graph, 0.3, best_of);
        options.flow = if flows { Flow::Towards(Direction::Down) } else { Flow::Auto };
    });
    let rng = &mut Pcg32::seed_from_u64(kind.seed);
    let mut layout = Layout::new(&kind.drawing(), options.clone()).unwrap();
    for serial in 0..50 {
        let before = layout.drawing();
        let edits = random_edits(&before, kind, serial, rng);
        let mut plain = Plain::of(&before);
        edits.iter().for_each(|edit| plain.make(edit, &before));
        let (live, once) = (layout.apply(&edits), relayout(Some(&before), &plain.graph(), &options));
        prop_assert_eq!(live.is_ok(), once.is_ok(), "edit {}: {:?}", serial, edits);
        let (Ok(live), Ok(mut once)) = (live, once) else { continue };
        // This warns of a wrong previous file. Edits that remove every node have said so themselves.
        once.report.warnings.retain(|warning| warning.kind != relayout_anneal::WarningKind::NoSharedIds);
        prop_assert_eq!(live, once.report, "edit {}: {:?}", serial, edits);
        prop_assert_eq!(notation(&layout.drawing()), notation(&once.drawing), "edit {}: {:?}", serial, edits);
    }
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(3), max_shrink_iters: 0, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_live_layout_and_the_one_call_agree_after_each_of_fifty_edits(
        seed in any::<u64>(),
        nodes in prop_oneof![4 => 3usize..40, 1 => 40..MOST_NODES - 60],
        [boxes, pins, groups, rows, flows] in any::<[bool; 5]>(),
        best_of in prop_oneof![5 => Just(1), 1 => Just(2)],
    ) {
        agree(Kind { seed, nodes, boxes, pins, groups, rows }, flows, best_of)?;
    }
}

#[test]
fn links_to_groups_count_alike_in_whatever_order_the_nodes_came() {
    let kind = Kind { seed: 15164430560733416340, nodes: 5, boxes: false, pins: true, groups: true, rows: true };
    agree(kind, true, 1).unwrap();
}
