-- The codes of input events. One number, an id, stands for both a type and a code.
local event_codes = {}

event_codes.KEY, event_codes.REL, event_codes.ABS = 1, 2, 3
event_codes.MOST_KEY = 0x2ff

local TYPE_SIZE = 0x10000

---@param event_type integer
---@param code integer
---@return integer id
function event_codes.id(event_type, code)
  return event_type * TYPE_SIZE + code
end

---@param id integer
---@return boolean
function event_codes.is_key(id)
  return math.floor(id / TYPE_SIZE) == event_codes.KEY
end

---Every name. It is made afresh, since nothing needs it once the options have been read.
---@return table<string, integer> ids by name
---@return table<integer, string> names by id
function event_codes.names()
  local ids, names = {}, {}
  for type_name, listing in pairs(require("frontpanel.options.event_names")) do
    local id = 0
    for word in listing:gmatch("%S+") do
      if word:find("^0x") then
        id = event_codes.id(event_codes[type_name], tonumber(word:sub(3), 16))
      else
        names[id] = word:match("[^=]+")
        for name in word:gmatch("[^=]+") do
          ids[name] = id
        end
        id = id + 1
      end
    end
  end
  return ids, names
end

---@param id integer
---@param names table<integer, string>
---@return string name as a keymap takes it
function event_codes.name(id, names)
  return names[id] or ("0x%x"):format(id % TYPE_SIZE)
end

return event_codes
