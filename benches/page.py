"""The page in headless Chromium, driven as a user would. Build it first: packaging/web.sh target/site

Screenshots go to target/page-screenshots. SITE and CHROMIUM name another site and another browser.
"""

from __future__ import annotations

import csv
import gzip
import io
import json
import re
import statistics
import tempfile
import time
import zipfile
from pathlib import Path

from browser import Host, Tab, browser_tab, pack, unpack
from common import Bench, header, require, row, run_parts

MAX_FIRST_LOAD = 6_000_000
PHONE = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True, "device_scale_factor": 2}
STORED_STEP = Path("tests/stored/link-v1-step.txt").read_text().strip().partition("#")[2]
EXPORTS = {
    "export picture": {"png": b"\x89PNG", "svg": b"<svg", "pdf": b"%PDF", "tex": b"tikzpicture"},
    "export chart": {"svg": b"<svg", "csv": b"work"},
    "export tour": {"tour": b"TOUR_SECTION", "csv": b"leg", "geojson": b"FeatureCollection"},
    "export places": {"csv": b"name", "geojson": b"FeatureCollection"},
    "save instance": {"ctp": b"DIMENSION", "ron": b"version", "csv": b"name", "lp": b"Minimize"},
    "save workspace": {"ron": b"workspace: "},
}


def job(_: Bench) -> None:
    """Open a CSV, solve, step back, export, reload and follow a link."""
    with browser_tab() as tab:
        Host.sent.clear()
        tab.visit()
        size = sum(len(gzip.compress(file.read_bytes())) for file in set(Host.sent))
        print(f"the first load is {size / 1e6:.2f} MB compressed, in {len(set(Host.sent))} files")
        require(size <= MAX_FIRST_LOAD, "the first load is too large")
        tab.shot("welcome")
        tab.pick(Path("instances/rio-towns.csv"))
        tab.shot("table")
        tab.press("Enter", "r")
        tab.expect("caption", "A feasible tour")
        tab.press("ArrowLeft", "ArrowLeft", "ArrowLeft")
        step, link = tab.text("caption"), tab.copy_link()
        require(step != "" and "feasible tour" not in step, f"stepping back shows {step!r}")
        tab.shot("step")
        for command, formats in EXPORTS.items():
            for extension, mark in formats.items():
                name, content = tab.download(command, f"mine.{extension}")
                require(name == f"mine.{extension}" and mark in content, f"{command} gave a wrong {name}")
        require(tab.download("export animation", "run.gif")[1].startswith(b"GIF"), "the animation is no GIF")
        frames = zipfile.ZipFile(io.BytesIO(tab.download("export animation", "run.svg")[1]))
        require(frames.read("run-0002.svg").startswith(b"<svg"), "the archive lacks a frame")

        tab.press("ArrowLeft")
        earlier = tab.text("caption")
        tab.page.reload()
        tab.loaded()
        tab.expect("caption", earlier)
        tab.command("example orchard")
        tab.visit(link)
        tab.expect("caption", step)
        tab.visit(link[:-40])
        tab.expect("notice", "damaged")
        tab.expect("caption", step)
        tab.visit("#v1." + pack(" " * 50_000_000))
        tab.expect("notice", "limit of 4 MB")


def classroom(_: Bench) -> None:
    """Homework that survives a reload, a race, a proof, a lesson, presenting and a frame."""
    with browser_tab() as tab:
        tab.visit(f"#{STORED_STEP}")
        tab.expect("caption", "Inserted")
        tab.visit(tab.copy_link("link as homework"))
        tab.expect("caption", "Click the stops")
        drop(tab, "mine.tour", "1 2")
        tab.page.reload()
        tab.loaded()
        tab.expect("caption", "2 stops")
        tab.shot("homework")
        tab.command("example fifteen")
        tab.shot("question")
        tab.press("Tab", "Tab", "Enter")
        tab.press("o")
        tab.expect("caption", "optimal")
        tab.command("lesson perturb")
        tab.shot("lesson")
        tab.press("g", "ArrowRight", "ArrowRight")
        embedded = tab.copy_link("link to embed")
        tab.press("F2")
        require(tab.page.evaluate("!!document.fullscreenElement"), "presenting does not fill the screen")
        tab.shot("presenting")
        tab.press("F2")
        tab.page.evaluate("navigator.clipboard.writeText('x\\ty\\n0\\t0\\n3\\t4')")
        tab.press("Control+v", "Enter", "w", "r")
        tab.expect("caption", "length 10")
        tab.page.set_viewport_size({"width": 800, "height": 450})
        tab.visit(embedded)
        tab.shot("embedded")


