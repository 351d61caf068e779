"""The wind and the ground, from the project file or else from mapping/site.toml."""

from ..records.notes import Assumption, Origin
from ..records.specification import Site
from .data import table
from .project import Project

_EARTH_KEYS = ("weight_kN_m3", "coefficient", "surcharge_kN_m2")


def site_of(project: Project) -> Site:
    usual, wind = table("site.toml"), project.wind.pressure_kN_m2
    given = [getattr(project.earth, key) for key in _EARTH_KEYS]
    weight, coefficient, surcharge = (
        usual["earth"][key] if value is None else value for key, value in zip(_EARTH_KEYS, given, strict=True)
    )
    return Site(
        usual["wind"]["pressure_kN_m2"] if wind is None else wind,
        Origin.ASSUMED if wind is None else Origin.SUPPLIED,
        weight,
        coefficient,
        surcharge,
        project.earth.water_depth_m,
        Origin.ASSUMED if None in given else Origin.SUPPLIED,
    )


def wind_assumption(site: Site) -> Assumption:
    text = f"The characteristic net wind pressure is {site.wind_kN_m2:g} kN/m², at every height."
    return Assumption("Wind", text, table("site.toml")["wind"]["source"], "pressure_kN_m2 under [wind]")


def earth_assumption(site: Site) -> Assumption:
    text = (
        f"The ground against basement walls weighs {site.earth_kN_m3:g} kN/m³, has a pressure coefficient of "
        f"{site.earth_coefficient:g} and carries {site.surcharge_kN_m2:g} kN/m²."
        f"{' It is drained.' * (site.water_depth_m is None)}"
    )
    return Assumption("Earth", text, table("site.toml")["earth"]["source"], "[earth], [walls.earth] or retains")
