"""3.3.3 to 3.3.5: what the joint at the base of a leaf can take in tension and shear."""

from typing import NamedTuple

from ...records.checks import Check, Step
from ...records.materials import Construction, Masonry, Unit
from ...records.members import Holder, LateralSupport
from ...records.outcomes import required
from .options import Options
from .strength import flexural_strength, shear_strength

LOWER_DPC_FACTOR = 0.15  # that of the smoother membranes in Table 3.3


class Joint(NamedTuple):
    name: str
    fmt_MPa: float
    fms_MPa: float
    kv: float
    is_dpc: bool = False

    @property
    def working(self) -> tuple[Step, Step]:
        return Step("f'ms", self.fms_MPa, "MPa", "3.3.4", self.name), Step("kv", self.kv, "", "Table 3.3")


def base_joint(masonry: Masonry, base: LateralSupport, has_dpc: bool, options: Options) -> Joint:
    """A leaf that runs on past a timber floor, or behind its ties, stands on masonry."""
    most_kv = 0.12 if masonry.unit is Unit.AAC_BLOCK else 0.3
    if has_dpc:
        return Joint("on a damp-proof course", 0.0, 0.0, min(options.dpc_shear_factor, most_kv), True)
    fmt_MPa = flexural_strength(masonry.flexural_parallel_MPa)
    on_floor = base.holder is Holder.FLOOR
    if options.bonded_base or (on_floor and (base.through_ties or base.construction is Construction.TIMBER)):
        return Joint("a mortar bed joint", fmt_MPa, shear_strength(fmt_MPa) if fmt_MPa else 0.0, most_kv)
    if base.holder is Holder.BEAM:
        return Joint("on a beam, taken as steel", 0.0, 0.0, min(0.2, most_kv))
    return Joint("mortar on concrete", 0.0, shear_strength(0.0) if fmt_MPa else 0.0, most_kv)


def dpc_requirement(name: str, joint: Joint, utilisation: float | None, options: Options) -> list[Check]:
    """The shear factor that a passing check needs, where some membranes would not give it."""
    if not joint.is_dpc or "dpc_shear_factor" in options.given or utilisation is None or utilisation > 1:
        return []
    if (kv := joint.kv * utilisation) <= LOWER_DPC_FACTOR:
        return []
    message = f"Use a damp-proof course with a shear factor kv of {kv + 0.005:.2f} or more."
    return [required(name, "Table 3.3", "Damp-proof course", message, kv)]
