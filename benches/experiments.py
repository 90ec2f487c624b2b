"""Experiments beside other programs (SciPy, GNU parallel, Slurm, LaTeX, a browser, IOHinspector), and their speed.

`record` remakes tests/stored/scipy-statistics.jsonl.
"""

from __future__ import annotations

import contextlib
import csv
import json
import math
import os
import random
import re
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import mean, median
from typing import Any
from xml.etree import ElementTree

from common import Bench, header, module, need_programs, require, row, run_parts, same
from datasets import ROOT

RECORDED = ROOT / "tests/stored/scipy-statistics.jsonl"
NAMES = ["=1+1", "<script>alert(1)</script>", "a_b%", "[x] \\input{y} ~ & # $ São 中"]
THREE_METHODS = """(
    instances: [(points: [30, 120, 240], count: 5, required: 30)],
    algorithms: ["grasp", "ils", (name: "ils", set: {"acceptance": "printed"})],
    seeds: 6, iterations: 12,
)"""


@contextlib.contextmanager
def planned(text: str) -> Iterator[Path]:
    """A plan in a folder of its own, whose name has a space."""
    with tempfile.TemporaryDirectory(prefix="an experiment ") as folder:
        plan = Path(folder, "plan.ron")
        plan.write_text(text, encoding="utf-8")
        yield plan


def experiment(bench: Bench, plan: Path, folder: Path, *options: object) -> float:
    """The seconds that the whole process took."""
    started = time.perf_counter()
    done = bench.run("experiment", plan, "--output", folder, *options)
    require(done.returncode == 0, f"{plan.name}: {done.stderr}")
    return time.perf_counter() - started


def table(file: Path) -> list[dict[str, str]]:
    with file.open(encoding="utf-8", newline="") as rows:
        return list(csv.DictReader(rows))


def lengths(folder: Path) -> list[list[str]]:
    return [[run[key] for key in ("instance", "algorithm", "seed", "length")] for run in table(folder / "runs.csv")]


def output(*command: object, folder: Path, **variables: str) -> str:
    need_programs(str(command[0]))
    done = subprocess.run(
        list(map(str, command)), cwd=folder, env=os.environ | variables, capture_output=True, errors="replace"
    )
    require(done.returncode == 0, f"{command[0]}: {done.stdout[-1000:]}{done.stderr[-1000:]}")
    return done.stdout


def scipy_test(name: str, samples: list[list[float]]) -> tuple[float, float]:
    """SciPy's exact or permutation method for a small sample, and its approximation for a large one."""
    stats = module("scipy.stats", package="scipy")
    every_permutation = stats.PermutationMethod(n_resamples=math.inf)
    if name == "wilcoxon":
        signed = [difference for difference in samples[0] if difference]
        if not signed:
            return 0, 1
        is_untied = len(set(map(abs, signed))) == len(signed)
        method = "asymptotic" if len(signed) > 50 else "exact" if is_untied else every_permutation
        result = stats.wilcoxon(signed, method=method)
    elif name == "mannwhitneyu":
        values = samples[0] + samples[1]
        if len(set(values)) == 1:
            return len(samples[0]) * len(samples[1]) / 2, 1
        if len(set(values)) == 2:
            # On two values it is Fisher's test, which SciPy works out exactly at any size.
            counts = [[sample.count(value) for value in set(values)] for sample in samples]
            tails = [stats.fisher_exact(counts, alternative=side).pvalue for side in ("less", "greater")]
            return float(stats.mannwhitneyu(*samples).statistic), min(1.0, 2 * float(min(tails)))
        is_untied = len(set(values)) == len(values)
        method = "asymptotic" if len(values) > 100 else "exact" if is_untied else every_permutation
        result = stats.mannwhitneyu(*samples, method=method)
    else:
        result = stats.friedmanchisquare(*zip(*samples, strict=True))
        if math.factorial(len(samples[0])) ** len(samples) < 20_000 and len(samples) > 1:

            def squares(*ranks: Any, axis: int) -> Any:
                return sum(method.sum(axis) ** 2 for method in ranks)

            ranks = stats.rankdata(samples, axis=1).T
            options = {"permutation_type": "samples", "alternative": "greater", "n_resamples": math.inf}
            return float(result.statistic), float(stats.permutation_test(ranks, squares, **options).pvalue)
    return float(result.statistic), float(result.pvalue)


