"""What the building and its spaces are used for, and the imposed load that follows."""

from collections import Counter
from collections.abc import Sequence

from ..records.building import Space
from ..records.notes import Assumption
from .defaults import Default, Defaults
from .words import vocabulary

DWELLINGS = ("house", "flats")
# Rooms that any building has. In a home they take the home's load.
COMMON_ROOMS = frozenset({"corridor", "stair", "kitchen", "toilet", "dining", "balcony", "store", "plant", "office"})
SHARED_IN_FLATS = frozenset({"stair", "corridor", "plant"})


class Uses:
    """`use` is the project file's word for the whole building, else what its rooms suggest, else None."""

    def __init__(self, spaces: Sequence[Space], supplied: str | None, defaults: Defaults) -> None:
        self._imposed = defaults.imposed
        self._rooms = {space.element.key: room for space in spaces if (room := self._room(space))}
        self.use = supplied or ("house" if self._is_home() else None)
        self._inferred = supplied is None and self.use is not None

    def floor(self) -> Default:
        """For a floor with no known room on it."""
        return self._imposed[self.use or "unknown"]

    def load(self, room: str) -> Default:
        if self.use in DWELLINGS and room in COMMON_ROOMS and (self.use == "house" or room not in SHARED_IN_FLATS):
            return self._imposed["home_balcony" if room == "balcony" else "house"]
        return self._imposed[room]

    def by_space(self) -> dict[int, float]:
        return {key: self.load(room).value for key, room in self._rooms.items()}

    def assumptions(self) -> list[Assumption]:
        change = "[[floors]] imposed_kN_m2"
        found = [
            Assumption("Floor load", f"Spaces named as {load.label} carry {load.value:g} kN/m².", load.source, change)
            for load in dict.fromkeys(map(self.load, self._rooms.values()))
        ]
        if self._inferred:
            text = "The names of the rooms show a dwelling, so floors carry domestic loads."
            found.insert(0, Assumption("Floor load", text, change="[building] use"))
        return found

    def _room(self, space: Space) -> str | None:
        """Of several uses in one name, the heaviest."""
        for name in (space.element.type_name, space.element.name):
            if rooms := [term for term in vocabulary("spaces").terms(name) if term in self._imposed]:
                return max(rooms, key=lambda room: self._imposed[room].value)
        return None

    def _is_home(self) -> bool:
        count = Counter(self._rooms.values())
        public = sum(n for room, n in count.items() if room not in (*COMMON_ROOMS, "house", "parking"))
        return count["house"] > count["office"] + 3 * public
