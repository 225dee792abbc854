-- A client's screens, and the commands for them.
local errors = require("frontpanel.support.errors")
local parser = require("frontpanel.service.lcdproc.parser")
local quota = require("frontpanel.service.lcdproc.quota")
local rotation = require("frontpanel.service.lcdproc.rotation")
local widgets = require("frontpanel.service.lcdproc.widgets")

local screens = {}

local RANKS = rotation.RANKS
local LIGHTS = { on = true, off = true, blink = true, flash = true, open = true, toggle = true }
local BEATS = { on = true, off = false, open = true }
local CURSORS = { off = false, on = "both", under = "line", block = "block" }

---@class frontpanel.lcdproc.Screen: frontpanel.lcdproc.Held
---@field [integer] frontpanel.lcdproc.Widget
---@field id string
---@field client frontpanel.lcdproc.Client
---@field by_id table<string, frontpanel.lcdproc.Widget> those in frames too
---@field rank integer
---@field height integer
---@field duration number ticks
---@field seconds_left number
---@field heartbeat boolean
---@field backlight? string
---@field cursor? "line"|"block"|"both"|false
---@field cursor_x integer
---@field cursor_y integer
---@field next frontpanel.lcdproc.Screen
---@field previous frontpanel.lcdproc.Screen

---@param owner frontpanel.lcdproc.Client|frontpanel.lcdproc.Screen
---@param mode string
---@return string? fault
function screens.set_backlight(owner, mode)
  if not LIGHTS[mode] then
    return "unknown backlight mode"
  elseif mode == "toggle" then
    mode = owner.backlight == "off" and "on" or "off"
  end
  owner.backlight = mode ~= "open" and mode or nil
end

---@alias frontpanel.lcdproc.Setter fun(screen: frontpanel.lcdproc.Screen, word: string): string?

---@param field string
---@param scale number
---@return frontpanel.lcdproc.Setter
local function amount(field, scale)
  return function(screen, word)
    local number = parser.leading_number(word)
    screen[field] = number > 0 and number * scale or screen[field]
  end
end

---@param field string
---@param meanings table
---@return frontpanel.lcdproc.Setter
local function one_of(field, meanings)
  return function(screen, word)
    if meanings[word] ~= nil then
      screen[field] = meanings[word]
    end
  end
end

---@param field string
---@param extent "cols"|"rows"
---@return frontpanel.lcdproc.Setter
local function cursor_place(field, extent)
  return function(screen, word)
    local place = parser.leading_number(word)
    if place < 1 or place > screen.client.model.display[extent] then
      return "Cursor position outside screen"
    end
    screen[field] = place
  end
end

---@type frontpanel.lcdproc.Setter
local function set_priority(screen, word)
  local number, rank = parser.leading_number(word), RANKS[word]
  if number > 0 then
    rank = number <= 64 and RANKS.foreground or number < 192 and RANKS.info or RANKS.background
  end
  if not rank then
    return "invalid argument at -priority"
  elseif rank ~= screen.rank then
    screen.client.model.rotation:remove(screen)
    screen.rank = rank
    screen.client.model.rotation:add(screen)
  end
end

local function ignore() end

---@type table<string, frontpanel.lcdproc.Setter>
local SETTERS = {
  name = ignore,
  wid = ignore,
  hgt = amount("height", 1),
  priority = set_priority,
  duration = amount("duration", 1),
  timeout = amount("seconds_left", rotation.TICK),
  heartbeat = one_of("heartbeat", BEATS),
  backlight = screens.set_backlight,
  cursor = one_of("cursor", CURSORS),
  cursor_x = cursor_place("cursor_x", "cols"),
  cursor_y = cursor_place("cursor_y", "rows"),
}

---@param screen frontpanel.lcdproc.Screen
function screens.delete(screen)
  local client = screen.client
  local turns = client.model.rotation
  if turns.shown == screen then
    turns:show(nil)
  end
  turns:remove(screen)
  for _, widget in ipairs(screen) do
    widgets.refund(client, widget)
  end
  quota.refund(client, "screens", screen)
  client.screens[screen.id] = nil
end

---@type frontpanel.lcdproc.Handler
function screens.screen_add(client, id)
  if client.screens[id] then
    errors.misuse("Screen already exists")
  end
  local screen = {
    id = id,
    client = client,
    by_id = {},
    rank = RANKS.info,
    height = client.model.display.rows,
    duration = client.model.duration,
    seconds_left = math.huge,
    heartbeat = true,
    cursor_x = 1,
    cursor_y = 1,
  }
  quota.charge(client, "screens", screen, #id)
  client.screens[id] = screen
  client.model.rotation:add(screen)
end

---@type frontpanel.lcdproc.Handler
function screens.screen_del(client, id)
  screens.delete(client.screens[id] or errors.misuse("Unknown screen id"))
end

---Each option has a reply of its own.
---@type frontpanel.lcdproc.Handler
function screens.screen_set(client, id, ...)
  local words, replies, at = { ... }, {}, 1
  if #words == 0 then
    errors.misuse("What do you want to set?")
  end
  local screen = client.screens[id] or errors.misuse("Unknown screen id")
  while words[at] do
    local name, value = words[at]:match("^%-?(.*)"), words[at + 1]
    local fault
    if not SETTERS[name] then
      fault = "invalid parameter"
    elseif not value then
      fault = "-" .. name .. " requires a parameter"
    else
      fault, at = SETTERS[name](screen, value), at + 1
    end
    table.insert(replies, fault and "huh? " .. fault or "success")
    at = at + 1
  end
  return table.concat(replies, "\n")
end

return screens
