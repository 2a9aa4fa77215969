"""The Modulator on Ardour's tracks, and its two ways of moving another plugin."""
import numpy as np
import pytest

MDA = "http://drobilla.net/plugins/mda/"
SETTLED = 4800  # frames
NOTES = "{{48, 0.1, 1.7, 100}, {55, 0.5, 0.4, 60}, {64, 0.5, 1, 127}}"
NOISE = """
    local track = audio_track("noise")
    set(insert(track, "urn:fbm-lv2:texture"), {Seed = 1, Play = 1})
"""
BRIDGE = """
    local mod = insert(track, "urn:fbm-lv2:mod")
    local bridge = insert_script(track, "fBm Bridge")
"""


def test_it_leaves_a_tracks_audio_as_it_was(ardour, rendered, difference_db):
    result = ardour(NOISE + BRIDGE, 'export("through")')
    right = rendered("-d", 2, "--seed", 1)
    assert difference_db(right[SETTLED:], result.exports["through"][SETTLED:]) < -120


def test_a_mono_track_with_strict_io_stays_as_it_was(ardour, difference_db):
    result = ardour("""
        local track = Session:new_audio_track(1, 2, nil, 1, "mono",
          ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal, false):front()
        assert(track:set_strict_io(true))
        set(insert(track, "urn:fbm-lv2:texture"), {Seed = 1, Play = 1})
        export("alone")
    """ + BRIDGE + 'export("through")')
    assert difference_db(result.exports["alone"][SETTLED:],
                         result.exports["through"][SETTLED:]) < -120


def test_it_leaves_the_notes_and_its_controller_reaches_the_synth(ardour, difference_db):
    result = ardour(f"""
        insert(midi_track("notes", {NOTES}), "{MDA}EPiano")
    """, """
        export("alone")
        local track = Session:route_by_name("notes")
        local mod = API.new_plugin(Session, "urn:fbm-lv2:mod", ARDOUR.PluginType.LV2, "")
        assert(track:add_processor_by_index(mod, 0, nil, true) == 0)
        set(mod, {Seed = 1, Frequency = 4, ["CC 1"] = 20})
    """, """
        export("unread")
        set(Session:route_by_name("notes"):nth_plugin(0), {["CC 1"] = 7})
    """, 'export("volume")')
    alone = result.exports["alone"]
    assert difference_db(alone, result.exports["unread"]) < -120
    assert difference_db(alone, result.exports["volume"]) > -10


def test_the_bridge_moves_a_third_party_plugin_alike_in_every_export(ardour, rendered):
    result = ardour(NOISE + BRIDGE + f"""
        set(mod, {{Frequency = 3, Octaves = 2}})
        local overdrive = insert(track, "{MDA}Overdrive")
        set(overdrive, {{Drive = 0}})
        learn_full_range(bridge, 3, overdrive, "Output", 0.1)
        report("seed", get(mod, "Seed used"))
    """, 'export("first") export("second")')
    first, second = (result.exports[name][SETTLED:] for name in ("first", "second"))
    assert np.array_equal(first, second)

    # Overdrive's Output is 40 dB wide. It takes the lane as it is at the end of each block.
    noise = rendered("-d", 2, "--seed", 1)[SETTLED:]
    lane = rendered("--plugin", "cv", "-d", 2, "-c", 4, "--frequency", 3, "--octaves", 2,
                    "--seed", int(result.reports["seed"]), channels=4)[SETTLED:, 2]
    loud = np.flatnonzero(np.abs(noise[:, 0]) > 0.05)
    share = 0.5 + np.log10(first[loud, 0] / noise[loud, 0]) / 2
    assert np.ptp(share) > 0.1
    assert np.max(np.abs(share - lane[loud])) < 0.15
    assert np.mean(np.abs(share - lane[loud])) < 0.02


def test_a_synced_lane_follows_ardours_tempo_map(ardour, rendered):
    result = ardour(NOISE + BRIDGE + f"""
        local map = Temporal.TempoMap.write_copy()
        map:set_tempo(Temporal.Tempo(180, 180, 4), Temporal.timepos_t(0))
        map:set_tempo(Temporal.Tempo(60, 60, 4), Temporal.timepos_t.from_ticks(4 * 1920))
        Temporal.TempoMap.update(map)
        set(mod, {{Seed = 5, Sync = 24, Basis = 3, Octaves = 1}})
        learn_full_range(bridge, 1, insert(track, "{MDA}Overdrive"), "Output", 0.1)
    """, 'export("synced")', seconds=4)
    noise = rendered("-d", 4, "--seed", 1)
    lane = rendered("--plugin", "cv", "-d", 4, "--sync", "1/8", "--basis", "held", "--octaves", 1,
                    "--seed", 5)[:, 0]
    for beat in np.arange(0.25, 6.5, 0.5):
        frame = int(48000 * (beat / 3 if beat < 4 else 4 / 3 + beat - 4))
        gain = np.std(result.exports["synced"][frame:frame + 99]) / np.std(noise[frame:frame + 99])
        assert 0.5 + np.log10(gain) / 2 == pytest.approx(lane[int(beat * 24000)], abs=1e-4)


@pytest.mark.parametrize("tempo", ["120, 120, 4", "240, 240, 8"])
def test_a_synced_lane_counts_on_through_a_change_of_metre(ardour, rendered, tempo):
    result = ardour(NOISE + BRIDGE + f"""
        local map = Temporal.TempoMap.write_copy()
        map:set_tempo(Temporal.Tempo({tempo}), Temporal.timepos_t(0))
        map:set_meter(Temporal.Meter(3, 4), Temporal.timepos_t.from_ticks(8 * 1920))
        Temporal.TempoMap.update(map)
        set(mod, {{Seed = 5, Sync = 24, Basis = 3, Octaves = 1}})
        learn_full_range(bridge, 1, insert(track, "{MDA}Overdrive"), "Output", 0.1)
    """, 'export("synced")', seconds=7)
    noise = rendered("-d", 7, "--seed", 1)
    lane = rendered("--plugin", "cv", "-d", 7, "--sync", "1/8", "--basis", "held", "--octaves", 1,
                    "--seed", 5)[:, 0]
    for frame in range(6000, 7 * 48000, 12000):
        gain = np.std(result.exports["synced"][frame:frame + 99]) / np.std(noise[frame:frame + 99])
        assert 0.5 + np.log10(gain) / 2 == pytest.approx(lane[frame], abs=1e-4), frame
