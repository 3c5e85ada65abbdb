//! The commands in the manual's guides, run as they are written.
#![cfg(all(feature = "cli", unix))]

use std::path::Path;
use std::process::Command;

/// Runs the shell blocks of a page in a fresh folder that has the examples, and checks that they write `made`.
fn follow(page: &str, made: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples"), folder.path().join("examples"))
        .unwrap();
    let blocks = page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let script = format!("relayout() {{ \"$RELAYOUT\" \"$@\"; }}\n{}", blocks.collect::<String>());
    let mut shell = Command::new("sh");
    shell.args(["-euc", &script]).env("RELAYOUT", env!("CARGO_BIN_EXE_relayout")).current_dir(folder.path());
    let output = shell.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    for name in made {
        assert!(folder.path().join(name).metadata().is_ok_and(|file| file.len() > 0), "{name}");
    }
}

#[test]
fn a_generated_diagram_is_kept_stable() {
    follow(include_str!("../docs/guides/git.md"), &["deps.laid.dot"]);
}

#[test]
fn a_program_adds_to_a_diagram() {
    follow(include_str!("../docs/guides/program.md"), &["edited.bpmn", "change.svg"]);
}

#[test]
fn a_network_is_animated() {
    follow(include_str!("../docs/guides/animation.md"), &["friends.html", "friends.gif"]);
}

#[test]
fn the_pages_on_layers_and_routes_start_with_a_command_that_works() {
    follow(include_str!("../docs/layers.md"), &["pipeline.json"]);
    follow(include_str!("../docs/routes.md"), &["order.svg"]);
}
