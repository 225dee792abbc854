-- Takes secrets out of messages. It knows the latest ones, so that it never grows large.
local tables = require("frontpanel.support.tables")

local secrets = {}

local MOST = 128

---@class frontpanel.Secrets
---@field private latest table<string, boolean>
---@field private earlier table<string, boolean>
---@field private count integer of the latest
local Secrets = {}
Secrets.__index = Secrets

---@return frontpanel.Secrets
function secrets.new()
  return setmetatable({ latest = {}, earlier = {}, count = 0 }, Secrets)
end

---@param value any
function Secrets:add(value)
  local text = (type(value) == "string" or type(value) == "number") and tostring(value) or ""
  if text == "" or self.latest[text] then
    return
  elseif self.count == MOST then
    self.earlier, self.latest, self.count = self.latest, {}, 0
  end
  self.latest[text], self.count = true, self.count + 1
end

---@param message string
---@return string
function Secrets:hide(message)
  local all = tables.sorted_keys(tables.merge(self.earlier, self.latest))
  -- A short one may be part of a longer, whose rest would then be left to read.
  table.sort(all, function(a, b)
    return #a > #b
  end)
  for _, secret in ipairs(all) do
    message = message:gsub((secret:gsub("%p", "%%%0")), "***")
  end
  return message
end

return secrets
