---@meta _
-- Network addresses.

---@alias frontpanel.Address { interface: string, address: string }

---@class frontpanel.core
local core = {}

---@return frontpanel.Address[]
function core.addresses() end
