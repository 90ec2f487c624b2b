"""What the benchmarks share: running covertour, and having the independent judge check every tour."""

from __future__ import annotations

import argparse
import csv
import functools
import importlib
import io
import json
import math
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from statistics import mean, median
from typing import Any

SEEDS = range(1, 6)


@dataclass(frozen=True)
class Result:
    length: float
    seconds: float
    seconds_to_best: float
    work: int
    lower_bound: float | None
    optimal: bool


@dataclass(frozen=True)
class Bench:
    binary: Path
    data: Path

    def best_known(self, folder: str, proven_only: bool = False) -> dict[Path, float]:
        with (self.data / folder / "optima.csv").open() as table:
            rows = [row for row in csv.DictReader(table) if row["best"][:1].isdigit()]
        return {
            self.data / folder / row["file"]: float(row["best"])
            for row in rows
            if row["proven"] == "1" or not proven_only
        }

    def run(self, *arguments: object) -> subprocess.CompletedProcess[str]:
        return subprocess.run([self.binary, *map(str, arguments)], capture_output=True, text=True, check=False)

    def answer(self, file: Path, algorithm: str, *options: object) -> Any:
        threads = () if "--threads" in options else ("--threads", 1)
        done = self.run("solve", file, "--json", "--algorithm", algorithm, *threads, *options)
        require(done.returncode == 0, f"{algorithm} on {file.name}: {done.stderr}")
        return json.loads(done.stdout)

    def solve(self, file: Path, algorithm: str, *options: object) -> Result:
        """One run, whose tour and length the judge has accepted."""
        answer = self.answer(file, algorithm, *options)
        if "columns" in answer:
            return cover_result(file, answer)
        instance, tour = judged(file, "--unrounded" in options), [stop - 1 for stop in answer["tour"]]
        require(not instance.faults(tour), f"{algorithm} on {file.name}: the judge refuses the tour")
        require(same(instance.length(tour), answer["length"]), f"{algorithm} on {file.name}: the lengths differ")
        return Result(*(answer[field.name] for field in fields(Result)))

    def chase(self, file: Path, best: float, seconds: float) -> list[Result]:
        """A run of `auto` for each seed, which ends early at the best known length."""
        return [self.solve(file, "auto", "--seed", seed, "--time-limit", seconds, "--target", best) for seed in SEEDS]

    def check(self, file: Path, tour: Path) -> dict[str, str]:
        """Our own verdict on a tour."""
        return next(csv.DictReader(io.StringIO(self.run("check", file, tour, "--csv").stdout)), {"status": "refused"})

    def peer(self, script: str, *arguments: object) -> Any:
        command = [sys.executable, "-B", str(self.data / script), *map(str, arguments)]
        return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def run_parts(description: str | None, parts: dict[str, Callable[[Bench], None]]) -> None:
    """Runs the parts named on the command line, or all of them."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}")
    parser.add_argument("--binary", type=Path, default=Path("target/release/covertour"))
    parser.add_argument("--data", type=Path, default=Path("../shared"), help="holds check.py, benchmarks/ and public/")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(arguments.data))
    for name in arguments.parts or parts:
        parts[name](Bench(arguments.binary, arguments.data))


@functools.cache
def judged(file: Path, unrounded: bool = False) -> Any:
    instance = importlib.import_module("check").Instance.read(file)
    if unrounded:
        instance.header["EDGE_WEIGHT_TYPE"] = "REAL_2D"
    return instance


@functools.cache
def read_columns(file: Path) -> Any:
    return importlib.import_module("peer_cft").read_columns(file)


def cover_result(file: Path, answer: Any) -> Result:
    """The same check for set covering."""
    columns = read_columns(file)
    costs, covers = zip(*(columns[column - 1] for column in answer["columns"]), strict=True)
    rows = int(file.read_text().split(maxsplit=1)[0])
    require(len(set().union(*covers)) == rows, f"{answer['algorithm']} leaves rows of {file.name}")
    require(same(sum(costs), answer["cost"]), f"{answer['algorithm']} on {file.name}: the costs differ")
    return Result(answer["cost"], *(answer[field.name] for field in fields(Result)[1:]))


def require(condition: bool, complaint: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {complaint}")


def same(length: float, other: float) -> bool:
    return math.isclose(length, other, rel_tol=1e-9, abs_tol=1e-6)


def reaches(length: float, best: float) -> bool:
    return length < best or same(length, best)


def excess(length: float, reference: float) -> float:
    """In per cent."""
    return 100 * (length - reference) / reference


def row(*cells: object) -> None:
    print(
        "| " + " | ".join(f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True
    )


def header(*cells: str) -> None:
    print()
    row(*cells)
    print("|" + "---|" * len(cells))


def measure_quality(bench: Bench, folders: tuple[str, ...], seconds: float) -> None:
    """How near `auto` gets to the best known lengths. One more run goes on past each, and may beat it."""
    header("folder", f"mean excess after {seconds} s, %", "runs at the best known", "median ms to it", "slowest, ms")
    records = []
    for folder in folders:
        known, proven = bench.best_known(folder), bench.best_known(folder, proven_only=True)
        runs = [(run, best) for file, best in known.items() for run in bench.chase(file, best, seconds)]
        hits = [1000 * run.seconds_to_best for run, best in runs if reaches(run.length, best)]
        mean_excess = mean(max(excess(run.length, best), 0.0) for run, best in runs)
        row(folder, mean_excess, f"{len(hits)} of {len(runs)}", median(hits), max(hits))
        for file in (file for file in known if file not in proven):
            found = bench.solve(file, "auto", "--time-limit", seconds).length
            records += [] if reaches(known[file], found) else [(file.stem, known[file], found)]
    header("improved", "best known", f"found in {seconds} s")
    for record in records:
        row(*record)
