-- Reads a config in either form, `key = value` lines or UCI. Nothing in it is ever run.
local decode = require("frontpanel.config.decode")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local options = require("frontpanel.options")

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

---@param found frontpanel.Options
---@param line string
local function read_plain(found, line)
  local key, rest = line:match("^([^=]*)=(.*)$")
  if not key then
    errors.misuse("%s is no setting; write key = value, or put # before it", quote(line))
  end
  local value = plain_value(rest)
  if value:find("%s[%w_]+%s*=") then
    errors.misuse("%s holds several settings; give each its own line", quote(line))
  end
  options.set(found, trim(key):match("^['\"](.*)['\"]$") or trim(key), value)
end

---UCI's words are the shell's: quotes group, and pieces side by side join.
---@param line string
---@return string[]
local function uci_words(line)
  local words, pieces, at = {}, {}, 1
  line = line .. " "
  while at <= #line and line:sub(at, at) ~= "#" do
    local piece, after = line:match("^'([^']*)'()", at)
    for _, pattern in ipairs({ '^"([^"]*)"()', "^\\(.)()", "^([^%s'\"\\]+)()" }) do
      if not piece then
        piece, after = line:match(pattern, at)
      end
    end
    if piece then
      pieces[#pieces + 1], at = piece, after
    elseif line:find("^%s", at) then
      words[#words + 1] = pieces[1] and table.concat(pieces)
      pieces, at = {}, at + 1
    else
      errors.misuse("the closing %s is missing; add it", line:sub(at, at))
    end
  end
  words[#words + 1] = pieces[1] and table.concat(pieces)
  return words
end

-- The options of OpenWrt's init and hotplug scripts.
local FOR_THE_SERVICE = { enabled = true, app = true }
for _, button in ipairs(options.BUTTONS) do
  FOR_THE_SERVICE["hotplug_" .. button] = true
end

---@param found frontpanel.Options
---@param line string
---@param state { in_section?: boolean }
local function read_uci(found, line, state)
  local words = uci_words(line)
  local statement = (words[1] or ""):lower()
  if statement == "config" then
    if state.in_section then
      errors.misuse("a second section; the file describes one display, so keep one")
    end
    state.in_section = true
  elseif statement == "option" and #words == 3 and state.in_section then
    -- To UCI an empty value is no value.
    if words[3] ~= "" and not FOR_THE_SERVICE[words[2]:lower()] then
      options.set(found, words[2], words[3])
    end
  elseif statement ~= "package" then
    local mend = state.in_section and "write option KEY 'VALUE'" or "begin with config display"
    errors.misuse("%s is not understood; %s", quote(line), mend)
  end
end

---@param line string
---@return boolean
local function is_uci(line)
  local word = line:lower():match("^(%a+)%s+[^%s=]")
  return word == "config" or word == "package" or word == "option"
end

---@param bytes string
---@param path string
---@return frontpanel.Options
return function(bytes, path)
  local found, state, read = {}, {}, nil
  for number, padded in ipairs(decode(bytes)) do
    local line = trim(padded)
    if line:find("^[^#;]") then
      read = read or is_uci(line) and read_uci or read_plain
      errors.at(("%s:%d"):format(path, number), read, found, line, state)
    end
  end
  return found
end
