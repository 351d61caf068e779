"""The steel that the model draws in masonry, as the `Steel` of each leaf."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ..records.building import Reinforcement, Run, Wall
from ..records.materials import Material, Role, Unit
from ..records.notes import Assumption, Finding, Origin, Severity
from ..records.specification import LeafRule, Ply, WallRule, WallSpec
from ..records.steel import Bars, Direction, Form, Steel, TendonKind, Tendons
from .grades import bar_strength, tendon_strength
from .steel import SteelTable, amended
from .steel_layers import Face, Line, SteelLayer, level_layers, upright_layers

_MILD_STEEL_MPA = 250.0
_THICKEST_WIRE = 0.006  # metres, in a bed joint
_WIDEST_GROUT = 0.125  # metres; a thicker core is a concrete wall with facings
_OUT_OF_LINE = 0.02  # metres, between the ends of a bar
_ANCHORAGE = 12  # diameters below the base, for a bar to be taken as running on into it
_BRICKS = (Unit.CLAY_BRICK, Unit.CALCIUM_SILICATE_BRICK, Unit.CONCRETE_BRICK)
_KINDS: dict[str, TendonKind] = {"bar": "bar", "wire": "wire"}

_READ = Assumption(
    "Material",
    "Steel drawn in masonry is bedded in mortar or grouted in, is taken at its widest spacing and least diameter, "
    "and may lie towards either face.",
    change="[walls.steel] form, infill, front_known",
)
_NO_GRADE = Assumption(
    "Material",
    f"Bars whose grade the model does not give are mild steel of {_MILD_STEEL_MPA:g} N/mm².",
    "BS 5628-2 Table 4",
    "[walls.steel] strength_MPa",
)
_PARTIAL = (
    "Some of the steel drawn in these walls is not counted, because it does not run from end to end or is not spread "
    "over the whole leaf. That is right for starter bars and lintels. Give any that should count under [walls.steel]."
)
_UNUSED = "A [walls.steel] table gives no bars or tendons, and the model has none in these walls that can be counted."
_TENDONS = (
    "Its tendons are not one even row of like tendons that run its whole height. Give them under "
    "[walls.steel.tendons], with diameter_mm."
)


class _Zone(NamedTuple):
    """Part of a wall's thickness, between two distances to the left of its centre line."""

    material: Material
    right: float
    left: float


class _Lines(NamedTuple):
    upright: list[Line]
    level: list[Line]
    tendons: list[Line]


