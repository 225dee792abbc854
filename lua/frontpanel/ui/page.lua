-- Widgets side by side, and what the keys do while they show.
local keys = require("frontpanel.ui.keys")
local placing = require("frontpanel.ui.placing")
local widget = require("frontpanel.ui.widget")

local is = widget.is

---@class frontpanel.Page: frontpanel.Widget
---@field [integer] frontpanel.Widget
---@field keys? table<string, function|frontpanel.Widget>
---@field seconds? number its time in a carousel
local Page, new = widget.class("page", { keys = is.table, seconds = is.positive }, is.widget)
Page._fills = true

---@return string?
function Page:_init()
  return keys.fault(self.keys)
end

---@param canvas frontpanel.Canvas
function Page:draw(canvas)
  local drawing = canvas._drawing
  local rows, earlier = drawing.rows, {}
  if self.keys then
    keys.warn_of_unknown(self.keys, drawing.app)
  end
  for _, child in ipairs(self) do
    local one, two, three, four = rows[1], rows[2], rows[3], rows[4]
    local part = placing.draw(canvas, child)
    if part and not part._hidden then
      local ground = part.height == 1 and select(part._top + 1, one, two, three, four)
      local covers_nothing = ground == drawing.blank or ground == part._bare_row
      if earlier[1] and not covers_nothing then
        require("frontpanel.ui.overlap")(child, part, { one, two, three, four }, earlier)
      end
      earlier[#earlier + 1] = part
    end
  end
end

---The widgets come first, so that a menu in a page keeps the keys that it needs.
---@param event string|integer
---@param app frontpanel.App
---@return boolean
function Page:key(event, app)
  for _, child in ipairs(self) do
    if keys.offer(child, event, app) then
      return true
    end
  end
  return keys.follow(self.keys, event, app)
end
Page.turn = Page.key

---@param app frontpanel.App
function Page:leave(app)
  for _, child in ipairs(self) do
    keys.leave(child, app)
  end
end

return new
