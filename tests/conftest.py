import pytest
from hypothesis import settings

from lecture_lib.notation.language import speaking

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english():
    with speaking("en"):
        yield


@pytest.fixture
def russian():
    with speaking("ru"):
        yield
