"""Which model a file holds, and when it was saved."""

from datetime import UTC, datetime

from ..records.exchange import ModelFile
from .entities import BROKEN, instances, text
from .source import Source


def model_file(source: Source) -> ModelFile:
    project = next(iter(instances(source.model, "IfcProject")), None)
    try:
        saved = datetime.fromisoformat(source.model.header.file_name.time_stamp.strip())
        saved = saved.astimezone(UTC) if saved.tzinfo else saved.replace(tzinfo=UTC)
    except BROKEN:
        return ModelFile(source.name, text(project, 0))
    return ModelFile(source.name, text(project, 0), saved)
