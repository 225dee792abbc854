-- What one client may hold.
local errors = require("frontpanel.support.errors")

local quota = {}

local MOST = { screens = 256, widgets = 2048, ["menu items"] = 1024, keys = 256, bytes = 262144 }

---@class frontpanel.lcdproc.Held
---@field size? integer the bytes that it has been charged for

---Charges for a new thing, or for a change in its size, or refuses.
---@param client frontpanel.lcdproc.Client
---@param kind string
---@param thing frontpanel.lcdproc.Held
---@param size integer
function quota.charge(client, kind, thing, size)
  local used = client.used
  local count = (used[kind] or 0) + (thing.size and 0 or 1)
  local bytes = used.bytes + size - (thing.size or 0)
  local exceeded = count > MOST[kind] and kind or bytes > MOST.bytes and "bytes"
  if exceeded then
    errors.misuse("A client may hold %d %s; delete some", MOST[exceeded], exceeded)
  end
  used[kind], used.bytes, thing.size = count, bytes, size
end

---@param client frontpanel.lcdproc.Client
---@param kind string
---@param thing frontpanel.lcdproc.Held
function quota.refund(client, kind, thing)
  local used = client.used
  used[kind], used.bytes = used[kind] - 1, used.bytes - thing.size
end

return quota
