"""What a design code knows of a building's exposure to accidents, and of the damage when a support is lost."""

from typing import NamedTuple

from .members import Load, Member


class Occupancy(NamedTuple):
    storeys: int  # with basements
    use: str | None  # one of the project file's uses, if it gives one
    storey_area_m2: float  # of the largest


class Return(NamedTuple):
    """A wall that meets a member squarely, over its height."""

    position_m: float  # from the member's start
    length_m: float  # from the member's face to its end or first opening
    weight_kN_m2: float


class Service(NamedTuple):
    """What a load-bearing member does for the floor on it."""

    floor_kN_m2: float  # mean dead and imposed load of that floor; 0 if none bears on it
    is_internal: bool  # it has floor on both sides
    under_light_roof: bool


class Fall(NamedTuple):
    """Floor that loses its support in one storey."""

    area_m2: float
    storey_area_m2: float


class Relief(NamedTuple):
    """Load that reaches a member because the wall above spans over the damage."""

    member: Member
    load_kN: Load
    name: str


class Damage(NamedTuple):
    """What follows from the loss of one element."""

    falls: tuple[
        Fall, ...
    ]  # from the floor over it upwards; the search stops once more storeys fall than are asked for
    reliefs: tuple[Relief, ...] = ()
    is_bridged: bool = False  # a wall above has to span or cantilever over the gap
