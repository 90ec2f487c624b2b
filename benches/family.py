"""`auto` on the prize-collecting, generalized, salesman and black-and-white benchmarks, with one thread."""

from __future__ import annotations

from collections.abc import Callable

from common import Bench, measure_quality, require, run_parts
from datasets import known_values


def prize(bench: Bench) -> None:
    measure_quality(bench, ("prize-collecting", "prize"), 1)


def salesman(bench: Bench) -> None:
    measure_quality(bench, ("covering-salesman", "generalized"), 1)


def black_white(bench: Bench) -> None:
    measure_quality(bench, ("black-white",), 5)
    for name in (name for name, entry in known_values().items() if entry["best"] == "infeasible"):
        answer = bench.answer(bench.instance(name), "auto", "--time-limit", 5, needs_tour=False)
        require(not answer["tour"], f"a tour of {name}")
        print(f"{name} has no tour, and the answer is {answer['status']}")


PARTS: dict[str, Callable[[Bench], None]] = {"prize": prize, "salesman": salesman, "black-white": black_white}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
