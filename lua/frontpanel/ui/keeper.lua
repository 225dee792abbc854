-- Looks after an app's display: sends drawings, repairs, dims, and retries after a failure.
local cells = require("frontpanel.support.cells")
local timing = require("frontpanel.support.timing")

local keeper = {}

local FIRST_RETRY, LAST_RETRY = 0.25, 30

---@class frontpanel.Keeper
---@field private display frontpanel.Display
---@field private readable? boolean
---@field private repair_every number|false
---@field private dim_to? integer
---@field private repair_at? number
---@field private retry_at? number
---@field private back_off? number
---@field private dimmed? { from: integer, to: integer }
local Keeper = {}
Keeper.__index = Keeper

---@param display frontpanel.Display
---@param given frontpanel.Options
---@param repair_every number|false
---@return frontpanel.Keeper
function keeper.new(display, given, repair_every)
  return setmetatable(
    { display = display, readable = given.read, dim_to = given.dim_to, repair_every = repair_every },
    Keeper
  )
end

---@param dim boolean
function Keeper:_light(dim)
  local display, dimmed = self.display, self.dimmed
  if dim and not dimmed then
    local from = display:brightness()
    display:brightness(math.min(self.dim_to or 25, from))
    -- A lamp that is only on or off has no quarter.
    if not self.dim_to and display:brightness() == 100 then
      display:brightness(0)
    end
    self.dimmed = { from = from, to = display:brightness() }
  elseif dimmed and not dim then
    self.dimmed = nil
    -- A level that the program has set meanwhile stays.
    if display:brightness() == dimmed.to then
      display:brightness(dimmed.from)
    end
  end
end

---@param drawing frontpanel.Drawing
local function put(drawing)
  local display, cursor = drawing.display, drawing.cursor
  for row, line in ipairs(drawing.rows) do
    display:line(row, cells.to_text(line))
  end
  display:cursor(cursor and cursor.look or "off")
  if cursor then
    display:move(cursor.row, cursor.col)
  end
end

---@param now number
---@param dim boolean
---@param draw fun(): frontpanel.Drawing
function Keeper:_send(now, dim, draw)
  local repair = timing.reached(self.repair_at, now)
  if repair or not self.repair_at then
    self.repair_at = now + (self.repair_every or math.huge)
  end
  repair = repair and not (self.readable and self.display:verify())
  self.display:frame(function(display)
    self:_light(dim)
    put(draw())
    if repair then
      display:refresh()
    end
  end)
end

---@param now number
---@param dim boolean
---@param draw fun(): frontpanel.Drawing
---@return number due
---@return any failure
function Keeper:update(now, dim, draw)
  if self.retry_at and not timing.reached(self.retry_at, now) then
    return self.retry_at
  end
  local ok, failure = pcall(self._send, self, now, dim, draw)
  self.back_off = not ok and math.min(2 * (self.back_off or FIRST_RETRY / 2), LAST_RETRY) or nil
  self.retry_at = self.back_off and now + self.back_off
  return self.retry_at or self.repair_at, failure
end

---Leaves the display bright and without a cursor, if it can still be reached.
function Keeper:finish()
  pcall(self._light, self, false)
  pcall(self.display.cursor, self.display, "off")
end

return keeper
