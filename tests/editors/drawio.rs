use relayout::{Document, Options, ReadOptions, Rect, relayout_document};

use crate::{RELEASE, finish, finish_with, read, with};

const PACKED: &str = include_str!("../../crates/formats/tests/fixtures/packed.drawio");
const BOARD: &str = include_str!("../../crates/formats/tests/fixtures/board.drawio");

fn vertex(id: &str, style: &str, parent: &str, [x, y, width, height]: [i32; 4]) -> String {
    let geometry = format!("<mxGeometry x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" as=\"geometry\"/>");
    format!("<mxCell id=\"{id}\" value=\"{id}\" style=\"{style}\" vertex=\"1\" parent=\"{parent}\">{geometry}</mxCell>")
}

fn step(id: &str, x: i32, y: i32) -> String {
    vertex(id, "", "1", [x, y, 80, 40])
}

fn edge(source: &str, target: &str) -> String {
    let ends = format!("source=\"{source}\" target=\"{target}\"");
    let geometry = "<mxGeometry relative=\"1\" as=\"geometry\"/>";
    format!(
        "<mxCell id=\"{source}-{target}\" style=\"edgeStyle=orthogonalEdgeStyle;\" edge=\"1\" parent=\"1\" {ends}>{geometry}</mxCell>"
    )
}

fn model(cells: &[String]) -> String {
    format!(
        "<mxGraphModel><root><mxCell id=\"0\"/><mxCell id=\"1\" parent=\"0\"/>{}</root></mxGraphModel>",
        cells.concat()
    )
}

#[test]
fn a_heap_at_the_origin_is_new_but_a_shape_that_belongs_there_is_not() {
    let old = [step("a", 0, 0), step("b", 140, 0), step("c", 280, 0), edge("a", "b"), edge("b", "c")];
    assert_eq!(finish(None, &model(&old)).text, model(&old));
    let heap = [step("d", 0, 0), step("e", 0, 0), edge("c", "d"), edge("d", "e")];
    let drawn = finish(None, &model(&[&old[..], &heap[..]].concat()));
    assert_eq!(
        (drawn.redrawn.unplaced.clone(), drawn.rect("a")),
        (vec!["d".into(), "e".into()], Rect::new(0.0, 0.0, 80.0, 40.0))
    );
    assert!(drawn.rect("d").x0 > 360.0 && drawn.rect("e").x0 % 10.0 == 0.0);
    assert!(!drawn.text.contains("mxPoint"), "draw.io's own routes are good");
}

#[test]
fn waypoints_are_written_where_the_own_route_is_bad_and_stale_ones_go() {
    let row = [step("a", 40, 40), step("b", 180, 40), step("c", 320, 40), edge("a", "b"), edge("b", "c")];
    let mut options = Options::default();
    options.scope = relayout::Scope::New;
    let drawn = finish_with(Some(&model(&row)), &model(&[&row[..], &[edge("a", "c")]].concat()), &options);
    let route = &drawn.redrawn.pages[0].1.edges()[2].bends;
    assert!(route.len() >= 4 && route.iter().any(|point| !(40.0..=80.0).contains(&point.y)), "{}", drawn.text);
    assert_eq!(drawn.text.matches("<Array as=\"points\">").count(), 1);

    let fresh = "<mxCell id=\"tell\" vertex=\"1\" parent=\"1\"/></root>";
    let drawn = finish(
        None,
        &with(RELEASE, &[("source=\"fix\" target=\"commit\"", "source=\"fix\" target=\"tell\""), ("</root>", fresh)]),
    );
    assert!(!drawn.text.contains("mxPoint") && drawn.added() == ["tell"]);
}

#[test]
fn an_untouched_page_keeps_its_bytes_and_a_compressed_one_stays_compressed() {
    let packed = &PACKED[PACKED.find("<diagram").unwrap()..PACKED.find("</mxfile>").unwrap()];
    let file =
        |name: &str, cells: &[String]| format!("<mxfile>{packed}<diagram {name}>{}</diagram></mxfile>", model(cells));
    let previous = file("id='old' name='Plan'", &[step("a", 300, 500)]);
    let drawn =
        finish(Some(&previous), &file("id='new' name='Plan'", &[step("a", 0, 0), step("b", 0, 0), edge("a", "b")]));
    assert!(drawn.text.contains(packed) && drawn.text.contains("x=\"300\" y=\"500\""));

    let earlier =
        format!("<mxfile><diagram id='p'>{}</diagram></mxfile>", model(&[vertex("a", "", "1", [300, 500, 120, 60])]));
    let moved = finish(Some(&earlier), PACKED);
    assert!(!moved.text.contains("mxCell") && moved.rect("a") == Rect::new(300.0, 500.0, 420.0, 560.0));
    assert_eq!(read(&moved.text).graph().nodes()[0].label.as_deref(), Some("é 100%"));
}

#[test]
fn the_diagram_in_a_picture_is_read() {
    let escaped: String = RELEASE.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let chunk = format!("mxfile\0{escaped}");
    let png =
        [&b"\x89PNG\r\n\x1a\n"[..], &(chunk.len() as u32).to_be_bytes(), b"tEXt", chunk.as_bytes(), &[0; 4]].concat();
    let svg = format!("<svg xmlns='http://www.w3.org/2000/svg' content='{}'/>", RELEASE.replace('<', "&lt;"));
    let heap = read(&with(RELEASE, &[("x=\"220\" y=\"60\"", "x=\"0\" y=\"0\"")]));
    for picture in [png, svg.into_bytes()] {
        let previous = Document::read(picture, &ReadOptions::default()).unwrap();
        assert_eq!(relayout_document(Some(&previous), &heap, &Options::default()).unwrap().bytes, RELEASE.as_bytes());
    }
}

