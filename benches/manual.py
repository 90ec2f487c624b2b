"""Follows the manual as a reader would: its links, and the commands of the README, the tutorial and the guides."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import Bench, require, run_parts
from datasets import ROOT

PAGES = (ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md")))
FOLLOWED = ("README", "tutorial", "lecture", "homework", "plan-a-round", "own-method", "figure", "grasp-ils")
BLOCK = re.compile(r"(?:[Ss]ave this as `(\S+)`[^`]*)?```(\w*)\n(.*?)```", re.DOTALL)
# These build the program, or open its window.
SKIPPED = re.compile(r"cargo |covertour instances/")


def text_of(page: Path) -> str:
    return page.read_text(encoding="utf-8")


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(_: Bench) -> None:
    found = [(page, link) for page in PAGES for link in re.findall(r"\]\((?!http)(.+?)\)", text_of(page))]
    broken = []
    for page, link in found:
        name, _mark, anchor = link.partition("#")
        target = page.parent / (name or page.name)
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{page.name}: {link}")
    require(not broken, f"broken links: {broken}")
    contents = text_of(ROOT / "docs/SUMMARY.md") + "(SUMMARY.md)"
    require(all(f"({page.name})" in contents for page in PAGES[2:]), "a page is missing from the contents")
    print(f"all {len(found)} links lead somewhere")


def steps(page: Path, folder: Path) -> Iterator[tuple[str, str | None]]:
    """Each command, with what it prints if the page shows that. Files to save are saved on the way."""
    for name, language, block in BLOCK.findall(text_of(page)):
        if name:
            (folder / name).write_text(block, encoding="utf-8")
        elif language == "sh":
            yield from ((line, None) for line in block.splitlines() if not SKIPPED.match(line))
        elif language == "console":
            yield from re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block, re.MULTILINE)


def without_effort(output: str) -> str:
    return re.sub(r"(, seed \d+:).*", r"\1", output)


def commands(bench: Bench) -> None:
    count = 0
    for page in (page for page in PAGES if page.stem in FOLLOWED):
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copytree(ROOT / "instances", Path(scratch, "instances"))
            Path(scratch, "covertour").symlink_to(bench.binary.resolve())
            variables = os.environ | {"PATH": f"{scratch}:{os.environ['PATH']}"}
            for command, shown in steps(page, Path(scratch)):
                done = subprocess.run(
                    f"exec 2>&1; {command}", shell=True, cwd=scratch, env=variables, capture_output=True, check=False
                )
                output, count = done.stdout.decode(), count + 1
                # Status 1 is for a tour that breaks a rule, which some pages check on purpose.
                has_worked = done.returncode in ((0, 1) if command.startswith("covertour check") else (0,))
                is_right = has_worked if shown is None else without_effort(output) == without_effort(shown)
                require(is_right, f"{page.name}: `{command}` printed\n{output}")
    print(f"all {count} commands do what the manual says")


if __name__ == "__main__":
    run_parts(__doc__, {"links": links, "commands": commands})
