-- How keys and turns reach widgets, and the `keys` table of a page.
local checks = require("frontpanel.support.checks")
local widget = require("frontpanel.ui.widget")

local keys = {}

local ACTION = checks.new("a function, or a widget to open", function(value)
  return checks.is_function(value) or widget.is_widget(value)
end)
local KNOWN = { turn = widget.is.callback }
for name in ("up down left right ok back long_ok"):gmatch("%S+") do
  KNOWN[name] = ACTION
end

---@param bindings? table
---@return string? fault
function keys.fault(bindings)
  local fault = checks.fault_in(bindings or {}, KNOWN)
  return fault and "keys: " .. fault
end

---@param target frontpanel.Widget
---@param method string
---@param event string|integer
---@param app frontpanel.App
---@return any taken
local function deliver(target, method, event, app)
  local hidden = not not widget.resolve(target.hidden)
  if app._layers.sight:is_surprising(target, hidden) then
    return true
  elseif hidden then
    return false
  end
  local opened_before = app._layers.opened
  local taken = target[method](target, event, app)
  if app._layers.opened ~= opened_before then
    app._layers:tie(opened_before, function(canvas)
      return not widget.holds(target.hidden, canvas)
    end)
  end
  return taken
end

---Offers a key's name, or the steps of a turn. A widget that fails on it has taken it.
---@param target frontpanel.Widget
---@param event string|integer
---@param app frontpanel.App
---@return boolean taken
function keys.offer(target, event, app)
  local method = type(event) == "number" and "turn" or "key"
  if not target[method] then
    return false
  end
  local ok, taken = app._guard:call_for(target, deliver, target, method, event, app)
  return not ok or not not taken
end

---@param bindings? table
---@param event string|integer
---@param app frontpanel.App
---@return boolean taken
function keys.follow(bindings, event, app)
  local turned = type(event) == "number"
  local action = bindings and bindings[turned and "turn" or event]
  if not action then
    return false
  elseif turned then
    app._guard:start(nil, action, nil, event, app)
  elseif widget.is_widget(action) then
    app._layers:open(action)
  else
    app._guard:start(nil, action, nil, app)
  end
  return true
end

---Tells a widget that it is no longer shown, or that its user has gone.
---@param target frontpanel.Widget
---@param app frontpanel.App
function keys.leave(target, app)
  if target.leave then
    app._guard:call_for(nil, target.leave, target, app)
  end
end

return keys
