-- The cells of a capture in CSV: splitting a row, and reading a time or a level.
local csv_cells = {}

local LEVELS = { x = "0", z = "0", low = "0", ["false"] = "0", high = "1", ["true"] = "1" }
local DATE = "^(%d%d%d%d)%-(%d%d)%-(%d%d)[T ](%d%d):(%d%d):(%d%d)[.,]?(%d*)[Z+%d:-]*$"

---How many channels one number can hold.
csv_cells.WORD_BITS = 32

---@param line string
---@return string separator
function csv_cells.separator(line)
  local unquoted = line:gsub('"[^"]*"', ""):match("^.*%S") or ""
  return unquoted:match("[\t;|]") or unquoted:match(",") or " "
end

---@param line string
---@param separator string a space stands for any run of them
---@return string[] cells without quotes, outer spaces, or empty ones at the end
function csv_cells.split(line, separator)
  local cells, at = {}, 1
  while at <= #line do
    at = line:match("^ *()", at)
    local _, closing = line:find('^"[^"]*"', at)
    local stop = line:find(separator, (closing or at - 1) + 1, true) or #line + 1
    local cell = line:sub(at, stop - 1)
    local first = cell:find('[^%s"]')
    cells[#cells + 1] = first and cell:match('^.*[^%s"]', first) or ""
    at = stop + 1
  end
  while cells[#cells] == "" do
    cells[#cells] = nil
  end
  return cells
end

---@param year number
---@param month number
---@param day number
---@return number days since a day long ago
local function day_number(year, month, day)
  if month < 3 then
    year, month = year - 1, month + 12
  end
  local leap_days = math.floor(year / 4) - math.floor(year / 100) + math.floor(year / 400)
  return 365 * year + leap_days + math.floor((153 * month - 457) / 5) + day
end

---Reads with no decimal point, so that the locale has no say.
---@param digits string
---@param exponent number
---@return number
local function scaled(digits, exponent)
  return tonumber(("%se%d"):format(digits, exponent)) or 0
end

---A time comes in two parts, since one float cannot hold the nanoseconds of a date.
---@param cell string a number, or a date and time in ISO 8601
---@return number? whole
---@return number fraction
function csv_cells.time(cell)
  if #cell > 60 then
    return nil, 0
  end
  local sign, whole, decimals, rest = cell:match("^([+-]?)(%d*)[.,]?(%d*)(.*)$")
  local exponent = tonumber(rest:match("^[eE]([+-]?%d%d?%d?)$") or "")
  if whole .. decimals == "" then
    return nil, 0
  elseif rest == "" then
    return scaled(sign .. "0" .. whole, 0), scaled(sign .. "0" .. decimals, -#decimals)
  elseif exponent then
    return 0, scaled(sign .. whole .. decimals, exponent - #decimals)
  end
  local year, month, day, hour, minute, second, fraction = cell:match(DATE)
  if not year then
    return nil, 0
  end
  local days = day_number(scaled(year, 0), scaled(month, 0), scaled(day, 0))
  local minutes = (days * 24 + tonumber(hour)) * 60 + tonumber(minute)
  return minutes * 60 + tonumber(second), scaled("0" .. fraction, -#fraction)
end

---@param cell string
---@return string? bit
function csv_cells.level(cell)
  return cell:match("^([01])$") or cell:match("^([01])[.,]0+$") or LEVELS[cell:lower()]
end

---@param cell string one number for all the channels
---@param base integer
---@return string? bits
function csv_cells.word(cell, base)
  local digits = cell:lower():gsub(" ", ""):gsub(base == 2 and "^0b" or "^0x", "")
  local value = 0.0
  for digit in digits:gmatch(".") do
    local worth = tonumber(digit, 16)
    if not worth or worth >= base then
      return nil
    end
    value = value * base + worth
  end
  if digits == "" or value >= 2 ^ csv_cells.WORD_BITS then
    return nil
  end
  local bits = {}
  for place = csv_cells.WORD_BITS, 1, -1 do
    bits[place] = value % 2 == 1 and "1" or "0"
    value = math.floor(value / 2)
  end
  return table.concat(bits)
end

return csv_cells
