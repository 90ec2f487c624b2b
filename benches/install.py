"""The program as people get it, away from this checkout. Only what is committed counts.

`crate` and `git` need the packages that window.py names. Set CARGO_TARGET_DIR to spare them a cold build.
"""

from __future__ import annotations

import subprocess
import tarfile
import tempfile
from collections.abc import Callable
from pathlib import Path

from common import Bench, require, run_parts, same
from datasets import ROOT
from window import opened


def cargo(*arguments: object, folder: Path) -> None:
    subprocess.run(["cargo", *map(str, arguments), "--locked", "--quiet"], cwd=folder, check=True)


def unpacked(scratch: Path) -> Path:
    cargo("package", "--no-verify", "--allow-dirty", "--target-dir", scratch, folder=ROOT)
    with tarfile.open(next(scratch.glob("package/*.crate"))) as archive:
        archive.extractall(scratch / "unpacked", filter="data")
    return next((scratch / "unpacked").iterdir())


def package(_: Bench) -> None:
    """The crate holds every file that the program is compiled from."""
    with tempfile.TemporaryDirectory() as scratch:
        cargo("check", "--all-targets", "--target-dir", ROOT / "target", folder=unpacked(Path(scratch)))
    print("the crate is complete")


def try_installed(scratch: Path, *source: object) -> None:
    cargo("install", "--debug", "--root", scratch, *source, folder=scratch)
    bench, square = Bench(scratch / "bin/covertour"), scratch / "square.csv"
    square.write_text("x,y\n0,0\n1,1\n0,1\n1,0\n")
    require(same(bench.answer(square, "auto")["length"], 4), "the installed program does not solve")
    with opened(bench, None) as window:
        window.press("r", 5)
        require(window.timings()[-1].run_seconds > 0, "the installed window does not solve its example")
    print(f"installed with {source[0]}, it solves, and opens its window on an example")


def crate(_: Bench) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        try_installed(Path(scratch), "--path", unpacked(Path(scratch)))


def git(_: Bench) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        clone = Path(scratch, "clone")
        subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
        try_installed(Path(scratch), "--git", clone.as_uri())


PARTS: dict[str, Callable[[Bench], None]] = {"package": package, "crate": crate, "git": git}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
