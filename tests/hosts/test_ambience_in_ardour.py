"""Learning in Ardour, and keeping what was learned."""
import numpy as np

from ardour_lua import model_in

SETTLED = 24000  # frames


def test_a_playing_track_is_learned_and_the_session_and_a_preset_keep_it(
        ardour, rendered, difference_db, tmp_path):
    result = ardour("""
        local track = audio_track("take")
        local source = insert(track, "urn:fbm-lv2:texture")
        local ambience = insert(track, "urn:fbm-lv2:ambience")
        set(source, {Seed = 1, Play = 1, Hurst = -0.5, Level = -33})
        Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
        wait_until(function() return Session:transport_sample() > 0.2 * RATE end)
        set(ambience, {Learn = 1})
        wait_until(function() return Session:transport_sample() > 3 * RATE end)
        report("listening", get(ambience, "Status"))
        set(ambience, {Learn = 0})
        wait_until(function() return get(ambience, "Status") == 0 end)
        Session:request_stop(false, false, ARDOUR.TransportRequestSource.TRS_UI)
        track:remove_processor(source, nil, true)
        assert(ambience:to_plugininsert():plugin(0):save_preset("Learned").valid)
    """, """
        export("reopened")
        local ambience = Session:route_by_name("take"):nth_plugin(0)
        load_preset(ambience, "Steady Rain")
        export("rain")
        load_preset(ambience, "Learned")
        export("preset")
    """)
    assert result.reports["listening"] == 1
    [preset] = tmp_path.glob(".lv2/*/Learned.ttl")
    assert {model_in(path) for path in tmp_path.glob("session/plugins/*/*/state.ttl")} == {
        model_in(preset)}
    right = rendered("-p", preset, "-d", 2)[SETTLED:]
    assert abs(10 * np.log10(np.mean(right ** 2)) + 33) < 1
    assert difference_db(right, result.exports["reopened"][SETTLED:]) < -100
    assert difference_db(right, result.exports["preset"][SETTLED:]) < -100
    assert difference_db(right, result.exports["rain"][SETTLED:]) > -3
