-- The part of a long line that shows at a given moment. Its cost does not grow with the line.
local cells = require("frontpanel.support.cells")
local clipping = require("frontpanel.support.clipping")
local timing = require("frontpanel.support.timing")

local GAP = 3

---@class frontpanel.Motion
---@field mode "loop"|"bounce"
---@field speed number cells a second
---@field pause number seconds at each end

---@param text frontpanel.Cells longer than width
---@param width integer
---@param elapsed number
---@param motion frontpanel.Motion
---@return frontpanel.Cells
---@return number seconds until it next moves
return function(text, width, elapsed, motion)
  local count, looping = cells.count(text), motion.mode == "loop"
  local travel = looping and count + GAP or count - width
  -- A leg is a pause and then a run; the last step of one run starts the next pause.
  local pause = math.max(motion.pause, 1 / motion.speed)
  local leg = pause + (travel - 1) / motion.speed
  local legs, left = timing.beat(elapsed, leg)
  local beats, wait = timing.beat(leg - left - pause, 1 / motion.speed)
  local moved = math.min(math.max(beats + 1, 0), travel - 1)
  if moved == 0 then
    wait = pause - (leg - left)
  end
  local offset = not looping and legs % 2 == 1 and travel - moved or moved
  local shown, last = cells.sub(text, offset + 1, offset + width), offset + width
  if looping and last > count then
    shown = shown .. cells.blank(math.min(travel - offset, width) - cells.count(shown))
    last = width - cells.count(shown)
    shown = shown .. cells.sub(text, 1, last)
  end
  shown =
    clipping.mark(shown, clipping.splits_figure(text, offset), clipping.splits_figure(text, last))
  return cells.along(text, shown), wait
end
