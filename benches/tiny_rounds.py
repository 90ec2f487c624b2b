"""Tiny rounds with random combinations of the rules, against every walk that the judge accepts."""

from __future__ import annotations

import itertools
import json
import random
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from common import Bench, module, require, run_parts, same


def section(name: str, rows: list[object]) -> list[str]:
    return [f"{name}_SECTION", *map(str, rows)]


def distances(draw: random.Random, size: int) -> list[str]:
    if draw.random() < 0.4:
        rows: list[object] = [f"{i} {draw.randrange(40)} {draw.randrange(40)}" for i in range(1, size + 1)]
        return [f"EDGE_WEIGHT_TYPE : {draw.choice(['EUC_2D', 'REAL_2D'])}", *section("NODE_COORD", rows)]
    missing, is_directed = draw.choice([0, 0, 0.3]), draw.random() < 0.7
    cells = [["inf" if draw.random() < missing else str(draw.randrange(40)) for _ in range(size)] for _ in range(size)]
    rows = [" ".join(cells[i][j] if is_directed or i < j else cells[j][i] for j in range(size)) for i in range(size)]
    return ["EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX", *section("EDGE_WEIGHT", rows)]


def tiny(seed: int) -> str:
    draw = random.Random(seed)
    kind = draw.choice(["TSP", "CTP", "CTP", "GCTP", "CSP", "CSP", "PCCTP", "BWTSP"])
    size = draw.randint(2, 9 if kind in ("CTP", "PCCTP") else 6)
    ids, lines = range(1, size + 1), [f"TYPE : {kind}", f"DIMENSION : {size}", *distances(draw, size)]

    def maybe(chance: float, *more: str) -> None:
        lines.extend(more if draw.random() < chance else ())

    if kind == "BWTSP":
        lines += section("ROLE", [f"{i} {'BLACK' if i == 1 or draw.random() < 0.3 else 'WHITE'}" for i in ids])
        maybe(0.6, f"MAX_WHITES : {draw.randint(1, 3)}")
        maybe(0.6, f"MAX_CHAIN_LENGTH : {draw.randint(30, 100)}")
        return "\n".join(lines)
    if draw.random() < 0.7:
        lines += section("DEPOT", [draw.randint(1, min(size, 5)), -1])
        maybe(0.5, f"MAX_STOPS : {draw.randint(1, 3)}")
        maybe(0.4, f"MAX_ROUTE_LENGTH : {draw.randint(30, 110)}", f"STOP_LENGTH : {draw.choice([0, 5, 2.5])}")
        maybe(0.4, f"MAX_ROUTES : {draw.randint(1, 3)}")
    if kind == "TSP":
        return "\n".join(lines)
    lines.append(f"COVER_RADIUS : {draw.randint(5, 30)}")
    if kind != "CSP":
        lines += section("ROLE", [f"{i} {draw.choice('TVVVW') if i <= 5 else 'W'}" for i in ids])
    if kind == "PCCTP":
        lines += [f"MIN_PRIZE : {draw.randint(1, 15)}", *section("PRIZE", [f"{i} {draw.randrange(9)}" for i in ids])]
    scale = draw.choice([1, 1, 0.1, 100_003])
    maybe(0.7, *section("POPULATION", [f"{i} {round(scale * draw.randrange(20), 1)}" for i in ids]))
    maybe(0.4, f"MIN_COVERED_SHARE : {draw.choice([0, 0.3, 0.5, 0.8, 1])}")
    maybe(0.3, f"MAX_TOTAL_LENGTH : {draw.randint(0, 120)}")
    maybe(0.25, *section("MUST_STOP", [draw.choice(ids), -1]))
    maybe(0.25, *section("NO_STOP", [draw.choice(ids), -1]))
    return "\n".join(lines)


def walks(instance: Any) -> Iterator[list[int]]:
    required = set(instance.required()) - {instance.depot}
    others = [stop for stop in instance.visitable() if stop != instance.depot]
    for stops in (stops for count in range(len(others) + 1) for stops in itertools.permutations(others, count)):
        if not required <= set(stops):
            continue
        if instance.depot is None:
            yield from [list(stops)] if stops and stops[0] == min(stops) else []
            continue
        for returns in itertools.product((False, True), repeat=max(len(stops) - 1, 0)):
            legs = ([instance.depot] * back + [stop] for back, stop in zip((False, *returns), stops, strict=False))
            yield [instance.depot, *itertools.chain.from_iterable(legs)]


