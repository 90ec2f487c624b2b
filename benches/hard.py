"""`auto` where the choice of stops is the hard part, with one thread and five seeds."""

from __future__ import annotations

from collections.abc import Callable
from statistics import mean, median

import peers
from common import Bench, excess, header, mean_length, reaches, require, row, run_parts
from datasets import contents


def sets(bench: Bench, least: int, most: int, seconds: float) -> None:
    header(f"{least} to {most} sets, {seconds} s", "best known", "our best", "runs at it", "mean excess, %", "median s")
    excesses = []
    for file, best in bench.best_known("gtsp").items():
        if least <= int(contents(file)["GTSP_SETS"][0]) <= most:
            runs = bench.chase(file, best, seconds)
            own = [excess(run.length, best) for run in runs]
            found, hits = min(run.length for run in runs), sum(value <= 0 for value in own)
            row(file.stem, round(best), round(found), hits, mean(own), median(run.seconds for run in runs))
            excesses += own
    row("all", "", "", f"{sum(value <= 0 for value in excesses)} of {len(excesses)}", mean(excesses), "")


def columns(bench: Bench) -> None:
    header("instance", "best known", "CFT", "its seconds", "auto in a tenth", "runs at the best in 10 s", "median s")
    excesses = []
    for file, best in bench.best_known("hard-set-covering").items():
        theirs = peers.cft(file)
        early = mean_length(bench.chase(file, best, theirs.seconds / 10))
        runs = bench.chase(file, best, 10)
        hits, seconds = sum(reaches(run.length, best) for run in runs), median(run.seconds for run in runs)
        row(file.stem, round(best), round(theirs.length), theirs.seconds, early, hits, seconds)
        excesses.append((excess(theirs.length, best), excess(early, best)))
    row("mean excess, %", "", mean(it[0] for it in excesses), "", mean(it[1] for it in excesses), "", "")


def wide_range(bench: Bench) -> None:
    file = bench.find("wide-range.ctp")
    proof = bench.solve(file, "cut-ilp")
    require(proof.optimal, f"no proof for {file.name}")
    runs = bench.runs(file, "auto")
    header("no limit given", "greatest excess, %", "median s")
    row(file.stem, max(excess(run.length, proof.length) for run in runs), median(run.seconds for run in runs))


PARTS: dict[str, Callable[[Bench], None]] = {
    "few-sets": lambda bench: sets(bench, 1, 220, 1),
    "more-sets": lambda bench: sets(bench, 221, 700, 10),
    "many-sets": lambda bench: sets(bench, 701, 20_000, 30),
    "columns": columns,
    "wide-range": wide_range,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
