---@meta _
-- Unix sockets.

---@class frontpanel.core
local core = {}

---@param path string
---@param group? number
---@return frontpanel.Descriptor?
function core.listen(path, group) end

---@param path string
---@return frontpanel.Descriptor?
function core.connect(path) end

---@param socket frontpanel.Descriptor
---@param bytes string
---@param peer? string
---@return true?
function core.send(socket, bytes, peer) end

---@param socket frontpanel.Descriptor
---@return string? bytes
---@return string peer
function core.receive(socket) end
