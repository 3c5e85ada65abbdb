//! Diagrams that a person arranged. Each case is also run mirrored and turned.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_anneal::{Options, Scope};
use relayout_graph::{EdgeStyle, Graph, Point, Side};
use relayout_metrics::measures::crossings;

use crate::route_promises::faults;
use crate::sketch::*;
use crate::turns::Turn;

/// Four steps, 60 apart but for the last, with a side step that is in no layer.
const PROCESS: &str = "a@0,0 b@160,0 c@320,0 d@515,0 s@395,110 a>b b>c c>d b>s";

fn cards(text: &str) -> Graph {
    sketch(text, Some((100.0, 40.0)))
}

fn after(turn: Turn, text: &str, edited: &str) -> Graph {
    turn.redraw(&cards(text), &unplaced(cards(edited)))
}

fn moved(previous: &Graph, drawing: &Graph) -> String {
    let differs = |id: &&str| drawing.position(id).is_some_and(|at| Some(at) != previous.position(id));
    previous.nodes().iter().map(|node| node.id()).filter(differs).collect::<Vec<_>>().join(" ")
}

#[test]
fn appended_steps_go_on_in_line_at_the_usual_gap() {
    for turn in Turn::all() {
        let drawing = after(turn, PROCESS, &format!("{PROCESS} e f d>e e>f"));
        assert_eq!(["e", "f"].map(|id| at(&drawing, id)), [Point::new(675.0, 0.0), Point::new(835.0, 0.0)]);
        assert_eq!(moved(&cards(PROCESS), &drawing), "");
    }
}

#[test]
fn a_step_that_has_room_goes_into_the_middle_of_it() {
    let text = "a@0,0 b@160,0 c@320,0 d@650,0 s@395,110 a>b b>c c>d b>s";
    for turn in Turn::all() {
        let drawing = after(turn, text, &text.replace("c>d", "n c>n n>d"));
        assert_eq!((at(&drawing, "n"), moved(&cards(text), &drawing)), (Point::new(485.0, 0.0), String::new()));
    }
}

#[test]
fn a_step_without_room_shifts_what_lies_beyond_it_with_its_routes_and_notes() {
    let text = format!("z@-170,0 y@-330,0 x@-490,0 x>y y>z z>a {PROCESS} note@515,-55:80x30 far@515,400 s>d");
    for turn in Turn::all() {
        let routed = options(|o| o.edges = Some(EdgeStyle::Orthogonal));
        let previous = turn.redraw_with(None, &cards(&text), &routed).drawing;
        let drawing = turn.redraw(&previous, &unplaced(cards(&text.replace("a>b", "n a>n n>b"))));
        assert_eq!(moved(&previous, &drawing), "b c d s note");
        let by = Point::new(160.0, 0.0);
        assert!(["b", "c", "d", "s", "note"].iter().all(|id| at(&drawing, id) == at(&previous, id) + by));
        let last = |drawing: &Graph| drawing.edges().last().unwrap().bends.clone();
        assert_eq!(last(&drawing), last(&previous).into_iter().map(|bend| bend + by).collect::<Vec<_>>());
        assert!(drawing.edges().iter().all(|edge| faults(&drawing, edge).is_none()));
    }
}

#[test]
fn a_pin_makes_the_other_side_give_way_and_the_narrowest_scope_neither() {
    let (text, split) = (PROCESS.replace("d@515,0", "d@515,0!"), |text: &str| text.replace("b>c", "n b>n n>c"));
    for turn in Turn::all() {
        assert_eq!(moved(&cards(&text), &after(turn, &text, &split(&text))), "a b");
        let frozen = options(|o| o.scope = Scope::New);
        assert_eq!(turn.redraw_with(Some(&cards(PROCESS)), &cards(&split(PROCESS)), &frozen).report.moved, []);
    }
}

#[test]
fn a_branch_mirrors_its_sibling_or_hangs_as_the_others_do() {
    let fork = "a@0,0 b@165,0 c@320,-70 d@480,-70 e@655,-70 a>b b>c c>d d>e";
    let hanging = "a@0,0 b@165,0 c@325,0 d@495,0 s@165,90 a>b b>c c>d a>s";
    for turn in Turn::all() {
        assert_eq!(at(&after(turn, hanging, &format!("{hanging} n c>n")), "n"), Point::new(495.0, 90.0));
        let joined = format!("{fork} j@830,0 e>j b>j");
        assert_eq!(at(&after(turn, &joined, &format!("{joined} n b>n")), "n"), Point::new(320.0, 70.0));
    }
}

