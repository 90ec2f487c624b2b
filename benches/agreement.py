"""Checks covertour against the independent judge and against published values. Fails on any disagreement.

This is for .ci/run: it needs the maintainers' data, with check.py and the awkward inputs.
"""

from __future__ import annotations

import csv
import tempfile
from collections.abc import Callable
from pathlib import Path

from common import Bench, is_proven, reaches, require, run_parts, same, scratch_file
from datasets import Missing, best_of, files_in

COVERING = ("small", "large", "gv", "few-stops", "clustered", "generalized")
RUNS: dict[str, list[str]] = {
    **{group: ["grasp", "ils", "auto" if group == "small" else "auto --work 2000000"] for group in COVERING},
    "prize": [f"{method} --work 5000000" for method in ("auto", "aeh", "ils-mdr-ad", "ils-mdr-ib")],
    "black-white": ["auto"],
}
# Stored tours that are longer than the best known.
BEATEN_TOURS = {"rd400-p50.tour": 7165}


def tours(bench: Bench) -> None:
    """The judge accepts every tour and agrees on its length, and no tour beats a proven optimum."""
    bench.find("check.py")
    count = 0
    for group, methods in RUNS.items():
        for file, best in bench.best_known(group).items():
            for method in methods:
                length = bench.solve(file, *method.split()).length
                require(reaches(best, length) or not is_proven(file), f"{method} beats the optimum of {file.name}")
                count += 1
    for name in ("scp41.txt", "scp57.txt", "scpe1.txt"):
        for method in ("primal1", "scacs", "auto"):
            cost = bench.solve(bench.instance(name), method, "--iterations", 3).length
            require(cost >= best_of(name), f"{method} beats the optimum of {name}")
            count += 1
    print(f"all {count} tours and covers are right")


def published(bench: Bench) -> None:
    """`check` gives the recorded length for every known tour, also after conversion to RON and back."""
    known = {
        file: best for group in (*RUNS, "tsplib", "covering-tour") for file, best in bench.best_known(group).items()
    }
    folder = files_in(bench.data) if bench.data else {}
    cases = [
        (file, folder[name])
        for file in known
        for name in (f"{file.stem}.opt.tour", f"{file.stem}.tour")
        if name in folder
    ]
    if not cases:
        raise Missing("it needs the known tours")
    ron, ctp = scratch_file("copy.ron"), scratch_file("copy.ctp")
    for file, tour in cases:
        bench.make(ron, "convert", file)
        bench.make(ctp, "convert", ron)
        length = BEATEN_TOURS.get(tour.name, known[file])
        for instance in (file, ctp):
            verdict = bench.check(instance, tour)
            require(verdict["status"] == "feasible" and same(float(verdict["length"]), length), f"{tour.name}")
    print(f"check gives the known length of all {len(cases)} tours")


def recipes(bench: Bench) -> None:
    """What a recipe makes is the instance that the best known length belongs to."""
    files = [file for group in ("covering-tour", "routes", "prize", "gv") for file in bench.best_known(group)]
    for file in files:
        require(substance(bench, bench.rebuilt(file.name)) == substance(bench, bench.find(file.name)), file.name)
    print(f"the recipes rebuild all {len(files)} instances")


def readers(bench: Bench) -> None:
    """Every public instance is read as the judge reads it, and what we do not solve is refused."""
    refused = [bench.find(name) for name in ("ESC07.sop", "eil22.vrp", "linhp318.tsp")]
    groups = ("tsplib", "covering-tour", "covering-salesman", "prize-collecting")
    files = sorted({file for group in groups for file in bench.best_known(group)} - set(refused))
    with tempfile.TemporaryDirectory() as scratch:
        tour = Path(scratch, "every-other.tour")
        for file in files:
            instance = bench.judged(file)
            stops = instance.visitable()[::2]
            tour.write_text("TOUR_SECTION\n" + "\n".join(str(stop + 1) for stop in stops) + "\n-1\n")
            verdict = bench.check(file, tour) if instance.n < 5000 else None
            if verdict:
                require(same(float(verdict["length"]), instance.length(stops)), f"the length on {file.name}")
                faults = verdict["faults"].split("; ") if verdict["faults"] else []
                require(len(faults) == len(instance.faults(stops)), f"the faults on {file.name}")
            else:
                require(bench.run("check", file, tour).returncode == 1, f"reading {file.name}")
    for file in refused:
        done = bench.run("solve", file)
        require(done.returncode == 2 and "not supported" in done.stderr, f"{file.name} is not refused")
    print(f"{len(files)} files are read and {len(refused)} refused")


