"""What a reader of a program's output relies on: the keys and types of JSON, and the columns of tables."""

import csv
import json
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any


def leaves(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Each plain value of a JSON document, under its pointer."""
    if isinstance(value, dict | list):
        for key, child in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(child, f"{path}/{key}")
    else:
        yield path, value


def keys(value: Any, path: str = "") -> set[str]:
    """The pointer of each key, with `*` for an index, and with the type of each value that is not null."""
    if isinstance(value, dict):
        return {path}.union(*(keys(child, f"{path}/{key}") for key, child in value.items()))
    if isinstance(value, list):
        # A warning that is no longer given is no break.
        return {path}.union(*(keys(child, f"{path}/*") for child in value if not path.endswith("warnings")))
    kind = {bool: "true or false", str: "text"}.get(type(value), "a number")
    return {path} if value is None else {path, f"{path} as {kind}"}


def schema_keys(schema: Any, root: Any, path: str = "", within: tuple[str, ...] = ()) -> set[str]:
    """The pointer of each key that a JSON Schema allows, and each word that a key may hold."""
    if not isinstance(schema, dict):
        return set()
    found = {f"{path} = {word}" for word in schema.get("enum", [schema.get("const")]) if word is not None}
    # A definition that holds itself is followed one level down.
    if (name := schema.get("$ref")) and within.count(name) < 2:
        found |= schema_keys(root["$defs"][name.rsplit("/", 1)[1]], root, path, (*within, name))
    children = [(f"{path}/{key}", child) for key, child in schema.get("properties", {}).items()]
    found |= {place for place, _ in children}
    children += [(f"{path}/*", schema.get(key)) for key in ("items", "additionalProperties")]
    children += [(path, child) for key in ("anyOf", "oneOf", "allOf") for child in schema.get(key, [])]
    return found.union(*(schema_keys(child, root, place, within) for place, child in children))


def rows(table: Path) -> list[list[str]]:
    with table.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def folder_shape(folder: Path) -> set[str]:
    """Each file under a folder, with its columns or keys. A study's store and plan are its own business."""
    found = set()
    for file in folder.rglob("*"):
        name = file.relative_to(folder).as_posix()
        if not file.is_file() or "/store/" in name or file.name == "plan.json" or file.name.startswith("."):
            continue
        found.add(name)
        if file.suffix == ".csv":
            found |= {f"{name}: column {column}" for column in rows(file)[0]}
        elif file.suffix == ".json" and not file.name.endswith("schema.json"):
            # An input of the manual may hold comments, and then counts as having no keys.
            with suppress(json.JSONDecodeError):
                found |= {f"{name}: {key}" for key in keys(json.loads(file.read_text(encoding="utf-8")))}
    return found
