"""The examples that were chosen for a race: how often does their winner win?"""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from statistics import fmean

from common import Bench, excess, header, reaches, row, run_parts
from datasets import ROOT

INSTANCES = ROOT / "instances"
WEAK, STRONG = (("ils", "--set", "perturbation=stops", "--set", f"most_stops={stops}") for stops in (2, 30))
RACES: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "wide-choice": (("ils",), ("grasp",)),
    "many-calls": (("grasp",), ("ils",)),
    "deep-rut": (STRONG, WEAK),
}
"""The winner first."""
SEEDS = 30


def race(bench: Bench, name: str, seed: int) -> list[list[float]]:
    """Both lengths at equal iterations, and at the work that the costlier lane took for those."""
    file = next(INSTANCES.glob(f"{name}.*"))
    usual = [bench.solve(file, *lane, "--seed", seed, "--iterations", 150) for lane in RACES[name]]
    work = max(result.work for result in usual)
    equal = [bench.solve(file, *lane, "--seed", seed, "--work", work) for lane in RACES[name]]
    return [[result.length for result in results] for results in (usual, equal)]


def examples(bench: Bench, seeds: int) -> None:
    header(
        "example",
        "equal",
        f"wins of {seeds}",
        f"fewest in a block of {SEEDS}",
        f"in any {SEEDS} in a row",
        "mean lead, %",
    )
    for name in RACES:
        with ThreadPoolExecutor(2) as pool:
            races = list(pool.map(race, [bench] * seeds, [name] * seeds, range(1, seeds + 1)))
        for budget, pairs in zip(("iterations", "work"), zip(*races, strict=True), strict=True):
            wins = [not reaches(loser, winner) for winner, loser in pairs]
            blocks = [sum(wins[first : first + SEEDS]) for first in range(0, seeds, SEEDS)]
            fewest = min(sum(wins[first : first + SEEDS]) for first in range(seeds - SEEDS + 1))
            row(name, budget, sum(wins), min(blocks), fewest, fmean(excess(loser, winner) for winner, loser in pairs))


if __name__ == "__main__":
    run_parts(__doc__, {"examples": lambda bench: examples(bench, 300)})
