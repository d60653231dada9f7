from functools import cache

import pytest

from tests.releases.history import unpack


@pytest.fixture(scope="session")
def released(tmp_path_factory):
    """A function that gives the folder holding a release's files."""
    return cache(lambda release: unpack(release, tmp_path_factory.mktemp(release)))
