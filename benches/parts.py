"""What each part of `auto` contributes. It builds a copy of the program in which any one part can be switched off."""

from __future__ import annotations

import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import mean

from common import Bench, excess, header, mean_length, require, row, run_parts
from datasets import ROOT, best_of

SWITCH = """
fn is_off(part: &str) -> bool {
    static OFF: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| std::env::var("OFF").unwrap_or_default());
    *OFF == part
}
"""
TOURS = ("pcb3038.tsp", "rl1304.tsp")
SETS = ("479pr2392.gtsp", "893fnl4461.gtsp")
COLUMNS = ("scpnrh1.txt", "rail507.txt")


@dataclass(frozen=True)
class Part:
    name: str
    instances: tuple[str, ...]
    file: str
    text: str
    # OFF stands for whether the part is switched off, and TEXT for the old text.
    edit: str


PARTS = (
    Part("Lin-Kernighan chains", TOURS, "lin_kernighan.rs", "self.depth >= MAX_FLIPS", "TEXT || self.depth > 0 && OFF"),
    Part("crossover", TOURS, "island.rs", "member.order.len() < 5", "TEXT || OFF"),
    Part("cells", ("d18512.tsp", SETS[1]), "mod.rs", "kind.longest_whole_tour()", "TEXT && !OFF"),
    Part("shortest paths through sets", SETS, "sets.rs", "rows.len() < MIN_SETS", "TEXT || OFF"),
    Part(
        "accepting longer tours",
        ("few2000-t10-v200-tight.ctp", "kroB200-9.ctp"),
        "annealer.rs",
        "<= tolerated",
        "<= if OFF { 0.0 } else { tolerated }",
    ),
    Part(
        "the prize exchange",
        ("gr229-p50.ctp", "rd400-p50.ctp"),
        "prize_exchange.rs",
        "self.sets >= MAX_SETS",
        "TEXT || OFF && !self.chosen.is_empty()",
    ),
    Part("prices on rows", COLUMNS, "columns/prices.rs", "0..STEPS", "0..if OFF { 0 } else { STEPS }"),
    Part("growing weights", COLUMNS, "columns/weighting.rs", "limit.is_finite()", "TEXT && !OFF"),
)


def build(scratch: Path) -> Path:
    shutil.copytree(ROOT, scratch, ignore=shutil.ignore_patterns("target", ".*"), dirs_exist_ok=True)
    for part in PARTS:
        file = scratch / "src/algorithms/auto" / part.file
        require(file.read_text().count(part.text) == 1, f"the switch for {part.name} no longer fits {part.file}")
        edit = part.edit.replace("OFF", f'crate::is_off("{part.name}")').replace("TEXT", part.text)
        file.write_text(file.read_text().replace(part.text, edit))
    with (scratch / "src/lib.rs").open("a") as library:
        library.write(SWITCH)
    command = ["cargo", "build", "--quiet", "--release", "--no-default-features"]
    subprocess.run(command, cwd=scratch, check=True)
    return Path(os.environ.get("CARGO_TARGET_DIR", scratch / "target")) / "release/covertour"


def mean_excess(bench: Bench, part: Part, off: str) -> float:
    os.environ["OFF"] = off
    runs = {name: bench.runs(bench.instance(name), "auto", "--time-limit", 1) for name in part.instances}
    return mean(excess(mean_length(five), best_of(name)) for name, five in runs.items())


def contributions(bench: Bench) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        bench = replace(bench, binary=build(Path(scratch)))
        header("part", "on", "mean excess after 1 s, %", "without it")
        for part in PARTS:
            names = ", ".join(Path(name).stem for name in part.instances)
            with bench.skipping(part.name):
                row(part.name, names, mean_excess(bench, part, ""), mean_excess(bench, part, part.name))


if __name__ == "__main__":
    run_parts(__doc__, {"contributions": contributions})
