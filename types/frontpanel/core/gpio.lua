---@meta _
-- GPIO chips, line edges and input devices.

---@class frontpanel.Chip
---@field name string
---@field label string
---@field lines { name: string, holder: string, used: boolean }[]
---@field path? string
---@field trouble? string
---@field errno? integer

---@class frontpanel.core
local core = {}

---@param path string
---@return frontpanel.Chip?
function core.describe_chip(path) end

---@param pins frontpanel.Pin[]
---@param pull "up"|"down"|"none"
---@return frontpanel.Box? edges
---@return integer fd
function core.watch_edges(pins, pull) end

---Watches them in this process, after a fork.
---@param edges frontpanel.Box
---@return true?
---@return string? message
function core.adopt_edges(edges) end

---@param edges frontpanel.Box
---@return integer|false? line nil for none yet, false once they are gone
---@return boolean high
---@return number time
function core.read_edge(edges) end

---@param path string
---@return frontpanel.Descriptor?
function core.open_evdev(path) end

---@param device frontpanel.Descriptor
---@return string|false? name a key's, or "turn"; nil for none yet, false once it is gone
---@return integer value
function core.read_evdev(device) end
