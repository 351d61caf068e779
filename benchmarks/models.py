"""Draw the members of each model in a folder on storey plans, and print a table of the results.

    python benchmarks/models.py MODELS PLANS [--code CODE] [--all-checks]

Each member is coloured by its status, and marked with the dead + imposed load at its base in kN/m.
"""

import argparse
import math
import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ifcmason.errors import ModelError
from ifcmason.ifc.read import read_building
from ifcmason.ifc.source import open_source
from ifcmason.pipeline import analyse_building
from ifcmason.records.result import Result
from ifcmason.specification.project import Project
from ifcmason.structure.model import Floor, Kind, Part
from ifcmason.verdict.analysis import Analysis
from ifcmason.verdict.result import gather_result

STATUSES = ("PASS", "FAIL", "INCOMPLETE", "NOT_MASONRY")
COLOURS = {"PASS": "#1b9e77", "FAIL": "#d7191c", "INCOMPLETE": "#f0a202", "not checked": "0.6", "beam": "#2c7bb6"}
STOREY_M = 1.8  # walls whose bases are further apart go on separate plans
LOWEST_WALL_M = 1.2


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", type=Path, help="a folder of .ifc and .ifczip files")
    parser.add_argument("plans", type=Path, help="the folder for the drawings")
    parser.add_argument("--code", default="bs5628")
    parser.add_argument("--all-checks", action="store_true", help="instead of vertical load alone")
    args = parser.parse_args()
    paths = sorted(path for path in args.models.glob("*") if path.suffix.lower() in (".ifc", ".ifczip"))
    if not paths:
        parser.error(f"{args.models} holds no models")
    args.plans.mkdir(parents=True, exist_ok=True)
    project = Project(code=args.code) if args.all_checks else Project(code=args.code, checks=("vertical",))
    print("| Model | Exporter | " + " | ".join(STATUSES) + " | Load unsupported |")
    print("| --- | --- |" + " ---: |" * 5)
    unread = 0
    for path in paths:
        try:
            source = open_source(path)
            analysis = analyse_building(read_building((source,)), project)
        except ModelError as error:
            print(error, file=sys.stderr)
            unread += 1
            continue
        result = gather_result(analysis, (path.name,), draws=False, cures=False)
        exporter = next((app.ApplicationFullName for app in source.model.by_type("IfcApplication")), None)
        print(table_row(path.name, exporter or source.model.header.file_name.originating_system, result, analysis))
        draw(analysis, path.name).savefig(args.plans / f"{path.name}.png", dpi=100)
    return 2 if unread else 0


def table_row(name: str, exporter: str | None, result: Result, analysis: Analysis) -> str:
    counts = Counter(str(wall.status) for wall in result.walls)
    balances = analysis.path.dead, analysis.path.imposed
    share = sum(b.unsupported_kN for b in balances) / max(sum(b.applied_kN for b in balances), 1e-9)
    cells = (name, exporter or "not stated", *(str(counts[status]) for status in STATUSES), f"{share:.1%}")
    return "| " + " | ".join(cell.replace("|", "/") for cell in cells) + " |"


def draw(analysis: Analysis, title: str) -> Figure:
    structure = analysis.path.structure
    uprights = [p for p in structure.parts if p.kind in (Kind.PIER, Kind.COLUMN) and p.height > LOWEST_WALL_M]
    levels: list[float] = []
    for base in sorted(part.base for part in uprights) or [structure.ground_level]:
        if not levels or base > levels[-1] + STOREY_M:
            levels.append(base)
    columns = math.ceil(math.sqrt(len(levels)))
    rows = math.ceil(len(levels) / columns)
    figure = Figure(figsize=(9 * columns, 7 * rows), layout="constrained")
    figure.suptitle(f"{title}: dead + imposed load at the base of each member, kN/m", parse_math=False)
    for k, (level, above) in enumerate(zip(levels, [*levels[1:], math.inf], strict=True)):
        axes = figure.add_subplot(rows, columns, k + 1, aspect="equal")
        axes.set_title(f"From level {level + analysis.building.origin[2]:.2f} m, with the floor over")
        draw_floors(axes, [floor for floor in structure.floors if level + 1 < floor.box[2] <= above + 1])
        for part in structure.parts:
            spans = part.kind in (Kind.BEAM, Kind.SPANDREL)
            if part in analysis.members and part.height < LOWEST_WALL_M and not _fails(part, analysis):
                continue  # a plinth or parapet would hide the wall that it stands on
            if part.kind not in (Kind.APRON, Kind.LEDGE) and level - 0.3 <= part.base - spans < above - 0.3:
                draw_part(axes, part, analysis)
    keys = [Line2D([], [], color=colour, linewidth=3, label=label) for label, colour in COLOURS.items()]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys))
    return figure


def draw_floors(axes: Axes, floors: Sequence[Floor]) -> None:
    """Flat floors are blue, pitched ones yellow, and those assumed purple."""
    for floor in floors:
        colour = "m" if floor.is_assumed else "y" if floor.is_pitched else "c"
        for polygon in shapely.get_parts(floor.plan):
            axes.fill(*polygon.exterior.xy, color=colour, alpha=0.12, linewidth=0)
            for hole in polygon.interiors:
                axes.plot(*hole.xy, color=colour, linewidth=0.6, linestyle="--")


def _fails(part: Part, analysis: Analysis) -> bool:
    return any(check.status == "FAIL" for check in analysis.checked[part].checks)


def draw_part(axes: Axes, part: Part, analysis: Analysis) -> None:
    axis, state = part.carrier.axis, "beam" if part.kind == Kind.BEAM else "not checked"
    if part in analysis.checked:
        doubt = analysis.path.doubts.get(part)
        if _fails(part, analysis) and not (doubt and doubt.overrides_failure):
            state = "FAIL"
        else:
            unsure = doubt or any(check.status == "INCOMPLETE" for check in analysis.checked[part].checks)
            state = "INCOMPLETE" if unsure else "PASS"
        load = analysis.members[part].mean_base_kN_m
        if load and (part.end - part.start > 0.9 or state == "FAIL"):
            turn = (math.degrees(math.atan2(axis.dy, axis.dx)) + 90) % 180 - 90
            label = f"{load.dead:.0f}+{load.imposed:.0f}"
            axes.text(*axis.point((part.start + part.end) / 2), label, size=6, rotation=turn, ha="center", va="center")
    xs, ys = zip(axis.point(part.start), axis.point(part.end), strict=True)
    width = 0.6 if part.kind == Kind.SPANDREL else 3
    axes.plot(xs, ys, color=COLOURS[state], linewidth=width, solid_capstyle="butt", alpha=0.75)


if __name__ == "__main__":
    sys.exit(main())
