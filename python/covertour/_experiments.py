"""Your own methods against ours, over instances and seeds, by `covertour experiment`."""

from __future__ import annotations

import csv
import html
import json
import os
import pathlib
import pickle
import sys
import tempfile
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import cloudpickle  # type: ignore[import-untyped]

from . import _command
from ._arguments import Path, warn
from ._instance import Instance, _unpickled
from ._methods import Listing, Method, write_steps

RUN_METHOD = "import sys, covertour._experiments as it; it.run_stored(*sys.argv[1:])"
NUMBERS = {"seed": int, "length": float, "best_known": float, "gap": float, "seconds": float, "seconds_to_best": float}


@dataclass(frozen=True)
class Comparison:
    """The results of `compare`. It prints as their summary."""

    folder: pathlib.Path
    """It holds `report.html`, the tables and figures, and in `outputs` each run's steps and traceback."""
    summary: str = field(repr=False)
    """The main table, and what may be concluded."""

    @property
    def runs(self) -> list[dict[str, object]]:
        """A row for each run, ready for `pandas.DataFrame`. `gap` is in per cent above the best known length."""
        with open(self.folder / "runs.csv", encoding="utf-8-sig", newline="") as file:
            rows = list(csv.DictReader(file))
        return [{key: NUMBERS.get(key, str)(text) if text else None for key, text in row.items()} for row in rows]

    def __str__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        figure = self.folder / "figures" / "convergence-seconds.svg"
        drawing = figure.read_text(encoding="utf-8") if figure.exists() else ""
        return f'<pre style="white-space: pre-wrap">{html.escape(self.summary)}</pre>{drawing}'


def compare(
    methods: Iterable[Method | str] | Mapping[str, Method | str],
    instances: Instance | Path | Iterable[Instance | Path],
    *,
    seeds: int = 5,
    time_limit: float = 1.0,
    output: Path | None = None,
    threads: int | None = None,
    rerun: Iterable[str] = (),
) -> Comparison:
    """Runs each method on each instance with each seed, for `time_limit` seconds, and tests the differences.

    A method is yours, or the name of one of ours; a mapping gives them labels. Each run of yours has a process of its
    own, and should go on yielding until it is ended. With the same `output` folder, finished runs are not repeated,
    unless the method or a module in the current folder has changed, or its label is in `rerun`.
    """
    folder = pathlib.Path(output or tempfile.mkdtemp(prefix="covertour-")).absolute()
    (inputs := folder / "inputs").mkdir(parents=True, exist_ok=True)
    labelled = methods.items() if isinstance(methods, Mapping) else [(label_of(it), it) for it in methods]
    cases = [instances] if isinstance(instances, Instance | str | os.PathLike) else list(instances)
    algorithms = [entry(label, method, inputs) for label, method in labelled]
    sources = [source(place, cases, inputs) for place in range(len(cases))]
    budget = f"seeds: {seeds}, time_limit: {time_limit}"
    plan = f"(instances: [{', '.join(sources)}],\nalgorithms: [{', '.join(algorithms)}],\n{budget})\n"
    (inputs / "plan.ron").write_text(plan, encoding="utf-8")

    options = [f"--rerun={label}" for label in ([rerun] if isinstance(rerun, str) else rerun)]
    options += [f"--threads={threads}"] if threads else []
    done = _command.run("experiment", inputs / "plan.ron", "--output", folder, "--retry-failed", *options)
    for line in done.stderr.splitlines():
        if line.startswith(("warning: ", "note: ")) and "Left out" not in line:
            warn(line.partition(": ")[2])
    return Comparison(folder, done.stdout)


def label_of(method: Method | str) -> str:
    return method if isinstance(method, str) else Listing.of(method).name


def quoted(value: object) -> str:
    """Text, and lists of it, are written in RON as in JSON."""
    return json.dumps(value, ensure_ascii=False, default=os.fspath)


def source(place: int, cases: list[Instance | Path], folder: pathlib.Path) -> str:
    if not isinstance(case := cases[place], Instance):
        return quoted(os.path.abspath(case))
    is_namesake = sum(isinstance(other, Instance) and other.name == case.name for other in cases) > 1
    name = f"{case.name} {place + 1}" if is_namesake else case.name
    return f"(file: {quoted(case._save_in(folder, f'instance-{place + 1}').name)}, name: {quoted(name)})"


def entry(label: str, method: Method | str, folder: pathlib.Path) -> str:
    if isinstance(method, str):
        return f"(name: {quoted(method)}, label: {quoted(label)})"
    file = folder / f"method-{label.encode().hex()[:200]}.pickle"
    paths = [os.path.abspath(path) for path in sys.path]
    file.write_bytes(pickle.dumps((os.getcwd(), paths)) + cloudpickle.dumps((method, Listing.of(method))))
    command = [sys.executable, "-c", RUN_METHOD, file.name, "{instance}", "{seed}", "{time_limit}", "{steps}"]
    return f"(label: {quoted(label)}, command: {quoted(command)}, depends: {quoted(own_modules(method))})"


def own_modules(method: Method) -> list[str]:
    """A pickle only names what is imported, so an edit to these would otherwise go unnoticed."""
    files = {getattr(module, "__file__", None) for name, module in list(sys.modules.items()) if name != "__main__"}
    own = {file for file in files if isinstance(file, str) and pathlib.Path(file).is_relative_to(pathlib.Path.cwd())}
    own = {file for file in own if not file.startswith((sys.prefix, sys.base_prefix)) and "site-packages" not in file}
    if (home := getattr(method, "__module__", "__main__")) != "__main__":
        own.add(getattr(sys.modules.get(home), "__file__", None) or "")
    return sorted(filter(os.path.isfile, own))


def run_stored(method_file: str, instance_file: str, seed: str, time_limit: str, steps: str) -> None:
    """One run, in a process that the experiment has started."""
    with open(method_file, "rb") as stored:
        folder, sys.path[:] = pickle.load(stored)
        os.chdir(folder)
        method, listing = pickle.load(stored)
    instance = _unpickled(pathlib.Path(instance_file).read_bytes(), instance_file)
    with open(steps, "w", encoding="utf-8") as file:
        write_steps(method, listing, instance, file, int(seed), float(time_limit), None)
