---@meta frontpanel.core
-- The C module, for editors; core/ has its functions by subject. Only frontpanel.Display is public.

---@class frontpanel.Model
---@field name string
---@field size string
---@field rom string
---@field buses string[] the usual one first
---@field exec_us integer
---@field clear_us integer
---@field vfd boolean
---@field oled boolean

---A function that gives nil for a failure gives a message and an errno after it.
---@class frontpanel.core
local core = {}

---@type frontpanel.Model[]
core.models = {}
---@type string[]
core.roms = {}
---@type string[]
core.signals = {}
---@type table<string, integer>
core.errno = {}
---@type string
core.gpiod_version = ""

---@param name string
---@return frontpanel.Model?
function core.find_model(name) end

return core
