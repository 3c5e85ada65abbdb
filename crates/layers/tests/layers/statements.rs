//! Ranks, lengths, turns, labels and the habits of the previous drawing.

use relayout_graph::{Point, Rank, Rect, Size};
use relayout_layers::{Group, has_layers};

use crate::sketch::{GAP, Sketch};

/// Layers of boxes of 30 stand 70 apart.
fn layers(sketch: &mut Sketch) -> Vec<i32> {
    let ys: Vec<f64> = sketch.draw().centres().iter().map(|centre| centre.y).collect();
    let top = ys.iter().copied().fold(f64::MAX, f64::min);
    ys.iter().map(|y| ((y - top) / 70.0).round() as i32).collect()
}

/// A sketch whose previous drawing has the nodes at these centres.
fn drawn(centres: &[(f64, f64)], arrows: &[[usize; 2]]) -> Sketch {
    let mut sketch = Sketch::new(centres.len(), arrows);
    let previous = &mut sketch.draw().diagram.previous;
    previous.boxes = centres.iter().map(|&at| Rect::around(at.into(), Size::new(60.0, 30.0))).collect();
    previous.edges.iter_mut().for_each(|edge| edge.points.clear());
    (sketch.settings.node_gap, sketch.settings.gap) = (None, 15.0);
    sketch
}

#[test]
fn ranks_act_as_in_dot() {
    let with = |ranks: &[(usize, Rank)]| {
        let mut sketch = Sketch::new(5, &[[0, 1], [1, 2], [0, 3], [4, 2]]);
        ranks.iter().for_each(|(node, rank)| sketch.diagram.nodes[*node].rank = Some(rank.clone()));
        layers(&mut sketch)
    };
    assert_eq!(with(&[]), [0, 1, 2, 1, 1]);
    assert_eq!(with(&[(2, Rank::Same("r".into())), (3, Rank::Same("r".into()))]), [0, 1, 2, 2, 1]);
    assert_eq!(with(&[(4, Rank::Min)]), [0, 1, 2, 1, 0]);
    assert_eq!(with(&[(4, Rank::Source)]), [1, 2, 3, 2, 0]);
    assert_eq!(with(&[(3, Rank::Max)]), [0, 1, 2, 2, 1]);
    assert_eq!(with(&[(3, Rank::Sink)]), [0, 1, 2, 3, 1]);
}

#[test]
fn an_edge_has_its_least_length_or_no_say() {
    let mut sketch = Sketch::new(4, &[[0, 1]]);
    for (from, to, length) in [(0, 2, Some(3)), (0, 3, Some(0)), (2, 1, None)] {
        sketch.join(from, to).min_length = length;
    }
    assert_eq!(layers(&mut sketch), [0, 1, 3, 0]);
    let new = sketch.add(Size::new(60.0, 30.0));
    sketch.join(2, new);
    assert_eq!(layers(&mut sketch)[..4], [0, 1, 3, 0]);
}

#[test]
fn children_stand_in_the_turns_of_their_edges_even_at_the_price_of_a_crossing() {
    for turns in [[0.0, 1.0, 2.0], [2.0, 0.0, 1.0], [1.0, 2.0, 0.0]] {
        let mut sketch = Sketch::new(6, &[[1, 4], [3, 4], [2, 5]]);
        (1..4).for_each(|child| sketch.join(0, child).turns[0] = Some(turns[child - 1]));
        sketch.draw();
        let mut children = [1, 2, 3];
        children.sort_by(|&a, &b| sketch.at(a).x.total_cmp(&sketch.at(b).x));
        assert_eq!(children.map(|child| turns[child - 1]), [0.0, 1.0, 2.0]);
    }
}

#[test]
fn labels_get_room_between_layers_and_between_siblings() {
    let mut sketch = Sketch::new(3, &[]);
    (1..3).for_each(|child| sketch.join(0, child).label = Size::new(200.0, 50.0));
    sketch.draw();
    assert!(sketch.rect(1).y0 - sketch.rect(0).y1 >= 50.0 + GAP && (sketch.at(1).x - sketch.at(2).x).abs() >= 200.0);
}

