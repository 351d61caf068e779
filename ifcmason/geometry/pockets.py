"""Telling a recess from the pocket that a model cuts where another element enters a wall."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from ifcmason.records.building import Beam, Column, Point3, Recess, Run, Slab, Wall

from .doorways import band_plans, run_plans
from .frames import heading, side_view

NEAR = 0.025


def without_pockets(
    walls: list[Wall], slabs: Sequence[Slab], beams: Sequence[Beam], columns: Sequence[Column]
) -> list[Wall]:
    """Drop each recess that a slab, beam, column or other wall fills."""
    if not any(run.recesses for wall in walls for run in wall.runs):
        return walls
    runs = [run for wall in walls for run in wall.runs]
    plates = [plate for slab in slabs for plate in slab.plates]
    tree = shapely.STRtree(
        [
            *run_plans(runs),
            *(plate.plan for plate in plates),
            *band_plans([(beam.start[:2], beam.end[:2]) for beam in beams], [beam.width for beam in beams]),
            *(column.plan for column in columns),
        ]
    )
    solids = [*runs, *plates, *beams, *columns]

    def is_filled(run: Run, recess: Recess) -> bool:
        x, y, z = mouth = _mouth(run, recess)
        for solid in (solids[index] for index in tree.query(shapely.Point(x, y), "dwithin", NEAR)):
            if isinstance(solid, Run):
                ((along, _, across),) = side_view(solid.start, heading(solid.start, solid.end)).points([mouth])
                if solid is not run and shapely.dwithin(solid.elevation, shapely.Point(along, z), NEAR):
                    # A lining that passes in front of a niche does not fill it.
                    (cos, sin), (u, v) = heading(run.start, run.end), heading(solid.start, solid.end)
                    if abs(cos * u + sin * v) < 0.95 or abs(across) < solid.thickness / 2:
                        return True
            elif isinstance(solid, Beam):
                if (
                    min(solid.start[2], solid.end[2]) - solid.depth / 2
                    < z
                    < max(solid.start[2], solid.end[2]) + solid.depth / 2
                ):
                    return True
            elif isinstance(solid, Column):
                if solid.base < z < solid.top:
                    return True
            elif solid.underside.at(x, y) - NEAR < z < solid.top.at(x, y) + NEAR:
                return True
        return False

    def cleared(run: Run) -> Run:
        return replace(run, recesses=tuple(recess for recess in run.recesses if not is_filled(run, recess)))

    return [
        replace(wall, runs=tuple(map(cleared, wall.runs))) if any(run.recesses for run in wall.runs) else wall
        for wall in walls
    ]


def _mouth(run: Run, recess: Recess) -> Point3:
    """A point in the middle of a recess, just behind the face."""
    cos, sin = heading(run.start, run.end)
    along = (recess.start + recess.end) / 2
    across = (run.thickness / 2 - min(recess.depth / 2, 0.01)) * (1 if recess.on_left else -1)
    x, y = run.start
    return x + cos * along - sin * across, y + sin * along + cos * across, (recess.base + recess.top) / 2
