-- Reads a Value Change Dump, as logic analysers, HDL simulators and `trace=` write it.
local capture_text = require("frontpanel.sim.capture_text")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")

local vcd = {}

-- Of a declaration, and of a scope's path, no more is kept.
local MOST_CHARACTERS = 300
local NOT_LINES = { real = true, realtime = true, string = true, event = true, parameter = true }

---@class frontpanel.VcdHeader
---@field text string
---@field body integer where the changes start
---@field scopes string[] the paths of those that are open
---@field channels frontpanel.Channel[]
---@field tick_ns number
---@field sample_ns? number

---@param text string
---@param at integer
---@param format string
---@param ... any
local function malformed(text, at, format, ...)
  capture_text.refuse(text, at, format .. "; export the capture as VCD again", ...)
end

---@param header frontpanel.VcdHeader
---@param keyword string
---@param content string
---@param at integer
local function declare(header, keyword, content, at)
  local scope = header.scopes[#header.scopes] or ""
  if keyword == "$timescale" then
    local count, unit = content:lower():match("^%s*([1-9]%d?%d?%d?)%s*(%a+)")
    if not capture_text.NANOSECONDS[unit] then
      malformed(header.text, at, "%s is no timescale", messages.quote(content))
    end
    header.tick_ns = tonumber(count) * capture_text.NANOSECONDS[unit]
  elseif keyword == "$scope" then
    local path = scope .. (content:match("^%s*%S+%s+(.*%S)") or "") .. "."
    table.insert(header.scopes, path:sub(-MOST_CHARACTERS))
  elseif keyword == "$upscope" then
    table.remove(header.scopes)
  elseif keyword == "$var" then
    local kind, width, id, name = content:match("^%s*(%S+)%s+(%d+)%s+(%S+)%s+\\?(.*%S)")
    if not name then
      malformed(header.text, at, "this $var lacks a width, a code or a name")
    elseif not NOT_LINES[kind] then
      table.insert(header.channels, capture_text.channel(id, name, scope, tonumber(width) or 1))
    end
  elseif keyword == "$comment" then
    header.sample_ns = capture_text.period(content:match("channels at (.*)")) or header.sample_ns
  end
end

---@param text string
---@return frontpanel.VcdHeader
local function read_header(text)
  local header = { text = text, body = 1, scopes = {}, channels = {}, tick_ns = 1 }
  repeat
    local first, last, keyword = text:find("(%$%a+)", header.body)
    local closing = last and text:find("$end", last + 1, true)
    if not (first and closing) then
      errors.misuse("it has no $enddefinitions, so it is no VCD file; export the capture as VCD")
      break
    end
    local content = text:sub(last + 1, math.min(closing - 1, last + MOST_CHARACTERS))
    declare(header, keyword, content, first)
    header.body = closing + 4
  until keyword == "$enddefinitions"
  return header
end

---@param header frontpanel.VcdHeader
---@param wanted table
---@param on_time frontpanel.OnTime
---@param on_value frontpanel.OnValue
local function each_change(header, wanted, on_time, on_value)
  local text, now, vector, in_comment = header.text, 0, nil, false
  for at, mark, rest in text:sub(header.body):gmatch("()(%S)(%S*)") do
    if vector then
      if wanted[mark .. rest] then
        on_value(mark .. rest, vector)
      end
      vector = nil
    elseif in_comment or mark == "$" then
      in_comment = (in_comment or rest == "comment") and mark .. rest ~= "$end"
    elseif mark == "#" then
      local time = rest:find("^%d+$") and tonumber(rest) or -1
      if time < now or time * header.tick_ns > capture_text.LONGEST_NS then
        malformed(text, header.body + at - 1, "the time %s cannot follow", messages.quote(rest))
      end
      now = time
      on_time(time)
    elseif mark:find("[01xXzZuUwWlLhH-]") then
      if wanted[rest] then
        on_value(rest, mark)
      end
    elseif mark:find("[bBrRsS]") then
      vector = rest
    else
      malformed(text, header.body + at - 1, "%s is no change", messages.quote(mark .. rest))
    end
  end
end

---@param text string
---@return frontpanel.Capture
function vcd.read(text)
  local header = read_header(text)
  return {
    channels = header.channels,
    tick_ns = header.tick_ns,
    sample_ns = header.sample_ns,
    each_change = function(wanted, on_time, on_value)
      each_change(header, wanted, on_time, on_value)
    end,
  }
end

return vcd
