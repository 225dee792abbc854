-- Keys and relative knobs of a Linux input device. The kernel has debounced them.
local controls = require("frontpanel.input.controls")
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")

---@param path string
---@param panel frontpanel.Controls shared, since a knob and its button are often two devices
---@return frontpanel.Source
local function open(path, panel)
  local device, message, errno = core.open_evdev(path)
  if not device then
    local mend = errno == core.errno.EACCES
        and "run as root, or join the group that owns it (input)"
      or "see /dev/input/by-path for the devices"
    errors.refuse(errno, "evdev: cannot open %s: %s; %s", messages.plain(path), message, mend)
  end
  local source, held = { fd = device:fd(), owner = device, controls = panel }, {}
  function source.read(now)
    while true do
      local name, value = core.read_evdev(device)
      if name == "turn" then
        panel:turn(value)
      elseif name then
        held[name] = value ~= 0 or nil
        panel.buttons[name]:set(value ~= 0, now)
      elseif name == false then
        for stuck in pairs(held) do
          panel.buttons[stuck]:forget()
        end
        return "the input device " .. path .. " is gone"
      else
        return nil
      end
    end
  end
  return source
end

---@param paths string with commas between them
---@param emit frontpanel.Emit
---@return frontpanel.Opener[]
return function(paths, emit)
  local panel, openers = controls.new(1, emit), {}
  for path in paths:gmatch("[^,%s][^,]*") do
    openers[#openers + 1] = function()
      return open(path, panel)
    end
  end
  return openers
end
