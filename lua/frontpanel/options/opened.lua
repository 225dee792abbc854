-- The options that each display was opened with. An app finds its inputs among them.

---@type table<frontpanel.Display, frontpanel.Options>
return setmetatable({}, { __mode = "k" })
