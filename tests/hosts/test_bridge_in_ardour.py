"""fBm Bridge: learning a knob, moving it, and putting it back."""
from pathlib import Path

MDA = "http://drobilla.net/plugins/mda/"
RELEASED = Path(__file__).parents[1] / "release/stored/fbm-bridge.lua"

TRACK = f"""
    local track = audio_track("noise")
    local mod = insert(track, "urn:fbm-lv2:mod")
    local bridge = insert_script(track, "fBm Bridge")
    local overdrive = insert(track, "{MDA}Overdrive")
"""
REOPENED = """
    local track = Session:route_by_name("noise")
    local mod, bridge, overdrive = track:nth_plugin(0), track:nth_plugin(1), track:nth_plugin(2)
"""


def test_a_knob_moves_around_its_value_and_turning_it_moves_the_centre(ardour):
    ardour(TRACK + """
        pin(mod, 1, 1)
        learn(bridge, 1, overdrive, "Muffle", 0.4)
        wait_for_knob(overdrive, "Muffle", 0.65)
        pin(mod, 1, 0.25)
        set(bridge, {["Lane 1 depth"] = 0.1})
        wait_for_knob(overdrive, "Muffle", 0.35)
        set(overdrive, {Muffle = 0.8})
        wait_for_knob(overdrive, "Muffle", 0.75)
        set(bridge, {["Lane 1 full range"] = 1})
        wait_for_knob(overdrive, "Muffle", 0.25)
        set(bridge, {["Lane 1 on"] = 0})
        wait_for_knob(overdrive, "Muffle", 0.8)
    """)


def test_each_kind_of_parameter_has_its_own_scale(ardour):
    ardour(TRACK + """
        local texture = insert(track, "urn:fbm-lv2:texture")
        local drift = insert(track, "urn:fbm-lv2:drift")
        for lane, share in ipairs {0.25, 0.3, 0.42, 0.7} do pin(mod, lane, share) end
        learn(bridge, 1, texture, "Frequency", 1000)
        learn_full_range(bridge, 2, mod, "Seed", 5)
        learn_full_range(bridge, 3, drift, "Sync", 6)
        learn(bridge, 4, drift, "Timeline", 0)
        wait_for_knob(texture, "Frequency", 1000 * 10000 ^ -0.125)
        wait_for_knob(mod, "Seed", 300000)
        wait_for_knob(drift, "Sync", 48)
        wait_for_knob(drift, "Timeline", 1)
        set(bridge, {["Lane 1 full range"] = 1, ["Lane 3 full range"] = 0, ["Lane 3 depth"] = 0.5})
        pin(mod, 3, 0.58) -- two of the 25 choices up
        wait_for_knob(texture, "Frequency", 10)
        wait_for_knob(drift, "Sync", 9)
    """)


def test_every_way_of_stopping_puts_the_knob_back_after_reopening_too(ardour):
    ardour(TRACK + """
        pin(mod, 1, 1)
        learn(bridge, 1, overdrive, "Muffle", 0.4)
        wait_for_knob(overdrive, "Muffle", 0.65)
    """, REOPENED + """
        for _, processor in ipairs {bridge, mod} do
          wait_for_knob(overdrive, "Muffle", 0.65)
          processor:to_plugininsert():enable(false)
          wait_for_knob(overdrive, "Muffle", 0.4)
          processor:to_plugininsert():enable(true)
        end
        wait_for_knob(overdrive, "Muffle", 0.65)
        bridge:to_plugininsert():enable(false)
        wait_for_knob(overdrive, "Muffle", 0.4)
        set(overdrive, {Muffle = 0.1})
    """, REOPENED + """
        wait_cycles()
        wait_for_knob(overdrive, "Muffle", 0.1)
        bridge:to_plugininsert():enable(true)
        wait_for_knob(overdrive, "Muffle", 0.35)
        learn(bridge, 1, overdrive, "Drive", 0.5)
        wait_for_knob(overdrive, "Muffle", 0.1)
        wait_for_knob(overdrive, "Drive", 0.75)
        track:remove_processor(mod, nil, true)
        wait_for_knob(overdrive, "Drive", 0.5)
        wait_for_caption(bridge, "Add an")
    """)


def test_automation_other_lanes_and_bypassing_are_no_touch(ardour):
    ardour(TRACK + """
        local texture = insert(track, "urn:fbm-lv2:texture")
        local other = insert_script(track, "fBm Bridge")
        set(mod, {Frequency = 20})
        learn(bridge, 1, overdrive, "Drive", 0.5)
        learn(other, 2, overdrive, "Output", 0.4)
        automate(texture, "Level", {[0] = -60, [100] = 0})
        start_learning(bridge, 3)
        Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
        wait_until(function()
          return get(texture, "Level") > -59.5 and get(texture, "Level") < -50 and
            get(overdrive, "Drive") ~= 0.5 and get(overdrive, "Output") ~= 0.4
        end)
        texture:to_plugininsert():enable(false)
        set(other, {["Lane 2 on"] = 0})
        wait_cycles()
        assert(caption(bridge):find("3 move a knob"), caption(bridge))
        set(overdrive, {Muffle = 0.3})
        wait_for_caption(bridge, "3 Muffle")
    """)


def test_the_target_survives_reordering_and_a_duplicated_track(ardour):
    ardour(TRACK + f"""
        local second = insert(track, "{MDA}Overdrive")
        pin(mod, 1, 1)
        learn(bridge, 1, second, "Muffle", 0.4)
        reorder(track, {{second, bridge, overdrive, mod}})
        pin(mod, 1, 0)
        wait_for_knob(second, "Muffle", 0.15)
        duplicate("noise", "copy")
    """, """
        for _, name in ipairs {"copy", "noise"} do
          local track = Session:route_by_name(name)
          local target, bridge, like = track:nth_plugin(0), track:nth_plugin(1), track:nth_plugin(2)
          pin(track:nth_plugin(3), 1, 0.75)
          wait_for_knob(target, "Muffle", 0.525)
          track:remove_processor(target, nil, true)
          wait_for_caption(bridge, "1 plugin is gone")
          assert(get(like, "Muffle") == 0)
        end
    """)


def test_the_last_of_hundreds_of_parameters_can_be_learned(ardour):
    result = ardour(TRACK + """
        local equaliser = insert(track, "http://lsp-plug.in/plugins/lv2/para_equalizer_x32_stereo")
        report("number", parameter(equaliser, "Frequency 31"))
        pin(mod, 1, 0)
        learn_full_range(bridge, 1, equaliser, "Frequency 31", 1234)
        wait_for_knob(equaliser, "Frequency 31", 10)
    """, bundles=("mda.lv2", "lsp-plugins.lv2"))
    assert result.reports["number"] > 256


def test_a_session_with_the_released_script_goes_on_working(ardour):
    ardour(TRACK + """
        set(bridge, {["Lane 1 plugin"] = 1, ["Lane 1 parameter"] = 2})
    """, bridge=RELEASED)
    ardour(REOPENED + """
        pin(mod, 1, 0.3)
        wait_for_knob(overdrive, "Muffle", 0.3)
    """, reopen=True)
