//! Trees, workflows and dependency graphs. The first cases are faults that users of other tools reported.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_anneal::{Edit, Flow, Layout, Options, Rows, Scope};
use relayout_graph::{Direction, EdgeStyle, Graph, Node, Point, Port, Rank, Size};
use relayout_metrics::measures::crossings;

use crate::sketch::*;
use crate::turns::Turn;

const ORG_CHART: &str = "r@0,0 a@-260,100 b@0,100 c@260,100 a1@-325,200 a2@-195,200 c1@195,200 c2@325,200 \
    r>a r>b r>c a>a1 a>a2 c>c1 c>c2";

fn wide(text: &str) -> Graph {
    sketch(text, Some((100.0, 40.0)))
}

fn flowing(direction: Direction) -> Options {
    options(|o| o.flow = Flow::Towards(direction))
}

fn xs(drawing: &Graph, ids: &str) -> Vec<f64> {
    ids.split(' ').map(|id| at(drawing, id).x).collect()
}

fn ys(drawing: &Graph, ids: &str) -> Vec<f64> {
    ids.split(' ').map(|id| at(drawing, id).y).collect()
}

/// The parents of a tree that are off the middle of their children.
fn off_centre(drawing: &Graph) -> Vec<&str> {
    let mut spans = vec![[f64::MAX, f64::MIN]; drawing.nodes().len()];
    for edge in drawing.edges() {
        let (span, x) = (&mut spans[edge.source()], drawing.nodes()[edge.target()].position.unwrap().x);
        *span = [span[0].min(x), span[1].max(x)];
    }
    let is_off = |(node, [first, last]): &(&Node, [f64; 2])| {
        first <= last && (node.position.unwrap().x - (first + last) / 2.0).abs() > 2.0
    };
    drawing.nodes().iter().zip(spans).filter(is_off).map(|(node, _)| node.id()).collect()
}

fn tree(count: usize, seed: u64) -> Graph {
    let (mut graph, mut rng) = (Graph::new_directed(), Pcg32::seed_from_u64(seed));
    for node in 0..count {
        graph.add_node(Node::new(format!("n{node}")).sized(f64::from(rng.random_range(20..50) * 2), 30.0)).unwrap();
        (node > 0).then(|| graph.add_edge_by_index(rng.random_range(0..node), node).unwrap());
    }
    graph
}

#[test]
fn cousins_make_room_for_the_children_of_a_node_that_is_expanded() {
    for turn in Turn::all() {
        let children = words(5, |i| format!("n{i} b>n{i}"));
        let drawing = turn.redraw(&wide(ORG_CHART), &wide(&format!("{ORG_CHART} {children}")));
        assert_eq!(ys(&drawing, "a b c a1 a2 n0 n1 n2 n3 n4 c1 c2"), [&[100.0; 3][..], &[200.0; 9]].concat());
        assert!((0..5).all(|i| xs(&drawing, &format!("a1 a2 n{i} c1 c2")).is_sorted()));
        assert_eq!((crossings(&drawing), off_centre(&drawing)), (0, vec![]));
    }
}

#[test]
fn a_subtree_goes_under_its_new_parent_as_one() {
    for turn in Turn::all() {
        let text = format!("{ORG_CHART} b1@-65,200 b2@65,200 b>b1 b>b2 s1@-390,300 s2@-260,300 a1>s1 a1>s2");
        let drawing = turn.redraw(&wide(&text), &wide(&text.replace("a>a1", "c>a1")));
        assert!(xs(&drawing, "a b c").is_sorted() && xs(&drawing, "b2 a1").is_sorted());
        assert_eq!(
            ["s1", "s2"].map(|id| at(&drawing, id) - at(&drawing, "a1")),
            [-65.0, 65.0].map(|x| Point::new(x, 100.0))
        );
        assert_eq!((crossings(&drawing), off_centre(&drawing), at(&drawing, "a1").y), (0, vec![], 200.0));
    }
}

