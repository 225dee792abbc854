-- Draws a menu's list, or the edit that is open.
local cells = require("frontpanel.support.cells")
local items = require("frontpanel.ui.menu.items")
local scroll_arrows = require("frontpanel.ui.scroll_arrows")
local scroll = require("frontpanel.ui.scroll")

local view = {}

local MOTION = { mode = "bounce", speed = 3, pause = 1 }
-- Far more than anyone reads on one row, and few enough to cost nothing.
local LONGEST = 1000
local SHORTEST_LABEL = 5

---@param canvas frontpanel.Canvas
---@param text frontpanel.Cells
---@param width integer
---@param elapsed? number for text that may scroll
---@param align? string
---@return frontpanel.Cells
local function fit(canvas, text, width, elapsed, align)
  if not elapsed or width < 1 or cells.count(text) <= width then
    return cells.fit(text, width, align)
  end
  local shown, wait = scroll.at(text, width, elapsed, MOTION)
  canvas:_wake(wait)
  return shown
end

---The value keeps its place at the right while enough of the label shows; else both scroll.
---@param canvas frontpanel.Canvas
---@param item frontpanel.Item
---@param width integer
---@param elapsed? number since it got the focus
---@return frontpanel.Cells
local function item_row(canvas, item, width, elapsed)
  canvas:value(item.hidden)
  local marker = not elapsed and " " or canvas:value(item.disabled) and "-" or ">"
  local label = cells.of(canvas:value(item[1]), LONGEST)
  local value = cells.of(items.show(item, canvas:value(item.value)), LONGEST)
  value = value ~= "" and cells.blank(1) .. value or ""
  local room = width - 1 - cells.count(value)
  if room < math.min(cells.count(label), SHORTEST_LABEL, cells.count(value)) then
    label, value, room = label .. value, "", width - 1
  end
  return cells.of(marker) .. fit(canvas, label, room, elapsed) .. value
end

---@param canvas frontpanel.Canvas
---@param level frontpanel.Level
---@param elapsed number
function view.list(canvas, level, elapsed)
  local guard, top = canvas._drawing.guard, 1
  if level.title and canvas.height > 2 then
    canvas:line(1, canvas:value(level.title), "center")
    top = 2
  end
  local shown, above, below = level:window(canvas.height - top + 1, canvas)
  local width = canvas.width - ((above or below) and 1 or 0)
  for i, index in ipairs(shown) do
    local item, focused = level.list[index], index == level.focus
    local ok, row = guard:call(item_row, canvas, item, width, focused and elapsed or nil)
    if guard:shows_mark(item) or not ok then
      row = cells.of(focused and ">!error" or " !error", width)
      canvas:_poll()
    end
    canvas:_put(top + i - 1, 1, row)
  end
  if #shown == 0 then
    canvas:line(top, " (empty)")
  end
  scroll_arrows(canvas, top, above, below)
end

---@param canvas frontpanel.Canvas
---@param edit frontpanel.Edit
---@param elapsed number
function view.edit(canvas, edit, elapsed)
  local row, width = math.floor(canvas.height / 2) + 1, canvas.width
  local heading = cells.of(canvas:value(edit.heading), LONGEST)
  if row > 1 then
    canvas:_put(row - 1, 1, fit(canvas, heading, width, elapsed))
  end
  if edit.editor.view then
    local text, at = edit.editor.view()
    local skipped = math.max(0, math.min(at - width + 1, cells.count(text) - width))
    -- The editor joins cells of several texts, so their directions are found anew.
    text = cells.of(cells.to_text(text))
    local shown = cells.along(text, cells.sub(text, skipped + 1, skipped + width))
    canvas:_put(row, 1, shown)
    return canvas:cursor(row, cells.column(shown, at - skipped), "line")
  end
  local value = cells.of(items.show(edit.shown_as, edit.editor.value), LONGEST)
  local framed = cells.of("[") .. value .. cells.of("]")
  canvas:_put(
    row,
    1,
    fit(canvas, cells.count(framed) <= width and framed or value, width, elapsed, "right")
  )
end

return view
