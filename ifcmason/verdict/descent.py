"""The way that a member's load takes to the ground."""

import numpy as np

from ..loadpath.transfers import TO_GROUND
from ..records.drawings import Link
from ..structure.model import Kind, Part
from .analysis import Analysis
from .members import member_id

_KINDS = {Kind.SPANDREL: "lintel", Kind.BEAM: "beam", Kind.COLUMN: "column", Kind.LEDGE: "floor"}


def descent(analysis: Analysis, part: Part) -> tuple[Link, ...]:
    """The support that takes most of a part's load, then the one that takes most of that support's, and so on.

    Each link has all the load that passes into it from the one before. The last is the ground, unless the load is lost.
    """
    parts, takedown = analysis.path.structure.parts, analysis.path.takedown
    sources, targets = (takedown.transfers[:, column].astype(np.intp) for column in (0, 5))
    links: list[Link] = []
    seen = {part.index}
    while True:
        rows = sources == part.index
        below = set(targets[rows].tolist()) - seen
        loads = {target: takedown.carried[rows & (targets == target), :2].sum(axis=0) for target in sorted(below)}
        if not loads:
            return tuple(links)
        target = max(loads, key=lambda target: round(float(loads[target].sum()), 3))
        dead, imposed = loads[target].tolist()
        if target == TO_GROUND:
            return (*links, Link("ground", "Ground", "", dead, imposed))
        part = parts[target]
        seen.add(target)
        element = next((analysis.elements[key] for key in part.keys), None)
        name, global_id = (element.name, element.global_id) if element else ("", "")
        identity = member_id(part) if part in analysis.members else ""
        links.append(Link(_KINDS.get(part.kind, "wall"), name, global_id, dead, imposed, None, identity))