#[test]
fn the_hole_of_a_collapsed_branch_closes_only_when_that_is_asked_for() {
    for turn in Turn::all() {
        let rest = "r@0,0 a@200,-210 b@200,0 c@200,210 a1@400,-240 a2@400,-180 c1@400,180 c2@400,240 r>a r>b r>c a>a1 a>a2 c>c1 c>c2";
        let previous = wide(&format!("{rest} {}", words(5, |i| format!("b{i}@400,{} b>b{i}", 60 * i as i32 - 120))));
        assert_eq!(turn.redraw(&previous, &wide(rest)), wide(rest));
        let drawing = turn.redraw_with(Some(&previous), &wide(rest), &options(|o| o.close_gaps = true)).drawing;
        let steps = |ids: &str| ys(&drawing, ids).windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<_>>();
        assert_eq!((steps("a1 a2 c1 c2"), steps("a b c")), (vec![60.0; 3], vec![60.0; 2]));
        assert_eq!(xs(&drawing, "a b c a1 c2"), [200.0, 200.0, 200.0, 400.0, 400.0]);
    }
}

#[test]
fn a_graph_grown_node_by_node_has_straight_columns_and_keeps_its_order() {
    for turn in Turn::all() {
        let (mut text, right) = ("r".to_owned(), flowing(Direction::Right));
        let mut drawing = turn.redraw_with(None, &wide(&text), &right).drawing;
        for link in ["r>a", "r>b", "b>b1", "a>a1", "r>c", "a>a2", "b1>d", "c>c1", "a1>e"] {
            text = format!("{text} {} {link}", link.split_once('>').unwrap().1);
            let next = turn.redraw_with(Some(&drawing), &wide(&text), &right).drawing;
            for pair in [["a", "b"], ["a", "c"], ["b", "c"]].into_iter().filter(|pair| drawing.node(pair[1]).is_some())
            {
                assert_eq!(ys(&drawing, &pair.join(" ")).is_sorted(), ys(&next, &pair.join(" ")).is_sorted(), "{link}");
            }
            drawing = next;
        }
        let columns = xs(&drawing, "r a b c a1 a2 b1 c1 d e");
        assert_eq!(columns.chunk_by(|a, b| a == b).map(<[f64]>::len).collect::<Vec<_>>(), [1, 3, 4, 2]);
        assert!(columns.is_sorted());
    }
}

#[test]
fn branches_keep_the_order_of_their_ports_and_follow_when_it_changes() {
    for turn in Turn::all() {
        let with_ports = |[left, right]: [&str; 2]| {
            let mut graph = wide("start@0,0 read@0,100 ask@0,200 yes no start>read read>ask ask>yes ask>no");
            graph.nodes_mut()[2].ports = vec![Port::new(left).at(-30.0, 20.0), Port::new(right).at(30.0, 20.0)];
            graph.edges_mut()[2..]
                .iter_mut()
                .zip(["yes", "no"])
                .for_each(|(edge, port)| edge.source_port = Some(port.into()));
            graph
        };
        let mut drawing = wide("start@0,0 read@0,100 ask@0,200 start>read read>ask");
        for ports in [["yes", "no"], ["no", "yes"], ["yes", "no"]] {
            drawing = turn.redraw(&drawing, &with_ports(ports));
            assert!(at(&drawing, ports[0]).x < at(&drawing, ports[1]).x, "{ports:?}");
        }
    }
}

#[test]
fn the_four_directions_give_one_drawing_mirrored_or_turned() {
    for seed in 0..8 {
        type Back = fn(Point) -> Point;
        let turns: [(Direction, Back); 4] = [
            (Direction::Down, |p| p),
            (Direction::Up, |p| Point::new(p.x, -p.y)),
            (Direction::Right, |p| Point::new(p.y, p.x)),
            (Direction::Left, |p| Point::new(p.y, -p.x)),
        ];
        let series = turns.map(|(direction, back)| {
            let options = options(|o| (o.flow, o.edges) = (Flow::Towards(direction), Some(EdgeStyle::Polyline)));
            let mut drawing: Option<Graph> = None;
            for count in [12, 13, 17, 24] {
                let mut graph = tree(count, seed);
                (3..count).step_by(3).for_each(|node| _ = graph.add_edge_by_index(node / 3, node).unwrap());
                let turn = |size: Size| {
                    Size::new(
                        back(Point::new(size.width, size.height)).x,
                        back(Point::new(size.width, size.height)).y.abs(),
                    )
                };
                graph.nodes_mut().iter_mut().for_each(|node| node.size = node.size.map(turn));
                drawing = Some(redraw_with(drawing.as_ref(), &graph, &options).drawing);
            }
            let drawing = drawing.unwrap();
            drawing.nodes().iter().map(|node| back(node.position.unwrap() - at(&drawing, "n0"))).collect::<Vec<_>>()
        });
        for other in &series[1..] {
            assert!(series[0].iter().zip(other).all(|(a, b)| a.distance(*b) < 0.5), "seed {seed}");
        }
    }
}

