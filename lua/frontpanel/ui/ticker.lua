-- A line that scrolls if it is too long.
local cells = require("frontpanel.support.cells")
local checks = require("frontpanel.support.checks")
local scroll = require("frontpanel.ui.scroll")
local widget = require("frontpanel.ui.widget")

local is = widget.is

---@class frontpanel.Ticker: frontpanel.Widget, frontpanel.Motion
---@field text? string|number|function
---@field align? "left"|"center"|"right" of text that fits
local Ticker, new = widget.class("ticker", {
  text = is.text,
  align = is.align,
  mode = checks.one_of("loop", "bounce"),
  speed = is.positive,
  pause = is.seconds,
})
Ticker.mode, Ticker.speed, Ticker.pause = "loop", 3, 1.5
Ticker._cells = ""

-- Text whose length changes by no more than this is the same text with a new figure in it.
local SMALL_CHANGE = 2

---@param canvas frontpanel.Canvas
---@param now number
---@return number?
function Ticker:draw(canvas, now)
  local text = canvas:value(self.text)
  if text ~= self._text then
    local new_cells = cells.of(text)
    if math.abs(cells.count(new_cells) - cells.count(self._cells)) > SMALL_CHANGE then
      self._since = nil
    end
    self._cells = new_cells
  end
  -- Always, since an equal copy of a long string would be compared in full at every drawing.
  self._text = text
  if cells.count(self._cells) <= canvas.width then
    self._since = nil
    return canvas:_put(1, 1, cells.fit(self._cells, canvas.width, self.align))
  end
  self._since = self._since or now
  local shown, wait = scroll(self._cells, canvas.width, now - self._since, self)
  canvas:_put(1, 1, shown)
  return wait
end

function Ticker:leave()
  self._since = nil
end

return new
