import importlib
import json
import re
import runpy
import sys
from pathlib import Path

import covertour
import nbclient
import nbformat
import pytest

ROOT = Path(__file__).parents[2]
EXAMPLE = ROOT / "examples/own_ils.py"


def test_a_recording_has_the_source_and_the_line_of_each_yield(tmp_path):
    def mine(instance, rng):
        yield [0]
        yield (0, 2), "<two>"
        yield covertour.Step([2], local_optimum=True, origin=0, candidates=[1])

    covertour.record(mine, covertour.generate(), tmp_path / "mine.steps.jsonl")
    heading, *steps = map(json.loads, (tmp_path / "mine.steps.jsonl").read_text().splitlines())
    assert heading["name"] == "mine" and heading["code"][1] == " yield [0]"
    assert [{key: value for key, value in step.items() if key != "seconds"} for step in steps] == [
        {"tour": [1], "line": 2},
        {"tour": [1, 3], "note": "<two>", "line": 3},
        {"tour": [3], "local_optimum": True, "candidates": [2], "from": 1, "line": 4},
    ]


@pytest.mark.parametrize(("step", "kind"), [([-1], IndexError), (5, TypeError), ([1.5], TypeError), ("12", TypeError)])
def test_a_wrong_step_raises_where_it_was_yielded(tmp_path, step, kind):
    def mine(instance, rng):
        yield step

    with pytest.raises(kind) as raised:
        covertour.record(mine, covertour.generate(), tmp_path / "mine.steps.jsonl")
    assert "mine" in [entry.name for entry in raised.traceback]


def test_the_example_ils_is_short_and_good(tmp_path):
    instance = covertour.generate(150)
    covertour.record(runpy.run_path(EXAMPLE)["my_ils"], instance, tmp_path / "steps", max_steps=450)
    steps = map(json.loads, (tmp_path / "steps").read_text().splitlines())
    best = min(instance.length(stop - 1 for stop in step["tour"]) for step in steps if step.get("local_optimum"))
    assert best <= 1.02 * instance.solve().length and len(EXAMPLE.read_text().splitlines()) <= 25
    assert EXAMPLE.read_text() in (ROOT / "docs/own-method.md").read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")
def test_without_a_display_watch_says_so(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("covertour._watching.SECONDS_TO_OPEN", 60)
    with pytest.raises(RuntimeError, match="needs a display"):
        covertour.watch(lambda instance, rng: [[0]], covertour.generate())


def test_a_comparison_keeps_tracebacks_and_notices_an_edited_module(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    Path("helping.py").write_text("def tour(instance):\n    return instance.construct()\n")
    helping, instance = importlib.import_module("helping"), covertour.generate(40)

    def mine(instance, rng):
        yield helping.tour(instance)

    def compare():
        return covertour.compare({'"mine"': mine, "ours": "ils"}, instance, seeds=1, time_limit=1, output="out").runs

    first = compare()
    assert first[0]["length"] == pytest.approx(instance.length(instance.construct())) and compare() == first
    Path("helping.py").write_text("def tour(instance):\n    return 1 / 0\n")
    with pytest.warns(UserWarning, match="ZeroDivisionError"):
        failed, ours = compare()
    assert (
        ours["seconds"] == first[1]["seconds"] and "return 1 / 0" in Path("out", failed["output"] + ".err").read_text()
    )


def test_the_readme_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    exec(code, {})
    assert Path("race.gif").read_bytes().startswith(b"GIF")


@pytest.mark.parametrize("name", ["write-your-own-ils", "plan-a-clinics-round"])
def test_the_notebooks_run_and_show_pictures(tmp_path, name):
    notebook = nbformat.read(ROOT / f"python/notebooks/{name}.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum(bool({"image/png", "text/html"} & set(output.get("data", {}))) for output in outputs) >= 3
