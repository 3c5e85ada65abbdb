//! The live layout.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_anneal::{Edit, Error, Layout, Options, StopReason, WarningKind};
use relayout_graph::{Graph, GraphError, Node, Outline, Point, Size};

use crate::promises::{Kind, random_size};
use crate::sketch::*;

fn joined(id: &str, to: &[&str]) -> Vec<Edit> {
    [Edit::AddNode(Node::new(id))]
        .into_iter()
        .chain(to.iter().map(|&other| Edit::AddEdge(id.into(), other.into(), 1.0)))
        .collect()
}

#[test]
fn a_live_edit_gives_what_the_one_shot_call_gives() {
    for previous in [mesh(7), mesh(25)] {
        let mut graph = previous.clone();
        graph.add_node(Node::new("new")).unwrap();
        ["2/2", "5/4"].into_iter().for_each(|id| _ = graph.add_edge("new", id).unwrap());
        let once = redraw_with(Some(&previous), &graph, &Options::default());
        let mut layout = Layout::new(&previous, Options::default()).unwrap();
        assert_eq!(layout.apply(&joined("new", &["2/2", "5/4"])).unwrap(), once.report);
        assert_eq!(layout.drawing(), once.drawing);
    }
}

#[test]
fn a_batch_that_is_refused_changes_nothing() {
    let drawing = boxes("G@50,0:200x100 a@0,0^G b@100,0^G a-b");
    let mut layout = Layout::new(&drawing, Options::default()).unwrap();
    let refusals = [
        (Edit::AddNode(Node::new("c")), Error::from(GraphError::DuplicateId { id: "c".into() })),
        (Edit::Pin("b".into(), true), GraphError::UnknownNode { id: "b".into() }.into()),
        (Edit::RemoveEdge("a".into(), "G".into()), Error::UnknownEdge { from: "a".into(), to: "G".into() }),
        (
            Edit::Regroup("G".into(), Some("a".into())),
            GraphError::ParentCycle { ids: vec!["G".into(), "a".into()] }.into(),
        ),
    ];
    for (last, error) in refusals {
        let edits = [joined("c", &["a"]), vec![Edit::RemoveNode("b".into()), last]].concat();
        assert_eq!(layout.apply(&edits), Err(error));
        assert_eq!(layout.drawing(), drawing);
    }
    assert!(layout.apply(&[Edit::Move("a".into(), Point::new(f64::NAN, 0.0))]).is_err());
}

#[test]
fn an_edit_can_be_made_in_slices_or_cancelled() {
    let [mut whole, mut sliced, mut cancelled] = [0; 3].map(|_| Layout::new(&mesh(8), Options::default()).unwrap());
    let edits = joined("new", &["1/1", "6/5"]);
    sliced.begin(&edits).unwrap();
    assert_eq!(sliced.begin(&[]), Err(Error::Busy));
    let mut slices = 0;
    let report = std::iter::repeat_with(|| sliced.step()).inspect(|_| slices += 1).flatten().next().unwrap();
    assert!(slices > 5 && report == whole.apply(&edits).unwrap());
    cancelled.begin(&edits).unwrap();
    let report = cancelled.cancel();
    assert_eq!((report.stop, report.added.len()), (StopReason::Cancelled, 1));
    crate::checks::promises(&cancelled.drawing(), &report, &mesh(8));
}

#[test]
fn a_dragged_group_takes_its_members_and_others_give_way() {
    let mut layout = Layout::new(&boxes("G@50,0:200x100 a@0,0^G b@100,0^G x@400,0 a-b"), Options::default()).unwrap();
    let report = layout.apply(&[Edit::Move("G".into(), Point::new(350.0, 10.0))]).unwrap();
    assert_eq!(report.moved.iter().map(|each| each.id.as_str()).collect::<Vec<_>>(), ["G", "a", "b", "x"]);
    assert_eq!((layout.position("a"), report.warnings), (Some(Point::new(300.0, 10.0)), vec![]));
}

#[test]
fn a_dragged_group_leaves_its_pinned_members() {
    let mut layout = Layout::new(&boxes("G@50,0:200x100 a@0,0!^G b@100,0^G a-b"), Options::default()).unwrap();
    layout.apply(&[Edit::Move("G".into(), Point::new(350.0, 0.0))]).unwrap();
    let drawing = layout.drawing();
    assert_eq!((at(&drawing, "a"), at(&drawing, "b")), (Point::new(0.0, 0.0), Point::new(400.0, 0.0)));
    assert!(rect(&drawing, "G").contains(rect(&drawing, "a")));
}

