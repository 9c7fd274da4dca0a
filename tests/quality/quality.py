#!/usr/bin/python3
"""Print the quality figures of docs/performance.md, as tables in Markdown.

usage: quality.py BUILD_FOLDER [fit] [recover] [intent] [legible]

With no word, all tables are printed. Inputs and results stay in BUILD_FOLDER/quality-data.
Needs the packages that judge, recover and legible name, and for the coasts gmt and gmt-gshhg-full.
"""
import json
import math
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
TOP = HERE.parent.parent
DISC = TOP / "examples/pixel-disc.svg"

# For each drawing that recover spoils, the options to try. The tolerances are just above the damage.
METHODS = {
    "flattened": ["-m isosceles", "-m fit -t 0.15", "-m auto"],
    "noisy": ["-m fit -t 0.5", "-m auto"],
    "traced": ["-m fit -t 1", "-m auto"],
}
# In degrees. Upright letters have stems along the pixel grid, which flatters a method.
TURNS = [0, 17]
SCORES = ["pieces", "mean", "worst", "corners", "invented", "straight", "wobble"]

# Regions of make-coast. Generalizing was tuned on the first two only.
COASTS = {"fjords": "west Norway", "aland": "Åland", "maine": "Maine", "chile": "south Chile",
          "dalmatia": "Dalmatia", "scotland": "west Scotland"}
COAST_WIDTH = 60  # millimetres
# At this resolution the usual detail of 0.3 mm is so many pixels.
COAST_DPI, DETAIL_PIXELS = 847, 10
LEGIBILITY = ["clogged", "specks", "wrong", "moved", "land", "lakes", "joined"]


def run(*words: object) -> str:
    done = subprocess.run([str(word) for word in words], stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit(f"{done.stdout}failed: {' '.join(done.args)}")
    return done.stdout


def measure(tool: str, *arguments: object) -> dict[str, float]:
    figures: dict[str, float] = json.loads(run(sys.executable, HERE / tool, *arguments))
    return figures


def smooth(batten: Path, source: Path, options: str, folder: Path) -> Path:
    result = folder / f"{source.stem}{options.replace(' ', '')}.svg"
    run(batten, source, *options.split(), "-o", result)
    return result


def make_coast(region: str, folder: Path) -> bool:
    """Whether the region's files are there. They are made the first time."""
    last_written = folder / f"{region}.geojson"
    if not last_written.exists() and shutil.which("gmt"):
        run(sys.executable, TOP / "tests/bench/make-coast", region, folder)
    return last_written.exists()


def print_row(cells: Iterable[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def print_heading(names: list[str]) -> None:
    print()
    print_row(names)
    print_row(["---"] * len(names))


def print_fit(batten: Path, folder: Path) -> None:
    """Fails if a result breaks a promise, since the manual says that none does."""
    def row(name: str, source: Path, tolerance: float, truth: Path | None = None) -> None:
        result = smooth(batten, source, f"-m fit -t {tolerance}", folder)
        # The judge measures between chords, which may add a hundredth.
        figures = measure("judge", source, result, "crossings<=0", "parted<=0", "swallowed<=0",
                          f"distance<={1.01 * tolerance}")
        edges = figures["edges"]
        if truth:
            figures = measure("judge", truth, result)
        print_row([name, f"{edges:,}", tolerance, f"{figures['pieces']:,}", f"{figures['distance']:.3f}",
                   f"{figures['area']:.3f}%"])

    print_heading(["input", "edges", "tolerance", "pieces", "largest distance", "change of area"])
    if make_coast("adriatic", folder):
        row("the Adriatic", folder / "adriatic.svg", 0.5)
    else:
        print_row(["the Adriatic: skipped, as it needs gmt and gmt-gshhg-full"])
    row("U.S. counties", HERE / "us-counties.svgz", 0.5)
    row("a disc of pixels, against the true circle", DISC, 1, HERE / "true-disc.svg")


def print_recover(batten: Path, folder: Path) -> None:
    def row(trial: tuple[str, str, int]) -> list[object]:
        drawing, options, turn = trial
        place = folder / f"turned-{turn}"
        result = smooth(batten, place / f"{drawing}.svg", options, place)
        figures = measure("recover", "score", place / "truth.svg", result)
        return [drawing, f"`{options}`", turn, *(figures[name] for name in SCORES)]

    for turn in TURNS:
        run(sys.executable, HERE / "recover", "make", folder / f"turned-{turn}", turn)
    trials = [(drawing, options, turn) for drawing in METHODS for options in METHODS[drawing] for turn in TURNS]
    print_heading(["drawing", "options", "turned", *SCORES])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for cells in pool.map(row, trials):
            print_row(cells)


def print_intent(batten: Path, folder: Path) -> None:
    print(run(sys.executable, HERE / "intent.py", batten.parent), end="")


def page_filled_by(source: Path) -> str:
    """The shape of the file's bounds in Mercator's projection, so that no paper shows."""
    bounds = {name: math.radians(float(value)) for name, value in ElementTree.parse(source).getroot()[0].items()}
    height = math.asinh(math.tan(bounds["maxlat"])) - math.asinh(math.tan(bounds["minlat"]))
    return f"{COAST_WIDTH}x{COAST_WIDTH * height / (bounds['maxlon'] - bounds['minlon']):.3f}mm"


def print_legible(batten: Path, folder: Path) -> None:
    def rows(region: str) -> list[list[object]]:
        if not make_coast(region, folder):
            return [[f"{COASTS[region]}: skipped, as it needs gmt and gmt-gshhg-full"]]
        source = folder / f"{region}.osm"
        page = page_filled_by(source)

        def draw(name: str, options: str) -> Path:
            picture = folder / f"{region}-{name}.png"
            run(batten, source, "--page", page, "--margin", 0, "--dpi", COAST_DPI,
                "--style", HERE / "land-only.mapcss", *options.split(), "-o", picture)
            return picture

        truth = draw("source", "--plain -m none")

        def row(detail: str, picture: Path) -> list[object]:
            figures = measure("legible", truth, picture, DETAIL_PIXELS)
            return [COASTS[region], detail, *(f"{figures[name]:,}" for name in LEGIBILITY)]

        return [row("0", draw("whole", "--detail 0")), row("0.3 mm", draw("general", ""))]

    print_heading(["coast", "detail", *LEGIBILITY])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for group in pool.map(rows, COASTS):
            for cells in group:
                print_row(cells)


TABLES: dict[str, Callable[[Path, Path], None]] = {
    "fit": print_fit, "recover": print_recover, "intent": print_intent, "legible": print_legible}


def main() -> None:
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(TABLES):
        sys.exit(__doc__)
    build = Path(sys.argv[1]).resolve()
    folder = build / "quality-data"
    folder.mkdir(exist_ok=True)
    for name in sys.argv[2:] or TABLES:
        TABLES[name](build / "batten", folder)


if __name__ == "__main__":
    main()
