use relayout::{Format, Graph, Node, Outline, Size, export};

use crate::{ORDER, finish, read, with};

pub fn stripped(text: &str) -> String {
    let (start, end) = (text.find("<bpmndi:BPMNDiagram").unwrap(), text.rfind("</bpmndi:BPMNDiagram>").unwrap());
    format!("{}{}", text[..start].trim_end(), &text[end + "</bpmndi:BPMNDiagram>".len()..])
}

fn adding(text: &str, elements: &str) -> String {
    with(text, &[("  </bpmn:process>", &format!("{elements}\n  </bpmn:process>"))])
}

#[test]
fn from_nothing_lanes_tile_their_pool_and_shapes_have_the_usual_sizes() {
    let drawn = finish(None, &stripped(ORDER));
    let [shop, sales, store] = ["shop", "sales", "store"].map(|id| drawn.rect(id));
    assert_eq!((sales.x0, sales.y0, sales.x1, sales.y1), (shop.x0 + 30.0, shop.y0, shop.x1, store.y0));
    assert_eq!((store.x0, store.x1, store.y1), (sales.x0, shop.x1, shop.y1));
    assert!(sales.contains(drawn.rect("check")) && store.contains(drawn.rect("pack")));
    let sizes = ["placed", "stocked", "check"].map(|id| drawn.rect(id).size());
    assert_eq!(sizes, [Size::new(36.0, 36.0), Size::new(50.0, 50.0), Size::new(100.0, 80.0)]);
    assert_eq!(
        (drawn.text.matches("<bpmndi:BPMNEdge ").count(), drawn.text.matches("<bpmndi:BPMNLabel>").count()),
        (6, 6)
    );
    assert_eq!(stripped(&drawn.text), stripped(ORDER));
}

#[test]
fn a_file_without_its_diagram_gets_the_previous_one_back_with_its_colours() {
    let coloured =
        with(ORDER, &[("bpmnElement=\"pack\"", "bpmnElement=\"pack\" xmlns:c=\"urn:colours\" c:fill=\"red\"")]);
    assert_eq!(finish(Some(&coloured), &stripped(ORDER)).text, coloured);
}

#[test]
fn what_has_lost_its_element_is_dropped() {
    let flow = "<bpmn:sequenceFlow id=\"f3\" name=\"no\" sourceRef=\"stocked\" targetRef=\"declined\" />";
    let edited = with(ORDER, &[("<bpmn:endEvent id=\"declined\" name=\"Declined\" />", ""), (flow, "")]);
    let drawn = finish(Some(ORDER), &edited);
    assert!(!drawn.text.contains("bpmnElement=\"declined\"") && !drawn.text.contains("bpmnElement=\"f3\""));
    assert_eq!(drawn.redrawn.report.removed, ["declined"]);
    // What was astray in the previous file is no part of the change.
    assert_eq!(finish(None, &edited).text.matches("BPMNShape ").count(), ORDER.matches("BPMNShape ").count() - 1);
    assert!(!relayout::relayout_document(Some(&read(&edited)), &read(&edited), &Default::default()).unwrap().differs);
}

#[test]
fn an_inserted_step_joins_the_lane_of_its_neighbours_and_its_flows_are_drawn() {
    let edited = adding(
        &with(ORDER, &[("sourceRef=\"pack\" targetRef=\"ship\"", "sourceRef=\"pack\" targetRef=\"weigh\"")]),
        "<bpmn:task id=\"weigh\"/><bpmn:sequenceFlow id=\"f7\" sourceRef=\"weigh\" targetRef=\"ship\"/>",
    );
    for previous in [None, Some(ORDER)] {
        let drawn = finish(previous, &edited);
        let [pack, weigh, ship] = ["pack", "weigh", "ship"].map(|id| drawn.rect(id));
        assert!(pack.x1 < weigh.x0 && weigh.x1 < ship.x0 && drawn.rect("store").contains(weigh));
        assert!(drawn.text.contains(&format!("<di:waypoint x=\"{}\" y=\"{}\" />", weigh.x0, weigh.centre().y)));
        assert_eq!(drawn.added(), ["weigh"]);
    }
}

