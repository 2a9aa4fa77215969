ardour {
  ["type"] = "dsp",
  name = "fBm Bridge",
  category = "Utility",
  license = "ISC",
  author = "fbm.lv2",
  description = [[Carries the four lanes of the fBm Modulator above it to parameters of other
plugins on the track. Its inline display names the targets.]],
}

-- Ardour keeps a script's text in the session, so this must stay one file.

local API = ARDOUR and ARDOUR.LuaAPI -- there is none while Ardour scans for scripts
local MODULATOR_URI = "urn:fbm-lv2:mod"
local LANES = 4
local MAX_CAPTION_BYTES = 512

function dsp_ioconfig()
  return { { midi_in = 1, midi_out = 1, audio_in = -1, audio_out = -1 } }
end

function dsp_params()
  local params = {}
  for lane = 1, LANES do
    params[#params + 1] = {
      ["type"] = "input", name = "Lane " .. lane .. " plugin", integer = true,
      min = -16, max = 16, default = 1,
      doc = "1 is the first plugin below this one, 2 the second, and -1 the first above.",
    }
    params[#params + 1] = {
      ["type"] = "input", name = "Lane " .. lane .. " parameter", integer = true,
      min = 0, max = 256, default = 0,
      doc = "Counts that plugin's controls from 1. 0 is off.",
    }
  end
  return params
end

---- The track ------------------------------------------------------------------------------------

-- Ardour's objects are looked up afresh in each cycle and only their IDs are kept, since one that
-- the script held could not be deleted.
local function id_of(processor)
  return processor:to_insert():plugin(0):id():to_s()
end

-- Returns the track's plugins from the top, and this script's place among them.
local function list_plugins()
  local route, plugins, own_place = self:route(), {}, nil
  while not route:isnil() do
    local processor = route:nth_plugin(#plugins)
    if processor:isnil() then break end
    plugins[#plugins + 1] = processor
    local insert = processor:to_insert()
    if insert:plugin(0):id() == self:id() then own_place = #plugins end
  end
  return plugins, own_place
end

-- Returns the first control that `matches` accepts, as its number for LuaAPI and its label.
local function find_control(processor, matches)
  local plugin, nth = processor:to_insert():plugin(0), 0
  for port = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_is_control(port) then
      local label = plugin:parameter_label(port)
      if matches(label, plugin:parameter_is_input(port)) then return nth, label end
      nth = nth + 1
    end
  end
end

local first_value -- the number of the Modulator's "Value 1", which the other three follow

local function find_modulator(plugins, own_place)
  for place = own_place - 1, 1, -1 do
    local processor = plugins[place]
    if processor:to_insert():plugin(0):unique_id() == MODULATOR_URI then
      first_value = first_value or find_control(processor, function(label)
        return label == "Value 1"
      end)
      return processor
    end
  end
end

---- Targets --------------------------------------------------------------------------------------

-- Picks one of `count` equally likely things, counted from 0.
local function pick(share, count)
  return math.min(math.floor(share * count), count - 1)
end

-- Returns the function from a lane's 0 ... 1 to the parameter's own range.
local function scale_for(descriptor)
  local low, high = descriptor.lower, descriptor.upper
  local choices = {}
  if descriptor.toggled then
    choices = { low, high }
  elseif descriptor.enumeration then
    for _, value in pairs(API.desc_scale_points(descriptor)) do choices[#choices + 1] = value end
    table.sort(choices)
  end
  if #choices > 0 then
    return function(share) return choices[1 + pick(share, #choices)] end
  end
  local whole = descriptor.integer_step
  if descriptor.logarithmic and low * high > 0 then
    return function(share)
      local value = low * (high / low) ^ share
      return whole and math.floor(value + 0.5) or value
    end
  elseif whole then
    return function(share) return low + pick(share, high - low + 1) end
  end
  return function(share) return low + share * (high - low) end
end

-- Returns a lane's target. It has `nth` only if there is such a parameter.
local function take(processor, number)
  if number <= 0 then return { caption = "off\n" } end
  if not processor then return { caption = "no such plugin\n" } end
  local inputs = 0
  local nth, label = find_control(processor, function(_, is_input)
    inputs = inputs + (is_input and 1 or 0)
    return inputs == number
  end)
  local name = processor:name()
  if not nth then return { caption = "no such parameter\n" .. name } end
  local _, _, descriptor = API.plugin_automation(processor, nth)
  return {
    caption = label .. "\n" .. name,
    nth = nth,
    scale = scale_for(descriptor),
    low = descriptor.lower,
    high = descriptor.upper,
    found_at = API.get_processor_param(processor, nth),
  }
end

-- A slider on its way to one parameter passes others, which must be left as they were.
local function release(target, plugins)
  for _, processor in ipairs(plugins) do
    if target.nth and id_of(processor) == target.id then
      API.set_processor_param(processor, target.nth, target.found_at)
    end
  end
end

local function move(target, processor, share)
  local value = math.max(target.low, math.min(target.scale(share), target.high))
  API.set_processor_param(processor, target.nth, value)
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

local function caption(modulator, targets)
  if not modulator then return "Put an fBm\nModulator above" end
  local lines = {}
  for lane = 1, LANES do lines[lane] = lane .. " " .. targets[lane].caption end
  return table.concat(lines, "\n")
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

local targets, outputs, shown = {}, nil, nil

function dsp_init()
  self:shmem():allocate(1 + MAX_CAPTION_BYTES)
  self:shmem():clear()
end

function dsp_configure(_, outs)
  outputs = outs
end

local function aim(lane, processor, number, plugins)
  local id, target = processor and id_of(processor), targets[lane]
  if not target or target.id ~= id or target.number ~= number then
    if target then release(target, plugins) end
    target = take(processor, number)
    target.id, target.number = id, number
    targets[lane] = target
  end
  return target
end

function dsp_runmap(buffers, in_map, out_map, frames, offset)
  ARDOUR.DSP.process_map(buffers, outputs, in_map, out_map, frames, offset)
  local plugins, own_place = list_plugins()
  if not own_place then return end
  local modulator, controls = find_modulator(plugins, own_place), CtrlPorts:array()
  for lane = 1, LANES do
    local distance = math.floor(controls[2 * lane - 1] + 0.5)
    local processor = modulator and distance ~= 0 and plugins[own_place + distance] or nil
    local target = aim(lane, processor, math.floor(controls[2 * lane] + 0.5), plugins)
    if target.nth then
      move(target, processor, (API.get_processor_param(modulator, first_value + lane - 1)))
    end
  end
  local text = caption(modulator, targets)
  if text ~= shown then
    publish(text)
    shown = text
  end
end
