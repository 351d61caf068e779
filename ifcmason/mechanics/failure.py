"""Kept apart so that it can be caught without loading the solver."""


class AnalysisError(Exception):
    """The panel could not be analysed. It says nothing of its capacity."""
