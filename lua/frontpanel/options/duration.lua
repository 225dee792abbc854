-- Reads a length of time, as people write it.
local numbers = require("frontpanel.support.numbers")
local values = require("frontpanel.options.values")

local LONGEST = 2147483647
local NEVER = { never = true, none = true }
---@type table<string, number>
local SECONDS_IN = {}
for names, seconds in pairs({
  ["ms msec"] = 0.001,
  ["s sec secs second seconds"] = 1,
  ["m min mins minute minutes"] = 60,
  ["h hr hrs hour hours"] = 3600,
  ["d day days"] = 86400,
}) do
  for name in names:gmatch("%S+") do
    SECONDS_IN[name] = seconds
  end
end

---In 1,000 the comma may part the thousands.
---@param text string
---@return number?
local function decimal(text)
  if text:find("^[%d.,]+$") and #text <= 12 and not text:find(",%d%d%d$") then
    return numbers.parse((text:gsub(",", ".")))
  end
end

---@param text string such as "2.5", "30s" or "1h 30min"
---@return number?
local function seconds_in(text)
  local total, rest = 0, text ---@type number, string
  repeat
    local figures, unit, after = rest:match("^([%d.,]+) *(%a+) *(.*)$")
    local amount = figures and decimal(figures)
    if not amount or not SECONDS_IN[unit] then
      return decimal(text)
    end
    total = total + amount * SECONDS_IN[unit]
    rest = after
  until rest == ""
  return total
end

local whole_seconds = values.integer(0, LONGEST)

---Gives seconds, and 0 for never.
---@type frontpanel.Reader
return function(value)
  local seconds = whole_seconds(value) or value
  if type(seconds) ~= "number" then
    local text = tostring(value):lower():sub(1, 60):match("^ *%+?(.-) *$")
    if NEVER[text] or values.boolean(text) == false then
      return 0
    end
    seconds = seconds_in(text)
  end
  if seconds and seconds >= 0 and seconds <= LONGEST then
    return whole_seconds(seconds) or seconds
  end
  return nil, "a time such as 2.5, 30s or 2m, or off"
end
