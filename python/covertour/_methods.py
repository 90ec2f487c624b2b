"""A method of your own is a generator that yields tours. Recording it writes a file of steps."""

from __future__ import annotations

import inspect
import itertools
import json
import operator
import re
import textwrap
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TextIO

import numpy as np

from ._arguments import Path, Tour, warn
from ._instance import Instance

MAX_STEPS = 100_000
MAX_CODE_LINES = 1000


@dataclass(frozen=True)
class Step:
    """What a method yields if it has more to say than a tour, or than a tour and a note."""

    tour: Tour
    note: str = ""
    """The caption."""
    local_optimum: bool = False
    """The landscape shows these. Unless steps give their `iteration`, each of them also ends one."""
    iteration: int | None = None
    candidates: Tour = ()
    """Points to ring on the map."""
    origin: int | None = None
    """For a local optimum, the index of the earlier step that it came from."""


Method = Callable[[Instance, np.random.Generator], Iterable[Step | Tour | tuple[Tour, str]]]
"""It is given the instance and a seeded generator of random numbers."""


@dataclass(frozen=True)
class Listing:
    """A method's name, and its source, which the window shows as its pseudo-code."""

    name: str
    code: list[str]
    first_line: int

    @classmethod
    def of(cls, method: Method) -> Listing:
        if not callable(method):
            raise TypeError(f"a method is a function of (instance, rng) that yields tours, not {method!r:.60}")
        function = getattr(method, "func", method)
        try:
            lines, first_line = inspect.getsourcelines(function)
        except (OSError, TypeError):
            lines, first_line = [], 0
        source = textwrap.dedent("".join(lines)).splitlines()[:MAX_CODE_LINES]
        # The window's column is narrow, so a level of indentation becomes one space.
        code = [re.sub("^(    )+", lambda indent: " " * (len(indent[0]) // 4), line) for line in source]
        return cls(getattr(function, "__name__", "my method"), code, first_line)


def record(
    method: Method,
    instance: Instance,
    path: Path,
    *,
    seed: int = 1,
    time_limit: float | None = None,
    max_steps: int | None = None,
) -> None:
    """Runs a method, and writes its steps to a file that ends in `.steps.jsonl`.

    It runs until it returns or reaches a limit. Without a limit, it is ended after 100,000 steps.
    """
    listing = Listing.of(method)
    with open(path, "w", encoding="utf-8", buffering=1) as file:
        write_steps(method, listing, instance, file, seed, time_limit, max_steps)


def write_steps(
    method: Method,
    listing: Listing,
    instance: Instance,
    file: TextIO,
    seed: int,
    time_limit: float | None,
    max_steps: int | None,
) -> None:
    file.write(json.dumps({"steps": 1, "name": listing.name, "code": listing.code}) + "\n")
    is_unlimited, started = max_steps is None and time_limit is None, time.perf_counter()
    steps = method(instance, np.random.default_rng(seed))
    if not isinstance(steps, Iterable):
        raise TypeError(f"{listing.name} must yield its tours")
    for count, step in enumerate(itertools.islice(steps, MAX_STEPS if is_unlimited else max_steps), 1):
        seconds = time.perf_counter() - started
        if time_limit is not None and seconds > time_limit:
            break
        line = getattr(getattr(steps, "gi_frame", None), "f_lineno", 0) - listing.first_line + 1
        try:
            keys = {**as_keys(step, len(instance)), "seconds": round(seconds, 6)}
        except (TypeError, IndexError) as error:
            # Raised where the method yielded, so that the traceback shows that line.
            if inspect.isgenerator(steps):
                steps.throw(error)
            raise
        file.write(json.dumps({**keys, "line": line} if 1 <= line <= len(listing.code) else keys) + "\n")
        if is_unlimited and count == MAX_STEPS:
            warn(f"{listing.name} was ended after {MAX_STEPS} steps; give max_steps or time_limit", stacklevel=4)


def as_keys(step: object, size: int) -> dict[str, object]:
    def numbers(points: Tour) -> list[int]:
        found = [operator.index(point) + 1 for point in points]
        if wrong := [number - 1 for number in found if not 1 <= number <= size]:
            raise IndexError(f"{wrong[0]} is not a point: the indices are 0 to {size - 1}")
        return found

    match step:
        case Step():
            pass
        case tuple((Iterable() as tour, str() as note)):
            step = Step(tour, note)
        case Iterable() if not isinstance(step, str):
            step = Step(step)
        case int() | np.integer():
            raise TypeError(f"a step is a whole tour, and not the number {step}: write `yield tour`, not `return tour`")
        case _:
            raise TypeError(f"a method yields a tour, a tour and a note, or a Step, and not {step!r:.60}")
    optional = {
        "note": str(step.note) or None,
        "local_optimum": bool(step.local_optimum) or None,
        "iteration": None if step.iteration is None else operator.index(step.iteration),
        "candidates": numbers(step.candidates) or None,
        "from": None if step.origin is None else operator.index(step.origin) + 1,
    }
    return {"tour": numbers(step.tour), **{key: value for key, value in optional.items() if value is not None}}
