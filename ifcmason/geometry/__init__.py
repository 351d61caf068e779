"""Plain solids reduced to wall runs, plates and bars. Metres throughout. Knows no IFC."""
