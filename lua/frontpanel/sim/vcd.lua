-- Reads a Value Change Dump, as logic analysers and `trace=` write it.
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")

local vcd = {}

local NANOSECONDS = { s = 1e9, ms = 1e6, us = 1e3, ns = 1, ps = 1e-3, fs = 1e-6 }
local HERTZ = { hz = 1, khz = 1e3, mhz = 1e6, ghz = 1e9 }
local LONGEST_NS = 1e17

---@class frontpanel.Capture
---@field text string
---@field body integer where the changes start
---@field tick_ns number
---@field sample_ns? number if the file states its rate
---@field channels { id: string, name: string, width: integer }[]

---@param text string
---@param at integer
---@param format string
---@param ... any
local function malformed(text, at, format, ...)
  local _, breaks = text:sub(1, at):gsub("\n", "\n")
  errors.misuse("line %d: %s; export the capture as VCD again", breaks + 1, format:format(...))
end

---@param capture frontpanel.Capture
---@param keyword string
---@param content string
---@param at integer
local function declare(capture, keyword, content, at)
  if keyword == "$timescale" then
    local count, unit = content:lower():match("^%s*([1-9]%d?%d?%d?)%s*(%a+)")
    capture.tick_ns = NANOSECONDS[unit] and tonumber(count) * NANOSECONDS[unit]
      or malformed(capture.text, at, "%s is no timescale", messages.quote(content))
  elseif keyword == "$var" then
    local width, id, name = content:match("^%s*%S+%s+(%d+)%s+(%S+)%s+(%S.*)$")
    if not name then
      malformed(capture.text, at, "this $var lacks a width, a code or a name")
    end
    table.insert(capture.channels, { id = id, name = name:match("^.*%S"), width = tonumber(width) })
  elseif keyword == "$comment" then
    local rate, unit = content:lower():match("channels at (%d+%.?%d*) ?(%a+)")
    local hertz = HERTZ[unit] and tonumber(rate) * HERTZ[unit]
    capture.sample_ns = hertz and hertz >= 1 and 1e9 / hertz or capture.sample_ns
  end
end

---@param text string
---@return frontpanel.Capture
function vcd.read_header(text)
  local capture, at = { text = text, tick_ns = 1, channels = {} }, 1
  repeat
    local first, last, keyword = text:find("(%$%a+)", at)
    local closing = first and text:find("$end", last + 1, true)
    if not closing then
      errors.misuse("it has no $enddefinitions, so it is no VCD file; export the capture as VCD")
    end
    declare(capture, keyword, text:sub(last + 1, math.min(closing - 1, last + 300)), first)
    at = closing + 4
  until keyword == "$enddefinitions"
  capture.body = at
  return capture
end

---Calls on_time(ticks) as each moment begins, and on_value(id, bits) for each change in it.
---@param capture frontpanel.Capture
---@param on_time fun(ticks: number)
---@param on_value fun(id: string, bits: string)
function vcd.each_change(capture, on_time, on_value)
  local text, now, vector, in_comment = capture.text, 0, nil, false
  for at, mark, rest in text:sub(capture.body):gmatch("()(%S)(%S*)") do
    if vector then
      on_value(mark .. rest, vector)
      vector = nil
    elseif in_comment or mark == "$" then
      in_comment = (in_comment or rest == "comment") and mark .. rest ~= "$end"
    elseif mark == "#" then
      local time = rest:find("^%d+$") and tonumber(rest)
      if not time or time < now or time * capture.tick_ns > LONGEST_NS then
        malformed(text, capture.body + at - 1, "the time %s cannot follow", messages.quote(rest))
      end
      now = time
      on_time(time)
    elseif mark:find("[01xXzZ]") then
      on_value(rest, mark)
    elseif mark:find("[bBrR]") then
      vector = rest
    else
      malformed(text, capture.body + at - 1, "%s is no change", messages.quote(mark .. rest))
    end
  end
end

---The time between samples: as the file states it, or else the step that all its times share.
---@param capture frontpanel.Capture
---@return integer
function vcd.sample_ns(capture)
  local step = 0
  if not capture.sample_ns then
    vcd.each_change(capture, function(ticks)
      while ticks > 0 do
        step, ticks = ticks, step % ticks
      end
    end, function() end)
  end
  return math.ceil(math.min(capture.sample_ns or step * capture.tick_ns, 1e9))
end

return vcd
