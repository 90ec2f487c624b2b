"""Your own method in the window, and any method as an animation."""

from __future__ import annotations

import base64
import pathlib
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import IO

from . import _command
from ._arguments import Path
from ._instance import Instance
from ._methods import Listing, Method, record, write_steps

# The window may outlive the program that opened it, so it clears its files away itself.
OPEN_WINDOW = """import os, shutil, sys, covertour.__main__ as command
try: sys.exit(command.main())
finally: shutil.rmtree(os.path.dirname(sys.argv[1]), ignore_errors=True)"""
# A window that cannot open has failed by then.
SECONDS_TO_OPEN = 1.5


@dataclass
class Window:
    process: subprocess.Popen[bytes]
    steps: pathlib.Path
    errors: IO[bytes]


windows: dict[tuple[Instance, str], Window] = {}


def watch(
    method: Method, instance: Instance, *, seed: int = 1, time_limit: float | None = None, max_steps: int | None = None
) -> None:
    """Opens the window in a process of its own, and plays a method's steps there as they come.

    The method runs here, with the limits of `record`. Call this again after an edit, and the same window starts again.
    """
    listing = Listing.of(method)
    window = windows.get((instance, listing.name))
    if window and window.process.poll() is not None:
        window = None
    is_new = window is None
    folder = window.steps.parent if window else pathlib.Path(tempfile.mkdtemp(prefix="covertour-"))
    with open(steps := folder / "mine.steps.jsonl", "w", encoding="utf-8", buffering=1) as file:
        if window is None:
            command = [sys.executable, "-c", OPEN_WINDOW, str(instance._save_in(folder)), "--steps", str(steps)]
            errors, nothing = tempfile.TemporaryFile(), subprocess.DEVNULL
            process = subprocess.Popen(command, stdin=nothing, stdout=nothing, stderr=errors, start_new_session=True)
            window = windows[instance, listing.name] = Window(process, steps, errors)
        write_steps(method, listing, instance, file, seed, time_limit, max_steps)
    try:
        if window.process.wait(SECONDS_TO_OPEN if is_new else 0):
            window.errors.seek(0)
            cause = window.errors.read().decode(errors="replace").removeprefix("error: ").splitlines()
            raise RuntimeError(f"{' '.join(cause[:1])}; animate() needs no window")
    except subprocess.TimeoutExpired:
        pass


@dataclass(frozen=True)
class Animation:
    """A GIF, which plays in Jupyter."""

    gif: bytes = field(repr=False)

    def save(self, path: Path) -> None:
        pathlib.Path(path).write_bytes(self.gif)

    def _repr_html_(self) -> str:
        return f'<img alt="An animated run" src="data:image/gif;base64,{base64.b64encode(self.gif).decode()}">'


def animate(
    methods: Method | str | Sequence[Method | str],
    instance: Instance,
    *,
    seed: int = 1,
    iterations: int | None = None,
    time_limit: float | None = None,
    max_steps: int | None = None,
    frames: int | None = None,
    width: int = 800,
) -> Animation:
    """A run of your own method or of one of ours, by its name. Up to four make a race, with yours first.

    `iterations` limits ours, and `time_limit` and `max_steps` yours. The whole run is thinned out to about 200 frames,
    unless `frames` asks for only its first steps.
    """
    lanes = [methods] if isinstance(methods, str) or not isinstance(methods, Sequence) else methods
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        arguments = [instance._save_in(folder), "--output", folder / "run.gif", "--width", width]
        for place, method in enumerate(lanes):
            if isinstance(method, str):
                arguments += ["--algorithm", method]
            else:
                steps = folder / f"{place}.steps.jsonl"
                record(method, instance, steps, seed=seed, time_limit=time_limit, max_steps=max_steps)
                arguments += ["--steps", steps]
        if "--algorithm" in arguments:
            arguments += ["--seed", seed, *(["--iterations", iterations] if iterations else [])]
        done = _command.run("render", *arguments, *(["--frames", frames] if frames else []))
        if done.returncode:
            raise ValueError(done.stderr.strip())
        return Animation((folder / "run.gif").read_bytes())
