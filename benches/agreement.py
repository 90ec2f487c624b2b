"""Checks covertour against the independent judge and against published values. Fails on any disagreement."""

from __future__ import annotations

import csv
import tempfile
from collections.abc import Callable
from pathlib import Path

from common import Bench, judged, require, run_parts, same

COVERING_FOLDERS = ("small", "large", "tsplib", "few-stops", "clustered", "generalized")
RUNS: dict[str, list[str]] = {
    **{folder: ["grasp", "ils", "auto" if folder == "small" else "auto --work 2000000"] for folder in COVERING_FOLDERS},
    "prize": [f"{method} --work 5000000" for method in ("auto", "aeh", "ils-mdr-ad", "ils-mdr-ib")],
    "black-white": ["auto"],
}


def tours(bench: Bench) -> None:
    """The judge accepts every tour and agrees on its length, and no tour beats a proven optimum."""
    count = 0
    for folder, methods in RUNS.items():
        proven = bench.best_known(f"benchmarks/{folder}", proven_only=True)
        for file in bench.best_known(f"benchmarks/{folder}"):
            for method in methods:
                length = bench.solve(file, *method.split()).length
                require(length > proven.get(file, 0) - 1e-6, f"{method} beats the optimum of {file.name}")
                count += 1
    print(f"the judge accepts all {count} tours")


def published(bench: Bench) -> None:
    """`check` gives the recorded length for every known tour, also after conversion to RON and back."""
    folders = ["public/tsplib", "public/covering-tour"]
    folders += [f"benchmarks/{path.parent.name}" for path in sorted(bench.data.glob("benchmarks/*/optima.csv"))]
    count = 0
    with tempfile.TemporaryDirectory() as scratch:
        ron, ctp = Path(scratch, "copy.ron"), Path(scratch, "copy.ctp")
        for file, best in (entry for folder in folders for entry in bench.best_known(folder).items()):
            for tour in filter(Path.exists, (file.with_suffix(".opt.tour"), file.with_suffix(".tour"))):
                for source, copy in ((file, ron), (ron, ctp)):
                    require(bench.run("convert", source, "--output", copy).returncode == 0, f"converting {file.name}")
                for instance in (file, ctp):
                    verdict = bench.check(instance, tour)
                    require(verdict["status"] == "feasible" and same(float(verdict["length"]), best), f"{tour.name}")
                count += 1
    print(f"check gives the known length of all {count} tours")


def readers(bench: Bench) -> None:
    """Every public instance is read as the judge reads it, and what we do not solve is refused."""
    refused = [
        bench.data / "public" / name for name in ("not-ours/ESC07.sop", "not-ours/eil22.vrp", "tsplib/linhp318.tsp")
    ]
    files = sorted({*bench.data.glob("public/*/*.tsp"), *bench.data.glob("public/*/*.ctp")} - set(refused))
    with tempfile.TemporaryDirectory() as scratch:
        tour = Path(scratch, "every-other.tour")
        for file in files:
            instance = judged(file)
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
    with (bench.data / "inputs/expected.csv").open() as table:
        cases = list(csv.reader(table))[1:]
    for name, options, expected in cases:
        file = bench.data / "inputs" / name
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
    known = bench.best_known("public/prize-collecting") | bench.best_known("public/covering-salesman")
    files = sorted(bench.data.glob("public/as-published/*"))
    with tempfile.TemporaryDirectory() as scratch:
        for file in files:
            twin = next(twin for twin in known if twin.stem == file.stem.removeprefix("g_"))
            copy = Path(scratch, twin.name)
            require(bench.run("convert", file, "--output", copy).returncode == 0, f"converting {file.name}")
            require(substance(copy) == substance(twin), f"{file.name} differs from its twin")
            require(same(bench.answer(file, "auto")["length"], known[twin]), f"the optimum of {file.name}")
    print(f"all {len(files)} published files equal their twins, and give their optima")


def substance(file: Path) -> list[object]:
    instance = judged(file)
    distances = [instance.distance(a, b) for a in range(instance.n) for b in range(a)]
    covered = [instance.covered_by(stop) for stop in instance.visitable()]
    return [instance.kind, instance.roles, instance.prizes, instance.header.get("MIN_PRIZE"), distances, covered]


def towns(bench: Bench) -> None:
    """Real tables keep their names and positions, and the judge agrees on the kilometres."""
    files = sorted(bench.data.glob("public/geo/*.csv"))
    with tempfile.TemporaryDirectory() as scratch:
        for file in files:
            with file.open(encoding="utf-8-sig") as table:
                places = list(csv.DictReader(table))
            twin = Path(scratch, f"{file.stem}.ctp")
            heading = f"TYPE: CSP\nDIMENSION: {len(places)}\nEDGE_WEIGHT_TYPE: GREAT_CIRCLE\nCOVER_RADIUS: 40\n"
            rows = "".join(f"{n} {place['latitude']} {place['longitude']}\n" for n, place in enumerate(places, 1))
            twin.write_text(f"{heading}NODE_COORD_SECTION\n{rows}")
            answer = bench.answer(file, "auto", "--radius", 40, "--iterations", 2)
            judge, tour = judged(twin), [stop - 1 for stop in answer["tour"]]
            require(not judge.faults(tour) and same(judge.length(tour), answer["length"]), f"the tour of {file.name}")
            names = [places[stop].get("name") or places[stop]["nome"] for stop in tour]
            require(answer["names"] == names, f"the names in {file.name}")
    print(f"the judge accepts the tours through {len(files)} tables of towns")


PARTS: dict[str, Callable[[Bench], None]] = {
    "tours": tours,
    "published": published,
    "readers": readers,
    "awkward": awkward,
    "twins": twins,
    "towns": towns,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
