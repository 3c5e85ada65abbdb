use relayout_formats::{Columns, Document, FormatError, ReadOptions};

use crate::{edges, labels, read, weights};

#[test]
fn edge_lists_come_in_many_shapes() {
    for text in [
        "a,b,2.5\nb,c,1\n",
        "a b 2.5\n\n# a remark, with a comma\nb   c\n",
        "My network\n\nWEIGHT;Target;SOURCE\n2,5;b;a\n;;\n1;c;b",
        "sep=|\r\nfrom | to | weight\r\na | b | 2.5\r\nb | c |\r\n",
        "Exported today,by me\nsource\ttarget\tweight\na\tb\t2.5\nb\tc\t1\n",
        "who,whom,times\n\"a\", \"b\",2.5\nb,c,1\n",
        "a;b;2,5\rb;c;1,0\r",
    ] {
        let graph = read(text).into_graph();
        assert_eq!((edges(&graph).as_str(), graph.edges()[0].weight), ("a>b b>c", 2.5), "{text:?}");
    }
    assert_eq!(edges(read("#rust,#go\nNew York,Los Angeles\n").graph()), "#rust>#go New York>Los Angeles");
    let gephi = read("Source,Target,Type\na,b,Undirected\nalone,,\n").into_graph();
    assert!(!gephi.directed && gephi.nodes().len() == 3);
}

#[test]
fn what_surrounds_a_table_is_no_part_of_the_graph() {
    for text in [
        "source,target,weight\na,b,2.5\na Total,,2.5\nb,c,1\nGrand Total:,,3.5\n",
        ",0,1,2\n0,a,b,2.5\n1,b,c,1\n",
        "subject,predicate,object,weight\na,likes,b,2.5\nb,knows,c,1\n",
        "```csv\nsource,target,weight\na,b,2.5\nb,c,1\n```\n",
        "| from | to | weight |\n|:---|---|--:|\n| a | b | 2.5 |\n| b | c | 1 |\n",
        "source,target,weight\na,b,2.5\nsource,target,weight\nb,c,1\n",
        ":START_ID,:END_ID,weight,note\r\na,b,2.5,\"one, \"\"two\"\"\"\r\nb,c,1,\"three\r\nfour\"",
        "a,b,{'colour': 'red', 'weight': 2.5}\nb,c,{}\n",
        "a b {'colour': 'red', 'weight': 2.5, 'x': 1}\nb c {'colour': 'red', 'x': 1}\n",
    ] {
        let document = read(text);
        let graph = document.graph();
        assert_eq!((edges(graph).as_str(), weights(graph)), ("a>b b>c", vec![2.5, 1.0]), "{text:?}");
        assert_eq!((graph.nodes().len(), document.warnings().len()), (3, 0), "{text:?}");
    }
    let graph = read("source,target,weight\nTotal,a,1\nsum,,\n").into_graph();
    assert_eq!((edges(&graph).as_str(), graph.nodes().len()), ("Total>a", 3));
}

#[test]
fn the_column_tells_thousands_from_fractions() {
    let column = |cells: &[&str]| {
        let document = read(&cells.iter().fold("from;to;weight".to_owned(), |text, cell| text + "\na;b;" + cell));
        (weights(document.graph()), document.warnings().len())
    };
    assert_eq!(column(&["1,200", "2.5", "1,234,567.5"]), (vec![1200.0, 2.5, 1_234_567.5], 0));
    assert_eq!(column(&["1.200", "1,200", "0,125", "1 200,5"]), (vec![1200.0, 1.2, 0.125, 1200.5], 0));
    assert_eq!(column(&["1.200", "1'200", "1.5e3"]), (vec![1.2, 1200.0, 1500.0], 0));
    assert_eq!(column(&["1,200", "3,400"]), (vec![1200.0, 3400.0], 1));
    assert_eq!(column(&["1.2.3"]), (vec![1.0], 1));
}

/// The edges, and the warnings in one text.
fn told(text: &str, header: Option<bool>, columns: &str) -> Result<(String, String), FormatError> {
    let mut options = ReadOptions::default();
    (options.header, options.columns) = (header, columns.parse().ok());
    let document = Document::read(text.into(), &options)?;
    Ok((edges(document.graph()), document.warnings().iter().map(ToString::to_string).collect()))
}

