//! What holds after every one of many random edits. `LAYERS_CASES` sets the number of series.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;
use relayout_graph::{EdgeStyle, Size};
use relayout_layers::{Group, Host, draw};

use crate::sketch::Sketch;

fn for_each_series(mut play: impl FnMut(&mut Pcg32, &mut Sketch)) {
    struct Named(u64);
    impl Drop for Named {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("in series {}", self.0);
            }
        }
    }
    for seed in 0..std::env::var("LAYERS_CASES").map_or(40, |cases| cases.parse().unwrap()) {
        let (_named, mut sketch) = (Named(seed), Sketch::new(2, &[[0, 1]]));
        sketch.style = [EdgeStyle::Polyline, EdgeStyle::Orthogonal][seed as usize % 2];
        sketch.settings.closes_gaps = seed % 5 == 4;
        play(&mut Pcg32::seed_from_u64(seed), &mut sketch);
    }
}

struct Late;

impl Host for Late {
    fn is_late(&self) -> bool {
        true
    }
}

fn size(rng: &mut Pcg32) -> Size {
    Size::new(rng.random_range(20.0..140.0), if rng.random_bool(0.7) { 30.0 } else { rng.random_range(10.0..90.0) })
}

/// Adds a leaf, splits an edge, moves a subtree, removes a node or resizes one. The graph stays a forest.
fn edit_forest(rng: &mut Pcg32, sketch: &mut Sketch) {
    let [a, b] = [0; 2].map(|_| rng.random_range(0..sketch.diagram.nodes.len()));
    let above = sketch.diagram.edges.iter().position(|edge| edge.ends[1] == a);
    match (rng.random_range(0..12), above) {
        (0, Some(edge)) => {
            let (parent, new) = (sketch.diagram.edges.remove(edge).ends[0], sketch.add(size(rng)));
            [[parent, new], [new, a]].into_iter().for_each(|[from, to]| _ = sketch.join(from, to));
        }
        (1 | 2, _) if !sketch.leads(a, b) => {
            above.into_iter().for_each(|edge| _ = sketch.diagram.edges.remove(edge));
            sketch.join(b, a);
        }
        (3, _) if sketch.diagram.nodes.len() > 4 => sketch.remove(a),
        (4, _) => sketch.diagram.nodes[a].size = size(rng),
        _ => {
            let new = sketch.add(size(rng));
            sketch.join(a, new);
        }
    }
}

/// Also joins any two nodes. Without `cycles`, the graph stays acyclic.
fn edit_graph(rng: &mut Pcg32, sketch: &mut Sketch, cycles: bool) {
    let [a, b] = [0; 2].map(|_| rng.random_range(0..sketch.diagram.nodes.len()));
    match rng.random_range(0..4) {
        0 if cycles || !sketch.leads(b, a) => _ = sketch.join(a, b),
        _ => edit_forest(rng, sketch),
    }
}

#[test]
fn a_forest_has_no_crossing_and_its_parents_stay_centred() {
    for_each_series(|rng, sketch| {
        for _ in 0..40 {
            (0..rng.random_range(1..3)).for_each(|_| edit_forest(rng, sketch));
            assert_eq!((sketch.draw().crossings(), sketch.upstream()), (vec![], 0));
            for parent in 0..sketch.diagram.nodes.len() {
                let xs = sketch.children(parent).into_iter().map(|child| sketch.at(child).x);
                let ends = xs.clone().reduce(f64::min).zip(xs.reduce(f64::max));
                let off = ends.map_or(0.0, |(first, last)| sketch.at(parent).x - (first + last) / 2.0);
                assert!(off.abs() < 1.0, "{parent} is {off} from the middle");
            }
        }
    });
}

