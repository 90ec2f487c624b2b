"""What the benchmarks share: running covertour, checking every tour, and printing tables."""

from __future__ import annotations

import argparse
import contextlib
import csv
import functools
import importlib
import io
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median
from typing import Any

from datasets import Missing, columns, find, known_values
from recipes import COMMANDS, RECIPES

SEEDS = range(1, 6)
TEN_SEEDS = range(1, 11)
SCRATCH = tempfile.TemporaryDirectory()


@dataclass(frozen=True)
class Result:
    length: float
    stops: int
    seconds: float
    seconds_to_best: float
    iterations: int
    work: int
    lower_bound: float | None
    optimal: bool


@dataclass(frozen=True)
class Process:
    status: int
    output: str
    seconds: float
    processor_seconds: float
    peak_megabytes: int


@dataclass(frozen=True)
class Bench:
    binary: Path
    data: Path | None = None
    may_skip: bool = True

    def find(self, name: str) -> Path:
        return find(name, self.data)

    def instance(self, name: str) -> Path:
        """One of best-known.csv: the file itself if it is there, and else what its recipe makes."""
        group = known_values()[name]["set"]
        try:
            return self.find(name)
        except Missing:
            if group not in RECIPES | COMMANDS:
                raise
        return self.rebuilt(name)

    def rebuilt(self, name: str) -> Path:
        group, file = known_values()[name]["set"], scratch_file(name)
        if file.exists():
            return file
        if group in RECIPES:
            file.write_text("\n".join(RECIPES[group](file.stem, self.find)))
        else:
            self.make(file, *COMMANDS[group](file.stem, self.find))
        return file

    def best_known(self, group: str) -> dict[Path, float]:
        entries = [entry for entry in known_values().values() if entry["set"] == group]
        require(bool(entries), f"there is no set {group}")
        return {self.instance(it["file"]): float(it["best"]) for it in entries if it["best"] != "infeasible"}

    def available(self, *groups: str) -> Iterator[tuple[str, dict[Path, float]]]:
        """Each of these sets that the reader has, with its best known lengths."""
        for group in groups:
            known = {}
            with self.skipping(group):
                known = self.best_known(group)
            if known:
                yield group, known

    @contextlib.contextmanager
    def skipping(self, what: str) -> Iterator[None]:
        try:
            yield
        except Missing as cause:
            require(self.may_skip, f"{what}: {cause}")
            print(f"skipped {what}: {cause}", flush=True)

    def run(self, *arguments: object) -> subprocess.CompletedProcess[str]:
        return subprocess.run([self.binary, *map(str, arguments)], capture_output=True, text=True, check=False)

    def profile(self, *arguments: object) -> Process:
        """The peak is read from Linux's /proc, since that of `wait4` includes this script's own memory."""
        with tempfile.TemporaryFile("w+") as output:
            started, peak = time.monotonic(), 0
            process = subprocess.Popen([self.binary, *map(str, arguments)], stdout=output, stderr=subprocess.DEVNULL)
            while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
                status = Path(f"/proc/{process.pid}/status").read_text().split()
                peak = int(status[status.index("VmHWM:") + 1]) // 1024 if "VmHWM:" in status else peak
                time.sleep(0.005)
            seconds, used = time.monotonic() - started, ended[2].ru_utime + ended[2].ru_stime
            output.seek(0)
            return Process(os.waitstatus_to_exitcode(ended[1]), output.read(), seconds, used, peak)

    def make(self, file: Path, *arguments: object) -> None:
        done = self.run(*arguments, "--output", file)
        require(done.returncode == 0, f"{arguments}: {done.stderr}")

    def answer(self, file: Path, algorithm: str, *options: object, needs_tour: bool = True) -> Any:
        threads = () if "--threads" in options else ("--threads", 1)
        done = self.run("solve", file, "--json", "--algorithm", algorithm, *threads, *options)
        complaint = f"{algorithm} on {file.name}: {done.stderr}"
        require(done.returncode == 0 or (done.returncode == 1 and not needs_tour), complaint)
        answer = json.loads(done.stdout)
        require((done.returncode == 0) == (answer["status"] in ("feasible", "optimal")), complaint)
        return answer

    def attempt(self, file: Path, algorithm: str, *options: object) -> Result | None:
        """One run, if it finds a tour. That tour and its length are checked."""
        answer = self.answer(file, algorithm, *options, needs_tour=False)
        is_cover = "columns" in answer
        stops, length = (answer["columns"], answer["cost"]) if is_cover else (answer["tour"], answer["length"])
        if not stops:
            return None
        measured = cost_of_cover(file, stops) if is_cover else self.measure(file, stops, "--unrounded" in options)
        require(same(measured, length), f"{algorithm} on {file.name}: {length} in place of {measured}")
        keys = ("seconds", "seconds_to_best", "iterations", "work", "lower_bound", "optimal")
        return Result(length, len(stops), *(answer[key] for key in keys))

    def solve(self, file: Path, algorithm: str, *options: object) -> Result:
        return self.attempt(file, algorithm, *options) or sys.exit(f"FAILED: {algorithm} has no tour of {file.name}")

    def runs(self, file: Path, algorithm: str, *options: object, seeds: range = SEEDS) -> list[Result]:
        return [self.solve(file, algorithm, "--seed", seed, *options) for seed in seeds]

    def chase(self, file: Path, best: float, seconds: float) -> list[Result]:
        """A run of `auto` for each seed, which ends early at the best known length."""
        return self.runs(file, "auto", "--time-limit", seconds, "--target", best)

    def measure(self, file: Path, stops: list[int], unrounded: bool = False) -> float:
        """Fails if the tour breaks a rule. The independent judge decides if it is there, and else `check` does."""
        with contextlib.suppress(Missing):
            instance, tour = self.judged(file, unrounded), [stop - 1 for stop in stops]
            require(not instance.faults(tour), f"the judge refuses a tour of {file.name}")
            return float(instance.length(tour))
        with tempfile.NamedTemporaryFile("w", suffix=".tour") as listed:
            print("TOUR_SECTION", *stops, -1, sep="\n", file=listed, flush=True)
            verdict = self.check(file, Path(listed.name), *["--unrounded"] * unrounded)
        require(verdict["status"] == "feasible", f"check refuses a tour of {file.name}")
        return float(verdict["length"])

    def check(self, file: Path, tour: Path, *options: str) -> dict[str, str]:
        """Our own verdict on a tour."""
        table = self.run("check", file, tour, "--csv", *options).stdout
        return next(csv.DictReader(io.StringIO(table)), {"status": "refused"})

    def judged(self, file: Path, unrounded: bool = False) -> Any:
        """The instance as the independent judge reads it."""
        return read_by(self.find("check.py"), file, unrounded)


