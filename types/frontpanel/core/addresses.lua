---@meta _
-- Network addresses and routes.

---@alias frontpanel.Address { interface: string, address: string }

---@class frontpanel.core
local core = {}

---@return frontpanel.Address[]
---@return table<string, boolean> down the interfaces that are switched off, or have no carrier
function core.addresses() end

---Asks the kernel what `ip route get` asks it. No packet is sent.
---@param address string IPv4 or IPv6, in figures
---@return string|false|nil interface false if there is no route; nil if the kernel cannot be asked
---@return string? message
---@return integer? errno
function core.route_to(address) end
