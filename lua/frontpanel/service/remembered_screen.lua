-- The screen from one call of the command to the next, in a private run-time file.
local errors = require("frontpanel.support.errors")
local file = require("frontpanel.support.file")
local folder = require("frontpanel.service.run_folder")
local identity = require("frontpanel.options.identity")

local remembered = {}

---@class frontpanel.Remembered: frontpanel.ShellRows
---@field brightness integer
---@field memory string the panel's, so that glyphs keep their slots

---@param text string
---@return string
local function checksum(text)
  local sum = 1
  for i = 1, #text do
    sum = (sum * 257 + text:byte(i)) % 2147483647
  end
  return ("%010d"):format(sum)
end

---@param own string the run-time folder
---@param given frontpanel.Options
---@return string
function remembered.path(own, given)
  local display = table.concat({ identity.wiring(given), given.model or "", given.size or "" }, " ")
  return own .. "/screen-" .. checksum(display)
end

---@param path string
---@return frontpanel.Remembered? nil if it is missing or damaged
function remembered.load(path)
  local sum, body = (file.read(path, 8192) or ""):match("^(%d+)\n(.*)$")
  if not sum or sum ~= checksum(body) then
    return nil
  end
  local used, brightness, one, two, three, four, memory =
    body:match("^(%d) (%d+)\n" .. ("([^\n]*)\n"):rep(4) .. "(.*)$")
  local rows = { one, two, three, four }
  return used
    and { used = tonumber(used), brightness = tonumber(brightness), rows = rows, memory = memory }
end

---@param path string
---@param screen frontpanel.Remembered
function remembered.save(path, screen)
  local lines = { screen.used .. " " .. screen.brightness, [6] = screen.memory }
  for row = 1, 4 do
    lines[row + 1] = screen.rows[row] or ""
  end
  local body = table.concat(lines, "\n", 1, 6)
  -- This makes the file for its owner alone, which io.open cannot.
  folder.lock(path):close()
  local handle, message, errno = io.open(path, "wb")
  if handle then
    handle:write(checksum(body), "\n", body)
    handle, message, errno = handle:close()
  end
  if not handle then
    errors.refuse(errno, "cannot remember the screen in %s: %s; make room", path, message)
  end
end

return remembered
