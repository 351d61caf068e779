"""Walls as panels under wind and earth. `layout.find_bays` gives their shapes, and `loads.load_panels` their loads."""
