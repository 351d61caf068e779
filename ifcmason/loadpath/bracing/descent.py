"""How the moment at the base of a pier passes to the piers under it."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...structure import limits
from ...structure.model import Kind, Part
from ...structure.shapes import Floats, Ints, expand
from ..supports import Hold, is_free
from ..trace import LoadPath
from .loads import Lines
from .storeys import SHORTEST, Storey


class Descent:
    """`moment` and `shear` gather what each part has been handed, with a column for each load case."""

    def __init__(
        self, path: LoadPath, holds: Mapping[Part, Hold], lines: Lines, storeys: Sequence[Storey], cases: int
    ) -> None:
        parts, rows = path.structure.parts, path.takedown.transfers
        # One more stands for the ground.
        is_pier = np.array([p.kind == Kind.PIER and p.end - p.start >= SHORTEST for p in parts] + [False])
        rows = rows[is_pier[rows[:, 0].astype(np.intp)] & is_pier[rows[:, 5].astype(np.intp)] & (rows[:, 8] == 0)]
        source, target = rows[:, 0].astype(np.intp), rows[:, 5].astype(np.intp)
        cosine = (lines.direction[source] * lines.direction[target]).sum(axis=1)
        order = np.flatnonzero(np.abs(cosine) > 1 - limits.PARALLEL)
        order = order[np.argsort(source[order], kind="stable")]
        rows, source, self._target, sense = rows[order], source[order], target[order], np.sign(cosine[order])
        self._first = np.searchsorted(source, np.arange(len(parts) + 1))
        of_moment, of_shear = _shares(rows, source, self._target, lines)
        self._of_moment = sense * of_moment
        # A floor takes the shear off a pier. With no floor at its base, the pier under it has to.
        self._unheld = np.zeros(len(parts))
        free = (part for part, hold in holds.items() if is_free(hold.top))
        for part in (*free, *(plinth for storey in storeys for plinth in storey.plinths)):
            self._unheld[part.index] = part.top - part.base
        self._of_shear = sense * of_shear * (self._unheld[self._target] > 0)
        for link in np.flatnonzero(self._of_shear).tolist():
            if any(band.holds for block in parts[source[link]].blocks for band in block.under):
                self._of_shear[link] = 0.0
        self._is_brace = np.zeros(len(parts), dtype=bool)
        self._is_brace[[pier.index for storey in storeys for pier in storey.braces]] = True
        self.moment: Floats = np.zeros((len(parts), cases))
        self.shear: Floats = np.zeros((len(parts), cases))

    def hand_down(self, parts: Ints, moment: Floats, shear: Floats) -> None:
        """It goes on through the piers that brace nothing themselves, as far as the next braces."""
        while len(parts):
            row, k = expand(self._first[parts + 1] - self._first[parts])
            link = self._first[parts][row] + k
            parts, place = np.unique(self._target[link], return_inverse=True)
            handed = np.zeros((2, len(parts), moment.shape[1]))
            np.add.at(handed[0], place, moment[row] * self._of_moment[link, None])
            np.add.at(handed[1], place, shear[row] * self._of_shear[link, None])
            moment, shear = handed[0] + handed[1] * self._unheld[parts, None], handed[1]
            self.moment[parts] += moment
            self.shear[parts] += shear
            passes = ~self._is_brace[parts]
            parts, moment, shear = parts[passes], moment[passes], shear[passes]


def _shares(rows: Floats, source: Ints, target: Ints, lines: Lines) -> tuple[Floats, Floats]:
    """The share of a pier's moment, and of its shear, that each stretch under it takes.

    The stretches bend as one section. A stretch off its centre is lifted as well, and takes that as the moment which
    would use up as much of its pier's weight. Where less than half of a pier stands on piers, the floor takes the rest.
    """
    size, full = len(lines.start), lines.end - lines.start
    length, middle = rows[:, 2] - rows[:, 1], (rows[:, 1] + rows[:, 2]) / 2
    area = length * (rows[:, 3] + rows[:, 4]) / 2
    covered = np.maximum(np.bincount(source, area, size), 1e-9)[source]
    is_partial = covered < full[source] / 2
    centre = np.bincount(source, area * middle, size)[source] / covered
    arm = np.abs(middle - np.where(is_partial, (lines.start + lines.end)[source] / 2, centre))
    inertia = np.bincount(source, area * (length**2 / 12 + arm**2), size)[source]
    inertia = np.where(is_partial, full[source] ** 3 / 12, np.maximum(inertia, 1e-12))
    of_shear = area / np.where(is_partial, full[source], covered)
    return np.minimum(area * (length**2 / 12 + arm * full[target] / 2) / inertia, area / covered), of_shear
