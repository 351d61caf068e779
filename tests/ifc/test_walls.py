"""Layers, parts, properties and doorways of walls."""

import pytest

from tests.ifc.reading import CAVITY, layers_of, northwards, read
from tests.ifc_builder import Builder, rectangle

BAND = rectangle(0, 0, 6, 0.29)


def only_run(b):
    (wall,) = read(b).walls
    (run,) = wall.runs
    return run


def plain_wall(b, outline=BAND, axis=None):
    return b.element("IfcWall", "Wall", [b.extrusion(outline, 0, 3)], axis=axis)


def use_layers(b, wall, sense, offset, layers=CAVITY):
    b.associate(wall, b.file.createIfcMaterialLayerSetUsage(b.layer_set(layers), "AXIS2", sense, b.size(offset)))


@pytest.mark.parametrize(
    ("axis", "sense", "offset", "expected"),
    [
        ([(0, 0), (6, 0)], "POSITIVE", 0, CAVITY),
        ([(0, 0), (6, 0)], "NEGATIVE", 0.29, CAVITY[::-1]),
        (None, "POSITIVE", 0, CAVITY),
        ([(6, 0), (0, 0)], "POSITIVE", 0, CAVITY),  # measured along the placement's y axis
        ([(6, 0), (0, 0)], "POSITIVE", -0.29, CAVITY[::-1]),  # measured to the left of the axis
        ([(0, 0.29), (6, 0.29)], "NEGATIVE", 0, CAVITY[::-1]),
    ],
)
def test_layers_lie_where_the_usage_puts_them(axis, sense, offset, expected):
    b = Builder(unit="mm")
    use_layers(b, plain_wall(b, axis=axis), sense, offset)
    run = only_run(b)
    assert northwards(run) == expected
    assert run.order_known


def test_a_usage_that_the_body_contradicts_gives_no_order():
    b = Builder()
    use_layers(b, plain_wall(b), "POSITIVE", 2.0)
    assert not only_run(b).order_known


def test_the_type_gives_layers_flags_and_a_name():
    b = Builder()
    b.storey("Ground", 0)
    wall, kind = plain_wall(b), b.root("IfcWallType", "Cavity 290", PredefinedType="STANDARD")
    wall.Tag = "4711"
    b.root("IfcRelDefinesByType", RelatedObjects=[wall], RelatingType=kind)
    b.associate(kind, b.layer_set(CAVITY))
    b.properties(kind, "Pset_WallCommon", LoadBearing=True, IsExternal=True)
    b.properties(wall, "Pset_WallCommon", IsExternal=False)
    element, run = read(b).walls[0].element, only_run(b)
    assert (layers_of(run), run.order_known) == (CAVITY, False)
    assert (element.type_name, element.storey, element.tag) == ("Cavity 290", "Ground", "4711")
    assert (element.load_bearing, element.external) == (True, False)


def constituents(b, wall, fractions=False):
    f = b.file
    made = [f.createIfcMaterialConstituent(n, None, b.material(n), t / 0.29 if fractions else None) for n, t in CAVITY]
    b.associate(wall, f.createIfcMaterialConstituentSet("Cavity", None, made))


def test_constituents_with_fractions():
    b = Builder()
    constituents(b, plain_wall(b), fractions=True)
    assert (layers_of(only_run(b)), only_run(b).order_known) == (CAVITY, False)


def test_constituents_with_widths_in_quantities():
    b = Builder(unit="mm")
    f, wall = b.file, plain_wall(b)
    constituents(b, wall)
    assert layers_of(only_run(b)) == [("Brick+Air+Block", 0.29)]
    widths = [
        f.createIfcPhysicalComplexQuantity(
            n, None, [f.createIfcQuantityLength("Width", None, None, b.size(t))], "Layer"
        )
        for n, t in CAVITY
    ]
    quantities = b.root("IfcElementQuantity", "Qto_WallBaseQuantities", Quantities=widths)
    b.root("IfcRelDefinesByProperties", RelatedObjects=[wall], RelatingPropertyDefinition=quantities)
    assert layers_of(only_run(b)) == CAVITY


@pytest.mark.parametrize("misnamed", [False, True])
def test_constituents_with_a_solid_each(misnamed):
    b = Builder()
    solids = {
        "Block": b.extrusion(rectangle(0, 0, 6, 0.14), 0, 3),
        "Brick": b.extrusion(rectangle(0, 0.19, 6, 0.29), 0, 3),
    }
    wall = b.element("IfcWall", "Wall", list(solids.values()))
    constituents(b, wall)
    for name, solid in solids.items():
        aspect = name
        if misnamed:  # as Revit does, while the style is right
            aspect = "Brick" if name == "Block" else "Block"
            b.file.createIfcStyledItem(solid, [b.file.createIfcSurfaceStyle(name, "BOTH")])
        b.file.createIfcShapeAspect(b.shape([solid]).Representations, aspect, None, False, wall.Representation)
    assert northwards(only_run(b)) == [("Block", 0.14), ("", 0.05), ("Brick", 0.1)]


def test_a_list_of_materials_is_one_layer():
    b = Builder("IFC2X3")
    b.associate(plain_wall(b), b.file.createIfcMaterialList([b.material("Brick"), b.material("Block")]))
    assert layers_of(only_run(b)) == [("Brick+Block", 0.29)]


