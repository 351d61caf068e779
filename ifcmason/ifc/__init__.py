"""IFC files to a Building, and results back into the file. The only user of ifcopenshell."""
