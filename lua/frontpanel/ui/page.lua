-- Widgets side by side, and what the keys do while they show.
local keys = require("frontpanel.ui.keys")
local overlap = require("frontpanel.ui.overlap")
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
  keys.warn_of_unknown(self.keys, canvas._drawing.app)
  local rows, earlier = canvas._drawing.rows, {}
  for _, child in ipairs(self) do
    local before = { rows[1], rows[2], rows[3], rows[4] }
    local part = canvas:_draw(child)
    if part and not part._hidden then
      local wiped = overlap.settle(part, before, earlier)
      if wiped and child._name then
        local format = "%s is drawn over an earlier widget in row %d; give each its own row or col"
        canvas._drawing.guard:warn(format:format(child._name, wiped))
      end
      table.insert(earlier, part)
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
