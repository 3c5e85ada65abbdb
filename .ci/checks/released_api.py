"""Fails if something that the last release offered is gone or has changed.

    released_api.py rust DOC_FOLDER | flags COMMAND | python PACKAGE_FOLDER  [--record]

Each kind of interface is listed as facts, one a line, such that adding to it only adds lines. Every line in
.ci/released/KIND.txt must still hold. A release records its own lines with --record. Where a line has changed and no
program can tell, as when an argument takes more types than before, change that line by hand.
"""

import ast
import html
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

RELEASED = Path(__file__).parent.parent / "released"
UNPUBLISHED = ("relayout_python", "relayout_wasm", "_core")
# What the compiler implements by itself and a program cannot name, or seldom relies on.
UNPROMISED = re.compile(r"\b(Freeze|StructuralPartialEq|UnsafeUnpin|\w*UnwindSafe) for |> ?!|impl !")
SECTION = re.compile(
    r'<section id="(?:([\w]+)[.-])?[^"]*" class="([^"]*)">.*?class="code-header">(.*?)</h\d>', re.DOTALL
)


def plain(markup: str) -> str:
    """A declaration on one line, without the names of its arguments."""
    markup = re.sub(r'<summary.*?</summary>|<a href="#" class="tooltip".*?</a>', "", markup)
    text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup.replace("<div", " <div"))).split())
    text = re.sub(r",? \)", ")", text.replace("( ", "("))
    return re.sub(r"(?<=[( ])[a-z_][a-z_0-9]*: ", "", text).replace("const fn", "fn") if "fn " in text else text


def rust_page(name: str, page: str) -> Iterator[str]:
    found = re.search(r'<pre class="rust item-decl">(.*?)</pre>', page, re.DOTALL)
    if not found:
        return
    declared = plain(found[1])
    head = declared.partition(" {")[0].replace("#[non_exhaustive]", "").strip()
    # No program can tell whether private fields have names.
    head = head.removesuffix("(/* private fields */);")
    yield f"{name}: {head}"
    if " trait " in head:
        # A new method without a default breaks every implementation.
        required = page.partition('id="required-methods"')[2].partition("<h2")[0]
        yield f"{name}: requires {sorted(plain(header) for _, _, header in SECTION.findall(required))}"
    elif "#[non_exhaustive]" not in declared and "private fields" not in declared:
        # A program may build or match all of it, so nothing can be added.
        yield f"{name}: exactly {declared}"
    for field in re.findall(r'id="structfield\.[^"]*".*?<code>(.*?)</code>', page, re.DOTALL):
        yield f"{name}: field {plain(field)}"
    own = re.split(r'id="(?:blanket-implementations|implementors)"', page)[0]
    for kind, classes, header in SECTION.findall(own):
        is_repeated = "trait-impl" in classes and kind != "associatedtype"
        if not is_repeated and not UNPROMISED.search(plain(header)) and not (kind == "impl" and " for " not in header):
            yield f"{name}: {plain(header)}"


def rust(folder: str) -> Iterator[str]:
    """From the pages of `cargo doc`. Only those that a crate lists count, since the folder keeps stale ones."""
    for index in sorted(Path(folder).glob("relayout*/all.html")):
        if index.parent.name not in UNPUBLISHED:
            for link, name in re.findall(r'<li><a href="([^"#]+\.html)">([^<]+)</a>', index.read_text()):
                yield from rust_page(f"{index.parent.name}::{name}", (index.parent / link).read_text())