#[test]
fn a_rank_that_is_stated_later_is_a_change() {
    let previous = redraw_with(None, &boxes("a b c d a>b b>c a>d"), &flowing(Direction::Down)).drawing;
    let mut graph = previous.clone();
    graph.nodes_mut()[2..].iter_mut().for_each(|node| node.rank = Some(Rank::Same("end".into())));
    let drawing = redraw(&previous, &graph);
    assert_eq!(ys(&drawing, "a b c d"), ys(&previous, "a b c c"));
    assert_eq!(redraw(&drawing, &graph), drawing);
}

#[test]
fn an_arrow_that_the_graph_lets_fall_short_is_no_warning() {
    let mut graph = boxes("a b c d a>b b>c b>d c>d e e>a e>c");
    graph.nodes_mut()[2..4].iter_mut().for_each(|node| node.rank = Some(Rank::Same("end".into())));
    graph.edges_mut()[4].layering.min_length = None;
    let outcome = redraw_with(None, &graph, &flowing(Direction::Down));
    assert_eq!((outcome.report.warnings, ys(&outcome.drawing, "e d")), (vec![], ys(&outcome.drawing, "b c")));
}

#[test]
fn a_group_holds_its_title_whichever_way_arrows_run() {
    for direction in [Direction::Down, Direction::Up, Direction::Left, Direction::Right] {
        let mut graph = boxes("P Q a b^P c^Q b>a c>a");
        graph.nodes_mut()[..2].iter_mut().for_each(|node| node.title = Some(Size::new(220.0, 25.0)));
        let outcome = redraw_with(None, &graph, &flowing(direction));
        assert_eq!(outcome.report.warnings, []);
        for (group, member) in
            [("P", "b"), ("Q", "c")].map(|(a, b)| (rect(&outcome.drawing, a), rect(&outcome.drawing, b)))
        {
            assert!(group.size().width >= 220.0 && member.y0 - group.y0 >= 25.0, "{direction:?}");
        }
    }
}

#[test]
fn without_rows_there_are_no_layers_and_an_arrow_still_pushes_what_follows_it() {
    let text = "a@0,0 b@13,95 c@-21,203 d@117,41 e@131,152 a>b b>c a>d d>e";
    let no_rows = options(|o| (o.flow, o.rows) = (Flow::Towards(Direction::Down), Rows::None));
    let outcome = redraw_with(Some(&boxes(text)), &boxes(&format!("{text} c>d")), &no_rows);
    assert_eq!(outcome.report.warnings, []);
    assert!(ys(&outcome.drawing, "a b c d e").is_sorted());
    let drawing = redraw_with(None, &tree(30, 0), &no_rows).drawing;
    let mut heights: Vec<i64> = drawing.nodes().iter().map(|node| node.position.unwrap().y as i64).collect();
    heights.sort_unstable();
    heights.dedup();
    assert!(heights.len() > 15);
}

#[test]
fn the_widest_scope_uncrosses_and_centres_a_ragged_tree() {
    let ragged = boxes("r@0,0 a@-200,90 b@90,90 c@60,180 d@-150,180 e@-400,180 r>a r>b a>c b>d b>e");
    let drawing = redraw_with(None, &ragged, &options(|o| o.scope = Scope::All)).drawing;
    assert_eq!((crossings(&drawing), off_centre(&drawing)), (0, vec![]));
}

#[test]
fn a_large_tree_stays_tidy_under_live_edits_of_which_each_sees_only_a_window() {
    let mut layout = Layout::new(&tree(1200, 1), flowing(Direction::Down)).unwrap();
    let mut rng = Pcg32::seed_from_u64(2);
    for edit in 0..40 {
        let (before, new) = (layout.drawing(), format!("new{edit}"));
        let edge = &before.edges()[rng.random_range(0..before.edges().len())];
        let [parent, child] = [edge.source(), edge.target()].map(|end| before.nodes()[end].id().to_owned());
        let mut edits =
            vec![Edit::AddNode(Node::new(&new).sized(60.0, 30.0)), Edit::AddEdge(parent.clone(), new.clone(), 1.0)];
        if edit % 4 == 0 {
            edits.extend([Edit::RemoveEdge(parent, child.clone()), Edit::AddEdge(new, child, 1.0)]);
        }
        let (report, drawing) = (layout.apply(&edits).unwrap(), layout.drawing());
        crate::checks::promises(&drawing, &report, &before);
        assert_eq!((report.warnings, crossings(&drawing), off_centre(&drawing)), (vec![], 0, vec![]), "edit {edit}");
    }
}

