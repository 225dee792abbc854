-- Linux input devices as sources of keys and turns. The kernel has debounced them.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local file = require("frontpanel.support.file")
local meanings = require("frontpanel.input.evdev.meanings")
local messages = require("frontpanel.support.messages")
local reader = require("frontpanel.input.evdev.reader")
local timeline = require("frontpanel.input.evdev.timeline")
local whereabouts = require("frontpanel.input.whereabouts")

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
---@param in_use table<string, boolean> the paths that this app has open
---@return frontpanel.Source
local function source_at(path, given, events, in_use)
  local device = evdev.open(path)
  if given.evdev_grab ~= false then
    grab(device, path)
  end
  local incoming = reader.new(device, meanings(device, given.keymap), events)
  local function read(now, clock_offset)
    if not incoming:read(now, clock_offset) then
      in_use[path] = nil
      events:replay()
      return "the input device " .. path .. " is gone"
    end
  end
  in_use[path] = true
  return { fd = device:fd(), owner = device, controls = events, read = read }
end

---A device's modalias has its maker, its model and all the codes that it can send.
---@return frontpanel.Census
local function census_of_devices()
  local census = {}
  for _, node in ipairs(core.list("/dev/input")) do
    local folder = "/sys/class/input/" .. node .. "/device/"
    local name = node:find("^event%d+$") and file.read(folder .. "name")
    if name then
      local serial = file.read(folder .. "uniq") or ""
      census["/dev/input/" .. node] = name .. serial .. (file.read(folder .. "modalias") or "")
    end
  end
  return census
end

---A link, as in /dev/input/by-path, follows its device by itself. A bare event number does not.
---@param given frontpanel.Options
---@param emit frontpanel.Emit
---@return frontpanel.Opener[]
function evdev.openers(given, emit)
  local events, openers, in_use = timeline.new(emit), {}, {}
  for i, configured in ipairs(evdev.paths(given.evdev)) do
    local last_seen ---@type frontpanel.Whereabouts?
    openers[i] = function()
      local census = census_of_devices()
      local path = configured ---@type string?
      if last_seen then
        path = last_seen:find(census, in_use)
      end
      if not path then
        errors.refuse("ENOENT", "evdev: the device that was %s has not come back", configured)
      end
      ---@cast path string
      local source = source_at(path, given, events, in_use)
      last_seen = whereabouts.note(path, census)
      return source
    end
  end
  return openers
end

return evdev
