---@meta _
-- Copies of this process.

---@class frontpanel.core
local core = {}

---@param tied boolean the copy stops when this process dies
---@return integer? pid 0 in the copy
---@return string? message
---@return integer? errno
function core.start_copy(tied) end

---@param pid integer
---@return integer? status nil while it runs
function core.reap_copy(pid) end

---@param pid integer
---@param which "stop"|"end"|"kill"
function core.signal_copy(pid, which) end

---Keeps only standard error of the inherited descriptors, and sends standard output there.
---@param reads_terminal boolean
function core.let_go(reads_terminal) end

---Gives up standard error too, and leaves the caller's session.
function core.detach() end
