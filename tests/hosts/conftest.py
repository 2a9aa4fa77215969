"""Real hosts, without a screen or a sound card."""
import pytest


@pytest.fixture
def ardour(headless_ardour):
    return headless_ardour
