"""The stages, in order: files, building, specification, structure, load path, checks, result."""

from collections.abc import Sequence

from .codes import design_code
from .ifc.read import read_building
from .ifc.source import Source
from .loadpath.trace import trace
from .records.building import Building
from .records.result import Result
from .specification import draft
from .specification.project import Project
from .specification.specify import specify
from .structure.assemble import assemble
from .verdict.analysis import Analysis, analyse
from .verdict.result import gather_result


def analyse_building(building: Building, project: Project) -> Analysis:
    code = design_code(project.code, project.code_options)
    specification = specify(building, project)
    ground = project.building.ground_level_m
    structure = assemble(building, specification, None if ground is None else ground - building.origin[2])
    return analyse(building, specification, trace(structure, building.unread), code, project)


def check_sources(sources: tuple[Source, ...], project: Project, draws: bool = True) -> Result:
    """`draws` adds what the review page and the overlay need."""
    analysis = analyse_building(read_building(sources), project)
    return gather_result(analysis, tuple(source.name for source in sources), draws)


def draft_project(sources: Sequence[Source], code: str | None = None) -> str:
    return draft.draft_project(read_building(tuple(sources)), code)
