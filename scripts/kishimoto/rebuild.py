#!/usr/bin/env python3
"""Reruns the studies of Kishimoto (2000) with their trials, and rebuilds docs/kishimoto.md, its figures and the README's count.

Needs matplotlib and scipy, and the Taft and JMA Kobe records (see docs/records.md).
"""

import argparse
import re
import shutil
import sys
from collections import Counter
from pathlib import Path
from string import Template, ascii_lowercase

import chapter1
import chapter2
import chapter3
import chapter4
import strength
from findings import table
from runner import AS_PRINTED, ROOT, Runner

COUNT = r"Of \d+ findings in Kishimoto's [\w ]+, \d+ are reproduced, \d+ partly and \d+ not"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pcframe", default=str(ROOT / "target" / "release" / "pcframe"), help="the program to run")
    parser.add_argument(
        "--out", type=Path, default=ROOT / "target" / "kishimoto", help="folder for the studies' results"
    )
    options = parser.parse_args()
    if shutil.which(options.pcframe) is None:
        parser.error(f"{options.pcframe} is not there; run `cargo build --release`, or give --pcframe")

    parts: dict[str, str] = {}
    verdicts: Counter[str] = Counter()
    for chapter in (chapter1, chapter2, chapter3, strength, chapter4):
        name, trials = chapter.__name__, dict(zip(ascii_lowercase, chapter.TRIALS, strict=False))
        print(f"running {name} and its {len(trials)} trials", file=sys.stderr)
        runner = Runner(options.pcframe, options.out / name, AS_PRINTED)
        findings = chapter.findings(runner)
        parts |= chapter.illustrate(runner)
        tried = {
            letter: chapter.findings(Runner(options.pcframe, options.out / f"{name}-{letter}", trial))
            for letter, trial in trials.items()
        }
        rows, every = [], []
        for index, finding in enumerate(findings):
            under = {letter: found[index] for letter, found in tried.items()}
            rows.append(finding.row(under))
            every.append([finding.name, finding.ours(), *(found.ours() for found in under.values())])
        (options.out / f"{name}.md").write_text(table(["Finding", "Ours", *trials], every) + "\n", encoding="utf-8")
        listed = "; ".join(f"**{letter}** {trial.about}" for letter, trial in trials.items())
        parts[name] = (
            f"{table(['Finding', 'Published', 'Ours', 'Verdict', 'Trial that holds'], rows)}\n\nTried: {listed}."
        )
        verdicts.update(finding.verdict() for finding in findings)

    count = (
        f"Of {verdicts.total()} findings in Kishimoto's thesis, "
        f"{verdicts['reproduced']} are reproduced, {verdicts['partly']} partly and {verdicts['not']} not"
    )
    template = Template((Path(__file__).parent / "page.md.in").read_text(encoding="utf-8"))
    (ROOT / "docs" / "kishimoto.md").write_text(template.substitute(parts, count=count), encoding="utf-8")
    readme = ROOT / "README.md"
    readme.write_text(re.sub(COUNT, count, readme.read_text(encoding="utf-8")), encoding="utf-8")
    print(count)


if __name__ == "__main__":
    main()
