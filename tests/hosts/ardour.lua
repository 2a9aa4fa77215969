-- What the tests do in headless Ardour. conftest.py runs each test's steps with these in scope,
-- after setting WORK (a folder), RATE and SECONDS.
API = ARDOUR.LuaAPI

local ORDER = ARDOUR.PresentationInfo.max_order
local FRAMES = math.floor(SECONDS * RATE + 0.5)

function audio_track(name)
  return Session:new_audio_track(2, 2, nil, 1, name, ORDER, ARDOUR.TrackMode.Normal, false):front()
end

-- `notes` is a list of {note, start, length, velocity}, with times in seconds at 120 bpm.
function midi_track(name, notes)
  local track = Session:new_midi_track(ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1),
    ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2), true, ARDOUR.PluginInfo(), nil, nil,
    1, name, ORDER, ARDOUR.TrackMode.Normal, false):front()

  -- Lua cannot create a MIDI region, but bouncing an empty range yields one.
  local region = track:bounce_range(0, FRAMES, ARDOUR.InterThreadInfo(), API.nil_proc(), false, "notes")
  track:playlist():add_region(region, Temporal.timepos_t(0), 1, false, 0, 0, false)
  local model = region:to_midiregion():midi_source(0):model()
  local command = model:new_note_diff_command("notes")
  local function beats(seconds)
    local ticks = math.floor(seconds * 3840 + 0.5)
    return Temporal.Beats(ticks // 1920, ticks % 1920)
  end
  for _, note in ipairs(notes) do
    command:add(API.new_noteptr(0, beats(note[2]), beats(note[3]), note[1], note[4]))
  end
  model:apply_command(Session, command)
  settle() -- another thread is freeing the track's audio ports, which a synth will ask for again
  return track
end

-- Puts a processor after the track's other plugins, and before its fader.
function append(track, processor)
  local position = 0
  while not track:nth_plugin(position):isnil() do position = position + 1 end
  assert(track:add_processor_by_index(processor, position, nil, true) == 0, "cannot insert")
  return processor
end

function insert(track, uri)
  local processor = API.new_plugin(Session, uri, ARDOUR.PluginType.LV2, "")
  assert(not processor:isnil(), "Ardour does not offer " .. uri)
  return append(track, processor)
end

function insert_script(track, name)
  local processor = API.new_luaproc(Session, name)
  assert(not processor:isnil(), "Ardour does not offer " .. name)
  return append(track, processor)
end

-- Ardour's Lua knows a control by its label, and counts only the control ports.
function parameter(processor, label)
  local plugin, nth = processor:to_insert():plugin(0), 0
  for port = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_is_control(port) then
      if plugin:parameter_label(port) == label then return nth end
      nth = nth + 1
    end
  end
  error("no control is labelled " .. label)
end

function set(processor, values)
  for label, value in pairs(values) do
    assert(API.set_processor_param(processor, parameter(processor, label), value), label)
  end
end

function get(processor, label)
  return (API.get_processor_param(processor, parameter(processor, label)))
end

function load_preset(processor, label)
  local plugin = processor:to_insert():plugin(0)
  local preset = plugin:preset_by_label(label)
  assert(preset and plugin:load_preset(preset), "no preset " .. label)
end

-- Values reach a plugin, and come back from it, in the next process cycle.
function settle()
  sleep(0.3)
end

function report(name, value)
  print(("REPORT %s %.9g"):format(name, value))
end

-- Writes a float WAV into WORK/export/NAME.
function export(name)
  local job = Session:simple_export()
  job:set_name(name)
  job:set_folder(WORK .. "/export/" .. name)
  job:set_range(0, FRAMES)
  assert(job:set_preset(FLOAT_WAV), "the export preset is missing")
  assert(job:check_outputs() and job:run_export(), "the export failed")
end

-- Runs the steps, with a save, a close and a reload between each and the next.
function run(steps)
  assert(create_session(WORK .. "/session", "test", RATE), "cannot create a session")
  for i, step in ipairs(steps) do
    if i > 1 then
      settle()
      assert(Session:save_state("", false, false, false, false, false) == 0, "cannot save")
      close_session()
      assert(load_session(WORK .. "/session", "test"), "cannot reload the session")
    end
    step()
    collectgarbage() -- Lua must hold nothing of a session when it closes
  end
  print("FINISHED")
end