def steps(_: Bench) -> None:
    """The steps of an outside method are played, raced and linked."""
    with browser_tab() as tab:
        tab.visit(f"#{STORED_STEP}")
        drop(tab, "mine.steps.jsonl", '{"tour": [1, 2], "note": "<Mine>"}\n', repeats=40)
        tab.expect("caption", "<Mine> A")
        tab.press("Space")
        link = tab.copy_link()
        tab.command("example orchard")
        tab.visit(link)
        tab.expect("caption", "<Mine> A")
        tab.shot("steps")
        drop(tab, "bad.steps.jsonl", '{"tour": [1]}\n{"tour": [0]}')
        tab.expect("notice", "line 2")


def drop(tab: Tab, name: str, text: str, repeats: int = 1) -> None:
    script = """([name, text, repeats]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text.repeat(repeats)], name));
        document.querySelector("canvas").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }"""
    tab.page.evaluate(script, [name, text, repeats])
    tab.page.wait_for_timeout(300)
    tab.rest()


def phone(_: Bench) -> None:
    """A tap, a drag and a pinch."""
    with browser_tab(**PHONE) as tab:
        tab.visit(f"#{STORED_STEP}")
        session, before = tab.page.context.new_cdp_session(tab.page), tab.text("caption")
        tab.page.touchscreen.tap(120, 601)
        tab.rest()
        require(tab.text("caption") != before, "a tap on Step does nothing")
        tab.shot("phone")

        def camera_after(*gesture: list[tuple[int, int]]) -> tuple[float, ...]:
            for place, fingers in enumerate([*gesture, []]):
                kind = "touchEnd" if not fingers else "touchMove" if place else "touchStart"
                points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(fingers)]
                session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
                tab.frames()
            return numbers_after(r"zoom: (\S+),\s+shift: \((\S+),", tab.kept_workspace())

        zoom, shift = camera_after([(100, 200)], [(140, 200)], [(180, 200)])
        require(zoom == 1 and shift < 0, "a drag does not pan")
        zoom, _shift = camera_after(*([(180 - half, 200), (180 + half, 200)] for half in (40, 60, 80, 120)))
        require(1.9 < zoom < 3.1, f"a pinch zooms to {zoom}")


def numbers_after(pattern: str, text: str) -> tuple[float, ...]:
    found = re.search(pattern, text)
    assert found, f"{pattern} is not in the workspace"
    return tuple(map(float, found.groups()))


def failures(_: Bench) -> None:
    """Without WebGL, while loading, after a panic, and past the limits."""
    with browser_tab("--disable-3d-apis") as tab:
        tab.page.goto(tab.site)
        tab.page.get_by_text("needs WebGL").wait_for()
        tab.shot("no-webgl")
    with browser_tab() as tab:
        session = tab.page.context.new_cdp_session(tab.page)
        speed = {"offline": False, "latency": 20, "downloadThroughput": 2e6, "uploadThroughput": 2e6}
        session.send("Network.emulateNetworkConditions", speed)
        tab.page.goto(tab.site)
        tab.page.locator("progress[value^='2']").wait_for()
        tab.shot("loading")
        tab.loaded()
        drop(tab, "many.csv", "1,2\n", 200_001)
        tab.press("Enter")
        tab.shot("too-many")
        tab.press("Escape")
        require("1,2" not in tab.kept_workspace() and "many" not in tab.text("caption"), "too many points were opened")
        drop(tab, "many.tsp", "TYPE : TSP\nDIMENSION : 200001\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n")
        tab.expect("notice", "200000 in a browser")
        drop(tab, "huge.csv", "1,2\n", 17 << 20)
        tab.expect("notice", "limit of 64 MB")
        # The graphics library panics when it gets no texture.
        tab.page.evaluate("WebGL2RenderingContext.prototype.createTexture = () => null")
        tab.page.add_init_script("WebGL2RenderingContext.prototype.createTexture = () => null")
        tab.page.reload()
        tab.page.get_by_text("A bug in covertour").wait_for()
        tab.shot("panic")
        tab.complaints.clear()


