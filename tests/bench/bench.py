#!/usr/bin/env python3
"""Run Batten and its peers in turn, and print times, memory, sizes and ratios.

usage: bench.py BUILD_FOLDER [WORD]...

With words, only the jobs whose names hold one are run. RUNS sets the repeats (3).
CLOCK=cpu counts the time on all cores in place of the time that passes, for a busy machine.
The data needs Debian's gmt, gmt-gshhg-full and osmium-tool, and 1.5 GB. The peers are
librsvg2-bin, python3-mapnik, python3-scipy, mapshaper from npm on the PATH, and release 1.0.0.
BATTEN_RELEASE names that program; otherwise it is built from the git history.
"""
import itertools
import os
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCES = HERE.parent.parent
EXAMPLES = SOURCES / "examples"
RELEASE_COMMIT = "004400b"
BUILT_RELEASE = "release/batten"
WINDOW = "4,57,32,72"  # Norway's bounds
SYSTEM_PYTHON = "/usr/bin/python3"  # the one that Debian's packages are for
# The vertices and the format of each shape of make-crowd.
CROWDS = {"spiral": (200000, "svg"), "waves": (200000, "svg"), "scribble": (200000, "svg"),
          "rest": (50000, "gpx"), "laps": (50000, "gpx")}
RUNS = int(os.environ.get("RUNS", "3"))
COUNTS_CPU = os.environ.get("CLOCK") == "cpu"

MAPNIK = """
import mapnik
m = mapnik.Map(842, 1191, "epsg:3857")
mapnik.load_map_from_string(m, '''<Map srs="epsg:3857" background-color="#bfdcea">
<Style name="s"><Rule><PolygonSymbolizer fill="#f6f0dc" smooth="0.5"/>
<LineSymbolizer stroke="#3f7391" stroke-width="0.4" smooth="0.5"/></Rule></Style>
<Layer name="l" srs="epsg:4326"><StyleName>s</StyleName><Datasource>
<Parameter name="type">geojson</Parameter><Parameter name="file">norway.geojson</Parameter>
</Datasource></Layer></Map>''', False, ".")
m.zoom_all()
mapnik.render_to_file(m, "out.pdf", "pdf")
"""
SCIPY = """
import time, numpy as np
from scipy.interpolate import BSpline
points, t = np.sin(np.arange(300000.)).reshape(-1, 3), np.linspace(0, 99997, 1000000)
knots = np.clip(np.arange(-3., 100001), 0, 99997)
start = time.perf_counter()
BSpline(knots, points, 3)(t)
print(time.perf_counter() - start)
"""


@dataclass
class Command:
    name: str
    words: list[str]
    output: str = ""
    module: str = ""  # of Python, that it needs
    times_itself: bool = False

    def is_installed(self) -> bool:
        if not shutil.which(self.words[0]):
            return False
        probe = [SYSTEM_PYTHON, "-c", f"import {self.module}"]
        return not self.module or subprocess.run(probe, capture_output=True).returncode == 0


@dataclass
class Figures:
    seconds: float
    peak: float  # bytes
    size: float

    def __str__(self) -> str:
        return f"{self.seconds:7.3f} s {self.peak / 1e6:5.0f} MB peak {self.size / 1e6:6.2f} MB out"


Goal = tuple[str, Callable[[Figures, Figures], float], float]  # what, its value, its most


def run_once(command: Command) -> Figures:
    with open("printed", "w+") as printed:
        start = time.perf_counter()
        child = subprocess.Popen(command.words, stdout=printed, stderr=printed)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = usage.ru_utime + usage.ru_stime if COUNTS_CPU else time.perf_counter() - start
        printed.seek(0)
        if status:
            sys.exit(f"{command.name} failed: {printed.read()}")
        return Figures(float(printed.read()) if command.times_itself else seconds, usage.ru_maxrss * 1024,
                       os.path.getsize(command.output) if command.output else 0)


