"""Elements that look like structure but are of a class that is not read."""

import re
from collections import Counter
from collections.abc import Iterator

from ifcmason.records.notes import Finding, Severity

from .entities import instances, text
from .scene import Scene

# The first word of a name, as exporters write it: "Floor:Generic 150mm", but not "Floor lamp".
_STRUCTURE = re.compile(
    r"(?:basic )?(?:wall|slab|floor|roof|beam|chimney|(?:basis)?wand|(?:geschoss)?decke|dach|muur|vloer|dak|mur"
    r"|dalle|plancher|toit|muro|parete|solaio|tetto|losa|forjado|cubierta|parede|laje|ściana|strop|vegg|væg|vägg"
    r"|seinä|стена|перекрытие|壁|床|屋根)s?\s*(?:$|[:#_.(-]|\d)",
    re.IGNORECASE,
)
MOST_NAMED = 5


def left_out(scene: Scene, file_name: str) -> Iterator[Finding]:
    """Call it once everything else has been read."""
    proxies = instances(scene.model, "IfcBuildingElementProxy")
    suspects = [each for each in proxies if _STRUCTURE.match(text(each, 2)) or _STRUCTURE.match(text(each, 4))]
    names = Counter(
        f"{entity.is_a()} '{(text(entity, 2) or text(entity, 4))[:60]}'"
        for entity in suspects + instances(scene.model, "IfcChimney")
        if not scene.is_listed(entity)
        and scene.has_body(entity)
        and not any(map(scene.is_listed, scene.relations.wholes(entity)))
    )
    if names:
        message = (
            f"{file_name}: {names.total()} element(s) look like structure, but are not checked and add no load: "
            f"{', '.join(list(names)[:MOST_NAMED])}. Export them as IfcWall, IfcSlab, IfcRoof or IfcBeam."
        )
        yield Finding("not_read", Severity.ACTION, message)
