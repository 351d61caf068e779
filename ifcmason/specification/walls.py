"""The plies of each wall, from the project file, its materials and, failing those, its names."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace

from ..records.building import Element, Layer, NamedMaterial, Wall
from ..records.materials import Role
from ..records.notes import Assumption, Finding, Severity
from ..records.specification import Ply, WallRule, WallSpec
from .build_up import fits, kinds_named, sized_parts
from .catalogue import STRUCTURAL, THIN, Kind, kinds
from .layers import NAMELESS, Slice, names_of, plies_of, slices_of
from .matching import Rules
from .materials import Materials, Reading
from .quoting import pattern_for, shown
from .schema import WallEntry

NO_ENTRY = WallEntry("")
THINNEST_CAVITY_WALL = 0.22  # metres; a thinner wall with "cavity" in its name is one leaf of one
THICKEST_COATING = 0.075  # metres; a thicker wall of nothing but paint or plaster is named for its looks


@dataclass(frozen=True, slots=True)
class Doubt:
    """Why a wall cannot be judged. `material` is set where a [[materials]] rule would settle it."""

    cause: str
    material: str = ""
    layers: tuple[tuple[str, float], ...] = ()  # a first guess, where the thicknesses are what is missing


class Walls:
    def __init__(self, entries: Sequence[WallEntry], materials: Materials) -> None:
        self.rules = Rules("walls", entries)
        self.doubts: dict[int, Doubt] = {}
        self._materials = materials
        self._runs: dict[object, tuple[tuple[Ply, ...], Doubt | None]] = {}
        self._wall_rules: dict[int, WallRule] = {}
        self._material_used: dict[str, bool] = {}

    def spec(self, wall: Wall) -> WallSpec:
        entry = self.rules.for_element(wall.element) or NO_ENTRY
        plies = []
        for run in wall.runs:
            names = names_of(wall.element, run.layers)
            key = (run.layers, names, id(entry))
            if (found := self._runs.get(key)) is None:
                found = self._runs[key] = self._run(run.layers, names, entry)
            plies.append(found[0])
            if found[1]:
                self.doubts.setdefault(wall.element.key, found[1])
        doubt = self.doubts.get(wall.element.key)
        return WallSpec(tuple(plies), self._wall_rule(entry), _advice(doubt, wall.element) if doubt else "")

    def findings(self) -> Iterator[Finding]:
        yield from self.rules.unused()
        for match, used in self._material_used.items():
            if not used:
                message = (
                    f"The material of the project file's [[walls]] rule with match = {shown(match)} is not used, "
                    "because its walls name their own. Give layers to replace them, or add a [[materials]] rule."
                )
                yield Finding("unused_rule", Severity.ACTION, message)

    def _wall_rule(self, entry: WallEntry) -> WallRule:
        if id(entry) not in self._wall_rules:
            given = {field.name: getattr(entry, field.name, None) for field in fields(WallRule)}
            self._wall_rules[id(entry)] = replace(WallRule(), **{k: v for k, v in given.items() if v is not None})
        return self._wall_rules[id(entry)]

    def _run(
        self, layers: tuple[Layer, ...], names: tuple[str, ...], entry: WallEntry
    ) -> tuple[tuple[Ply, ...], Doubt | None]:
        thickness = sum(layer.thickness for layer in layers)
        if entry.layers:
            slices, doubt = self._supplied(entry, thickness)
        else:
            slices, guessed = slices_of(layers, names, self._materials)
            slices = _without_looks(slices)
            doubt = None
            if entry.material:
                slices = self._filled(slices, entry.material, entry.match)
            elif not guessed:
                slices, doubt = self._explained(slices, names)
            if guessed and any(piece.reading.role is Role.MASONRY for piece in slices):
                doubt = Doubt("Its materials are listed without their thicknesses.", layers=_listed(slices))
            doubt = doubt or _unknown(slices)
        plies = plies_of(slices, thickness, self._materials)
        if doubt and all(ply.material.role in (Role.FINISH, Role.VOID) for ply in plies):
            plies = tuple(Ply(replace(ply.material, role=Role.UNKNOWN), ply.thickness) for ply in plies)
        return plies, doubt

    def _supplied(self, entry: WallEntry, thickness: float) -> tuple[list[Slice], Doubt | None]:
        read = self._materials.read
        slices = [Slice(read(NamedMaterial(layer.material)), layer.thickness_mm / 1000) for layer in entry.layers]
        total = sum(piece.thickness for piece in slices)
        if fits(total, thickness):
            return slices, None
        cause = f"The layers of its rule add up to {total * 1000:g} mm, but it is {thickness * 1000:.0f} mm thick."
        return slices, Doubt(cause, layers=_listed(slices, thickness / total))

    def _filled(self, slices: list[Slice], material: str, match: str) -> list[Slice]:
        """The rule's material in place of each thick layer that is not known, or of a wall that is all unknown."""
        supplied = self._materials.read(NamedMaterial(material))
        if all(piece.reading.kind is None for piece in slices) and not any(piece.is_thick for piece in slices):
            filled = [Slice(supplied, sum(piece.thickness for piece in slices))]
        else:
            filled = [Slice(supplied, piece.thickness) if piece.is_mystery else piece for piece in slices]
        self._material_used[match] = self._material_used.get(match, False) or filled != slices
        return filled

    def _explained(self, slices: list[Slice], names: tuple[str, ...]) -> tuple[list[Slice], Doubt | None]:
        """Let the names of the layer set, the type and the wall say what the materials do not."""
        cores = [piece for piece in slices if piece.is_thick and piece.reading.role in (*STRUCTURAL, Role.UNKNOWN)]
        if len(slices) == 1 and not cores and slices[0].reading.kind is None:
            cores = slices
        if len(cores) != 1 or cores[0].reading.supplied:
            return slices, None
        (core,) = cores
        alone = len(slices) == 1
        if alone and core.reading.role in (Role.MASONRY, Role.UNKNOWN):
            for name in (core.reading.name, *names):
                if parts := sized_parts(name, core.thickness):
                    return [self._part(core.reading, p.kind, p.thickness, p.words) for p in parts], None
        for name in names:
            named = kinds_named(name)
            if alone and (doubt := _hidden_layers(core, name, named)):
                return slices, doubt
            others = {piece.reading.kind for piece in slices if piece is not core}
            if kind := _core_kind(core.reading, [kind for kind in named if kind not in others], alone):
                explained = Slice(self._materials.taken_as(core.reading, kind, name), core.thickness)
                return [explained if piece is core else piece for piece in slices], None
        return slices, None

    def _part(self, whole: Reading, kind: Kind | None, thickness: float, words: str) -> Slice:
        if kind and whole.kind and kind.role is Role.MASONRY and (kind.vague or kind is whole.kind):
            return Slice(whole, thickness)
        self._materials.assumptions[_LAYERS_FROM_NAME] = None
        nameless = self._materials.read(NAMELESS)
        return Slice(self._materials.taken_as(nameless, kind, words) if kind else nameless, thickness)


