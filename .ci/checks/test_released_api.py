"""The check of the released interfaces refuses each kind of break, and lets additions pass."""

import ast
import subprocess
import tempfile
import unittest
from pathlib import Path

from released_api import help_page, python_item, rust

RUST = """
pub struct Open { pub a: u8 }
#[derive(Clone)] #[non_exhaustive] pub struct Options { pub gap: f64, }
#[non_exhaustive] pub enum Scope { New, All }
pub enum Closed { One }
pub trait Term { fn cost(&self) -> f32; }
pub struct Layout(u8);
impl Layout { pub fn step(&self, count: u8) -> bool { count > self.0 } }
pub fn run(_: &Options) {}
"""
HELP = """Usage: relayout [OPTIONS] --graph <FILE>

Options:
  -o, --output <FILE>  Where to write
      --scope <SCOPE>  Who may move [default: near] [possible values: new,
                       near]
"""
PYTHON = "def f(a: int, b: Literal['x', 'y'] = 'x', *, c: int = 1) -> int: ..."


def rust_facts(text):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "relayout.rs").write_text(text)
        subprocess.run(["rustdoc", "--edition", "2024", "-o", folder, f"{folder}/relayout.rs"], check=True)
        return list(rust(folder))


class Breaks(unittest.TestCase):
    def check(self, facts, text, additions, breaks):
        released, grown = set(facts(text)), text
        for old, new in additions:
            self.assertIn(old, grown)
            grown = grown.replace(old, new)
        self.assertEqual(released - set(facts(grown)), set())
        for old, new in breaks:
            self.assertTrue(released - set(facts(text.replace(old, new))), f"{old} -> {new}")

    def test_rust(self):
        additions = [
            ("f64,", "f64, pub more: u8"),
            ("All", "All, Some"),
            ("count", "steps"),
            ("f32;", "f32; fn name(&self) {}"),
            ("impl Layout {", "impl Layout { pub fn more() {}"),
        ]
        breaks = [
            ("a: u8", "a: u8, pub b: u8"),
            ("gap: f64", "gap: f32"),
            ("#[derive(Clone)]", ""),
            (", All", ""),
            ("One", "One, Two"),
            ("f32;", "f32; fn name(&self);"),
            ("(&self, count", "(&mut self, count"),
            ("Layout(u8)", "Layout(u8, std::rc::Rc<u8>)"),
            ("pub fn run", "#[allow(unused)] fn run"),
        ]
        self.check(rust_facts, RUST, additions, breaks)

    def test_flags(self):
        additions = [("new,", "new, all,"), ("write\n", "write\n      --more  More\n")]
        breaks = [
            ("-o,", "   "),
            ("new,", ""),
            ("--scope", "--reach"),
            (" <SCOPE>", ""),
            ("--graph", "--a <A> --graph"),
        ]
        self.check(lambda text: help_page("relayout", text), HELP, additions, breaks)

    def test_python(self):
        additions = [("'y'", "'y', 'z'"), ("= 1", "= 1, d: int = 0"), ("a: int", "a: int | None")]
        breaks = [
            ("'y'", "'z'"),
            ("= 1", "= 1, d: int"),
            ("a: int,", "a: int, z=0,"),
            ("-> int", "-> str"),
            ("c:", "d:"),
        ]
        self.check(lambda text: python_item("f", ast.parse(text).body[0]), PYTHON, additions, breaks)


if __name__ == "__main__":
    unittest.main()
