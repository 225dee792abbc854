-- What the readers of VCD and CSV have in common.
local errors = require("frontpanel.support.errors")

local capture_text = {}

capture_text.LONGEST_NS = 1e17
capture_text.NANOSECONDS = { s = 1e9, ms = 1e6, us = 1e3, ns = 1, ps = 1e-3, fs = 1e-6 }

local HERTZ = { [""] = 1, hz = 1, khz = 1e3, mhz = 1e6, ghz = 1e9 }

---Refuses the file, and names the line that holds a place in it.
---@param text string
---@param at integer
---@param format string
---@param ... any
function capture_text.refuse(text, at, format, ...)
  local _, breaks = text:sub(1, at - 1):gsub("\n", "\n")
  errors.misuse("line %d: %s", breaks + 1, format:format(...))
end

---@param rate? string such as "1.5 MHz" or "24000000", and then anything
---@return number? nanoseconds between two samples
function capture_text.period(rate)
  local whole, decimals, unit = (rate or ""):lower():match("^(%d+)[.,]?(%d*) ?(%a*)")
  if not HERTZ[unit] then
    return nil
  end
  local hertz = tonumber(whole .. decimals .. "e-" .. #decimals) * HERTZ[unit]
  return hertz >= 1 and hertz <= 1e15 and 1e9 / hertz or nil
end

---@param id string|integer
---@param declared string a name, perhaps with [7:0] or [4] after it
---@param scope string
---@param width number
---@return frontpanel.Channel
function capture_text.channel(id, declared, scope, width)
  local name, first, last = declared:match("^(.-%S)%s*%[%s*(%-?%d+)%s*:%s*(%-?%d+)%s*%]$")
  if not name then
    name, first = declared:match("^(.-%S)%s*%[%s*(%-?%d+)%s*%]$")
    last = first
  end
  local channel = { id = id, name = declared, scope = scope, width = width }
  if name and math.abs(tonumber(first) - tonumber(last)) + 1 == width then
    channel.name, channel.first, channel.last = name, tonumber(first), tonumber(last)
  elseif width > 1 then
    channel.first, channel.last = width - 1, 0
  end
  return channel
end

return capture_text
