"""Models for the Ambience's tests. Learning is slow, so those that several need are shared."""
import numpy as np
import pytest

import known_sounds as known
from learned import Learned


@pytest.fixture(scope="session")
def learn(build, tmp_path_factory):
    return lambda *arguments, **options: Learned(build, tmp_path_factory.mktemp("learned"),
                                                 *arguments, **options)


@pytest.fixture(scope="session")
def steady(learn):
    """Pink noise whose channels are alike in the bass and opposed in the treble, and which leans
    from the left to the right."""
    def place(hz):
        return np.clip(np.log2(hz / 1000) / 4, -1, 1)
    first, second = known.noise(15).T[:, :, None]
    right = (known.filtered(first, lambda hz: 0.2 - 0.7 * place(hz)) +
             known.filtered(second, lambda hz: np.sqrt(1 - (0.2 - 0.7 * place(hz)) ** 2)))
    return learn(np.hstack([first, known.filtered(right, lambda hz: 2 ** place(hz))]))


@pytest.fixture(scope="session")
def gusts(learn):
    """White noise whose level is fBm with H = 0.3."""
    return learn(known.gusts(20, 0.3))


@pytest.fixture(scope="session")
def rain(learn):
    """Ten drops a second."""
    return learn(known.rain(15, 10))


@pytest.fixture(scope="session")
def machine(learn):
    """A rotor at 7.3 Hz, and partials at 100 and 3000 Hz."""
    return learn(known.rotor(10, 7.3) + known.hum(10, {100: -26, 3000: -32}))