#[test]
fn a_member_that_was_moved_first_follows_its_group_from_there() {
    let mut layout = Layout::new(&boxes("G@50,0:200x100 a@0,0^G b@100,0^G a-b"), Options::default()).unwrap();
    let edits = [Edit::Move("a".into(), Point::new(0.0, 20.0)), Edit::Move("G".into(), Point::new(350.0, 0.0))];
    layout.apply(&edits).unwrap();
    assert_eq!(layout.position("a"), Some(Point::new(300.0, 20.0)));
}

#[test]
fn a_layout_that_began_empty_sizes_a_node_by_its_label() {
    let mut layout = Layout::new(&Graph::new(), Options::default()).unwrap();
    layout.apply(&[Edit::AddNode(Node::new("a").labelled("Start").sized(80.0, 40.0))]).unwrap();
    let report = layout.apply(&[Edit::AddNode(Node::new("b").labelled("A much longer label"))]).unwrap();
    assert_eq!(report.added[0].size, Some(Size::new(220.0, 40.0)));
}

#[test]
fn a_group_that_collapses_into_a_new_node_closes_where_it_stood() {
    let drawing = boxes("G@700,300:300x100 a@600,300^G b@800,300^G x@0,0 y@100,0 z@200,0 a-b a-z x-y y-z");
    let mut layout = Layout::new(&drawing, options(|options| options.stages = Some(0))).unwrap();
    let gone = ["a", "b", "G"].map(|id| Edit::RemoveNode(id.into()));
    let new = [Edit::AddNode(Node::new("closed").sized(40.0, 40.0)), Edit::AddEdge("closed".into(), "z".into(), 1.0)];
    layout.apply(&[&gone[..], &new[..]].concat()).unwrap();
    assert_eq!(layout.position("closed"), Some(Point::new(700.0, 300.0)));
}

#[test]
fn edits_that_would_reach_too_far_are_undone() {
    let drawing = sketch("a@0,0 b@1e15,0 a-b", Some((4e14, 1e15)));
    let mut layout = Layout::new(&drawing, Options::default()).unwrap();
    let mut edits = vec![Edit::RemoveEdge("a".into(), "b".into()), Edit::Pin("a".into(), true)];
    edits.extend((0..30).map(|i| Edit::AddNode(Node::new(format!("n{i}")).sized(1e15, 1e15))));
    assert!(matches!(layout.apply(&edits), Err(Error::TooFar { .. })));
    assert_eq!(layout.drawing(), drawing);
    layout.begin(&edits).unwrap();
    assert_eq!(layout.cancel().warnings[0].kind, WarningKind::TooFar);
    assert_eq!((layout.drawing(), layout.position("n0")), (drawing, None));
    assert_eq!(layout.apply(&[Edit::RemoveNode("b".into())]).unwrap().removed, ["b"]);
}

#[test]
fn a_position_shows_the_window_in_progress() {
    let mut layout = Layout::new(&mesh(8), Options::default()).unwrap();
    layout.begin(&joined("new", &["1/1", "6/5"])).unwrap();
    let mut seen = vec![layout.position("new")];
    while layout.step().is_none() {
        assert_eq!(layout.drawing().position("new"), layout.position("new"));
        seen.push(layout.position("new"));
    }
    seen.dedup();
    assert!(seen.len() > 2, "{seen:?}");
}

#[test]
fn a_live_edit_keeps_the_best_of_several_seeds() {
    let energy = |seed: u64, best_of: u32| {
        let options = options(|options| (options.seed, options.best_of) = (seed, best_of));
        Layout::new(&mesh(8), options).unwrap().apply(&joined("new", &["1/1", "6/5"])).unwrap().energy()
    };
    for first in [0, 10, 20] {
        assert_eq!(energy(first, 5), (first..first + 5).map(|seed| energy(seed, 1)).fold(f64::MAX, f64::min));
    }
}

#[test]
fn a_new_layout_keeps_the_warnings_of_its_first_drawing() {
    let layout = Layout::new(&points("a@0,0 b! a-b"), Options::default()).unwrap();
    assert_eq!(Vec::from_iter(layout.warnings().iter().map(|each| each.kind)), [WarningKind::PinWithoutPosition]);
}