#[test]
fn a_boundary_event_rides_on_its_host_and_notes_and_data_stand_beside_theirs() {
    let edited = adding(
        ORDER,
        "<bpmn:boundaryEvent id=\"late\" name=\"Too late\" attachedToRef=\"ship\"/><bpmn:endEvent id=\"lost\"/>
         <bpmn:sequenceFlow id=\"f7\" sourceRef=\"late\" targetRef=\"lost\"/>
         <bpmn:textAnnotation id=\"note\"><bpmn:text>By hand</bpmn:text></bpmn:textAnnotation>
         <bpmn:association id=\"a1\" sourceRef=\"note\" targetRef=\"check\"/>",
    );
    let drawn = finish(None, &edited);
    let [ship, late, check, note] = ["ship", "late", "check", "note"].map(|id| drawn.rect(id));
    assert!(late.centre().y == ship.y1 && late.x0 > ship.x0 && late.centre().x < ship.x1);
    assert!(drawn.text.contains(&format!("<di:waypoint x=\"{}\" y=\"{}\" />", late.centre().x, late.y1)));
    assert!(!note.overlaps(check) && note.centre().distance(check.centre()) < 200.0);

    let inserted = adding(
        &with(&drawn.text, &[("sourceRef=\"pack\" targetRef=\"ship\"", "sourceRef=\"pack\" targetRef=\"weigh\"")]),
        "<bpmn:task id=\"weigh\"/><bpmn:sequenceFlow id=\"f8\" sourceRef=\"weigh\" targetRef=\"ship\"/>",
    );
    let moved = finish(Some(&drawn.text), &inserted);
    assert_eq!(moved.rect("late").centre() - moved.rect("ship").centre(), late.centre() - ship.centre());
}

#[test]
fn a_new_subprocess_is_open_unless_the_others_are_collapsed() {
    let inner = |id: &str| format!("<bpmn:subProcess id=\"{id}\"><bpmn:task id=\"in-{id}\"/></bpmn:subProcess>");
    let open = finish(None, &adding(ORDER, &inner("a")));
    assert!(open.rect("a").contains(open.rect("in-a")) && open.redrawn.pages.len() == 1);

    let collapsed = finish(None, &adding(ORDER, "<bpmn:subProcess id=\"empty\"/>"));
    let second = finish(None, &adding(&collapsed.text, &inner("b")));
    assert_eq!((second.rect("b").size(), second.redrawn.pages.len()), (Size::new(100.0, 80.0), 2));
    assert!(second.text.contains("<bpmndi:BPMNPlane id=\"BPMNPlane_1_2\" bpmnElement=\"b\">"));
}

#[test]
fn a_new_pool_goes_below_the_others_and_its_messages_run_upright() {
    let pool = "<bpmn:participant id=\"buyer\"/><bpmn:messageFlow id=\"m\" sourceRef=\"ship\" targetRef=\"buyer\"/>";
    let drawn = finish(None, &with(ORDER, &[("</bpmn:collaboration>", &format!("{pool}</bpmn:collaboration>"))]));
    let [shop, buyer, ship] = ["shop", "buyer", "ship"].map(|id| drawn.rect(id));
    assert!((buyer.x0, buyer.x1) == (shop.x0, shop.x1) && buyer.y0 > shop.y1 && drawn.redrawn.report.moved.is_empty());
    let message = drawn.redrawn.report.rerouted.iter().find(|route| route.edge.id.as_deref() == Some("m")).unwrap();
    assert_eq!(message.bends, [(ship.centre().x, ship.y1).into(), (ship.centre().x, buyer.y0).into()]);
}

#[test]
fn the_files_own_prefixes_are_used_and_a_taken_one_is_not() {
    let renamed = ORDER.replace("bpmndi:", "x:").replace("xmlns:bpmndi", "xmlns:x");
    assert!(finish(None, &adding(&renamed, "<bpmn:task id=\"t\"/>")).text.contains("<x:BPMNShape id=\"t_di\""));
    let taken = "<definitions xmlns:dc='http://purl.org/dc/'><process id='p'><task id='t'/></process></definitions>";
    assert!(finish(None, taken).text.contains("<dc2:Bounds x=\"160\" y=\"80\" width=\"100\" height=\"80\" />"));
}

#[test]
fn a_graph_becomes_a_process() {
    let mut graph = Graph::new_directed();
    graph.add_node(Node::new("1 <st>").at(20.0, 0.0).sized(40.0, 40.0).outlined(Outline::Ellipse)).unwrap();
    graph.add_node(Node::new("b").at(200.0, 0.0).sized(100.0, 80.0)).unwrap();
    graph.add_edge("1 <st>", "b").unwrap();
    let text = export(&graph, Format::Bpmn).unwrap();
    assert!(text.contains("<bpmn:startEvent id=\"_1__st_\" name=\"1 &lt;st&gt;\">"), "{text}");
    assert_eq!(read(&text).graph().edges()[0].bends, [(40.0, 0.0).into(), (150.0, 0.0).into()]);
}
