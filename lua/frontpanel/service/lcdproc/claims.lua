-- The keys that clients have asked for, and the commands for them.
local errors = require("frontpanel.support.errors")
local quota = require("frontpanel.service.lcdproc.quota")

local claims = {}

-- Ours in the protocol's words. An app's own keys keep their names.
local NAMES = { ok = "enter", back = "escape" }

---@class frontpanel.lcdproc.Claim: frontpanel.lcdproc.Held
---@field name string as the client spells it

---@class frontpanel.lcdproc.Key
---@field count integer of the claims to it
---@field holder? frontpanel.lcdproc.Client if one has it exclusively

---@param client frontpanel.lcdproc.Client
---@param name string
---@param is_exclusive boolean
---@return string? fault
local function claim(client, name, is_exclusive)
  local id = name:lower()
  local key = client.model.keys[id] or { count = 0 }
  if id == NAMES.back or key.holder or is_exclusive and key.count > 0 then
    return ('Could not reserve key "%s"'):format(name)
  elseif not client.claims[id] then
    local made = { name = name }
    quota.charge(client, "keys", made, #name)
    key.count, key.holder = key.count + 1, is_exclusive and client or nil
    client.claims[id], client.model.keys[id] = made, key
  end
end

---@type frontpanel.lcdproc.Handler
function claims.client_add_key(client, ...)
  local names, fault = { ... }, nil
  local mode = names[1]:find("^%-") and table.remove(names, 1) or "-shared"
  if mode ~= "-shared" and mode ~= "-exclusively" then
    fault = "Invalid option: " .. mode
  end
  for _, name in ipairs(names) do
    local refusal = claim(client, name, mode == "-exclusively")
    fault = fault or refusal
  end
  return fault and errors.misuse("%s", fault)
end

---@type frontpanel.lcdproc.Handler
function claims.client_del_key(client, ...)
  for _, name in ipairs({ ... }) do
    local id = name:lower()
    local key = client.model.keys[id]
    if key and client.claims[id] then
      quota.refund(client, "keys", client.claims[id])
      key.count = key.count - 1
      client.claims[id], client.model.keys[id] = nil, key.count > 0 and key or nil
    end
  end
end

---Sends a key to its holder, or else to the owner of the screen, if that has asked for it.
---@param model frontpanel.lcdproc.Model
---@param name string ours
---@param screen? frontpanel.lcdproc.Screen
---@return boolean sent
function claims.send(model, name, screen)
  local id = NAMES[name] or name
  local client = model.keys[id] and model.keys[id].holder or screen and screen.client
  if not client or not client.claims[id] then
    return false
  end
  client.send("key " .. client.claims[id].name)
  return true
end

return claims