#[test]
fn weights_count_against_the_median_of_the_edges_after_the_edit() {
    let previous = points("a@0,0 b@100,7 c@45,90 d@160,80 a-b");
    let (mut graph, mut edits) = (previous.clone(), Vec::new());
    for (from, to) in [("a", "d"), ("b", "c"), ("c", "d")] {
        graph.add_edge(from, to).unwrap().weight = 8.0;
        edits.push(Edit::AddEdge(from.into(), to.into(), 8.0));
    }
    let live = Layout::new(&previous, Options::default()).unwrap().apply(&edits).unwrap();
    assert_eq!(live, redraw_with(Some(&previous), &graph, &Options::default()).report);
}

#[test]
fn a_live_layout_keeps_all_that_nodes_and_edges_have() {
    let mut drawing = boxes("a@0,0 b@100,0 a>b a>b");
    drawing.nodes_mut()[0].outline = Outline::Diamond;
    drawing.edges_mut()[1].id = Some("second".into());
    assert_eq!(Layout::new(&drawing, Options::default()).unwrap().drawing(), drawing);
}

fn random_edits(drawing: &Graph, kind: Kind, serial: usize, rng: &mut Pcg32) -> Vec<Edit> {
    let nodes = drawing.nodes();
    let mut new = Node::new(format!("new{serial}"));
    new.size = kind.boxes.then(|| random_size(rng));
    if nodes.is_empty() {
        return vec![Edit::AddNode(new)];
    }
    let [a, b] = [0, 1].map(|_| &nodes[rng.random_range(0..nodes.len())]);
    let (id, other, new_id) = (a.id().to_owned(), b.id().to_owned(), new.id().to_owned());
    let edge = drawing.edges().get(rng.random_range(0..drawing.edges().len().max(1)));
    match (rng.random_range(0..12), edge) {
        (0..3, _) if nodes.len() > kind.nodes => vec![Edit::RemoveNode(id)],
        (3, _) => vec![Edit::AddEdge(id, other, 1.0)],
        (4, Some(edge)) => vec![Edit::RemoveEdge(nodes[edge.source()].id().into(), nodes[edge.target()].id().into())],
        (5, _) if kind.boxes => vec![Edit::Resize(id, random_size(rng))],
        (6, _) => vec![Edit::Move(id, b.position.unwrap() + Point::new(rng.random_range(-50.0..50.0), 0.0))],
        (7, _) if kind.pins => vec![Edit::Pin(id, rng.random_bool(0.4))],
        (8, _) if kind.groups => {
            vec![Edit::Regroup(id, if rng.random_bool(0.2) { Some(other) } else { b.parent.clone() })]
        }
        _ => {
            new.parent = a.parent.clone();
            let edges = [Edit::AddEdge(id, new_id.clone(), 1.0), Edit::AddEdge(new_id, other, 1.0)];
            [Edit::AddNode(new)].into_iter().chain(edges).take(rng.random_range(1..4)).collect()
        }
    }
}

/// `LIVE_EDITS` sets the number of edits, and `LIVE_SEED` the first seed.
#[test]
fn random_edits_keep_the_promises() {
    let setting = |name: &str, default: usize| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    for seed in (setting("LIVE_SEED", 0) as u64..).take(setting("LIVE_EDITS", 3200) / 100) {
        let [boxes, pins, groups, rows] = [1, 2, 4, 8].map(|bit| seed & bit != 0);
        let kind = Kind { seed, nodes: if seed % 17 == 16 { 200 } else { 20 }, boxes, pins, groups, rows };
        let (mut before, rng) = (kind.drawing(), &mut Pcg32::seed_from_u64(seed));
        let mut layout = Layout::new(&before, Options::default()).unwrap();
        for serial in 0..100 {
            let edits = random_edits(&before, kind, serial, rng);
            let (result, drawing) = (layout.apply(&edits), layout.drawing());
            let Ok(report) = result else {
                assert_eq!(drawing, before);
                continue;
            };
            let context = format!("seed {seed}, edit {serial}: {edits:?}");
            let checked = std::panic::catch_unwind(|| crate::checks::promises(&drawing, &report, &before));
            assert!(checked.is_ok(), "{context}");
            for node in
                before.nodes().iter().filter(|node| node.pinned && !matches!(edits[0], Edit::Move(..) | Edit::Pin(..)))
            {
                let is_resized_group = matches!(&edits[0], Edit::Resize(id, _) if id == node.id());
                assert!(
                    is_resized_group || drawing.position(node.id()).is_none_or(|now| Some(now) == node.position),
                    "{context}"
                );
            }
            assert!(pins || report.warnings.iter().all(|warning| warning.kind != WarningKind::Overlap), "{context}");
            before = drawing;
        }
    }
}
