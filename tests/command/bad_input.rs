//! Bad files end with status 1 and bad usage with 2, each with its cause.

use crate::{EDIT, Folder, PREVIOUS};

#[test]
fn a_bad_file_is_named_with_its_line_and_nothing_is_written() {
    let folder = Folder::new();
    folder.write("bad.json", "{\"nodes\": [\n  {\"id\": \"a\", \"width\": -3}\n]}");
    let message = "error: bad.json: line 2, column 24: \"width\" must be a size of zero or more, not -3\n\
                   2 |   {\"id\": \"a\", \"width\": -3}\n  |                        ^\n";
    folder.run("--graph bad.json -o previous.json").fails(1, message);
    folder.run("--graph changed.json --previous bad.json -o previous.json").fails(1, message);
    assert_eq!(folder.read("previous.json"), PREVIOUS);
    folder.pipe("--graph -", "{").fails(1, "standard input: line 1, column 2");
    folder.run("--graph absent.json").fails(1, "cannot read absent.json");
    folder.run("--graph .").fails(1, "cannot read .");
    folder.run("--graph changed.json --previous absent.json").fails(1, "cannot read absent.json");
    folder.run("--graph changed.json --from dot").fails(1, "malformed DOT");
    folder.run(&format!("{EDIT} --pin nobody")).fails(1, "--pin names \"nobody\"");
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let folder = Folder::new();
    std::fs::File::create(folder.path("huge.json")).unwrap().set_len(300 << 20).unwrap();
    folder.run("--graph huge.json").fails(1, "256 MiB");
}

#[test]
fn bad_usage() {
    let folder = Folder::new();
    for (flags, message) in [
        ("--weight beauty=1", "no term is called \"beauty\""),
        ("--weight crossings", "such as crossings=2"),
        ("--stability -1", "--stability must be from 0 to 1"),
        ("--effort NaN", "--effort must be"),
        ("--node-size 80", "such as 80x30"),
        ("--bounds 9,9,0,0", "X0 < X1"),
        ("--scope some", "new, near, all"),
        ("--frame-every 5", "--frames"),
        ("--to visio", "the formats are json"),
        ("-o out.csv", "cannot hold positions"),
    ] {
        folder.run(&format!("{EDIT} {flags}")).fails(2, message);
    }
    folder.run("--previous previous.json").fails(2, "--graph");
    folder.run("--graph - --previous -").fails(2, "only one of");
    folder.run("").fails(2, "Examples:");
}

#[test]
fn a_warning_fails_only_a_strict_run() {
    let folder = Folder::new();
    folder.write("other.json", r#"{"nodes": [{"id": "z"}]}"#);
    let flags = "--previous previous.json --graph other.json";
    let run = folder.run(flags);
    assert!(run.status == Some(0) && run.stderr.starts_with("warning: ") && run.stderr.contains("share no id"));
    assert_eq!(folder.run(&format!("{flags} --quiet")).succeeds(), run.stdout);
    folder.run(&format!("{flags} --strict -o out.json")).fails(1, "share no id");
    assert!(!folder.path("out.json").exists());

    let loose = r#"{"nodes": [], "edges": [{"fromNode": "a", "toNode": "b"}]}"#;
    folder.pipe("--graph - --strict", loose).fails(1, "standard input: line 1, column 25: no node has the id \"a\"");
}
