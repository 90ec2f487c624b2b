"""Builds covertour, and remakes screenshots/ from the real window. It needs the packages that window.py names.

Each scene is set up by a workspace and by keys, so that it does not matter where a control is.
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
from pathlib import Path

from common import Bench, require
from window import ROOT, opened

WORKSPACE = """(
    workspace: 1, hides_solvers: false, has_unsaved_edits: false, method: (algorithm: "{method}"),
    view: (camera: (zoom: 1.0, shift: (0.0, 0.0)), layers: (), axis: Work, depth: Move),
    own_tour: [], opened_tours: [], runs: [], pages: [], instance: {instance}
)"""

# The example, the method, and the keys: first those that start a run, then those that step through it.
SCENES = {
    "window.png": ("clinic.ctp", "ils", "r", "Home 1" + " Right" * 12 + " 3" + " Right" * 11),
    "ants.png": ("fifty-towns.tsp", "ant-system", "1", "Right " * 3 + "4" + " Right" * 30),
    "race.png": ("clinic.ctp", "ils", "g", "r"),
    "prizes.png": ("markets.ctp", "aeh", "1", "Right 2" + " Right" * 4),
    "chains.png": ("refuelling.ctp", "bw-c1", "r", "Home 2 Right Right 3 Right"),
    "cut.png": ("clinic.ctp", "cut-ilp", "r", "Home 2" + " Right" * 5 + " 3 Right"),
    "towns.png": ("rio-towns.csv", "auto", "r", "c p"),
}


def remake(bench: Bench, folder: Path) -> None:
    def succeed(*arguments: object) -> None:
        done = bench.run(*arguments)
        require(done.returncode == 0, done.stderr)

    with tempfile.TemporaryDirectory() as scratch:
        workspace = Path(scratch, "scene.ron")
        for name, (example, method, start, steps) in SCENES.items():
            succeed("convert", ROOT / "instances" / example, "--output", workspace)
            workspace.write_text(WORKSPACE.format(method=method, instance=workspace.read_text()))
            with opened(bench, workspace) as window:
                window.press(start, 3)
                window.step(steps)
                window.photograph(folder / name)
    with opened(bench, ROOT / "instances/rio-towns.csv", dismisses=False) as window:
        window.photograph(folder / "table.png")
    moves = ("--algorithm", "ils", "--frames", 48, "--width", 720)
    succeed("render", ROOT / "instances/clinic.ctp", *moves, "--output", folder / "ils.gif")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, help="use this program instead of building one")
    parser.add_argument("--output", type=Path, default=ROOT / "screenshots")
    arguments = parser.parse_args()
    if not arguments.binary:
        subprocess.run(["cargo", "build"], cwd=ROOT, check=True)
    remake(Bench(arguments.binary or ROOT / "target/debug/covertour", ROOT), arguments.output)
