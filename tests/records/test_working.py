"""Working that is written out only when it is read."""

import pickle

from ifcmason.records.checks import Check, CheckStatus, Step, Working
from ifcmason.records.notes import Origin

STEPS = (Step("t", 100.0, "mm", "24.4", "", Origin.MODELLED), Step("SR", 18.0, "", "24.1"))


def check(working):
    return Check("vertical", "28", CheckStatus.PASS, "Vertical load", working=working)


def test_it_is_written_once_and_only_when_read():
    calls = []
    working = Working(lambda: calls.append(1) or iter(STEPS))
    assert not calls
    assert (list(working), len(working), working[-1], working[:1]) == ([*STEPS], 2, STEPS[1], STEPS[:1])
    assert calls == [1]


def test_it_stands_for_the_tuple_of_its_steps():
    lazy, plain = check(Working(lambda: STEPS)), check(STEPS)
    assert lazy == plain == check(Working(lambda: STEPS)) == lazy
    assert lazy != check(Working(lambda: STEPS[:1]))
    assert (hash(lazy), repr(lazy)) == (hash(plain), repr(plain))


def test_it_can_be_pickled():
    copy = pickle.loads(pickle.dumps(check(Working(lambda: STEPS))))
    assert copy == check(STEPS)
    assert copy.working[0].origin is Origin.MODELLED
