-- Works fBm Bridge as a user does. Loaded after ardour.lua.

function caption(bridge)
  local memory, text = bridge:to_plugininsert():plugin(0):to_luaproc():shmem(), ""
  for i = 1, memory:atomic_get_int(0) do text = text .. string.char(memory:atomic_get_int(i)) end
  return text
end

function wait_for_caption(bridge, part)
  wait_until(function() return caption(bridge):find(part, 1, true) end,
             function() return ("%q in %q"):format(part, caption(bridge)) end)
end

function start_learning(bridge, lane)
  set(bridge, { ["Lane " .. lane .. " learn"] = 1 })
  wait_for_caption(bridge, lane .. " move a knob")
  wait_cycles()
end

-- Learns a knob by turning it to `value`.
function learn(bridge, lane, processor, label, value)
  start_learning(bridge, lane)
  set(processor, { [label] = value })
  wait_for_caption(bridge, lane .. " " .. label .. "\n" .. processor:name())
end

function learn_full_range(bridge, lane, processor, label, value)
  set(bridge, { ["Lane " .. lane .. " full range"] = 1 })
  learn(bridge, lane, processor, label, value)
end

-- Makes a lane of the Modulator stand at `share`.
function pin(mod, lane, share)
  set(mod, { ["Min " .. lane] = share, ["Max " .. lane] = share })
end

function wait_for_knob(processor, label, right)
  wait_until(function()
    return math.abs(get(processor, label) - right) <= 1e-5 * math.max(1, math.abs(right))
  end, function() return ("%s at %g, not %g"):format(label, right, get(processor, label)) end)
end
