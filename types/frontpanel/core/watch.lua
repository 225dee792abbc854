---@meta _
-- Watches on the program's own descriptors and files.

---@class frontpanel.core
local core = {}

---@param fd integer
---@return frontpanel.Descriptor? watch readable from each change until `watch_state` is called
---@return string? message
---@return integer? errno
function core.open_watch(fd) end

---@param watch frontpanel.Descriptor
---@param fd integer
---@return "quiet"|"readable"|"at end"|"closed" state closed also if the number has been reused
function core.watch_state(watch, fd) end

---@param file file*
---@return integer
function core.file_fd(file) end

---@param file file*
---@return boolean
function core.file_has_buffered(file) end
