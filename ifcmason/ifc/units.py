"""The units of a model, as factors to SI."""

from typing import Any

from .entities import BROKEN, Entity, instances, reference, references, text

PREFIXES = {
    "GIGA": 1e9,
    "MEGA": 1e6,
    "KILO": 1e3,
    "HECTO": 1e2,
    "DECA": 1e1,
    "DECI": 0.1,
    "CENTI": 0.01,
    "MILLI": 1e-3,
    "MICRO": 1e-6,
}
POWERS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}


def project_units(model: Any) -> dict[str, float]:
    """Factors by unit type, such as LENGTHUNIT. A project library may have units too; they do not count."""
    factors: dict[str, float] = {}
    for project in instances(model, "IfcProject")[:1]:
        for unit in references(reference(project, 8), 0):
            if (factor := factor_of(unit)) is not None:
                factors.setdefault(text(unit, 1), factor)
    return factors


def factor_of(unit: Entity) -> float | None:
    try:
        factor = _factor(unit, 0)
    except BROKEN:
        return None
    return factor if 1e-15 < factor < 1e15 else None


def _factor(unit: Entity, depth: int) -> float:
    if depth > 8:
        raise ValueError("the unit is defined by itself")
    if unit.is_a("IfcSIUnit"):
        name = text(unit, 3)
        return PREFIXES.get(text(unit, 2), 1.0) ** POWERS.get(name, 1) * (1e-3 if name == "GRAM" else 1.0)
    if unit.is_a("IfcConversionBasedUnit"):
        measure = unit.get_argument(3)
        return float(measure.get_argument(0).get_argument(0)) * _factor(measure.get_argument(1), depth + 1)
    factor = 1.0
    for element in unit.Elements:
        factor *= _factor(element.get_argument(0), depth + 1) ** element.get_argument(1)
    return factor
