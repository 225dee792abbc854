-- A menu: what its keys do.
local checks = require("frontpanel.support.checks")
local editors = require("frontpanel.ui.menu.editors")
local items = require("frontpanel.ui.menu.items")
local level = require("frontpanel.ui.menu.level")
local view = require("frontpanel.ui.menu.view")
local widget = require("frontpanel.ui.widget")

---@class frontpanel.Edit
---@field item frontpanel.Item
---@field heading string|function
---@field shown_as frontpanel.Item
---@field editor frontpanel.Editor
---@field before any
---@field stepped? boolean

---@class frontpanel.Menu: frontpanel.Widget
---@field [integer] frontpanel.Item
---@field title? string|function
---@field private _levels frontpanel.Level[]
---@field private _edit? frontpanel.Edit
local Menu, new = widget.class("menu", { title = widget.is.text }, widget.is.anything)
Menu._fills = true

local QUESTION = { type = "choice", choices = { "No", "Yes" } }

---@return string?
function Menu:_init()
  self._levels = { level.new(self, self.title) }
  return items.fault(self, 1)
end

---@param canvas frontpanel.Canvas
---@param now number
function Menu:draw(canvas, now)
  self._since = self._since or now
  if self._edit or #self._levels > 1 then
    canvas:_hold(math.huge)
  end
  if self._edit then
    view.edit(canvas, self._edit, now - self._since)
  else
    view.list(canvas, self._levels[#self._levels], now - self._since)
  end
end

---A value that is a function belongs to the program, which learns of changes by on_change.
---@param item frontpanel.Item
---@param value any
---@param app frontpanel.App
local function store(item, value, app)
  local before = item.value
  if not checks.is_function(before) then
    item.value = value
  end
  if item.on_change and not app._guard:call_for(item, item.on_change, value, item) then
    item.value = before
  end
end

---@param item frontpanel.Item
function Menu:_descend(item)
  local list = widget.resolve(item.items)
  local depth = #self._levels + 1
  local fault = (list ~= item.items or depth > items.DEEPEST) and items.fault(list, depth)
  if fault then
    error("ui.menu: " .. fault, 0)
  end
  self._levels[depth] = level.new(list, self.title and item[1])
end

---@param item frontpanel.Item
---@param app frontpanel.App
---@return boolean? leaving whether the item asks to go back
function Menu:_choose(item, app)
  local kind = not widget.resolve(item.disabled) and items.kind(item)
  if editors[kind] then
    local before = widget.resolve(item.value)
    local editor = editors[kind](item, before)
    self._edit =
      { item = item, heading = item[1], shown_as = item, editor = editor, before = before }
  elseif kind == "action" and item.confirm then
    local heading = item.confirm == true and tostring(widget.resolve(item[1])) .. "?"
      or item.confirm
    local editor = editors.choice(QUESTION, "No")
    self._edit = { item = item, heading = heading, shown_as = QUESTION, editor = editor }
  elseif kind == "action" then
    item.action(app, item)
  elseif kind == "toggle" then
    store(item, not widget.resolve(item.value), app)
  elseif kind == "submenu" then
    self:_descend(item)
  elseif kind == "view" then
    app:push(item.show)
  end
  return kind == "back"
end

---@param accepted boolean
---@param app frontpanel.App
function Menu:_end_edit(accepted, app)
  local edit = self._edit
  local item = edit.item
  self._edit = nil
  if edit.shown_as == QUESTION then
    if accepted and edit.editor.value == "Yes" then
      app._guard:call_for(item, item.action, app, item)
    end
  elseif accepted then
    store(item, edit.editor.value, app)
  elseif edit.stepped and item.on_step then
    -- What was previewed goes back too.
    app._guard:call_for(item, item.on_step, edit.before, item)
  end
end

---@param app frontpanel.App
---@param operation fun(amount?: integer): boolean? one of the editor's
---@param amount? integer
---@return boolean? complete
function Menu:_operate(app, operation, amount)
  local edit = self._edit
  local before = edit.editor.value
  local complete = operation(amount)
  if not complete and edit.editor.value ~= before and edit.item.on_step then
    edit.stepped = true
    app._guard:call_for(edit.item, edit.item.on_step, edit.editor.value, edit.item)
  end
  return complete
end

---@param name string
---@param app frontpanel.App
---@return boolean
function Menu:_edit_key(name, app)
  local editor = self._edit.editor
  if name == "up" or name == "down" then
    self:_operate(
      app,
      editor.change,
      (name == "down") == (editor.down_is_more or false) and 1 or -1
    )
  elseif name == "left" or name == "right" then
    self:_operate(app, editor.move or editor.change, name == "right" and 1 or -1)
  elseif name ~= "ok" then
    self:_end_edit(false, app)
  elseif not editor.advance or self:_operate(app, editor.advance) then
    self:_end_edit(true, app)
  end
  return true
end

---@return boolean whether there was a list to go back to
function Menu:_ascend()
  return #self._levels > 1 and table.remove(self._levels) ~= nil
end

---@param name string
---@param app frontpanel.App
---@return boolean
function Menu:key(name, app)
  local list = self._levels[#self._levels]
  self._since = nil
  if self._edit then
    return self:_edit_key(name, app)
  elseif name == "up" or name == "down" then
    list:move(name == "down" and 1 or -1)
    return true
  elseif name == "back" or name == "left" then
    return self:_ascend()
  end
  local item = list:focused()
  -- Right only goes deeper: it must not fire an action.
  if item and (name == "ok" or (name == "right" and (item.items or item.show))) then
    local ok, leaving = app._guard:call_for(item, self._choose, self, item, app)
    if ok and leaving and not self:_ascend() then
      app:pop()
    end
    return true
  end
  return false
end

---@param steps integer
---@param app frontpanel.App
---@return boolean
function Menu:turn(steps, app)
  self._since = nil
  if self._edit then
    self:_operate(app, self._edit.editor.change, steps)
    return true
  end
  for _ = 1, math.abs(steps) do
    self._levels[#self._levels]:move(steps > 0 and 1 or -1)
  end
  return true
end

---@param app frontpanel.App
function Menu:leave(app)
  if self._edit then
    self:_end_edit(false, app)
  end
  self._levels, self._since = { level.new(self, self.title) }, nil
end

return new
