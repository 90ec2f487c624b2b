"""The real window under Xvfb: its frame times, and its speed beside the command line.

Needs Debian's xvfb, xdotool, imagemagick, libxkbcommon-x11-0, libgl1, libegl1 and libgl1-mesa-dri.
"""

from __future__ import annotations

import os
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from statistics import median, quantiles
from typing import NamedTuple

from common import Bench, header, need_programs, require, row, run_parts
from datasets import ROOT

VALLEYS = ROOT / "instances/valleys.ctp"
RADIUS_SLIDER = (1191, 321)
TIMELINE = (range(250, 800, 29), 742)
"""Places on it, from left to right, and its height."""
WORKSPACE = """(
    workspace: 1, hides_solvers: false, has_unsaved_edits: false, method: ({method}),
    view: (camera: (zoom: 1.0, shift: (0.0, 0.0)), layers: (), axis: Work, depth: Move),
    own_tour: [], opened_tours: [], runs: [], pages: [], instance: {instance}
)"""


class Timing(NamedTuple):
    """One frame."""

    seconds: float
    """Of the frame before, with the time in the graphics driver."""
    run_seconds: float
    """0 until the run has ended."""
    is_seeking: float
    steps: float
    now: float
    prepared: float
    """The seconds until the driver gets its triangles."""


@dataclass
class Window:
    environment: dict[str, str]
    log: Path
    process: int = 0

    def do(self, actions: str, wait: float = 0.5) -> None:
        subprocess.run(["xdotool", *actions.split()], env=self.environment, check=True)
        time.sleep(wait)

    def press(self, keys: str, wait: float = 0.8) -> None:
        self.do(f"key --delay 150 {keys}", wait)

    def step(self, keys: str) -> None:
        """Each key waits for the one before, however slow the machine."""
        for key in keys.split():
            self.press(key, 0.25)
            while self.timings()[-1].is_seeking:
                time.sleep(0.1)

    def click(self, x: int, y: int) -> None:
        self.do(f"mousemove {x} {y} sleep 0.2 click 1")

    def timings(self) -> list[Timing]:
        return [Timing(*map(float, line.split())) for line in self.log.read_text().splitlines()]

    def processor_seconds(self) -> float:
        user, system = Path(f"/proc/{self.process}/stat").read_text().split()[13:15]
        return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK")

    def end_of_run(self) -> float:
        """Waits for it, and returns the run's seconds."""
        while not (seconds := self.timings()[-1].run_seconds):
            time.sleep(0.2)
        return seconds

    def rest(self) -> None:
        """Waits until a second passes without a frame."""
        frames = 0
        while frames != (frames := len(self.timings())):
            time.sleep(1)

    def photograph(self, picture: Path) -> None:
        self.do("mousemove 1365 767", 1)
        subprocess.run(["import", "-window", "root", "-strip", picture], env=self.environment, check=True)


@contextmanager
def opened(bench: Bench, file: Path | None, dismisses: bool = True) -> Iterator[Window]:
    """The window on a display of its own, with the usual settings and the opening card dismissed."""
    need_programs("Xvfb", "xdotool")
    server = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24"]
    with tempfile.TemporaryDirectory() as home, subprocess.Popen(server, stdout=subprocess.PIPE, text=True) as display:
        assert display.stdout
        settings = {"DISPLAY": f":{display.stdout.readline().strip()}", "COVERTOUR_TIMINGS": "1"}
        window = Window(os.environ | settings | {"XDG_DATA_HOME": home, "XDG_RUNTIME_DIR": home}, Path(home, "log"))
        with window.log.open("w") as log:
            command = [path.resolve() for path in (bench.binary, file) if path]
            program = subprocess.Popen(command, cwd=home, env=window.environment, stdout=log)
        window.process = program.pid
        try:
            window.do("search --sync --onlyvisible --name covertour windowfocus mousemove 1365 767", 2.5)
            if dismisses:
                window.press("Escape")
            yield window
        finally:
            program.terminate()
            program.wait()
            display.terminate()


@contextmanager
def opened_with(bench: Bench, file: Path, algorithm: str, iterations: int | None = None) -> Iterator[Window]:
    """The method is chosen by a workspace, so that it does not matter where a control is."""
    with tempfile.TemporaryDirectory() as scratch:
        workspace = Path(scratch, "scene.ron")
        done = bench.run("convert", file, "--output", workspace)
        require(done.returncode == 0, done.stderr)
        method = f'algorithm: "{algorithm}", iterations: {f"Some({iterations})" if iterations else None}'
        workspace.write_text(WORKSPACE.format(method=method, instance=workspace.read_text()))
        with opened(bench, workspace) as window:
            yield window


