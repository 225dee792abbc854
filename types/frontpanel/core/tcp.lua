---@meta _
-- A TCP server's sockets. No call waits.

---@class frontpanel.core
local core = {}

---@param address string IPv4 or IPv6, in figures
---@param port integer
---@return frontpanel.Descriptor? listener
---@return string? message
---@return integer? errno
function core.tcp_listen(address, port) end

---@param listener frontpanel.Descriptor
---@return frontpanel.Descriptor? socket
---@return string? message
---@return integer? errno
function core.tcp_accept(listener) end

---@param fd integer
---@param bytes string
---@return integer? taken which may be 0; nil if the peer has gone
function core.tcp_send(fd, bytes) end

---@param fd integer
---@param most integer up to 8192
---@return string? piece which may be empty; nil if the peer has gone
function core.tcp_receive(fd, most) end
