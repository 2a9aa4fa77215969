ardour {
  ["type"] = "dsp",
  name = "fBm Bridge",
  category = "Utility",
  license = "ISC",
  author = "fbm.lv2",
  description = [[Lets an fBm Modulator on the track move any knob of its plugins. Switch a lane to
Learn, and move the knob.]],
}

-- Ardour keeps a script's text in the session, so this must stay one file.

local API = ARDOUR and ARDOUR.LuaAPI -- there is none while Ardour scans for scripts
local MODULATOR_URI = "urn:fbm-lv2:mod"
local LANES = 4
local MAX_CAPTION_BYTES = 512
local HASHES = 1 << 24 -- the whole numbers that a port's float holds exactly
local SCAN_SECONDS = 0.02 -- between two looks at every knob, while learning
local HANDS_OFF_SECONDS = 0.5 -- a knob that the user turns is left alone for this long
local MAX_TOUCHED = 3 -- more knobs than this at once are a preset being loaded

-- A lane's ports. Ardour saves nothing of a script but its inputs, so the target is kept in hidden
-- ones: a hash of the plugin's URI, its place among the track's plugins with that URI, and the
-- parameter's number. HELD is 1 while the lane has moved the knob away from CENTRE.
local LEARN, ON, DEPTH, FULL_RANGE, URI_HASH, PLACE, NUMBER, CENTRE, HELD = 1, 2, 3, 4, 5, 6, 7, 8, 9
local LANE_PORTS = 9
local ENABLE = LANES * LANE_PORTS + 1

function dsp_ioconfig()
  return { { midi_in = 1, midi_out = 1, audio_in = -1, audio_out = -1 } }
end