#[test]
fn cells_are_read_as_draw_io_shows_them() {
    let graph = read(BOARD).into_graph();
    let ids: Vec<&str> = graph.nodes().iter().map(|node| node.id()).collect();
    assert_eq!(ids, ["box", "a", "table", "turned", "b"]);
    let [a, table, turned] = ["a", "table", "turned"].map(|id| graph.node(id).unwrap());
    assert_eq!((a.rect(), a.label.as_deref()), (Some(Rect::new(60.0, 100.0, 140.0, 140.0)), Some("A\nB")));
    assert_eq!((turned.rect(), turned.pinned), (Some(Rect::new(480.0, 260.0, 500.0, 360.0)), true));
    assert_eq!((table.ports[0].id.as_str(), table.ports[0].offset), ("name:left", Some((-60.0, 30.0).into())));
    let route = [(140.0, 120.0), (390.0, 120.0), (390.0, 135.0), (440.0, 135.0)];
    assert_eq!(graph.edges()[0].bends, route.map(Into::into));

    let collapsed = read(&with(BOARD, &[("id=\"box\"", "id=\"box\" collapsed=\"1\"")])).into_graph();
    assert!(collapsed.node("a").is_none() && collapsed.edges()[0].source() == 0);
}

#[test]
fn a_table_moves_as_one_and_stacks_a_new_row() {
    let board = finish(None, BOARD).text;
    let mut options = Options::default();
    options.new = vec!["table".to_owned()];
    let moved = finish_with(Some(&board), &board, &options);
    let table = moved.rect("table");
    assert!(moved.text.contains("<mxGeometry y=\"60\" width=\"120\" height=\"30\"") && table.size().height == 90.0);

    let longer =
        finish(None, &with(&board, &[("</root>", "<mxCell id=\"age\" vertex=\"1\" parent=\"table\"/></root>")]));
    assert!(longer.text.contains("<mxGeometry x=\"0\" y=\"90\" width=\"120\" height=\"26\""));
    assert_eq!(longer.rect("table").size().height, 116.0);
}

#[test]
fn a_backdrop_keeps_what_lay_on_it_and_a_new_title_stays_where_it_was_put() {
    let old = [
        vertex("back", "", "1", [20, 20, 260, 80]),
        step("a", 40, 40),
        step("b", 180, 40),
        vertex("badge", "", "1", [250, 30, 20, 20]),
    ];
    let title = vertex("title", "text;", "1", [20, -200, 200, 30]);
    let edited = model(&[&old[..], &[step("n", 0, 0), edge("a", "n"), edge("n", "b"), title.clone()]].concat());
    let drawn = finish(Some(&model(&[&old[..], &[edge("a", "b")]].concat())), &edited);
    assert!(
        ["a", "n", "b"].iter().all(|id| drawn.rect("back").contains(drawn.rect(id))) && drawn.text.contains(&title)
    );
    let b = drawn.rect("b");
    assert!(
        drawn.text.contains(&vertex("badge", "", "1", [b.x0 as i32 + 70, b.y0 as i32 - 10, 20, 20])),
        "{}",
        drawn.text
    );
}

#[test]
fn a_label_below_an_icon_is_kept_clear() {
    let icon = |id: &str| {
        vertex(id, "verticalLabelPosition=bottom;", "1", [0, 0, 40, 40])
            .replace("value=\"", "value=\"A rather long name for ")
    };
    let drawn = finish(None, &model(&[icon("a"), icon("b"), icon("c"), edge("a", "b"), edge("a", "c")]));
    assert!((drawn.rect("b").x0 - drawn.rect("c").x0).abs() > 140.0 && drawn.rect("b").size().width == 40.0);
}

#[test]
fn swimlanes_are_drawn_from_nothing() {
    let cell = |id: &str, style: &str, parent: &str| {
        format!("<mxCell id=\"{id}\" style=\"{style}\" vertex=\"1\" parent=\"{parent}\"/>")
    };
    let lane = "swimlane;horizontal=0;startSize=20;";
    let pool = cell("pool", &format!("{lane}childLayout=stackLayout;horizontalStack=0;"), "1");
    let cells = [
        pool,
        cell("one", lane, "pool"),
        cell("two", lane, "pool"),
        cell("a", "", "one"),
        cell("b", "", "two"),
        edge("a", "b"),
    ];
    let drawn = finish(None, &model(&cells));
    let [pool, one, two, a, b] = ["pool", "one", "two", "a", "b"].map(|id| drawn.rect(id));
    assert_eq!((one.x0, one.y0, one.y1, two.x1, two.y1), (pool.x0 + 20.0, pool.y0, two.y0, pool.x1, pool.y1));
    assert!(one.contains(a) && two.contains(b) && a.x1 < b.x0);
}

#[test]
fn icons_that_stand_close_together_are_not_parted_for_their_labels() {
    let icon = |id: &str, x: i32, y: i32| vertex(id, "verticalLabelPosition=bottom;", "1", [x, y, 40, 40]);
    let old = [icon("a", 40, 40), icon("b", 140, 40), icon("c", 140, 110), edge("b", "c")];
    let edited = model(&[&old[..], &[step("n", 0, 0), edge("a", "n"), edge("n", "b")]].concat());
    let drawn = finish(Some(&model(&[&old[..], &[edge("a", "b")]].concat())), &edited);
    assert_eq!(drawn.rect("c").centre() - drawn.rect("b").centre(), (0.0, 70.0).into());
}