class ModelledSteel:
    def __init__(self, reinforcement: Sequence[Reinforcement]) -> None:
        self._in_run: dict[tuple[int, int], list[Reinforcement]] = {}
        for one in reinforcement:
            self._in_run.setdefault((one.wall, one.run), []).append(one)
        self.assumptions: dict[Assumption, None] = {}
        self._noted: dict[str, dict[int, None]] = {_PARTIAL: {}, _UNUSED: {}}

    def findings(self) -> Iterator[Finding]:
        for message, keys in self._noted.items():
            if keys:
                yield Finding("steel_not_counted", Severity.ACTION, message, tuple(keys))

    def added_to(self, spec: WallSpec, wall: Wall, table: SteelTable | None) -> WallSpec:
        """`table` is that of the wall's rule, which adds to the model's steel and overrides it."""
        if not self._in_run and table is None:
            return spec
        key, plies, doubt = wall.element.key, list(spec.plies), spec.doubt
        rules: list[LeafRule] = []
        for index, run in enumerate(wall.runs):
            steel = self._in_run.get((key, index))
            if not steel or not any(ply.material.masonry for ply in plies[index]):
                continue
            lines = _lines_of(steel, run)
            found, counted = self._leaves(run, plies[index], lines, table)
            rules += (LeafRule(index, offset, _with(spec.rule, one, table)) for offset, one in found)
            if any(one.form is Form.GROUTED_CAVITY for _, one in found):
                plies[index] = tuple(map(_as_grout, plies[index]))
            if table and table.has_steel:
                continue
            if lines.tendons and not any(one.tendons for _, one in found):
                doubt = doubt or _TENDONS
            if any(id(one) not in counted for own in lines for line in own for one in line.sources):
                self._noted[_PARTIAL][key] = None
        if table and not rules and spec.rule.steel is None and any(p.material.masonry for own in plies for p in own):
            self._noted[_UNUSED][key] = None
        return replace(spec, plies=tuple(plies), doubt=doubt, leaf_rules=tuple(rules))

    def _leaves(
        self, run: Run, plies: tuple[Ply, ...], lines: _Lines, table: SteelTable | None
    ) -> tuple[list[tuple[float | None, Steel]], set[int]]:
        """Steel by the offset of its leaf, or None for every leaf; and the identities of the elements counted."""
        face, counted = Face(run.elevation), set[int]()
        is_sure = run.order_known or plies == plies[::-1]
        ways = [_zones(plies)] if is_sure else [_zones(plies), _zones(plies[::-1])]

        def steel_in(zone: _Zone, whole: _Zone | None = None) -> Steel | None:
            return self._steel(lines, face, zone, whole, table, counted)

        for zones in ways:
            if (grouted := _grouted_cavity(zones)) and (steel := steel_in(*grouted)):
                return [(None, steel)], counted
        by_way = [[(zone, steel_in(zone)) for zone in zones if zone.material.masonry] for zones in ways]
        if is_sure:
            return [((zone.right + zone.left) / 2, steel) for zone, steel in by_way[0] if steel], counted
        # Which leaf is where is not known, so steel counts only if every leaf has the same.
        alike = [own[0][1] for own in by_way if own[0][1] and all(steel == own[0][1] for _, steel in own)]
        if not alike:
            return [], set()
        return [
            (None, max(alike, key=lambda one: max((bars.depth_mm or 0.0 for bars in one.bars), default=0)))
        ], counted

    def _steel(
        self, lines: _Lines, face: Face, zone: _Zone, whole: _Zone | None, table: SteelTable | None, counted: set[int]
    ) -> Steel | None:
        """Of the lines in a zone. `whole` is the section of a grouted cavity wall, whose cavity is the zone."""
        section = whole or zone
        thickness = section.left - section.right
        inside = _Lines(*([line for line in own if zone.right < line.across < zone.left] for own in lines))
        upright, level = upright_layers(inside.upright, face, thickness), level_layers(inside.level, face)
        rows = upright_layers(inside.tendons, face, thickness)
        rows = rows if len(rows) == 1 and _is_even(rows[0], inside.tendons) else []
        main = rows or upright or level
        if not main:
            return None
        counted.update(id(source) for layer in (*upright, *level, *rows) for source in layer.sources)
        self.assumptions[_READ] = None
        # Depths are from the face further from the main steel, so that it lies towards the back.
        middle = (section.left + section.right) / 2
        lean = sum((one.across - middle) * one.diameter**2 * one.number / (one.spacing or 1.0) for one in main)

        def depth_mm(layer: SteelLayer) -> float:
            return _mm(layer.across - section.right if lean >= 0 else section.left - layer.across)

        directions: tuple[tuple[Direction, list[SteelLayer]], ...] = (("vertical", upright), ("horizontal", level))
        bars = [self._bars(way, layer, depth_mm(layer), table) for way, own in directions for layer in own]
        starts = [line for layer in rows or upright for line in layer.lines]
        masonry = zone.material.masonry
        if whole:
            form = Form.GROUTED_CAVITY
        elif not bars:
            form = Form.DUCT
        elif not (upright or rows) and all(layer.diameter <= _THICKEST_WIRE + 1e-6 for layer in level):
            form = Form.BED_JOINT
        elif masonry and masonry.unit not in _BRICKS:
            form = Form.HOLLOW_BLOCK
        else:
            near_face = len(upright) == 1 and depth_mm(upright[0]) > 1e3 * thickness * 2 / 3
            form = Form.POCKET if near_face else Form.QUETTA
        return Steel(
            form,
            tuple(sorted(bars, key=lambda one: (one.direction, one.depth_mm))),
            tendons=_tendons(rows[0], depth_mm(rows[0])) if rows else None,
            infill_depth_mm=_mm(zone.left - zone.right) if whole else None,
            anchored_at_base=all(_is_anchored(line, face) for line in starts),
            origin=Origin.MODELLED,
        )

    def _bars(self, direction: Direction, layer: SteelLayer, depth_mm: float, table: SteelTable | None) -> Bars:
        strengths = [bar_strength(grade) for grade in {source.grade for source in layer.sources}]
        if None in strengths and not (table and table.strength_MPa):
            self.assumptions[_NO_GRADE] = None
        strength_MPa = min(strength or _MILD_STEEL_MPA for strength in strengths)
        usually_ribbed = strength_MPa >= 400 and layer.diameter > _THICKEST_WIRE + 1e-6
        return Bars(
            direction,
            round(1e3 * layer.diameter, 1),
            layer.spacing and _mm(layer.spacing),
            depth_mm,
            layer.number,
            edge_mm=layer.edge and _mm(layer.edge),
            strength_MPa=strength_MPa,
            ribbed=all(usually_ribbed if source.ribbed is None else source.ribbed for source in layer.sources),
        )


