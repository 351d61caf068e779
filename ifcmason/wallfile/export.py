"""A member of a checked building as a wall file."""

from ..records.result import WallResult
from ..specification.project import Project
from ..verdict.analysis import Analysis
from ..verdict.members import member_id
from .write import wall_file_text


def export_member(analysis: Analysis, project: Project, wall: WallResult, identity: str) -> str:
    """With the panels that it lies in. Raises OutputError."""
    part = next(part for part in analysis.members if member_id(part) == identity)
    return wall_file_text(
        analysis.members[part],
        [one.panel for one in analysis.lateral.of_part.get(part, ())],
        project.code,
        project.code_options,
        checks=analysis.checks_run,
        title=f"{wall.name or 'Wall'}, member {identity}",
        source=f"GlobalId {wall.global_id}" + (f", storey {wall.storey}" if wall.storey else ""),
    )
