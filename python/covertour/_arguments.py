"""From what a Python user passes to what the native half takes."""

from __future__ import annotations

import json
import operator
import os
import random
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import ArrayLike

Path = str | os.PathLike[str]
Tour = Iterable[SupportsIndex]
Randomness = np.random.Generator | random.Random | int

ROLE_WORDS = {"REQUIRED": "T", "OPTIONAL": "V", "V\\T": "V", "COVER": "W"}


@dataclass
class Options:
    algorithm: str | None
    parameters: list[tuple[str, str]]
    seed: int
    threads: int
    time_limit: float | None
    iterations: int | None
    work: int | None
    target: float | None = None
    reduce: bool | None = None
    start: Tour | None = None

    def __post_init__(self) -> None:
        for name in ("seed", "threads", "iterations", "work"):
            if (getattr(self, name) or 0) < 0:
                raise ValueError(f"{name} must be 0 or more, not {getattr(self, name)}")


def as_text(parameters: Mapping[str, object]) -> list[tuple[str, str]]:
    return [(name, str(value).lower()) for name, value in parameters.items()]


def seed_from(rng: Randomness) -> int:
    if isinstance(rng, np.random.Generator):
        return int(rng.integers(2**63))
    return rng.getrandbits(63) if isinstance(rng, random.Random) else operator.index(rng)


def as_json(settings: Mapping[str, Any]) -> str:
    """A point may be given by its name or its index."""

    def point(which: str | SupportsIndex) -> str:
        if not isinstance(which, str) and operator.index(which) < 0:
            raise IndexError(f"{which} is not a point: the indices start at 0")
        return which if isinstance(which, str) else f"#{operator.index(which) + 1}"

    def plain(value: Any) -> Any:
        return value.tolist() if isinstance(value, np.ndarray | np.generic) else os.fspath(value)

    given = {name: value for name, value in settings.items() if value is not None}
    if "depot" in given:
        given["depot"] = point(given["depot"])
    for name in given.keys() & {"must_stop", "no_stop"}:
        several = isinstance(given[name], Iterable) and not isinstance(given[name], str)
        given[name] = [point(which) for which in (given[name] if several else [given[name]])]
    return json.dumps(given, default=plain, allow_nan=False)


def floats(name: str, values: ArrayLike | None, shape: tuple[int, ...]) -> bytes:
    if values is None:
        return b""
    if np.iscomplexobj(values) or np.ma.is_masked(values):
        raise ValueError(f"{name} must be real numbers, with none masked")
    array = np.asarray(values, dtype=np.float64)
    if array.shape != shape:
        raise ValueError(f"{name} must have the shape {shape}, not {array.shape}")
    return array.tobytes()


def role_letters(roles: ArrayLike | None, size: int) -> bytes:
    if roles is None:
        return b""
    words = np.asarray(list(roles) if isinstance(roles, str) else roles, dtype=str)
    if words.shape != (size,):
        raise ValueError(f"roles must have the shape {(size,)}, not {words.shape}")
    if words.dtype != "U1" or not np.isin(words, list("TVW")).all():
        letters = [ROLE_WORDS.get(word, word) for word in np.char.upper(np.char.strip(words))]
        for index, letter in enumerate(letters):
            if letter not in ("T", "V", "W"):
                raise ValueError(f"the role at index {index} is '{words[index]}', not T, V or W")
        words = np.array(letters, dtype="U1")
    return np.ascontiguousarray(words).view(np.uint32).astype(np.uint8).tobytes()


def warn(sentence: str | None, stacklevel: int = 3) -> None:
    if sentence:
        warnings.warn(sentence, stacklevel=stacklevel)
