"""Reading at scale, and exchanging files with other programs.

`elsewhere` needs Debian's libreoffice-calc-nogui and gdal-bin.
"""

from __future__ import annotations

import csv
import io
import json
import math
import os
import random
import subprocess
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path
from statistics import median

from common import Bench, header, need_programs, require, row, run_parts, same

Places = list[tuple[str, float, float]]
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def write_csv(file: Path, places: Places) -> None:
    file.write_text("id;lat;lon\n" + "".join(f"{name};{y};{x}\n" for name, x, y in places).replace(".", ","))


def write_tsplib(file: Path, places: Places) -> None:
    rows = "".join(f"{number} {y} {x}\n" for number, (_, x, y) in enumerate(places, 1))
    file.write_text(f"DIMENSION: {len(places)}\nEDGE_WEIGHT_TYPE: GREAT_CIRCLE\nNODE_COORD_SECTION\n{rows}")


def write_geojson(file: Path, places: Places) -> None:
    features = [
        {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Point", "coordinates": [x, y]}}
        for name, x, y in places
    ]
    file.write_text(json.dumps({"type": "FeatureCollection", "features": features}))


def write_workbook(file: Path, places: Places) -> None:
    def cell(value: object) -> str:
        return f'<c t="inlineStr"><is><t>{value}</t></is></c>' if isinstance(value, str) else f"<c><v>{value}</v></c>"

    def link(kind: str, target: str) -> str:
        return f'<Relationships><Relationship Id="a" Type="{RELATIONS}/{kind}" Target="{target}"/></Relationships>'

    rows = "".join(f"<row>{''.join(map(cell, place))}</row>" for place in [("name", "lon", "lat"), *places])
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("_rels/.rels", link("officeDocument", "xl/workbook.xml"))
        archive.writestr("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/a.xml"))
        archive.writestr("xl/workbook.xml", '<workbook><sheets><sheet name="a" r:id="a"/></sheets></workbook>')
        archive.writestr("xl/worksheets/a.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")


def write_matrix(file: Path, places: Places) -> None:
    """With ten cells for each of the places."""
    few = places[: math.isqrt(10 * len(places))]
    rows = [",".join([name, *(f"{math.hypot(x - u, y - v):.3f}" for _, u, v in few)]) for name, x, y in few]
    file.write_text("\n".join([",".join(["", *(name for name, _, _ in few)]), *rows]))


def reading(bench: Bench) -> None:
    """Processor seconds for `check` with a tour of one stop, which does little but read."""
    header("format", "100,000 points, s", "1,000,000 points, s", "ratio", "peak MB")
    generator = random.Random(1)
    places = [(f"p{n}", round(generator.uniform(0, 40), 5), round(generator.uniform(0, 40), 5)) for n in range(10**6)]
    writers = {"tsp": write_tsplib, "csv": write_csv, "xlsx": write_workbook, "geojson": write_geojson}
    with tempfile.TemporaryDirectory() as scratch:
        tour = Path(scratch, "one.tour")
        tour.write_text("TOUR_SECTION\n1\n-1\n")
        for name, write in (writers | {"matrix.csv": write_matrix}).items():
            file, seconds = Path(scratch, f"places.{name}"), []
            for size in (10**5, 10**6):
                write(file, places[:size])
                runs = [bench.profile("check", file, tour, "--radius", 0) for _ in range(5)]
                require(all(run.status == 1 for run in runs), f"{file.name} was not read")
                seconds.append(median(run.processor_seconds for run in runs))
            row(name, *seconds, seconds[1] / seconds[0], runs[0].peak_megabytes)


def elsewhere(bench: Bench) -> None:
    """What LibreOffice and GDAL write opens here, and what we write opens there."""
    need_programs("soffice", "ogr2ogr")
    with tempfile.TemporaryDirectory() as scratch:

        def run(command: str, *more: str) -> str:
            environment = os.environ | {"HOME": scratch}
            return subprocess.check_output([*command.split(), *more], cwd=scratch, env=environment, text=True)

        def solved(name: str, *options: object) -> tuple[float, list[str]]:
            answer = bench.answer(Path(scratch, name), "auto", "--radius", 150, "--iterations", 3, *options)
            return answer["length"], answer["names"]

        islands = bench.find("south-pacific.csv").read_text()
        Path(scratch, "islands.csv").write_text(islands)
        run("soffice --headless --infilter=CSV:44,34,76 --convert-to xlsx islands.csv")
        run("ogr2ogr islands.geojson islands.csv -oo X_POSSIBLE_NAMES=lon* -oo Y_POSSIBLE_NAMES=lat* -a_srs EPSG:4326")
        length, names = solved("islands.csv", "--output", Path(scratch, "tour.geojson"))
        for copy in ("islands.xlsx", "islands.geojson"):
            require(solved(copy) == (length, names), f"{copy} is read differently")

        query = "SELECT ST_Length(geometry, 0) / 1000 AS km, ST_NumGeometries(geometry) AS parts FROM tour"
        table = run("ogr2ogr -f CSV /vsistdout/ tour.geojson -dialect sqlite -sql", query)
        route = next(csv.DictReader(io.StringIO(table)))
        require(int(route["parts"]) == 3 and math.isclose(float(route["km"]), length, rel_tol=1e-3), f"GDAL: {route}")

        Path(scratch, "islands.csv").write_text(islands.replace(f"\n{names[0]},", "\n=1+1,"))
        solved("islands.csv", "--output", Path(scratch, "tour.csv"))
        run("soffice --headless --infilter=CSV:44,34,76 --convert-to csv --outdir back tour.csv")
        stops = list(csv.DictReader(Path(scratch, "back/tour.csv").open(encoding="utf-8-sig")))
        require([stop["name"] for stop in stops] == ["'=1+1", *names[1:]], "the names in LibreOffice")
        require(same(sum(float(stop["leg"]) for stop in stops), length), "the legs in LibreOffice")
    print("a workbook by LibreOffice and GeoJSON by GDAL are read alike, and both programs read our tours")


def exported(bench: Bench) -> None:
    """Each file of inputs/exports gives the optimum or the refusal in expected.csv, and the word beside it."""
    folder = bench.find("permuted-ids.tsp").parent
    with (folder / "expected.csv").open(encoding="utf-8") as table:
        rows = list(csv.reader(table))[1:]
    for name, options, expected, word in rows:
        command = [str(bench.binary.resolve()), "solve", name, *options.split(), "--json", "--iterations", "5"]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", check=False)
        said, is_refused = done.stderr.replace(name, ""), expected == "exit 2"
        require(done.returncode == (2 if is_refused else 0), f"{name}: status {done.returncode}, {said}")
        answer = json.loads('{"names": null}' if is_refused else done.stdout)
        require(is_refused or same(answer["length"], float(expected)), f"{name}: {done.stdout}")
        has_word = answer["names"] is None if word == "no names" else word in f"{said} {answer['names']}"
        require(has_word, f"{name}: neither the warnings nor the names have {word}")
    for flags, length, words in (([], "482", ["400", "--tour-ids"]), (["--tour-ids"], "400", [])):
        done = bench.run("check", folder / "permuted-ids.tsp", folder / "permuted-ids.tour", *flags)
        require(f"length {length}," in done.stdout and all(word in done.stderr for word in words), "permuted-ids.tour")
    print(f"all {len(rows)} exported files are read as expected")


PARTS: dict[str, Callable[[Bench], None]] = {"reading": reading, "elsewhere": elsewhere, "exported": exported}

if __name__ == "__main__":
    run_parts(__doc__, PARTS)
