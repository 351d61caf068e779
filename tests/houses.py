"""A one-room house as file content, for testing how files are opened and written."""

import io
import zipfile

from tests.ifc_builder import Builder, rectangle


def house_text(schema="IFC4", material="Clay brick", thickness=0.215, height=2.6):
    model = Builder(schema=schema)
    model.storey("Ground", 0)
    corners = rectangle(0, 0, 4, 3)
    for index, name in enumerate(("South", "East", "North", "West")):
        openings = [(1.5, 2.5, 0.9, 2.1)] if name == "South" else []
        model.wall(corners[index], corners[(index + 1) % 4], 0, height, [(material, thickness)], openings, name)
    half = thickness / 2
    model.slab(rectangle(-half, -half, 4 + half, 3 + half), height, height + 0.15, kind="ROOF")
    return model.file.to_string().replace("\r\n", "\n").encode()


def zipped(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()