def help_page(name: str, text: str) -> Iterator[str]:
    usage = re.search(r"^Usage: (.*)", text, re.MULTILINE)
    yield f"{name}: needs {re.sub(r'<[^>]*>', '_', usage[1].replace(' [OPTIONS]', '')) if usage else ''}"
    for entry in re.split(r"\n(?= {2}(?:-\w,|    ) ?--)", text)[1:]:
        words = " ".join(entry.partition("\n\n")[0].split())
        if found := re.match(r"(?:(-\w), )?(--[\w-]+)( <)?", words):
            flag = f"{name}: {found[2]}{' VALUE' if found[3] else ''}"
            yield flag
            if found[1]:
                yield f"{flag} is also {found[1]}"
            for values in re.findall(r"\[possible values: ([^]]*)\]", words):
                yield from (f"{flag} takes {value}" for value in values.split(", "))
            yield from (f"{flag} defaults to {value}" for value in re.findall(r"\[default: (\S+)\]", words))


def flags(command: str) -> Iterator[str]:
    top = subprocess.check_output([command, "-h"], text=True)
    yield from help_page("relayout", top)
    for name in re.findall(r"^  ([a-z]\S*)", top.partition("Commands:")[2].partition("\n\n")[0], re.MULTILINE):
        if name != "help":
            yield from help_page(f"relayout {name}", subprocess.check_output([command, name, "-h"], text=True))


def alternatives(annotation: ast.expr | None) -> Iterator[str]:
    """The members of a union, so that a wider one keeps them all."""
    match annotation:
        case ast.BinOp(left=left, right=right):
            yield from (*alternatives(left), *alternatives(right))
        case ast.Subscript(value=ast.Name(id="Literal"), slice=ast.Tuple(elts=values)):
            yield from map(ast.unparse, values)
        case _:
            yield ast.unparse(annotation) if annotation else "anything"


def python_item(name: str, item: ast.stmt) -> Iterator[str]:
    if isinstance(item, ast.ClassDef):
        yield from (f"{name}: is a {ast.unparse(base)}" for base in [*item.bases, *item.keywords])
        for member in item.body:
            if isinstance(member, ast.AnnAssign):
                key = ast.unparse(member.target)
                yield from (f"{name}: {key} takes {each}" for each in alternatives(member.annotation))
            elif isinstance(member, ast.FunctionDef) and not re.match(r"_[^_]", member.name):
                yield from python_item(f"{name}.{member.name}", member)
    elif isinstance(item, ast.FunctionDef):
        given = item.args
        ordered = given.posonlyargs + given.args
        defaults = [None] * (len(ordered) - len(given.defaults)) + given.defaults + given.kw_defaults
        pairs = list(zip(ordered + given.kwonlyargs, defaults, strict=True))
        yield f"{name}: needs {[argument.arg for argument, default in pairs if default is None]}"
        yield f"{name}: returns {ast.unparse(item.returns) if item.returns else 'anything'}"
        yield from (f"{name}: argument {place} is {argument.arg}" for place, argument in enumerate(ordered))
        yield from (f"{name}: {one.arg} defaults to {ast.unparse(default)}" for one, default in pairs if default)
        for argument in filter(None, [*given.args, *given.kwonlyargs, given.vararg, given.kwarg]):
            yield from (f"{name}: {argument.arg} takes {each}" for each in alternatives(argument.annotation))


def python(folder: str) -> Iterator[str]:
    for statement in ast.parse(Path(folder, "__init__.py").read_text()).body:
        if isinstance(statement, ast.ImportFrom):
            items = ast.parse(next(Path(folder).glob(f"{statement.module}.py*")).read_text()).body
            for alias in statement.names:
                yield f"{alias.asname or alias.name}: is exported"
                for item in items:
                    if getattr(item, "name", None) == alias.name:
                        yield from python_item(alias.asname or alias.name, item)


def main(kind: str, source: str, *rest: str) -> int:
    now, file = set({"rust": rust, "flags": flags, "python": python}[kind](source)), RELEASED / f"{kind}.txt"
    if rest == ("--record",):
        file.write_text("".join(f"{line}\n" for line in sorted(now)))
    released = file.read_text().splitlines()
    broken = [line for line in released if line not in now]
    print("".join(f"no longer holds: {line}\n" for line in broken), end="")
    print(f"{kind}: {len(released) - len(broken)} of {len(released)} released facts hold")
    return int(bool(broken) or not released)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