_LAYERS_FROM_NAME = Assumption(
    "Material",
    "A wall drawn as one layer has the layers that its name lists, where they add up to its thickness.",
    change="[[walls]] layers",
)


def _without_looks(slices: list[Slice]) -> list[Slice]:
    if any(piece.reading.role in STRUCTURAL for piece in slices):
        return slices
    return [
        Slice(replace(reading, kind=None), piece.thickness)
        if (reading := piece.reading).kind
        and reading.kind.coating
        and not reading.supplied
        and piece.thickness > THICKEST_COATING
        else piece
        for piece in slices
    ]


def _hidden_layers(core: Slice, name: str, named: Sequence[Kind]) -> Doubt | None:
    """A wall drawn solid whose name says that only part of it is masonry must not be checked as solid."""
    own = core.reading.kind
    if own is None:
        layers = [kind for kind in named if not kind.coating]
        hidden = len(layers) > 1 and any(kind.role is Role.MASONRY for kind in layers)
    else:
        layers = [own, *(kind for kind in named if kind.role is Role.VOID)]
        hidden = own.role is Role.MASONRY and len(layers) > 1 and core.thickness >= THINNEST_CAVITY_WALL
    if not hidden or core.thickness < 3 * THIN:
        return None
    if len(layers) == 2 and layers[1].role is Role.VOID:
        layers.append(layers[0])
    guess = tuple((kind.name, core.thickness / len(layers)) for kind in layers)
    return Doubt(f"It is drawn as one layer, but {shown(name)} speaks of several.", layers=guess)