#[test]
fn what_is_plain_is_read_without_a_word() {
    for gap in ["NA", "n/a", "-", "?", "", "NULL"] {
        let text = format!("a,b,{gap}\nb,c,2\nc,d,3\n");
        assert_eq!(told(&text, None, ""), Ok(("a>b b>c c>d".into(), String::new())), "{gap}");
    }
    for (text, expected) in [
        ("id,start,end\n1,10,11\n2,11,12\n", "10>11 11>12"),
        ("edge_id,u,v,length\n1,10,11,5\n2,11,12,7\n", "10>11 11>12"),
        ("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a>b b>c"),
        ("\"to\"\t\"from\"\t\"weight\"\n\"3\"\t11\t10\t1\n\"7\"\t12\t11\t2\n", "10>11 11>12"),
        ("start,end\nstart,a\na,end\n", "start>end start>a a>end"),
        ("u v\nv w\n", "u>v v>w"),
        ("1 2\n3 4\n", "1>2 3>4"),
        ("1,2,1\n2,3,1\n3,4,2\n", "1>2 2>3 3>4"),
        ("a,b,1\nc,d,2\n", "a>b c>d"),
        ("source,target\nsource,sink\n", "source>sink"),
        ("New York,Los Angeles\nLos Angeles,San Diego\n", "New York>Los Angeles Los Angeles>San Diego"),
        ("sep=,\na;1,b;2\nb;2,c;3\n", "a;1>b;2 b;2>c;3"),
        ("1 First node\n2 Second node\n3\n#\n1 2 An edge\n2 3\n", "1>2 2>3"),
    ] {
        assert_eq!(told(text, None, ""), Ok((expected.into(), String::new())), "{text:?}");
    }
    assert_eq!(labels(read("1 First node\r\n2\r\n#\r\n1 2\r\n").graph()), ["First node", ""]);
}

#[test]
fn every_guess_is_warned_of() {
    for (text, expected, warning) in [
        ("user,friend\nann,bob\n", "user>friend ann>bob", "taken for an edge from \"user\" to \"friend\""),
        ("who,whom,times\na,b,2\n", "a>b", "line 1, column 1: this row is taken for a header"),
        ("0,1\na,b\n", "a>b", "taken for a header"),
        ("0,1\n10,20\n20,30\n", "0>1 10>20 20>30", "taken for an edge from \"0\" to \"1\""),
        ("u,v\nx,y\n", "x>y", "taken for a header"),
        ("parent,child\nchild,grandchild\n", "child>grandchild", "taken for a header"),
        ("\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n", "a>b", "taken for a header"),
        ("id,left,right\n1,10,11\n2,11,12\n", "10>11 11>12", "the columns \"left\" and \"right\" are taken"),
        ("day,src_ip,dst_ip\nMon,a,b\n", "a>b", "the columns \"src_ip\" and \"dst_ip\" are taken"),
        ("user,friend,start,end\na,b,1,2\n", "a>b", "the columns \"user\" and \"friend\" are taken"),
        ("person,firm,from,to\nann,acme,1999,2004\n", "1999>2004", "the columns \"from\" and \"to\" are taken"),
        ("from to\n1 a b\n2 b c\n", "a>b b>c", "the first is taken for the row's number"),
        ("from,to\na,b,2\n", "a>b", "more cells than the header"),
        ("from,to\na,b\nDoe, J,b\n", "a>b Doe>J", "line 3, column 1: this row has more cells"),
        ("1,10,11\n2,11,12\n", "1>10 2>11", "the first two columns are taken as the ends"),
        ("a b\nb New York\n", "a>b b>New", "line 2, column 1: the first two columns"),
        ("0,0,1\n1,0,2\n", "0>0 1>0", "the first two columns"),
        ("# id target source\n1 7 8\n2 9 5\n", "1>7 2>9", "the first two columns"),
        ("0 1 2\n1 2\n2\n", "0>1 1>2", "the first two columns"),
        ("0,1,1\n1,0,0\n1,0,0\n", "0>1 1>0 1>0", "the first two columns"),
        ("3 2\n1 2\n2 3\n", "3>2 1>2 2>3", "taken for an edge from \"3\" to \"2\""),
        ("alone\na,b\nb,c\n", "a>b b>c", "line 1, column 1: this row is taken for a title"),
        ("a,b\nb;c\nc,a\n", "a>b c>a", "line 2, column 1: no commas part this row"),
        ("a;1,b;2\na;2,c;3\n", "a>1,b a>2,c", "parted by semicolons, not by commas"),
        ("0,0 0,1\n0,1 1,1\n", "0>0 0 0>1 1", "parted by commas, not by spaces"),
        ("1 2\n2 1\n#\n1 2\n", "1>2", "Trivial Graph Format"),
        ("\"from\",\"to\"\n\"a\",\"b\"\n\"b\",NA\n", "a>b b>NA", "line 3, column 1: \"NA\" is taken for a node"),
        ("from\tto\n\\N\ta\n", "\\N>a", "is taken for a node"),
        ("from,to,weight\na,b,1\n,c,2\n", "a>b", "line 3, column 1: this row has a weight but no source"),
        (
            "from,to,weight\n% Fat,Mass,0.8\nMass,Age,1\n",
            "Mass>Age",
            "line 2, column 1: this row is taken for a remark",
        ),
        ("# Visits,Age,2\nAge,# Visits,1\n", "Age># Visits", "line 1, column 1: this row is taken for a remark"),
        ("# a\nb 1.5\nc 2\n# b\nc 0.5\n", "b>1.5 c>2 c>0.5", "the format LGL"),
        ("1 2 3 1234567890\n", "1>2", "say --columns 1,2,3,"),
    ] {
        let (edges, warnings) = told(text, None, "").unwrap();
        assert!(edges == expected && warnings.contains(warning), "{text:?}: {edges}: {warnings}");
    }
}

