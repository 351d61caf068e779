"""Table 2: characteristic compressive strength fk of masonry, by unit strength and mortar, all in N/mm²."""

from typing import NamedTuple

from ...mechanics.interpolation import interpolate

MORTARS = ("M2", "M4", "M6", "M12")  # Table 1, weakest first

BRICK_STRENGTHS = (5.0, 10.0, 15.0, 20.0, 30.0, 40.0, 50.0, 75.0, 100.0, 125.0, 150.0)
BLOCK_STRENGTHS = (2.9, 3.6, 5.2, 7.3, 10.4, 17.5, 22.5, 30.0, 40.0)
AAC_STRENGTHS = BLOCK_STRENGTHS[:5]


class Table(NamedTuple):
    name: str
    strengths: tuple[float, ...]
    rows: dict[str, tuple[float, ...]]

    def fk(self, strength_MPa: float, mortar: str) -> float:
        """19.1.1: fk in N/mm², interpolated. A unit stronger than the last column gains nothing."""
        return interpolate(strength_MPa, self.strengths, self.rows[mortar])


BRICK = Table(
    "Table 2a",
    BRICK_STRENGTHS,
    {
        "M12": (2.5, 4.0, 5.3, 6.4, 8.3, 10.0, 11.6, 15.2, 18.3, 21.2, 23.9),
        "M6": (2.5, 3.8, 4.8, 5.6, 7.1, 8.4, 9.5, 12.0, 14.2, 16.1, 17.9),
        "M4": (2.5, 3.4, 4.3, 5.0, 6.3, 7.4, 8.4, 10.5, 12.3, 14.0, 15.4),
        "M2": (2.2, 2.8, 3.6, 4.1, 5.1, 6.1, 7.1, 9.0, 10.5, 11.6, 12.7),
    },
)

# Squat units are 0.6 times as high as they are wide, and tall ones 2.0 to 4.5 times.
SQUAT_AAC = Table(
    "Table 2b",
    AAC_STRENGTHS,
    {
        "M12": (1.4, 1.7, 2.5, 3.4, 4.4),
        "M6": (1.4, 1.7, 2.5, 3.2, 4.2),
        "M4": (1.4, 1.7, 2.5, 3.2, 4.1),
        "M2": (1.4, 1.7, 2.2, 2.8, 3.5),  # 2.2 is printed as 2.5, against the trend of Tables 2c and 2e
    },
)

SQUAT_AGGREGATE = Table(
    "Table 2c",
    BLOCK_STRENGTHS,
    {
        "M12": (1.4, 1.7, 2.5, 3.4, 4.4, 6.3, 7.5, 9.5, 11.2),
        "M6": (1.4, 1.7, 2.5, 3.2, 4.2, 5.5, 6.5, 7.9, 9.3),
        "M4": (1.4, 1.7, 2.5, 3.2, 4.1, 5.1, 6.0, 7.2, 8.2),
        "M2": (1.4, 1.7, 2.2, 2.8, 3.5, 4.6, 5.3, 6.2, 7.1),
    },
)

TALL_SOLID = Table(
    "Table 2d",
    BLOCK_STRENGTHS,
    {
        "M12": (2.8, 3.5, 5.0, 6.8, 8.8, 12.5, 15.0, 18.7, 22.1),
        "M6": (2.8, 3.5, 5.0, 6.4, 8.4, 11.1, 13.0, 15.9, 18.7),
        "M4": (2.8, 3.5, 5.0, 6.4, 8.2, 10.1, 12.0, 14.5, 16.8),
        "M2": (2.8, 3.5, 4.4, 5.6, 7.0, 9.1, 10.5, 12.5, 14.5),
    },
)

TALL_AAC = Table(
    "Table 2e",
    AAC_STRENGTHS,
    {
        "M12": (2.8, 3.5, 5.0, 6.8, 8.8),
        "M6": (2.8, 3.5, 5.0, 6.4, 8.4),
        "M4": (2.8, 3.5, 5.0, 6.4, 8.2),
        "M2": (2.8, 3.5, 4.4, 5.6, 7.0),
    },
)

TALL_HOLLOW = Table(
    "Table 2f",
    BLOCK_STRENGTHS,
    {
        "M12": (2.8, 3.5, 5.0, 6.6, 8.1, 11.2, 13.1, 16.0, 19.4),
        "M6": (2.8, 3.5, 5.0, 6.4, 7.5, 9.9, 11.6, 14.0, 16.7),
        "M4": (2.8, 3.5, 5.0, 6.1, 7.1, 9.0, 10.2, 12.0, 14.0),
        "M2": (2.8, 3.5, 4.4, 5.8, 6.7, 8.0, 8.9, 10.2, 11.5),
    },
)

COLLAR_JOINTED = Table(
    "Table 2g",
    BLOCK_STRENGTHS,
    {
        "M12": (2.8, 3.4, 4.4, 5.5, 7.0, 9.7, 11.6, 14.2, 16.5),
        "M6": (2.5, 2.8, 3.5, 4.5, 5.7, 7.9, 9.4, 11.6, 13.5),
        "M4": (2.3, 2.4, 3.1, 4.0, 5.1, 7.0, 8.3, 10.3, 12.0),
        "M2": (2.2, 2.3, 2.5, 3.2, 4.1, 5.7, 6.8, 8.2, 9.5),
    },
)

LAID_FLAT = Table(
    "Table 2h",
    BLOCK_STRENGTHS,
    {
        "M12": (2.8, 3.5, 4.5, 5.6, 7.2, 9.7, 11.3, 13.5, 15.4),
        "M6": (2.5, 2.9, 3.7, 4.6, 5.9, 7.9, 9.1, 10.8, 12.3),
        "M4": (2.3, 2.5, 3.2, 4.1, 5.2, 7.0, 8.1, 9.6, 11.1),
        "M2": (2.2, 2.1, 2.6, 3.3, 4.3, 5.7, 6.6, 7.8, 9.0),  # dips at 3.6 N/mm², as printed
    },
)
