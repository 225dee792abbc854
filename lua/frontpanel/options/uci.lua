-- Reads the lines of OpenWrt's config format.
local app_options = require("frontpanel.options.app_options")
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local vocabulary = require("frontpanel.options.vocabulary")

local uci = {}

---UCI's words are the shell's: quotes group, and pieces side by side join.
---@param line string
---@return string[]
local function words_of(line)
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

-- What only OpenWrt's init and hotplug scripts read. Any other hotplug_NAME also makes a key.
local FOR_THE_SERVICE = { enabled = true, app = true }
for _, button in ipairs(app_options.BUTTONS) do
  FOR_THE_SERVICE["hotplug_" .. button] = true
end

---@param found frontpanel.Options
---@param line string
---@param state { in_section?: boolean }
function uci.read_line(found, line, state)
  local words = words_of(line)
  local statement = (words[1] or ""):lower()
  if statement == "config" then
    if state.in_section then
      errors.misuse("a second section; the file describes one display, so keep one")
    end
    state.in_section = true
  elseif statement == "option" and #words == 3 and state.in_section then
    -- To UCI an empty value is no value.
    if words[3] ~= "" and not FOR_THE_SERVICE[words[2]:lower()] then
      vocabulary.set(found, words[2], words[3])
    end
  elseif statement ~= "package" then
    local mend = state.in_section and "write option KEY 'VALUE'" or "begin with config display"
    errors.misuse("%s is not understood; %s", messages.quote(line), mend)
  end
end

---@param line string
---@return boolean
function uci.is_statement(line)
  local word = line:lower():match("^(%a+)%s+[^%s=]")
  return word == "config" or word == "package" or word == "option"
end

return uci
