"""The errors that a user can put right. Each message is one line that names the file and the cause."""


class IfcMasonError(Exception):
    """Base of the errors below."""


class ModelError(IfcMasonError):
    """A model cannot be read."""


class ProjectError(IfcMasonError):
    """A project file, or an option that stands in for one, cannot be used."""


class OutputError(IfcMasonError):
    """A result cannot be written."""