def run_in_page(tab: Tab, link: str, method: str) -> tuple[list[int], int, float]:
    """The tour, the work and the seconds of a run. `link` is to an instance without runs, and `method` is RON."""
    text = unpack(link.partition("#v1.")[2])
    tab.visit("#v1." + pack(re.sub(r"method:\(algorithm:.*?start:None\)", f"method:({method})", text, count=1)))
    tab.press("r")
    if "Columns(" in text:
        # A workspace cannot hold set covering.
        chart = csv.DictReader(io.StringIO(tab.download("export chart", "run.csv")[1].decode()))
        columns = unpack(tab.copy_link().partition("#v1.")[2]).partition(",tour:")[2].partition("]")[0] + "]"
        return sorted(json.loads(columns)), max(int(point["work"]) for point in chart), 0.0
    run = tab.kept_workspace().partition("runs: [")[2]
    work, seconds = numbers_after(r"end: \(\d+, \d+, (\d+), (\S+),", run)
    return json.loads(run.partition("best: ")[2].partition("]")[0] + "]"), int(work), seconds


def link_to(tab: Tab, file: Path) -> str:
    tab.pick(file)
    return tab.copy_link()


def edges(tour: list[int]) -> set[frozenset[int]]:
    return {frozenset(pair) for pair in zip(tour, tour[1:] + tour[:1], strict=True)}


def same(bench: Bench) -> None:
    """Every heuristic gives the tour and the work that the command line gives."""
    unseen = {it["name"] for it in json.loads(bench.run("algorithms", "--json").stdout)} - {"cut-ilp", "flow-ilp"}
    count = len(unseen)
    with tempfile.TemporaryDirectory() as folder, browser_tab(viewport={"width": 600, "height": 440}) as tab:
        tab.visit()
        chains = Path(folder) / "chains.ctp"
        bench.run("generate", "--points", 60, "--black", 20, "--gamma", 6, "--spare-whites", 9, "--output", chains)
        examples = ("valleys.ctp", "markets.ctp", "one-way.atsp", "crews.scp")
        for file in (chains, *(Path("instances") / name for name in examples)):
            link = link_to(tab, file)
            for method, threads in [*((method, 1) for method in sorted(unseen)), ("auto", 1), ("auto", 3)]:
                done = bench.run(
                    "solve", file, "--json", "-a", method, "--seed", 7, "--iterations", 4, "--threads", threads
                )
                if done.returncode == 0:
                    native = json.loads(done.stdout)
                    tour, work, _ = run_in_page(
                        tab, link, f'algorithm:"{method}",seed:7,iterations:4,threads:{threads}'
                    )
                    is_same = edges(tour) == edges(native.get("tour") or native["columns"]) and work == native["work"]
                    require(is_same, f"{method} on {file.name}, {threads} threads: {work} for {native['work']} work")
                    unseen.discard(method)
    require(not unseen, f"not compared: {unseen}")
    print(f"{count} heuristics give the same tour and work")


def speed(bench: Bench) -> None:
    """Medians of five runs each, taken in turn. It needs a release build."""
    header("method", "instance", "native, s", "page, s", "ratio")
    with browser_tab() as tab:
        tab.visit()
        for name in ("county.ctp", "thousand.ctp"):
            file = Path("instances") / name
            link = link_to(tab, file)
            for method, work in (("auto", 30_000_000), ("ils", 200_000_000)):
                pairs = [
                    (
                        bench.answer(file, method, "--work", work)["seconds"],
                        run_in_page(tab, link, f'algorithm:"{method}",work:{work}')[2],
                    )
                    for _ in range(5)
                ]
                native, page = (statistics.median(times) for times in zip(*pairs, strict=True))
                row(method, name, native, page, f"{page / native:.2f}")


def large(bench: Bench) -> None:
    """100,000 points, with the longest task of the page's own thread in each stage."""
    header("stage", "seconds", "longest task, ms")
    with tempfile.TemporaryDirectory() as folder, browser_tab() as tab:
        file = Path(folder) / "large.ctp"
        bench.run("generate", "--points", 100_000, "--output", file)
        tab.visit()

        def stop() -> None:
            tab.page.keyboard.press("b")
            tab.page.locator("#caption", has_text="Running").wait_for(state="attached")
            tab.press("s")

        stages = {
            "open": lambda: tab.pick(file),
            "solve by auto": lambda: tab.press("b"),
            "export a PNG": lambda: tab.download("export picture", "large.png"),
            "solve again, and stop": stop,
        }
        for stage, action in stages.items():
            began = tab.page.evaluate("longestTask = 0") + time.monotonic()
            action()
            row(stage, f"{time.monotonic() - began:.1f}", tab.page.evaluate("longestTask"))
        # A run that is stopped before its first tour gets one a moment later.
        tab.page.locator("#caption", has_text="A feasible tour").wait_for(state="attached")
        tab.shot("large")


if __name__ == "__main__":
    run_parts(__doc__, {part.__name__: part for part in (job, classroom, phone, failures, same, speed, large, steps)})