def record(_: Bench) -> None:
    """Values that are distinct, tied, or tied and often zero, in samples that SciPy can count and in large ones."""
    generator = random.Random(1)

    def sample(size: int, spread: int, shift: int) -> list[float]:
        return [generator.randint(-spread, spread) + shift * (spread // 2) for _ in range(size)]

    cases: list[tuple[str, list[list[float]]]] = [("wilcoxon", [[0, 0, 0, 2]]), ("wilcoxon", [[1, 1, 1, 1, 1, 1]])]
    for ones, runs in ((4, 30), (15, 30), (9, 200)):
        cases.append(("mannwhitneyu", [[1.0] + [0.0] * (runs - 3), [1.0] * ones + [0.0] * (runs - ones)]))
    for spread in (1, 4, 99_999):
        for shift in (0, 1):
            counts = [1, 2, 3, 5, 6, 13, 14, 100]
            sizes = [(1, 1), (2, 2), (3, 5), (8, 8), (9, 8), (30, 3), (60, 60)]
            if spread > 4:
                counts, sizes = [*counts, 25, 50, 51], [*sizes, (1, 4), (5, 60), (30, 30)]
            cases += [("wilcoxon", [sample(n, spread, shift)]) for n in counts]
            cases += [("mannwhitneyu", [sample(m, spread, 0), sample(n, spread, shift)]) for m, n in sizes]
            for blocks, methods in ((2, 3), (5, 3), (3, 4), (2, 5), (12, 7)):
                skewed = [sample(1, spread, shift) + sample(methods - 1, spread, 0) for _ in range(blocks)]
                cases.append(("friedmanchisquare", skewed))
    with RECORDED.open("w") as file:
        for name, samples in cases:
            # SciPy has no answer where nothing differs.
            if any(map(any, samples)) and math.isfinite((result := scipy_test(name, samples))[1]):
                case = {"test": name, "samples": samples, "statistic": result[0], "p": result[1]}
                print(json.dumps(case, separators=(",", ":")), file=file)


def statistics(bench: Bench) -> None:
    """The recorded cases are SciPy's, and so is each p in a real report, worked out again from runs.csv."""

    def agree(ours: str | float, theirs: float, what: str) -> None:
        require(math.isclose(float(ours), 1 if math.isnan(theirs) else theirs, rel_tol=1e-8), f"{what}: SciPy differs")

    for case in map(json.loads, RECORDED.read_text().splitlines()):
        agree(case["p"], scipy_test(case["test"], case["samples"])[1], f"a recorded {case['test']}")
    with planned(THREE_METHODS) as plan:
        experiment(bench, plan, folder := plan.parent / "results")
        excesses: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
        for run in table(folder / "runs.csv"):
            excesses[run["instance"]][run["algorithm"]].append(float(run["gap"]))
        singles, pairs = table(folder / "tables/mann-whitney.csv"), table(folder / "tables/wilcoxon.csv")
        require((len(singles), len(pairs)) == (45, 3), "the report lacks tests")
        for test in singles:
            samples = [[round(one, 9) for one in excesses[test["instance"]][test[side]]] for side in "AB"]
            agree(test["p"], scipy_test("mannwhitneyu", samples)[1], f"Mann-Whitney on {test['instance']}")
        means = [{method: round(mean(runs), 9) for method, runs in one.items()} for one in excesses.values()]
        for test in pairs:
            differences = [round(one[test["A"]] - one[test["B"]], 9) for one in means]
            agree(test["p"], scipy_test("wilcoxon", [differences])[1], f"Wilcoxon of {test['A']} and {test['B']}")
        statistic, _ = scipy_test("friedmanchisquare", [list(one.values()) for one in means])
        require(f"Chi-square {statistic:.2f}," in (folder / "report.html").read_text(), "Friedman: SciPy differs")
    print("The recorded cases and the 49 tests of a report agree with SciPy")


def outside(bench: Bench) -> None:
    """The Python example runs; every stored tour is right; and a run's command repeats it."""
    with tempfile.TemporaryDirectory(prefix="an experiment ") as name:
        experiment(bench, ROOT / "plans/outside/plan.ron", folder := Path(name))
        files = {case["key"]: case["file"] for case in json.loads((folder / "experiment.json").read_text())["cases"]}
        (journal,) = folder.glob("journal/*.jsonl")
        runs = list(map(json.loads, journal.read_text().splitlines()[1:]))
        require(len(runs) == 72, "runs are missing")
        for run in runs:
            require(same(bench.measure(folder / files[run["case"]], run["tour"]), run["length"]), "a stored length")
        last = next(run for run in table(folder / "runs.csv") if run["algorithm"] == "nearest")
        output("sh", "-c", last["command"], folder=folder)
        require((folder / "repeated.tour").exists(), "the command of an outside run wrote no tour")
    print("The Python example joins in, and all 72 tours are right")


def documents(bench: Bench) -> None:
    """Awkward names stay text in the compiled tables and in the figures."""
    with planned(awkward_plan()) as plan:
        experiment(bench, plan, folder := plan.parent / "results")
        log = output("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex", folder=folder / "tables")
        require("Overfull \\hbox" not in log, "a table is wider than the page")
        # TeX draws its underscore as a rule.
        typeset = output("pdftotext", "-layout", "all.pdf", "-", folder=folder / "tables").replace("_", " ")
        for text in ("=1+1", "<script>alert(1)</script>", "a b%", "[x] \\input{y} ~ & # $", "[U+4E2D]"):
            require(text.replace(" ", "") in typeset.replace(" ", ""), f"{text} in LaTeX")
        drawn = "".join(ElementTree.parse(folder / "figures/boxes.svg").getroot().itertext())
        printed = output("pdftotext", "figures/boxes.pdf", "-", folder=folder)
        require(all(name in drawn and name in printed for name in NAMES[:3]), "the names in a figure")
        require("340.1" in output("pdfinfo", "figures/boxes.pdf", folder=folder), "a figure is not 120 mm wide")
    print("The tables compile, and names stay text in LaTeX, SVG and PDF")


def awkward_plan() -> str:
    names = [json.dumps(name, ensure_ascii=False) for name in NAMES]
    instances = ", ".join(f"(name: {name}, points: 60, seed: {seed})" for seed, name in enumerate(names))
    methods = ", ".join(f'(name: "ils", label: {name}, set: {{"gamma": {1 + at}}})' for at, name in enumerate(names))
    rest = 'seeds: 3, iterations: 5, reduce: "on"'
    return f"(title: {names[1]}, instances: [{instances}, (points: 40, count: 6)], algorithms: [{methods}], {rest})"


def browser(bench: Bench) -> None:
    """Chromium finds text, and no script, in the report."""
    with planned(awkward_plan()) as plan:
        experiment(bench, plan, folder := plan.parent / "results")
        quiet = ["--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update"]
        quiet += [f"--user-data-dir={plan.parent / 'profile'}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
        page = output("chromium", "--headless", *quiet, "--dump-dom", (folder / "report.html").as_uri(), folder=folder)
        require("<script" not in page and "<h1>&lt;script&gt;alert(1)&lt;/script&gt;</h1>" in page, "a name in HTML")
        require(page.count("<figure>") >= 5 and not re.search(r"(src|href)=", page), "the page is not self-contained")
    print("Chromium shows the names as text")


def ioh(bench: Bench) -> None:
    """IOHinspector, by the makers of IOHanalyzer, reads the export and finds our lengths in it."""
    with planned(THREE_METHODS) as plan:
        experiment(bench, plan, folder := plan.parent / "results")
        manager = module("iohinspector").DataManager()
        manager.add_folders([str(method) for method in (folder / "iohanalyzer").iterdir()])
        read: dict[tuple[str, str, int], float] = {}
        for line in manager.load(monotonic=False, include_meta_data=True).sort("evaluations").iter_rows(named=True):
            read[line["function_name"], line["algorithm_name"], line["run_id"]] = line["raw_y"]
        ours = {(instance, method, int(seed)): float(length) for instance, method, seed, length in lengths(folder)}
        require(read == ours, "IOHinspector reads other lengths")
    print(f"IOHinspector reads all {len(ours)} runs")


def recipe(script: str, program: str, *options: str) -> Callable[[Bench], None]:
    def check(bench: Bench) -> None:
        need_programs(program)
        with planned(THREE_METHODS) as plan:
            whole, shared = plan.parent / "whole", plan.parent / "in shards"
            experiment(bench, plan, whole)
            arguments = (ROOT / "plans/cluster" / script, plan.name, shared.name, 5, *options)
            output(*arguments, folder=plan.parent, COVERTOUR=str(bench.binary.resolve()))
            require(lengths(shared) == lengths(whole), f"{script} gives other lengths")
            journals = [len(file.read_text().splitlines()) - 1 for file in shared.glob("journal/*.jsonl")]
            require(journals == [54] * 5, f"the shards of {script} did {journals} runs")
        print(f"{script}: five shards give the lengths of one process")

    return check


def speed(bench: Bench) -> None:
    header("what", "measured")
    with planned('(instances: [(points: 200, count: 10)], algorithms: ["grasp", "ils"], seeds: 20)') as plan:
        pairs = [[experiment(bench, plan, plan.parent / f"{n}-{t}", "--threads", t) for t in (1, 2)] for n in range(5)]
        one, two = (median(times) for times in zip(*pairs, strict=True))
        row("400 runs on one thread and on two", f"{one:.2f} s and {two:.2f} s: {one / two:.2f} times")
    for instances, seeds in ((100, 50), (100, 500), (1000, 50)):
        runs = f'algorithms: ["grasp", "ils"], seeds: {seeds}, iterations: 2'
        with planned(f"(instances: [(points: 30, count: {instances})], {runs})") as plan:
            running = experiment(bench, plan, folder := plan.parent / "results", "--threads", 1, "--shard", "1/1")
            reporting = median(experiment(bench, plan, folder) for _ in range(3))
            seconds = [float(run["seconds"]) for run in table(folder / "runs.csv")]
            overhead = 1e3 * (running - sum(seconds)) / len(seconds)
            figures = (
                f"{running:.2f} s to run, of which {overhead:.3f} ms a run is overhead; {reporting:.2f} s to report"
            )
            row(f"{len(seconds):,} runs on {instances} instances", figures)


PARTS: dict[str, Callable[[Bench], None]] = {
    "record": record,
    "statistics": statistics,
    "outside": outside,
    "documents": documents,
    "browser": browser,
    "ioh": ioh,
    "parallel": recipe("parallel.sh", "parallel"),
    "slurm": recipe("slurm.sh", "sbatch", "--wait"),
    "speed": speed,
}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
