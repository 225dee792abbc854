-- Strings, numbers and booleans as text that reads back exactly, on every Lua and in every locale.
local numbers = require("frontpanel.support.numbers")

local literals = {}

local ESCAPES = { ["\\"] = "\\\\", ['"'] = '\\"', ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }
local UNESCAPED = { ["\\"] = "\\", ['"'] = '"', n = "\n", r = "\r", t = "\t" }
local INFINITIES = { inf = math.huge, ["-inf"] = -math.huge }
-- Well-formed UTF-8, less the controls from U+0080 to U+009F.
local CHARACTERS = {
  "^\194[\160-\191]$",
  "^[\195-\223].$",
  "^\224[\160-\191].$",
  "^[\225-\236\238\239]..$",
  "^\237[\128-\159].$",
  "^\240[\144-\191]..$",
  "^[\241-\243]...$",
  "^\244[\128-\143]..$",
}

---@param byte string
---@return string
local function escape(byte)
  return ESCAPES[byte] or ("\\x%02X"):format(byte:byte())
end

---@param sequence string
---@return string
local function escape_unless_character(sequence)
  for _, pattern in ipairs(CHARACTERS) do
    if sequence:find(pattern) then
      return sequence
    end
  end
  return (sequence:gsub(".", escape))
end

---@param text string
---@return number? value on Lua 5.4, an integer if it has no point or exponent
function literals.read_number(text)
  if text:find("^[-+]?%d+$") then
    return tonumber(text)
  end
  return INFINITIES[text] or numbers.parse(text)
end

---@param value number
---@return string
local function write_number(value)
  if not numbers.is_finite(value) then
    return value > 0 and "inf" or "-inf"
  end
  local usual = tostring(value)
  if usual:find("^%-?%d+$") and tonumber(usual) == value then
    return usual
  end
  local text
  for figures = 15, 17 do
    text = ("%." .. figures .. "g"):format(value):gsub("[^0-9e+-]+", ".")
    if numbers.parse(text) == value then
      break
    end
  end
  return text:find("[.e]") and text or text .. ".0"
end

---@param value any
---@return boolean
function literals.can_write(value)
  local kind = type(value)
  return kind == "string" or kind == "boolean" or kind == "number" and value == value
end

---@param value string|number|boolean
---@return string
function literals.write(value)
  if type(value) == "number" then
    return write_number(value)
  elseif type(value) == "boolean" then
    return tostring(value)
  end
  local text = value:gsub('[%z\1-\31\127"\\]', escape)
  return '"' .. text:gsub("[\128-\255][\128-\191]*", escape_unless_character) .. '"'
end

---@param line string
---@param from integer just after the opening quote
---@return string? text nil if an escape is unknown, or the quote is not closed
---@return integer? after the closing quote
function literals.read_string(line, from)
  local pieces = {}
  while true do
    local at = line:find('["\\]', from)
    if not at then
      return nil
    end
    pieces[#pieces + 1] = line:sub(from, at - 1)
    if line:sub(at, at) == '"' then
      return table.concat(pieces), at + 1
    end
    local hex, named = line:match("^x(%x%x)", at + 1), UNESCAPED[line:sub(at + 1, at + 1)]
    if hex then
      pieces[#pieces + 1], from = string.char(tonumber(hex, 16)), at + 4
    elseif named then
      pieces[#pieces + 1], from = named, at + 2
    else
      return nil
    end
  end
end

return literals
