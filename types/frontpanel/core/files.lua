---@meta _
-- Folders, locks and users.

---@class frontpanel.core
local core = {}

---@param folder string
---@return string[]
function core.list(folder) end

---@param path string
---@return { folder: boolean, socket: boolean, mine: boolean, others_write: boolean }?
function core.stat(path) end

---@param path string
---@return string? absolute with no links in it; nil if there is no such file
function core.resolve(path) end

---@param path string
---@return true?
function core.make_folder(path) end

---@param path string
---@return frontpanel.Descriptor?
function core.lock(path) end

---@return number
function core.user_id() end

---@param name string
---@return number?
function core.group_id(name) end
