//! The main command, tested through the real binary.
#![cfg(feature = "cli")]

mod bad_input;
mod contract;
mod flags;
mod routes;
#[cfg(target_os = "linux")]
mod writing;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use relayout::{Document, Graph, ReadOptions};

const PREVIOUS: &str = r#"{"nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 100, "y": 0},
    {"id": "c", "x": 200, "y": 0}], "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]}"#;
const CHANGED: &str = r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}],
    "edges": [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}, {"source": "b", "target": "d"}]}"#;
const EDIT: &str = "--previous previous.json --graph changed.json";

/// A temporary folder that holds `previous.json` and `changed.json`.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Run {
    status: Option<i32>,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("previous.json", PREVIOUS);
        folder.write("changed.json", CHANGED);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn list(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs the command with these arguments, which are parted by spaces.
    fn run(&self, arguments: &str) -> Run {
        self.pipe(arguments, "")
    }

    fn pipe(&self, arguments: &str, input: &str) -> Run {
        self.finish(Command::new(env!("CARGO_BIN_EXE_relayout")).args(arguments.split_whitespace()), input)
    }

    fn finish(&self, command: &mut Command, input: &str) -> Run {
        let command = command.current_dir(self.0.path()).stdin(Stdio::piped());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        // A run that fails early does not read its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Run {
    #[track_caller]
    fn succeeds(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    #[track_caller]
    fn fails(self, status: i32, message: &str) {
        assert!(self.status == Some(status) && self.stderr.contains(message) && self.stdout.is_empty(), "{self:?}");
    }
}

fn graph(text: &str) -> Graph {
    Document::read(text.into(), &ReadOptions::default()).unwrap().into_graph()
}