#[test]
fn no_arrow_of_an_acyclic_graph_runs_back_and_no_change_moves_nothing() {
    for_each_series(|rng, sketch| {
        for _ in 0..40 {
            edit_graph(rng, sketch, false);
            assert_eq!(sketch.draw().upstream(), 0);
            let (centres, mut again) = (sketch.centres(), sketch.clone());
            again.settings.closes_gaps = false;
            let moved = again.draw().centres().into_iter().zip(centres).map(|(a, b)| a.distance(b));
            let moved: Vec<f64> = moved.collect();
            assert!(moved.iter().all(|&way| way < 1e-9), "{moved:?}");
        }
    });
}

#[test]
fn only_arrows_of_cycles_run_back() {
    for_each_series(|rng, sketch| {
        for _ in 0..40 {
            edit_graph(rng, sketch, true);
            sketch.draw();
            for [from, to] in sketch.diagram.edges.iter().map(|edge| edge.ends) {
                assert!(sketch.at(from).y < sketch.at(to).y || sketch.leads(to, from), "{from} to {to}");
            }
        }
    });
}

#[test]
fn nested_groups_stay_whole_and_apart_from_nothing_and_through_edits() {
    for_each_series(|rng, sketch| {
        (0..20).for_each(|_| edit_graph(rng, sketch, true));
        while sketch.diagram.nodes.len() < 6 {
            sketch.add(size(rng));
        }
        for group in 0..5 {
            let parent = (group > 0 && rng.random_bool(0.4)).then(|| rng.random_range(0..group));
            sketch.diagram.groups.push(Group { parent, margins: [[8.0, 8.0], [25.0, 8.0]], ..Group::default() });
        }
        let mut placed = 0;
        for _ in 0..16 {
            let count = sketch.diagram.nodes.len();
            let regrouped = Some(rng.random_range(0..count)).filter(|_| rng.random_bool(0.3));
            for (index, node) in sketch.diagram.nodes.iter_mut().enumerate() {
                // The first nodes keep each group from being empty.
                let any = Some(rng.random_range(0..8)).filter(|&group| group < 5);
                let group = if index < 5 {
                    Some(index)
                } else if index >= placed || regrouped == Some(index) {
                    any
                } else {
                    node.group
                };
                (node.is_regrouped, node.group) = (group != node.group && node.was.is_some(), group);
            }
            placed = count;
            sketch.draw();
            edit_graph(rng, sketch, true);
            while sketch.diagram.nodes.len() < 6 {
                sketch.add(size(rng));
            }
        }
    });
}

#[test]
fn a_pin_is_exact_while_the_drawing_grows_around_it() {
    for_each_series(|rng, sketch| {
        sketch.diagram.nodes[1].pin = Some(sketch.draw().at(1));
        for _ in 0..25 {
            edit_graph(rng, sketch, false);
            assert_eq!(sketch.draw().upstream(), 0);
        }
    });
}

#[test]
fn a_tree_that_is_too_large_to_be_solved_to_the_end_is_centred_all_the_same() {
    let rng = &mut Pcg32::seed_from_u64(0);
    let arrows: Vec<[usize; 2]> = (1..3000).map(|node| [rng.random_range(0..node), node]).collect();
    let sketch = Sketch::new(3000, &arrows);
    let centres = draw(&sketch.diagram, &sketch.settings, &Late).centres;
    for parent in 0..3000 {
        let xs = sketch.children(parent).into_iter().map(|child| centres[child].x);
        let ends = xs.clone().reduce(f64::min).zip(xs.reduce(f64::max));
        assert!(ends.is_none_or(|(first, last)| (centres[parent].x - (first + last) / 2.0).abs() < 1e-3), "{parent}");
    }
}

#[test]
fn a_large_acyclic_graph_runs_with_the_flow_from_nothing() {
    let rng = &mut Pcg32::seed_from_u64(0);
    let arrows = (0..2500).map(|_| [0; 2].map(|_| rng.random_range(0..900_usize))).filter(|[a, b]| a != b);
    // The numbers are scrambled, so that the order of the nodes does not give the answer away.
    let arrows: Vec<[usize; 2]> = arrows.map(|[a, b]| [a.min(b), a.max(b)].map(|end| end * 7 % 900)).collect();
    assert_eq!(Sketch::new(900, &arrows).draw().upstream(), 0);
}
