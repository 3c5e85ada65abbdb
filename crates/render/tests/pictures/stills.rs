use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use relayout_graph::{Node, Rect};
use relayout_render::{Film, before_and_after, svg};
use roxmltree::Document;

use crate::drawings::{any_drawing, change, drawing};

fn node<'a>(picture: &'a Document, id: &str) -> roxmltree::Node<'a, 'a> {
    picture.descendants().find(|element| element.attribute("data-id") == Some(id)).unwrap()
}

fn box_of(picture: &Document, id: &str) -> Rect {
    let rect = node(picture, id).children().find(|child| child.has_tag_name("rect")).unwrap();
    let [x, y, width, height]: [f64; 4] =
        ["x", "y", "width", "height"].map(|name| rect.attribute(name).unwrap().parse().unwrap());
    Rect::new(x, y, x + width, y + height)
}

fn paths<'a>(picture: &'a Document) -> impl Iterator<Item = &'a str> {
    picture.descendants().filter_map(|element| element.attribute("d"))
}

#[test]
fn changes_are_marked_by_shape() {
    let (before, after) = change();
    let text = before_and_after(&before, &after);
    let picture = Document::parse(&text).unwrap();
    let marked = |class: &str| -> Vec<(&str, Vec<&str>)> {
        let nodes =
            picture.descendants().filter(|n| n.attribute("class") == Some(class) && n.attribute("opacity").is_none());
        nodes
            .map(|n| {
                (
                    n.attribute("data-id").unwrap(),
                    n.children().filter(|c| c.is_element()).skip(1).map(|c| c.tag_name().name()).collect(),
                )
            })
            .collect()
    };
    assert_eq!(marked("node removed"), [("leaves", vec!["circle", "path"])]);
    assert_eq!(marked("node moved"), [("moves", vec!["circle", "circle"])]);
    assert_eq!(marked("node added"), [("grandchild", vec!["circle", "path"]), ("child", vec!["circle", "path"])]);
    assert!(["2 new", "1 moved", "1 removed"].iter().all(|words| text.contains(words)));
}

#[test]
fn an_arrow_stops_at_the_box_and_a_group_holds_its_members() {
    let boxed = |id: &str, x: f64| Node::new(id).at(x, 0.0).sized(60.0, 30.0).inside("group");
    let text = svg(&drawing([Node::new("group"), boxed("a", 0.0), boxed("b", 200.0)], &[("a", "b")]));
    let picture = Document::parse(&text).unwrap();
    let head = paths(&picture).find(|path| path.ends_with('Z')).unwrap();
    let tip: f64 = head[1..].split(' ').next().unwrap().parse().unwrap();
    assert!((tip - box_of(&picture, "b").x0).abs() < 0.02);
    assert!(["a", "b"].iter().all(|id| box_of(&picture, "group").contains(box_of(&picture, id).inflate(5.0))));
}

#[test]
fn parallel_edges_and_loops_each_have_their_own_path() {
    let edges = [("a", "b"), ("b", "a"), ("a", "b"), ("a", "a"), ("a", "a")];
    let mut graph = drawing([Node::new("a").at(0.0, 0.0), Node::new("b").at(1.0, 0.0)], &edges);
    graph.directed = false;
    let text = svg(&graph);
    let picture = Document::parse(&text).unwrap();
    let courses: BTreeSet<BTreeSet<&str>> =
        paths(&picture).map(|path| path.split(['M', 'L', 'Q', 'C', ' ']).collect()).collect();
    assert_eq!(courses.len(), edges.len());
}

#[test]
fn the_unit_does_not_matter() {
    let at_scale =
        |k: f64| svg(&drawing([Node::new("a").at(k, k), Node::new("b").at(4.0 * k, 5.0 * k)], &[("a", "b")]));
    assert_eq!(at_scale(1.0 / 1024.0), at_scale(1048576.0));
}

#[test]
fn labels_and_ids_stay_text() {
    for words in ["</script><!--", "\"a\" & 'b'", "]]><g/>", "שלום עולם", "漢字かな", "@@data@@"] {
        let graph = drawing([Node::new(words).at(0.0, 0.0)], &[]);
        let text = svg(&graph);
        let picture = Document::parse(&text).unwrap();
        assert_eq!(node(&picture, words).first_child().unwrap().text(), Some(words));
        assert!(picture.descendants().any(|element| element.has_tag_name("text") && element.text() == Some(words)));

        let mut film = Film::new();
        film.push(words, &graph);
        let page = film.html();
        assert_eq!((page.matches("</script").count(), page.matches("<!--").count()), (2, 0));
        let data = page.split_once("application/json\">").unwrap().1.split_once("</script>").unwrap().0;
        let step = &serde_json::from_str::<serde_json::Value>(data).unwrap()["steps"][0];
        assert_eq!((step["ids"][0].as_str(), step["title"].as_str()), (Some(words), Some(words)));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_drawings_give_well_formed_pictures(before in any_drawing(), after in any_drawing()) {
        for text in [svg(&before), before_and_after(&before, &after)] {
            let picture = Document::parse(&text).unwrap();
            let attributes = picture.descendants().flat_map(|element| element.attributes());
            for value in attributes.map(|attribute| attribute.value()) {
                prop_assert!(!value.contains("NaN") && !value.contains("inf"), "{}", value);
            }
            let width: f64 = picture.root_element().attribute("width").unwrap().parse().unwrap();
            prop_assert!((1.0..5000.0).contains(&width), "{}", width);
        }
        let mut film = Film::new();
        film.push("before", &before);
        film.push("after", &after);
        prop_assert_eq!(film.html().matches("</script").count(), 2);
    }
}