#[test]
fn the_caller_settles_the_header_and_the_columns() {
    for (text, header, columns, expected) in [
        ("user,friend\nann,bob\n", Some(true), "", "ann>bob"),
        ("user,friend\nann,bob\n", Some(false), "", "user>friend ann>bob"),
        ("user,friend\nann,bob\n", None, "Friend, user", "bob>ann"),
        ("source,target\na,b\n", Some(false), "", "source>target a>b"),
        ("source,target\na,b\n", None, "2,1", "b>a"),
        ("# FromNodeId\tToNodeId\n0\t1\n1\t2\n", Some(true), "", "0>1 1>2"),
        ("1,10,11\n2,11,12\n", None, "2,3", "10>11 11>12"),
        ("from to\n1 a b\n2 b c\n", None, "2,3", "a>b b>c"),
        ("\"p\" \"q\"\n\"1\" \"a\" \"b\"\n", None, "q,p", "b>a"),
        ("A title\nid;label;boss\n2;Bob;1\n", None, "boss,id", "1>2"),
        ("a\tbinds\tb\n", None, "1,3", "a>b"),
        ("1 2\n2 1\n#\n1 2\n", Some(false), "", "1>2 2>1 1>2"),
    ] {
        assert_eq!(told(text, header, columns), Ok((expected.into(), String::new())), "{text:?}");
    }
    let mut options = ReadOptions::default();
    options.columns = "a,b,cost".parse().ok();
    assert_eq!(weights(Document::read("cost,a,b\n2.5,x,y\n".into(), &options).unwrap().graph()), [2.5]);
    let refusal = |columns: &str| told("a,b\nx,y\n", Some(true), columns).unwrap_err().to_string();
    assert_eq!(refusal("a,c"), "line 1, column 1: there is no column \"c\": this row has \"a, b\"");
    assert!(refusal("1,3").contains("there is no column 3"));
    for bad in ["a", "0,1", "a,a", "a,,b", "1,2,3,4"] {
        assert!(bad.parse::<Columns>().is_err(), "{bad}");
    }
}

#[test]
fn the_habits_of_other_programs_are_known() {
    for (text, expected, expected_weights, is_directed) in [
        ("source,target\n1,2.0\n2,3.0\n3,\n", "1>2 2>3", vec![1.0; 2], true),
        ("source,target\n1.0,2.0\n2.0,3.0\n", "1.0>2.0 2.0>3.0", vec![1.0; 2], true),
        ("source,target\n1,2.0\n2,2.5\n", "1>2.0 2>2.5", vec![1.0; 2], true),
        ("source\t\ttarget\tweight\napi\t\tdb\t2\nfrontend\tapi\t3\n", "api>db frontend>api", vec![2.0, 3.0], true),
        ("source\tkind\ttarget\tweight\na\t\tb\t2\nb\tx\tc\n", "a>b b>c", vec![2.0, 1.0], true),
        ("1 2 0,5\n2 3 1,5\n3 1 2\n", "1>2 2>3 3>1", vec![0.5, 1.5, 2.0], true),
        ("#go #rust\n#rust #zig\nal #go\n", "#go>#rust #rust>#zig al>#go", vec![1.0; 3], true),
        ("% bip unweighted\n1 1\n1 2\n2 1\n", "1>1' 1>2' 2>1'", vec![1.0; 3], false),
        ("% sym unweighted\n% 2 3 3\n1 2\n2 3\n", "1>2 2>3", vec![1.0; 2], false),
        ("# Undirected graph: a.txt\n0\t1\n1\t2\n", "0>1 1>2", vec![1.0; 2], false),
        (":START_ID,:END_ID,weight:float\na,b,2\n", "a>b", vec![2.0], true),
        ("a b {'weight': np.float64(2.5)}\n", "a>b", vec![2.5], true),
        ("┌───┬───┐\n│ from │ to │\n│ int32 │ int32 │\n├───┼───┤\n│ 1 │ 2 │\n└───┴───┘\n", "1>2", vec![1.0], true),
        ("from,to,Weight (kg)\na,b,2\n", "a>b", vec![2.0], true),
        ("from,to\n\"EU\",\"NA\"\n", "EU>NA", vec![1.0], true),
        ("from,to\na,b\n# b,a\n# and so on, for now\nb,c\n", "a>b b>c", vec![1.0; 2], true),
        ("from,to\n\"% Fat\",Mass\n", "% Fat>Mass", vec![1.0], true),
    ] {
        let document = read(text);
        let graph = document.graph();
        assert_eq!((edges(graph).as_str(), weights(graph)), (expected, expected_weights), "{text:?}");
        assert_eq!((graph.directed, document.warnings()), (is_directed, &[][..]), "{text:?}");
    }
}
