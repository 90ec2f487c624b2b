"""The comparison of Silva, Mine, Ochi and Souza, with their ten runs, on public instances of their two groups.

A run of `aeh` can take minutes. So we use a part of each group, and end each run at the best known length.
"""

from __future__ import annotations

from pathlib import Path
from statistics import mean, median

from common import TEN_SEEDS, Bench, excess, header, mean_length, reaches, row, run_parts, score
from datasets import size


def of_size(bench: Bench, least: int, most: int, step: int = 1) -> dict[Path, float]:
    return dict([it for it in bench.best_known("prize-collecting").items() if least <= size(it[0]) <= most][::step])


def compare(bench: Bench, known: dict[Path, float], ils: str) -> None:
    """The seconds are those of whole runs with seed 1, on every fourth instance."""
    header(f"{len(known)} instances", "excess, %", "best known reached", "aeh better, equal, worse", "seconds")
    means = {}
    for method in ("aeh", ils):
        results = {file: bench.runs(file, method, "--target", best, seeds=TEN_SEEDS) for file, best in known.items()}
        means[method] = [excess(mean_length(runs), known[file]) for file, runs in results.items()]
        hits = sum(any(reaches(run.length, known[file]) for run in runs) for file, runs in results.items())
        seconds = mean(bench.solve(file, method).seconds for file in list(known)[::4])
        row(method, mean(means[method]), hits, score(means["aeh"], means[method]), seconds)


def equal_time(bench: Bench) -> None:
    """The paper has no such table."""
    known = of_size(bench, 201, 229)
    means = {
        method: [
            mean_length(bench.runs(file, method, "--time-limit", 2, "--target", best)) for file, best in known.items()
        ]
        for method in ("aeh", "ils-mdr-ib")
    }
    header("201 to 229 points, five runs of 2 s", "excess, %", "aeh better, equal, worse")
    for method, lengths in means.items():
        row(method, mean(map(excess, lengths, known.values())), score(means["aeh"], lengths))


def time_to_target(bench: Bench) -> None:
    """Their figure 1, on its instance."""
    ((file, best),) = bench.best_known("prize-target").items()
    header(f"100 runs on {file.stem}", *(f"at the target after {seconds} s" for seconds in (0.1, 0.5, 2)), "median s")
    for method in ("aeh", "ils-mdr-ib"):
        runs = bench.runs(file, method, "--time-limit", 2, "--target", best, seeds=range(1, 101))
        times = [run.seconds_to_best if reaches(run.length, best) else float("inf") for run in runs]
        row(method, *(sum(time <= seconds for time in times) for seconds in (0.1, 0.5, 2)), median(times))


if __name__ == "__main__":
    run_parts(
        __doc__,
        {
            "smaller": lambda bench: compare(bench, of_size(bench, 1, 200, step=4), "ils-mdr-ad"),
            "larger": lambda bench: compare(bench, of_size(bench, 201, 229), "ils-mdr-ib"),
            "equal-time": equal_time,
            "time-to-target": time_to_target,
        },
    )