#[test]
fn a_process_that_has_turned_back_goes_on_backwards() {
    let top = words(9, |i| format!("t{i}@{},0 t{i}>t{}", 160 * i + 7 * (i % 3), i + 1));
    let text = format!("{top} t9@1440,0 u@1440,130 v@1275,130 t9>u u>v");
    for turn in Turn::all() {
        let new = at(&after(turn, &text, &format!("{text} n v>n")), "n");
        assert!(new.y == 130.0 && (1100.0..1130.0).contains(&new.x), "{new:?}");
    }
}

#[test]
fn a_new_note_hangs_as_the_other_notes_do() {
    let text = format!("{PROCESS} p@20,-75:36x50 a>p");
    for turn in Turn::all() {
        assert_eq!(at(&after(turn, &text, &format!("{text} q:36x50 c>q")), "q"), Point::new(340.0, -75.0));
    }
}

#[test]
fn a_new_node_lies_beyond_the_side_that_its_edge_leaves_by() {
    let mut graph = cards(&format!("{PROCESS} n d>n"));
    let edge = graph.edges_mut().last_mut().unwrap();
    (edge.source_side, edge.target_side) = (Some(Side::Top), Some(Side::Bottom));
    for turn in Turn::all() {
        let new = at(&turn.redraw(&cards(PROCESS), &graph), "n");
        assert!(new.x == 515.0 && new.y < -50.0, "{new:?}");
    }
}

#[test]
fn a_new_edge_between_old_nodes_moves_nothing() {
    for turn in Turn::all() {
        assert_eq!(moved(&cards(PROCESS), &after(turn, PROCESS, &format!("{PROCESS} s>c a>d"))), "");
    }
}

#[test]
fn the_gap_of_a_removed_step_closes_only_when_that_is_asked_for() {
    let rest = "a@0,0 b@160,0 c@320,0 e@640,0 f@815,0 s@395,110 a>b b>c e>f b>s";
    let (previous, graph) = (cards(&format!("{rest} d@480,0 c>d d>e")), cards(&format!("{rest} c>e")));
    for turn in Turn::all() {
        assert_eq!(moved(&previous, &turn.redraw(&previous, &graph)), "");
        let drawing = turn.redraw_with(Some(&previous), &graph, &options(|o| o.close_gaps = true)).drawing;
        assert_eq!(
            (["e", "f"].map(|id| at(&drawing, id).x), moved(&previous, &drawing)),
            ([480.0, 655.0], "e f".into())
        );
    }
}

#[test]
fn a_partner_and_a_card_go_with_a_node_that_is_pushed() {
    let text = "a@0,0 b@0,100 c@0,215 d@0,305 partner@130,100 card@-125,110 a>b b>c c>d partner>b";
    for turn in Turn::all() {
        let (previous, drawing) = (cards(text), after(turn, text, &text.replace("a@0,0", "a:100x190")));
        let way = |id: &str| at(&drawing, id) - at(&previous, id);
        assert!(way("b").y > 0.0 && way("partner") == way("b") && way("card") == way("b"), "{}", notation(&drawing));
    }
}

const MIND_MAP: &str = "r@0,0 w1@-200,-40 w2@-200,40 e1@200,-40 e2@200,40 r>w1 r>w2 r>e1 r>e2";

/// wanglin2/mind-map#1030
#[test]
fn a_mind_map_grows_outward_on_both_sides() {
    for (turn, arrow) in Turn::all().flat_map(|turn| [(turn, ">"), (turn, "-")]) {
        let mut drawing = cards(&MIND_MAP.replace('>', arrow));
        for link in ["r>n1", "w1>w3", "e1>e3", "w1>w4", "r>n2", "e2>e4", "w3>w5"] {
            let more = format!("{} {}", link.split_once('>').unwrap().1, link.replace('>', arrow));
            drawing = turn.redraw(&drawing, &cards(&format!("{} {more}", notation(&drawing))));
            assert_eq!(crossings(&drawing), 0);
        }
        let x = |id: &str| at(&drawing, id).x;
        assert_eq!(["w5", "w3", "w4", "w1", "w2"].map(x), [-600.0, -400.0, -400.0, -200.0, -200.0], "{arrow}");
        assert_eq!(["r", "e1", "e2", "e3", "e4"].map(x), [0.0, 200.0, 200.0, 400.0, 400.0], "{arrow}");
        assert!(x("n1").abs() == 200.0 && x("n2") == -x("n1"), "{}", notation(&drawing));
    }
}

