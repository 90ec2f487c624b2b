"""Opens exported pictures in other programs: poppler, pdflatex and gifsicle. Fails if one is wrong."""

from __future__ import annotations

import subprocess
import tempfile
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

from common import Bench, need_programs, require, run_parts
from datasets import ROOT

NAME = '<b>&"%_#\\ São Luís'
CLINIC = ROOT / "instances/clinic.ctp"


def output(*command: object, folder: str) -> str:
    return subprocess.run(list(map(str, command)), cwd=folder, capture_output=True, text=True, check=True).stdout


def exports(bench: Bench) -> None:
    need_programs("pdftotext", "pdflatex", "gifsicle")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "named.ctp")
        file.write_text(CLINIC.read_text().replace("Mobile clinic", NAME))

        def render(name: str, *options: object) -> Path:
            copies = [Path(folder, prefix + name) for prefix in ("", "again-")]
            for copy in copies:
                bench.make(copy, "render", file, *options)
            require(copies[0].read_bytes() == copies[1].read_bytes(), f"{name} differs from one time to the next")
            return copies[0]

        require(NAME in "".join(ElementTree.parse(render("a.svg")).getroot().itertext()), "the name in SVG")
        require(NAME in output("pdftotext", render("b.pdf", "--width-mm", 120), "-", folder=folder), "the name in PDF")
        step = ("--algorithm", "acs", "--step", 6)
        for source in (render("c.tex"), render("d.tex", *step, "--greyscale")):
            require("(1 page" in output("pdflatex", "-halt-on-error", source, folder=folder), f"{source.name}")
        # TeX draws its underscore as a rule, and sets an accent over a dotless i.
        typeset = unicodedata.normalize("NFC", output("pdftotext", "c.pdf", "-", folder=folder).replace("ı", "i"))
        require(NAME.replace("_", " ") in typeset.replace("_", " "), "the name in TikZ")
        render("e.png", *step, "--width", 200)
        animation = render("f.gif", "--algorithm", "grasp", "--iterations", 3, "--by", "phase", "--width", 200)
        require("17 images" in output("gifsicle", "--info", animation, folder=folder), "the frames of the GIF")
    print("SVG, PDF, TikZ and GIF open elsewhere, keep their text, and are the same every time")


if __name__ == "__main__":
    run_parts(__doc__, {"exports": exports})
