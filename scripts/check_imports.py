#!/usr/bin/env python3
"""Fails if the source files of a crate import each other in a circle.

    scripts/check_imports.py [CRATE_FOLDER...]

A path such as `crate::Frame` imports the file that holds or re-exports the name, here the crate's root. So a module that is
re-exported must name its neighbours by their own paths. Declaring a module is no import, and tests do not count.
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Module = tuple[str, ...]
USE = re.compile(r"^\s*(?:pub(?:\([a-z]+\))? )?use ([^;]+);", re.MULTILINE)
INLINE = re.compile(r"(?<![:\w])[a-z_]\w*(?:::\w+)+")


def modules(crate: Path) -> dict[Module, Path]:
    found = {}
    for file in sorted((crate / "src").rglob("*.rs")):
        names = file.relative_to(crate / "src").with_suffix("").parts
        if names[-1] not in ("tests", "main"):
            found[names[:-1] if names[-1] in ("mod", "lib") else names] = file
    return found


def leaves(tree: str) -> Iterator[str]:
    """The paths of a `use` tree."""
    stems, name = [""], ""
    for token in re.split(r"([{},])", " ".join(tree.split()) + ","):
        if token == "{":
            stems.append(stems[-1] + name)
        elif token in ("}", ",") and name:
            yield stems[-1] + name
        if token == "}":
            stems.pop()
        name = "" if token in ("{", "}", ",") else token.strip()


def absolute(path: str, own: Module, known: dict[Module, Path]) -> Module | None:
    """A path as seen from the crate's root, unless it leads to another crate."""
    names = path.split(" as ")[0].split("::")
    if names[0] == "crate":
        return tuple(names[1:])
    if names[0] not in ("self", "super") and (*own, names[0]) not in known:
        return None
    ups = names.count("super")
    return (*own[: len(own) - ups], *(name for name in names[ups:] if name != "self"))


def imports(own: Module, known: dict[Module, Path]) -> set[Module]:
    text = re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", known[own].read_text(encoding="utf-8"))[0]
    text = re.sub(r"^\s*//.*", "", text, flags=re.MULTILINE)
    paths = [leaf for tree in USE.findall(text) for leaf in leaves(tree)]
    code = USE.sub("", text)
    paths += INLINE.findall(code)
    found = set()
    for path in paths:
        target = absolute(path, own, known)
        while target is not None and target not in known:
            target = target[:-1]
        if target is not None and target != own:
            found.add(target)
    return found


def main() -> int:
    root = Path(__file__).resolve().parent.parent
    circles = 0
    for crate in [Path(name) for name in sys.argv[1:]] or sorted((root / "crates").iterdir()):
        known = modules(crate)
        graph = {module: imports(module, known) for module in known}
        while True:
            try:
                graphlib.TopologicalSorter(graph).prepare()
                break
            except graphlib.CycleError as error:
                circle = error.args[1][::-1]
                print(f"{crate.name}:", " -> ".join(str(known[module].relative_to(crate / "src")) for module in circle))
                graph[circle[-2]].discard(circle[-1])
                circles += 1
    return 1 if circles else 0


if __name__ == "__main__":
    sys.exit(main())
