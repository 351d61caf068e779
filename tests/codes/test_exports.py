"""What each code's package exports is a promise."""

from importlib import import_module

import pytest

from ifcmason import ProjectError
from ifcmason.codes import CODES


@pytest.mark.parametrize("name", CODES)
def test_a_code_exports_only_the_function_that_sets_it_up(name):
    package = import_module(f"ifcmason.codes.{name}")
    assert package.__all__ == ["from_options"]
    code = package.from_options({})
    assert code.name == name
    assert {"vertical", "bearing", "lateral", "shear", "detailing"} <= set(code.checks)
    assert code.title
    assert code.not_checked
    with pytest.raises(ProjectError, match="no_such_key"):
        package.from_options({"no_such_key": 1})