def compare(name: str, ours: Command, theirs: Command, goals: list[Goal], runs: int) -> None:
    print(f"\n{name}", flush=True)
    commands = [ours, theirs] if theirs.is_installed() else [ours]
    turns = [[run_once(command) for command in commands] for _ in range(runs)]
    medians = [Figures(statistics.median(f.seconds for f in column), max(f.peak for f in column), column[0].size)
               for column in zip(*turns)]
    for command, figures in zip(commands, medians):
        print(f"  {command.name:22}{figures}")
    if len(commands) == 1:
        print(f"  {theirs.name} is not installed: skipped")
        return
    for what, value, most in goals:
        found = value(*medians)
        print(f"  {what}: {found:.2f}, goal at most {most:.2f}: {'met' if found <= most else 'MISSED'}", flush=True)


def count_nodes(region: str) -> int:
    """Makes the region's files the first time."""
    summary = Path(f"{region}.summary")
    if not summary.exists():
        if not shutil.which("gmt"):
            sys.exit("The data is made with Debian's gmt and gmt-gshhg-full: install them.")
        summary.write_bytes(subprocess.check_output([sys.executable, HERE / "make-coast", region, "."]))
    return int(summary.read_text().split()[1])


def build_release() -> None:
    """Leaves it out if the sources came without their history."""
    git = ["git", "-C", str(SOURCES), "archive", RELEASE_COMMIT]
    archive = subprocess.run(git, capture_output=True).stdout if shutil.which("git") else b""
    if not archive:
        return
    print(f"\nbuilding release {RELEASE_COMMIT}", flush=True)
    folder = Path(BUILT_RELEASE).parent
    folder.mkdir(exist_ok=True)
    subprocess.run(["tar", "x"], input=archive, cwd=folder, check=True)
    for step in ("autoreconf -i", "./configure -q --disable-shared", "make -s"):
        subprocess.run(step.split(), cwd=folder, stdout=subprocess.DEVNULL, check=True)


def make_pbf(name: str) -> None:
    if not shutil.which("osmium"):
        sys.exit("PBF files are made with Debian's osmium-tool: install it.")
    if name == "country.osm.pbf":
        prepare("norway.osm")
        subprocess.run([sys.executable, HERE / "make-coast", "country", "."], check=True)
    elif name == "window.osm.pbf":
        prepare("world.osm.pbf")
        subprocess.run(["osmium", "extract", "-b", WINDOW, "--set-bounds", "world.osm.pbf", "-o", name], check=True)
    else:
        prepare(Path(name).stem)
        subprocess.run(["osmium", "cat", Path(name).stem, "-o", name], check=True)


