"""`auto` on the prize-collecting, generalized, salesman and black-and-white benchmarks, with one thread."""

from __future__ import annotations

import csv
import json
from collections.abc import Callable

from common import Bench, header, measure_quality, require, row, run_parts


def prize(bench: Bench) -> None:
    measure_quality(bench, ("public/prize-collecting", "benchmarks/prize"), 1)


def salesman(bench: Bench) -> None:
    measure_quality(bench, ("public/covering-salesman", "benchmarks/generalized"), 1)


def black_white(bench: Bench) -> None:
    measure_quality(bench, ("benchmarks/black-white",), 5)
    header("without a known tour", "known", "our answer", "length")
    with (bench.data / "benchmarks/black-white/optima.csv").open() as table:
        for entry in (entry for entry in csv.DictReader(table) if not entry["best"][:1].isdigit()):
            file = bench.data / "benchmarks/black-white" / entry["file"]
            answer = json.loads(bench.run("solve", file, "--json", "--threads", 1, "--time-limit", 5).stdout)
            require(not (answer["tour"] and entry["best"] == "infeasible"), f"a tour of {file.name}")
            length = bench.solve(file, "auto", "--work", answer["work"]).length if answer["tour"] else ""
            row(file.stem, entry["best"], answer["status"], length)


PARTS: dict[str, Callable[[Bench], None]] = {"prize": prize, "salesman": salesman, "black-white": black_white}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
