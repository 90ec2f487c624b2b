"""Builds covertour, and remakes screenshots/ from the real window. It needs the packages that window.py names.

Each scene is set up by a workspace and by keys, so that it does not matter where a control is.
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

from common import Bench
from datasets import ROOT
from window import opened, opened_with

# The example, the method, and the keys: first those that start a run, then those that step through it.
SCENES = {
    "window.png": ("clinic.ctp", "ils", "r", "Home 1" + " Right" * 12 + " 3" + " Right" * 11),
    "race.png": ("wide-choice.ctp", "ils", "g", "Right"),
    "landscape.png": ("wide-choice.ctp", "ils", "g", "r p p v"),
    "ants.png": ("fifty-towns.tsp", "ant-system", "1", "Right " * 3 + "4" + " Right" * 30),
    "prizes.png": ("markets.ctp", "aeh", "1", "Right 2" + " Right" * 4),
    "chains.png": ("refuelling.ctp", "bw-c1", "r", "Home 2 Right Right 3 Right"),
    "auto.png": ("county.ctp", "auto", "2", "Right " * 5),
    "cut.png": ("clinic.ctp", "cut-ilp", "r", "Home 2" + " Right" * 5 + " 3" + " Right" * 6),
    "towns.png": ("rio-towns.csv", "auto", "r", "c"),
}
RENDERED = {
    "clinic.png": "clinic.ctp --algorithm auto --width 900",
    "step.png": "clinic.ctp --algorithm ils --step 20 --width-mm 90 --greyscale",
    "ils.gif": "clinic.ctp --algorithm ils --frames 48 --width 720",
    "race.gif": "wide-choice.ctp -a grasp -a ils --iterations 12 --frames 40 --width 1000 --height 580",
}
ROUND = "--serve-all --radius 45 --depot Niterói --max-route-length 700 --stop-length 40"


def remake(bench: Bench, folder: Path) -> None:
    for name, (example, method, start, steps) in SCENES.items():
        with opened_with(bench, ROOT / "instances" / example, method) as window:
            window.press(start, 3)
            window.step(steps)
            window.rest()
            window.photograph(folder / name)
    with opened(bench, ROOT / "instances/rio-towns.csv", dismisses=False) as window:
        window.photograph(folder / "table.png")
    with tempfile.TemporaryDirectory() as scratch:
        plan = Path(scratch, "week.ctp")
        bench.make(plan, "convert", ROOT / "instances/rio-towns.csv", *ROUND.split())
        with opened_with(bench, plan, "auto") as window:
            window.press("r", 3)
            window.press("p")
            window.rest()
            window.photograph(folder / "round.png")


def render(bench: Bench, folder: Path) -> None:
    for name, arguments in RENDERED.items():
        example, *options = arguments.split()
        bench.make(folder / name, "render", ROOT / "instances" / example, *options)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, help="use this program instead of building one")
    parser.add_argument("--output", type=Path, default=ROOT / "screenshots")
    arguments = parser.parse_args()
    if not arguments.binary:
        subprocess.run(["cargo", "build"], cwd=ROOT, check=True)
    for make in (remake, render):
        make(Bench(arguments.binary or ROOT / "target/debug/covertour"), arguments.output)
