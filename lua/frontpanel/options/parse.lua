-- Options as a call or a command gives them: a table, or key=value words.
local errors = require("frontpanel.support.errors")
local messages = require("frontpanel.support.messages")
local vocabulary = require("frontpanel.options.vocabulary")

local parse = {}

local MOST_BYTES = 65536

---Takes `key=value`, or a bare key for true.
---@param into frontpanel.Options
---@param word string
function parse.word(into, word)
  local key, value = word:match("^([^=]*)=(.*)$")
  if not key and vocabulary.needs_value(word) then
    errors.misuse("%s has no value; write %s=...", word, word)
  end
  vocabulary.set(into, key or word, value or true)
end

---@param text string
---@return frontpanel.Options
local function from_string(text)
  if #text > MOST_BYTES then
    errors.misuse("the options are over 64 KiB; shorten them")
  end
  local found, at = {}, text:find("%S")
  while at do
    local key, mark, from = text:match("^([^%s=]*)%s*=%s*(['\"]?)()", at)
    local last = key and mark ~= "" and text:find(mark, from, true)
    if key and mark ~= "" and not last then
      errors.misuse("the value of %s has no closing quote; add it", messages.quote(key))
    end
    last = last or text:find("%s", from or at) or #text + 1
    parse.word(found, (key and key .. "=" or "") .. text:sub(from or at, last - 1))
    at = text:find("%S", last + 1)
  end
  return found
end

---@param given? table|string
---@return frontpanel.Options checked a new table
function parse.options(given)
  if type(given) == "string" then
    return from_string(given)
  elseif given ~= nil and type(given) ~= "table" then
    errors.misuse("options must be a table or a string, not a %s", type(given))
  end
  local found = {}
  for key, value in pairs(given or {}) do
    vocabulary.set(found, key, value)
  end
  return found
end

return parse
