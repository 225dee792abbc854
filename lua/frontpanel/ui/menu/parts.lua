-- Values that are made of numbered parts: an address, a time, a date and a PIN.

---@class frontpanel.Parts
---@field example string for an error's message
---@field read fun(text: string, item: frontpanel.Item): integer[]? whatever their range
---@field range fun(parts: integer[], at: integer): integer, integer
---@field first fun(item: frontpanel.Item): integer[] where there is no value to start from
---@field formats string[] of each part; the last serves for any further ones
---@field separator string
---@field never_short? integer the part that must be typed with all its digits

---@type table<string, frontpanel.Parts>
local KINDS = {}

local parts = {}

local DAYS = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }
local PIN_LENGTH = 4

---@param ... string? numerals
---@return integer[]?
local function numbers_of(...)
  local found = {}
  for i, numeral in ipairs({ ... }) do
    found[i] = tonumber(numeral)
  end
  return found[1] and found
end

KINDS.ipv4 = {
  example = "an address such as 192.168.1.1",
  formats = { "%d" },
  separator = ".",
  read = function(text)
    return numbers_of(text:match("^%s*(%d%d?%d?)%.(%d%d?%d?)%.(%d%d?%d?)%.(%d%d?%d?)%s*$"))
  end,
  range = function()
    return 0, 255
  end,
  first = function()
    return { 0, 0, 0, 0 }
  end,
}

KINDS.time = {
  example = 'a time such as "07:30"',
  formats = { "%02d" },
  separator = ":",
  never_short = 2, -- 130 is as likely 1:30 as 13:00.
  read = function(text)
    return numbers_of(text:match("^(%d%d?):(%d%d)$"))
  end,
  range = function(_, at)
    return 0, at == 1 and 23 or 59
  end,
  first = function()
    return { 0, 0 }
  end,
}

---@param year integer
---@param month integer
---@return integer
local function days_in(year, month)
  local is_leap = year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0)
  return month == 2 and is_leap and 29 or DAYS[month]
end

KINDS.date = {
  example = 'a date such as "2026-02-28"',
  formats = { "%04d", "%02d" },
  separator = "-",
  never_short = 1, -- 26 is not meant as a year of the first century.
  read = function(text)
    return numbers_of(text:match("^(%d%d%d%d)%-(%d%d?)%-(%d%d?)$"))
  end,
  range = function(date, at)
    return 1, at == 1 and 9999 or at == 2 and 12 or days_in(date[1], date[2])
  end,
  first = function()
    local today = os.date("*t")
    return { today.year, today.month, today.day }
  end,
}

KINDS.pin = {
  example = 'a string of as many digits as length, such as "0000"',
  formats = { "%d" },
  separator = "",
  read = function(text, item)
    local digits = {}
    for digit in text:gmatch("%d") do
      table.insert(digits, tonumber(digit))
    end
    return #digits == #text and #digits == (item.length or PIN_LENGTH) and digits or nil
  end,
  range = function()
    return 0, 9
  end,
  first = function(item)
    local zeros = {}
    for i = 1, item.length or PIN_LENGTH do
      zeros[i] = 0
    end
    return zeros
  end,
}

---@param item frontpanel.Item
---@return frontpanel.Parts? nil for another kind of item
function parts.of(item)
  return KINDS[item.type]
end

---@param item frontpanel.Item
---@param value any
---@return integer[]? nil unless it is a sound value for the item
function parts.read(item, value)
  local kind = KINDS[item.type]
  local found = type(value) == "string" and kind.read(value, item) or nil
  for at, part in ipairs(found or {}) do
    local least, most = kind.range(found --[[@as integer[] ]], at)
    if part < least or part > most then
      return nil
    end
  end
  return found
end

return parts
