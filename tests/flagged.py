"""A house with a wall of each status, and ways to read back what is written about it."""

import ifcopenshell.validate

import ifcmason
from tests.ifc_builder import Builder, rectangle

HOSTILE = "</script><img src=x onerror=alert(1)>"
HEIGHT = 2.6
PLASTERED = [("Plaster", 0.015), ("Clay brick", 0.05), ("Plaster", 0.015)]  # far too slender under any code
STATUSES = {HOSTILE: "FAIL", "East": "PASS", "North": "PASS", "West": "NOT_MASONRY", "Odd": "INCOMPLETE"}


def flagged_house(**setting):
    """The failing wall runs from (0, 0) to (4, 0), with a window from 1.5 to 2.5. Tags count from 1001."""
    model = Builder(**setting)
    model.storey("Ground", 0)
    a, b, c, d = corners = rectangle(0, 0, 4, 3)
    walls = [
        model.wall(a, b, 0, HEIGHT, PLASTERED, [(1.5, 2.5, 0.9, 2.1)], HOSTILE),
        model.wall(b, c, 0, HEIGHT, name="East"),
        model.wall(c, d, 0, HEIGHT, name="North"),
        model.wall(d, a, 0, HEIGHT, [("Reinforced concrete", 0.2)], name="West"),
        model.wall((8, 0), (8, 3), 0, 2, [("Product 7741", 0.2)], [(1, 2, 0.5, 1.5)], name="Odd"),
    ]
    for tag, wall in enumerate(walls, 1001):
        wall.Tag = str(tag)
    model.slab(corners, HEIGHT, HEIGHT + 0.15, kind="ROOF")
    return model


def check_vertical(model, folder, formats):
    (project := folder / "project.toml").write_text('checks = ["vertical"]\n', encoding="utf-8")
    return ifcmason.check(model.write(folder / "house.ifc"), project=project).write(folder / "out", formats)


def schema_errors(path, rules=False):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(path), log, express_rules=rules)
    return [entry["message"] for entry in log.statements]
