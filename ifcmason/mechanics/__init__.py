"""Mechanics that the design codes share.

For a panel under pressure, a code calls:

    panel.capacity(outline, horizontal_knm_m, vertical_knm_m, pressure_kn_m2, *, refine=False) -> Capacity
    reactions.edge_reactions(outline, ratio) -> tuple[Reaction, ...]  # (share, kn_m at 1 kN/m²) for each side
    rectangle.moment_coefficient(height_over_length, ratio, *, bottom, right, top, left) -> float
    yield_lines.collapse(outline, ratio) -> Mechanism

`shape` reduces any outline to a length, a height and four sides. `spans` has the statics of a one-way strip, `earth`
puts ground pressure on a two-way panel, and `piers` gives the section of a pier with its flanges. `members` has
what every code asks of a member: whether it is a column, what its chases do, and its whole load.

The horizontal moment is that of spanning horizontally (cracks across the bed joints), and `ratio` is the codes' μ:
the vertical moment of resistance over the horizontal one.
"""
