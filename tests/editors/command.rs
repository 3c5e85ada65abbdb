#![cfg(feature = "cli")]

use std::process::{Command, Output};

use crate::{RELEASE, SUPPORT, with};

fn run(text: &str, words: &[&str]) -> (Output, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("file"), text).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_relayout"));
    let output = command.current_dir(folder.path()).args(["--graph", "file"]).args(words).output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr).into_owned();
    (output, message)
}

#[test]
fn the_shapes_that_were_taken_as_new_are_named() {
    let heap = with(SUPPORT, &[("[1024, 240]", "[0, 0]")]);
    assert_eq!(run(&heap, &[]).1, "taken as new, since they stood at the origin: \"log\"\n");
    assert_eq!(run(&heap, &["--quiet"]).1, "");
    assert!(run(&heap, &["--check"]).1.contains("1 to place"));
    assert!(run(SUPPORT, &["--check"]).0.status.success());
}

#[test]
fn what_cannot_be_written_is_bad_usage() {
    for (words, cause) in
        [(["-o", "a.drawio.svg"], "only draw.io can paint"), (["--to", "n8n"], "cannot become an n8n")]
    {
        let (output, message) = run(RELEASE, &words);
        assert!(output.status.code() == Some(2) && message.contains(cause), "{message}");
    }
}