def _core_kind(core: Reading, named: Sequence[Kind], alone: bool) -> Kind | None:
    """What the wall's name says that its one structural layer is, if that adds to the layer's own name."""
    structural = [kind for kind in named if kind.role in STRUCTURAL]
    if core.kind is None:
        if structural:
            masonry = [kind for kind in structural if kind.role is Role.MASONRY]
            return masonry[0] if masonry and not alone and len(structural) == 1 else _only(structural, alone)
        return next((kind for kind in named if alone and not kind.coating and kind.role is not Role.VOID), None)
    if core.role is Role.TIMBER and any(kind.role is Role.STUD for kind in structural):
        return kinds()["stud"]
    masonry = [kind for kind in structural if kind.role is Role.MASONRY]
    if core.role is Role.MASONRY and len(masonry) == 1:
        if core.kind.vague and not masonry[0].vague:
            return masonry[0]
        return core.kind if masonry[0].vague or masonry[0].unit is core.kind.unit else None
    return None


def _only(structural: Sequence[Kind], alone: bool) -> Kind | None:
    masonry = [kind for kind in structural if kind.role is Role.MASONRY]
    if not masonry:
        return structural[0]
    return masonry[0] if alone and len(masonry) == len(structural) else None


def _unknown(slices: Sequence[Slice]) -> Doubt | None:
    unknown = [piece for piece in slices if piece.reading.kind is None]
    if not any(piece.is_thick for piece in unknown):
        known_core = any(piece.reading.role in STRUCTURAL for piece in slices)
        if known_core or sum(piece.thickness for piece in unknown) < THIN:
            return None
    thickest = max(unknown, key=lambda piece: piece.thickness)
    if name := thickest.reading.name:
        return Doubt(f"Its material {shown(name)} is not recognised.", material=name)
    return Doubt("The model does not say what it is made of.")


def _listed(slices: Sequence[Slice], scale: float = 1.0) -> tuple[tuple[str, float], ...]:
    return tuple((piece.reading.name or "finish", piece.thickness * scale) for piece in slices)


def match_for(element: Element) -> str:
    """The `match` that takes an element and the others of its type."""
    return pattern_for(element.type_name.strip() or element.name.strip() or element.global_id)


def rule_lines(doubt: Doubt, element: Element) -> list[str]:
    """The rule that settles a doubt, with an example for the value that only the engineer knows."""
    if doubt.material:
        return ["[[materials]]", f"match = {pattern_for(doubt.material)}", 'kind = "clay_brick"']
    if not doubt.layers:
        return ["[[walls]]", f"match = {match_for(element)}", 'material = "clay_brick"']
    layers = (f"{{ material = {shown(name)}, thickness_mm = {max(t * 1000, 0.5):.4g} }}" for name, t in doubt.layers)
    return ["[[walls]]", f"match = {match_for(element)}", f"layers = [{', '.join(layers)}]"]


def _advice(doubt: Doubt, element: Element) -> str:
    heading, *keys = rule_lines(doubt, element)
    amend = "with the true thicknesses" if doubt.layers else "or aggregate_block, concrete, stud, finish, ..."
    return f"{doubt.cause} Add to the project file: {heading} {', '.join(keys)} ({amend})."
