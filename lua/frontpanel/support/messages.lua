-- Words for people. A value in them may come from anywhere, so it is made safe to print.
local core = require("frontpanel.core")

local messages = {}

---Any value as one line, with no terminal escape in it.
---@param value any
---@param most? integer characters; 1000 by default
---@return string
function messages.plain(value, most)
  most = most or 1000
  local text = core.slice(tostring(value):sub(1, 8 * most), 1, most + 1)
  return core.width(text) > most and core.slice(text, 1, most) .. "..." or text
end

---@param value any
---@return string
function messages.quote(value)
  return "'" .. messages.plain(value, 60) .. "'"
end

---Writes one line to standard error.
---@param message any
function messages.tell(message)
  io.stderr:write("frontpanel: ", messages.plain(message), "\n")
end

---Words for a name that is not among those known, with the nearest that are.
---@param what string
---@param name any
---@param known string[]
---@return string
function messages.unknown(what, name, known)
  local advice = require("frontpanel.support.spelling").advice(what, tostring(name), known)
  return ("unknown %s %s; %s"):format(what, messages.quote(name), advice)
end

return messages