def prepare(word: str) -> None:
    """If a word of a command names a file of ours, makes that the first time."""
    if os.path.exists(word):
        return
    if word == BUILT_RELEASE:
        build_release()
    elif word.endswith(".osm.pbf"):
        make_pbf(word)
    elif word == "land.geojson":
        prepare("norway.geojson")
        subprocess.run([sys.executable, HERE / "make-coast", "land", "."], check=True)
    elif word.startswith(("norway.", "world.")):
        count_nodes(word.split(".")[0])
    elif word.split("-")[0] in CROWDS:
        subprocess.run([sys.executable, HERE / "make-crowd", word], check=True)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    build = Path(sys.argv[1]).resolve()
    release = os.path.abspath(os.environ["BATTEN_RELEASE"]) if "BATTEN_RELEASE" in os.environ else BUILT_RELEASE
    (build / "bench-data").mkdir(exist_ok=True)
    os.chdir(build / "bench-data")

    def batten(source: object, options: str, output: str, name: str = "batten") -> Command:
        return Command(name, [str(build / "tests/bench/batten"), str(source), *options.split(), "-o", output], output)

    def rsvg(source: object) -> Command:
        return Command("rsvg-convert", ["rsvg-convert", "-f", "pdf", str(source), "-o", "out.pdf"], "out.pdf")

    def slower(most: float) -> Goal:
        return "time ratio", lambda a, b: a.seconds / b.seconds, most

    def larger(most: float) -> Goal:
        return "memory ratio", lambda a, b: a.peak / b.peak, most

    norway_pbf = batten("norway.osm.pbf", "--page A3", "out.pdf", "batten, Norway PBF")
    norway = batten("norway.osm", "--page A3", "out.pdf", "batten, Norway PDF")
    jobs: dict[str, tuple[Command, Command, list[Goal]]] = {
        "norway.osm to A3 PDF": (norway, Command("the release", [release, *norway.words[1:]], "out.pdf"), [
            slower(0.7), ("MB at peak", lambda a, _: a.peak / 1e6, 150), ("MB of PDF", lambda a, _: a.size / 1e6, 5)]),
        "norway.osm, generalizing": (
            norway, batten("norway.osm", "--page A3 --detail 0", "out.pdf", "with --detail 0"),
            [slower(1), ("size ratio", lambda a, b: a.size / b.size, 1 / 2)]),
        "land.geojson, generalizing data": (
            batten("land.geojson", "--detail 1km", "out.geojson"),
            Command("mapshaper", "mapshaper land.geojson -smooth 1km -o out.geojson force".split(), "out.geojson"),
            [slower(1 / 5)]),
        "norway.osm.pbf to A3 PDF": (norway_pbf, norway, [slower(0.8)]),
        "country.osm.pbf: Norway and 20 million other nodes": (
            batten("country.osm.pbf", "--page A3", "out.pdf"), norway_pbf, [larger(1.5)]),
        "a window on world.osm.pbf": (
            batten("world.osm.pbf", f"--bbox {WINDOW} --page A3", "out.pdf"),
            batten("window.osm.pbf", "--page A3", "out.pdf", "its ways alone"), [larger(1.5)]),
        "norway.osm, the guard": (
            norway, batten("norway.osm", "--page A3 --allow-crossings", "out.pdf", "without it"), [slower(3)]),
        "norway.geojson to A3 PDF": (
            batten("norway.geojson", "--page A3", "out.pdf"),
            Command("Mapnik", [SYSTEM_PYTHON, "-c", MAPNIK], "out.pdf", "mapnik"),
            [slower(1 / 2), larger(1)]),
        "norway.svg, with no option, to PDF": (batten("norway.svg", "", "out.pdf"), rsvg("norway.svg"), [slower(1.2)]),
        "norway.svg, -m auto, to PDF": (batten("norway.svg", "-m auto", "out.pdf"), rsvg("norway.svg"), [slower(0.67)]),
        "norway.svg, -m fit -t 0.5, to PDF": (
            batten("norway.svg", "-m fit -t 0.5", "out.pdf"), rsvg("norway.svg"), [slower(1 / 1.5)]),
        "norway.geojson, -m fit -t 1km, to SVG": (
            batten("norway.geojson", "-m fit -t 1km", "out.svg"),
            Command("mapshaper", "mapshaper norway.geojson -proj merc target=* -smooth 1km target=* "
                                 "-o target=* out.svg force".split(), "out.svg"), [slower(0.14)]),
        "norway.osm to A3 PNG at 300 dpi": (batten("norway.osm", "--page A3", "out.png"), norway, [slower(1)]),
        "world.osm to A0 PDF": (batten("world.osm", "--page A0", "out.pdf"), norway, [
            ("time for each node, as a ratio",
             lambda a, b: a.seconds / count_nodes("world") / (b.seconds / count_nodes("norway")), 1.3),
            ("bytes a node", lambda a, _: a.peak / count_nodes("world"), 60)]),
        "cyclades.osm to PDF, start-up included": (
            batten(EXAMPLES / "cyclades.osm", "", "out.pdf"), rsvg(EXAMPLES / "us-states.svg"), [slower(1)]),
        "spline: a million samples of a 100,000-point cubic": (
            Command("batten", [str(build / "tests/bench/spline")], times_itself=True),
            Command("SciPy", [SYSTEM_PYTHON, "-c", SCIPY], module="scipy", times_itself=True), [slower(1)]),
    }
    for (shape, (count, kind)), method in itertools.product(CROWDS.items(), ("-m isosceles", "-m fit")):
        large = batten(f"{shape}-{count}.{kind}", method, "out.svg")
        jobs[f"crowded {shape}, {method}: ten times the input"] = (
            large, batten(f"{shape}-{count // 10}.{kind}", method, "out.svg", "a tenth"), [slower(20)])
        jobs[f"crowded {shape}, {method}: the guard"] = (
            large, batten(large.words[1], f"{method} --allow-crossings", "out.svg", "without it"), [slower(8)])
    for name, (ours, theirs, goals) in jobs.items():
        if sys.argv[2:] and not any(word in name for word in sys.argv[2:]):
            continue
        for word in ours.words + theirs.words:
            prepare(word)
        compare(name, ours, theirs, goals, 7 * RUNS if "start-up" in name else RUNS)


if __name__ == "__main__":
    main()
