-- Plays a capture of a display's lines into the simulator.
local description = require("frontpanel.options.description")
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local sim = require("frontpanel.sim")
local tables = require("frontpanel.support.tables")
local vcd = require("frontpanel.sim.vcd")

local ALIASES = { en = "e", enable = "e", e1 = "e", en2 = "e2", bl = "backlight" }
local STROBES = { "e", "e2" }
-- Only what even the fastest oscillator allowed would miss is certainly a fault.
local FASTEST_KHZ = 350

---@param channel { name: string, width: integer }
---@return string[] signals the lowest bit first
local function signals_of(channel)
  local name = channel.name:lower():gsub("%[%d+:%d+%]", ""):gsub("%W", ""):gsub("^lcd", "")
  name = name:gsub("^db", "d"):gsub("^data", "d")
  local signals = { ALIASES[name] or name }
  if name == "d" and (channel.width == 4 or channel.width == 8) then
    for bit = 1, channel.width do
      signals[bit] = "d" .. (7 - channel.width + bit)
    end
  end
  return sim.BITS[signals[1]] and signals or {}
end

---Pin options name channels. Without any, the channels' own names say what they are.
---@param capture frontpanel.Capture
---@param given frontpanel.Options
---@return table<string, string[]> signals by channel code
---@return frontpanel.Options pins
local function match_channels(capture, given)
  local by_id, pins, names, named = {}, {}, {}, {}
  for _, signal in ipairs(core.signals) do
    named[(given[signal] or ""):lower()] = given[signal] and signal
  end
  for i, channel in ipairs(capture.channels) do
    names[i] = channel.name
    local chosen = named[channel.name:lower()]
    for bit, signal in ipairs(chosen and { chosen } or signals_of(channel)) do
      -- An analyser's own D0 to D7 are no data lines once the options name those.
      local overruled = not chosen and (given[signal] or (given.d4 and signal:find("^d")))
      if not pins[signal] and not overruled then
        by_id[channel.id] = by_id[channel.id] or {}
        by_id[channel.id][bit], pins[signal] = signal, signal
      end
    end
  end
  local channels = messages.plain(table.concat(names, ", "), 300)
  for name, signal in pairs(named) do
    if not pins[signal] then
      errors.misuse(
        "%s: no channel is named %s; there are %s",
        signal,
        messages.quote(name),
        channels
      )
    end
  end
  if not (pins.e or pins.wr or pins.stb or pins.clk) then
    errors.misuse("no channel is a strobe (there are %s); name them, as in e=D1 rs=D0", channels)
  end
  return by_id, pins
end

---@param capture frontpanel.Capture
---@param by_id table<string, string[]>
---@param panel frontpanel.Panel
local function play(capture, by_id, panel)
  local high, levels, ticks, played, changed = {}, 0, 0, nil, false
  local function settle()
    if not played then
      -- What was high when the capture began rose long before.
      local resting = levels
      for _, strobe in ipairs(STROBES) do
        resting = resting - (high[strobe] and sim.BITS[strobe] or 0)
      end
      panel:drive(1e6, resting)
      panel:drive(1e6, levels)
      panel:drive(1e6, levels)
    end
    local now = math.floor(ticks * capture.tick_ns + 0.5)
    panel:drive(now - (played or now), levels)
    played, changed = now, false
  end
  vcd.each_change(capture, function(time)
    if changed then
      settle()
    end
    ticks = time
  end, function(id, bits)
    for bit, signal in pairs(by_id[id] or {}) do
      local level = bits:sub(-bit, -bit) == "1"
      if level ~= (high[signal] or false) then
        levels = levels + (level and 1 or -1) * sim.BITS[signal]
      end
      high[signal], changed = level, true
    end
  end)
  settle()
end

---@param text string a VCD file's content
---@param given frontpanel.Options
---@return frontpanel.Sim
return function(text, given)
  local capture = vcd.read_header(text)
  local by_id, pins = match_channels(capture, given)
  local usual = {
    sim_khz = FASTEST_KHZ,
    model = (pins.stb or pins.wr) and "pt6314" or nil,
    size = pins.e2 and "40x4" or nil,
  }
  local replayed =
    sim.new(description.make(tables.merge(usual, given, pins)), vcd.sample_ns(capture))
  play(capture, by_id, replayed._panel)
  return replayed
end
