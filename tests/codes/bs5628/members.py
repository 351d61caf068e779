"""Members for the BS 5628-1 tests."""

from dataclasses import replace

from ifcmason.codes import design_code
from ifcmason.records.materials import Construction, Masonry, Unit
from ifcmason.records.members import Holder, LateralSupport, Load, Member, Section, TopLoad
from ifcmason.records.notes import Origin

SLAB = LateralSupport(Holder.FLOOR, Construction.INSITU_CONCRETE, bearing_mm=500, spans_onto=True)
SIMPLE = LateralSupport(Holder.FLOOR, Construction.TIMBER, bearing_mm=100, spans_onto=True)
FREE = LateralSupport(Holder.NOTHING)
FOOTING = LateralSupport(Holder.FOUNDATION)


def masonry(unit, strength, mortar="M4", height=215, **more):
    given = Masonry(unit, strength, mortar, height, strength_origin=Origin.SUPPLIED, mortar_origin=Origin.SUPPLIED)
    return replace(given, **more)


BRICK = masonry(Unit.CLAY_BRICK, 10, height=65)  # fk = 3.4
BLOCK = masonry(Unit.AGGREGATE_BLOCK, 7.3)  # fk = 6.4 in a 100 mm leaf


def floor(dead, imposed, bearing, side=1, **more):
    return TopLoad(Load(dead, imposed), side, bearing, **more)


def member(units=BRICK, t=215.0, h=2700.0, length=4000.0, above=(20, 5), floors=(), own=0.0, **more):
    section = Section(length / 2, Load(*above), tuple(floors), own)
    return replace(Member(units, t, length, h, SLAB, FOOTING, (section,)), **more)


def check(subject, **options):
    return design_code("bs5628", options).check_member(subject, ["vertical"])


def titled(result, title):
    return next((one for one in result.checks if one.title == title), None)


def step(one, symbol):
    return next(line.value for line in one.working if line.symbol == symbol)
