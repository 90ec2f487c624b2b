"""Cuts the icon font down to the icons that the source names. Run it after using a new one; it needs fonttools."""

from __future__ import annotations

import json
import re
import subprocess
from pathlib import Path

FONTS = Path(__file__).resolve().parent
ROOT = FONTS.parent.parent

metadata = subprocess.run(["cargo", "metadata", "--format-version", "1"], cwd=ROOT, stdout=subprocess.PIPE, check=True)
packages = json.loads(metadata.stdout)["packages"]
crate = next(Path(it["manifest_path"]).parent for it in packages if it["name"] == "egui_material_icons")
codes = dict(line.split() for line in (crate / "MaterialSymbolsRounded-Regular.codepoints").read_text().splitlines())
source = "".join(file.read_text() for file in ROOT.glob("src/**/*.rs"))
used = sorted({codes[name.lower()] for name in re.findall(r"icons::ICON_(\w+)", source)})
options = [f"--unicodes={','.join(used)}", "--layout-features=", f"--output-file={FONTS / 'MaterialSymbols.ttf'}"]
subprocess.run(["pyftsubset", crate / "MaterialSymbolsRounded_Filled-Regular.ttf", *options], check=True)
