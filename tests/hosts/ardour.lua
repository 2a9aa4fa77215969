-- What the tests do in headless Ardour. conftest.py runs each test's steps with these in scope,
-- after setting WORK (a folder), RATE, SECONDS, and REOPEN if the session is there already.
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
  -- Another thread is freeing the track's audio ports, which a synth will ask for again, and Lua
  -- cannot see when it is done.
  sleep(0.3)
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
  local plugin, nth = processor:to_plugininsert():plugin(0), 0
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
  local plugin = processor:to_plugininsert():plugin(0)
  local preset = plugin:preset_by_label(label)
  assert(preset and plugin:load_preset(preset), "no preset " .. label)
end

-- Plays `points`, a table of values by time in seconds, on a control.
function automate(processor, label, points)
  local list = API.plugin_automation(processor, parameter(processor, label))
  for seconds, value in pairs(points) do
    list:add(Temporal.timepos_t(seconds * RATE), value, false, false)
  end
  local port = processor:to_plugininsert():plugin(0):nth_parameter(parameter(processor, label), false)
  processor:to_automatable():automation_control(
    Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port), false)
    :set_automation_state(ARDOUR.AutoState.Play)
end

function reorder(track, processors)
  local order = ARDOUR.ProcessorList()
  for _, processor in ipairs(processors) do order:push_back(processor) end
  assert(track:reorder_processors(order, nil) == 0, "cannot reorder")
end

function save()
  assert(Session:save_state("", false, false, false, false, false) == 0, "cannot save")
end

-- As Ardour's own Duplicate does, this makes a new track from the state of the old.
function duplicate(name, new_name)
  save()
  local session = io.open(WORK .. "/session/test.ardour"):read("a")
  local template = io.open(WORK .. "/copy.template", "w")
  template:write(session:match('<Route [^>]*name="' .. name .. '".-</Route>'))
  template:close()
  local tracks = Session:new_route_from_template(1, ORDER, WORK .. "/copy.template", new_name,
    ARDOUR.PlaylistDisposition.NewPlaylist)
  assert(not tracks:empty(), "cannot duplicate")
end

-- `describe`, if given, returns what was waited for.
function wait_until(condition, describe)
  for _ = 1, 3000 do
    if condition() then return end
    sleep(0.01)
  end
  error("waited in vain for " .. (describe and describe() or "a condition"), 2)
end

-- Values reach a plugin, and come back from it, in the process cycle after the one under way.
function wait_cycles()
  local engine = Session:engine()
  local goal = engine:processed_samples() + 4 * Session:get_block_size()
  wait_until(function() return engine:processed_samples() >= goal end)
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

-- Runs the steps, with a save after each, and a close and a reload before the next.
function run(steps)
  local open = REOPEN and load_session or create_session
  assert(open(WORK .. "/session", "test", RATE), "cannot open the session")
  for i, step in ipairs(steps) do
    if i > 1 then
      close_session()
      assert(load_session(WORK .. "/session", "test"), "cannot reload the session")
    end
    step()
    wait_cycles()
    save()
    collectgarbage() -- Lua must hold nothing of a session when it closes
  end
  print("FINISHED")
end
