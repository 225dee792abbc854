-- The options in OpenWrt's config file.
local errors = require("frontpanel.support.errors")
local typed_text = require("frontpanel.support.typed_text")
local uci_syntax = require("frontpanel.options.uci_syntax")
local vocabulary = require("frontpanel.options.vocabulary")

-- What only OpenWrt's init and hotplug scripts read. Any other hotplug_NAME also makes a key.
-- stylua: ignore
local FOR_THE_SERVICE = {
  enabled = true, app = true, hotplug_up = true, hotplug_down = true, hotplug_left = true,
  hotplug_right = true, hotplug_ok = true, hotplug_back = true,
}

---@param sections frontpanel.UciSection[]
---@param path string
---@return frontpanel.UciSection? section the one of type display, or else a lone one of any type
local function display_section(sections, path)
  local found
  for _, section in ipairs(sections) do
    if section.type == "display" and found then
      local format = "%s:%d: a second section of type display; the file describes one, so keep one"
      errors.refuse("EINVAL", format, path, section.line)
    elseif section.type == "display" or #sections == 1 then
      found = section
    end
  end
  return found
end

---@param lines string[]
---@param path string
---@param lenient? boolean
---@return frontpanel.Options
local function read(lines, path, lenient)
  local found, section = {}, display_section(uci_syntax.sections(lines, path, lenient), path)
  for _, option in ipairs(section and section.options or {}) do
    local value = table.concat(option.values, ",")
    if value ~= "" and not FOR_THE_SERVICE[option.name:lower()] then
      errors.at(("%s:%d"):format(path, option.line), vocabulary.set, found, option.name, value)
    end
  end
  return found
end

---Release 0.1.0 opened some files that make no sense as libuci reads them, and they still open.
---@param lines string[]
---@param path string
---@return frontpanel.Options
return function(lines, path)
  local found, failure = errors.try(read, lines, path)
  if found then
    return found
  end
  local straightened = {}
  for i, line in ipairs(lines) do
    straightened[i] = typed_text.plain(line)
  end
  return errors.try(read, straightened, path, true) or error(failure)
end
