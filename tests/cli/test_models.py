import pytest

from ifcmason.cli.models import find_models


@pytest.fixture(autouse=True)
def site(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old").mkdir()
    for name in ("a.ifc", "a.checked.ifc", "B [2].IFCZIP", "._a.ifc", "notes.txt", "old/c.ifc"):
        (tmp_path / name).touch()


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["."], {"a.ifc", "B [2].IFCZIP"}),
        (["**/*.ifc"], {"a.ifc", "old/c.ifc"}),
        (["B [2].IFCZIP"], {"B [2].IFCZIP"}),
        (["a.ifc", "old/../a.ifc", "a.checked.ifc"], {"a.ifc", "a.checked.ifc"}),
        (["*.checked.ifc"], {"a.checked.ifc"}),
    ],
)
def test_files_folders_and_patterns(arguments, expected):
    models, errors = find_models(arguments)
    assert (sorted(model.as_posix() for model in models), errors) == (sorted(expected), [])


def test_an_argument_that_gives_nothing_is_an_error():
    models, errors = find_models(["absent.ifc", "*.rvt", "a.ifc"])
    assert len(models) == 1
    assert [name for name, _ in errors] == ["absent.ifc", "*.rvt"]
