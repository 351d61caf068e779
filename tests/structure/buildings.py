"""Roofs and shaped walls for the tests of what architects draw."""

from tests.checked import BRICK, HEIGHT, T, crosswalls, site
from tests.ifc_builder import rectangle


def across(model, ifc_class, name, section, x0, x1, material):
    """A section of (y, z) swept along X."""
    return model.element(ifc_class, name, [model.side_extrusion(section, -x1, -x0)], turn=90, material=material)


def roof(model, underside, depth=0.2):
    """8 m long, over a line of (y, z)."""
    section = [*underside, *((y, z + depth) for y, z in reversed(underside))]
    across(model, "IfcSlab", "Roof", section, 0, 8, "Timber").PredefinedType = "ROOF"
    return model


def shaped_wall(model, start, turn, elevation, name):
    body = model.side_extrusion(elevation, -T / 2, T / 2)
    model.element("IfcWall", name, [body], at=(*start, 0), turn=turn, material="Clay brick")


def eaves_walls():
    model = site()
    for name, y in (("South", 0), ("North", 6)):
        model.wall((0, y), (8, y), 0, HEIGHT, BRICK, name=name)
    return model


def gabled():
    """8 m by 6 m, with its ridge along X at 4.5 m."""
    model = eaves_walls()
    for name, x in (("West", 0.1), ("East", 7.9)):
        shaped_wall(model, (x, 0), 90, [(0.1, 0), (5.9, 0), (5.9, 2.567), (3, 4.5), (0.1, 2.567)], name)
    return model


def pitched():
    return roof(roof(gabled(), [(-0.3, 2.3), (3, 4.5)]), [(3, 4.5), (6.3, 2.3)])


def facing_wall():
    """A floor that spans 4 m in X to a wall at X = 4. The test draws the wall at X = 0, 6 m long."""
    model = crosswalls((4,), roof=False)
    model.slab(rectangle(-0.1, 0, 4.1, 6), HEIGHT, HEIGHT + 0.2)
    return model


def plan_wall(model, outline, base=0.0, name="Wall"):
    model.element("IfcWall", name, [model.extrusion(outline, base, base + HEIGHT)], material="Clay brick")
    return model
