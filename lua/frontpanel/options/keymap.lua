-- The option `keymap`: what the codes of input devices mean.
local errors = require("frontpanel.support.errors")
local event_codes = require("frontpanel.options.event_codes")
local messages = require("frontpanel.support.messages")
local spelling = require("frontpanel.support.spelling")
local tables = require("frontpanel.support.tables")
local values = require("frontpanel.options.values")

local keymap = {}

local EXPECTED = "codes with their keys, such as BTN_1:ok,KEY_MENU:back,0x101:up"
local MOST_BYTES = 8192
local read_key_code = values.integer(1, event_codes.MOST_KEY)
local read_axis_use = values.one_of("use of an axis", { "turn", "reverse", "none" })

---@param code any
---@param ids table<string, integer>
---@return integer id
local function id_of(code, ids)
  local number = read_key_code(code)
  if number then
    return event_codes.id(event_codes.KEY, number)
  end
  local name = tostring(code):upper()
  local id = ids[name] or ids["KEY_" .. name]
  if not id then
    local known = {}
    for i, candidate in ipairs(tables.sorted_keys(ids)) do
      known[i] = candidate:lower()
    end
    local nearest = spelling.nearest(name, known)
    local mend = nearest and ("did you mean %s?"):format(nearest:upper())
      or "`frontpanel doctor` lists those of your devices"
    errors.misuse("keymap: unknown code %s; %s", messages.quote(code), mend)
  end
  return id
end

---@param meaning any
---@return string
local function read_key(meaning)
  local name = tostring(meaning):lower():gsub("-", "_")
  if meaning == true or not name:find("^[a-z0-9_]+$") then
    local format = "keymap: %s cannot be a key's name; use letters, digits and _"
    errors.misuse(format, messages.quote(meaning))
  elseif name == "turn" then
    errors.misuse("keymap: only an axis can mean turn; give a key up or down")
  end
  return name
end

---@param id integer
---@param meaning any
---@return string
local function meaning_of(id, meaning)
  if meaning == false then
    return "none"
  elseif event_codes.is_key(id) then
    return read_key(meaning)
  end
  return (read_axis_use(meaning))
end

---@param value any
---@return any[][]? entries each a code and its meaning
local function entries_of(value)
  local entries = {}
  if type(value) == "table" then
    for code, meaning in pairs(value) do
      if type(meaning) == "string" and meaning:find("[:=]") then
        return nil
      end
      table.insert(entries, { code, meaning })
    end
    return entries
  elseif type(value) ~= "string" or #value > MOST_BYTES then
    return nil
  end
  for entry in value:gsub("%s+", " "):gsub(" ?[:=] ?", ":"):gmatch("[^, ]+") do
    local code, meaning = entry:match("^([^:]+):([^:]+)$")
    if not code then
      return nil
    end
    table.insert(entries, { code, meaning })
  end
  return entries
end

---@param value any text or a table
---@return table<integer, string>? meanings by id
function keymap.meanings(value)
  local entries = entries_of(value)
  if not entries then
    return nil
  end
  local meanings, ids = {}, event_codes.names()
  for _, entry in ipairs(entries) do
    local id = id_of(entry[1], ids)
    local meaning = meaning_of(id, entry[2])
    if meanings[id] and meanings[id] ~= meaning then
      local format = "keymap: %s is both %s and %s; keep one"
      errors.misuse(format, messages.quote(entry[1]), meanings[id], meaning)
    end
    meanings[id] = meaning
  end
  return meanings
end

---@param value string
---@return table<string, boolean> names of the keys that it gives
function keymap.keys(value)
  local names = {}
  for id, meaning in pairs(keymap.meanings(value) or {}) do
    if event_codes.is_key(id) and meaning ~= "none" then
      names[meaning] = true
    end
  end
  return names
end

---Gives it as text in one spelling, which can be compared and shown like any other option.
---@type frontpanel.Reader
function keymap.read(value)
  local meanings = keymap.meanings(value)
  if not meanings then
    return nil, EXPECTED
  end
  local words, _, names = {}, event_codes.names()
  for id, meaning in pairs(meanings) do
    table.insert(words, event_codes.name(id, names) .. ":" .. meaning)
  end
  table.sort(words)
  return table.concat(words, ",")
end

return keymap
