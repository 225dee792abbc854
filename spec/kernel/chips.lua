-- gpio-sim chips, and the kernel's own trace of their lines as a simulated panel.
local BITS = require("frontpanel.sim").BITS
local core = require("frontpanel.core")
local description = require("frontpanel.options.description")
local file = require("frontpanel.support.file")
local parse = require("frontpanel.options.parse")

local chips = {}

local CONFIG, TRACING, LINES = "/sys/kernel/config/gpio-sim/", "/sys/kernel/tracing/", 32
-- The trace's times are whole microseconds.
local SAMPLE_NS = 1000
local names = {}

local function put(path, text)
  local handle = assert(io.open(path, "w"))
  assert(handle:write(text))
  assert(handle:close())
end

local function get(path)
  return (assert(file.read(path, 2 ^ 24)):gsub("\n$", ""))
end

-- Its lines are named prefix0 to prefix31, and the last is held by the kernel.
function chips.add(label, prefix)
  local bank = CONFIG .. label .. "/bank"
  if not core.stat(bank) then
    os.execute(("mkdir -p %s/line%d/hog"):format(bank, LINES - 1))
    put(bank .. "/label", label)
    put(bank .. "/num_lines", LINES)
    put(("%s/line%d/hog/name"):format(bank, LINES - 1), "status-led")
    for offset = 0, LINES - 1 do
      core.make_folder(bank .. "/line" .. offset)
      put(bank .. "/line" .. offset .. "/name", prefix .. offset)
    end
  end
  put(CONFIG .. label .. "/live", "1")
  local chip = get(bank .. "/chip_name")
  -- The trace has the kernel's own numbers for lines. Taking line 0 tells where they start.
  put(TRACING .. "trace", "")
  put(TRACING .. "events/gpio/enable", "1")
  assert(core.watch_edges({ { path = "/dev/" .. chip, offset = 0 } }, "up")):close()
  local base = tonumber(get(TRACING .. "trace"):match("gpio_direction: (%d+)"))
  for offset = 0, LINES - 1 do
    names[base + offset] = prefix .. offset
  end
  local folder = ("/sys/devices/platform/%s/%s/"):format(get(CONFIG .. label .. "/dev_name"), chip)
  return {
    name = chip,
    pull = function(offset, high)
      put(folder .. "sim_gpio" .. offset .. "/pull", high and "pull-up" or "pull-down")
    end,
  }
end

function chips.remove(label)
  put(CONFIG .. label .. "/live", "0")
end

-- Starts a trace. The result gives all of it so far, as in "GPIO1 out,GPIO1 set 0,GPIO2 get 1,".
function chips.listen()
  put(TRACING .. "trace", "")
  return function()
    local events = {}
    for kind, number, what in get(TRACING .. "trace"):gmatch("gpio_(%a+): (%d+) +([^\n]+)") do
      local told = kind == "direction" and what:match("%a+") or what
      table.insert(events, ("%s %s,"):format(names[tonumber(number)], told))
    end
    return table.concat(events)
  end
end

-- Starts a trace. The result replays all of it so far, line by line, into a new 190 kHz panel.
function chips.record(wiring)
  local given, bit_of = parse.options(wiring .. " sim_khz=190"), {}
  for signal, bit in pairs(BITS) do
    bit_of[given[signal] or ""] = bit
  end
  put(TRACING .. "trace_clock", "mono")
  put(TRACING .. "buffer_size_kb", "4096")
  put(TRACING .. "trace", "")
  return function()
    local sim = require("frontpanel.sim").new(description.make(given), SAMPLE_NS)
    local levels, last = sim._panel:state().levels, nil
    for seconds, number, value in
      get(TRACING .. "trace"):gmatch("(%d+%.%d+): gpio_value: (%d+) set (%d)")
    do
      local bit, now = bit_of[names[tonumber(number)]], math.floor(seconds * 1e6 + 0.5) * 1000
      if bit then
        levels = levels + (tonumber(value) - math.floor(levels / bit) % 2) * bit
        sim._panel:drive(now - (last or now), levels)
        last = now
      end
    end
    return sim
  end
end

return chips
