"""`auto` on every benchmark and beside its peers, with one thread and five seeds unless a table says otherwise."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean, mean, median

import peers
from common import (
    SEEDS,
    Bench,
    excess,
    header,
    mean_length,
    measure_quality,
    require,
    row,
    run_parts,
    same,
    scratch_file,
)
from datasets import contents, size

COVERING = ("large", "gv", "few-stops", "clustered")
PEER_SECONDS = 30
THREADED = ("ctp700-33-33.ctp", "pr1002.tsp", "d18512.tsp", "633C3k.0.gtsp", "scpnrh1.txt")


def tsplib(bench: Bench, least: int, most: int) -> dict[Path, float]:
    return {file: best for file, best in bench.best_known("tsplib").items() if least <= size(file) <= most}


def small(bench: Bench) -> None:
    header("no limit given", "optimal runs", "median ms to the optimum", "slowest, ms", "median ms to the end")
    for group, known in bench.available("small", "covering-tour"):
        results = [(run, best) for file, best in known.items() for run in bench.runs(file, "auto")]
        hits = [1000 * run.seconds_to_best for run, best in results if same(run.length, best)]
        ends = median(1000 * run.seconds for run, _ in results)
        row(group, f"{len(hits)} of {len(results)}", median(hits), max(hits), ends)


def quality(bench: Bench) -> None:
    measure_quality(bench, COVERING, 1)


def cp_sat(bench: Bench) -> None:
    header("to within 0.1%", "CP-SAT, s", "auto, median ms", "times sooner")
    ratios = []
    for file, best in (entry for _, known in bench.available(*COVERING) for entry in known.items()):
        answer, _ = peers.cp_sat(bench, file, PEER_SECONDS, target=1.001 * best)
        require(answer.length > best - 0.05, f"CP-SAT beats the best known on {file.name}")
        theirs = answer.seconds if answer.length <= 1.001 * best else PEER_SECONDS
        if theirs > 1:
            ours = median(run.seconds for run in bench.chase(file, 1.001 * best, PEER_SECONDS))
            ratios.append(theirs / ours)
            row(file.stem, float(theirs), 1000 * ours, round(ratios[-1]))
    row(f"geometric mean of {len(ratios)}", "", "", round(geometric_mean(ratios)))


def lkh(bench: Bench) -> None:
    header("instance", "LKH, s", "LKH excess, %", "auto in a tenth of that, mean excess, %")
    excesses = []
    for file, best in tsplib(bench, 1000, 1400).items():
        if contents(file)["EDGE_WEIGHT_TYPE"] == ["EUC_2D"]:
            theirs = peers.lkh(file)
            excesses.append(excess(mean_length(bench.chase(file, best, theirs.seconds / 10)), best))
            row(file.stem, theirs.seconds, excess(theirs.length, best), excesses[-1])
    row("mean", "", "", mean(excesses))


def long_tours(bench: Bench) -> None:
    header("instance", "limit, s", "mean excess, %", "longest run, s")
    for least, most, limit in ((2000, 6000, 10), (18512, 18512, 30), (85900, 85900, 60)):
        for file, best in tsplib(bench, least, most).items():
            results = bench.chase(file, best, limit)
            longest = max(run.seconds for run in results)
            row(file.stem, limit, mean(excess(run.length, best) for run in results), longest)


def scale(bench: Bench) -> None:
    header("generated; whole process", "first tour, s", "without a limit, s", "peak MB")
    recipes = {
        "100,000 points, 10% T, 50% W": (100_000, "--required", 10),
        "1,000,000 points, likewise": (1_000_000, "--required", 10),
        "100,000 points, no T, each stop covering a third": (100_000, "--required", 0, "--radius", 215),
    }
    for name, recipe in recipes.items():
        bench.make(file := scratch_file("generated.ctp"), "generate", "--cover", 50, "--points", *recipe)
        first = [bench.profile("solve", file, "--threads", 1, "--time-limit", 0) for _ in SEEDS]
        whole = bench.profile("solve", file, "--threads", 1)
        require(not any(run.status for run in (*first, whole)), f"no tour of {name}")
        row(name, median(run.seconds for run in first), whole.seconds, whole.peak_megabytes)


def threads(bench: Bench) -> None:
    header("instance", "work in 2 s, two threads against one")
    for name in THREADED:
        with bench.skipping(name):
            options = (("--seed", seed, "--time-limit", 2, "--threads", count) for seed in SEEDS for count in (1, 2))
            work = [bench.solve(bench.instance(name), "auto", *option).work for option in options]
            row(Path(name).stem, median(two / one for one, two in zip(work[::2], work[1::2], strict=True)))


PARTS: dict[str, Callable[[Bench], None]] = {
    "scale": scale,
    "small": small,
    "quality": quality,
    "threads": threads,
    "long-tours": long_tours,
    "lkh": lkh,
    "cp-sat": cp_sat,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