def score(instance: Any, walk: list[int]) -> tuple[float, float]:
    """Lower is better."""
    covered = instance.covered_population(walk) if "MAX_TOTAL_LENGTH" in instance.header else 0
    return -round(covered, 6), instance.length(walk)


def optimum(bench: Bench, file: Path) -> tuple[float, float] | None:
    instance = bench.judged(file)
    return min((score(instance, walk) for walk in walks(instance) if not instance.faults(walk)), default=None)


def agrees(bench: Bench, file: Path, tour: list[int], best: tuple[float, float]) -> bool:
    instance, walk = bench.judged(file), [stop - 1 for stop in tour]
    return not instance.faults(walk) and all(map(same, score(instance, walk), best))


def check_blame(bench: Bench, file: Path, blame: Any) -> None:
    """The value that would do does, and with a proof none nearer does."""
    is_count = blame["limit"] in ("MAX_STOPS", "MAX_ROUTES")
    nearer = blame["would_do"] + (1 if is_count else 1e-4) * (1 if blame["limit"].startswith("MIN") else -1)
    for value, has_tour in [(blame["would_do"], True)] + [(nearer, False)] * blame["proven"]:
        eased = file.with_name(f"{file.stem}-{blame['limit']}-{has_tour}.ctp")
        eased.write_text(f"{file.read_text()}\n{blame['limit']} : {value}")
        require((optimum(bench, eased) is not None) == has_tour, f"{file.name} blames {blame}")


def compare(bench: Bench, count: int) -> None:
    highspy = module("highspy")

    seen: Counter[str] = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(count):
            file, model, solution = (Path(scratch, f"tiny{seed}.{extension}") for extension in ("ctp", "lp", "sol"))
            file.write_text(tiny(seed))
            best, text = optimum(bench, file), file.read_text()
            # Without a rule of a round, auto is a heuristic, and cannot tell that no tour exists.
            is_round = any(word in text for word in ("MAX_STOPS", "MAX_ROUTE_", "MIN_COVERED", "MAX_TOTAL"))
            for method in ("auto", "flow-ilp", "cut-ilp"):
                done = bench.run("solve", file, "--json", "--algorithm", method, "--threads", 1)
                if method == "cut-ilp" and "these do" in done.stderr:
                    continue
                complaint = f"{method} against {best} on\n{text}\n{done.stdout}{done.stderr}"
                require(done.returncode == (best is None), complaint)
                answer, must_prove = json.loads(done.stdout), is_round or method != "auto"
                require(answer["status"] in ("optimal", "infeasible") or not must_prove, complaint)
                require(best is None or agrees(bench, file, answer["tour"], best), complaint)
                for blame in answer["blame"] if method == "auto" else ():
                    if blame["limit"] != "COVER_RADIUS":
                        check_blame(bench, file, blame)
                        seen["limits blamed"] += 1
                seen[f"{method} {'without' if best is None else 'with'} a tour"] += 1
            if bench.run("convert", file, "--output", model).returncode == 0:
                solver = highspy.Highs()
                for option, value in (("output_flag", False), ("mip_rel_gap", 0), ("mip_abs_gap", 0)):
                    solver.setOptionValue(option, value)
                solver.readModel(str(model))
                solver.run()
                solver.writeSolution(str(solution), 0)
                tours = json.loads(bench.run("check", file, solution, "--json").stdout)["tours"]
                is_solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
                require(
                    is_solved and agrees(bench, file, tours[0]["tour"], best) if best else not is_solved,
                    f"HiGHS\n{text}",
                )
                seen["models solved by HiGHS"] += 1
            else:
                require(best is None, f"no model of\n{text}")
    print(f"all agree on {count} instances:", ", ".join(f"{count} {what}" for what, count in sorted(seen.items())))


PARTS: dict[str, Callable[[Bench], None]] = {
    "quick": lambda bench: compare(bench, 200),
    "all": lambda bench: compare(bench, 4000),
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
