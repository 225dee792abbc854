-- The screen from one call of the command to the next, in a private run-time file.
local errors = require("frontpanel.support.errors")
local file = require("frontpanel.support.file")
local folder = require("frontpanel.service.run_folder")
local screen_file = require("frontpanel.service.screen_file")

local remembered = {}

---What the shell can set besides the rows. Each names a method of the display and a field of its
---plan. The file holds them in this order, so a new one goes last.
remembered.MODES = { "brightness", "color", "contrast" }
---Stands for a mode that the shell has not set, which then follows the config.
remembered.UNSET = "-"

local checksum = screen_file.checksum

local MOST_BYTES = 8192

---@class frontpanel.Remembered: frontpanel.ShellRows
---@field modes (integer|string)[] as MODES; an older file has fewer
---@field memory string the panel's, so that glyphs keep their slots

---The checksum covers this too, so a screen that was laid out for another size reads as blank.
---@param plan frontpanel.Description
---@return string
local function shape_of(plan)
  return ("%dx%d %s\n"):format(plan.cols, plan.rows, tostring(plan.split))
end

---@param bytes string
---@param shape string
---@return frontpanel.Remembered? screen nil if it is damaged
local function decode(bytes, shape)
  local sum, body = bytes:match("^(%d+)\n(.*)$")
  if not sum or sum ~= checksum(shape .. body) then
    return nil
  end
  local used, words, one, two, three, four, memory =
    body:match("^(%d) " .. ("([^\n]*)\n"):rep(5) .. "(.*)$")
  if not used then
    return nil
  end
  local modes = {}
  for word in words:gmatch("%S+") do
    modes[#modes + 1] = tonumber(word) or word
  end
  return { used = tonumber(used), modes = modes, rows = { one, two, three, four }, memory = memory }
end

---@param own string the run-time folder
---@param plan frontpanel.Description
---@param given frontpanel.Options
---@return frontpanel.Remembered? screen nil if it is missing, forgotten or damaged
function remembered.load(own, plan, given)
  local bytes = file.read(screen_file.path(own, plan, given), MOST_BYTES)
  if bytes then
    return decode(bytes, shape_of(plan))
  end
  -- The first release summed no shape.
  bytes = require("frontpanel.service.released_screen")(own, given, MOST_BYTES)
  return bytes and decode(bytes, "")
end

---@param own string the run-time folder
---@param plan frontpanel.Description
---@param given frontpanel.Options
---@param screen frontpanel.Remembered
function remembered.save(own, plan, given, screen)
  local path = screen_file.path(own, plan, given)
  local lines = { screen.used .. " " .. table.concat(screen.modes, " "), [6] = screen.memory }
  for row = 1, 4 do
    lines[row + 1] = screen.rows[row] or ""
  end
  local body = table.concat(lines, "\n", 1, 6)
  -- A new file, as ext4 flushes one that is cut short and written again. Locking makes it for its
  -- owner alone, which io.open cannot.
  os.remove(path)
  folder.lock(path):close()
  local handle, message, errno = io.open(path, "r+b")
  local closed
  if handle then
    handle:write(checksum(shape_of(plan) .. body), "\n", body)
    closed, message, errno = handle:close()
  end
  if not closed then
    errors.refuse(errno, "cannot remember the screen in %s: %s; make room", path, message)
  end
end

return remembered