def run_parts(description: str | None, parts: dict[str, Callable[[Bench], None]]) -> None:
    """Runs the parts named on the command line, or all of them."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}")
    parser.add_argument("--binary", type=Path, default=Path("target/release/covertour"))
    parser.add_argument("--data", type=Path, help="your folder of public instances; see docs/benchmarks.md")
    parser.add_argument("--no-skipping", action="store_true", help="fail if a file or a program is missing")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if not arguments.binary.exists():
        parser.error(f"there is no {arguments.binary}: run `cargo build --release` first, or give --binary")
    bench = Bench(arguments.binary, arguments.data and arguments.data.resolve(), not arguments.no_skipping)
    for name in arguments.parts or parts:
        with bench.skipping(name):
            parts[name](bench)


def module(name: str, package: str = "") -> Any:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError:
        raise Missing(f"it needs `pip install {package or name}`") from None


def need_programs(*programs: str) -> None:
    if absent := [program for program in programs if not shutil.which(program)]:
        raise Missing(f"it needs {' and '.join(absent)}")


def scratch_file(name: str) -> Path:
    return Path(SCRATCH.name, name)


def is_proven(file: Path) -> bool:
    return known_values().get(file.name, {}).get("proven") == "1"


@functools.cache
def read_by(judge: Path, file: Path, unrounded: bool) -> Any:
    sys.dont_write_bytecode = True
    if str(judge.parent) not in sys.path:
        sys.path.append(str(judge.parent))
    instance = module(judge.stem).Instance.read(file)
    if unrounded:
        instance.header["EDGE_WEIGHT_TYPE"] = "REAL_2D"
    return instance


def cost_of_cover(file: Path, chosen: list[int]) -> float:
    costs, covered = zip(*(columns(file)[column - 1] for column in chosen), strict=True)
    rows = int(file.read_text().split(maxsplit=1)[0])
    require(len(set().union(*covered)) == rows, f"a cover leaves rows of {file.name}")
    return float(sum(costs))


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


def mean_length(runs: Sequence[Result]) -> float:
    return mean(run.length for run in runs)


def score(these: Sequence[float], those: Sequence[float]) -> str:
    """On how many instances these lengths are shorter, equal and longer, and the p of a two-sided sign test."""
    pairs = [(this, that) for this, that in zip(these, those, strict=True) if not same(this, that)]
    wins, losses = sum(this < that for this, that in pairs), sum(this > that for this, that in pairs)
    tail = sum(math.comb(len(pairs), count) for count in range(min(wins, losses) + 1)) / 2 ** len(pairs)
    return f"{wins}, {len(these) - len(pairs)}, {losses} (p = {min(1, 2 * tail):.2g})"


def measure_quality(bench: Bench, groups: tuple[str, ...], seconds: float) -> None:
    """How near `auto` gets to the best known lengths. One more run goes on past each, and may beat it."""
    header("set", f"mean excess after {seconds} s, %", "runs at the best known", "median ms to it", "slowest, ms")
    records = []
    for group, known in bench.available(*groups):
        runs = [(run, best) for file, best in known.items() for run in bench.chase(file, best, seconds)]
        hits = [1000 * run.seconds_to_best for run, best in runs if reaches(run.length, best)]
        mean_excess = mean(max(excess(run.length, best), 0.0) for run, best in runs)
        row(group, mean_excess, f"{len(hits)} of {len(runs)}", median(hits), max(hits))
        for file in (file for file in known if not is_proven(file)):
            found = bench.solve(file, "auto", "--time-limit", seconds).length
            records += [] if reaches(known[file], found) else [(file.stem, known[file], found)]
    for name, best, found in records:
        print(f"{name}: found {found}, which beats the best known {best}")
