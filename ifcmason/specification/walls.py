"""The plies of each wall, from the project file, its materials and, failing those, its names."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import asdict, fields, replace

from ..records.building import Layer, NamedMaterial, Wall
from ..records.materials import Role
from ..records.notes import Assumption, Finding, Severity
from ..records.specification import Backfill, Ply, WallRule, WallSpec
from .build_up import fits, kinds_named, sized_as, sized_parts
from .catalogue import STRUCTURAL, THIN, Kind, identify, kinds, terms_in
from .doubts import Doubt, advice
from .layers import NAMELESS, Slice, names_of, plies_of, slices_of
from .matching import Rules
from .materials import Materials, Reading
from .modelled_steel import ModelledSteel
from .quoting import shown
from .schema import WallEntry
from .steel import steel_of

NO_ENTRY = WallEntry("")
THINNEST_CAVITY_WALL = 0.22  # metres; a thinner wall with "cavity" in its name is one leaf of one
THINNEST_COMPOSITE = 0.11  # metres; a thinner wall has no room for a leaf and anything else
THICKEST_LINING = 0.2  # metres; a thicker wall with only a lining or cladding in its name has something behind it
INITIALS = "masonry_initials"
SOLID = (Role.CONCRETE, Role.STEEL, Role.TIMBER)
THICKEST_COATING = 0.075  # metres; a thicker wall of nothing but paint or plaster is named for its looks


class Walls:
    def __init__(
        self, entries: Sequence[WallEntry], materials: Materials, elsewhere: Collection[str], steel: ModelledSteel
    ) -> None:
        """`elsewhere` names the materials of slabs, beams and columns, which a rule for walls should leave alone."""
        self._elsewhere = elsewhere
        self._steel = steel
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
            names = tuple(name for name in names_of(wall.element, run.layers) if terms_in(name))
            key = (run.layers, names, id(entry))
            if (found := self._runs.get(key)) is None:
                found = self._runs[key] = self._run(run.layers, names, entry)
            plies.append(found[0])
            if found[1]:
                self.doubts.setdefault(wall.element.key, found[1])
        doubt = self.doubts.get(wall.element.key)
        spec = WallSpec(
            tuple(plies), self._wall_rule(entry), advice(doubt, wall.element, entry is not NO_ENTRY) if doubt else ""
        )
        return self._steel.added_to(spec, wall, entry.steel)

    def findings(self) -> Iterator[Finding]:
        yield from self.rules.unused()
        yield from self._steel.findings()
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
            given["steel"] = steel_of(entry.steel) if entry.steel and entry.steel.has_steel else None
            given["earth"] = None
            if entry.earth and entry.retains is not False:
                given |= {"earth": Backfill(**asdict(entry.earth)), "retains": True}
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
            if not guessed:
                explained, doubt = self._explained(slices, names)
                # A rule that picks out a wall outranks the wall's name; one for every wall does not.
                slices = slices if entry.material and entry.match.strip("* ") else explained
            slices, conflict = _without_conflict(_without_maybes(slices), names)
            if entry.material:
                filled = self._filled(slices, entry.material, entry.match)
                doubt = None if filled != slices and entry.match.strip("* ") else doubt
                slices = filled
            if guessed and any(piece.reading.role is Role.MASONRY for piece in slices):
                doubt = Doubt("Its materials are listed without their thicknesses.", layers=_listed(slices))
            if conflict and any(piece.is_mystery for piece in slices):
                doubt = doubt or conflict
            doubt = doubt or _unknown(slices, self._elsewhere)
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
        for name in (core.reading.name, *names) if alone else ():
            if doubt := _hidden_layers(core, name, kinds_named(name)):
                return slices, doubt
        for name in names:
            named = kinds_named(name)
            others = {piece.reading.kind for piece in slices if piece is not core}
            if kind := _core_kind(core, [kind for kind in named if kind not in others], alone):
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


def _without_maybes(slices: list[Slice]) -> list[Slice]:
    """A layer that is as likely to be masonry as not is unknown, so that it is neither trusted nor dismissed."""
    cores = {piece.reading for piece in slices if piece.is_thick and piece.reading.role in STRUCTURAL}

    def is_maybe(piece: Slice) -> bool:
        kind = piece.reading.kind
        if kind is None or piece.reading.supplied or not piece.is_thick:
            return False
        if kind.name == INITIALS:  # beside another structure it may be mineral wool
            return any(core.kind is not kind and not (core.kind and core.kind.facing) for core in cores)
        # A loose fill is in doubt only where nothing else can be the wall.
        return bool(kind.may_be) and piece.thickness > THICKEST_COATING and (kind.role in STRUCTURAL or not cores)

    return [Slice(replace(piece.reading, kind=None), piece.thickness) if is_maybe(piece) else piece for piece in slices]


def _without_conflict(slices: list[Slice], names: Sequence[str]) -> tuple[list[Slice], Doubt | None]:
    """A wall that is called masonry, and nothing else, is not dismissed for the material that a template gave it."""
    thick = [piece for piece in slices if piece.thickness > THICKEST_COATING]
    if len(thick) != 1 or any(piece.reading.role is Role.MASONRY for piece in slices):
        return slices, None
    (core,) = thick
    own = core.reading.kind
    if own is None or core.reading.supplied or core.reading.by_element:
        return slices, None
    if not (own.role in SOLID or own.whole_wall or core.thickness > THICKEST_LINING):
        return slices, None
    named = {kind: name for name in names for kind in kinds_named(name) if not kind.coating}
    masonry = [kind for kind in named if kind.role is Role.MASONRY and kind.name not in ("block", INITIALS)]
    if not masonry or any(kind.role in (own.role, Role.STUD) for kind in named):
        return slices, None
    cause = f"Its material is {shown(core.reading.name)}, but {shown(named[masonry[0]])} speaks of masonry."
    unknown = Slice(replace(core.reading, kind=None), core.thickness)
    return [unknown if piece is core else piece for piece in slices], Doubt(cause, example=masonry[0].name)


def _hidden_layers(core: Slice, name: str, named: Sequence[Kind]) -> Doubt | None:
    """A wall drawn solid whose name says that only part of it is masonry must not be checked as solid."""
    own = core.reading.kind
    layers = [kind for kind in named if not kind.coating and kind.usual_mm is None]
    masonry = [kind for kind in layers if kind.role is Role.MASONRY]
    if own is not None and not masonry:
        masonry, layers = [own], [own, *(kind for kind in layers if kind.role not in SOLID)]
    if core.reading.role not in (Role.MASONRY, Role.UNKNOWN) or not masonry or len(layers) < 2:
        return None
    if core.thickness < (THINNEST_COMPOSITE if own is None else THINNEST_CAVITY_WALL):
        return None
    has_cavity = any(kind.role is Role.VOID for kind in layers)
    if own and len(masonry) == 1 and not has_cavity and sized_as(name, own, core.thickness):
        return None
    if len(layers) == 2 and has_cavity:
        layers = [masonry[0], kinds()["air"], masonry[0]]
    guess = tuple((kind.name, core.thickness / len(layers)) for kind in layers)
    return Doubt(f"It is drawn as one layer, but {shown(name)} speaks of several.", layers=guess)


def _core_kind(core: Slice, named: Sequence[Kind], alone: bool) -> Kind | None:
    """What the wall's name says that its one structural layer is, if that adds to the layer's own name."""
    own = core.reading.kind
    structural = [kind for kind in named if kind.role in STRUCTURAL]
    masonry = [kind for kind in structural if kind.role is Role.MASONRY]
    if own is None and masonry:
        return masonry[0] if len(structural) == 1 else None
    if own is None and structural:
        return structural[0]
    if own is None:
        slight = core.thickness <= THICKEST_LINING
        whole = (kind for kind in named if kind.whole_wall or (slight and not kind.coating))
        return next((kind for kind in whole if alone and kind.role is Role.FINISH), None)
    if own.role is Role.TIMBER and any(kind.role is Role.STUD for kind in structural):
        return kinds()["stud"]
    if own.may_be and any(kind.unit is kinds()[own.may_be].unit or kind.vague for kind in masonry):
        return kinds()[own.may_be]
    if own.role is Role.MASONRY and len(masonry) == 1:
        if own.vague and not masonry[0].vague:
            return masonry[0]
        return own if masonry[0].vague or masonry[0].unit is own.unit else None
    return None


def _unknown(slices: Sequence[Slice], elsewhere: Collection[str]) -> Doubt | None:
    unknown = [piece for piece in slices if piece.reading.kind is None]
    if not any(piece.is_thick for piece in unknown):
        known_core = any(piece.reading.role in STRUCTURAL for piece in slices)
        if known_core or sum(piece.thickness for piece in unknown) < THIN:
            return None
    thickest = max(unknown, key=lambda piece: piece.thickness)
    name = thickest.reading.name
    if not name:
        return Doubt("The model does not say what it is made of.")
    own = "" if name in elsewhere else name
    if (kind := identify(name)) is None:
        return Doubt(f"Its material {shown(name)} is not recognised.", material=own)
    if kind.name == INITIALS:
        return Doubt(f"Its {shown(name)} may be masonry or mineral wool.", material=own, example="insulation")
    if kind.may_be:
        cause = f"The model does not say whether its {shown(name)} is laid as blocks."
        return Doubt(cause, material=own, example=kind.may_be)
    return Doubt(f"The model names only its surface, {shown(name)}.")


def _listed(slices: Sequence[Slice], scale: float = 1.0) -> tuple[tuple[str, float], ...]:
    return tuple((piece.reading.name or "finish", piece.thickness * scale) for piece in slices)