def _with(rule: WallRule, steel: Steel, table: SteelTable | None) -> WallRule:
    return replace(rule, steel=amended(steel, table) if table else steel)


def _mm(metres: float) -> float:
    return round(2e3 * metres) / 2


def _is_anchored(line: Line, face: Face) -> bool:
    return line.low <= face.spans(line.at, True)[0][0] - _ANCHORAGE * line.diameter + 1e-6


def _lines_of(steel: Sequence[Reinforcement], run: Run) -> _Lines:
    """Bars that slope, or cross the wall, are left out."""
    length, lines = math.dist(run.start, run.end), _Lines([], [], [])
    (x0, y0), dx, dy = run.start, (run.end[0] - run.start[0]) / length, (run.end[1] - run.start[1]) / length
    for one in steel:
        for rod in one.rods:
            (s0, a0, z0), (s1, a1, z1) = (
                ((x - x0) * dx + (y - y0) * dy, (y - y0) * dx - (x - x0) * dy, z) for x, y, z in rod[:2]
            )
            if abs(a1 - a0) > _OUT_OF_LINE or max(s0, s1) < 0 or min(s0, s1) > length:
                continue
            if abs(s1 - s0) <= _OUT_OF_LINE:
                line = Line((s0 + s1) / 2, (a0 + a1) / 2, min(z0, z1), max(z0, z1), rod.diameter, (one,))
                (lines.tendons if one.tendon else lines.upright).append(line)
            elif abs(z1 - z0) <= _OUT_OF_LINE and not one.tendon:
                lines.level.append(Line((z0 + z1) / 2, (a0 + a1) / 2, min(s0, s1), max(s0, s1), rod.diameter, (one,)))
    return lines


def _zones(plies: Sequence[Ply]) -> list[_Zone]:
    zones: list[_Zone] = []
    face = -sum(ply.thickness for ply in plies) / 2
    for ply in plies:
        right = zones.pop().right if zones and zones[-1].material == ply.material else face
        face += ply.thickness
        zones.append(_Zone(ply.material, right, face))
    return zones


def _grouted_cavity(zones: Sequence[_Zone]) -> tuple[_Zone, _Zone] | None:
    """The cavity and the whole section, where two leaves have only concrete or air between them."""
    leaves = [index for index, zone in enumerate(zones) if zone.material.masonry]
    if len(leaves) != 2 or leaves[1] - leaves[0] != 2:
        return None
    first, cavity, second = zones[leaves[0] : leaves[1] + 1]
    if cavity.material.role not in (Role.CONCRETE, Role.VOID) or cavity.left - cavity.right > _WIDEST_GROUT + 1e-6:
        return None
    return cavity, first._replace(left=second.left)


def _as_grout(ply: Ply) -> Ply:
    """The infill of a cavity weighs, but is no leaf of its own."""
    is_infill = ply.material.role is Role.CONCRETE and ply.thickness <= _WIDEST_GROUT + 1e-6
    return replace(ply, material=replace(ply.material, role=Role.FINISH)) if is_infill else ply


def _is_even(row: SteelLayer, drawn: Sequence[Line]) -> bool:
    """Prestress is a load too, so the widest spacing and the least force are not always safe."""
    kinds = {
        (line.diameter, *((s.tendon, s.grade, s.area, s.tension_kN, s.slip) for s in line.sources)) for line in drawn
    }
    places = sorted(line.at for line in row.lines)[:: row.number]
    closest = min((b - a for a, b in pairwise(places)), default=math.inf)
    return len(kinds) == 1 and len(drawn) == len(row.lines) and (row.spacing is None or row.spacing <= 1.1 * closest)


def _tendons(row: SteelLayer, depth_mm: float) -> Tendons:
    """What the model does not give is left for the check to ask for."""
    source = row.sources[0]
    area_mm2 = source.area and 1e6 * source.area
    return Tendons(
        round(1e3 * row.diameter, 1),
        row.spacing and _mm(row.spacing),
        depth_mm,
        row.number,
        _KINDS.get(source.tendon, "strand"),
        area_mm2 if area_mm2 and 0.5 < area_mm2 / (math.pi * (500 * row.diameter) ** 2) < 1.1 else None,
        tendon_strength(source.grade),
        source.tension_kN if source.tension_kN and 1 <= source.tension_kN <= 5000 else None,
        _mm(min(line.high - line.low for line in row.lines)),
        draw_in_mm=_mm(source.slip) if source.slip and source.slip <= 0.025 else None,
    )
