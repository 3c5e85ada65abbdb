"""Fails if modules of one crate depend on each other, directly or round a longer circle.

    python3 .ci/checks/circles.py [FOLDER_OR_ROOT_FILE ...]

A module depends on the module that defines what it names, whatever re-exports the path goes through. A folder counts
as one module among its siblings, and inside the folder the code of its `mod.rs` counts as one more. Declaring a module
or re-exporting from it is no dependence, and nor is anything under `#[cfg(test)]`. The check reads names, not types, so
it does not see a call of a method whose `impl` block stands in another module than its type.
"""

from __future__ import annotations

import re
import sys
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

TOKEN = re.compile(
    r"""//[^\n]* | /\* | [bc]?r(\#*)".*?"\1 | [bc]?"(?:\\.|[^"\\])*" | b?'(?:\\.[^']*|[^'\\])'
    | (?:r\#)?\w+ | :: | \S""",
    re.VERBOSE | re.DOTALL,
)
COMMENT_MARK = re.compile(r"/\*|\*/")
DEFINERS = {"fn", "struct", "enum", "union", "trait", "type", "const", "static"}
OPENERS, CLOSERS = ("(", "[", "{"), (")", "]", "}")
ROOT_FILES = ("lib.rs", "main.rs")
TEST_ONLY = ["#", "[", "cfg", "(", "test", ")", "]"]

Names = tuple[str, ...]


@dataclass(eq=False)
class Module:
    path: Names
    file: Path
    parent: Module | None
    children: dict[str, Module] = field(default_factory=dict)
    defined: set[str] = field(default_factory=set)
    imported: dict[str, list[Names]] = field(default_factory=lambda: defaultdict(list))
    globs: list[Names] = field(default_factory=list)
    # Each path that its code or a private `use` names, with the line.
    named: list[tuple[Names, int]] = field(default_factory=list)

    def walk(self) -> Iterator[Module]:
        yield self
        for child in self.children.values():
            yield from child.walk()


