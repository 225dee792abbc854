-- A capture of some lines, from a file in either format.
local csv = require("frontpanel.sim.csv")
local vcd = require("frontpanel.sim.vcd")

local capture = {}

-- Usual rates whose samples do not fall on whole nanoseconds, the slowest first.
local UNEVEN_MHZ = { 1.5, 3, 6, 12, 16, 24, 32, 48 }
-- Fewer edges than this could fall on one of those by chance.
local ENOUGH_EDGES = 20

---@class frontpanel.Channel
---@field id string|integer channels with the same id are one signal
---@field name string without its range
---@field scope string such as "top.lcd.", or ""
---@field width number
---@field first? number the index of a value's leftmost bit, if the channel has indices
---@field last? number that of its rightmost

---@alias frontpanel.OnTime fun(ticks: number)
---@alias frontpanel.OnValue fun(id: string|integer, bits: string)

---@class frontpanel.Capture
---@field channels frontpanel.Channel[]
---@field tick_ns number
---@field sample_ns? number if the file states its rate
---Calls on_time as each moment begins, and on_value for each change in it of a wanted id.
---@field each_change fun(wanted: table, on_time: frontpanel.OnTime, on_value: frontpanel.OnValue)

---PowerShell and spreadsheets save UTF-16. All that matters in a capture is ASCII, but for "µs".
---@param bytes string
---@return string
local function as_bytes(bytes)
  local start = bytes:sub(1, 4)
  if start:find("^[\254\255][\254\255]") or start:find("\0", 1, true) then
    return (bytes:gsub("[\181\188]", "u"):gsub("[^\t\n\r -~]+", ""))
  elseif start:find("^\239\187\191") then
    return bytes:sub(4)
  end
  return bytes
end

---@param bytes string a file's content
---@return frontpanel.Capture
function capture.read(bytes)
  local text = as_bytes(bytes)
  if text:find("\26", -1, true) then
    text = text:sub(1, -2)
  end
  if not text:find("\n", 1, true) then
    text = text:gsub("\r", "\n")
  end
  if text:find("$enddefinitions", 1, true) or text:find("$var", 1, true) then
    return vcd.read(text)
  end
  return csv.read(text)
end

---@param edges number[] times in nanoseconds
---@return number nanoseconds 0 if the edges keep to none of the uneven rates
local function uneven_step(edges)
  for _, megahertz in ipairs(#edges >= ENOUGH_EDGES and UNEVEN_MHZ or {}) do
    local step, fits = 1000 / megahertz, true
    for _, time in ipairs(edges) do
      local off = (time - edges[1] + step / 2) % step - step / 2
      fits = fits and math.abs(off) <= 1
    end
    if fits then
      return step
    end
  end
  return 0
end

---@param self frontpanel.Capture
---@return number nanoseconds
local function shared_step(self)
  local step, edges = 0, {}
  self.each_change({}, function(ticks)
    if ticks > 0 and #edges < 10 * ENOUGH_EDGES then
      edges[#edges + 1] = ticks * self.tick_ns
    end
    while ticks > 0 do
      step, ticks = ticks, step % ticks
    end
  end, function() end)
  -- The last time marks the end of the capture, and need be no sample.
  edges[#edges] = nil
  return math.max(step * self.tick_ns, uneven_step(edges))
end

---The time between samples: as the file states it, or else the step that all its times share.
---@param self frontpanel.Capture
---@return integer
function capture.sample_ns(self)
  return math.ceil(math.min(self.sample_ns or shared_step(self), 1e9))
end

return capture
