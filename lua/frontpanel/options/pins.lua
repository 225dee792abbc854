-- Finds the chip and offset of a pin, and explains when it cannot.
local core = require("frontpanel.core")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local pi_lines = require("frontpanel.options.pi_lines")
local tables = require("frontpanel.support.tables")

local pins = {}

local quote = messages.quote

---@class frontpanel.Pin
---@field path string
---@field offset integer

---@param path string
---@return frontpanel.Chip
local function describe(path)
  local chip, message, errno = core.describe_chip(path)
  chip = chip or { name = path:match("[^/]*$"), label = "", lines = {}, errno = errno }
  local mend = errno == core.errno.EACCES and "run as root, or join the group that owns it (gpio)"
    or "`frontpanel doctor` lists the chips"
  chip.trouble = message and ("cannot open %s: %s; %s"):format(messages.plain(path), message, mend)
  chip.path = path
  return chip
end

---Every chip in /dev, by number. One that cannot be opened has `trouble` and no lines.
---@return frontpanel.Chip[]
function pins.chips()
  local numbers, chips = {}, {}
  for _, name in ipairs(core.list("/dev")) do
    numbers[#numbers + 1] = tonumber(name:match("^gpiochip(%d+)$") or "")
  end
  table.sort(numbers)
  local seen = {}
  for _, number in ipairs(numbers) do
    local chip = describe("/dev/gpiochip" .. number)
    -- A Pi 5 keeps gpiochip4 as a link to the header's chip.
    if not seen[chip.name] then
      seen[chip.name], chips[#chips + 1] = true, chip
    end
  end
  return chips
end

---What was not found may be on a chip that could not be opened, so that is the cause to give.
---@param chips frontpanel.Chip[]
---@param format string
---@param ... any
local function not_found(chips, format, ...)
  for _, chip in ipairs(chips) do
    if chip.trouble then
      errors.refuse(chip.errno, "%s", chip.trouble)
    end
  end
  if #chips == 0 then
    errors.refuse("ENOENT", "this machine has no GPIO chip; to simulate, set FRONTPANEL_SIM=1")
  end
  errors.refuse("ENOENT", format, ...)
end

---@param chips frontpanel.Chip[]
---@return string
local function list_chips(chips)
  local names = {}
  for i, chip in ipairs(chips) do
    names[i] = ("%s (%s)"):format(chip.name, messages.plain(chip.label))
  end
  return table.concat(names, ", ")
end

---@param chips frontpanel.Chip[]
---@param name string
---@return frontpanel.Chip
local function find_chip(chips, name)
  local path = name:find("^/") and name or name:lower():gsub("^%d+$", "gpiochip%0")
  path = path:gsub("^gpiochip%d+$", "/dev/%0")
  local direct = path:find("^/") and core.stat(path) and describe(path)
  if direct and direct.trouble then
    errors.refuse(direct.errno, "%s", direct.trouble)
  end
  local found = {}
  for _, chip in ipairs(chips) do
    local matches = direct and chip.name == direct.name or chip.label:lower() == name:lower()
    found[#found + 1] = matches and chip or nil
  end
  if #found > 1 then
    errors.refuse("EINVAL", "%s could be %s; give its name", quote(name), list_chips(found))
  end
  local chip = found[1] or direct
  if not chip then
    not_found(chips, "there is no GPIO chip %s; there are %s", quote(name), list_chips(chips))
  end
  return chip --[[@as frontpanel.Chip]]
end

---@param chips frontpanel.Chip[]
---@param name string
---@return { chip: frontpanel.Chip, offset: integer }[] matches
---@return string[] names all that there are
local function lines_named(chips, name)
  local matches, names = {}, {}
  for _, chip in ipairs(chips) do
    for i, line in ipairs(chip.lines) do
      names[#names + 1] = line.name ~= "" and line.name or nil
      if line.name:lower() == name:lower() then
        matches[#matches + 1] = { chip = chip, offset = i - 1 }
      end
    end
  end
  if #matches == 0 then
    for _, guess in ipairs(pi_lines.guess(chips, name)) do
      matches[#matches + 1] = guess.certain and guess or nil
    end
  end
  return matches, names
end

---@param chips frontpanel.Chip[]
---@param name string that no line has
---@param names string[] all that there are
---@return string
local function mend_for_name(chips, name, names)
  local guess = pi_lines.guess(chips, name)[1]
  if guess then
    local own_name = guess.chip.lines[guess.offset + 1].name
    local named = own_name ~= "" and "is named " .. quote(own_name) or "has no name"
    local format = "line %d of %s %s; if you mean that one, give %s:%d"
    local label = messages.plain(guess.chip.label)
    return format:format(guess.offset, label, named, guess.chip.name, guess.offset)
  elseif #names == 0 then
    return "none has a name, so use chip:offset"
  end
  return "there are " .. messages.plain(table.concat(names, ", "), 600)
end

---@param chips frontpanel.Chip[]
---@param key string
---@param name string
---@return frontpanel.Chip, integer
local function by_name(chips, key, name)
  local matches, names = lines_named(chips, name)
  if #matches == 0 then
    local mend = mend_for_name(chips, name, names)
    not_found(chips, "%s: no line is named %s; %s", key, quote(name), mend)
  elseif #matches > 1 then
    local first = matches[1].chip.name .. ":" .. matches[1].offset
    local format = "%s: %d lines are named %s; give chip:offset, such as %s"
    errors.refuse("EINVAL", format, key, #matches, quote(name), first)
  end
  return matches[1].chip, matches[1].offset
end

---@param chips frontpanel.Chip[]
---@param key string
---@param offset number
---@return frontpanel.Chip, integer
local function by_offset(chips, key, offset)
  local chip = chips[1]
  if not chip or chip.trouble then
    not_found(chips, "")
  elseif #chips > 1 then
    local format = "%s: offset %.0f could be on any of %s; add chip=, or use line names"
    errors.refuse("EINVAL", format, key, offset, list_chips(chips))
  elseif offset >= #chip.lines then
    local mend = offset >= 256 and "that looks like a sysfs number: subtract the chip's base"
      or "`frontpanel doctor` lists them"
    local format = "%s: %s has no line %.0f, only 0 to %d; %s"
    errors.refuse("EINVAL", format, key, list_chips(chips), offset, #chip.lines - 1, mend)
  end
  return chip, offset
end

---@param chips frontpanel.Chip[]
---@param key string
---@param pin string
---@param chip_name? string
---@return frontpanel.Chip, integer
local function locate(chips, key, pin, chip_name)
  local own_chip, line = pin:match("^(.+):([^:]+)$")
  -- A line's own name may have a colon in it.
  if own_chip and #lines_named(chips, pin) == 0 then
    chip_name, pin = own_chip, line
  end
  local among = chip_name and { find_chip(chips, chip_name) } or chips
  if pin:find("^%d+$") then
    return by_offset(among, key, assert(tonumber(pin)))
  end
  local elsewhere = chip_name and not own_chip and #lines_named(among, pin) == 0
  return by_name(elsewhere and chips or among, key, pin)
end

---Finds pins, and checks that all are free and different.
---@param wanted table<string, string> pins by the option that names them
---@param chip_name? string
---@return table<string, frontpanel.Pin>
function pins.find(wanted, chip_name)
  local chips, found, owners = pins.chips(), {}, {}
  for _, key in ipairs(tables.sorted_keys(wanted)) do
    local chip, offset = locate(chips, key, wanted[key], chip_name)
    local line, place = chip.lines[offset + 1], chip.name .. ":" .. offset
    if owners[place] then
      errors.refuse("EINVAL", "%s and %s are both %s; give each its own", owners[place], key, place)
    elseif line.used then
      local holder = line.holder ~= "" and messages.plain(line.holder) or "the kernel"
      local format = "%s: line %s is busy: %s holds it; stop that, or choose another pin"
      errors.refuse("EBUSY", format, key, place, holder)
    end
    owners[place], found[key] = key, { path = chip.path, offset = offset }
  end
  return found
end

return pins
