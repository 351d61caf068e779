"""A Building to leaves, lifts, members and floors, and what bears on what. Metres and kN throughout."""
