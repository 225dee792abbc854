-- Reads a config in either form, `key = value` lines or UCI. Nothing in it is ever run.
local decode = require("frontpanel.options.encodings")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local uci = require("frontpanel.options.uci")
local vocabulary = require("frontpanel.options.vocabulary")

local quote = messages.quote

---@param text string
---@return string
local function trim(text)
  local first = text:find("%S")
  return first and text:match("^.*%S", first) or ""
end

---@param rest string what follows the equals sign
---@return string
local function plain_value(rest)
  local mark, from = rest:match("^%s*(['\"])()")
  if not mark then
    return trim(rest:sub(1, (rest:find("%s[#;]") or #rest + 1) - 1))
  end
  local closing = rest:find(mark, from, true)
  if not closing then
    errors.misuse("the closing %s is missing; add it", mark)
  end
  local after = trim(rest:sub(closing + 1))
  if after:find("^[^#;]") then
    errors.misuse("%s follows the quoted value; remove it, or put # before it", quote(after))
  end
  return rest:sub(from, closing - 1)
end

---Takes a setting as an INI file, a shell script or YAML would have it.
---@param line string
---@return string? key
---@return string rest
local function split(line)
  local setting = line:match("^[Ee][Xx][Pp][Oo][Rr][Tt]%s+([%a_].*)$") or line
  local key, rest = setting:match("^(['\"]?[%w_-]+['\"]?)%s*:(.*)$")
  if key then
    return key, rest
  end
  return setting:match("^([^=]*)=(.*)$")
end

---@param found frontpanel.Options
---@param line string
---@param state { in_section?: boolean }
local function read_plain(found, line, state)
  if line:find("^%[[%w_ -]+%]$") then
    if state.in_section then
      errors.misuse("a second section; the file describes one display, so keep one")
    end
    state.in_section = true
    return
  end
  local key, rest = split(line)
  if not key then
    errors.misuse("%s is no setting; write key = value, or put # before it", quote(line))
    return
  end
  local value = plain_value(rest)
  if value:find("%s[%w_]+%s*=") then
    errors.misuse("%s holds several settings; give each its own line", quote(line))
  end
  vocabulary.set(found, trim(key):match("^['\"](.*)['\"]$") or trim(key), value)
end

---@param bytes string
---@param path string
---@return frontpanel.Options
return function(bytes, path)
  local found, state, read = {}, {}, nil
  for number, padded in ipairs(decode(bytes)) do
    local line = trim(padded)
    if line:find("^[^#;]") then
      read = read or uci.is_statement(line) and uci.read_line or read_plain
      errors.at(("%s:%d"):format(path, number), read, found, line, state)
    end
  end
  return found
end