#[test]
fn a_mind_map_stays_a_plain_tree_through_sixty_topics() {
    for seed in 0..4 {
        let (mut drawing, mut random) = (cards(MIND_MAP), Pcg32::seed_from_u64(seed));
        for topic in 0..60 {
            let count = drawing.nodes().len();
            let parent =
                drawing.nodes()[random.random_range(0..count).min(random.random_range(0..count))].id().to_owned();
            drawing = redraw(&drawing, &cards(&format!("{} t{topic} {parent}>t{topic}", notation(&drawing))));
        }
        let x = |node: usize| drawing.nodes()[node].position.unwrap().x;
        let is_outward = |from: f64, to: f64| to.abs() >= from.abs() + 100.0 && from * to >= 0.0;
        assert!(
            drawing.edges().iter().all(|edge| is_outward(x(edge.source()), x(edge.target()))),
            "{}",
            notation(&drawing)
        );
        assert_eq!(crossings(&drawing), 0, "{}", notation(&drawing));
    }
}

#[test]
fn a_branch_of_a_mind_map_follows_a_new_parent_to_the_other_side() {
    let text = format!("{MIND_MAP} w3@-400,-40 w4@-600,-40 w1>w3 w3>w4");
    for turn in Turn::all() {
        let drawing = after(turn, &text, &text.replace("w1>w3", "e2>w3"));
        assert_eq!(["w3", "w4"].map(|id| at(&drawing, id)), [Point::new(400.0, 40.0), Point::new(600.0, 40.0)]);
    }
}

#[test]
fn tables_that_share_their_tops_are_a_persons_arrangement() {
    let text = "a@0,55:140x110 b@193,91:170x182 c@401,78:190x156 d@-7,263:190x150 e@211,287:150x110 f@433,259:260x142 \
        a-b b-c d-e e-f a-f c-d";
    for turn in Turn::all() {
        assert_eq!(moved(&cards(text), &after(turn, text, &format!("{text} c-e b-d"))), "");
    }
}

/// dbeaver/dbeaver#16776
#[test]
fn a_table_that_grows_moves_only_what_is_in_its_way() {
    let text = "user@10,0 city@230,-70 order@40,130 shop@270,90 item@20,230 part@250,280 maker@470,210 \
        order>user order>shop item>order item>part part>maker user>city shop>city";
    for turn in Turn::all() {
        let (previous, drawing) = (cards(text), after(turn, text, &text.replace("order@40,130", "order:140x200")));
        let way = |id: &str| at(&drawing, id).distance(at(&previous, id));
        assert_eq!(["city", "shop", "part", "maker"].map(way), [0.0; 4]);
        assert!(["user", "order", "item"].iter().all(|id| way(id) <= 130.0));
        assert!(["user", "order", "item"].map(|id| at(&drawing, id).y).is_sorted());
    }
}

/// Ids that start with a capital L are lanes.
fn with_lanes(text: &str) -> Graph {
    let mut graph = cards(text);
    graph.nodes_mut().iter_mut().for_each(|node| node.lane = node.id().starts_with('L'));
    graph
}

fn assert_tiled(drawing: &Graph, lanes: &str) {
    for pair in lanes.split(' ').map(|id| rect(drawing, id)).collect::<Vec<_>>().windows(2) {
        let seams = [pair[0].x0 - pair[1].x0, pair[0].x1 - pair[1].x1, pair[0].y1 - pair[1].y0];
        assert!(seams.iter().all(|seam| seam.abs() < 1e-9), "{}", notation(drawing));
    }
}

const LANES: &str = "L1@160,0:480x100 L2@160,100:480x100 L3@160,200:480x100 a@0,0^L1 b@160,200^L3 c@320,100^L2 a>b b>c";

/// jgraph/mxgraph#223
#[test]
fn lanes_stay_equally_long_and_stacked() {
    for turn in Turn::all() {
        let drawing = turn.redraw(&with_lanes(LANES), &with_lanes(&format!("{LANES} d^L2 e^L2 c>d c>e")));
        assert_tiled(&drawing, "L1 L2 L3");
        assert!(["d", "e"].iter().all(|id| at(&drawing, id).x >= 420.0));
    }
}