def awkward(bench: Bench) -> None:
    """The awkward inputs give their optimum, or their refusal."""
    folder = bench.find("clean.ctp").parent
    with (folder / "expected.csv").open() as table:
        cases = list(csv.reader(table))[1:]
    for name, options, expected in cases:
        file = folder / name
        for method in ("grasp", "ils", "auto"):
            if expected.startswith("exit"):
                status, cause = expected.removeprefix("exit ").split(": ")
                done = bench.run("solve", file, "--algorithm", method, *options.split())
                require(done.returncode == int(status) and cause in done.stderr, f"{name}: {done.stderr}")
            else:
                length = bench.answer(file, method, *options.split())["length"]
                require(abs(length - float(expected)) < 1e-4, f"{method} on {name}")
    print(f"all {len(cases)} awkward inputs give what they must")


def twins(bench: Bench) -> None:
    """A benchmark in its published layout is the same instance as its .ctp twin, and gives its optimum."""
    known = bench.best_known("prize-collecting") | bench.best_known("covering-salesman")
    files = sorted(bench.find("eil51-7.csp2").parent.iterdir())
    for file in files:
        twin = next(twin for twin in known if twin.stem == file.stem.removeprefix("g_"))
        require(
            substance(bench, bench.rebuilt(twin.name)) == substance(bench, twin), f"{file.name} differs from its twin"
        )
        require(same(bench.answer(file, "auto")["length"], known[twin]), f"the optimum of {file.name}")
    print(f"all {len(files)} published files equal their twins, and give their optima")


def substance(bench: Bench, file: Path) -> list[object]:
    instance = bench.judged(file)
    distances = [instance.distance(a, b) for a in range(instance.n) for b in range(a)]
    covered = [instance.covered_by(stop) for stop in instance.visitable()]
    limits = [instance.header.get(limit) for limit in ("MIN_PRIZE", "MAX_STOPS", "MAX_ROUTE_LENGTH")]
    return [instance.kind, instance.roles, instance.prizes, instance.depot, limits, distances, covered]


def towns(bench: Bench) -> None:
    """Real tables keep their names and positions, and the judge agrees on the kilometres."""
    bench.find("check.py")
    files = sorted(bench.find("portugal.csv").parent.glob("*.csv"))
    with tempfile.TemporaryDirectory() as scratch:
        for file in files:
            with file.open(encoding="utf-8-sig") as table:
                places = list(csv.DictReader(table))
            twin = Path(scratch, f"{file.stem}.ctp")
            heading = f"TYPE: CSP\nDIMENSION: {len(places)}\nEDGE_WEIGHT_TYPE: GREAT_CIRCLE\nCOVER_RADIUS: 40\n"
            rows = "".join(f"{n} {place['latitude']} {place['longitude']}\n" for n, place in enumerate(places, 1))
            twin.write_text(f"{heading}NODE_COORD_SECTION\n{rows}")
            answer = bench.answer(file, "auto", "--radius", 40, "--iterations", 2)
            require(same(bench.measure(twin, answer["tour"]), answer["length"]), f"the tour of {file.name}")
            names = [places[stop - 1].get("name") or places[stop - 1]["nome"] for stop in answer["tour"]]
            require(answer["names"] == names, f"the names in {file.name}")
    print(f"the judge accepts the tours through {len(files)} tables of towns")


PARTS: dict[str, Callable[[Bench], None]] = {
    "tours": tours,
    "published": published,
    "recipes": recipes,
    "readers": readers,
    "awkward": awkward,
    "twins": twins,
    "towns": towns,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
