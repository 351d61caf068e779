"""The load-path graph and the takedown over it. Metres and kN throughout. Knows no design code."""
