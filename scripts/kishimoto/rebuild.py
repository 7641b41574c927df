#!/usr/bin/env python3
"""Reruns the four studies of Kishimoto (2000), part II, and rebuilds docs/kishimoto.md with its figures.

Needs matplotlib, and the Taft and JMA Kobe records (see docs/records.md).
"""

import argparse
import shutil
from collections import Counter
from pathlib import Path
from string import Template

import chapter1
import chapter2
import chapter3
import chapter4
from runner import ROOT, Runner


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pcframe", default=str(ROOT / "target" / "release" / "pcframe"), help="the program to run")
    parser.add_argument(
        "--out", type=Path, default=ROOT / "target" / "kishimoto", help="folder for the studies' results"
    )
    options = parser.parse_args()
    if shutil.which(options.pcframe) is None:
        parser.error(f"{options.pcframe} is not there; run `cargo build --release`, or give --pcframe")
    options.out.mkdir(parents=True, exist_ok=True)
    runner = Runner(options.pcframe, options.out)

    parts: dict[str, str] = {}
    verdicts: Counter[str] = Counter()
    for number, module in enumerate((chapter1, chapter2, chapter3, chapter4), start=1):
        chapter = module.run(runner)
        parts |= chapter.parts | {f"chapter{number}": chapter.table()}
        verdicts.update(finding.verdict() for finding in chapter.findings)
    counts = {verdict: verdicts[verdict] for verdict in ("reproduced", "partly", "not")}
    template = Template((Path(__file__).parent / "page.md.in").read_text(encoding="utf-8"))
    page = ROOT / "docs" / "kishimoto.md"
    page.write_text(template.substitute(parts | counts, total=verdicts.total()), encoding="utf-8")
    print(f"wrote {page}: {counts}")


if __name__ == "__main__":
    main()
