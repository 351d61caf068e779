import errno
from pathlib import Path

import pytest

from ifcmason import OutputError
from ifcmason.output import result_stems, write_files


def stems(*models, folder="out", reserved=()):
    return result_stems([Path(model) for model in models], Path(folder), reserved)


def test_models_of_one_name_are_told_apart():
    assert stems("a/house.ifc", "b/House.ifc", "b/barn.ifc") == ["a-house", "b-House", "barn"]
    assert stems("house.ifc", "house.ifczip") == ["house", "house-2"]
    assert stems("x/a/house.ifc", "y/a/house.ifc") == ["a-house", "a-house-2"]


def test_results_never_land_on_a_model_or_the_summary():
    assert stems("house.ifc", "house.checked.ifc", folder=".") == ["house-2", "house.checked"]
    assert stems("summary.ifc", reserved=["summary.xlsx"]) == ["summary-2"]


@pytest.fixture
def earlier(tmp_path):
    paths = [tmp_path / "a.json", tmp_path / "a.xlsx"]
    write_files(dict.fromkeys(paths, lambda stream: stream.write(b"earlier")))
    yield paths
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == dict.fromkeys(paths, b"earlier")


def new(stream):
    stream.write(b"new")


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(OSError(errno.ENOSPC, "No space left on device"), OutputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_full_disk_or_ctrl_c_leaves_earlier_results(earlier, fault, raised):
    def half(stream):
        new(stream)
        raise fault

    with pytest.raises(raised):
        write_files({earlier[0]: new, earlier[1]: half})


def test_a_workbook_open_in_excel_leaves_earlier_results(earlier, monkeypatch):
    real_open = Path.open

    def locked(path, mode="r", *arguments, **options):
        if path == earlier[1] and "+" in mode:
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, mode, *arguments, **options)

    monkeypatch.setattr(Path, "open", locked)
    with pytest.raises(OutputError, match=r"a\.xlsx.*open in another program"):
        write_files(dict.fromkeys(earlier, new))
