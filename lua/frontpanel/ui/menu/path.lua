-- The lists that are open in a menu, from its own to the deepest. Each was opened by the focused
-- item of the one before, and stays open only while that item can be used.
local checks = require("frontpanel.support.checks")
local items = require("frontpanel.ui.menu.items")
local level = require("frontpanel.ui.menu.level")
local widget = require("frontpanel.ui.widget")

local path = {}

---@class frontpanel.Path
---@field [integer] frontpanel.Level
local Path = {}
Path.__index = Path

---@param list frontpanel.Item[]
---@return frontpanel.Path
function path.new(list)
  return setmetatable({ level.new(list) }, Path)
end

---@return frontpanel.Level
function Path:deepest()
  return self[#self]
end

---@param opener frontpanel.Item
---@param depth integer
---@return frontpanel.Item[]
local function list_of(opener, depth)
  local list = widget.resolve(opener.items) or {}
  local fault = (list ~= opener.items or depth > items.DEEPEST) and items.fault(list, depth)
  if fault then
    error("ui.menu: " .. fault, 0)
  end
  return list
end

---@param app frontpanel.App
function Path:descend(app)
  local opened = level.new(list_of(self:deepest().item, #self + 1))
  opened.reloads, opened.height = app._layers.reloads, self:deepest().height
  table.insert(self, opened)
end

---@return boolean whether there was a list to go back to
function Path:ascend()
  return #self > 1 and table.remove(self) ~= nil
end

---@private
---@param depth integer
---@param app frontpanel.App
function Path:renew(depth, app)
  local open, opener = self[depth], self[depth - 1].item --[[@as frontpanel.Item]]
  local is_due = open.list ~= opener.items
  if checks.is_function(opener.items) then
    is_due = open.reloads ~= app._layers.reloads
  end
  if is_due then
    open.reloads = app._layers.reloads
    local ok, list = app._guard:call_for(opener, list_of, opener, depth)
    if ok then
      open:replace(list)
    end
  end
end

---Catches up with the program, and closes what lies under an item that can no longer be used.
---@param app frontpanel.App
---@param canvas? frontpanel.Canvas
---@return boolean usable whether the deepest focus is where it was, on an item that can be used
function Path:settle(app, canvas)
  for depth, open in ipairs(self) do
    if depth > 1 then
      self:renew(depth, app)
    end
    if not open:settle(canvas) or widget.holds(open.item.disabled, canvas) then
      while #self > depth do
        self:ascend()
        open.unseen = true
      end
      return false
    end
  end
  return true
end

return path