#[test]
fn lanes_in_lanes_and_their_pool_grow_together_and_push_the_next_pool() {
    let text = "P@145,100:510x300 L1@160,0:480x100^P L2@160,150:480x200^P L21@175,100:450x100^L2 L22@175,200:450x100^L2 \
        Q@145,340:510x100 q@20,340^Q a@20,0^L1 b@170,100^L21 c@320,100^L21 a>b b>c";
    for turn in Turn::all() {
        let drawing = turn.redraw(&with_lanes(text), &with_lanes(&format!("{text} d^L21 e^L21 f^L21 c>d c>e c>f")));
        assert_tiled(&drawing, "L1 L2");
        assert_tiled(&drawing, "L21 L22");
        let [pool, first, second, inner, last] = ["P", "L1", "L2", "L21", "L22"].map(|id| rect(&drawing, id));
        assert_eq!([pool.x0 + 30.0, pool.y0, pool.x1, pool.y1], [first.x0, first.y0, second.x1, second.y1]);
        assert_eq!([second.x0 + 30.0, second.y0, second.x1, second.y1], [inner.x0, inner.y0, last.x1, last.y1]);
        assert!(pool.x1 > 400.0 && pool.size().height > 300.0 && rect(&drawing, "Q").y0 > pool.y1);
    }
}

#[test]
fn a_lane_is_added_at_the_end_and_a_removed_one_leaves_no_hole() {
    let grown = redraw(&with_lanes(LANES), &with_lanes(&format!("{LANES} L4 d^L4 c>d")));
    assert_tiled(&grown, "L1 L2 L3 L4");
    assert!(at(&grown, "d").x > 400.0 && at(&grown, "d").y == 300.0);
    for turn in Turn::all() {
        assert_tiled(&turn.redraw(&with_lanes(LANES), &with_lanes("L1 L3 a^L1 b^L3 a>b")), "L1 L3");
    }
}

#[test]
fn lanes_tile_in_a_drawing_from_nothing() {
    let graph = with_lanes("P L1^P L2^P L3^P a^L1 b^L2 c^L1 d^L3 e^L2 a>b b>c c>d b>e");
    let flowing = options(|o| o.flow = relayout_anneal::Flow::Towards(relayout_graph::Direction::Right));
    for options in [flowing, Options::default()] {
        let outcome = redraw_with(None, &graph, &options);
        assert_eq!(outcome.report.warnings, []);
        let mut lanes = ["L1", "L2", "L3"];
        lanes.sort_by(|a, b| at(&outcome.drawing, a).y.total_cmp(&at(&outcome.drawing, b).y));
        assert_tiled(&outcome.drawing, &lanes.join(" "));
    }
}

#[test]
fn a_route_runs_straight_across_a_lane() {
    let graph =
        with_lanes("L1@160,0:480x100 L2@160,100:480x100 L3@160,200:480x100 a@0,0^L1 b@0,200^L3 c@320,100^L2 a>b");
    let drawing = redraw_with(None, &graph, &options(|o| o.edges = Some(EdgeStyle::Orthogonal))).drawing;
    assert_eq!(drawing.edges()[0].bends, [Point::new(0.0, 20.0), Point::new(0.0, 180.0)]);
}

#[test]
fn a_step_in_the_next_lane_takes_the_line_of_that_lane() {
    let text = "L1@160,0:480x90 L2@160,90:480x90 a@0,0^L1 b@160,0^L1 c@320,0^L1 a>b b>c";
    for turn in Turn::all() {
        let drawing = turn.redraw(&with_lanes(text), &with_lanes(&format!("{text} d^L2 c>d")));
        assert_eq!((at(&drawing, "d"), rect(&drawing, "L2").size().height), (Point::new(480.0, 90.0), 90.0));
    }
}

#[test]
fn a_group_that_a_shift_cuts_keeps_its_margin() {
    let text = "G@255,50:700x250 a@0,0^G b@160,0^G c@320,0^G d@515,0^G s@395,110^G a>b b>c c>d b>s";
    for turn in Turn::all() {
        let drawing = after(turn, text, &text.replace("c>d", "n^G c>n n>d"));
        assert!(at(&drawing, "d").x > 515.0);
        assert_eq!(rect(&drawing, "G").x1 - rect(&drawing, "d").x1, 40.0);
    }
}
