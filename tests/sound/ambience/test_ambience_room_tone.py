"""Room tone is learned from a take's pauses: not from its speech, nor from its digital silence."""
import pytest
from pytest import approx

import known_sounds as known
import sound_meters as meter
from spectra import rms_db

SECONDS = 20


@pytest.mark.parametrize("voice, reverb_s", [("en-us", 0.3), ("en+f3", 0.6)])
def test_from_a_take_that_is_two_thirds_speech(learn, voice, reverb_s):
    room = known.noise(SECONDS, -50) + known.hum(SECONDS, {100: -60})
    take = room + known.speech(SECONDS, -30, voice, reverb_s)
    take[4 * known.RATE:6 * known.RATE] = 0
    played = learn(take, "--room-tone", "on").play(SECONDS)
    assert meter.thirds_db(played) == approx(meter.thirds_db(room), abs=1.5)
    # A trace of the voice would make the level move more than the room's does.
    assert meter.envelope_db(played, 300, 3300).std() < 1.15 * meter.envelope_db(
        room, 300, 3300).std()


def test_not_from_the_silence_between_short_pieces(learn):
    room = known.noise(8, -50)
    played = learn(room * (known.times(8) % 0.5 < 0.25), "--room-tone", "on").play(4)
    assert rms_db(played) == approx(-50, abs=1)
    assert meter.envelope_db(played).std() < 1.15 * meter.envelope_db(room).std()
