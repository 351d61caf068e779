import io

import openpyxl

from ifcmason.report.workbook import write_workbook
from tests.results import result, unchecked, wall


def book(made):
    write_workbook(made, stream := io.BytesIO())
    return openpyxl.load_workbook(stream, read_only=True)


def test_ids_by_file_status_and_storey():
    walls = wall(1, 2), wall(1, 2), wall(2, 2, storey="First"), wall(3, 2, tag="W-3"), wall(4), unchecked(5)
    made = result(*walls, wall(6, 2, source=1), sources=("a.ifc", "b.ifc"))
    assert list(book(made)["Revit ids"].values)[1:] == [
        ("a.ifc", "FAIL", "All storeys", 2, 1, "1;2"),
        ("a.ifc", "FAIL", "Ground", 1, 1, "1"),
        ("a.ifc", "FAIL", "First", 1, 0, "2"),
        ("a.ifc", "INCOMPLETE", "Ground", 1, 0, "5"),
        ("b.ifc", "FAIL", "Ground", 1, 0, "6"),
    ]


def test_a_list_too_long_for_a_cell_loses_no_id():
    numbers = range(10**18, 10**18 + 1700)
    cells = [row[-1] for row in book(result(*map(unchecked, numbers)))["Revit ids"].values][1:]
    assert max(map(len, cells)) <= 32_767
    assert ";".join(cells).split(";") == list(map(str, numbers))


def test_there_is_no_sheet_without_ids():
    assert "Revit ids" not in book(result(wall(1, 2, tag="7F3A-11"), wall(2))).sheetnames
