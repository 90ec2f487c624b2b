"""Prints the licences of all that the program holds on one target: python3 packaging/licences.py TARGET [CRATE]"""

from __future__ import annotations

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NOTICE = re.compile(r"licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)
# Words by which the standard text of a licence is known, for a crate that names one and does not include it.
STANDARD_WORDS = {
    "Apache-2.0": "APPENDIX: How to apply the Apache License",
    "MIT": "Permission is hereby granted, free of charge",
    "BSL-1.0": "Boost Software License",
}
DATA = """The places of the Rio examples, and their populations, are from GeoNames (geonames.org), under CC BY 4.0.
The coastlines and borders are from Natural Earth, which is in the public domain."""
RUST = "The Rust standard library is by the Rust Project's contributors, under MIT OR Apache-2.0, as printed below."


def cargo(*arguments: str) -> str:
    command = ["cargo", *arguments, "--locked"]
    return subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True, encoding="utf-8").stdout


def linked_crates(target: str, root: str) -> list[Any]:
    tree = cargo("tree", "-p", root, "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]
    return [crate for crate in packages if (crate["name"], f"v{crate['version']}") in linked and crate["source"]]


def notices(folder: Path) -> list[str]:
    """The texts beside fonts count too, whatever their names."""

    def is_notice(file: Path) -> bool:
        path = file.relative_to(folder)
        is_named_so = NOTICE.search(str(path)) and file.suffix not in (".rs", ".toml", ".py", ".json")
        return bool(is_named_so or file.suffix == ".txt" and any(file.parent.glob("*.ttf"))) and "test" not in str(path)

    files = sorted(file for file in folder.rglob("*") if file.is_file() and is_notice(file))
    return [file.read_text(encoding="utf-8", errors="replace").strip() for file in files]


def main(target: str, root: str = "covertour") -> None:
    holders: dict[str, list[str]] = {}
    holders[(ROOT / "LICENSE").read_text(encoding="utf-8").strip()] = ["covertour"]
    for text in notices(ROOT / "assets"):
        holders[text] = ["a font or the map data of covertour"]
    without_text = []
    for crate in linked_crates(target, root):
        name, texts = f"{crate['name']} {crate['version']}", notices(Path(crate["manifest_path"]).parent)
        for text in texts:
            holders.setdefault(text, []).append(name)
        if not texts:
            without_text.append(crate)

    print(f"Licences and credits for covertour on {target}\n\n{DATA}\n{RUST}\n")
    print("These crates come without a licence file. The text of each licence is printed below, under other crates.")
    for crate in without_text:
        known = (words for licence, words in STANDARD_WORDS.items() if licence in (crate["license"] or ""))
        if not any(words in text for words in known for text in holders):
            sys.exit(f"error: no text was found for {crate['license']}, the licence of {crate['name']}")
        authors = ", ".join(crate["authors"]) or f"the authors of {crate['repository']}"
        print(f"  {crate['name']} {crate['version']}, by {authors}: {crate['license']}")
    for text, names in holders.items():
        print(f"\n{'=' * 100}\n{', '.join(names)}\n{'-' * 100}\n{text}")


if __name__ == "__main__":
    sys.stdout = open(sys.stdout.fileno(), "w", encoding="utf-8", closefd=False)
    main(*sys.argv[1:])
