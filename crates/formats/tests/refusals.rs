//! Bad files get an error with the place and the cause.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use relayout_formats::{Document, Format, ReadOptions, export};
use relayout_graph::{Graph, Node};

#[track_caller]
fn refuses(bytes: impl Into<Vec<u8>>, expected: &str) {
    let message = Document::read(bytes.into(), &ReadOptions::default()).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

#[test]
fn json() {
    refuses("{\"nodes\": [\n  {\"id\": 1},\n]}", "line 3, column 1: malformed JSON: expected a value, found a closing");
    refuses("{\"nodes\": [{\"id\": \"a", "the end of the string, found the end of the file");
    refuses("{'nodes': []}", "JSON needs \"");
    refuses(r#"{"nodes": []} x"#, "expected the end of the file");
    refuses(r#"{"nodes": [{"id": 1}, {"id": "1"}]}"#, "column 23: two nodes have the id \"1\"");
    refuses(
        r#"{"nodes": [{"id": "a"}], "edges": [{"source": "a", "target": "b"}]}"#,
        "column 62: an edge ends at \"b\"",
    );
    refuses(r#"{"nodes": [{"id": 1, "x": 1e999, "y": 0}]}"#, "column 27: \"x\" must be finite");
    refuses(r#"{"nodes": [{"id": 1, "x": NaN, "y": 0}]}"#, "\"x\" must be finite");
    refuses(r#"{"nodes": [{"id": 1, "x": "1,5", "y": 0}]}"#, "\"x\" must be a number, not \"1,5\"");
    refuses(r#"{"nodes": [{"id": 1, "x": 1}]}"#, "both x and y");
    refuses(r#"{"nodes": [{"id": 1, "width": -1, "height": 1}]}"#, "\"width\" must be a size of zero or more");
    refuses(r#"{"nodes": [{"id": 1, "parent": 2}]}"#, "column 12: node \"1\" has the parent \"2\"");
    refuses(r#"{"nodes": [{"id": 1, "parent": 1}]}"#, "groups contain each other");
    refuses(r#"{"nodes": {"a": {}}}"#, "\"nodes\" must be a list");
    refuses(r#"{"name": "a package"}"#, "found no graph");
}

#[test]
fn dot() {
    refuses("digraph {\n a -- b }", "line 2, column 4: malformed DOT: expected '->' in a digraph");
    refuses("graph { a [label=\"x] }", "column 18: malformed DOT: this quote is never closed");
    refuses("graph { a -- my-node }", "needs quotes");
    refuses("graph { a [pos=\"1;2\"] }", "pos must be \"x,y\"");
    refuses("graph { a /* }", "comment is never closed");
    refuses("graph { a", "found the end of the file");
}

#[test]
fn xml() {
    refuses("<graphml>\n<graph></graphml>", "line 2, column 8: malformed XML");
    refuses("<gexf><graph><node/></graph></gexf>", "this node has no id");
    refuses("<gexf><graph><node id='a'><position x='INF' y='0'/></node></graph></gexf>", "x must be a finite number");
    refuses("<!DOCTYPE g [<!ENTITY a SYSTEM 'other.xml'>]><graphml>&a;</graphml>", "entities");
    refuses("<svg/>", "neither GraphML nor GEXF");
}

#[test]
fn gml() {
    refuses("graph [\n node [ id 1 ]", "line 1, column 7: malformed GML: this bracket is never closed");
    refuses("graph [ node [ id 1 label \"a ] ]", "column 27: malformed GML: this quote is never closed");
    refuses("graph [ node [ id ] ]", "\"id\" has no value");
    refuses("graph [ node [ id 1 2 ] ]", "expected a key, found \"2\"");
    refuses("graph [ ] ]", "closes nothing");
    refuses("graph [ node [ id 1 ] node [ id 1 ] ]", "column 30: two nodes have the id \"1\"");
    refuses("graph [ node [ ] ]", "this node has no id");
    refuses("graph [ edge [ source 1 ] ]", "this edge has no target");
    refuses("graph [ node [ id 1 graphics [ x NAN y 0 ] ] ]", "x must be a finite number");
    refuses("graph [ node [ id 1 graphics [ x 1 ] ] ]", "both x and y");
    refuses("graph [ ".repeat(100_000), "200 levels");
}

#[test]
fn east_asian_encodings_are_said_not_to_be_utf8() {
    use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS};
    for (encoding, text) in [
        (GBK, "source,target\n北京,上海\n上海,深圳\n深圳,杭州\n"),
        (GBK, "source,target\n甲,乙\n"),
        (SHIFT_JIS, "source,target\n東京,大阪\n大阪,名古屋\n名古屋,横浜\n"),
        (SHIFT_JIS, "source,target\nアイ,カキ\n"),
        (BIG5, "source,target\n台北,高雄\n高雄,花蓮\n"),
        (EUC_KR, "source,target\n서울,부산\n부산,천안\n"),
    ] {
        let said = match Document::read(encoding.encode(text).0.into_owned(), &ReadOptions::default()) {
            Ok(document) => document.warnings()[0].clone(),
            Err(error) => error,
        };
        assert!(said.message().starts_with("the file is not UTF-8"), "{text}: {said}");
    }
}

#[test]
fn the_files_of_editors() {
    let page = |packed: &str| format!("<mxfile>\n<diagram name='Plan'>{packed}</diagram></mxfile>");
    let packed = |xml: &[u8]| page(&STANDARD.encode(miniz_oxide::deflate::compress_to_vec(xml, 1)));
    refuses(page("not base64!"), "line 2, column 1: in the compressed page \"Plan\", the base64 is broken");
    refuses(page("bm90IGRlZmxhdGVk"), "the deflated data is broken");
    refuses(packed(&vec![b' '; 65 << 20]), "the limit on what the pages of a file inflate to is 64 MiB");
    refuses(packed("<a>".repeat(100_000).as_bytes()), "\"Plan\", line 1, column 601: the limit is 200 levels");
    refuses(packed(b"<svg/>"), "the root is no mxGraphModel");
    refuses(*b"\x89PNG\r\n\x1a\n\0\0\0\0IEND", "this PNG picture holds no draw.io diagram");

    let cells = |cells: &str| format!("<mxGraphModel><root>{cells}</root></mxGraphModel>");
    let chain: String = (0..50_000).map(|id| format!("<mxCell id='{}' parent='{id}' vertex='1'/>", id + 1)).collect();
    refuses(cells(&chain), "the limit is 200 levels of nesting");
    refuses(cells("<mxCell id='a' parent='b'/><mxCell id='b' parent='a'/>"), "lies inside itself");
    refuses(cells("<mxCell id='a'/><mxCell id='a'/>"), "column 37: two cells have the id \"a\"");
    refuses(cells("<mxCell id='a' vertex='1'><mxGeometry x='1,5'/></mxCell>"), "x must be a finite number");

    let bounds = "<BPMNDiagram><BPMNPlane bpmnElement='p'><BPMNShape bpmnElement='a'><Bounds x='1'/></BPMNShape></BPMNPlane></BPMNDiagram>";
    refuses(format!("<definitions><process id='p'><task id='a'/></process>{bounds}</definitions>"), "both x and y");
    refuses(format!("<definitions>{}", "<subProcess>".repeat(100_000)), "200 levels");
    refuses("<definitions xmlns='http://schemas.xmlsoap.org/wsdl/'/>", "draw.io or BPMN");
    refuses(r#"{"nodes": [{"type": "n8n-nodes-base.set", "position": [1, "a"]}]}"#, "column 59: this must be a number");
    refuses(r#"{"id": "r", "children": [{"id": "a"}, {"id": "a"}]}"#, "column 39: two shapes have the id \"a\"");
    refuses(r#"{"id": "r", "children": [{"width": 1}]}"#, "this node has no \"id\"");
    refuses(r#"{"id": "r", "children": ["#.repeat(100_000), "200 levels");
}

#[test]
fn other_formats_by_name() {
    refuses("graph TD\n a --> b", "Mermaid");
    refuses("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 2", "Matrix Market");
    refuses(",a,b\na,0,1\nb,1,0\n", "line 1, column 1: this is an adjacency matrix");
    refuses("Id,Label\n1,Ann\n2,Bob\n", "a table of nodes");
    refuses("a,b,1\nb,c,\"note\nc,d,1\n", "line 2, column 1: a quote in this row is never closed");
    refuses([0x1f, 0x8b, 8, 0], "gzip");
    refuses(" \n", "empty");
    refuses(*b"caf\xc3\xa9,a\ncaf\xe9,b", "line 2, column 4: the file mixes encodings");
    refuses("a,b\nc,\"d\ne,f\n", "line 2, column 1: an id runs over");
}

#[test]
fn doubts_are_warnings() {
    let warnings = |bytes: &[u8]| -> Vec<String> {
        let document = Document::read(bytes.into(), &ReadOptions::default()).unwrap();
        document.warnings().iter().map(ToString::to_string).collect()
    };
    assert!(warnings(b"gr\xf6\xdfe,b").is_empty());
    assert!(warnings(b"a,\xcc\xee\xf1\xea\xe2\xe0")[0].starts_with("line 1, column 3: the file is not UTF-8"));
    assert!(warnings(b"from,to,weight\na,b,#N/A")[0].starts_with("line 2, column 1: the weight"));
    assert!(warnings(br#"[{"data": {"id": 1}, "renderedPosition": {}}]"#)[0].contains("renderedPosition"));
    assert!(warnings(br#"{"elements": [], "style": "node { height: 9; }"}"#)[0].contains("in a string"));
    let nodes: Vec<String> = (0..5000).map(|id| format!(r#"{{"data": {{"id": {id}}}}}"#)).collect();
    let rule = format!(r#"{{"selector": "{}", "style": {{"width": 1}}}}"#, ".a".repeat(5000));
    let styled = format!(r#"{{"elements": [{}], "style": [{rule}]}}"#, nodes.join(","));
    assert!(warnings(styled.as_bytes())[0].contains("the limit is 20000000 tests"));
    assert!(warnings(b"a\tbinds\tb\n")[0].contains("the first two columns are taken as the ends"));
    assert!(warnings(b"graph { a } graph { b }")[0].contains("only the first graph"));
}

#[test]
fn limits() {
    refuses("[".repeat(1_000_000), "200 levels");
    refuses(format!("graph {}", "{".repeat(1_000_000)), "200 levels");
    refuses("<a>".repeat(1_000_000), "200 levels");
    let many: String = (0..3000).map(|i| format!("n{i} ")).collect();
    refuses(format!("digraph {{ {{{many}}} -> {{{many}}} }}"), "the limit is 5000000 edges");
    refuses(
        format!("graph {{ {} [label=\"{}\"] }}", "a".repeat(20_000), "\\N".repeat(20_000)),
        "attributes of all nodes",
    );
}

#[test]
fn an_excerpt_is_short_and_safe_for_a_terminal() {
    let text = format!("{{\"nodes\": [{} \u{1b}[31m]}}", "1,".repeat(10_000));
    let excerpt = Document::from_json(text).unwrap_err().excerpt().unwrap();
    assert!(excerpt.len() < 200 && excerpt.ends_with('^') && !excerpt.contains('\u{1b}'), "{excerpt}");
}

#[test]
fn what_a_format_cannot_hold() {
    let mut graph = Graph::new();
    graph.add_node(Node::new("bell\u{7}")).unwrap();
    assert!(export(&graph, Format::Gexf).unwrap_err().message().contains("XML cannot hold"));
    assert!(export(&graph, Format::Csv).is_err() && export(&graph, Format::N8n).is_err());
    assert!(Document::from_json(r#"{"nodes": []}"#).unwrap().write(&graph).is_err());
}