class Source:
    """The tokens of a file, without its comments."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self.words: list[str] = []
        self.lines: list[int] = []
        text, at, line = file.read_text(encoding="utf-8"), 0, 1
        while found := TOKEN.search(text, at):
            line += text.count("\n", at, found.start())
            at, depth = found.end(), int(found[0] == "/*")
            while depth and (mark := COMMENT_MARK.search(text, at)):
                at, depth = mark.end(), depth + (1 if mark[0] == "/*" else -1)
            if not found[0].startswith(("//", "/*")):
                self.words.append(found[0])
                self.lines.append(line)
            line += text.count("\n", found.start(), at)
        self.words += ["", ""]

    def after_brackets(self, at: int) -> int:
        depth = 0
        while True:
            depth += (self.words[at] in OPENERS) - (self.words[at] in CLOSERS)
            at += 1
            if depth == 0:
                return at

    def after_item(self, at: int) -> int:
        """Past the item, field or statement that begins here."""
        while self.words[at] not in (";", ",", "{", "", *CLOSERS):
            at = self.after_brackets(at)
        return at if self.words[at] in ("", *CLOSERS) else self.after_brackets(at)

    def use_tree(self, at: int, prefix: Names, found: list[tuple[str, Names]]) -> int:
        """Adds each name that a `use` binds, or `*`, with its path. Returns where the tree ends."""
        while self.words[at] not in ("{", "}", ",", ";", "as", "*"):
            if self.words[at] != "::" and not (prefix and self.words[at] == "self"):
                prefix += (self.words[at],)
            at += 1
        if self.words[at] == "{":
            while self.words[at] != "}":
                at = at + 1 if self.words[at + 1] == "}" else self.use_tree(at + 1, prefix, found)
            return at + 1
        length = {"*": 1, "as": 2}.get(self.words[at], 0)
        found.append((self.words[at + length - 1] if length else prefix[-1], prefix))
        return at + length


def read(module: Module, source: Source, start: int, end: int, folder: Path) -> None:
    """Fills in `module` from a range of tokens. `folder` holds the files of its children."""
    words, at, depth, is_public = source.words, start, 0, False
    while at < end:
        word, line, after = words[at], source.lines[at], at + 1
        if words[at : at + len(TEST_ONLY)] == TEST_ONLY:
            after = source.after_item(at)
        elif word == "pub":
            after = source.after_brackets(at + 1) if words[at + 1] == "(" else at + 1
        elif word == "mod":
            name = words[at + 1]
            after = source.after_brackets(at + 2)
            if words[at + 2] == "{":
                inner, span = source, (at + 3, after - 1)
            else:
                flat = folder / f"{name}.rs"
                inner = Source(flat if flat.exists() else folder / name / "mod.rs")
                span = (0, len(inner.lines))
            module.children[name] = Module((*module.path, name), inner.file, module)
            read(module.children[name], inner, *span, folder / name)
        elif word == "use" and words[at + 1] != "<":
            bound: list[tuple[str, Names]] = []
            after = source.use_tree(at + 1, (), bound)
            for name, path in bound:
                (module.globs if name == "*" else module.imported[name]).append(path)
                if not is_public and name != "*":
                    module.named.append((path, line))
        elif word in DEFINERS and depth == 0:
            module.defined.add(words[at + 1])
        elif word.isidentifier() and words[at - 1] not in (".", "::"):
            path = (word,)
            while words[after] == "::" and words[after + 1].isidentifier():
                path, after = (*path, words[after + 1]), after + 2
            module.named.append((path, line))
        depth += (word in OPENERS) - (word in CLOSERS)
        at, is_public = after, word == "pub"


def resolve(module: Module, path: Names, seen: frozenset[tuple[Module, str]] = frozenset()) -> set[tuple[Module, bool]]:
    """What a path can mean: a module itself (True), or an item that it defines (False). Other crates give nothing."""
    if not path:
        return {(module, True)}
    name, rest = path[0], path[1:]
    if name == "self":
        return resolve(module, rest, seen)
    if name == "super" or (name == "crate" and module.parent):
        return resolve(module.parent, rest if name == "super" else path, seen) if module.parent else set()
    if name == "crate":
        return resolve(module, rest, seen)
    if (module, name) in seen:
        return set()
    seen |= {(module, name)}
    found = resolve(module.children[name], rest, seen) if name in module.children else set()
    # A module and a function may share a name. Only the module can have more of the path after it.
    if rest and name in module.children:
        return found
    if name in module.defined:
        found.add((module, False))
    for target in module.imported.get(name, []):
        found |= resolve(module, target + rest, seen)
    if not found:
        for glob in module.globs:
            for source, is_module in resolve(module, glob, seen):
                found |= resolve(source, path, seen) if is_module else set()
    return found


def dependences(root: Module) -> dict[Names, dict[Names, str]]:
    """For each module, the siblings that it depends on, each with one place that shows it."""
    graph: dict[Names, dict[Names, str]] = defaultdict(dict)
    for module in root.walk():
        for path, line in module.named:
            for target in sorted(target.path for target, is_module in resolve(module, path) if not is_module):
                if target != module.path:
                    shared = 0
                    while module.path[: shared + 1] == target[: shared + 1]:
                        shared += 1
                    # The parent's own code is another node than the parent as a whole.
                    one, other = ((*names, "self")[: shared + 1] for names in (module.path, target))
                    graph[one].setdefault(other, f"{module.file}:{line} names {'::'.join(path)}")
    return graph


def circles(root_file: Path) -> list[list[tuple[str, str]]]:
    """The shortest circle through each module that is on one, as its modules with the place that leads onward."""
    root, source = Module(("crate",), root_file, None), Source(root_file)
    read(root, source, 0, len(source.lines), root_file.parent)
    graph, found = dependences(root), {}
    for start in sorted(graph):
        ways, reached = deque([[start]]), {start}
        while ways and start not in graph.get(ways[0][-1], {}):
            way = ways.popleft()
            onward = sorted(set(graph.get(way[-1], {})) - reached)
            reached.update(onward)
            ways.extend([*way, step] for step in onward)
        if ways:
            steps = zip(ways[0], [*ways[0][1:], start], strict=True)
            found.setdefault(frozenset(ways[0]), [("::".join(one), graph[one][other]) for one, other in steps])
    return list(found.values())


def main(arguments: list[str]) -> int:
    places = [Path(argument) for argument in arguments or ["crates"]]
    roots = [place for place in places if place.is_file()]
    roots += sorted(
        file for place in places for name in ROOT_FILES for file in place.rglob(name) if "src" in file.parts
    )
    roots = [root for root in roots if not {"target", "node_modules"} & set(root.parts)]
    count = 0
    for root in roots:
        for circle in circles(root):
            count += 1
            print(f"{root}: " + " -> ".join(name for name, _ in [*circle, circle[0]]))
            print("".join(f"    {place}\n" for _, place in circle), end="")
    print(f"{count} circles of modules in {len(roots)} crates")
    return int(count > 0 or not roots)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
