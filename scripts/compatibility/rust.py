"""Compares the public Rust items of the release with today's.

rust.py RELEASE_SOURCES WORK_FOLDER
"""

import json
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
JSON_FLAGS = (
    "-Zunstable-options --output-format=json --document-private-items --document-hidden-items --cap-lints=allow"
)


def describe(sources: Path, work: Path, name: str) -> Path:
    """The folder with rustdoc's JSON of each crate. One build serves all, where cargo-semver-checks makes one each."""
    # Only rustdoc gets the unstable options, so that the dependencies of ordinary builds are reused.
    rustdoc = work / "rustdoc"
    rustdoc.write_text(f'#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc "$@" {JSON_FLAGS}\n', encoding="utf-8")
    rustdoc.chmod(0o755)
    written, kept = Path(os.environ["CARGO_TARGET_DIR"]) / "doc", work / name
    shutil.rmtree(written, ignore_errors=True)
    command = ["cargo", "doc", "--quiet", "--no-deps", "--lib", "--workspace", "--exclude", "pcframe-python"]
    subprocess.run(command, cwd=sources, env=os.environ | {"RUSTDOC": str(rustdoc)}, check=True)
    shutil.rmtree(kept, ignore_errors=True)
    return written.rename(kept)


def public_paths(crate: Any, item: Any, path: str) -> Iterator[str]:
    """The paths of a public item and of all that `cargo doc` shows inside it."""
    ((kind, inner),) = item["inner"].items()
    if "doc(hidden)" in json.dumps(item["attrs"]):
        return
    if kind == "use":
        target = crate["index"].get(str(inner["id"]))
        path = path if inner["is_glob"] else f"{path}::{inner['name']}"
        yield from public_paths(crate, target, path) if target else [path]
        return
    if kind != "impl":
        yield path
    elif inner["trait"] is not None:
        return
    inner = inner if isinstance(inner, dict) else {}
    shape = inner.get("kind")
    fields = shape.get("plain", {}).get("fields", []) if isinstance(shape, dict) else []
    for number in [*inner.get("items", []), *inner.get("variants", []), *inner.get("impls", []), *fields]:
        child = crate["index"].get(str(number))
        if child and child["visibility"] in ("public", "default"):
            named = child["name"] and "use" not in child["inner"]
            yield from public_paths(crate, child, f"{path}::{child['name']}" if named else path)


def broken_lints(old: Path, new: Path) -> list[str]:
    """The reports of cargo-semver-checks, but for those of missing items: it cannot follow one into another crate."""
    # From one 0.x to the next anything may break, by Cargo's rules, so the release has to be called a minor one.
    command = ["cargo-semver-checks", "semver-checks", "--release-type", "minor", "--color", "never"]
    command += ["--baseline-rustdoc", str(old), "--current-rustdoc", str(new)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    reports = [report for report in re.split(r"(?m)^(?=--- )", done.stdout) if report.startswith("--- failure")]
    if done.returncode != 0 and not reports:
        return [f"{old.stem}: {done.stderr}"]
    moved = r"--- failure (module|struct|enum|trait|function|pub_module_level_const|pub_static)_missing:"
    return [report for report in reports if not re.match(moved, report)]


def old_program_builds(release: Path, work: Path, paths: list[str]) -> bool:
    """Compiles the release's command line against today's crates, with a link to each released path in its docs."""
    probe = work / "probe"
    shutil.rmtree(probe, ignore_errors=True)
    shutil.copytree(release / "crates" / "cli" / "src", probe / "src", copy_function=shutil.copyfile)
    (probe / "src" / "main.rs").unlink()
    links = "".join(f"/// [`{path}`]\n" for path in paths)
    with (probe / "src" / "lib.rs").open("a", encoding="utf-8") as library:
        library.write(f"{links}pub struct Released;\n")
    released = (release / "Cargo.toml").read_text(encoding="utf-8").splitlines()
    crates = [line for line in released if re.match(r"pcframe[\w-]* = \{", line)]
    own = [line.replace('path = "', f'path = "{ROOT.as_posix()}/') for line in crates]
    others = [
        line for line in released if re.match(r"(clap|clap_complete|indicatif|serde|serde_json|sha2|thiserror) ", line)
    ]
    dependencies = "\n".join([re.sub(r', version = "[^"]*"', "", line) for line in own] + others)
    package = (
        '[package]\nname = "probe"\nversion = "0.1.0"\nedition = "2024"\n[workspace]\n[profile.dev]\ndebug = false'
    )
    (probe / "Cargo.toml").write_text(f"{package}\n[dependencies]\n{dependencies}\n", encoding="utf-8")
    shutil.copy(ROOT / "Cargo.lock", probe)
    # A function and a module may share a name; an ambiguous link is no missing one.
    check = subprocess.run(["cargo", "check", "--quiet"], cwd=probe, check=False)
    command = ["cargo", "doc", "--quiet", "--no-deps", "--message-format", "short"]
    documented = subprocess.run(command, cwd=probe, capture_output=True, encoding="utf-8", check=False)
    missing = re.findall(r"unresolved link to `(pcframe[^`]*)`", documented.stderr)
    print("".join(f"{path} is gone\n" for path in missing), end=documented.stderr if documented.returncode else "")
    return not (check.returncode or documented.returncode or missing)


def main() -> None:
    release, work = map(Path, sys.argv[1:])
    old, new = describe(release, work, "old-items"), describe(ROOT, work, "new-items")
    reports: list[str] = []
    paths: set[str] = set()
    for file in sorted(old.glob("*.json")):
        crate = json.loads(file.read_text(encoding="utf-8"))
        paths.update(public_paths(crate, crate["index"][str(crate["root"])], file.stem))
        reports += broken_lints(file, new / file.name)
    print("".join(reports), end="")
    if not old_program_builds(release, work, sorted(paths)) or reports or not paths:
        sys.exit(1)
    print(f"{len(paths)} public items are kept, and the release's command line compiles against today's crates")


if __name__ == "__main__":
    main()