function dsp_params()
  local params = {}
  local function add(param)
    param["type"], param.default = "input", param.default or 0
    param.min, param.max = param.min or 0, param.max or 1
    params[#params + 1] = param
  end
  for lane = 1, LANES do
    local name = "Lane " .. lane
    add { name = name .. " learn", toggled = true,
          doc = "Takes the next knob that you move on this track as the lane's target." }
    add { name = name .. " on", toggled = true, doc = "Off puts the knob back." }
    add { name = name .. " depth", default = 0.25,
          doc = "How far the knob moves to either side, as a share of its range." }
    add { name = name .. " full range", toggled = true,
          doc = "The lane spans the knob's whole range, wherever the knob stood." }
    for _ = URI_HASH, NUMBER do add { name = "hidden", max = HASHES } end
    add { name = "hidden", min = -1e30, max = 1e30 }
    add { name = "hidden" }
  end
  -- Without this port Ardour would stop a bypassed script before it could put the knobs back.
  add { name = "Enable", toggled = true, default = 1, bypass = true }
  return params
end

---- The track ------------------------------------------------------------------------------------

local uri_hashes = {}

-- FNV-1a, but never 0, which stands for no target.
local function hash_of(uri)
  if not uri_hashes[uri] then
    local hash = 2166136261
    for i = 1, #uri do hash = ((hash ~ uri:byte(i)) * 16777619) & 0xFFFFFFFF end
    uri_hashes[uri] = 1 + hash % (HASHES - 1)
  end
  return uri_hashes[uri]
end

-- Returns the track's plugins from the top, and this script's own entry. Ardour's objects are looked
-- up afresh in each cycle and only their IDs are kept, since one that the script held could not be
-- deleted.
local function list_plugins()
  local route, entries, counts, own = self:route(), {}, {}, nil
  while not route:isnil() do
    local processor = route:nth_plugin(#entries)
    if processor:isnil() then break end
    local insert = processor:to_plugininsert()
    local plugin = insert:plugin(0)
    local uri = plugin:unique_id()
    counts[uri] = (counts[uri] or 0) + 1
    local entry = { processor = processor, insert = insert, plugin = plugin, uri = uri,
                    id = plugin:id():to_s(), hash = hash_of(uri), place = counts[uri] }
    entries[#entries + 1] = entry
    if plugin:id() == self:id() then own = entry end
  end
  return entries, own
end

local function find(entries, matches)
  for _, entry in ipairs(entries) do
    if matches(entry) then return entry end
  end
end

-- Returns the nearest Modulator above the bridge, or else the first below.
local function find_modulator(entries, own)
  local modulator, below = nil, false
  for _, entry in ipairs(entries) do
    below = below or entry == own
    if entry.uri == MODULATOR_URI and not (below and modulator) then modulator = entry end
  end
  return modulator
end

-- Iterates over a plugin's controls, giving each one's number for LuaAPI and its port.
local function controls_of(plugin)
  local number, port, count = -1, -1, plugin:parameter_count()
  return function()
    repeat port = port + 1 until port >= count or plugin:parameter_is_control(port)
    number = number + 1
    if port < count then return number, port end
  end
end

local function get(entry, number)
  return (API.get_processor_param(entry.processor, number))
end

local first_value -- the number of the Modulator's "Value 1", which the other three follow

local function lane_value(modulator, lane)
  if not first_value then
    for number, port in controls_of(modulator.plugin) do
      if modulator.plugin:parameter_label(port) == "Value 1" then first_value = number end
    end
  end
  return get(modulator, first_value + lane - 1)
end

---- A knob's scale -------------------------------------------------------------------------------

local function clamp(value, low, high)
  return math.max(low, math.min(value, high))
end

-- Picks one of `count` equally likely things, counted from 0.
local function pick(share, count)
  return math.min(math.floor(share * count), count - 1)
end

local function list_scale(choices)
  return function(share) return choices[1 + pick(share, #choices)] end, function(value)
    local nearest = 1
    for i, choice in ipairs(choices) do
      if math.abs(choice - value) < math.abs(choices[nearest] - value) then nearest = i end
    end
    return (nearest - 0.5) / #choices
  end
end

-- Returns the function from a share of the range, 0 to 1, to the parameter's value; and its inverse.
local function scale_for(descriptor)
  local low, high, whole = descriptor.lower, descriptor.upper, descriptor.integer_step
  local choices = descriptor.toggled and { low, high } or {}
  if descriptor.enumeration and not descriptor.toggled then
    for _, value in pairs(API.desc_scale_points(descriptor)) do choices[#choices + 1] = value end
    table.sort(choices)
  end
  if #choices > 0 then return list_scale(choices) end
  if low == high then return list_scale { low } end
  if descriptor.logarithmic and low * high > 0 then
    return function(share)
      local value = low * (high / low) ^ share
      return whole and math.floor(value + 0.5) or value
    end, function(value) return math.log(value / low) / math.log(high / low) end
  elseif whole then
    return function(share) return low + pick(share, high - low + 1) end,
           function(value) return (value - low + 0.5) / (high - low + 1) end
  end
  return function(share) return low + share * (high - low) end,
         function(value) return (value - low) / (high - low) end
end

---- The lanes ------------------------------------------------------------------------------------

local rate_hz
local track = {} -- this cycle's `entries`, `own`, `modulator` and `ports`
local targets = {} -- by lane

local function read(lane, field)
  return track.ports[(lane - 1) * LANE_PORTS + field]
end

-- Ardour overwrites CtrlPorts in each cycle, so a value that is to last must go the long way too.
local function write(lane, field, value)
  local port = (lane - 1) * LANE_PORTS + field
  if track.ports[port] ~= value then
    track.ports[port] = value
    API.set_processor_param(track.own.processor, port - 1, value)
  end
end

local function describe(entry, wanted)
  for number, port in controls_of(entry.plugin) do
    if number == wanted and entry.plugin:parameter_is_input(port) then
      local _, _, descriptor = API.plugin_automation(entry.processor, number)
      local to_value, to_share = scale_for(descriptor)
      return { id = entry.id, hash = entry.hash, place = entry.place, number = number,
               label = entry.plugin:parameter_label(port), is_switch = descriptor.toggled,
               low = descriptor.lower, high = descriptor.upper,
               to_value = to_value, to_share = to_share, hands_off_frames = 0 }
    end
  end
end

local function count_like(hash)
  local count = 0
  for _, entry in ipairs(track.entries) do
    if entry.hash == hash then count = count + 1 end
  end
  return count
end

-- Returns the lane's target and its plugin, or nothing. A known target is followed by its ID, so that
-- it stays itself when it changes places with one of its like.
local function find_target(lane)
  local hash, place, number = read(lane, URI_HASH), read(lane, PLACE), read(lane, NUMBER)
  local target = targets[lane]
  if target and target.hash == hash and target.place == place and target.number == number then
    local entry = find(track.entries, function(entry) return entry.id == target.id end)
    -- If it was removed, wait for a new one of its kind, and leave those that are there alone.
    target.place = entry and entry.place or count_like(hash) + 1
    write(lane, PLACE, target.place)
    if entry then return target, entry end
    targets[lane] = nil
    write(lane, HELD, 0)
    return
  end
  local entry = find(track.entries, function(entry)
    return entry.hash == hash and entry.place == place
  end)
  targets[lane] = entry and describe(entry, number)
  return targets[lane], entry
end

local function set_knob(target, entry, value)
  API.set_processor_param(entry.processor, target.number, clamp(value, target.low, target.high))
  target.left_at = get(entry, target.number)
end

-- A knob that is not where the lane left it has been turned, and that is its new centre.
local function follow_knob(lane, target, entry)
  local value = get(entry, target.number)
  local turned = target.left_at and value ~= target.left_at
  if turned or read(lane, HELD) == 0 then
    write(lane, CENTRE, value)
    target.left_at = value
  end
  if turned then target.hands_off_frames = HANDS_OFF_SECONDS * rate_hz end
end

local function put_back(lane, target, entry)
  if read(lane, HELD) > 0 then
    follow_knob(lane, target, entry)
    set_knob(target, entry, read(lane, CENTRE))
    write(lane, HELD, 0)
  end
  target.left_at, target.hands_off_frames = nil, 0
end

local function move(lane, target, entry, frames)
  follow_knob(lane, target, entry)
  write(lane, HELD, 1)
  target.hands_off_frames = target.hands_off_frames - frames
  -- An export must not depend on when a knob was last turned.
  if target.hands_off_frames > 0 and not Session:engine():freewheeling() then return end
  target.hands_off_frames = 0
  local share = lane_value(track.modulator, lane)
  if read(lane, FULL_RANGE) == 0 and not target.is_switch then
    local centre = target.to_share(clamp(read(lane, CENTRE), target.low, target.high))
    share = centre + read(lane, DEPTH) * (2 * share - 1)
  end
  set_knob(target, entry, target.to_value(clamp(share, 0, 1)))
end

-- Returns the two lines that say what the lane does.
local function run_lane(lane, frames)
  local target, entry = find_target(lane)
  local learns, is_on = read(lane, LEARN) > 0, read(lane, ON) > 0
  if target then
    local runs = track.ports[ENABLE] > 0 and track.modulator and track.modulator.insert:enabled()
    if runs and is_on and not learns then
      move(lane, target, entry, frames)
    else
      put_back(lane, target, entry)
    end
  end
  if learns then return "move a knob\n" end
  if not is_on or read(lane, URI_HASH) == 0 then return "off\n" end
  return target and target.label .. "\n" .. entry.processor:name() or "plugin is gone\n"
end

---- Learning -------------------------------------------------------------------------------------

-- Ardour tells a script of no touch, so every knob is compared with its value at the last scan.
local knobs -- by plugin ID, then by number; nil while no lane learns
local frames_to_scan = 0

local function is_automated(entry, port)
  local parameter = Evoral.Parameter(ARDOUR.AutomationType.PluginAutomation, 0, port)
  local control = entry.processor:to_automatable():automation_control(parameter, false)
  if control:isnil() then return true end -- one that the host itself sets
  local state = control:automation_state()
  return state ~= ARDOUR.AutoState.Off and state ~= ARDOUR.AutoState.Write
end

-- Returns the knobs that the lanes of any bridge on the track hold, as a set of keys.
local function held_knobs()
  local held = {}
  for _, entry in ipairs(track.entries) do
    for lane = 1, entry.uri == track.own.uri and LANES or 0 do
      local function port(field) return get(entry, (lane - 1) * LANE_PORTS + field - 1) end
      if port(HELD) > 0 then
        held[("%d %d %d"):format(port(URI_HASH), port(PLACE), port(NUMBER))] = true
      end
    end
  end
  return held
end

local held_before = {}

-- Returns the knobs that someone has turned since the last scan.
local function scan_knobs()
  local touched, held = {}, held_knobs()
  for _, entry in ipairs(track.entries) do
    if entry.plugin:name() ~= track.own.plugin:name() then
      local values = knobs[entry.id] or {}
      local is_first_look = values.enabled ~= entry.insert:enabled() -- or a bypass moved a port
      knobs[entry.id], values.enabled = values, entry.insert:enabled()
      for number, port in controls_of(entry.plugin) do
        local value = entry.plugin:parameter_is_input(port) and get(entry, number)
        if value ~= values[number] and value == value and not is_first_look then
          local key = ("%d %d %d"):format(entry.hash, entry.place, number)
          if not (held[key] or held_before[key] or is_automated(entry, port)) then
            touched[#touched + 1] = { entry = entry, number = number }
          end
        end
        values[number] = value
      end
    end
  end
  held_before = held -- a lane that lets go of its knob moves it one last time
  return touched
end

local function assign(lane, entry, number)
  for other = 1, LANES do
    if read(other, URI_HASH) == entry.hash and read(other, PLACE) == entry.place and
        read(other, NUMBER) == number then
      write(other, URI_HASH, 0)
      write(other, ON, 0)
    end
  end
  write(lane, URI_HASH, entry.hash)
  write(lane, PLACE, entry.place)
  write(lane, NUMBER, number)
  write(lane, HELD, 0)
  write(lane, LEARN, 0)
  write(lane, ON, 1)
  targets[lane] = describe(entry, number)
  targets[lane].hands_off_frames = HANDS_OFF_SECONDS * rate_hz -- the knob is still being turned
end

local function learn(frames)
  local lane = 1
  while lane <= LANES and read(lane, LEARN) == 0 do lane = lane + 1 end
  if lane > LANES or Session:engine():freewheeling() then
    knobs = nil
    return
  end
  frames_to_scan = knobs and frames_to_scan - frames or 0
  if frames_to_scan > 0 then return end
  frames_to_scan, knobs = SCAN_SECONDS * rate_hz, knobs or {}
  local touched = scan_knobs()
  if #touched > 0 and #touched <= MAX_TOUCHED then
    assign(lane, touched[1].entry, touched[1].number)
  end
end

---- The caption ----------------------------------------------------------------------------------

-- The display runs in another thread and interpreter. It gets the text through shared memory, as a
-- length and then a byte to a word.
local function publish(text)
  local memory, length = self:shmem(), math.min(#text, MAX_CAPTION_BYTES)
  memory:atomic_set_int(0, 0)
  for i = 1, length do memory:atomic_set_int(i, text:byte(i)) end
  memory:atomic_set_int(0, length)
  self:queue_draw()
end

local function published()
  local memory, characters = self:shmem(), {}
  for i = 1, memory:atomic_get_int(0) do characters[i] = string.char(memory:atomic_get_int(i)) end
  local text = table.concat(characters)
  local _, broken_at = utf8.len(text)
  return broken_at and text:sub(1, broken_at - 1) or text
end

function render_inline(context, width, max_height)
  local MARGIN, PANGO_SCALE = 3, 1024
  local layout = Cairo.PangoLayout(context, "Sans 9px")
  layout:set_width((width - 2 * MARGIN) * PANGO_SCALE)
  layout:set_ellipsize(Cairo.EllipsizeMode.End)
  context:set_source_rgba(0.1, 0.1, 0.12, 1)
  context:paint()
  local y, is_heading = MARGIN, true
  for line in (published() .. "\n"):gmatch("(.-)\n") do
    if line ~= "" then
      layout:set_text(line)
      context:set_source_rgba(1, 1, 1, is_heading and 1 or 0.6)
      context:move_to(MARGIN, y)
      layout:show_in_cairo_context(context)
      y = y + select(2, layout:get_pixel_size())
    end
    is_heading = not is_heading
  end
  return { width, math.min(y + MARGIN, max_height) }
end

---- Each cycle -----------------------------------------------------------------------------------

local outputs, shown

function dsp_init(rate)
  rate_hz = rate
  self:shmem():allocate(1 + MAX_CAPTION_BYTES)
  self:shmem():clear()
end

function dsp_configure(_, outs)
  outputs = outs
end

local function run_lanes(frames)
  track.modulator, track.ports = find_modulator(track.entries, track.own), CtrlPorts:array()
  local lines = {}
  for lane = 1, LANES do lines[lane] = lane .. " " .. run_lane(lane, frames) end
  learn(frames)
  local text = track.modulator and table.concat(lines, "\n") or "Add an\nfBm Modulator"
  if text ~= shown then
    publish(text)
    shown = text
  end
end

function dsp_runmap(buffers, in_map, out_map, frames, offset)
  ARDOUR.DSP.process_map(buffers, outputs, in_map, out_map, frames, offset)
  track.entries, track.own = list_plugins()
  if track.own then run_lanes(frames) end
  track = {}
end
