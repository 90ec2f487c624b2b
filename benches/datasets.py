"""Where each benchmark instance comes from: this repository, the reader's folder, or a recipe."""

from __future__ import annotations

import csv
import functools
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OURS = ROOT / "benches/instances"


class Missing(Exception):
    """A file or a program that the reader does not have. The part that needs it is skipped."""


@functools.cache
def files_in(folder: Path) -> dict[str, Path]:
    return {file.name: file for file in sorted(folder.rglob("*")) if file.is_file()}


def find(name: str, data: Path | None) -> Path:
    """A file may be anywhere in the reader's folder."""
    file = files_in(OURS).get(name) or (files_in(data).get(name) if data else None)
    if not file:
        raise Missing(
            f"{name} is not in {data}" if data else f"{name} is not part of covertour, and --data names no folder"
        )
    return file


@functools.cache
def known_values() -> dict[str, dict[str, str]]:
    """By file name."""
    with (ROOT / "benches/best-known.csv").open(encoding="utf-8") as table:
        return {entry["file"]: entry for entry in csv.DictReader(table)}


def best_of(name: str) -> float:
    return float(known_values()[name]["best"])


@functools.cache
def contents(file: Path) -> dict[str, list[str]]:
    """The words after each keyword and section of a clean TSPLIB file."""
    parts: dict[str, list[str]] = {}
    current: list[str] = []
    for words in map(str.split, file.read_text().replace(":", " ").splitlines()):
        if words and words[0][0].isalpha():
            current = parts[words.pop(0)] = []
        current += words
    return parts


def size(file: Path) -> int:
    return int(contents(file)["DIMENSION"][0])


def positions(file: Path) -> list[tuple[float, float]]:
    numbers = list(map(float, contents(file)["NODE_COORD_SECTION"]))
    return list(zip(numbers[1::3], numbers[2::3], strict=True))


@functools.cache
def columns(file: Path) -> list[tuple[int, list[int]]]:
    """The cost of each column of an OR-Library file, and the rows that it covers, from 0."""
    rows, count, *rest = map(int, file.read_text().split())
    numbers = iter(rest)

    def listed() -> list[int]:
        return [next(numbers) - 1 for _ in range(next(numbers))]

    if file.name.startswith("rail"):
        return [(next(numbers), listed()) for _ in range(count)]
    table: list[tuple[int, list[int]]] = [(next(numbers), []) for _ in range(count)]
    for row in range(rows):
        for column in listed():
            table[column][1].append(row)
    return table