#[test]
fn a_loose_node_far_downstream_is_not_the_next_layer() {
    for far in [730, 1000, 4321] {
        for old in ["a@0,0", "r@0,-100 a@0,0 r>a", "a@0,0 b@900,0"] {
            let before = format!("{old} note@600,{far}");
            let graph = wide(&format!("{before} c a>c"));
            let drawing =
                relayout_anneal::relayout(Some(&wide(&before)), &graph, &flowing(Direction::Down)).unwrap().drawing;
            assert!((60.0..250.0).contains(&at(&drawing, "c").y), "{before}: {:?}", at(&drawing, "c"));
            assert_eq!(ys(&drawing, "a note"), [0.0, f64::from(far)]);
        }
    }
}

#[test]
fn an_empty_group_with_room_stays_when_it_gets_its_first_members() {
    let (beside, above, below) = ("o@700,100 p@700,200 o>p", "o@157,-900 p@157,-800 o>p", "o@157,900 p@157,1000 o>p");
    let cases: [(&str, &[(&str, &str)]); 8] = [
        ("", &[]),
        ("", &[("c", "d")]),
        ("o@700,100", &[]),
        (beside, &[]),
        (beside, &[("c", "d")]),
        (above, &[("c", "d")]),
        (above, &[("p", "c"), ("c", "d")]),
        (below, &[("c", "d"), ("d", "o")]),
    ];
    for (others, edges) in cases {
        let mut before = wide(others);
        before.directed = true;
        before.add_node(Node::new("g").sized(300.0, 300.0).at(157.0, 157.0)).unwrap();
        let mut graph = before.clone();
        for id in ["c", "d"] {
            graph.add_node(Node::new(id).sized(100.0, 40.0).inside("g")).unwrap();
        }
        edges.iter().for_each(|(from, to)| _ = graph.add_edge(from, to).unwrap());
        let outcome = relayout_anneal::relayout(Some(&before), &graph, &flowing(Direction::Down)).unwrap();
        let rect = |id: &str| outcome.drawing.node(id).unwrap().rect().unwrap();
        assert_eq!(outcome.report.moved, [], "{others} {edges:?}");
        assert_eq!(rect("g"), before.node("g").unwrap().rect().unwrap(), "{others} {edges:?}");
        assert!(rect("g").contains(rect("c").union(rect("d"))), "{others} {edges:?}");
        assert!(edges.iter().all(|(from, to)| rect(from).y1 < rect(to).y0), "{others} {edges:?}");
    }
}

#[test]
fn groups_that_close_stay_where_they_are() {
    use relayout_graph::Anchor;
    for (anchor, closed, others) in [
        (Anchor::Centre, "g@250,200:100x40 h@750,400:100x40", ""),
        (Anchor::TopLeft, "g@150,120:100x40 h@650,320:100x40", ""),
        (Anchor::TopLeft, "g@150,120:100x40 h@650,320:100x40", "c@2000,2000"),
    ] {
        let open = "g@250,200:300x200 h@750,400:300x200 a@195,140^g b@695,340^h";
        let [mut before, mut graph] = [open, closed].map(|groups| wide(&format!("{groups} {others}")));
        for each in [&mut before, &mut graph] {
            (each.directed, each.conventions.anchor) = (true, anchor);
        }
        let drawing = relayout_anneal::relayout(Some(&before), &graph, &flowing(Direction::Down)).unwrap().drawing;
        assert_eq!(drawing.nodes(), graph.nodes(), "{anchor:?} {others}");
    }
}

#[test]
fn a_group_stays_when_its_last_member_is_dragged_out() {
    for others in ["c@575,118", "c@775,118 d@775,218 c>d", "c@775,300 d@775,400 e@900,400 c>d c>e"] {
        let [mut before, mut graph] =
            ["a@225,338^g", "a@475,38"].map(|member| wide(&format!("{others} g@280,400:300x200 {member}")));
        (before.directed, graph.directed) = (true, true);
        let mut options = flowing(Direction::Down);
        options.prefer = relayout_anneal::Prefer::Graph;
        let report = relayout_anneal::relayout(Some(&before), &graph, &options).unwrap().report;
        assert_eq!(report.moved.iter().map(|each| &each.id).collect::<Vec<_>>(), ["a"], "{others}");
    }
}
