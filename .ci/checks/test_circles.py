"""The check for circles finds each kind, and nothing where there is none."""

import tempfile
import unittest
from pathlib import Path

from circles import circles


def found(**files):
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            file = Path(folder, name.replace("__", "/") + ".rs")
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text)
        return [[name.removeprefix("crate::") for name, _ in circle] for circle in circles(Path(folder, "lib.rs"))]


A = "pub struct A; use crate::b::B;"


class Circles(unittest.TestCase):
    def test_two_modules(self):
        for back in ["use crate::a::A;", "use super::{a::{self as z}}; fn f(_: z::A) {}", "fn f(_: crate::a::A) {}"]:
            self.assertEqual(found(lib="mod a; mod b;", a=A, b="pub struct B;" + back), [["a", "b"]])

    def test_a_longer_circle(self):
        b, c = "pub struct B(crate::c::C);", "pub struct C; fn f() { crate::a::A::new(); }"
        self.assertEqual(found(lib="mod a; mod b; mod c;", a=A, b=b, c=c), [["a", "b", "c"]])

    def test_through_re_exports(self):
        for export in ["pub use a::A as Z;", "pub use a::*; pub use self::A as Z;"]:
            self.assertEqual(found(lib="mod a; mod b;" + export, a=A, b="pub struct B(crate::Z);"), [["a", "b"]])

    def test_through_a_glob(self):
        self.assertEqual(found(lib="mod a; mod b;", a=A, b="use crate::a::*; pub struct B(A);"), [["a", "b"]])

    def test_between_folders_whose_files_form_none(self):
        files = {"a__x": "use crate::b::B;", "a__y": "pub struct Y;", "b": "pub struct B(crate::a::y::Y);"}
        self.assertEqual(found(lib="mod a; mod b;", a__mod="mod x; pub mod y;", **files), [["a", "b"]])

    def test_inside_a_folder_and_inline(self):
        inner = "mod x { pub fn f() { super::y::g() } } mod y { pub fn g() { super::x::f() } }"
        self.assertEqual(found(lib="mod a;", a="mod b;", a__b=inner), [["a::b::x", "a::b::y"]])

    def test_between_parent_and_child(self):
        child = "use super::N; pub fn f() {}"
        self.assertEqual(found(lib="mod a; const N: u8 = 1; fn g() { a::f() }", a=child), [["a", "self"]])
        self.assertEqual(found(lib="mod a; const N: u8 = 1; pub use a::f;", a=child), [])

    def test_comments_strings_and_tests_are_no_dependence(self):
        b = """/// [`crate::a::A`]
            pub struct B<'a>(&'a str); /* /* */ crate::a::A */
            const S: (char, &str, &str) = ('"', "\\" crate::a::A", r#"" crate::a::A"#);
            #[cfg(test)] mod tests { use crate::a::A; }"""
        self.assertEqual(found(lib="mod a; mod b;", a=A, b=b), [])
        self.assertEqual(found(lib="mod a; mod b;", a=A, b=b + "use crate::a::A;"), [["a", "b"]])


if __name__ == "__main__":
    unittest.main()