def frames(bench: Bench) -> None:
    header("100,000 points, panning while solving", "frames", "prepared, ms", "95%", "with the driver, ms", "95%")
    with tempfile.TemporaryDirectory() as scratch:
        file = Path(scratch, "large.ctp")
        bench.run("generate", "--points", 100_000, "--required", 10, "--cover", 50, "--output", file)
        with opened(bench, file) as window:
            for view, zoom in (("whole map", 0), ("zoomed in", 8)):
                window.do("mousemove 600 250" + " click 4" * zoom, 1.5)
                before = len(window.timings())
                for _ in range(5):
                    drag = " ".join(
                        f"mousemove {600 + step} 250 sleep 0.03" for step in [*range(20), *range(20, 0, -1)]
                    )
                    window.do(f"key b mousedown 1 {drag} mouseup 1", 0)
                log = window.timings()[before:]
                both = [1000 * frame.prepared for frame in log], [1000 * frame.seconds for frame in log]
                row(view, len(log), *(value for times in both for value in (median(times), quantiles(times, n=20)[-1])))


def full_speed(bench: Bench) -> None:
    header("ils, nine runs in turn", "window, s", "command line, s", "ratio")
    for file in map(bench.instance, ("ctp700-60-20.ctp", "pr1002-30-40.ctp")):
        pairs = []
        with opened(bench, file) as window:
            for _ in range(9):
                window.press("r", 0.3)
                seconds = window.end_of_run()
                time.sleep(1)
                pairs.append((seconds, bench.solve(file, "ils").seconds))
        row(file.stem, *(median(side) for side in zip(*pairs, strict=True)), median(a / b for a, b in pairs))


def jumps(bench: Bench) -> None:
    header("clicks on the timeline", "steps", "count", "median, ms", "slowest, ms")
    thousand = bench.instance("pr1002-30-40.ctp")
    for file, algorithm, iterations in ((thousand, "ils", 150), (thousand, "grasp", 150), (VALLEYS, "grasp1", 360)):
        with opened_with(bench, file, algorithm, iterations) as window:
            window.press("r")
            window.end_of_run()
            window.rest()
            times, (places, height) = [], TIMELINE
            for x in [*places[::-2], *places[1::2]]:
                before = len(window.timings())
                window.click(x, height)
                window.rest()
                log = window.timings()[before:]
                # A frame's time is known only in the next one. The slowest stands for the one that shows the step.
                waiting = sum(following.now - frame.now for frame, following in pairwise(log) if frame.is_seeking)
                times.append(1000 * (waiting + max(frame.seconds for frame in log)))
            row(f"{algorithm} on {file.stem}", f"{log[-1].steps:,.0f}", len(times), median(times), max(times))


def editing(bench: Bench) -> None:
    header("200 points, solved live", "frames", "median, ms", "slowest, ms", "drawn without a tour")
    with opened(bench, VALLEYS) as window:
        window.press("e")
        before, (x, y) = len(window.timings()), RADIUS_SLIDER
        drag = " ".join(f"mousemove {x + step} {y} sleep 0.15" for step in range(30))
        window.do(f"mousemove {x} {y} mousedown 1 {drag} mouseup 1")
        drags = window.timings()[before:]
        times = [1000 * frame.seconds for frame in drags]
        # An edit starts its search as the frame ends, and the next frame draws it.
        late = sum(not (a.run_seconds or b.run_seconds) for a, b in pairwise(drags))
        row("dragging the radius", len(times), median(times), max(times), late)


def idle(bench: Bench) -> None:
    header("ten idle seconds", "frames", "processor, s")
    with opened(bench, None) as window:
        for name, keys in (("at the start", "f"), ("after a run", "r"), ("in a race", "g"), ("presenting", "F5")):
            # The workspace is kept, and the player fades, a few seconds after the last change.
            window.press(keys, 8)
            frames, seconds = len(window.timings()), window.processor_seconds()
            time.sleep(10)
            row(name, len(window.timings()) - frames, window.processor_seconds() - seconds)


def memory(bench: Bench) -> None:
    header("200 points, ten minutes of play at the highest speed", "steps", "peak MB")
    with opened_with(bench, VALLEYS, "grasp1", 900) as window:
        window.press("4" + " Up" * 10 + " space", 600)
        status = Path(f"/proc/{window.process}/status").read_text().split()
        row("by candidate", f"{window.timings()[-1].steps:,.0f}", int(status[status.index("VmHWM:") + 1]) // 1024)


PARTS: dict[str, Callable[[Bench], None]] = {
    "frames": frames,
    "full-speed": full_speed,
    "jumps": jumps,
    "editing": editing,
    "idle": idle,
    "memory": memory,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