@pytest.mark.parametrize("bent", [False, True])
def test_parts_are_leaves_with_a_void_between(bent):
    b = Builder(turn=0)
    wall, parts = b.element("IfcWall", "Wall", []), []
    for name, y0, y1 in (("Block", 0.15, 0.29), ("Brick", 0, 0.1)):
        outline = [(y0, y0), (6, y0), (6, y1), (y1, y1), (y1, 4), (y0, 4)] if bent else rectangle(0, y0, 6, y1)
        parts.append(b.element("IfcBuildingElementPart", name, [b.extrusion(outline, 0, 3)], material=name))
    b.aggregate(wall, parts)
    b.opening(wall, b.side_extrusion(rectangle(2, 1, 3, 2), -1, 1))
    (found,) = read(b).walls
    run = max(found.runs, key=lambda run: run.elevation.area)
    assert northwards(run) == [("Brick", 0.1), ("", 0.05), ("Block", 0.14)]
    assert [layer.is_void for layer in run.layers] == [False, True, False]
    assert len(run.elevation.interiors) == 1
    assert found.volume == pytest.approx(3 * (0.1 * 9.9 + 0.14 * 9.56) - 0.24 if bent else 17 * 0.24, rel=0.01)


def test_a_pier_thickens_the_leaf_on_its_side():
    b = Builder()
    outline = [(0, 0), (6, 0), (6, 0.3), (3, 0.3), (3, 0.5), (2.5, 0.5), (2.5, 0.3), (0, 0.3)]
    use_layers(b, plain_wall(b, outline), "POSITIVE", 0, [*CAVITY, ("Plaster", 0.01)])
    assert [northwards(run)[2] for run in read(b).walls[0].runs] == [("Block", 0.14), ("Block", 0.34), ("Block", 0.14)]


def test_a_wall_with_no_body_groups_others():
    b = Builder()
    group = b.element("IfcWall", "Group", [])
    b.aggregate(group, [b.wall((0, y), (4, y), 0, 3) for y in (0, 3)])
    building = read(b)
    whole, *members = building.walls
    assert (whole.runs, whole.parts, building.unread) == ((), tuple(m.element.key for m in members), ())


@pytest.mark.parametrize("strength", [7.3e6, 7.3])
def test_stated_density_and_strength(strength):
    b = Builder()
    b.wall((0, 0), (4, 0), 0, 3, [("Block", 0.14)])
    values = b.values(MassDensity=1400.0, CompressiveStrength=strength)
    b.file.createIfcMaterialProperties("Pset_MaterialCommon", None, values, b.material("Block"))
    (block,) = only_run(b).layers[0].materials
    assert (block.density_kg_m3, block.strength_MPa) == pytest.approx((1400, 7.3))


def test_ifc2x3_density_in_the_projects_unit():
    b = Builder("IFC2X3")
    f = b.file
    gram, centimetre = (
        f.createIfcSIUnit(None, "MASSUNIT", None, "GRAM"),
        f.createIfcSIUnit(None, "LENGTHUNIT", "CENTI", "METRE"),
    )
    elements = [f.createIfcDerivedUnitElement(gram, 1), f.createIfcDerivedUnitElement(centimetre, -3)]
    b.project.UnitsInContext.Units += (f.createIfcDerivedUnit(elements, "MASSDENSITYUNIT"),)
    b.wall((0, 0), (4, 0), 0, 3, [("Block", 0.14)])
    f.createIfcGeneralMaterialProperties(b.material("Block"), MassDensity=1.8)
    assert only_run(b).layers[0].materials[0].density_kg_m3 == pytest.approx(1800)


@pytest.mark.parametrize(
    ("layers", "expected"), [([("Block", 0.14), ("Plaster", 0.01)], [10, None]), (CAVITY, [None] * 3)]
)
def test_a_walls_own_strength_goes_only_to_a_material_that_is_most_of_it(layers, expected):
    b = Builder()
    b.properties(b.wall((0, 0), (4, 0), 0, 3, layers), "Structure", CompressiveStrength=10.0)
    assert [layer.materials[0].strength_MPa for layer in only_run(b).layers] == expected


def test_a_door_with_no_opening_cuts_its_own_wall_only():
    b = Builder(turn=40)
    b.wall((0, 0), (6, 0), 0, 3, [("Brick", 0.2)])
    b.wall((2.1, 0.1), (2.1, 4), 0, 3, [("Brick", 0.2)])
    b.element("IfcDoor", "Door", [b.extrusion(rectangle(1, -0.12, 2, 0.12), 0, 2.1)])
    assert [wall.volume for wall in read(b).walls] == pytest.approx([0.2 * (18 - 2.1), 0.2 * 3.9 * 3])


def test_a_rebate_that_a_slab_fills_is_no_recess():
    b = Builder()
    wall = b.wall((0, 0), (6, 0), 0, 3, [("Brick", 0.3)])
    b.opening(wall, b.extrusion(rectangle(-1, 0, 7, 1), 2, 2.2))
    assert len(only_run(b).recesses) == 1
    b.slab(rectangle(0, 0, 6, 4), 2, 2.2)
    assert (only_run(b).recesses, only_run(b).elevation.area) == ((), pytest.approx(18))


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ([("Brick", 0.29)], [("Brick", 0.1), ("", 0.05), ("Brick", 0.14)]),
        ([("Block", 0.14), ("Brick", 0.1)], [("Brick", 0.1), ("", 0.05), ("Block", 0.14)]),
        (CAVITY[::-1], CAVITY),
    ],
)
def test_a_cavity_in_the_body_is_never_masonry(stated, expected):
    b = Builder()
    leaves = [b.extrusion(rectangle(0, first, 6, last), 0, 3) for first, last in ((0, 0.1), (0.15, 0.29))]
    b.associate(b.element("IfcWall", "Wall", leaves), b.layer_set(stated))
    assert northwards(only_run(b)) == expected
