use serde_json::Value;

use crate::{FILTER, finish, with};

const NESTED: &str = include_str!("../../crates/formats/tests/fixtures/nested.elk.json");

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[test]
fn ports_lie_on_their_sides_in_order_and_sections_end_at_them() {
    let drawn = finish(None, FILTER);
    let root: Value = serde_json::from_str(&drawn.text).unwrap();
    let (split, start) = (&root["children"][1], &root["edges"][1]["sections"][0]["startPoint"]);
    let [input, low, high] =
        [0, 1, 2].map(|port| [number(&split["ports"][port]["x"]), number(&split["ports"][port]["y"])]);
    assert!(input == [-8.0, 16.0] && low[0] == 70.0 && low[1] < high[1]);
    assert_eq!(number(&start["x"]), number(&split["x"]) + 78.0);
    assert!((number(&start["y"]) - number(&split["y"]) - low[1] - 4.0).abs() <= 0.5);
    assert_eq!(number(&root["width"]), drawn.rect("output").x1 + 12.0);
    assert_eq!([number(&split["labels"][0]["x"]), number(&split["labels"][0]["y"])], [10.0, 12.5]);
}

#[test]
fn the_direction_is_the_files() {
    let drawn = finish(None, &with(FILTER, &[("RIGHT", "UP")]));
    assert!(drawn.rect("output").y1 < drawn.rect("input").y0);
}

#[test]
fn children_and_their_edges_are_measured_from_their_parent() {
    let drawn = finish(None, NESTED);
    let root: Value = serde_json::from_str(&drawn.text).unwrap();
    let ([g, c], group) = (["g", "c"].map(|id| drawn.rect(id)), &root["children"][1]);
    assert!(g.contains(c) && drawn.added() == ["c"]);
    assert_eq!([number(&group["children"][1]["x"]), number(&group["children"][1]["y"])], [c.x0 - g.x0, c.y0 - g.y0]);
    let end = &group["edges"][0]["sections"][0]["endPoint"];
    let (x, y) = (number(&end["x"]) + g.x0, number(&end["y"]) + g.y0);
    assert!((c.x0..=c.x1).contains(&x) && (c.y0..=c.y1).contains(&y));
}
