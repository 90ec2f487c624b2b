"""Branch-and-cut on the benchmarks and beside CP-SAT, with one thread."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, mean, median

import peers
from common import Bench, Result, excess, header, is_proven, reaches, require, row, run_parts, same

PEER_SECONDS = 20
# The first four spend their time in the tree, and the last two at its root.
THREADED = (
    "ctp700-50-50.ctp",
    "ctp500-50-50.ctp",
    "brg180_VT36_T36_W108_25.ctp",
    "pr264_VT52_T159_W53_75.ctp",
    "clustered900.ctp",
    "kroB200-9.ctp",
)


def prove(bench: Bench, known: dict[Path, float], *options: object, algorithm: str = "cut-ilp") -> dict[Path, Result]:
    """Fails if a bound exceeds the best known length, or a proven length differs from a proven one."""
    results = {}
    for file, best in known.items():
        results[file] = run = bench.solve(file, algorithm, *options)
        require(reaches(run.lower_bound or 0, min(best, run.length)), f"the bound on {file.name} is too high")
        require(not (run.optimal and is_proven(file)) or same(run.length, best), f"a wrong optimum of {file.name}")
        if not reaches(best, run.length):
            print(f"{file.stem}: found {run.length}, which beats the best known {best}")
    return results


def summary(bench: Bench, groups: tuple[str, ...], seconds: float) -> None:
    header(f"within {seconds} s", "proven", "median s", "slowest s", "mean gap to the bound of the rest, %")
    for group, known in bench.available(*groups):
        results = prove(bench, known, "--time-limit", seconds).values()
        times = [run.seconds for run in results if run.optimal]
        gaps = [-excess(run.lower_bound or 0, run.length) for run in results if not run.optimal] or [0.0]
        row(group, f"{len(times)} of {len(results)}", median(times or [0.0]), max(times, default=0.0), mean(gaps))


def quick(bench: Bench) -> None:
    summary(bench, ("small", "covering-tour"), 60)


def large(bench: Bench) -> None:
    summary(bench, ("large",), 60)


def prize(bench: Bench) -> None:
    summary(bench, ("prize-collecting",), 60)


def choice(bench: Bench) -> None:
    summary(bench, ("few-stops", "clustered", "covering-salesman"), 20)


def others(bench: Bench) -> None:
    summary(bench, ("gv", "generalized", "prize"), 5)


def threads(bench: Bench) -> None:
    header("instance", "one thread, s", "two threads, s", "times as fast")
    for name in THREADED:
        with bench.skipping(name):
            alone, both = (bench.solve(bench.instance(name), "cut-ilp", "--threads", count) for count in (1, 2))
            require(same(both.length, alone.length), f"two optima of {name}")
            row(Path(name).stem, alone.seconds, both.seconds, alone.seconds / both.seconds)


def bounds(bench: Bench) -> None:
    """Runs that are stopped early, on covering tours. Their budget is work, so they are the same on every machine."""
    ours = ("small", "large", "gv", "few-stops", "clustered", "generalized", "prize")
    groups = bench.available(*ours, "covering-tour", "covering-salesman", "prize-collecting")
    runs = [run for _, known in groups for run in prove(bench, known, "--work", 5_000_000).values()]
    proven = sum(run.optimal for run in runs)
    require(0 < proven < len(runs), "the runs should include both proofs and stopped ones")
    print(f"no bound is too high on {len(runs)} instances, and all {proven} proven lengths agree")


def cp_sat(bench: Bench) -> None:
    header(f"within {PEER_SECONDS} s", "instances", "our proofs", "CP-SAT's", "times faster where both finish")
    for group, known in bench.available("small", "covering-tour", "large", "generalized"):
        theirs = {file: peers.cp_sat(bench, file, PEER_SECONDS) for file in known}
        proofs = {file: answer for file, (answer, is_optimal) in theirs.items() if is_optimal}
        require(all(abs(it.length - known[file]) < 0.05 for file, it in proofs.items()), "CP-SAT has another optimum")
        ours = {file: run for file, run in prove(bench, known, "--time-limit", PEER_SECONDS).items() if run.optimal}
        ratios = [proofs[file].seconds / ours[file].seconds for file in proofs.keys() & ours.keys()]
        row(group, len(known), len(ours), len(proofs), geometric_mean(ratios) if ratios else "")


PARTS: dict[str, Callable[[Bench], None]] = {
    "quick": quick,
    "large": large,
    "prize": prize,
    "choice": choice,
    "others": others,
    "threads": threads,
    "bounds": bounds,
    "cp-sat": cp_sat,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
