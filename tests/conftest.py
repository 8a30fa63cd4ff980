import os

import pytest
from hypothesis import settings

from detmash.calc.errors import DetmashError

os.environ["LANGUAGE"] = "en"  # of messages for which no spec sets one

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--renew", action="store_true", help="write the files of tests/regression anew")


@pytest.fixture
def english_errors(monkeypatch):
    """For tests of what an error says. The language in which it is said has tests of its own."""
    monkeypatch.setattr(DetmashError, "__str__", lambda error: error.text("en"))


def pytest_collection_modifyitems(items):
    """The slowest files go first, or one core would finish them alone."""
    slowest = ("test_build.py", "test_screw_jack.py", "test_manual.py", "test_fea.py")
    items.sort(key=lambda item: item.path.name not in slowest)
