-- The options of a matrix keypad: its two lists of pins, and the names of its keys.
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local values = require("frontpanel.options.values")

local keypad = {}

local LONGEST_SIDE, MOST_KEYS, MOST_BYTES = 8, 32, 8192
-- By rows x columns. On the usual pads, * and # flank the 0, and A to D run down the right.
local USUAL_KEYS = {
  ["4x4"] = "1,2,3,up,4,5,6,down,7,8,9,left,back,0,ok,right",
  ["4x3"] = "1,2,3,4,5,6,7,8,9,next,0,ok",
}

---@param text string
---@param pattern string
---@return string[]
local function split(text, pattern)
  local words = {}
  for word in text:gmatch(pattern) do
    table.insert(words, word)
  end
  return words
end

---@param value any
---@return boolean
local function is_list(value)
  if type(value) ~= "table" then
    return false
  end
  local count = 0
  for _ in pairs(value) do
    count = count + 1
  end
  return count == #value
end

---Spaces part the pins only where no commas do, since a line's name may have a space in it.
---@param value any
---@return any[]
local function pins_in(value)
  if is_list(value) then
    return value
  elseif type(value) ~= "string" then
    return { value }
  elseif #value > MOST_BYTES then
    return {}
  elseif not value:find(",") then
    return split(value, "%S+")
  end
  local pins = split(value:gsub(",%s*$", "") .. ",", "([^,]*),")
  for i, pin in ipairs(pins) do
    pins[i] = pin:match("%S.*%S") or pin:match("%S") or ""
  end
  return pins
end

---Gives text with commas between the pins, which can be compared and shown like any other option.
---@type frontpanel.Reader
function keypad.read_pins(value)
  local expected = ("1 to %d pins with commas between them"):format(LONGEST_SIDE)
  local pins = {}
  for i, given in ipairs(pins_in(value)) do
    pins[i] = values.pin(given)
    if not pins[i] or pins[i]:find(",") then
      return nil, expected
    end
  end
  if #pins < 1 or #pins > LONGEST_SIDE then
    return nil, expected
  elseif #pins == 1 and pins[1]:find(" ") then
    return pins[1] .. ","
  end
  return table.concat(pins, ",")
end

---@param word string
---@return string
local function key_name(word)
  local name = word:lower():gsub("-", "_")
  if name:find("[^a-z0-9_]") or not name:find("[^_]") then
    local format = "keypad_keys: %s cannot be a key's name; say what the key does, as in ok or "
      .. "back, or give a name of letters, digits and _, or none"
    errors.misuse(format, messages.quote(word))
  elseif name == "turn" then
    errors.misuse("keypad_keys: a key cannot be called turn, which is the knob's name; use another")
  end
  return name
end

---@param value any text, a list of names, or a list of rows
---@param depth integer of the lists that may yet come
---@return string?
local function as_text(value, depth)
  if type(value) == "string" then
    return value
  elseif type(value) == "number" then
    return ("%.14g"):format(value)
  elseif depth == 0 or not is_list(value) then
    return nil
  end
  local texts = {}
  for i, entry in ipairs(value) do
    texts[i] = as_text(entry, depth - 1)
    if not texts[i] then
      return nil
    end
  end
  return table.concat(texts, ",")
end

---@type frontpanel.Reader
function keypad.read_keys(value)
  local text = as_text(value, 2)
  local names = text and #text <= MOST_BYTES and split(text, "[^%s,/]+") or {}
  if #names == 0 then
    return nil, "the keys' names, row by row, as in 1,2,3/4,5,6/7,8,9/back,0,ok"
  end
  for i, word in ipairs(names) do
    names[i] = key_name(word)
  end
  return table.concat(names, ",")
end

---@param option? string as it was read
---@return string[]
function keypad.list(option)
  return split(option or "", "[^,]+")
end

---The name at each crossing, row by row. It is empty where there are no names to be had.
---@param settings frontpanel.Options
---@return string[]
function keypad.keys(settings)
  local shape = #keypad.list(settings.keypad_rows) .. "x" .. #keypad.list(settings.keypad_cols)
  return keypad.list(settings.keypad_keys or USUAL_KEYS[shape])
end

---Raises unless the three options fit together.
---@param settings frontpanel.Options
function keypad.check(settings)
  local rows, cols = #keypad.list(settings.keypad_rows), #keypad.list(settings.keypad_cols)
  local keys = #keypad.keys(settings)
  local pad = ("a keypad of %d rows and %d columns"):format(rows, cols)
  if rows == 0 or cols == 0 then
    errors.misuse("a keypad needs both of its lists of pins; give keypad_rows and keypad_cols")
  elseif rows * cols > MOST_KEYS then
    errors.misuse("%s has over %d keys; give it to the kernel's matrix-keypad", pad, MOST_KEYS)
  elseif keys == 0 and USUAL_KEYS[cols .. "x" .. rows] then
    errors.misuse(
      "%s has no usual keys; swap keypad_rows and keypad_cols, or give keypad_keys",
      pad
    )
  elseif keys == 0 then
    errors.misuse("%s has no usual keys; name them, row by row, in keypad_keys", pad)
  elseif keys ~= rows * cols then
    local format = "keypad_keys names %d keys, but %s has %d; name each, with none for a gap"
    errors.misuse(format, keys, pad, rows * cols)
  end
end

return keypad
