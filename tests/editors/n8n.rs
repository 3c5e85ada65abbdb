use relayout::Size;
use serde_json::{Value, json};

use crate::{SUPPORT, finish, with};

fn edited(edit: impl FnOnce(&mut Value)) -> String {
    let mut workflow: Value = serde_json::from_str(SUPPORT).unwrap();
    edit(&mut workflow);
    workflow.to_string()
}

fn add(workflow: &mut Value, name: &str, kind: &str) {
    let node = json!({"name": name, "type": format!("n8n-nodes-base.{kind}"), "position": [0, 0]});
    workflow["nodes"].as_array_mut().unwrap().push(node);
}

fn to(name: &str) -> Value {
    json!([{"node": name, "index": 0}])
}

#[test]
fn a_sticky_note_keeps_what_it_covered_and_grows() {
    let text = edited(|workflow| {
        add(workflow, "Review", "set");
        workflow["connections"]["Draft an answer"]["main"][0] = to("Review");
        workflow["connections"]["Review"] = json!({"main": [to("Send")]});
    });
    for previous in [None, Some(SUPPORT)] {
        let drawn = finish(previous, &text);
        let [note, agent, review, send] = ["note", "agent", "Review", "send"].map(|id| drawn.rect(id));
        assert!([agent, review, send, drawn.rect("model")].into_iter().all(|rect| note.contains(rect)));
        assert!(agent.x1 < review.x0 && review.x1 < send.x0 && !note.overlaps(drawn.rect("log")));
        assert_eq!(
            (review.x0 % 16.0, review.y0, drawn.redrawn.unplaced.clone()),
            (0.0, 240.0, vec!["Review".to_owned()])
        );
        assert_eq!(drawn.rect("model").centre() - agent.centre(), (-88.0, 200.0).into());
    }
}

#[test]
fn outputs_are_in_order_and_sub_nodes_hang_below() {
    let text = edited(|workflow| {
        for (name, kind) in [("Urgent?", "if"), ("Z", "set"), ("A", "set"), ("Search", "httpRequestTool")] {
            add(workflow, name, kind);
        }
        workflow["connections"]["Log"] = json!({"main": [to("Urgent?")]});
        workflow["connections"]["Urgent?"] = json!({"main": [to("Z"), to("A")]});
        workflow["connections"]["Search"] = json!({"ai_tool": [to("Draft an answer")]});
    });
    let drawn = finish(None, &text);
    let [search, model] = ["Search", "model"].map(|id| drawn.rect(id));
    assert!(drawn.rect("Z").y1 < drawn.rect("A").y0 && drawn.rect("Z").x0 > drawn.rect("Urgent?").x1);
    assert!(search.size() == Size::new(80.0, 80.0) && search.y0 == model.y0 && search.x0 > model.x1);
}

#[test]
fn a_node_is_known_by_its_id_and_else_by_its_name() {
    let heap = |text: &str| with(text, &[("[800, 240]", "[0, 0]")]);
    let renamed = SUPPORT.replace("\"Send\"", "\"Reply\"");
    assert_eq!(finish(Some(SUPPORT), &heap(&renamed)).text, renamed);
    let without_id = with(SUPPORT, &[("\"id\": \"send\", ", "")]);
    assert_eq!(finish(Some(SUPPORT), &heap(&without_id)).text, without_id);
}

#[test]
fn each_workflow_of_a_list_is_drawn() {
    let blank = edited(|workflow| {
        workflow["name"] = json!("Blank");
        workflow["nodes"].as_array_mut().unwrap().pop();
        workflow["nodes"]
            .as_array_mut()
            .unwrap()
            .iter_mut()
            .for_each(|node| drop(node.as_object_mut().unwrap().remove("position")));
    });
    let drawn = finish(None, &format!("[{SUPPORT},{blank}]"));
    assert!(drawn.text.starts_with(&format!("[{SUPPORT},")));
    let [hook, agent, model] =
        ["hook", "agent", "model"].map(|id| drawn.redrawn.pages[1].1.node(id).unwrap().rect().unwrap());
    assert!(
        hook.x1 < agent.x0 && hook.y0 == agent.y0 && model.y0 > agent.y1 && model.x0 > agent.x0 && model.x1 < agent.x1
    );
}
