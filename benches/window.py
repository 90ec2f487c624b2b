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

from common import Bench, header, row, run_parts

ROOT = Path(__file__).resolve().parent.parent
TIMELINE = 586


class Timing(NamedTuple):
    """One frame."""

    seconds: float
    run_seconds: float
    """0 until the run has ended."""
    is_seeking: float
    steps: float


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

    def photograph(self, picture: Path) -> None:
        self.do("mousemove 900 10", 1)
        subprocess.run(["import", "-window", "root", "-strip", picture], env=self.environment, check=True)


@contextmanager
def opened(bench: Bench, file: Path | None, dismisses: bool = True) -> Iterator[Window]:
    """The window on a display of its own, with the usual settings and the opening card dismissed."""
    server = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24"]
    with tempfile.TemporaryDirectory() as home, subprocess.Popen(server, stdout=subprocess.PIPE, text=True) as display:
        assert display.stdout
        settings = {"DISPLAY": f":{display.stdout.readline().strip()}", "COVERTOUR_TIMINGS": "1"}
        window = Window(os.environ | settings | {"XDG_DATA_HOME": home, "XDG_RUNTIME_DIR": home}, Path(home, "log"))
        with window.log.open("w") as log:
            command = [path.resolve() for path in (bench.binary, file) if path]
            program = subprocess.Popen(command, cwd=home, env=window.environment, stdout=log)
        window.process = program.pid
        try:
            window.do("search --sync --onlyvisible --name covertour windowfocus mousemove 900 10", 2.5)
            if dismisses:
                window.press("Escape")
            yield window
        finally:
            program.terminate()
            program.wait()
            display.terminate()


def frames(bench: Bench) -> None:
    header("100,000 points, panning while solving", "frames", "median, ms", "95th percentile, ms")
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
                times = [1000 * frame.seconds for frame in window.timings()[before:]]
                row(view, len(times), median(times), quantiles(times, n=20)[-1])


def full_speed(bench: Bench) -> None:
    header("ils, nine runs in turn", "window, s", "command line, s", "ratio")
    for file in (bench.data / "benchmarks/tsplib/pr1002-30-40.ctp", bench.data / "benchmarks/large/ctp700-60-20.ctp"):
        pairs = []
        with opened(bench, file) as window:
            for _ in range(9):
                window.press("r", 0.3)
                while not (seconds := window.timings()[-1].run_seconds):
                    time.sleep(0.2)
                time.sleep(1)
                pairs.append((seconds, bench.solve(file, "ils").seconds))
        row(file.stem, *(median(side) for side in zip(*pairs, strict=True)), median(a / b for a, b in pairs))


def choose_long_run(window: Window, iterations: int) -> None:
    """GRASP1, which on the valleys makes about 2,900 steps an iteration."""
    window.click(150, 222)
    window.click(130, 342)
    window.click(170, 319)
    window.click(160, 371)
    window.click(210, 345)
    window.press(f"ctrl+a {' '.join(str(iterations))} Return")


def classroom(bench: Bench) -> None:
    header("200 points", "count", "median, ms", "slowest, ms", "")
    with opened(bench, ROOT / "instances/valleys.ctp") as window:
        choose_long_run(window, 360)
        window.press("r", 5)
        window.click(1270, TIMELINE)
        time.sleep(8)
        times = []
        for x in range(1250, 300, -47):
            before = len(window.timings())
            window.click(x, TIMELINE)
            log = window.timings()[before:]
            # A frame's time is known only in the next one. The slowest stands for the one in which the seek arrives.
            waiting = sum(following.seconds for frame, following in pairwise(log) if frame.is_seeking)
            times.append(1000 * (waiting + max(frame.seconds for frame in log)))
        row(f"a seek in a run of {log[-1].steps:,.0f} steps", len(times), median(times), max(times), "")

        window.click(358, 12)
        before = len(window.timings())
        drag = " ".join(f"mousemove {x} 66 sleep 0.15" for x in range(1120, 1150))
        window.do(f"mousemove 1120 66 mousedown 1 {drag} mouseup 1")
        drags = window.timings()[before:]
        times = [1000 * frame.seconds for frame in drags]
        # An edit starts its search as the frame ends, and the next frame draws it.
        late = f"{sum(not (a.run_seconds or b.run_seconds) for a, b in pairwise(drags))} were drawn without a tour"
        row("a frame of dragging, solved live", len(times), median(times), max(times), late)


def memory(bench: Bench) -> None:
    header("200 points, ten minutes of play at the highest speed", "steps", "peak MB")
    with opened(bench, ROOT / "instances/valleys.ctp") as window:
        choose_long_run(window, 900)
        window.press("4" + " Up" * 10 + " space", 600)
        status = Path(f"/proc/{window.process}/status").read_text().split()
        row("by candidate", f"{window.timings()[-1].steps:,.0f}", int(status[status.index("VmHWM:") + 1]) // 1024)


PARTS: dict[str, Callable[[Bench], None]] = {
    "frames": frames,
    "full-speed": full_speed,
    "classroom": classroom,
    "memory": memory,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
