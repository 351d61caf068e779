"""Where the steps of a stage leave their findings and assumptions."""

from ..records.notes import Assumption, Finding, Severity


class Notes:
    """Each is kept once, in the order first made."""

    def __init__(self) -> None:
        self._findings: dict[Finding, None] = {}
        self._gathered: dict[tuple[str, Severity, str], dict[int, None]] = {}
        self._assumptions: dict[Assumption, None] = {}

    def add(self, finding: Finding) -> None:
        self._findings[finding] = None

    def gather(self, kind: str, severity: Severity, message: str, keys: tuple[int, ...]) -> None:
        """Add elements to the one finding that has this message."""
        self._gathered.setdefault((kind, severity, message), {}).update(dict.fromkeys(keys))

    def assume(self, assumption: Assumption) -> None:
        self._assumptions[assumption] = None

    @property
    def findings(self) -> tuple[Finding, ...]:
        gathered = (Finding(*what, tuple(sorted(keys))) for what, keys in self._gathered.items())
        return (*self._findings, *gathered)

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        return tuple(self._assumptions)
