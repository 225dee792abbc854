-- An edit that is open: what its keys do, and what comes of it.
local editors = require("frontpanel.ui.menu.editors")
local items = require("frontpanel.ui.menu.items")
local stopwatch = require("frontpanel.ui.stopwatch")
local widget = require("frontpanel.ui.widget")

local edit = {}

---@alias frontpanel.EditEnd fun(accepted: boolean, value: any)

---@class frontpanel.Edit
---@field item frontpanel.Item
---@field editor frontpanel.Editor
---@field still frontpanel.Stopwatch since its last key
---@field used? boolean it has had a key
---@field private app frontpanel.App
---@field private before any
---@field private changed? boolean
---@field private on_end frontpanel.EditEnd
local Edit = {}
Edit.__index = Edit

---@param item frontpanel.Item
---@param app frontpanel.App
---@param on_end frontpanel.EditEnd
---@return frontpanel.Edit
function edit.new(item, app, on_end)
  local before = widget.resolve(item.value)
  return setmetatable({
    item = item,
    editor = editors.new(items.kind(item), item, before),
    still = stopwatch.new(),
    app = app,
    before = before,
    on_end = on_end,
  }, Edit)
end

---@param question any
---@param app frontpanel.App
---@param on_answer fun(is_yes: boolean)
---@return frontpanel.Edit
function edit.question(question, app, on_answer)
  local item = { question, choices = { "No", "Yes" }, value = "No" }
  return edit.new(item, app, function(accepted, answer)
    on_answer(accepted and answer == "Yes")
  end)
end

---@private
---@param value any
function Edit:preview(value)
  if self.item.on_step then
    self.app._guard:call_for(self.item, self.item.on_step, value, self.item)
  end
end

function Edit:cancel()
  self.on_end(false)
  if self.changed then
    self:preview(self.before)
  end
end

---A value that the user has not touched stays exactly as the program has it.
---@private
function Edit:accept()
  if self.changed then
    self.on_end(true, self.editor.value)
  else
    self.on_end(true, widget.resolve(self.item.value))
  end
end

---@private
---@param operation fun(amount: any): boolean? one of the editor's
---@param amount? integer
---@return boolean? complete
function Edit:operate(operation, amount)
  local before = self.editor.value
  local complete = operation(amount)
  local after = self.editor.value
  if after ~= before and after == after then
    self.changed = true
    if not complete then
      self:preview(after)
    end
  end
  return complete
end

---@param event string|integer a key's name, or the steps of a turn
function Edit:key(event)
  local editor = self.editor
  self.used = true
  self.still:reset()
  if type(event) == "number" then
    self:operate(editor.change, event)
  elseif event == "up" or event == "down" then
    local more = editor.down_is_more and "down" or "up"
    self:operate(editor.change, event == more and 1 or -1)
  elseif event == "left" or event == "right" then
    self:operate(editor.move or editor.change, event == "right" and 1 or -1)
  elseif event ~= "ok" then
    self:cancel()
  elseif not editor.advance or self:operate(editor.advance) then
    self:accept()
  end
end

return edit
