import pytest

import fstmorph


@pytest.fixture(scope="session")
def bg():
    return fstmorph.load()