#[test]
fn a_parent_in_line_with_its_first_child_stays_so_in_the_spacing_of_the_drawing() {
    let mut sketch = drawn(&[(0.0, 0.0), (0.0, 130.0), (95.0, 130.0)], &[[0, 1], [0, 2]]);
    for parent in [0, 2, 2] {
        let new = sketch.add(Size::new(60.0, 30.0));
        sketch.join(parent, new);
        sketch.draw();
    }
    let mut centres = sketch.centres();
    centres[4..].sort_by(|a, b| a.x.total_cmp(&b.x));
    let expected = [(0.0, 0.0), (0.0, 130.0), (95.0, 130.0), (190.0, 130.0), (95.0, 260.0), (190.0, 260.0)];
    assert_eq!(centres, expected.map(Point::from));
}

#[test]
fn a_new_step_in_a_chain_shifts_only_what_follows_it() {
    let mut sketch = Sketch::new(7, &[[0, 1], [1, 2], [2, 3], [0, 4], [4, 5], [5, 6]]);
    let mut expected = sketch.draw().centres();
    let new = sketch.add(Size::new(60.0, 30.0));
    sketch.diagram.edges.remove(1);
    [[1, new], [new, 2]].into_iter().for_each(|[from, to]| _ = sketch.join(from, to));
    expected.push(expected[2]);
    expected[2..4].iter_mut().for_each(|centre| centre.y += 70.0);
    assert_eq!(sketch.draw().centres(), expected);
}

#[test]
fn flaws_far_from_the_change_stay() {
    // The first two edges cross, and the chain under them is crooked.
    let mut centres = vec![(0.0, 0.0), (100.0, 0.0), (0.0, 70.0), (100.0, 70.0)];
    centres.extend((2..9).map(|row| (100.0 + 13.0 * f64::from(row % 2), 70.0 * f64::from(row))));
    let arrows: Vec<[usize; 2]> = [[0, 3], [1, 2]].into_iter().chain((3..10).map(|node| [node, node + 1])).collect();
    let mut sketch = drawn(&centres, &arrows);
    let new = sketch.add(Size::new(60.0, 30.0));
    sketch.join(10, new);
    assert_eq!(sketch.draw().centres()[..7], centres[..7].iter().map(|&at| Point::from(at)).collect::<Vec<_>>());
}

#[test]
fn a_removed_layer_stays_empty_unless_gaps_are_closed() {
    for (closes_gaps, last) in [(false, 11), (true, 10)] {
        let mut sketch = Sketch::new(12, &(0..11).map(|node| [node, node + 1]).collect::<Vec<_>>());
        sketch.draw().settings.closes_gaps = closes_gaps;
        sketch.remove(5);
        sketch.join(4, 6);
        assert_eq!(layers(&mut sketch)[5], last);
    }
}

#[test]
fn edges_between_groups_are_uncrossed_together() {
    // Each of three groups in the first layer leads to one in the second, in another order.
    let mut sketch = Sketch::new(12, &[[0, 11], [1, 10], [2, 7], [3, 6], [4, 8], [5, 9], [1, 6]]);
    sketch.diagram.groups = vec![Group { margins: [[8.0; 2]; 2], ..Group::default() }; 6];
    sketch.diagram.nodes.iter_mut().enumerate().for_each(|(index, node)| node.group = Some(index / 2));
    assert!(sketch.draw().crossings().is_empty());
    let frames: Vec<Rect> = sketch.diagram.groups.iter().flat_map(|group| group.before).collect();
    assert!((0..6).all(|a| frames[..a].iter().all(|other| !other.inflate(GAP - 0.01).overlaps(frames[a]))));
}

#[test]
fn layers_are_recognised_however_their_boxes_are_aligned() {
    let row = |y: f64, tops: [f64; 3]| {
        [0, 1, 2].map(|i| {
            Rect::new(100.0 * i as f64, y + tops[i], 100.0 * i as f64 + 60.0, y + tops[i] + [20.0, 60.0, 40.0][i])
        })
    };
    for tops in [[0.0; 3], [20.0, 0.0, 10.0], [40.0, 0.0, 20.0], [7.0, 0.0, 13.0]] {
        assert!(has_layers(&[row(0.0, tops), row(100.0, tops)].concat(), 100.0), "{tops:?}");
    }
    assert!(!has_layers(&[row(0.0, [-15.0, 0.0, 35.0]), row(100.0, [55.0, 0.0, -20.0])].concat(), 100.0));
}
