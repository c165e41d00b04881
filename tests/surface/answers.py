"""Comparing an answer with an earlier or a shortened one, which may lack some of its fields."""

import pytest


def covers(answer, expected, where="", ignored=()):
    """Asserts that all of `expected` is in `answer`, apart from the fields in `ignored`."""
    if isinstance(expected, dict):
        for key in expected.keys() - set(ignored):
            assert key in answer, f"{where} lacks {key}"
            covers(answer[key], expected[key], f"{where} {key}", ignored)
    elif isinstance(expected, list):
        assert len(answer) == len(expected), f"{where}: {answer} is not {expected}"
        for at, (found, item) in enumerate(zip(answer, expected, strict=True)):
            covers(found, item, f"{where}[{at}]", ignored)
    else:
        close = pytest.approx(expected) if isinstance(expected, float) else expected
        assert answer == close, f"{where}: {answer!r} is not {expected!r}"
