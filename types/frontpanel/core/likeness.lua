---@meta _
-- What a display shows.

---@class frontpanel.Likeness
---@field look "lcd"|"vfd"|"oled"
---@field brightness integer
---@field has_color boolean
---@field text string a line for each row
---@field dots string eight bytes a cell, each 64 more than its row of dots
---@field blinking? integer the cell that does, counted from 1

---@class frontpanel.core
local core = {}

---@param display frontpanel.Display
---@return frontpanel.Likeness
function core.likeness(display) end
