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

---@param socket frontpanel.Descriptor
---@return integer bytes of the kernel's memory that hold what it has sent and nobody has read
function core.unread_by_peers(socket) end

---Makes all further sending to it fail. What has come can still be received.
---@param socket frontpanel.Descriptor
function core.refuse_more(socket) end
