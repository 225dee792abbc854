-- Linux input devices as sources of keys and turns. The kernel has debounced them.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local meanings = require("frontpanel.input.evdev.meanings")
local messages = require("frontpanel.support.messages")
local reader = require("frontpanel.input.evdev.reader")
local timeline = require("frontpanel.input.evdev.timeline")

local evdev = {}

---@param option string paths with commas between them
---@return string[]
function evdev.paths(option)
  local paths = {}
  for path in option:gmatch("[^,%s][^,]*") do
    table.insert(paths, (path:gsub(" +$", "")))
  end
  return paths
end

---@param path string
---@return frontpanel.Descriptor
function evdev.open(path)
  local device, message, errno = core.open_evdev(path)
  if not device then
    local mend = errno == core.errno.EACCES
        and "run as root, or join the group that owns it (input)"
      or "see /dev/input/by-path for the devices"
    errors.refuse(errno, "evdev: cannot open %s: %s; %s", messages.plain(path), message, mend)
  end
  return device --[[@as frontpanel.Descriptor]]
end

---@param device frontpanel.Descriptor
---@param path string
local function grab(device, path)
  local _, _, errno = core.grab_evdev(device)
  if errno == core.errno.EBUSY then
    local format = "evdev: %s is grabbed already, and gives no keys until its holder lets go; "
      .. "stop that program, or give both evdev_grab=false"
    messages.tell(format:format(path))
  end
end

---@param path string
---@param given frontpanel.Options
---@param events frontpanel.Timeline
---@return frontpanel.Source
local function source_at(path, given, events)
  local device = evdev.open(path)
  if given.evdev_grab ~= false then
    grab(device, path)
  end
  local incoming = reader.new(device, meanings(device, given.keymap), events)
  local function read(now, clock_offset)
    if not incoming:read(now, clock_offset) then
      events:replay()
      return "the input device " .. path .. " is gone"
    end
  end
  return { fd = device:fd(), owner = device, controls = events, read = read }
end

---@param given frontpanel.Options
---@param emit frontpanel.Emit
---@return frontpanel.Opener[]
function evdev.openers(given, emit)
  local events, openers = timeline.new(emit), {}
  for i, path in ipairs(evdev.paths(given.evdev)) do
    openers[i] = function()
      return source_at(path, given, events)
    end
  end
  return openers
end

return evdev
